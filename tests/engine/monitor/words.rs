use std::cell::{Cell, RefCell};
use std::time::Duration;

use futures::executor::block_on;
use proptest::prelude::*;
use rigtab_engine::controls;
use rigtab_engine::link::traffic::{Direction, Entry, Traffic};
use rigtab_engine::memories::{self, ReadOptions};
use rigtab_engine::monitor::{Decoder, Kind, Line};
use rigtab_engine::radio::{Progress, Radio, Watcher};
use rigtab_engine::radios::MODELS;
use rigtab_engine::text::Language::{English, Japanese};
use rigtab_sim::Contents;

use crate::support::{Rig, all_of, evidence, model, side_by_side};

/// Decodes frames written as `> FA;` and `< FA014250000;`, and gives the last line.
fn last_of(id: &str, frames: &[&str]) -> Line {
    let mut decoder = Decoder::new(model(id));
    let lines = frames.iter().zip(1..).map(|(frame, number)| {
        let (arrow, shown) = frame.split_at(2);
        let direction = if arrow == "> " {
            Direction::ToRadio
        } else {
            Direction::FromRadio
        };
        let bytes = model(id).framing.parse_shown(shown).unwrap();
        decoder.decode(Entry {
            number,
            time: Duration::ZERO,
            direction,
            bytes,
        })
    });
    lines.collect::<Vec<_>>().pop().unwrap()
}

fn said(id: &str, frames: &[&str]) -> String {
    let line = last_of(id, frames);
    format!("{} | {}", line.kind.label(), line.words)
}

/// Fails on a frame that a clean line to a simulator should never carry.
struct Auditor {
    traffic: Traffic,
    decoder: RefCell<Decoder>,
    last: Cell<u64>,
}

impl Auditor {
    fn new(radio: &Radio) -> Self {
        Self {
            traffic: radio.link.traffic(),
            decoder: Decoder::new(radio.model).into(),
            last: 0.into(),
        }
    }

    fn audit(&self) -> u64 {
        for entry in self.traffic.after(self.last.get()) {
            assert_eq!(
                entry.number,
                self.last.replace(entry.number) + 1,
                "a frame was missed"
            );
            let line = self.decoder.borrow_mut().decode(entry);
            let is_odd = matches!(
                line.kind,
                Kind::Unknown | Kind::Damaged | Kind::Push | Kind::OtherStation
            );
            assert!(
                !is_odd && !line.words.get(English).contains("unknown ("),
                "{line:?}"
            );
        }
        self.last.get()
    }
}

impl Watcher for Auditor {
    fn progress(&self, _: Progress) {
        self.audit();
    }
}

fn understands_everything(id: &str) {
    let mut full = Rig::new(id, Contents::Full(7));
    let auditor = Auditor::new(&full.radio);
    let source = block_on(memories::read(
        &mut full.radio,
        ReadOptions::default(),
        &auditor,
    ))
    .memories;
    let slots = source.channels().count() as u64;
    assert!(slots >= 100 && auditor.audit() >= 2 * slots);
    block_on(controls::get_all(&mut full.radio)).unwrap();
    auditor.audit();
    assert!(
        block_on(controls::check::run(&mut full.radio, &auditor))
            .cut_short
            .is_none()
    );
    auditor.audit();

    let mut empty = Rig::new(id, Contents::Empty);
    let auditor = Auditor::new(&empty.radio);
    let mut held = block_on(memories::read(
        &mut empty.radio,
        ReadOptions::default(),
        &auditor,
    ))
    .memories;
    let plan = memories::plan(&held, &all_of(&source));
    let outcome = block_on(memories::apply(
        &mut empty.radio,
        &mut held,
        &plan,
        &auditor,
    ));
    assert_eq!(outcome.failure, None);
    assert!(empty.port.radio().memory_writes() >= 90);
    let erasures = (1..5).map(|location| (location, None)).collect();
    let plan = memories::plan(&held, &erasures);
    block_on(memories::apply(
        &mut empty.radio,
        &mut held,
        &plan,
        &auditor,
    ));
    auditor.audit();
}

#[test]
fn every_frame_of_a_read_a_write_and_a_sweep_is_understood() {
    side_by_side(
        evidence::ids().chain(["ts450-zeroing"]),
        understands_everything,
    );
}

