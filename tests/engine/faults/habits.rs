//! Connect, read, import, write and verify, under each habit that a radio may have.

use std::rc::Rc;
use std::time::Duration;

use rigtab_engine::backup::Backup;
use rigtab_engine::channel::Row;
use rigtab_engine::channel::place::Placement;
use rigtab_engine::files::{ImportOptions, import};
use rigtab_engine::memories::{Memories, WriteReport, arrange};
use rigtab_sim::Contents;
use rigtab_sim::faults::{Faults, Rate};
use rigtab_sim::port::SimPort;

use crate::support::{Rig, evidence, model};

/// A repeater with a tone over a used slot, and two channels for empty ones.
pub const LIST: &str = "\
Location,Name,Frequency,Duplex,Offset,Tone,rToneFreq,Mode
2,Hill,29.620000,-,0.100000,Tone,123.0,FM
70,Net,7.100000,,0,,88.5,LSB
71,Ridge,29.640000,-,0.100000,Tone,94.8,FM
";

/// A list's rows, within this radio's coverage.
pub fn rows_for(id: &str, list: &str) -> Vec<Row> {
    let mut rows = import(list.as_bytes(), &ImportOptions::default())
        .unwrap()
        .rows;
    for row in &mut rows {
        row.channel.frequency = evidence::within(id, row.channel.frequency);
    }
    rows
}

fn write_list(rig: &mut Rig, memories: &mut Memories) -> WriteReport {
    let rows = rows_for(rig.radio.model.id, LIST);
    let plan = arrange(memories, &rows, Placement::OwnNumbers, false).plan;
    rig.apply(memories, &plan)
}

/// Habits that the job must ride out. The first read takes `read` requests, and the write `write`.
fn habits(read: u64, write: u64) -> Vec<Faults> {
    let (none, ms) = (Faults::default(), Duration::from_millis);
    let in_write = (0..6).map(|step| read + write * step / 6);
    let mut habits = Vec::new();
    for (seed, request) in (0..).zip([0, 1, read / 2].into_iter().chain(in_write)) {
        habits.push(Faults {
            spell: Rate::After(request),
            spell_lasts: ms([3000, 300][seed % 2]),
            ..none
        });
    }
    for deafness in [5, 20, 100].map(ms) {
        habits.push(Faults {
            deaf_after_store: deafness,
            ..none
        });
    }
    habits.push(Faults {
        deaf_after_set: ms(20),
        ..none
    });
    for seed in 0..3 {
        habits.push(Faults {
            seed,
            changed_digit: Rate::OneIn(40),
            ..none
        });
    }
    habits.push(all_at_once());
    habits
}

pub fn all_at_once() -> Faults {
    Faults {
        spell: Rate::OneIn(200),
        spell_lasts: Duration::from_millis(700),
        deaf_after_store: Duration::from_millis(20),
        changed_digit: Rate::OneIn(200),
        ..Faults::default()
    }
}

pub fn run_under_each(id: &str) {
    let mut clean = Rig::new(id, Contents::Demo);
    let (truth, tuning) = (clean.read(), clean.port.radio().tuning());
    let read = clean.port.counters().answers;
    assert_eq!(write_list(&mut clean, &mut truth.clone()).verified.len(), 3);
    let write = clean.port.counters().answers - read;
    let after = clean.port.radio().memories();

    for habit in habits(read, write) {
        let port = SimPort::new(id, Contents::Demo);
        port.set_faults(habit);
        let mut rig = Rig::connect(model(id), port, Rc::default());
        let mut memories = rig.read();
        assert!(memories == truth, "{habit:?}");
        let outcome = write_list(&mut rig, &mut memories);
        assert_eq!(
            (outcome.failure, outcome.verified.len()),
            (None, 3),
            "{habit:?}"
        );
        let backup = Backup::parse(rig.host.backups.borrow()[0].as_bytes()).unwrap();
        assert!(backup.memories().unwrap() == truth, "{habit:?}");
        let radio = rig.port.radio();
        assert_eq!(radio.memories(), after, "{habit:?}");
        assert_eq!(
            (radio.tuning(), radio.times_keyed()),
            (tuning.clone(), 0),
            "{habit:?}"
        );
    }
}
