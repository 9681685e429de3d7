//! Sharing the radio that the page holds: bytes are carried between the clients and the page.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::future::pending;
use std::pin::pin;
use std::time::Duration;

use async_tungstenite::tungstenite::Message as Frame;
use async_tungstenite::tungstenite::handshake::server::{Request, Response};
use async_tungstenite::tungstenite::protocol::WebSocketConfig;
use async_tungstenite::{WebSocketStream, accept_hdr_async_with_config};
use futures::channel::mpsc;
use futures::future::join;
use futures::{SinkExt, StreamExt};
use rigtab_engine::rigctld::MOST_CLIENTS;
use rigtab_engine::rigctld::relay::{FromPage, FromRelay};
use rigtab_engine::text::Message;

use super::log;
use super::pairing::Pairing;
use super::sockets::{self, Listener, Socket, unless, within};
use crate::{signals, terminal};

/// How long a connection may take to prove that it is the paired page.
const GREETING_TIME: Duration = Duration::from_secs(3);
const MOST_CALLERS: usize = 16;
const LONGEST_MESSAGE: usize = 4 << 20;
/// A client that leaves this many answers unread is closed.
const MOST_ANSWERS_WAITING: usize = 4096;

struct Relay {
    address: String,
    pairing: RefCell<Pairing>,
    page: RefCell<Option<mpsc::Sender<FromRelay>>>,
    clients: RefCell<BTreeMap<u64, mpsc::Sender<String>>>,
    last_id: Cell<u64>,
}

pub async fn run(listener: &Listener, page_port: u16, wants_code: bool) -> Result<(), Message> {
    let door = sockets::listen(page_port)?;
    let relay = Relay {
        address: listener.address.to_string(),
        pairing: Pairing::load(wants_code)?.into(),
        page: RefCell::default(),
        clients: RefCell::default(),
        last_id: Cell::default(),
    };
    // Ending closes the page's connection, on which the page unkeys.
    let stopped = signals::until_stopped();
    terminal::say(listener.address);
    log::tell(format!("Waiting for the page on {}", door.address));
    log::tell(relay.pairing.borrow().invitation());
    let pages = (door.connections())
        .for_each_concurrent(MOST_CALLERS, |(socket, _)| relay.serve_page(socket));
    let clients = (listener.connections())
        .for_each_concurrent(None, |(socket, name)| relay.carry(socket, name));
    unless(stopped, join(pages, clients)).await;
    Ok(())
}

fn frame(message: &FromRelay) -> Frame {
    Frame::text(serde_json::to_string(message).unwrap_or_default())
}

fn message(frame: &Frame) -> Option<FromPage> {
    serde_json::from_str(frame.to_text().ok()?).ok()
}

/// The connection, the origin that the browser vouches for, and what the page offers as proof.
async fn greet(socket: Socket) -> Option<(WebSocketStream<Socket>, String, String)> {
    let mut origin = None;
    #[allow(clippy::result_large_err, reason = "the library's type")]
    let note_origin = |request: &Request, response: Response| {
        let header = request.headers().get("origin");
        origin = header.and_then(|value| Some(value.to_str().ok()?.to_owned()));
        Ok(response)
    };
    let limits = WebSocketConfig::default()
        .max_message_size(Some(LONGEST_MESSAGE))
        .max_frame_size(Some(LONGEST_MESSAGE));
    let mut page = accept_hdr_async_with_config(socket, note_origin, Some(limits))
        .await
        .ok()?;
    // Every sandboxed frame and local file has the origin `null`.
    let origin = origin.filter(|origin| origin.starts_with("http"))?;
    match message(&page.next().await?.ok()?)? {
        FromPage::Hello(offered) => Some((page, origin, offered)),
        _ => None,
    }
}

impl Relay {
    async fn serve_page(&self, socket: Socket) {
        let Some((mut page, origin, offered)) =
            within(GREETING_TIME, greet(socket)).await.flatten()
        else {
            return;
        };
        let secret = self.pairing.borrow_mut().admit(&origin, &offered);
        let is_taken = self.page.borrow().is_some();
        let refusal = match secret {
            Some(secret) if !is_taken => {
                log::tell(format!("The page at {origin} is sharing its radio."));
                self.converse(page, secret).await;
                return log::tell("The page has stopped sharing.");
            }
            Some(_) => FromRelay::Taken,
            None => FromRelay::NotPaired,
        };
        within(GREETING_TIME, page.send(frame(&refusal))).await;
        within(GREETING_TIME, page.close(None)).await;
    }

    async fn converse(&self, page: WebSocketStream<Socket>, secret: String) {
        let (mut sender, outgoing) = mpsc::channel(MOST_CLIENTS);
        sender
            .try_send(FromRelay::Welcome(self.address.clone(), secret))
            .ok();
        self.page.replace(Some(sender));
        let (sink, mut frames) = StreamExt::split(page);
        let listening = async {
            while let Some(Ok(frame)) = frames.next().await {
                let mut clients = self.clients.borrow_mut();
                let closing = match message(&frame) {
                    Some(FromPage::Answer(id, text)) => {
                        let is_taken = |client: &mut mpsc::Sender<_>| client.try_send(text).is_ok();
                        Some(id).filter(|id| !clients.get_mut(id).is_some_and(is_taken))
                    }
                    Some(FromPage::Close(id)) => Some(id),
                    _ => None,
                };
                clients.retain(|id, _| Some(*id) != closing);
            }
        };
        unless(
            outgoing.map(|message| Ok(frame(&message))).forward(sink),
            listening,
        )
        .await;
        self.page.take();
        self.clients.take();
    }

    async fn carry(&self, socket: Socket, name: String) {
        let Some(mut page) = self.page.borrow().clone() else {
            return log::warn(format!(
                "{name} was turned away: no page is sharing its radio"
            ));
        };
        if self.clients.borrow().len() >= MOST_CLIENTS {
            return log::warn(format!(
                "{name} was turned away: too many programs are connected"
            ));
        }
        let (id, (sender, mut answers)) =
            (self.last_id.get() + 1, mpsc::channel(MOST_ANSWERS_WAITING));
        self.last_id.set(id);
        self.clients.borrow_mut().insert(id, sender);
        page.send(FromRelay::Opened(id, name)).await.ok();
        let asking = async {
            let mut incoming = pin!(sockets::incoming(&socket));
            while let Some(bytes) = incoming.next().await {
                page.send(FromRelay::Data(id, bytes)).await.ok();
            }
            page.send(FromRelay::Ended(id)).await.ok();
            pending::<()>().await;
        };
        let answering = async {
            while let Some(text) = answers.next().await
                && sockets::send(&socket, &text).await
            {}
        };
        unless(asking, answering).await;
        self.clients.borrow_mut().remove(&id);
        page.send(FromRelay::Ended(id)).await.ok();
    }
}
