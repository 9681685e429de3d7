//! The reference frames that concern memories. The meanings are typed from the fixtures' prose.

use std::collections::BTreeSet;

use futures::executor::block_on;
use rigtab_engine::channel::{Channel, Location};
use rigtab_engine::drivers::Record;
use rigtab_engine::drivers::yaesu::{Layout, MODES, TONE_MODES};
use rigtab_engine::link::traffic::Direction;
use rigtab_engine::memories::{Content, Memories, Wanted, plan};
use rigtab_engine::protocol::Incoming;
use rigtab_sim::Contents;

use crate::memories::channel;
use crate::support::evidence;
use crate::support::{Rig, model};

/// The one frame of a model whose meaning starts so.
pub fn vector(id: &str, meaning: &str) -> &'static str {
    let mut found = evidence::vectors(id);
    found.retain(|vector| vector.meaning.starts_with(meaning));
    assert_eq!(found.len(), 1, "{id}: {meaning}");
    found.remove(0).frame.leak()
}

pub fn body(id: &str, frame: &str) -> Vec<u8> {
    let framing = model(id).framing;
    match framing.classify(&framing.parse_shown(frame).unwrap()) {
        Incoming::Body(body) | Incoming::Echo(body) => body,
        other => panic!("{frame} is {other:?}"),
    }
}

pub fn decoded(id: &str, location: Location, frames: &[&str]) -> Channel {
    let mut memories = Memories::unread(model(id));
    memories.set(
        location,
        frames.iter().map(|frame| body(id, frame)).collect(),
    );
    let Content::Used(channel) = memories.content(location) else {
        panic!("{frames:?}")
    };
    channel
}

/// Every frame sent in reading a radio and writing these channels in turn.
fn sent(id: &str, steps: &[(Location, Option<&str>)]) -> BTreeSet<String> {
    let mut rig = Rig::new(id, Contents::Empty);
    let mut memories = rig.read();
    let framing = model(id).framing;
    let log = rig.radio.link.traffic();
    let mut entries = log.after(0);
    for &(location, cells) in steps {
        let plan = plan(&memories, &Wanted::from([(location, cells.map(channel))]));
        assert_eq!(
            rig.apply(&mut memories, &plan).verified,
            [location],
            "{cells:?}"
        );
    }
    entries.extend(log.after(0));
    let ours = entries
        .into_iter()
        .filter(|entry| entry.direction == Direction::ToRadio);
    ours.map(|entry| framing.show(&entry.bytes)).collect()
}

fn assert_sent(id: &str, sent: &BTreeSet<String>, meanings: &[&str]) {
    for meaning in meanings {
        assert!(sent.contains(vector(id, meaning)), "{id}: {meaning}");
    }
}

#[test]
fn ftx1_answers_decode() {
    let cases = [
        (
            "Channel 8,",
            8,
            "Frequency=145.675 Duplex=- Offset=0.6 Tone=Tone rToneFreq=100 cToneFreq=100",
        ),
        ("Channel 1, 439", 1, "Frequency=439.3625 Duplex=- Offset=5"),
        ("Channel 1, 7 MHz", 1, "Frequency=7 Mode=LSB"),
        ("Lower edge of PMS", 1000, "Frequency=7 Mode=LSB"),
    ];
    for (meaning, location, cells) in cases {
        let main = vector("ftx1", meaning);
        let (name, split) = (
            format!("MT{}DM0FG       ;", &main[2..7]),
            format!("MZ{}0{};", &main[2..7], &main[7..16]),
        );
        let expected = channel(&format!("{cells} Name=DM0FG Clarifier=0"));
        assert_eq!(
            decoded("ftx1", location, &[main, &name, &split, "CN10012;"]),
            expected
        );
    }
    let dcs = [
        "MR00019439000000+000000413000;",
        "MT00019            ;",
        vector("ftx1", "Channel 19 transmits"),
        vector("ftx1", "SUB DCS index"),
    ];
    let expected =
        channel("Frequency=439 Duplex=split Offset=431.4 Tone=DTCS DtcsCode=754 Clarifier=0");
    assert_eq!(decoded("ftx1", 19, &dcs), expected);
    assert_eq!(
        model("ftx1")
            .framing
            .classify(vector("ftx1", "Answer to MR on an empty").as_bytes()),
        Incoming::Refused
    );
}

