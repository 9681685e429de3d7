//! The simulated TS-450S and TS-690S against frames typed from the manual.

use std::time::Duration;

use rigtab_sim::{Contents, SimulatedRadio};

use crate::evidence;

struct Bench {
    radio: Box<dyn SimulatedRadio>,
    now: Duration,
}

impl Bench {
    fn with(id: &str, contents: Contents) -> Self {
        Self {
            radio: rigtab_sim::radio(id, contents).unwrap(),
            now: Duration::ZERO,
        }
    }

    fn new() -> Self {
        Self::with("ts450", Contents::Empty)
    }

    fn ask(&mut self, frames: &str) -> String {
        String::from_utf8(self.radio.receive(self.now, frames.as_bytes())).unwrap()
    }

    fn wait(&mut self, millis: u64) -> String {
        self.now += Duration::from_millis(millis);
        String::from_utf8(self.radio.tick(self.now)).unwrap()
    }

    fn complaints(&self) -> usize {
        self.radio.complaints().len()
    }
}

const REPEATER: &str = "MW0 0300029610000401   ;MW1 0300029510000401   ;";

#[test]
fn every_vector_is_taken_or_given() {
    for id in evidence::ids_by("Kenwood") {
        for vector in evidence::vectors(id) {
            let (frame, meaning) = (&*vector.frame, &vector.meaning);
            let mut bench = Bench::with(id, Contents::Empty);
            if vector.to_radio {
                let is_wrong = meaning.starts_with("WRONG");
                assert_eq!(bench.ask(frame) == "?;", is_wrong, "{frame}");
                assert_eq!(bench.complaints(), usize::from(is_wrong), "{frame}");
                continue;
            }
            let answer = match frame {
                "MR0 1700005890000510   ;" => bench.ask("MW0 1700005890000510   ;MR0 17;"),
                "MR0 4200000000000000   ;" => bench.ask("MR0 42;"),
                "MR0 0000000000000000   ;" => {
                    Bench::with("ts450-zeroing", Contents::Empty).ask("MR1 42;")
                }
                _ if frame.starts_with("ID") => bench.ask("ID;"),
                "FA00014000000;" => bench.ask("FA00014000000;FA;"),
                "?;" => bench.ask("MD;"),
                "O;" => bench.ask(&"F".repeat(65)),
                "E;" => String::from_utf8(bench.radio.busy_answers().remove(1)).unwrap(),
                "IF00029610000     -012010 03142011   ;" => {
                    bench.ask("MW0 0300029510000401   ;MW1 0300029610000401   ;");
                    bench.ask(&("RD;".repeat(12) + "RT1;MC 03;FR2;TX;IF;"))
                }
                // The manual's sample has digits where its table asks for blanks.
                "IF0001400000010000+00000  01040000080;" => {
                    let answer = bench.ask("FA00014000000;MD4;MC 01;IF;");
                    assert_eq!(answer, "IF00014000000     +000000 01040000   ;");
                    continue;
                }
                "SM0015;" | "RM10003;" => {
                    bench.ask("TX;");
                    let passes_through = (0..200).any(|_| {
                        bench.wait(50);
                        bench.ask(&[&frame[..2], ";"].concat()) == frame
                    });
                    assert!(passes_through, "{frame}");
                    continue;
                }
                _ => panic!("no way to provoke {frame}"),
            };
            assert_eq!(answer, frame);
        }
    }
}

#[test]
fn either_half_of_a_vacant_channel_fills_both() {
    let mut bench = Bench::new();
    bench.ask("MW1 0500007100000100   ;");
    assert_eq!(
        bench.ask("MR0 05;MR1 05;"),
        "MR0 0500007100000100   ;MR1 0500007100000100   ;"
    );
    assert_eq!(bench.radio.memory_writes(), 1);
}

#[test]
fn the_receive_half_alone_leaves_the_old_transmit_frequency() {
    let mut bench = Bench::new();
    bench.ask(REPEATER);
    assert_eq!(
        bench.ask("MW0 0300007100000100   ;MR1 03;"),
        "MR1 0300029510000401   ;"
    );
}

#[test]
fn a_zero_frequency_clears_the_channel_or_makes_it_simplex() {
    let mut bench = Bench::new();
    bench.ask(REPEATER);
    assert_eq!(
        bench.ask("MW1 0300000000000000   ;MR1 03;"),
        "MR1 0300029610000401   ;"
    );
    bench.ask("MW0 0300000000000000   ;");
    assert!(bench.radio.memories().is_empty());
}

#[test]
fn rewriting_a_channel_loses_its_filters() {
    let mut bench = Bench::new();
    assert_eq!(
        bench.ask("MW0 0000007030000300   ;FR2;FL009009;FL;"),
        "FL009009;"
    );
    assert_eq!(bench.ask("MW0 0000007030000300   ;FL;"), "FL007007;");
}

#[test]
fn a_range_is_not_a_split() {
    let mut bench = Bench::new();
    let answer = bench.ask("MW0 9000007000000100   ;MW1 9000007200000100   ;MC 90;FR2;TX;IF;");
    assert_eq!(answer, "IF00007000000     +000000 90112000   ;");
    assert_eq!(bench.ask("MW1 9000006000000100   ;"), "?;");
    assert_eq!(bench.complaints(), 1);
}

