//! The slots that a write began to fill and did not finish.
//!
//! Some radios take a channel in several frames. What the first frame leaves can look just like a
//! channel of the operator's own, so only a note from before it can tell the two apart.

use std::collections::BTreeMap;

use crate::channel::{Channel, Location};
use crate::drivers::PASSING_NAME;
use crate::radio::Host;
use crate::radios::Model;

/// By slot, what it was to hold.
#[derive(Debug, Clone, Default)]
pub struct Unfinished(BTreeMap<String, String>);

fn key(model: &Model) -> String {
    format!("unfinished-{}", model.id)
}

/// Without the name, whose short form depends on the other rows.
fn print(channel: &Channel) -> String {
    let nameless = Channel {
        name: String::new(),
        ..channel.clone()
    };
    nameless.summary()
}

impl Unfinished {
    pub fn load(host: &dyn Host, model: &Model) -> Self {
        let json = host.note(&key(model)).unwrap_or_default();
        Self(serde_json::from_slice(json.as_bytes()).unwrap_or_default())
    }

    /// Notes what a slot is about to get, or with `None` that nothing is left to finish there.
    pub(super) fn note(host: &dyn Host, model: &Model, location: Location, new: Option<&Channel>) {
        let Self(mut slots) = Self::load(host, model);
        match new {
            Some(channel) => _ = slots.insert(location.to_string(), print(channel)),
            None if slots.remove(&location.to_string()).is_none() => return,
            None => {}
        }
        let json = serde_json::to_string(&slots).ok();
        host.set_note(&key(model), json.as_deref().filter(|_| !slots.is_empty()));
    }

    /// Whether `held` is the beginning of `new` that a write left in this slot.
    pub fn is_start_of(&self, location: Location, held: &Channel, new: &Channel) -> bool {
        self.0.get(&location.to_string()) == Some(&print(new))
            && (held.frequency, held.mode) == (new.frequency, new.mode)
            && ["", PASSING_NAME, &new.name].contains(&&*held.name)
    }
}