#[test]
fn ftx1_requests_encode() {
    let sent = sent(
        "ftx1",
        &[
            (
                3,
                Some("Frequency=439.3625 Duplex=- Offset=5 Tone=Tone rToneFreq=88.5 Name=DM0FG"),
            ),
            (
                5,
                Some("Frequency=145.5 Tone=Tone rToneFreq=88.5 Clarifier=-120"),
            ),
            (
                5,
                Some("Frequency=145.5 Tone=Tone rToneFreq=100 Clarifier=-120"),
            ),
            (19, Some("Frequency=439 Duplex=split Offset=431.4")),
            (20, Some("Frequency=146.94 Duplex=split Offset=145")),
            (20, Some("Frequency=146.94")),
        ],
    );
    assert_sent(
        "ftx1",
        &sent,
        &[
            "Read channel 5",
            "Write channel 3",
            "Name channel 3",
            "Channel 19 transmits",
            "Channel 20 has no split",
            "Recall channel 5",
            "Read the channel of SUB",
            "Put MAIN in VFO",
            "MAIN tone encode only",
            "MAIN tone 100.0",
            "Store the MAIN VFO",
            "MAIN clarifier -120",
        ],
    );
    let (radio, too_long) = (
        model("ftx1"),
        body("ftx1", vector("ftx1", "Refused: 31 bytes")),
    );
    assert!(
        radio
            .driver
            .memory_request(radio.limits, &too_long)
            .is_none()
    );
}

#[test]
fn ftdx_frames_decode_and_encode() {
    let repeater = "Frequency=29.62 Duplex=- Offset=0.1 Tone=Tone rToneFreq=88.5 Clarifier=0";
    assert_eq!(
        decoded("ftdx5000", 12, &[vector("ftdx5000", "Channel 12,")]),
        channel(repeater)
    );
    let edge = "Frequency=7 Mode=CW Clarifier=-120 Rx_Clarifier=on rToneFreq=67";
    let frames = sent("ftdx5000", &[(12, Some(repeater)), (100, Some(edge))]);
    assert_sent(
        "ftdx5000",
        &frames,
        &["Read channel 12", "Write that channel", "Write P1L"],
    );
    let frames = sent(
        "ftdx9000",
        &[(3, Some("Frequency=51.02 Mode=NFM Tone=TSQL cToneFreq=85.4"))],
    );
    assert_sent("ftdx9000", &frames, &["Write channel 3"]);

    let status = body("ftdx5000", vector("ftdx5000", "VFO, channel 1 selected"));
    let layout = Layout {
        channel: 3,
        edges_by_label: false,
        frequency: 8,
        write_source: b'0',
        modes: &MODES,
        tone_modes: &TONE_MODES,
        answers_name_selected: false,
    };
    let fields = layout.parse(&status).unwrap();
    assert_eq!(
        (fields.channel, fields.frequency, fields.source, fields.tone),
        (&b"001"[..], 14_250_000, b'0', 8)
    );
}

#[test]
fn recalling_sends_the_stated_frames() {
    for (id, location, meaning) in [
        ("ftdx9000", 117, "Recall P9U"),
        ("ic7100", 501, "call channel 144-C1"),
        ("ts450", 9, "select channel 09"),
        ("ic7100", 297, "bank D"),
    ] {
        let mut rig = Rig::new(id, Contents::Full(1));
        block_on(rig.radio.recall(location)).unwrap();
        let sent: Vec<_> = rig
            .radio
            .link
            .traffic()
            .after(0)
            .iter()
            .map(|entry| model(id).framing.show(&entry.bytes))
            .collect();
        let mut vectors = evidence::vectors(id).into_iter();
        assert!(
            vectors.any(|vector| vector.meaning == meaning && sent.contains(&vector.frame)),
            "{meaning}: {sent:?}"
        );
    }
}

