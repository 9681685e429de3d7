use rigtab_sim::Contents;

use crate::yaesu::{Bench, yaesus};

#[test]
fn a_frame_may_come_in_pieces_and_in_lower_case() {
    let mut bench = Bench::empty("ftdx5000");
    bench.check("f", "");
    bench.wait(50);
    bench.check("a;I", "FA14250000;").check("D;", "ID0362;");
}

#[test]
fn a_lone_terminator_is_refused_without_complaint() {
    for id in yaesus() {
        Bench::empty(id).check(";~;", "?;?;");
    }
}

#[test]
fn half_a_frame_is_dropped_at_the_time_out_that_the_menu_sets() {
    let mut bench = Bench::empty("ftdx5000");
    bench.check("FA07", "");
    bench.wait(1000);
    bench.check("000000;EX0330;FA21", "");
    bench.wait(1000);
    assert_eq!(bench.radio.complaints().len(), 1);
    bench.check("FA;", "FA07000000;");
}

#[test]
fn a_read_sent_again_after_losing_its_terminator_renames_the_channel() {
    let mut bench = Bench::new("ftx1", Contents::Demo);
    bench.check("MT00035", "").complains("MT00035;", "");
    bench.check("MT00035;", "MT00035MT00035     ;");
}

#[test]
fn the_mistakes_that_the_manual_lists_are_refused() {
    let mut bench = Bench::empty("ftdx5000");
    for frame in [
        "IS01000;",
        "IS0+100;",
        "IS0+ 1000;",
        "IS0+10000;",
        "ZZ;",
        "F;",
        "FA\n;",
        "é;",
    ] {
        bench.complains(frame, "?;");
    }
    bench.check("IS0;", "IS0+0000;");
}

#[test]
fn an_endless_frame_is_refused_when_it_ends() {
    let mut bench = Bench::empty("ftx1");
    bench
        .check(&"KM1A".repeat(10_000), "")
        .complains(";", "?;")
        .check("ID;", "ID0840;");
    assert!(bench.radio.complaints()[0].len() < 200);
}

#[test]
fn every_short_or_damaged_frame_gets_at_most_one_answer() {
    let mut rng = fastrand::Rng::with_seed(1);
    for id in yaesus() {
        let mut bench = Bench::new(id, Contents::Demo);
        let letters = || 'A'..='Z';
        for name in letters().flat_map(|first| letters().map(move |last| [first, last])) {
            for length in (0..12).flat_map(|length| [length; 3]) {
                let tail = (0..length).map(|_| {
                    rng.choice("0000111239+-A }".chars().collect::<Vec<_>>())
                        .unwrap()
                });
                let frame: String = name.into_iter().chain(tail).chain([';']).collect();
                let answer = bench.ask(&frame);
                assert!(answer.matches(';').count() <= 1, "{id} {frame} {answer}");
            }
            bench.operate("PS1;").wait(150);
        }
    }
}

#[test]
fn changes_are_pushed_only_while_asked_for() {
    let mut bench = Bench::empty("ftdx5000");
    assert_eq!(bench.operate("AG0100;").wait(0), "");
    bench.check("AI1;", "");
    assert_eq!(bench.wait(0), "");
    assert_eq!(bench.operate("AG0101;").wait(0), "AG0101;");
    assert_eq!(
        bench.operate("MD03;").wait(0),
        "GT04;SH016;IF00114250000+000000300080;MD03;"
    );
    assert_eq!(bench.operate("EX031007;").wait(0), "EX031007;");
    assert_eq!(bench.operate("DA01010101;").wait(0), "");
    bench.check("AI0;", "");
    assert_eq!(bench.operate("AG0102;").wait(1000), "");
}

#[test]
fn the_signal_meter_is_pushed_as_it_moves() {
    for (id, meter) in [("ftx1", "RM0"), ("ftdx9000", "SM0")] {
        let mut bench = Bench::empty(id);
        bench.check("AI1;", "");
        assert!(bench.wait(1000).contains(meter), "{id}");
    }
}

#[test]
fn an_ftdx_wakes_on_two_requests_a_second_apart_with_push_off() {
    let mut bench = Bench::empty("ftdx9000");
    bench.check("AI1;TX1;PS0;ID;PS1;PS1;PS;", "");
    assert!(!bench.radio.is_transmitting());
    bench.wait(5000);
    bench.check("PS1;PS;", "");
    bench.wait(1200);
    bench.check("PS1;PS;AI;", "PS1;AI0;");
}

#[test]
fn an_ftx1_wakes_only_by_its_switch() {
    let mut bench = Bench::empty("ftx1");
    bench.check("PS0;PS1;", "");
    bench.wait(1200);
    bench
        .check("PS1;PS;", "")
        .operate("PS1;")
        .check("PS;", "PS1;");
}

#[test]
fn a_cut_supply_unkeys_and_loses_push_and_half_a_frame() {
    let mut bench = Bench::empty("ftx1");
    bench.check("AI1;TX1;AG0007;MT000", "").radio.lose_power();
    bench.check("AI;TX;AG0;", "AI0;TX0;AG0007;");
}
