//! A write that is tried many times, and the judge of each outcome: the simulator's own state.

use std::collections::BTreeSet;

use rigtab_engine::channel::{Channel, Code, Location, Mode, Tones};
use rigtab_engine::memories::{Memories, Plan, Wanted, WriteReport, plan};
use rigtab_sim::{Contents, Snapshot};

use crate::support::{Rig, moved_for};

pub struct Scene {
    id: String,
    pub memories: Memories,
    pub wanted: Wanted,
    pub plan: Plan,
    before: Snapshot,
    pub after: Snapshot,
    pub tuning: Snapshot,
}

impl Scene {
    /// Changes a used slot to a repeater with a tone, adds a channel, and erases one.
    pub fn new(id: &str) -> Self {
        let mut rig = Rig::new(id, Contents::Demo);
        let memories = rig.read();
        let mut repeater = Channel {
            name: "Hill".into(),
            tones: Tones::new(Some(Code::Ctcss(1230)), None),
            ..Channel::new(29_620_000, Mode::Fm)
        };
        repeater.set_transmit_frequency(29_520_000);
        let wanted = Wanted::from([
            (2, Some(repeater)),
            (3, None),
            (70, Some(Channel::new(7_100_000, Mode::Lsb))),
        ]);
        let wanted = moved_for(id, wanted);
        let plan = plan(&memories, &wanted);
        let before = rig.port.radio().memories();
        let tuning = rig.port.radio().tuning();
        assert_eq!(rig.apply(&mut memories.clone(), &plan).failure, None);
        let after = rig.port.radio().memories();
        Self {
            id: id.into(),
            memories,
            wanted,
            plan,
            before,
            after,
            tuning,
        }
    }

    pub fn rig(&self) -> Rig {
        Rig::new(&self.id, Contents::Demo)
    }

    pub fn judge(&self, rig: &Rig, outcome: &WriteReport, context: &str) {
        let now = rig.port.radio().memories();
        let context = format!(
            "{context}: {:?}",
            WriteReport {
                backup: None,
                ..outcome.clone()
            }
        );
        assert_eq!(rig.port.radio().times_keyed(), 0, "{context}");
        if outcome.failure.is_none() {
            assert_eq!(now, self.after, "{context}");
        }
        assert!(
            now == self.before
                || !outcome.strays.is_empty()
                || outcome.others_unchecked
                || rig.host.backups.borrow().len() == 1,
            "{context}"
        );

        let strays: Vec<_> = outcome
            .strays
            .iter()
            .map(|stray| stray.slot.location)
            .collect();
        let planned: BTreeSet<_> = self
            .plan
            .changes
            .iter()
            .map(|change| change.slot.location)
            .collect();
        let accounted: BTreeSet<_> = [
            &outcome.verified,
            &outcome.untouched,
            &outcome.unknown,
            &strays,
        ]
        .into_iter()
        .flatten()
        .copied()
        .collect();
        assert!(accounted.is_superset(&planned), "{context}");

        let labels: BTreeSet<_> = now
            .keys()
            .chain(self.before.keys())
            .chain(self.after.keys())
            .collect();
        for label in labels {
            let location = self.location_of(label);
            let expected = if outcome.verified.contains(&location) {
                &self.after
            } else {
                &self.before
            };
            let is_reported = outcome.unknown.contains(&location) || strays.contains(&location);
            // A cut line damages nothing, so there even the unchecked slots must be right.
            let is_excused = outcome.others_unchecked && rig.port.counters().faults > 1;
            assert!(
                is_reported || is_excused || now.get(label) == expected.get(label),
                "slot {label} is {:?}; {context}",
                now.get(label)
            );
        }
    }

    fn location_of(&self, label: &str) -> Location {
        let slot = self.memories.model.limits.find_slot(label);
        slot.unwrap_or_else(|| panic!("no slot {label}")).location
    }
}
