//! What an interrupted write leaves: a borrowed VFO, and a half-filled slot.

use std::time::Duration;

use futures::executor::block_on;
use rigtab_engine::channel::Row;
use rigtab_engine::channel::place::Placement;
use rigtab_engine::memories::{Memories, Unfinished, arrange_after};
use rigtab_engine::radio::Host;
use rigtab_sim::Contents;
use rigtab_sim::faults::Outage;
use rigtab_sim::port::SimPort;

use super::channel;
use super::operator::{REPEATER, Trial};
use crate::support::{MemoryHost, Rig, model};

fn cut(trial: &Trial, point: usize) -> Rig {
    let (rig, ..) = trial.run(point, |port| port.line().start_outage(Outage::Unplugged));
    rig.port.mend();
    rig.port.wait(Duration::from_secs(10));
    rig
}

fn reconnect(rig: Rig) -> Rig {
    let mut rig = Rig::connect(rig.radio.model, rig.port, rig.host);
    block_on(rig.radio.finish_interrupted_job());
    assert!(!rig.radio.is_borrowed());
    rig
}

#[test]
fn the_operators_later_tuning_stays_and_so_does_another_radios() {
    for (id, frames) in [
        ("ftx1", &["VM000;", "FA021222000;", "VM100;"][..]),
        ("ftx1", &["MC000009;", "MC100009;"]),
        ("ftdx5000", &["FA21222000;"]),
        ("ftdx9000", &["MC009;"]),
    ] {
        let trial = Trial::new(id, &[(70, REPEATER), (71, REPEATER)]);
        for (point, is_swapped) in (0..trial.sent.len()).flat_map(|at| [(at, false), (at, true)]) {
            let rig = cut(&trial, point);
            if is_swapped {
                rig.port.swap_radio(id, Contents::Demo);
            }
            for frame in frames {
                rig.port.operate(frame.as_bytes());
            }
            let mut tuned = rig.port.radio().tuning();
            let mut now = reconnect(rig).port.radio().tuning();
            // On a VFO the selected channel does not show.
            for side in ["A", "B"] {
                if tuned[&format!("source {side}")] == "VFO" {
                    tuned.remove(&format!("channel {side}"));
                    now.remove(&format!("channel {side}"));
                }
            }
            assert_eq!(
                now, tuned,
                "{id} {frames:?} before {}, {point}",
                trial.sent[point]
            );
        }
    }
}

#[test]
fn a_note_of_the_first_release_is_honoured_only_on_a_radio_that_looks_borrowed() {
    let sides = r#""MC0":"MC000001","MC1":"MC100001","VM0":"VM000","VM1":"VM100""#;
    let vfo = r#""CN00":"CN00012","CN01":"CN01000","IF":"IF00000014250000+000000200003""#;
    let cases: [(_, _, &[_], _); 3] = [
        ("ftx1", format!("{{{sides}}}"), &["MC100033;"], "VM100;"),
        (
            "ftx1",
            format!("{{{vfo},{sides}}}"),
            &["MC000017;", "VM000;", "MD04;", "FA029620000;"],
            "FA021222000;",
        ),
        (
            "ftdx5000",
            r#"{"IF":"IF00114250000+000000200080","MC":"MC001"}"#.into(),
            &["MC009;"],
            "VM;",
        ),
    ];
    for (id, note, left, later) in cases {
        for is_tuned in [false, true] {
            let (port, host) = (SimPort::new(id, Contents::Demo), MemoryHost::default());
            let mut expected = port.radio().tuning();
            host.set_note(&format!("loan-{id}"), Some(&note));
            left.iter().for_each(|frame| port.operate(frame.as_bytes()));
            if is_tuned {
                port.operate(later.as_bytes());
                expected = port.radio().tuning();
            }
            let rig = reconnect(Rig::connect(model(id), port, host.into()));
            assert_eq!(rig.port.radio().tuning(), expected, "{note} {is_tuned}");
        }
    }
}

fn write_unnumbered(rig: &mut Rig, memories: &mut Memories) {
    let row = Row {
        line: 1,
        location: None,
        label: String::new(),
        channel: channel(&REPEATER.replace("29.62", "29.68")),
        notes: Vec::new(),
    };
    let unfinished = Unfinished::load(&*rig.host, rig.radio.model);
    let plan = arrange_after(&unfinished, memories, &[row], Placement::OwnNumbers, false).plan;
    assert_eq!(rig.apply(memories, &plan).failure, None);
}

#[test]
fn a_row_with_no_number_is_finished_in_the_slot_where_it_was_cut() {
    for (id, first_free) in [("ftx1", 21), ("ts450", 17)] {
        let trial = Trial::new(id, &[(first_free, &REPEATER.replace("29.62", "29.68"))]);
        let first = trial
            .sent
            .iter()
            .position(|sent| sent.starts_with("MW"))
            .unwrap();
        for point in first..trial.sent.len() {
            let mut rig = reconnect(cut(&trial, point));
            let mut memories = rig.read();
            write_unnumbered(&mut rig, &mut memories);
            let right = trial.whole.port.radio().memories();
            assert_eq!(rig.port.radio().memories(), right, "{id} at {point}");
        }
    }
}

#[test]
fn the_operators_own_channel_is_not_taken_for_a_half_written_one() {
    let mut rig = Rig::new("ts450", Contents::Empty);
    rig.port.operate(b"MW0 0000029680000401   ;");
    let own = rig.port.radio().memories()["00"].clone();
    let mut memories = rig.read();
    write_unnumbered(&mut rig, &mut memories);
    let held = rig.port.radio().memories();
    assert_eq!((held.len(), &held["00"]), (2, &own));
}
