//! A port that plays a log back to the engine, so that a user's session can become a test.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::future::ready;
use std::rc::Rc;
use std::time::Duration;

use super::decoder::addressed;
use super::log::Log;
use crate::link::traffic::{Direction, Entry};
use crate::link::{Disconnected, LineSettings, LocalBoxFuture, Port};
use crate::message;
use crate::protocol::Framing;
use crate::text::Message;

/// It goes by the order of the frames, not by their times. A request that is not the log's next
/// ends the connection. Clones share one playing.
#[derive(Clone)]
pub struct Replay(Rc<RefCell<Playing>>);

struct Playing {
    framing: Framing,
    line: LineSettings,
    entries: VecDeque<Entry>,
    now: Duration,
    failure: Option<Message>,
}

impl Replay {
    pub fn new(log: Log) -> Self {
        let first = log
            .entries
            .iter()
            .find(|entry| entry.direction == Direction::ToRadio);
        let civ_address = first
            .and_then(|entry| addressed(&entry.bytes))
            .map(|(to, ..)| to);
        Self(Rc::new(RefCell::new(Playing {
            framing: log.model.framing,
            line: LineSettings {
                civ_address,
                ..log.model.line
            },
            entries: log.entries.into(),
            now: Duration::ZERO,
            failure: None,
        })))
    }

    /// The settings to connect with.
    pub fn line(&self) -> LineSettings {
        self.0.borrow().line
    }

    /// Fails if a request differed from the log's, or if the log has requests left.
    pub fn finish(&self) -> Result<(), Message> {
        let playing = self.0.borrow();
        let left = playing
            .entries
            .iter()
            .find(|entry| entry.direction == Direction::ToRadio);
        let unsent = left.map(|entry| {
            message!(
                "frame {number} of the log, {logged}, was never sent",
                "ログのフレーム {number}（{logged}）は送られませんでした",
                number = entry.number,
                logged = playing.framing.show(&entry.bytes)
            )
        });
        playing.failure.clone().or(unsent).map_or(Ok(()), Err)
    }
}

impl Playing {
    fn next(&mut self, direction: Direction) -> Option<Entry> {
        let entry = self
            .entries
            .pop_front_if(|entry| entry.direction == direction)?;
        self.now = self.now.max(entry.time);
        Some(entry)
    }

    fn expect(&mut self, mut bytes: &[u8]) -> Result<(), Message> {
        while !bytes.is_empty() {
            // What the engine did not stop to read, it would have set aside.
            while self.next(Direction::FromRadio).is_some() {}
            let sent = self.framing.show(bytes);
            let entry = self.next(Direction::ToRadio).ok_or_else(|| {
                message!(
                    "{sent} was sent after the end of the log",
                    "ログの終わりのあとに {sent} が送られました",
                    sent
                )
            })?;
            bytes = bytes.strip_prefix(&entry.bytes[..]).ok_or_else(|| {
                message!(
                    "frame {number} of the log is {logged}, but {sent} was sent",
                    "ログのフレーム {number} は {logged} ですが、{sent} が送られました",
                    number = entry.number,
                    logged = self.framing.show(&entry.bytes),
                    sent
                )
            })?;
        }
        Ok(())
    }

    fn state(&self) -> Result<(), Disconnected> {
        self.failure.as_ref().map_or(Ok(()), |_| Err(Disconnected))
    }
}

impl Port for Replay {
    fn now(&self) -> Duration {
        self.0.borrow().now
    }

    fn write<'a>(&'a mut self, bytes: &'a [u8]) -> LocalBoxFuture<'a, Result<(), Disconnected>> {
        let mut playing = self.0.borrow_mut();
        if playing.failure.is_none() {
            playing.failure = playing.expect(bytes).err();
        }
        Box::pin(ready(playing.state()))
    }

    fn read(&mut self, deadline: Duration) -> LocalBoxFuture<'_, Result<Vec<u8>, Disconnected>> {
        Box::pin(async move {
            let mut playing = self.0.borrow_mut();
            playing.state()?;
            let mut bytes = Vec::new();
            while let Some(entry) = playing.next(Direction::FromRadio) {
                bytes.extend(entry.bytes);
            }
            if bytes.is_empty() {
                playing.now = playing.now.max(deadline);
            }
            Ok(bytes)
        })
    }
}
