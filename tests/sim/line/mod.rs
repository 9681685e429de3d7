//! The simulated line: its pacing, each fault, and `rigtab sim`.

mod habits;
#[cfg(unix)]
mod pty;

use std::time::Duration;

use futures::executor::block_on;
use rigtab_engine::link::{Disconnected, Port};
use rigtab_sim::Contents;
use rigtab_sim::faults::{Damage, Faults, Outage, Rate};
use rigtab_sim::line::WrongBaud;
use rigtab_sim::port::SimPort;

const SECOND: Duration = Duration::from_secs(1);
const ASK_ID: &[u8] = b"\xFE\xFE\x88\xE0\x19\x00\xFD";
const ID: &[u8] = b"\xFE\xFE\xE0\x88\x19\x00\x88\xFD";

fn faulty(id: &str, faults: Faults) -> SimPort {
    let port = SimPort::new(id, Contents::Empty);
    port.set_faults(faults);
    port
}

fn to_radio(damage: Damage) -> Faults {
    Faults {
        to_radio: damage,
        ..Faults::default()
    }
}

fn from_radio(damage: Damage) -> Faults {
    Faults {
        from_radio: damage,
        ..Faults::default()
    }
}

/// Each read until a second of silence, with the time since the request.
fn timed_reads(port: &mut SimPort, request: &[u8]) -> Vec<(Duration, Vec<u8>)> {
    let start = port.now();
    block_on(port.write(request)).unwrap();
    let reads = std::iter::from_fn(|| {
        let bytes = block_on(port.read(port.now() + SECOND)).ok()?;
        (!bytes.is_empty()).then(|| (port.now() - start, bytes))
    });
    reads.collect()
}

fn ask(port: &mut SimPort, request: &[u8]) -> Vec<u8> {
    timed_reads(port, request)
        .into_iter()
        .flat_map(|read| read.1)
        .collect()
}

#[test]
fn an_exchange_takes_its_bytes_and_a_turnaround() {
    let mut port = SimPort::new("ts450", Contents::Empty);
    let reads = timed_reads(&mut port, b"IF;");
    // 41 bytes of 11 bits at 4800 baud, and 2 ms.
    assert_eq!(reads.last().unwrap().0.as_micros(), 93_958 + 2000);
    let counters = port.counters();
    assert_eq!(
        (
            counters.bytes_to_radio,
            counters.bytes_from_radio,
            counters.answers
        ),
        (3, 38, 1)
    );
}

#[test]
fn an_unpaced_line_takes_no_time() {
    let mut port = SimPort::new("ts450", Contents::Empty);
    port.rewire(|wiring| *wiring = wiring.unpaced());
    assert_eq!(
        timed_reads(&mut port, b"ID;"),
        [(Duration::ZERO, b"ID010;".into())]
    );
}

#[test]
fn a_read_ends_at_its_deadline_with_what_has_come() {
    let mut port = SimPort::new("ts450", Contents::Empty);
    block_on(port.write(b"ID;")).unwrap();
    assert_eq!(
        block_on(port.read(Duration::from_millis(14))),
        Ok(b"ID".into())
    );
    assert_eq!(port.now(), Duration::from_millis(14));
}

#[test]
fn civ_echoes_unless_the_cable_does_not() {
    let mut port = SimPort::new("ic7100", Contents::Empty);
    assert_eq!(ask(&mut port, ASK_ID), [ASK_ID, ID].concat());
    port.rewire(|wiring| wiring.echo = false);
    assert_eq!(ask(&mut port, ASK_ID), ID);
}

#[test]
fn a_wrong_baud_rate_gives_silence_or_garbage_and_changes_nothing() {
    let mut port = SimPort::new("ts450", Contents::Empty);
    port.rewire(|wiring| wiring.wrong_baud = Some(WrongBaud::Silence));
    assert_eq!(ask(&mut port, b"TX;ID;"), b"");
    port.rewire(|wiring| wiring.wrong_baud = Some(WrongBaud::Garbage));
    let garbage = ask(&mut port, b"TX;ID;");
    assert!(!garbage.is_empty() && !garbage.is_ascii());
    assert_eq!(port.radio().times_keyed(), 0);
}

