use rigtab_sim::Contents;

use crate::yaesu::{Bench, yaesus};

#[test]
fn the_keyer_the_voice_memory_and_the_tuner_stop_by_themselves() {
    let starts = [
        ("ftx1", "KY01; PB03; AC103; AC123;"),
        ("ftdx5000", "KYA; PB05; AC002;"),
    ];
    for (id, frames) in starts {
        let mut bench = Bench::empty(id);
        for (count, frame) in frames.split(' ').enumerate() {
            bench.check(frame, "").check("TX0;TX;", "TX2;");
            assert_eq!(bench.radio.times_keyed(), count + 1);
            bench.wait(5000);
            assert!(!bench.radio.is_transmitting(), "{id} {frame}");
        }
    }
}

#[test]
fn each_way_of_keying_is_released_by_its_own_command_alone() {
    let ways = [
        ("TX1;", "TX0;"),
        ("MX1;", "MX0;"),
        ("KY12;", "KY00;"),
        ("PB02;", "PB00;"),
        ("AC103;", "AC100;"),
    ];
    for (start, stop) in ways {
        let mut bench = Bench::empty("ftx1");
        let others: String = ways
            .iter()
            .map(|way| way.1)
            .filter(|&other| other != stop)
            .collect();
        bench.check(start, "").check(&others, "");
        assert!(bench.radio.is_transmitting(), "{start}");
        bench.check(stop, "").check("TX;", "TX0;");
    }
}

#[test]
fn cat_cannot_release_the_microphone() {
    for id in yaesus() {
        let mut bench = Bench::empty(id);
        bench
            .operate("TX1;")
            .check("TX0;TX;", "TX2;")
            .operate("TX0;")
            .check("TX;", "TX0;");
    }
}

#[test]
fn tuning_leaves_the_tuner_in() {
    let mut bench = Bench::empty("ftdx9000");
    bench.check("AC002;AC;", "AC002;").wait(5000);
    bench.check("AC;", "AC001;");
    Bench::empty("ftx1").check("AC001;AC;AC101;AC;", "?;AC100;AC101;");
}

#[test]
fn switching_the_tuner_on_does_not_end_its_cycle() {
    Bench::empty("ftx1").check("AC103;AC101;TX;AC000;TX;AC;", "TX2;TX0;AC100;");
    Bench::empty("ftdx5000").check("AC002;AC001;TX;AC000;TX;AC;", "TX2;TX0;AC000;");
}

#[test]
fn some_sets_are_refused_on_the_air() {
    let mut ftx1 = Bench::new("ftx1", Contents::Demo);
    ftx1.check(
        "TX1;MD03;ST1;MC000002;FA014200000;FA;",
        "?;?;?;FA014200000;",
    );
    Bench::empty("ftdx5000").check("TX1;FA14200000;FA;", "?;FA14250000;");
}

#[test]
fn the_time_out_unkeys_and_inhibit_refuses() {
    let mut bench = Bench::empty("ftdx9000");
    bench.check("EX0411;TX1;", "").wait(299_000);
    bench.check("TX;", "TX1;").wait(1000);
    bench.check("TX;", "TX0;");
    Bench::empty("ftx1").check("EX0305121;TX1;TX;RI0;", "?;TX0;RI00020001;");
}

#[test]
fn the_transmit_meters_follow_the_power() {
    let mut bench = Bench::empty("ftx1");
    bench
        .check("MD04;RM5;RM6;", "RM5000000;RM6000000;")
        .check("PC2054;TX1;RM5;", "RM5150000;");
    bench.check("SM0;RM0;MS20;RM0;", "SM0000;RM0150000;RM0060000;");
    Bench::empty("ftx1-field").check("MD04;PC10.5;TX1;RM5;", "RM5055000;");
    Bench::empty("ftdx5000").check("MD03;PC255;FT3;MD13;TX1;RM5;RI5;RI6;", "RM5225;RI50;RI61;");
}

#[test]
fn a_signal_moves_the_meter_and_opens_the_squelch() {
    let mut bench = Bench::empty("ftdx5000");
    bench
        .check("SQ0100;SQ1255;FA14120000;BY;", "BY00;")
        .check("FA14074000;BY;", "BY10;");
    let first = bench.ask("SM0;");
    bench.wait(1000);
    assert_ne!(bench.ask("SM0;"), first);
}
