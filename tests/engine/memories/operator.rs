//! An operator who swaps the radio, turns a knob, stores a channel or keys the microphone, tried
//! before each request of a job.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::time::Duration;

use futures::executor::block_on;
use rigtab_engine::backup::Backup;
use rigtab_engine::channel::Location;
use rigtab_engine::memories::{self, Content, Memories, Wanted, WriteReport, plan};
use rigtab_engine::radio::Radio;
use rigtab_engine::radios::MODELS;
use rigtab_sim::Contents;
use rigtab_sim::faults::Outage;
use rigtab_sim::operator::Attended;
use rigtab_sim::port::SimPort;

use super::channel;
use crate::support::{MemoryHost, Rig, model, moved_for};

pub const REPEATER: &str = "Frequency=29.62 Duplex=- Offset=0.1 Tone=Tone rToneFreq=123 Name=Hill";

pub fn wanted(channels: &[(Location, &str)]) -> Wanted {
    let wanted = |&(location, cells): &(Location, &str)| (location, Some(channel(cells)));
    channels.iter().map(wanted).collect()
}

/// The requests of a job so far, as text.
pub type Sent = Rc<RefCell<Vec<String>>>;

/// A demo radio whose operator may act before each request, knowing those so far, that one included.
pub fn attended(id: &str, mut act: impl FnMut(&SimPort, &[String]) + 'static) -> (Rig, Sent) {
    let (port, host) = (
        SimPort::new(id, Contents::Demo),
        Rc::new(MemoryHost::default()),
    );
    let (sent, is_connected) = (Sent::default(), Rc::new(Cell::new(false)));
    let (log, has_begun) = (sent.clone(), is_connected.clone());
    let line = Attended::new(port.clone(), move |port, bytes| {
        if has_begun.get() {
            log.borrow_mut().push(bytes.escape_ascii().to_string());
            act(port, &log.borrow());
        }
    });
    let radio = Radio::connect(Box::new(line), model(id), model(id).line, host.clone());
    let radio = block_on(radio).unwrap();
    is_connected.set(true);
    (Rig { port, host, radio }, sent)
}

/// A write, to be run once for each of its requests.
pub struct Trial {
    id: &'static str,
    pub memories: Memories,
    wanted: Wanted,
    /// Left alone, the write ends so, and sends this.
    pub whole: Rig,
    pub sent: Vec<String>,
}

impl Trial {
    pub fn new(id: &'static str, channels: &[(Location, &str)]) -> Self {
        let (memories, wanted) = (
            Rig::new(id, Contents::Demo).read(),
            moved_for(id, wanted(channels)),
        );
        let (mut whole, sent) = attended(id, |_, _| {});
        let outcome = whole.apply(&mut memories.clone(), &plan(&memories, &wanted));
        assert_eq!(outcome.failure, None, "{id}");
        Self {
            id,
            memories,
            wanted,
            whole,
            sent: sent.take(),
        }
    }

    /// Acts just before request number `point`, counted from 0.
    pub fn run(
        &self,
        point: usize,
        act: impl Fn(&SimPort) + 'static,
    ) -> (Rig, WriteReport, Vec<String>) {
        let (mut rig, sent) = attended(self.id, move |port, sent| {
            if sent.len() == point + 1 {
                act(port);
            }
        });
        let plan = plan(&self.memories, &self.wanted);
        let outcome = rig.apply(&mut self.memories.clone(), &plan);
        (rig, outcome, sent.take())
    }
}

fn is_as_read(rig: &mut Rig, memories: &Memories) -> bool {
    block_on(memories::check_radio(
        &mut rig.radio,
        memories,
        &(),
        &mut Vec::new(),
    ))
    .unwrap()
}

#[test]
fn a_swapped_or_reset_radio_gets_no_write_no_backup_and_no_verdict() {
    let swaps = [
        (Contents::Full(1), Contents::Empty),
        (Contents::Demo, Contents::Empty),
        (Contents::Full(1), Contents::Full(2)),
        (Contents::Empty, Contents::Demo),
    ];
    for (model, (first, second)) in MODELS
        .iter()
        .flat_map(|model| swaps.map(|swap| (model, swap)))
    {
        let mut rig = Rig::new(model.id, first);
        let read = rig.read();
        assert!(is_as_read(&mut rig, &read));
        rig.port.swap_radio(model.id, second);
        for wanted in [
            moved_for(model.id, wanted(&[(70, REPEATER)])),
            Wanted::new(),
        ] {
            let mut memories = read.clone();
            let outcome = rig.apply(&mut memories, &plan(&read, &wanted));
            assert!(outcome.is_stale, "{model:?} {first:?} {second:?}");
            assert_eq!(outcome.failure, Some(memories::not_as_read()));
            assert_eq!(memories, Memories::unread(model));
        }
        assert_eq!(rig.port.radio().memory_writes(), 0);
        assert_eq!(rig.host.backups.borrow().len(), 0);
    }
}

