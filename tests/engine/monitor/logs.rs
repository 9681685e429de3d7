use std::rc::Rc;

use futures::executor::block_on;
use rigtab_engine::controls;
use rigtab_engine::memories::{self, ReadOptions};
use rigtab_engine::monitor::{Kind, Log, Replay};
use rigtab_engine::radio::Radio;
use rigtab_sim::Contents;
use rigtab_sim::faults::{Damage, Faults, Rate};

use crate::monitor::Recorder;
use crate::support::evidence;
use crate::support::{MemoryHost, Rig};

const FORMAT_1: &str = include_str!("../../fixtures/logs/format-1.txt");

fn play(text: &str) -> (Replay, Radio) {
    play_with(text, Rc::default())
}

fn play_with(text: &str, host: Rc<MemoryHost>) -> (Replay, Radio) {
    let log = Log::parse(text).unwrap();
    let (model, replay) = (log.model, Replay::new(log));
    let radio = block_on(Radio::connect(
        Box::new(replay.clone()),
        model,
        replay.line(),
        host,
    ));
    (replay, radio.unwrap())
}

/// Gives how many frames of the log were damaged.
fn replays_a_read(mut rig: Rig) -> usize {
    let host = Rc::new(MemoryHost::default());
    host.reads.replace(rig.host.reads.borrow().clone());
    let recorder = Recorder::new(&rig.radio);
    let memories = recorder.read(&mut rig.radio);
    let mut history = recorder.finish();
    let (replay, mut radio) = play_with(&history.export(), host);
    let again = block_on(memories::read(&mut radio, ReadOptions::default(), &()));
    assert_eq!(replay.finish(), Ok(()), "{:?}", radio.model);
    assert!(memories.channels().count() > 5 && again.memories == memories);
    history
        .lines()
        .iter()
        .filter(|line| line.kind == Kind::Damaged)
        .count()
}

#[test]
fn an_exported_read_replays_to_the_same_memories() {
    for id in evidence::ids() {
        replays_a_read(Rig::new(id, Contents::Demo));
        // Two passes over a full FTX-1 are more frames than the history keeps.
        let mut known = Rig::new(id, Contents::Full(3));
        known.read();
        replays_a_read(Rig::connect(known.radio.model, known.port, known.host));
    }
}

#[test]
fn a_read_over_a_bad_line_replays_with_its_damage() {
    for id in ["ftdx5000", "ic7100", "ts450"] {
        let rig = Rig::new(id, Contents::Demo);
        let from_radio = Damage {
            lost: Rate::OneIn(150),
            ..Damage::default()
        };
        let from_radio = if id == "ic7100" {
            Damage {
                lost: Rate::OneIn(900),
                ..from_radio
            }
        } else {
            from_radio
        };
        rig.port.set_faults(Faults {
            seed: 5,
            from_radio,
            ..Faults::default()
        });
        assert!(replays_a_read(rig) > 0, "{id}");
    }
}

#[test]
fn a_log_of_format_1_replays() {
    for text in [
        FORMAT_1.into(),
        format!("\u{FEFF}{}", FORMAT_1.replace('\n', "\r\n")),
    ] {
        let (replay, mut radio) = play(&text);
        let mut get = |name| {
            block_on(controls::get_named(&mut radio, name))
                .unwrap()
                .value
                .to_string()
        };
        assert_eq!([get("frequency"), get("key-speed")], ["14250000", "25"]);
        assert_eq!(replay.finish(), Ok(()));
    }
}

#[test]
fn a_replay_fails_on_a_request_that_differs_is_missing_or_is_extra() {
    let failure = |names: &[&str]| {
        let (replay, mut radio) = play(FORMAT_1);
        for name in names {
            block_on(controls::get_named(&mut radio, name)).ok();
        }
        replay.finish().unwrap_err().to_string()
    };
    assert_eq!(
        failure(&["lock"]),
        "frame 3 of the log is FA;, but LK; was sent"
    );
    assert_eq!(
        failure(&["frequency"]),
        "frame 6 of the log, KS;, was never sent"
    );
    assert_eq!(
        failure(&["frequency", "key-speed", "lock"]),
        "LK; was sent after the end of the log"
    );
}

#[test]
fn a_file_that_is_no_log_is_refused_with_its_line() {
    let error = |text: &str| Log::parse(text).unwrap_err().to_string();
    assert_eq!(error(""), "line 1: this is not a Rigtab log");
    assert!(error("Rigtab log\t2\tftx1").contains("needs a newer Rigtab"));
    assert_eq!(error("Rigtab log\t1\tft0"), "line 1: there is no radio ft0");
    assert!(error("Rigtab log\t1\tic7100\n\n1\t0.000\t>\tID;").starts_with("line 3: expected"));
}

#[test]
fn any_bytes_survive_the_file() {
    let mut rig = Rig::new("ftx1", Contents::Empty);
    let recorder = Recorder::new(&rig.radio);
    block_on(
        rig.radio
            .link
            .send_unanswered(b"MT00001a\tb\r\n#\\x41\xFF;"),
    )
    .unwrap();
    let log = Log::parse(&recorder.finish().export()).unwrap();
    let sent = rig.radio.link.traffic().after(0);
    assert!(
        log.entries
            .iter()
            .map(|it| &it.bytes)
            .eq(sent.iter().map(|it| &it.bytes))
    );
}
