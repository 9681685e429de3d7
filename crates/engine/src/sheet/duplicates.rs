//! When two channels count as the same.

use std::hash::{DefaultHasher, Hash, Hasher};

use rustc_hash::FxHashSet;

use crate::channel::{Channel, Code, Mode};

/// The same for channels that work alike on the air, whatever they are called.
pub(super) fn signal(channel: &Channel) -> u64 {
    let mode = if channel.mode == Mode::Nfm {
        Mode::Fm
    } else {
        channel.mode
    };
    let tone = match channel.tones.sent() {
        None => 0,
        Some(Code::Ctcss(tone)) => u64::from(tone),
        Some(Code::Dcs(code)) => u64::from(code) << 16,
    };
    let mut hasher = DefaultHasher::new();
    let transmit = channel.transmit_frequency().unwrap_or(0);
    [channel.frequency, transmit, mode as u64, tone].hash(&mut hasher);
    if let Some(dstar) = channel.dstar.as_ref().filter(|_| mode == Mode::Dv) {
        hasher.write(
            [&dstar.your_call, "\n", &dstar.repeater1]
                .concat()
                .as_bytes(),
        );
    }
    hasher.finish()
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

/// Whether two channels listen and transmit in the same place, with the same tone.
pub(super) fn reaches_the_same(one: &Channel, other: &Channel) -> bool {
    let reach = |it: &Channel| (it.frequency, it.transmit_frequency(), it.tones.sent());
    reach(one) == reach(other)
}

/// A channel's signal, without and with its name, as the radio would hold them.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Likeness([u64; 2]);

impl Likeness {
    pub fn of(channel: &Channel, fitted: &Channel) -> Self {
        let signal = signal(fitted);
        let name = if fitted.name.is_empty() {
            &channel.name
        } else {
            &fitted.name
        };
        let mut hasher = DefaultHasher::new();
        hasher.write_u64(signal);
        hasher.write(name.as_bytes());
        Self([signal, hasher.finish()])
    }
}

#[derive(Debug, Clone, Default)]
pub(super) struct Duplicates(FxHashSet<u64>);

impl Duplicates {
    pub fn make_room(&mut self, channels: usize) {
        self.0.reserve(2 * channels);
    }

    /// Says whether a channel that works alike was noted before, and whether it had the same name.
    pub fn note(&mut self, Likeness([signal, named]): &Likeness) -> (bool, bool) {
        (!self.0.insert(*signal), !self.0.insert(*named))
    }
}
