//! Sharing a radio whose port this program holds.

use std::cell::RefCell;
use std::time::{Duration, Instant};

use async_io::Timer;
use futures::future::join;
use futures::{FutureExt, StreamExt};
use rigtab_engine::radio::{ConnectError, Radio};
use rigtab_engine::rigctld::{ClientStatus, Report, Server};
use rigtab_engine::session::{Ending, Event, Session, SessionError};
use rigtab_engine::text::Message;

use super::log;
use super::sockets::{self, Listener, unless};
use crate::link::LinkArgs;
use crate::{signals, terminal};

const BETWEEN_TRIES: Duration = Duration::from_secs(1);

/// With a `time_limit`, clients may transmit.
pub async fn run(
    link: &LinkArgs,
    listener: &Listener,
    time_limit: Option<Duration>,
) -> Result<(), Message> {
    let mut radio = link.open_for_session()?;
    radio
        .identify()
        .await
        .map_err(|error| link.explain(&error))?;
    let stopped = signals::until_stopped().shared();
    let (start, known) = (Instant::now(), RefCell::default());
    let server = Server::new(move || start.elapsed(), move |report| tell(&known, report));
    let clients = listener
        .connections()
        .for_each_concurrent(None, async |(socket, name)| {
            let send = async |text: String| sockets::send(&socket, &text).await;
            server.serve(&name, sockets::incoming(&socket), send).await;
        });
    let radios = async {
        let mut address = Some(listener.address);
        loop {
            let ready = || address.take().into_iter().for_each(terminal::say);
            let ending = share(radio, &server, time_limit, ready, stopped.clone()).await;
            server.attach(None);
            if !ending.is_lost || signals::is_cancelled() {
                return ending.warning.map_or(Ok(()), Err);
            }
            log::warn("the port has gone; clients get errors until it is back");
            ending.warning.iter().for_each(log::warn);
            match unless(stopped.clone(), reconnect(link)).await {
                Some(returned) => radio = returned?,
                None => return ending.warning.map_or(Ok(()), Err),
            }
            log::tell("The radio is back.");
        }
    };
    unless(clients, radios).await.unwrap_or(Ok(()))
}

/// One connection to the radio, until it is lost or the program is stopped.
async fn share(
    mut radio: Radio,
    server: &Server,
    time_limit: Option<Duration>,
    ready: impl FnOnce(),
    stopped: impl Future,
) -> Ending {
    radio
        .finish_interrupted_job()
        .await
        .iter()
        .for_each(log::warn);
    let is_borrowed = radio.is_borrowed();
    let (session, running) = Session::start(radio);
    let _subscription = session.subscribe(tell_of_radio());
    let running = running.shared();
    let serving = async {
        if is_borrowed && time_limit.is_some() {
            log::warn(
                "transmit stays off, since the radio may be on a frequency that an interrupted job left",
            );
        } else if let Some(limit) = time_limit {
            let review = session.review_transmit().await;
            if !review.has_time_out() {
                log::warn(
                    "the radio's own time-out is off or unknown, so nothing would end a transmission if this program or the cable failed",
                );
            }
            session.set_time_limit(limit);
            session.enable_transmit(review);
        }
        server.attach(Some(session.clone()));
        ready();
        if unless(running.clone(), stopped).await.is_some() {
            // The first time it stays, if the unkey is not confirmed.
            while session.disconnect().await.is_err() {}
        }
    };
    join(running.clone(), serving).await.0
}

/// The port is opened once for each time that it appears, since opening pulses RTS and DTR.
async fn reconnect(link: &LinkArgs) -> Result<Radio, Message> {
    let mut open = None;
    loop {
        Timer::after(BETWEEN_TRIES).await;
        let Some(mut radio) = open.take().or_else(|| link.open_for_session().ok()) else {
            continue;
        };
        match radio.identify().await {
            Ok(()) => return Ok(radio),
            Err(ConnectError::NoAnswer { .. }) => open = Some(radio),
            Err(ConnectError::Disconnected) => {}
            Err(error) => return Err(link.explain(&error)),
        }
    }
}

fn tell_of_radio() -> impl Fn(Event) {
    let was_silent = std::cell::Cell::new(false);
    move |event| match event {
        Event::Alarm(alarm) => log::warn(alarm),
        Event::Status(status) => match (was_silent.replace(status.is_silent), status.is_silent) {
            (false, true) => log::warn(SessionError::Silent),
            (true, false) => log::tell("The radio answers again."),
            _ => {}
        },
        _ => {}
    }
}

fn tell(known: &RefCell<Vec<ClientStatus>>, report: Report) {
    let now = match report {
        Report::Trouble(trouble) => return log::warn(trouble),
        Report::Clients(clients) => clients,
    };
    let before = known.replace(now.clone());
    let is_among = |client: &ClientStatus, all: &[ClientStatus]| {
        all.iter().any(|other| other.name == client.name)
    };
    for client in now.iter().filter(|client| !before.contains(client)) {
        let news = match (is_among(client, &before), client.is_transmitting) {
            (false, _) => "connected",
            (true, true) => "is transmitting",
            (true, false) => "stopped transmitting",
        };
        log::tell(format!("{} {news}", client.name));
    }
    for client in before.iter().filter(|client| !is_among(client, &now)) {
        log::tell(format!("{} left", client.name));
    }
}
