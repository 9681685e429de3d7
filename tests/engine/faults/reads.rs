//! A read is true, with or without an earlier one to go by.

use std::time::Duration;

use futures::executor::block_on;
use rigtab_engine::link::Port;
use rigtab_engine::memories::{self, Content, Memories, ReadOptions};
use rigtab_sim::Contents;
use rigtab_sim::faults::{Faults, Rate};

use crate::faults::limit;
use crate::support::Rig;

const FORMAT_1: &str = include_str!("../../fixtures/storage/last-read-1-ts450.json");

/// A demo radio, with the store of confirmed reads that `other` has.
fn after(other: &Rig) -> Rig {
    let rig = Rig::new(other.radio.model.id, Contents::Demo);
    rig.host.reads.replace(other.host.reads.borrow().clone());
    rig
}

/// What the demo radio holds, how many answers its first read takes, and three pasts: no read, a
/// read of the same, and a read from before any channel was stored.
fn pasts(id: &str) -> (Memories, u64, [Rig; 3]) {
    let mut rigs = [Contents::Demo, Contents::Demo, Contents::Empty].map(|all| Rig::new(id, all));
    rigs[2].read();
    (rigs[1].read(), rigs[1].port.counters().answers, rigs)
}

pub fn spells(id: &str) {
    let (truth, answers, pasts) = pasts(id);
    let mut rng = fastrand::Rng::with_seed(1);
    for (seed, milliseconds) in (0..).zip([10, 250, 700, 3000]) {
        let early = Rate::After(rng.u64(..12));
        let later = Rate::After(rng.u64(..answers / 2));
        // Two of the longest, end to end, would rightly fail the read.
        let recurring = (milliseconds < 3000).then_some(Rate::OneIn(answers as u32 / 10));
        let spells = [early, later].into_iter().chain(recurring);
        for (spell, past) in spells.zip(pasts.iter().cycle().skip(seed)) {
            let mut rig = after(past);
            let faults = Faults {
                spell,
                spell_lasts: Duration::from_millis(milliseconds),
                ..Faults::default()
            };
            rig.port.set_faults(faults);
            assert!(rig.read() == truth, "{faults:?}");
            assert!(rig.port.counters().faults > 0, "{faults:?}");
        }
    }

    // With no time on the wire, one spell would cover both passes.
    let mut rig = after(&pasts[0]);
    rig.port.rewire(|wiring| *wiring = wiring.unpaced());
    let mut faults = Faults {
        spell: Rate::After(9),
        spell_lasts: Duration::from_secs(3),
        ..Faults::default()
    };
    rig.port.set_faults(faults);
    assert!(rig.read() == truth);

    faults.spell_lasts = Duration::from_secs(600);
    rig.port.set_faults(faults);
    let reading = block_on(memories::read(&mut rig.radio, ReadOptions::default(), &()));
    assert!(
        reading
            .failure
            .unwrap()
            .to_string()
            .contains("keeps refusing")
    );
    for location in truth.model.limits.locations() {
        let content = reading.memories.content(location);
        assert!(content == Content::Unread || content == truth.content(location));
    }
}

pub fn digits(id: &str) {
    let (truth, _, pasts) = pasts(id);
    for past in &pasts {
        for seed in 0..5 {
            let mut rig = after(past);
            let tuning = rig.port.radio().tuning();
            rig.port.set_faults(Faults {
                seed,
                changed_digit: Rate::After(seed * 5),
                ..Faults::default()
            });
            assert!(rig.read() == truth, "seed {seed}");
            assert_eq!(rig.port.counters().faults, 1);
            assert_eq!(rig.port.radio().tuning(), tuning, "seed {seed}");
        }
    }
}

/// On the simulator's clock, so that the figures depend on nothing but what is asked.
pub fn economy(id: &str) {
    for contents in [Contents::Demo, Contents::Empty] {
        for turnaround in [2, 15].map(Duration::from_millis) {
            let mut rig = Rig::new(id, contents);
            rig.port.rewire(|wiring| wiring.turnaround = turnaround);
            let ratios = [limit::first_read, limit::read].map(|limit| {
                let start = rig.port.now();
                let needed = limit(&rig.read()).time(rig.radio.model, turnaround);
                (rig.port.now() - start).div_duration_f64(needed)
            });
            println!("{id} {contents:?} {turnaround:?}: first and unchanged {ratios:.3?}");
            assert!(ratios.iter().all(|ratio| (0.9..1.06).contains(ratio)));
        }
    }
}

#[test]
fn a_stored_read_of_format_1_spares_a_pass_and_a_damaged_one_costs_only_that() {
    let answers = |stored: &str| {
        let mut rig = Rig::new("ts450", Contents::Demo);
        rig.host
            .reads
            .borrow_mut()
            .insert("ts450".into(), stored.into());
        (rig.read(), rig.port.counters().answers)
    };
    let (truth, two_passes) = answers("");
    let (memories, one_pass) = answers(FORMAT_1);
    assert!(memories == truth && one_pass < two_passes * 6 / 10);
    for damaged in [&FORMAT_1[..500], &FORMAT_1.replace("ts450", "ts690")] {
        assert!(answers(damaged) == (truth.clone(), two_passes));
    }
    assert!(answers(&FORMAT_1.replace("00014", "00015")).0 == truth);
}

#[test]
fn one_refusal_does_not_hide_a_channel_stored_since_the_last_read() {
    let (truth, _, [.., empty]) = pasts("ftdx5000");
    for request in 0..40 {
        let mut rig = after(&empty);
        rig.port.set_faults(Faults {
            busy: Rate::After(request),
            ..Faults::default()
        });
        assert!(rig.read() == truth, "request {request}");
    }
}
