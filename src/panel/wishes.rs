//! The operator's commands that have yet to be sent.

use std::collections::VecDeque;

use super::raw;
use crate::table::{Access, Flag, Row, Value};
use crate::text;
use crate::text::Message;

/// Steps cannot be merged, so a key held down must not pile them up.
const MOST_WAITING: usize = 16;

pub(super) enum Wish {
    Set { row: &'static Row, value: Value },
    Raw(raw::Command),
}

impl Wish {
    pub fn keys(&self) -> bool {
        match self {
            Self::Set { row, value } => row.applies(Flag::Transmits, value),
            Self::Raw(command) => command.may_key,
        }
    }

    pub fn may_cut_the_link(&self) -> bool {
        match self {
            Self::Set { row, value } => cuts_link(row, value),
            Self::Raw(command) => command.may_cut_the_link,
        }
    }

    pub fn suits_a_silent_radio(&self) -> bool {
        match self {
            Self::Set { row, value } => row.name == "power-switch" && *value == Value::ON,
            Self::Raw(command) => !command.may_key,
        }
    }

    /// The control and the value that it shows until the radio has answered.
    pub fn wanted(&self) -> Option<(&'static str, Value)> {
        match self {
            Self::Set { row, value } if row.access() == Access::ReadWrite => {
                Some((row.name, value.clone()))
            }
            _ => None,
        }
    }

    /// The row, if sending only the last of several such wishes comes to the same.
    fn mergeable(&self) -> Option<&'static Row> {
        match self {
            Self::Set { row, .. } if row.access() == Access::ReadWrite && !self.keys() => Some(row),
            _ => None,
        }
    }

    /// A level or a frequency. Unlike a mode or a swap, it does not change what later sets mean.
    fn is_level(&self) -> bool {
        let is_number =
            matches!(self, Self::Set { row, value: Value::Number(_) } if row.group.id != "memory");
        is_number && self.mergeable().is_some()
    }
}

pub(super) fn cuts_link(row: &Row, value: &Value) -> bool {
    row.applies(Flag::CutsLink, value) || row.has(Flag::Resets)
}

#[derive(Default)]
pub(super) struct Wishes(VecDeque<Wish>);

impl Wishes {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn push(&mut self, wish: Wish) -> Result<(), Message> {
        for earlier in self.0.iter_mut().rev() {
            if wish.mergeable().is_some() && earlier.mergeable() == wish.mergeable() {
                *earlier = wish;
                return Ok(());
            }
            if !(earlier.is_level() && wish.is_level()) {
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
        self.0.push_back(wish);
        Ok(())
    }

    pub fn pop(&mut self) -> Option<Wish> {
        self.0.pop_front()
    }

    pub fn remove(&mut self, unwanted: fn(&Wish) -> bool) -> VecDeque<Wish> {
        let (removed, kept) = self.0.drain(..).partition(unwanted);
        self.0 = kept;
        removed
    }

    /// The last value that is waiting for this control.
    pub fn latest(&self, name: &str) -> Option<Value> {
        let mut wanted = self.0.iter().rev().filter_map(Wish::wanted);
        wanted.find(|(own, _)| *own == name).map(|(_, value)| value)
    }
}
