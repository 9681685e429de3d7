//! Which client has the transmitter. The session's guard enforces leave and the time limit.

use std::cell::{Cell, RefCell};

use futures::channel::oneshot;

use super::error::{Failure, Outcome};
use super::rig::Rig;
use super::visits::Visits;
use crate::controls::ControlError;
use crate::session::{Consent, SessionError};
use crate::table::{Control, Input, Value};
use crate::text;

pub(super) struct Client {
    pub id: u64,
    pub name: String,
    /// It has closed its end. What it sent before is still answered, but keys nothing.
    pub has_left: Cell<bool>,
    pub visits: Visits,
}

#[derive(Default)]
pub(super) struct Keying {
    holder: Cell<Option<u64>>,
    /// The holder's command is on its way, so the radio's receiving proves nothing.
    is_starting: Cell<bool>,
    /// The keyer memory that holds a client's text.
    borrowed: Cell<Option<&'static Control>>,
    waiting: RefCell<Vec<oneshot::Sender<()>>>,
}

/// Held while a keying command runs, also if its future is dropped.
struct Starting<'a>(&'a Keying, &'a Rig);

impl Drop for Starting<'_> {
    fn drop(&mut self) {
        self.0.is_starting.set(false);
        self.0.catch_up(self.1);
    }
}

/// Takes back a keying command that failed or was abandoned: it may still be queued, or have been
/// obeyed with its answer lost.
struct Unconfirmed<'a>(Option<&'a Rig>);

impl Drop for Unconfirmed<'_> {
    fn drop(&mut self) {
        if let Some(rig) = self.0 {
            rig.session.release();
        }
    }
}

impl Keying {
    pub fn holder(&self) -> Option<u64> {
        self.holder.get()
    }

    /// Frees the transmitter once the radio has stopped.
    pub fn catch_up(&self, rig: &Rig) {
        if self.is_starting.get() || rig.session.status().is_keyed || self.holder.take().is_none() {
            return;
        }
        self.waiting.take();
        if let Some(memory) = self.borrowed.take() {
            let empty = Value::Text(String::new());
            rig.session.set(memory.name, empty, Consent::Given).ok();
        }
    }

    /// Call as soon as a client is known to be going.
    pub fn let_go(&self, rig: &Rig, client: &Client) {
        if self.holder() == Some(client.id) {
            rig.session.release();
        }
    }

    fn claim<'a>(&'a self, rig: &'a Rig, client: &Client) -> Outcome<Starting<'a>> {
        let status = rig.session.status();
        if !status.is_transmit_enabled {
            return Err(SessionError::TransmitDisabled.into());
        }
        if self.holder().map_or(status.is_keyed, |id| id != client.id) {
            return Err(Failure::refused(text!(
                "the radio is already keyed from elsewhere",
                "無線機はすでに別の操作で送信中です"
            )));
        }
        self.holder.set(Some(client.id));
        self.is_starting.set(true);
        Ok(Starting(self, rig))
    }

    /// Nothing is awaited between the look at the client and the queueing, so that its going
    /// either prevents the command or withdraws it.
    async fn key(&self, rig: &Rig, client: &Client, name: &str, value: Value) -> Outcome {
        if client.has_left.get() {
            return Err(Failure::refused(text!(
                "it had closed its connection, so nothing was keyed",
                "接続が閉じられていたため、送信していません"
            )));
        }
        let pending = rig.session.set(name, value, Consent::NotAsked)?;
        let mut unconfirmed = Unconfirmed(Some(rig));
        pending.await?;
        unconfirmed.0 = None;
        Ok(())
    }

    pub async fn press(&self, rig: &Rig, client: &Client) -> Outcome {
        let _starting = self.claim(rig, client)?;
        self.key(rig, client, "ptt", Value::ON).await
    }

    /// Any client may stop any other. Without leave to transmit, a transmission is the operator's.
    pub async fn stop(&self, rig: &Rig) -> Outcome {
        let status = rig.session.status();
        if !status.is_keyed && self.holder().is_none() {
            if rig.value("transmitting").await? == Value::OFF {
                return Ok(());
            } else if !status.is_transmit_enabled {
                return Err(SessionError::TransmitDisabled.into());
            }
        }
        Ok(rig
            .session
            .set("ptt", Value::OFF, Consent::NotAsked)?
            .await?)
    }

    pub async fn wait(&self, client: &Client) {
        if self.holder() == Some(client.id) {
            let (sender, ended) = oneshot::channel();
            self.waiting.borrow_mut().push(sender);
            ended.await.ok();
        }
    }

    pub async fn send_morse(&self, rig: &Rig, client: &Client, text: &str) -> Outcome {
        let text = text.to_ascii_uppercase();
        if text.is_empty() {
            return Err(Failure::Invalid);
        }
        let _starting = self.claim(rig, client)?;
        let Some(control) = rig.tables.control("send-cw") else {
            let (memory, play) = self.spare_memory(rig).await?;
            let value = memory.parse(&text).map_err(ControlError::Invalid)?;
            self.borrowed.set(Some(memory));
            rig.session.set(memory.name, value, Consent::Given)?.await?;
            return self.key(rig, client, &play, Value::None).await;
        };
        let Input::Text { length } = control.input() else {
            return Err(Failure::Unavailable);
        };
        // Guess: the radio queues a piece that comes while it sends the one before.
        let pieces = text.as_bytes().chunks(length).map(String::from_utf8_lossy);
        let pieces: Result<Vec<_>, _> = pieces.map(|piece| control.parse(&piece)).collect();
        for piece in pieces.map_err(ControlError::Invalid)? {
            self.key(rig, client, control.name, piece).await?;
        }
        Ok(())
    }

    /// For a radio that sends only stored text: an empty memory, and the control that plays it.
    async fn spare_memory(&self, rig: &Rig) -> Outcome<(&'static Control, String)> {
        let mut failure = Failure::Unavailable;
        for memory in rig.tables.controls.iter().rev() {
            let play = memory.name.replace("keyer-memory-", "keyer-play-");
            if play == memory.name || rig.tables.control(&play).is_none() {
                continue;
            }
            if let Some(borrowed) = self.borrowed.get() {
                match borrowed == memory {
                    true => return Ok((memory, play)),
                    false => continue,
                }
            }
            rig.session.read(memory).await?;
            let text = rig.session.actual(memory.name);
            if matches!(text, Some(Value::Text(text)) if text.trim().is_empty()) {
                return Ok((memory, play));
            }
            failure = Failure::refused(text!(
                "this radio sends CW text through a keyer memory, and none is empty",
                "この無線機は CW の文字列をキーヤーメモリー経由で送りますが、空きがありません"
            ));
        }
        Err(failure)
    }
}
