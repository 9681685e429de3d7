//! The operator's commands that have yet to be sent.

use std::collections::VecDeque;

use super::raw;
use crate::table::{Access, Control, Flag, Value};
use crate::text;
use crate::text::Message;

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
            Self::Set { control, value } => cuts_link(control, value),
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

    /// The row, if sending only the last of several such wishes comes to the same.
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

pub(super) fn cuts_link(control: &Control, value: &Value) -> bool {
    control.applies(Flag::CutsLink, value) || control.has(Flag::Resets)
}

#[derive(Default)]
pub(super) struct Wishes(VecDeque<Request>);

impl Wishes {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn push(&mut self, request: Request) -> Result<(), Message> {
        for earlier in self.0.iter_mut().rev() {
            if request.mergeable().is_some() && earlier.mergeable() == request.mergeable() {
                *earlier = request;
                return Ok(());
            }
            if !(earlier.is_level() && request.is_level()) {
                break;
            }
        }
        if self.0.len() == MOST_WAITING {
            return Err(text!(
                "The radio cannot keep up, so that command was not sent.",
                "無線機の処理が追いつかないため、この操作は送りませんでした。"
            )
            .into());
        }
        self.0.push_back(request);
        Ok(())
    }

    pub fn pop(&mut self) -> Option<Request> {
        self.0.pop_front()
    }

    pub fn remove(&mut self, unwanted: fn(&Request) -> bool) -> VecDeque<Request> {
        let (removed, kept) = self.0.drain(..).partition(unwanted);
        self.0 = kept;
        removed
    }

    /// The last value that is waiting for this control.
    pub fn latest(&self, name: &str) -> Option<Value> {
        let mut wanted = self.0.iter().rev().filter_map(Request::wanted);
        wanted.find(|(own, _)| *own == name).map(|(_, value)| value)
    }
}
