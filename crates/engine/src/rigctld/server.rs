//! The clients, from their first byte to their going.

use std::cell::{Cell, RefCell};
use std::future::{pending, poll_fn};
use std::pin::pin;
use std::rc::Rc;
use std::task::Poll;
use std::time::Duration;

use futures::future::{Either, select};
use futures::task::AtomicWaker;
use futures::{Stream, StreamExt};

use super::command::{Command, parse};
use super::error::Failure;
use super::keying::{Client, Keying};
use super::lines::Lines;
use super::obey::obey;
use super::rig::{Clock, Rig, no_radio};
use super::visits::Visits;
use crate::session::{Event, Session, Subscription};
use crate::text::{Message, Text};
use crate::{message, text};

pub const MOST_CLIENTS: usize = 16;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ClientStatus {
    pub name: String,
    pub is_transmitting: bool,
}

/// What the operator may want to know.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Report {
    /// Who is connected, whenever that changes or one of them keys or unkeys.
    Clients(Vec<ClientStatus>),
    /// A client was closed, or one of its sets failed.
    Trouble(Message),
}

/// Clones are one server. It outlives the radio's connection, and so do its clients.
#[derive(Clone)]
pub struct Server(Rc<Shared>);

struct Shared {
    clock: Clock,
    listener: Box<dyn Fn(Report)>,
    attached: RefCell<Option<Rc<Attached>>>,
    clients: RefCell<Vec<Rc<Client>>>,
    last_id: Cell<u64>,
    told: RefCell<Vec<ClientStatus>>,
}

struct Attached {
    rig: Rig,
    keying: Keying,
    _subscription: Subscription,
}

/// However a client's task ends, dropping this unkeys what it keyed.
struct Seat<'a>(&'a Server, Rc<Client>);

impl Seat<'_> {
    fn let_go(&self) {
        self.1.has_left.set(true);
        if let Some(attached) = self.0.attached() {
            attached.keying.let_go(&attached.rig, &self.1);
        }
    }
}

impl Drop for Seat<'_> {
    fn drop(&mut self) {
        self.let_go();
        let Self(server, client) = self;
        (server.0.clients.borrow_mut()).retain(|other| other.id != client.id);
        let is_last = server.0.clients.borrow().is_empty();
        if let Some(attached) = server.attached().filter(|_| is_last) {
            attached.rig.stop_following();
        }
        server.tell_clients();
    }
}

impl Server {
    pub fn new(
        clock: impl Fn() -> Duration + 'static,
        listener: impl Fn(Report) + 'static,
    ) -> Self {
        Self(Rc::new(Shared {
            clock: Rc::new(clock),
            listener: Box::new(listener),
            attached: RefCell::default(),
            clients: RefCell::default(),
            last_id: Cell::default(),
            told: RefCell::default(),
        }))
    }

    /// Without a session, every command gets an error.
    pub fn attach(&self, session: Option<Session>) {
        let attached = session.map(|session| {
            let shared = Rc::downgrade(&self.0);
            let subscription = session.subscribe(move |event| {
                if let (Event::Status(_), Some(server)) = (event, shared.upgrade().map(Self)) {
                    if let Some(attached) = server.attached() {
                        attached.keying.catch_up(&attached.rig);
                    }
                    server.tell_clients();
                }
            });
            Rc::new(Attached {
                rig: Rig::new(session, self.0.clock.clone()),
                keying: Keying::default(),
                _subscription: subscription,
            })
        });
        if let Some(earlier) = self.0.attached.replace(attached)
            && earlier.keying.holder().is_some()
        {
            earlier.rig.session.release();
        }
        self.tell_clients();
    }

    fn attached(&self) -> Option<Rc<Attached>> {
        self.0.attached.borrow().clone()
    }

    fn holder(&self) -> Option<u64> {
        self.attached()?.keying.holder()
    }

    /// Whether the transmitter is a client's, who then answers for unkeying it.
    pub fn is_keyed_by_client(&self) -> bool {
        self.holder().is_some()
    }

    fn tell_clients(&self) {
        let is_keyed = self
            .attached()
            .is_some_and(|it| it.rig.session.status().is_keyed);
        let status = |client: &Rc<Client>| ClientStatus {
            name: client.name.clone(),
            is_transmitting: is_keyed && self.holder() == Some(client.id),
        };
        let clients: Vec<_> = self.0.clients.borrow().iter().map(status).collect();
        if self.0.told.replace(clients.clone()) != clients {
            (self.0.listener)(Report::Clients(clients));
        }
    }

