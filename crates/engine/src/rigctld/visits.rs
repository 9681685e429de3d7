//! Hamlib's library reaches the other VFO by selecting it, using it, and selecting the first
//! again. Done on the radio, that would interrupt reception and show other clients the wrong
//! frequency. So its selection is held back until it proves to be more than such a visit.
//!
//! Calling the VFOs targetable would spare the visits, but Hamlib 4.5 then takes the frequency in
//! front for that of the VFO behind, and leaves out the set: WSJT-X would transmit on whatever
//! frequency that VFO had before.

use std::cell::{Cell, RefCell};
use std::future::pending;
use std::time::Duration;

use super::error::Outcome;
use super::rig::Rig;
use super::tuning::Vfo;

/// A client that is quiet for this long meant its selection.
const MEANT_AFTER: Duration = Duration::from_millis(500);
/// It is dropped if a job or an outage has kept it waiting.
const FORGOTTEN_AFTER: Duration = Duration::from_secs(3);

#[derive(Default)]
pub(super) struct Visits {
    /// The client has asked for `\dump_state`, as the library does first.
    pub are_expected: Cell<bool>,
    /// By Hamlib's name.
    selected: RefCell<Option<String>>,
}

impl Visits {
    pub async fn select(&self, rig: &Rig, name: &str) -> Outcome {
        let is_behind = rig.vfo_called(name).await? == Vfo::Behind;
        self.selected.take();
        if !self.are_expected.get() || name == "MEM" && is_behind {
            return rig.set_vfo(name).await;
        }
        self.selected.replace(is_behind.then(|| name.into()));
        Ok(())
    }

    /// The VFO that a command is for. Any that no visit has carries the selection out first.
    pub async fn vfo_for(&self, rig: &Rig, command: &str) -> Outcome<Vfo> {
        if self.selected.borrow().is_none() {
            return Ok(Vfo::Front);
        }
        let is_of_visit = match command {
            "set_vfo" | "get_freq" | "get_mode" | "get_lock_mode" => true,
            // From a memory, either VFO may be meant.
            "set_freq" | "set_mode" => rig.vfo().await? != "MEM",
            _ => command.ends_with("split_freq") || command.ends_with("split_mode"),
        };
        if is_of_visit {
            return Ok(Vfo::Behind);
        }
        self.carry_out(rig).await?;
        Ok(Vfo::Front)
    }

    pub async fn carry_out(&self, rig: &Rig) -> Outcome {
        match self.selected.take() {
            Some(name) => rig.set_vfo(&name).await,
            None => Ok(()),
        }
    }

    /// Resolves if a selection is left standing. Drop it when the client speaks.
    pub async fn until_meant(&self, rig: &Rig) {
        if self.selected.borrow().is_none() {
            return pending().await;
        }
        let start = rig.now();
        while rig.now() < start + MEANT_AFTER {
            rig.next_read().await;
        }
        if rig.now() > start + FORGOTTEN_AFTER {
            self.selected.take();
        }
    }
}
