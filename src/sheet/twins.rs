//! When two channels count as the same.

use std::collections::BTreeSet;

use crate::channel::{Channel, Code, Field, Mode};

/// The same for channels that work alike on the air, whatever they are called.
pub(super) fn signal(channel: &Channel) -> String {
    let mode = if channel.mode == Mode::Nfm {
        Mode::Fm
    } else {
        channel.mode
    };
    let route = |field: Field| {
        if field.is_in_use(channel) {
            field.get(channel)
        } else {
            String::new()
        }
    };
    format!(
        "{:013} {} {} {} {} {}",
        channel.frequency,
        channel.transmit_frequency().unwrap_or(0),
        mode.name(),
        channel.tones.sent().map(Code::label).unwrap_or_default(),
        route(Field::YourCall),
        route(Field::Repeater1),
    )
}

/// Whether `new` is an update of `old`, and not another channel altogether.
pub(super) fn is_same_station(old: &Channel, new: &Channel) -> bool {
    let (old_name, new_name) = (old.name.trim(), new.name.trim());
    if old.frequency != new.frequency {
        return !old_name.is_empty() && old_name == new_name;
    }
    // The radio may have shortened the name.
    new_name.is_empty() || new_name.starts_with(old_name) || signal(old) == signal(new)
}

/// A channel's signal, without and with its name, as the radio would hold them.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Likeness([String; 2]);

impl Likeness {
    pub fn of(channel: &Channel, fitted: &Channel) -> Self {
        let signal = signal(fitted);
        let name = if fitted.name.is_empty() {
            &channel.name
        } else {
            &fitted.name
        };
        let named = [&signal, "\n", name].concat();
        Self([signal, named])
    }
}

#[derive(Debug, Clone, Default)]
pub(super) struct Twins(BTreeSet<String>);

impl Twins {
    /// Says whether a channel that works alike was noted before, and whether it had the same name.
    pub fn note(&mut self, Likeness([signal, named]): &Likeness) -> (bool, bool) {
        (
            !self.0.insert(signal.clone()),
            !self.0.insert(named.clone()),
        )
    }
}
