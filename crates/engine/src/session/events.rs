//! What a session tells its clients.

use std::pin::Pin;
use std::task::{Context, Poll};
use std::time::Duration;

use futures::FutureExt;
use futures::channel::oneshot;

use super::error::SessionError;
use super::live::Shown;
use crate::channel::Hertz;
use crate::text::Message;

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Event {
    Control(Shown),
    Status(Status),
    /// The radio has answered this read, which took this long, whether or not anything changed.
    Read(&'static str, Duration),
    /// A command failed, and nobody was waiting for it.
    Failed(SessionError),
    /// Something about transmitting that the operator must not miss.
    Alarm(Message),
    /// The radio has confirmed an unkey, so what was said of its being keyed is out of date.
    Unkeyed,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Status {
    pub is_transmit_enabled: bool,
    pub time_limit: Duration,
    /// We keyed the radio, and have no proof yet that it has stopped.
    pub is_keyed: bool,
    /// The radio says so, whoever keyed it.
    pub is_transmitting: bool,
    /// A job has the line.
    pub is_busy: bool,
    /// The radio does not answer. Most likely it is switched off.
    pub is_silent: bool,
    /// Where the recalled channel transmits, if it is split and some control is watched.
    pub memory_split: Option<Hertz>,
}

/// How a session ended.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Ending {
    /// The port went away by itself.
    pub is_lost: bool,
    /// The radio may still be transmitting.
    pub warning: Option<Message>,
}

/// Dropping it answers [`SessionError::Withdrawn`].
pub(super) type Reply = oneshot::Sender<Result<(), SessionError>>;

/// A queued command. It resolves once the radio has taken it, read back where it can be. Dropping
/// it does not cancel the command: a failure then comes as [`Event::Failed`].
#[derive(Debug)]
pub struct Pending(oneshot::Receiver<Result<(), SessionError>>);

impl Pending {
    pub(super) fn new() -> (Reply, Self) {
        let (reply, receiver) = oneshot::channel();
        (reply, Self(receiver))
    }
}

impl Future for Pending {
    type Output = Result<(), SessionError>;

    fn poll(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Self::Output> {
        let answer = self.0.poll_unpin(context);
        answer.map(|answer| answer.unwrap_or(Err(SessionError::Withdrawn)))
    }
}
