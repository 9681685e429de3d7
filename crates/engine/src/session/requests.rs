//! The clients' commands that have yet to be sent.

use std::collections::VecDeque;

use super::error::SessionError;
use super::events::Reply;
use super::raw;
use crate::table::{Access, Control, Flag, Value};

/// Steps cannot be merged, so a key held down must not pile them up.
const MOST_WAITING: usize = 16;

pub(super) enum Request {
    Set {
        control: &'static Control,
        value: Value,
    },
    Raw(raw::Command),
}

impl Request {
    pub fn keys(&self) -> bool {
        match self {
            Self::Set { control, value } => control.applies(Flag::Transmits, value),
            Self::Raw(command) => command.may_key,
        }
    }

    pub fn may_cut_the_link(&self) -> bool {
        match self {
            Self::Set { control, value } => raw::cuts_link(control, value),
            Self::Raw(command) => command.may_cut_the_link,
        }
    }

    pub fn suits_a_silent_radio(&self) -> bool {
        match self {
            Self::Set { control, value } => control.name == "power-switch" && *value == Value::ON,
            Self::Raw(command) => !command.may_key,
        }
    }

    /// The control and the value that it shows until the radio has answered.
    pub fn wanted(&self) -> Option<(&'static str, Value)> {
        match self {
            Self::Set { control, value } if control.access() == Access::ReadWrite => {
                Some((control.name, value.clone()))
            }
            _ => None,
        }
    }

    /// The control, if sending only the last of several such requests comes to the same.
    fn mergeable(&self) -> Option<&'static Control> {
        match self {
            Self::Set { control, .. } if control.access() == Access::ReadWrite && !self.keys() => {
                Some(control)
            }
            _ => None,
        }
    }

    /// A level or a frequency. Unlike a mode or a swap, it does not change what later sets mean.
    fn is_level(&self) -> bool {
        let is_number = matches!(self, Self::Set { control, value: Value::Number(_) } if control.group.id != "memory");
        is_number && self.mergeable().is_some()
    }
}

#[derive(Default)]
pub(super) struct Requests(VecDeque<(Request, Reply)>);

impl Requests {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn push(&mut self, request: Request, reply: Reply) -> Result<(), SessionError> {
        for (earlier, its_reply) in self.0.iter_mut().rev() {
            if request.mergeable().is_some() && earlier.mergeable() == request.mergeable() {
                *earlier = request;
                let superseded = std::mem::replace(its_reply, reply);
                // No failure of the radio's, so only a client that waits is told.
                superseded.send(Err(SessionError::Superseded)).ok();
                return Ok(());
            }
            if !(earlier.is_level() && request.is_level()) {
                break;
            }
        }
        if self.0.len() == MOST_WAITING {
            return Err(SessionError::TooManyWaiting);
        }
        self.0.push_back((request, reply));
        Ok(())
    }

    pub fn pop(&mut self) -> Option<(Request, Reply)> {
        self.0.pop_front()
    }

    pub fn remove(&mut self, unwanted: fn(&Request) -> bool) -> Vec<Request> {
        let (removed, kept): (VecDeque<_>, _) =
            self.0.drain(..).partition(|(request, _)| unwanted(request));
        self.0 = kept;
        removed.into_iter().map(|(request, _)| request).collect()
    }

    /// The last value that is waiting for this control.
    pub fn latest(&self, name: &str) -> Option<Value> {
        let mut wanted = self
            .0
            .iter()
            .rev()
            .filter_map(|(request, _)| request.wanted());
        wanted.find(|(own, _)| *own == name).map(|(_, value)| value)
    }
}