    fn tell_closed(&self, name: &str, reason: Text) {
        (self.0.listener)(Report::Trouble(message!(
            "{name} was disconnected: {reason}",
            "{name} を切断しました：{reason}",
            name,
            reason
        )));
    }

    /// Serves one connection, which the host closes when this ends. `input` ends when the client
    /// closes its side, and `send` gives false if the client cannot be written to.
    pub async fn serve(
        &self,
        name: &str,
        input: impl Stream<Item = Vec<u8>>,
        mut send: impl AsyncFnMut(String) -> bool,
    ) {
        if self.0.clients.borrow().len() >= MOST_CLIENTS {
            let reason = text!(
                "too many programs are connected",
                "接続数が上限に達しています"
            );
            return self.tell_closed(name, reason);
        }
        let client = Rc::new(Client {
            id: self.0.last_id.replace(self.0.last_id.get() + 1),
            name: name.into(),
            has_left: Cell::new(false),
            visits: Visits::default(),
        });
        self.0.clients.borrow_mut().push(client.clone());
        let seat = Seat(self, client.clone());
        self.tell_clients();
        let (lines, news) = (RefCell::new(Lines::default()), AtomicWaker::new());
        // It goes on while a command waits, so that the client's going is seen at once.
        let listening = async {
            let mut input = pin!(input);
            while let Some(bytes) = input.next().await {
                if let Err(reason) = lines.borrow_mut().take_in(&bytes) {
                    return reason;
                }
                news.wake();
            }
            seat.let_go();
            news.wake();
            pending().await
        };
        let next_line = || {
            poll_fn(|context| {
                news.register(context.waker());
                match lines.borrow_mut().pop() {
                    None if !client.has_left.get() => Poll::Pending,
                    line => Poll::Ready(line),
                }
            })
        };
        let answering = async {
            loop {
                let line = match select(next_line(), pin!(self.until_vfo_is_meant(&client))).await {
                    Either::Left((line, _)) => line,
                    Either::Right(_) => {
                        self.carry_out_selection(&client).await;
                        continue;
                    }
                };
                let Some(line) = line else {
                    return self.carry_out_selection(&client).await;
                };
                let (answer, is_last) = self.answer(&client, &line).await;
                if !send(answer).await || is_last {
                    return;
                }
            }
        };
        if let Either::Left((reason, _)) = select(pin!(listening), pin!(answering)).await {
            self.tell_closed(name, reason);
        }
    }

    async fn until_vfo_is_meant(&self, client: &Client) {
        match self.attached() {
            Some(attached) => client.visits.until_meant(&attached.rig).await,
            None => pending().await,
        }
    }

    async fn carry_out_selection(&self, client: &Client) {
        if let Some(attached) = self.attached()
            && let Err(failure) = client.visits.carry_out(&attached.rig).await
        {
            self.tell_failed(client, "set_vfo", &failure);
        }
    }

    fn tell_failed(&self, client: &Client, command: &str, failure: &Failure) {
        if let Some(reason) = failure.reason() {
            (self.0.listener)(Report::Trouble(message!(
                "{name}: {command} failed: {reason}",
                "{name} の {command} を実行できません：{reason}",
                name = &client.name,
                command,
                reason
            )));
        }
    }

    /// And whether the client has asked to go.
    async fn answer(&self, client: &Client, line: &str) -> (String, bool) {
        let commands = match parse(line) {
            Ok(commands) => commands,
            Err(failure) => return (format!("RPRT {}\n", failure.code()), false),
        };
        let mut answer = String::new();
        for command in commands {
            answer += &self.run(client, &command).await;
            if command.verb.name == "quit" {
                return (answer, true);
            }
            let_others_run().await;
        }
        (answer, false)
    }

    async fn run(&self, client: &Client, command: &Command<'_>) -> String {
        let outcome = match self.attached() {
            Some(attached) => obey(&attached.rig, &attached.keying, client, command).await,
            None => Err(no_radio()),
        };
        if let Err(failure) = &outcome
            && !command.verb.name.starts_with("get_")
        {
            self.tell_failed(client, command.verb.name, failure);
        }
        command.answer(&outcome)
    }
}

/// Answers from what is known never wait, so a client that floods would have the thread to itself.
async fn let_others_run() {
    let mut has_waited = false;
    poll_fn(|context| match std::mem::replace(&mut has_waited, true) {
        true => Poll::Ready(()),
        false => {
            context.waker().wake_by_ref();
            Poll::Pending
        }
    })
    .await;
}