#[test]
fn a_radio_that_has_been_silent_is_read_again() {
    for model in MODELS {
        let mut rig = Rig::new(model.id, Contents::Demo);
        let memories = rig.read();
        rig.port.line().start_outage(Outage::Silent);
        assert!(block_on(rig.radio.recall(1)).is_err());
        rig.port.mend();
        assert!(!is_as_read(&mut rig, &memories), "{model:?}");
        let memories = rig.read();
        assert!(is_as_read(&mut rig, &memories), "{model:?}");
    }
}

/// The time is the simulated line's, so it is a count of bytes and turnarounds.
#[test]
fn one_channel_takes_a_few_seconds_and_its_backup_names_that_slot_alone() {
    for model in MODELS {
        let trial = Trial::new(model.id, &[(70, REPEATER)]);
        let time = trial.whole.radio.link.now();
        println!("{}: {time:?}", model.id);
        assert!(time < Duration::from_secs(3), "{model:?}: {time:?}");
        let backup = Backup::parse(trial.whole.host.backups.borrow()[0].as_bytes());
        assert_eq!(backup.unwrap().about_to_write, [70]);
    }
}

#[test]
fn a_turn_of_the_sub_knob_gives_no_channel_anothers_tone() {
    let truth = Rig::new("ftx1", Contents::Demo).read();
    for knob in ["MC100034;", "MC100017;", "VM100;"] {
        // Whenever the tone is first asked for, in both passes, so that two reads would agree.
        let mut is_turn = false;
        let (mut rig, _) = attended("ftx1", move |port, sent| {
            if sent[sent.len() - 1].starts_with("CN1") {
                is_turn = !is_turn;
                if is_turn {
                    port.operate(knob.as_bytes());
                }
            }
        });
        let before = rig.port.radio().tuning();
        let channels: Vec<_> = rig.read().channels().collect();
        assert_eq!(channels, truth.channels().collect::<Vec<_>>(), "{knob}");
        assert_eq!(rig.port.radio().tuning(), before, "{knob}");
    }
}

#[test]
fn a_read_leaves_the_main_side_where_the_operator_has_put_it() {
    let (mut rig, _) = attended("ftx1", |port, sent| {
        if sent[sent.len() - 1].starts_with("MR00500") {
            port.operate(b"MC000009;");
        }
    });
    rig.read();
    let tuning = rig.port.radio().tuning();
    assert_eq!(
        [
            &tuning["channel A"],
            &tuning["source A"],
            &tuning["source B"]
        ],
        ["00009", "memory", "VFO"]
    );
}

#[test]
fn a_knob_turned_at_any_point_of_a_write_spoils_no_channel() {
    let knobs: [(&str, &[&[u8]]); 4] = [
        ("ftx1", &[b"UP;", b"MC000009;", b"MC100034;", b"MD02;"]),
        ("ftdx5000", &[b"UP;", b"MC009;", b"VM;"]),
        ("ts450", &[b"UP;", b"FR2;"]),
        ("ic7100", &[&[0x08, 0x00, 0x03]]),
    ];
    for (id, knobs) in knobs {
        let trial = Trial::new(id, &[(2, REPEATER), (70, REPEATER)]);
        let right = trial.whole.port.radio().memories();
        for (point, next) in trial.sent.iter().enumerate() {
            for &knob in knobs {
                let (rig, outcome, _) = trial.run(point, move |port| port.operate(knob));
                let context = format!(
                    "{id}: {} before {next}: {:?}",
                    knob.escape_ascii(),
                    outcome.failure
                );
                // No look can come between the last one and `AM`, which names no channel.
                if next.starts_with("AM;") && knob == b"MC000009;" {
                    assert_eq!(outcome.strays[0].slot.location, 9, "{context}");
                    continue;
                }
                assert_eq!(outcome.failure, None, "{context}");
                assert_eq!(rig.port.radio().memories(), right, "{context}");
            }
        }
    }
}