#[test]
fn wrong_frames_are_refused_and_logged_and_change_nothing() {
    let mut bench = Bench::with("ts450", Contents::Full(1));
    let state = |bench: &Bench| {
        (
            bench.radio.memories(),
            bench.radio.tuning(),
            bench.radio.settings(),
        )
    };
    let before = state(&bench);
    let wrong = "MD; FR; FT; MC; RT; XT; SC; AI; TO; MD8; MC19; MC1009; FA7000000; FA+0007000000; \
        FA00050200000; FA00000100000; FL000007; PT09; RM2; TX1; MR217; MW1_0300029510000001___; \
        MW0_0300029510000421___; MW0_030002951000040___; F;";
    for (count, frame) in (1..).zip(wrong.split(' ')) {
        assert_eq!(bench.ask(frame), "?;", "{frame}");
        assert_eq!(bench.complaints(), count, "{frame}");
    }
    assert_eq!(state(&bench), before);
}

#[test]
fn an_unknown_command_gets_silence() {
    let mut bench = Bench::new();
    assert_eq!(bench.ask("PS;"), "");
    assert_eq!(bench.radio.complaints(), ["PS;: no such command"]);
}

#[test]
fn what_is_only_impossible_now_is_no_complaint() {
    let mut bench = Bench::new();
    assert_eq!(bench.ask(";~;FL003003;FR2;TX;"), "?;?;?;?;");
    assert_eq!((bench.complaints(), bench.radio.times_keyed()), (0, 0));
}

#[test]
fn case_control_bytes_and_unused_columns_do_not_matter() {
    let mut bench = Bench::new();
    assert_eq!(
        bench.ask("mw0x0700014074000200abc;\r\nm\0r09") + &bench.ask("07;"),
        "MR0 0700014074000200   ;"
    );
}

#[test]
fn choosing_the_receive_vfo_ends_split() {
    let mut bench = Bench::new();
    assert_eq!(&bench.ask("FR0;FT1;IF;")[32..33], "1");
    assert_eq!(&bench.ask("FT1;FR0;IF;")[32..33], "0");
}

#[test]
fn a_recalled_frequency_shows_only_in_if() {
    let mut bench = Bench::new();
    bench.ask(REPEATER);
    assert!(
        bench
            .ask("MC 03;FR2;FA;IF;")
            .starts_with("FA00014195000;IF00029610000")
    );
}

#[test]
fn only_the_dial_goes_below_the_specified_coverage() {
    let mut bench = Bench::new();
    bench.radio.operate(bench.now, b"FA00000136000;");
    assert_eq!(bench.ask("FA;FA00000136000;"), "FA00000136000;?;");
}

#[test]
fn steps_move_the_dial_the_rit_and_the_channel() {
    let mut bench = Bench::with("ts450", Contents::Demo);
    assert_eq!(bench.ask("UP;UP;FS1;DN;FA;"), "FA00014195019;");
    assert_eq!(&bench.ask(&("RU;".repeat(300) + "IF;"))[18..23], "+2200");
    assert_eq!(&bench.ask("RC;FR2;DN;IF;")[18..28], "+000000 91");
    assert_eq!(bench.ask("VR;LK1;MX1;PT08;XT1;LK;MX;PT;"), "LK1;MX1;PT08;");
}

#[test]
fn auto_information_tells_of_a_change_once_within_its_period() {
    let mut bench = Bench::new();
    bench.ask("AI1;");
    bench.radio.operate(bench.now, b"FA00007074000;");
    assert_eq!(bench.wait(1400), "");
    assert!(bench.wait(100).starts_with("IF00007074000"));
    assert_eq!(bench.wait(3000), "");
    bench.ask("AI0;SC1;");
    assert_eq!(bench.wait(3000), "");
    assert_eq!(bench.ask("FA;"), "FA00007074100;");
}

#[test]
fn it_transmits_until_told_to_stop() {
    let mut bench = Bench::new();
    bench.ask("TX;TX;");
    bench.wait(3_600_000);
    assert!(bench.radio.is_transmitting());
    bench.ask("RX;");
    assert_eq!(
        (bench.radio.is_transmitting(), bench.radio.times_keyed()),
        (false, 1)
    );
}

#[test]
fn what_a_radio_starts_with_can_be_copied_over_the_wire() {
    for (id, contents, used) in [
        ("ts450", Contents::Demo, 25),
        ("ts690", Contents::Demo, 28),
        ("ts450", Contents::Full(1), 100),
        ("ts690", Contents::Full(2), 100),
    ] {
        let (mut from, mut to) = (Bench::with(id, contents), Bench::with(id, Contents::Empty));
        for channel in 0..100 {
            let halves = from.ask(&format!("MR0 {channel:02};MR1 {channel:02};"));
            assert_eq!(to.ask(&halves.replace("MR", "MW")), "");
        }
        assert_eq!(from.radio.memories().len(), used);
        assert_eq!(to.radio.memories(), from.radio.memories());
    }
}

#[test]
fn scrambling_changes_settings_but_not_the_line() {
    let mut bench = Bench::new();
    let before = bench.radio.settings();
    bench.radio.scramble_settings(1);
    assert_ne!(bench.radio.settings(), before);
    assert_eq!(bench.radio.settings()["AI"], "0");
}