#[test]
fn the_operators_change_is_pushed() {
    let mut port = SimPort::new("ic7100", Contents::Empty);
    port.operate(b"\x06\x03\x02");
    assert_eq!(ask(&mut port, b""), b"\xFE\xFE\x00\x88\x01\x03\x02\xFD");
}

#[test]
fn bytes_are_lost_doubled_and_corrupted_in_either_direction() {
    let none = Damage::default();
    let third = Rate::After(2);
    let answer = |faults, request| ask(&mut faulty("ts450", faults), request);
    assert_eq!(
        answer(
            from_radio(Damage {
                lost: third,
                ..none
            }),
            b"ID;"
        ),
        b"ID10;"
    );
    assert_eq!(
        answer(
            from_radio(Damage {
                doubled: third,
                ..none
            }),
            b"ID;"
        ),
        b"ID0010;"
    );
    let corrupted = answer(
        from_radio(Damage {
            corrupted: third,
            ..none
        }),
        b"ID;",
    );
    assert_eq!((corrupted[2] ^ b'0').count_ones(), 1);
    assert_eq!(
        answer(
            to_radio(Damage {
                lost: third,
                ..none
            }),
            b"ID;"
        ),
        b""
    );
    assert_eq!(
        answer(
            to_radio(Damage {
                doubled: third,
                ..none
            }),
            b"ID;"
        ),
        b"ID010;?;"
    );
    assert_eq!(
        answer(
            to_radio(Damage {
                corrupted: third,
                ..none
            }),
            b"ID;"
        ),
        b""
    );
}

#[test]
fn a_rate_is_kept_and_a_seed_repeats_its_faults() {
    let run = |seed| {
        let faults = from_radio(Damage {
            lost: Rate::OneIn(100),
            ..Damage::default()
        });
        ask(
            &mut faulty("ts450", Faults { seed, ..faults }),
            &b"ID;".repeat(1000),
        )
    };
    assert!((40..80).contains(&(6000 - run(1).len())));
    assert_eq!(run(1), run(1));
    assert_ne!(run(1), run(2));
}

#[test]
fn split_frames_arrive_whole_in_the_end() {
    let mut port = faulty(
        "ts450",
        Faults {
            split: Rate::OneIn(1),
            ..Faults::default()
        },
    );
    assert!(timed_reads(&mut port, b"ID;").len() > 1);
    assert_eq!(ask(&mut port, b"FA;"), b"FA00014195000;");
}

#[test]
fn a_late_answer_comes_ahead_of_the_next() {
    let late = Faults {
        late: Rate::After(0),
        late_by: SECOND * 3 / 2,
        ..Faults::default()
    };
    let mut port = faulty("ts450", late);
    assert_eq!(ask(&mut port, b"ID;"), b"");
    assert_eq!(ask(&mut port, b"LK;"), b"ID010;LK0;");
}

#[test]
fn a_busy_radio_does_not_obey() {
    let busy = Faults {
        busy: Rate::After(0),
        ..Faults::default()
    };
    assert_eq!(&ask(&mut faulty("ts450", busy), b"LK1;LK;")[1..], b";LK0;");
    assert!(ask(&mut faulty("ic7100", busy), ASK_ID).ends_with(b"\xE0\x88\xFA\xFD"));
}

#[test]
fn a_push_message_comes_between_request_and_answer() {
    let push = Faults {
        push: Rate::OneIn(1),
        ..Faults::default()
    };
    let answer = ask(&mut faulty("ts450", push), b"ID;");
    assert_eq!(answer, b"IF00014195000     +000000 00020000   ;ID010;");
    let report = b"\xFE\xFE\x00\x88\x00\x00\x50\x19\x14\x00\xFD";
    assert_eq!(
        ask(&mut faulty("ic7100", push), ASK_ID),
        [ASK_ID, report, ID].concat()
    );
}

