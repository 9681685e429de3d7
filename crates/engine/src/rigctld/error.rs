//! Why a command failed, and Hamlib's number for that.

use crate::controls::ControlError;
use crate::link::LinkError;
use crate::session::SessionError;
use crate::text::{Message, Words};

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Failure {
    /// A wrong or missing argument.
    Invalid,
    /// An unknown command, or something that this radio lacks.
    Unavailable,
    /// By our own rules.
    Refused(Message),
    Session(SessionError),
}

pub(super) type Outcome<T = ()> = Result<T, Failure>;

impl Failure {
    pub fn refused(reason: impl Words) -> Self {
        Self::Refused(reason.to_message())
    }

    /// What follows `RPRT`.
    pub fn code(&self) -> i8 {
        const INVALID: i8 = -1;
        const TIMED_OUT: i8 = -5;
        const INPUT_OUTPUT: i8 = -6;
        const REJECTED: i8 = -9;
        const UNAVAILABLE: i8 = -11;
        match self {
            Self::Invalid => INVALID,
            Self::Unavailable => UNAVAILABLE,
            Self::Session(SessionError::Silent) => TIMED_OUT,
            Self::Session(SessionError::Control(error)) => match error {
                ControlError::Invalid(_) => INVALID,
                ControlError::NoSuchControl(_)
                | ControlError::NotReadable(_)
                | ControlError::NotSettable(_)
                | ControlError::NotNow(_) => UNAVAILABLE,
                ControlError::Link(LinkError::NoAnswer { .. }) => TIMED_OUT,
                ControlError::Link(LinkError::Disconnected) => INPUT_OUTPUT,
                _ => REJECTED,
            },
            Self::Refused(_) | Self::Session(_) => REJECTED,
        }
    }

    /// Whether the radio cannot be reached at all.
    pub fn is_outage(&self) -> bool {
        matches!(self.code(), -6..=-5)
    }

    /// What the operator should hear, since a client shows only the number.
    pub fn reason(&self) -> Option<Message> {
        match self {
            Self::Invalid | Self::Unavailable => None,
            Self::Refused(reason) => Some(reason.clone()),
            Self::Session(error) => Some(error.to_message()),
        }
    }
}

impl<E: Into<SessionError>> From<E> for Failure {
    fn from(error: E) -> Self {
        Self::Session(error.into())
    }
}