#[test]
fn icom_records_decode_and_encode() {
    const REST: &str = "Digital_Squelch=off Select=off Filter=1";
    let cases = [
        ("write A01", 0, "Frequency=145.5 Offset=0.6 Name=HOME_BASE"),
        (
            "B10:",
            108,
            "Frequency=439.34 Filter=2 Select=on Duplex=- Offset=5 Tone=DTCS DtcsCode=754 DtcsPolarity=NR rToneFreq=77 cToneFreq=123 Name=Repeater",
        ),
        (
            "C42:",
            239,
            "Frequency=14.195 Duplex=split Offset=14.2 Mode=DATA-USB Name=DX Also_Stored=rx_Offset:0.600000|tx_Offset:0.600000",
        ),
        (
            "E99: 434",
            494,
            "Frequency=434.4 Mode=DV Duplex=+ Offset=5 Digital_Squelch=code DVCODE=42 RPT1CALL=JP1YAA_A RPT2CALL=JP1YAA_G Name=東京タワー北方向",
        ),
    ];
    let radio = model("ic7100");
    for (meaning, location, cells) in cases {
        let (frame, expected) = (
            vector("ic7100", meaning),
            channel(&format!("{REST} {cells}")),
        );
        assert_eq!(decoded("ic7100", location, &[frame]), expected);
        let slot = radio.limits.slot(location).unwrap();
        assert_eq!(
            radio.driver.encode(&slot, &expected, &Record::new()),
            [body("ic7100", frame)],
            "{meaning}"
        );
    }
    let frames = sent(
        "ic7100",
        &[
            (0, Some(cases[0].2)),
            (108, Some("Frequency=145.5")),
            (108, None),
        ],
    );
    assert_sent(
        "ic7100",
        &frames,
        &["read A01", "read scan edge 2A", "write A01", "clear B10"],
    );
}

#[test]
fn vacant_answers_read_as_empty() {
    for (id, location, meaning) in [
        ("ic7100", 494, "E99 is vacant"),
        ("ts450", 42, "42 is vacant"),
        ("ts450-zeroing", 42, "vacant, if"),
    ] {
        let mut rig = Rig::new(id, Contents::Empty);
        assert_eq!(rig.read().content(location), Content::Empty);
        let (framing, frame) = (model(id).framing, vector(model(id).id, meaning));
        assert!(
            rig.radio
                .link
                .traffic()
                .after(0)
                .iter()
                .any(|entry| framing.show(&entry.bytes) == frame),
            "{meaning}"
        );
    }
}

#[test]
fn kenwood_frames_decode_and_encode() {
    let real = vector("ts450", "channel 17");
    let expected = channel("Frequency=5.89 Mode=AM Skip=S");
    assert_eq!(
        decoded("ts450", 17, &[real, &real.replacen("MR0", "MR1", 1)]),
        expected
    );
    // Hamlib makes a channel simplex with a zero transmit half, so the radio may hold one.
    let zeroed = vector("ts450", "make 00 simplex").replacen("MW1 00", "MR1 17", 1);
    assert_eq!(decoded("ts450", 17, &[real, &zeroed]), expected);

    let frames = sent(
        "ts690",
        &[
            (3, Some("Frequency=29.61 Duplex=- Offset=0.1 Tone=Tone")),
            (3, None),
            (90, Some("Frequency=7 Mode=LSB Upper_Edge=7.2")),
            (17, Some("Frequency=5.89 Mode=AM")),
        ],
    );
    assert_sent(
        "ts690",
        &frames,
        &[
            "read the receive half of 17",
            "read the transmit half of 17",
            "write 03, receive",
            "write 03, transmit",
            "write 90: lower",
            "write 90: upper",
            "clear 03",
        ],
    );
}
