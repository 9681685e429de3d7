//! Simulated radios: a second reading of the manuals, independent of the engine.
//!
//! They take and give bytes, and share nothing with the engine but the text of the menu tables.
//! Each family is code; what sets a model apart is the profile in its folder.

pub mod band;
mod data_file;
pub mod faults;
mod icom;
mod kenwood;
pub mod line;
pub mod menu;
pub mod operator;
pub mod port;
mod profile;
mod refusal;
mod yaesu;

use std::collections::BTreeMap;
use std::time::Duration;

use profile::Family;

/// What a radio holds when it is switched on.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Contents {
    /// As from the factory.
    Empty,
    /// A believable list of channels.
    Demo,
    /// Every slot used, with every field varied by the seed.
    Full(u64),
}

/// A part of a radio's state, as text to compare and to show in a failed test.
pub type Snapshot = BTreeMap<String, String>;

pub trait SimulatedRadio {
    /// Takes bytes, split anywhere, and gives the answers. Echo is the line's business.
    fn receive(&mut self, now: Duration, bytes: &[u8]) -> Vec<u8>;

    /// Lets time pass, and gives what the radio sends unasked.
    fn tick(&mut self, now: Duration) -> Vec<u8>;

    /// Does on the front panel what this whole frame would do, so that push messages follow.
    fn operate(&mut self, now: Duration, frame: &[u8]);

    /// Malformed or harmful frames received so far. One from our engine fails a test.
    fn complaints(&self) -> &[String];

    fn is_transmitting(&self) -> bool;

    /// How often the transmitter has been keyed.
    fn times_keyed(&self) -> usize;

    /// How many frames that store or erase a memory have been received.
    fn memory_writes(&self) -> usize;

    /// Everything stored in each used slot, by the radio's own label for it.
    fn memories(&self) -> Snapshot;

    /// The VFOs, the selected channels and whether each side is in VFO or memory mode.
    fn tuning(&self) -> Snapshot;

    /// Every menu item under `menu NUMBER`, and every other setting under its command.
    fn settings(&self) -> Snapshot;

    /// Gives every menu item and setting a valid value picked by the seed, without keying the
    /// radio or switching it off.
    fn scramble_settings(&mut self, seed: u64);

    /// `None` for a radio that speaks ASCII.
    fn civ_address(&self) -> Option<u8> {
        None
    }

    fn wire(&self) -> menu::Wire {
        self.civ_address()
            .map_or(menu::Wire::Ascii, |_| menu::Wire::Civ)
    }

    /// What the radio may say to a request that it is too busy to obey. The first is its refusal.
    fn busy_answers(&self) -> Vec<Vec<u8>> {
        vec![b"?;".into()]
    }

    /// Tells the line's speed, on which waking a radio can depend.
    fn set_baud(&mut self, _baud: u32) {}

    /// The supply has been cut: the radio forgets whatever does not last.
    fn lose_power(&mut self) {}
}

/// The simulator for a model's id, or for that of one of its variants.
pub fn radio(id: &str, contents: Contents) -> Option<Box<dyn SimulatedRadio>> {
    Some(match &profile::find(id)?.family {
        Family::Yaesu(profile) => yaesu::radio(profile, contents),
        Family::Icom(profile) => icom::radio(profile, contents),
        Family::Kenwood(profile) => kenwood::radio(profile, contents),
    })
}