#[test]
fn a_collision_jams_the_request_or_the_answer() {
    let damage = Damage {
        collided: Rate::After(0),
        ..Damage::default()
    };
    let mut port = faulty("ic7100", to_radio(damage));
    assert_eq!(ask(&mut port, ASK_ID), [&ASK_ID[..6], b"\xFC"].concat());
    port.set_faults(from_radio(damage));
    assert_eq!(ask(&mut port, ASK_ID), [ASK_ID, &ID[..7], b"\xFC"].concat());
}

#[test]
fn another_station_is_answered_first() {
    let mut port = faulty(
        "ic7100",
        Faults {
            other_station: Rate::OneIn(1),
            ..Faults::default()
        },
    );
    let traffic = ask(&mut port, ASK_ID);
    assert!(traffic.ends_with(&[b"\xFE\xFE\xE1\x88\xFB\xFD", ID].concat()));
}

#[test]
fn a_radio_that_is_off_still_echoes_and_has_stopped_transmitting() {
    let mut port = SimPort::new("ic7100", Contents::Empty);
    port.operate(b"\x1C\x00\x01");
    port.line().start_outage(Outage::RadioOff);
    assert_eq!(ask(&mut port, ASK_ID), ASK_ID);
    assert!(!port.radio().is_transmitting());
    port.mend();
    assert_eq!(ask(&mut port, ASK_ID), [ASK_ID, ID].concat());
}

#[test]
fn the_cable_can_be_pulled_at_any_byte() {
    for bytes in 1..=6 {
        let pulled = Damage {
            outage_after: Some((bytes, Outage::Unplugged)),
            ..Damage::default()
        };
        let mut port = faulty("ts450", from_radio(pulled));
        assert_eq!(ask(&mut port, b"ID;"), b"ID010;"[..bytes as usize]);
        assert_eq!(block_on(port.write(b"ID;")), Err(Disconnected));
        assert_eq!(block_on(port.read(Duration::MAX)), Err(Disconnected));

        let mut port = faulty("ts450", to_radio(pulled));
        assert_eq!(ask(&mut port, b"LK1;LK;"), b"");
        assert_eq!(port.radio().settings()["LK"] == "1", bytes >= 4);
    }
}

#[test]
fn half_a_request_is_still_there_when_the_line_is_mended() {
    let cut = Damage {
        outage_after: Some((2, Outage::Silent)),
        ..Damage::default()
    };
    let mut port = faulty("ts450", to_radio(cut));
    assert_eq!(
        [ask(&mut port, b"LK1;"), ask(&mut port, b"ID;")].concat(),
        b""
    );
    port.mend();
    assert_eq!(ask(&mut port, b"ID;ID;"), b"?;ID010;");
}

#[test]
fn no_damaged_request_panics_a_radio() {
    let rate = Rate::OneIn(8);
    let damage = Damage {
        lost: rate,
        doubled: rate,
        corrupted: rate,
        ..Damage::default()
    };
    let mut rng = fastrand::Rng::with_seed(1);
    let mut icom = SimPort::new("ic7100", Contents::Demo);
    for _ in 0..20_000 {
        let data: Vec<u8> = (0..rng.u8(..6))
            .map(|_| rng.u8(..) >> rng.u8(..8))
            .collect();
        let command = [rng.u8(..0x27)].map(|command| if command == 0x18 { 0x1A } else { command });
        block_on(icom.write(&[&ASK_ID[..4], &command, &data, b"\xFD"].concat())).unwrap();
        icom.wait(Duration::from_millis(50));
    }
    assert!(icom.counters().answers > 15_000);
    let mut kenwood = faulty("ts690", to_radio(damage));
    ask(
        &mut kenwood,
        &b"MW1 9900050100000900   ;MR0 99;MC 99;FR2;FL007009;UP;IF;".repeat(300),
    );
    assert!(kenwood.radio().complaints().len() > 100);
}
