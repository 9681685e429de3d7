//! The rigctld protocol, with clients that are run by hand beside the session.

mod commands;
mod polls;
mod safety;

use std::cell::RefCell;
use std::rc::Rc;
use std::task::{Context, Waker};
use std::time::Duration;

use futures::channel::mpsc;
use rigtab_engine::link::{LocalBoxFuture, Port};
use rigtab_engine::rigctld::Server;

use super::desk::{Desk, seconds};

struct Client {
    input: mpsc::UnboundedSender<Vec<u8>>,
    output: Rc<RefCell<String>>,
    /// `None` once the server has closed the connection.
    task: Option<LocalBoxFuture<'static, ()>>,
}

struct Shack {
    desk: Desk,
    server: Server,
    clients: Vec<Client>,
}

impl Shack {
    /// With one client.
    fn around(desk: Desk) -> Self {
        let port = desk.port.clone();
        let server = Server::new(move || port.now(), drop);
        server.attach(Some(desk.session.clone()));
        let mut shack = Self {
            desk,
            server,
            clients: Vec::new(),
        };
        shack.connect();
        shack
    }

    fn new(id: &'static str) -> Self {
        let mut shack = Self::around(Desk::unstarted(id));
        shack.pass(seconds(2));
        shack
    }

    fn enabled(id: &'static str) -> Self {
        let mut shack = Self::new(id);
        let session = shack.desk.session.clone();
        session.enable_transmit(shack.desk.finish(session.review_transmit()));
        shack
    }

    fn keyed(id: &'static str) -> Self {
        let mut shack = Self::enabled(id);
        shack.set("T 1");
        assert!(shack.desk.is_on_air(), "{id}");
        shack
    }

    fn connect(&mut self) -> usize {
        let ((input, bytes), output) = (mpsc::unbounded(), Rc::<RefCell<String>>::default());
        let (server, heard) = (self.server.clone(), output.clone());
        let send = async move |text: String| {
            heard.borrow_mut().push_str(&text);
            true
        };
        self.clients.push(Client {
            input,
            output,
            task: Some(Box::pin(async move {
                server.serve("client", bytes, send).await
            })),
        });
        self.run_clients();
        self.clients.len() - 1
    }

    /// As far as they get with no time passing.
    fn run_clients(&mut self) {
        let mut context = Context::from_waker(Waker::noop());
        for client in &mut self.clients {
            for _ in 0..8 {
                client
                    .task
                    .take_if(|task| task.as_mut().poll(&mut context).is_ready());
            }
        }
    }

    fn step(&mut self) {
        self.desk.step();
        self.run_clients();
    }

    fn now(&self) -> Duration {
        self.desk.port.now()
    }

    fn pass(&mut self, time: Duration) {
        let end = self.now() + time;
        while self.now() < end {
            self.step();
        }
    }

    fn write(&mut self, client: usize, bytes: impl AsRef<[u8]>) {
        self.clients[client]
            .input
            .unbounded_send(bytes.as_ref().into())
            .ok();
        self.run_clients();
    }

    #[track_caller]
    fn ask_as(&mut self, client: usize, line: &str) -> String {
        self.write(client, format!("{line}\n"));
        let end = self.now() + seconds(20);
        while self.clients[client].output.borrow().is_empty() {
            assert!(self.now() < end, "{}: no answer to {line}", self.desk.id);
            self.step();
        }
        self.clients[client].output.take()
    }

    /// The answer's lines, joined by spaces.
    #[track_caller]
    fn ask(&mut self, line: &str) -> String {
        self.ask_as(0, line).trim_end().replace('\n', " ")
    }

    #[track_caller]
    fn set(&mut self, line: &str) {
        self.expect(line, "RPRT 0");
    }

    #[track_caller]
    fn expect(&mut self, line: &str, answer: &str) {
        assert_eq!(self.ask(line), answer, "{}: {line}", self.desk.id);
    }

    fn has(&self, name: &str) -> bool {
        self.desk.tables().control(name).is_some()
    }

    /// A frequency in the amateur band that the radio starts in.
    fn home(&mut self) -> u64 {
        self.ask("f").parse::<u64>().unwrap() / 10_000 * 10_000
    }

    fn radio_shows(&self, text: &str) -> bool {
        let tuning = self.desk.port.radio().tuning();
        tuning.values().any(|value| value.contains(text))
    }
}