#[test]
fn nothing_moves_the_transmitter_once_the_operator_has_keyed() {
    let moves = |request: &&String| {
        let first = request.split(';').next().unwrap();
        let sets = [
            ("FA", 11),
            ("MD", 4),
            ("OS", 4),
            ("CT", 4),
            ("CN", 7),
            ("CF", 10),
            ("MC", 8),
            ("VM", 5),
            ("MZ", 17),
        ];
        sets.iter()
            .any(|&(head, length)| first.starts_with(head) && first.len() == length)
            || ["MW", "AM;", "VM;"]
                .iter()
                .any(|head| request.starts_with(head))
    };
    for id in ["ftx1", "ftdx5000", "ftdx9000"] {
        let trial = Trial::new(id, &[(2, REPEATER), (70, REPEATER)]);
        let tuning = trial.whole.port.radio().tuning();
        for point in 0..trial.sent.len() {
            let (mut rig, outcome, sent) = trial.run(point, |port| port.operate(b"TX1;"));
            let context = format!(
                "{id} at {point}: {:?} {:?}",
                &sent[point..],
                outcome.failure
            );
            // The set that was due may go, and be refused and asked again, but no other.
            let mut moved: Vec<_> = sent[point..].iter().filter(moves).collect();
            moved.dedup();
            let is_due = |set: &&String| trial.sent[point..].iter().take(3).any(|due| due == *set);
            assert!(moved.len() <= 1 && moved.iter().all(is_due), "{context}");
            assert_eq!(outcome.refused, [], "{context}");
            if let Some(failure) = &outcome.failure {
                assert!(failure.to_string().contains("transmitting"), "{context}");
            }
            rig.port.operate(b"TX0;");
            block_on(rig.radio.finish_interrupted_job());
            assert_eq!(rig.port.radio().tuning(), tuning, "{context}");
        }
    }
}

#[test]
fn the_other_radios_take_no_further_channel_once_keyed() {
    for (id, key) in [("ts450", &b"TX;"[..]), ("ic7100", &[0x1C, 0x00, 0x01])] {
        let trial = Trial::new(id, &[(70, REPEATER), (71, REPEATER), (72, REPEATER)]);
        let mut stops = 0;
        for point in 0..trial.sent.len() {
            let held = Rc::new(Cell::new(0));
            let count = held.clone();
            let (rig, outcome, _) = trial.run(point, move |port| {
                count.set(port.radio().memories().len());
                port.operate(key);
            });
            assert!(
                rig.port.radio().memories().len() <= held.get() + 1,
                "{id} at {point}"
            );
            stops += usize::from(outcome.failure.is_some());
        }
        assert!(stops > trial.sent.len() / 2, "{id}");
    }
}

#[test]
fn a_channel_stored_in_a_slot_that_is_still_to_be_written_is_kept() {
    for (id, store, write) in [
        ("ts450", "MW0 7100021222000200   ;", "MW0 71"),
        ("ftdx5000", "MW07121222000+000000200000;", "MW071"),
        ("ftx1", "MW00071021222000+000000210000;", "MW00071"),
    ] {
        let trial = Trial::new(id, &[(70, REPEATER), (71, "Frequency=7.1 Mode=LSB")]);
        let written = trial
            .sent
            .iter()
            .position(|sent| sent.starts_with(write))
            .unwrap();
        let look = write.replace("MW", "MR");
        let first_write = trial
            .sent
            .iter()
            .position(|sent| sent.starts_with("MW"))
            .unwrap();
        let last_look = trial.sent[..written]
            .iter()
            .rposition(|sent| sent.starts_with(&look))
            .unwrap();
        assert!(last_look > first_write, "{id}");
        for point in 0..=last_look {
            let (rig, outcome, _) = trial.run(point, move |port| port.operate(store.as_bytes()));
            let memories = rig.port.radio().memories();
            let is_kept = memories.values().any(|held| held.starts_with("21222000"));
            assert!(is_kept && outcome.failure.is_some(), "{id} at {point}");
            assert!(outcome.strays.iter().all(|stray| !stray.is_ours));
        }
    }
}

#[test]
fn a_channel_stored_during_a_write_that_misfires_is_not_taken_for_damage() {
    let memories = Rig::new("ts450", Contents::Demo).read();
    let mut has_acted = false;
    let (mut rig, _) = attended("ts450", move |port, sent| {
        if sent[sent.len() - 1].starts_with("MW0 70") && !std::mem::replace(&mut has_acted, true) {
            port.operate(b"MW0 6000021222000200   ;");
            // As if the frame had gone astray, and its answer been lost.
            port.operate(b"MW0 5000007100000100   ;");
            port.line().change_digit(b"MR0 70", 10);
        }
    });
    let plan = plan(&memories, &wanted(&[(70, "Frequency=7.1 Mode=LSB")]));
    let outcome = rig.apply(&mut memories.clone(), &plan);
    let strays = outcome
        .strays
        .iter()
        .map(|stray| (stray.slot.location, stray.is_ours, &stray.was));
    assert_eq!(
        strays.collect::<Vec<_>>(),
        [(50, true, &Content::Empty), (60, false, &Content::Empty)]
    );
}