#[test]
fn the_manuals_frames_read_as_their_recorded_wordings() {
    let mut faults = Vec::new();
    for id in evidence::ids() {
        let shown = |vector: evidence::Vector| {
            format!(
                "{} {}",
                if vector.to_radio { '>' } else { '<' },
                vector.frame
            )
        };
        let frames: Vec<_> = evidence::vectors(id).into_iter().map(shown).collect();
        for [start, wanted] in evidence::rows(id, "wordings.tsv") {
            let frame = frames
                .iter()
                .find(|frame| frame.get(..34).unwrap_or(frame) == start);
            let found = frame.map(|frame| said(id, &[frame]));
            if found.as_ref() != Some(&wanted) {
                faults.push(format!("{id} {start}: {found:?}, not {wanted:?}"));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_reply_is_tied_to_its_request() {
    let (read, set) = ("> FE FE 88 E0 03 FD", "> FE FE 88 E0 16 50 01 FD");
    let cases: [(&str, &[&str], &str); 11] = [
        (
            "ftx1",
            &["> KS;", "< KS025;"],
            "answer | Keyer speed: 25 WPM",
        ),
        ("ftx1", &["> FA;", "< KS025;"], "push | Keyer speed: 25 WPM"),
        (
            "ftx1",
            &["> KS025;", "> KS;", "< ?;"],
            "refusal | Refused: Keyer speed: 25 WPM, or the command after it",
        ),
        (
            "ftx1",
            &["> MR00005;", "< ?;"],
            "refusal | Refused: Read Memory 005 (it is empty, or the radio is busy)",
        ),
        (
            "ftx1",
            &["> ~;~;", "> ID;", "< ?;", "< ?;"],
            "resync | The usual answer to an empty command",
        ),
        ("ftx1", &["> ks;lk1;"], "set | Read Keyer speed, Lock: on"),
        (
            "ts450",
            &["> MR0 42;", "< MR0 0000000000000000   ;"],
            "answer | Memory 42: empty",
        ),
        (
            "ic7100",
            &[read, "< FE FE 88 E0 03 FD"],
            "echo | Echo: Read Frequency",
        ),
        (
            "ic7100",
            &[set, "< FE FE E0 88 FB FD"],
            "answer | Accepted: Dial lock: on",
        ),
        (
            "ic7100",
            &[read, "< FE FE 00 88 00 00 40 07 14 00 FD"],
            "push | Frequency: 14074000 Hz",
        ),
        (
            "ic7100",
            &["> FE FE 76 E0 16 50 FD", "< FE FE E0 76 16 50 00 FD"],
            "answer | Dial lock: off",
        ),
    ];
    for (id, frames, wanted) in cases {
        assert_eq!(said(id, frames), wanted);
    }
    assert_eq!(
        last_of("ic7100", &[read, "< FE FE 88 E0 04 FD"]).kind,
        Kind::Damaged
    );
}

#[test]
fn a_width_is_read_by_the_mode_that_was_last_answered() {
    let (ssb, cw) = (
        said("ftx1", &["< MD02;", "< SH0010;"]),
        said("ftx1", &["< MD03;", "< SH0010;"]),
    );
    assert_ne!(ssb, cw);
    assert!(!ssb.contains(" or ") && !cw.contains(" or "));
    assert!(said("ftx1", &["< SH0010;"]).contains(" or "));
}

#[test]
fn the_words_come_in_japanese_too() {
    let line = last_of("ftx1", &["> MT00003DM0FG       ;"]);
    assert_eq!(
        line.words.get(Japanese),
        "書き込み：メモリー 003 の名前：「DM0FG」"
    );
    assert_eq!(
        last_of("ftx1", &["< LK1;"]).words.get(Japanese),
        "ロック：オン"
    );
}

#[test]
fn polls_and_unchanged_answers_are_routine_but_a_change_is_not() {
    let is_routine = |frames: &[&str]| last_of("ftx1", frames).is_routine;
    assert!(is_routine(&["> KS;"]));
    assert!(is_routine(&["> EX030704;"]) && !is_routine(&["> EX010107;"]));
    assert!(is_routine(&["> SM0;", "< SM0040;"]));
    assert!(is_routine(&["> KS;", "< KS025;", "> KS;", "< KS025;"]));
    assert!(is_routine(&["> KS;", "< ?;", "> KS;", "< ?;"]));
    assert!(!is_routine(&["> KS;", "< KS025;", "> KS;", "< KS026;"]));
    assert!(!is_routine(&["> KS;", "< KS025;", "> KS;", "< ?;"]));
    assert!(!is_routine(&["> KS025;"]));
    assert!(!is_routine(&["> MR00005;"]));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 18, failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_bytes_are_decoded_without_a_panic(
        frames in prop::collection::vec((any::<bool>(), 0..12_usize, prop::collection::vec(prop_oneof![any::<u8>(), b'0'..=b'9', 0..3_u8], 0..30)), 300),
        index in 0..MODELS.len(),
    ) {
        const STARTS: [&[u8]; 12] = [b"", b"MR", b"MW", b"MT00001", b"MZ00001", b"MR00001", b"MR001", b"MW1 01", b"IF", b"EX", &[0x1A, 0, 1, 0, 1], &[0x1A, 5]];
        let mut decoder = Decoder::new(MODELS[index]);
        for (is_sent, start, rest) in frames {
            let mut bytes = MODELS[index].framing.wrap(&[STARTS[start], &rest].concat());
            if !is_sent && bytes.starts_with(&[0xFE, 0xFE, 0x88]) {
                bytes.swap(2, 3);
            }
            decoder.explain(&String::from_utf8_lossy(&bytes));
            let direction = if is_sent { Direction::ToRadio } else { Direction::FromRadio };
            let bytes = if rest.len() % 7 == 6 { rest } else { bytes };
            let line = decoder.decode(Entry { number: 1, time: Duration::ZERO, direction, bytes });
            prop_assert!(!line.words.get(English).is_empty() && !line.words.get(Japanese).is_empty());
        }
    }
}
