use crate::yaesu::Bench;

/// One frame for each command in a manual's index, and for most sub-functions.
const FTX1_READS: &str = "AC AG1 AI AO BC0 BI BP10 BP01 CF100 CF101 CN10 CN01 CO00 CO11 CO02 CO13 \
    CS CT1 DA DT0 DT1 EX010107 FA FB FN FR FT GP GT1 ID IF IS1 KM5 KP KR KS LK LM0 LM1 MC1 MD1 MG \
    ML0 ML1 MS MX NA1 NL1 OI OS1 PA0 PA2 PB0 PC PL PR1 PS RA0 RG1 RI0 RL1 RM0 RM8 SC SD SF0 SH1 SM0 \
    SQ1 SS00 SS01 SS02 SS03 SS04 SS05 SS06 SS07 ST TS TX VD VE0 VE5 VG VM1 VS VX";
const FTDX_READS: &str = "AC AG1 AI AN1 BC1 BI BP10 BP01 BY CA0 CA1 CN1 CO10 CO01 CS CT1 DA DP DS \
    EX001 FA FB FR FS FT GT1 ID IF IS1 KM5 KP KR KS LK LM0 LM1 MC MD1 MG ML0 ML1 MS MX NA1 NB1 NL1 \
    NR1 OI OS1 PA1 PB0 PB1 PC PL PR PS RA1 RF1 RG1 RI0 RI8 RL1 RO RS RT SC SD SF SH1 SM1 SQ1 TS TX \
    UL VD VF1 VG VS VX XT";

#[test]
fn every_read_is_answered_and_changes_nothing() {
    let models = [
        ("ftx1", FTX1_READS, "RM1"),
        ("ftdx5000", FTDX_READS, "RM0 RM8"),
        ("ftdx9000", FTDX_READS, "RM00 RM14 AL1 CM KC00 KC04"),
    ];
    for (id, shared, own) in models {
        let mut bench = Bench::empty(id);
        let before = (bench.radio.settings(), bench.radio.tuning());
        for head in shared.split(' ').chain(own.split(' ')) {
            let answer = bench.ask(&format!("{head};"));
            assert!(
                answer.starts_with(head) && answer.len() > head.len() + 1,
                "{id} {head} {answer}"
            );
        }
        assert_eq!((bench.radio.settings(), bench.radio.tuning()), before);
        assert_eq!(bench.radio.complaints(), [""; 0]);
    }
}

#[test]
fn a_level_is_kept_for_each_side_and_refused_out_of_range() {
    let mut bench = Bench::empty("ftx1");
    bench.check("AG0000;AG1255;AG0;AG1;", "AG0000;AG1255;");
    for frame in [
        "AG0256;",
        "AG2000;",
        "AG;",
        "KS003;",
        "IS00+0010;",
        "SS04+00.3;",
        "PC1005;",
        "ID1;",
    ] {
        bench.complains(frame, "?;");
    }
}

#[test]
fn some_ftdx_answers_are_not_the_codes_that_were_set() {
    let mut bench = Bench::empty("ftdx5000");
    bench
        .check("AN03;AN05;AN0;", "AN031;")
        .check("GT04;GT0;MD03;GT0;", "GT06;GT04;");
    bench
        .check("RF04;RF0;RF00;RF0;", "RF07;RF06;")
        .complains("RF14;", "?;")
        .complains("RF06;", "?;");
    bench
        .check("LK3;LK;LK1;LK;LK2;LK;", "LK6;LK7;LK5;")
        .complains("FS5;", "?;");
    bench.check("VF01+9;VF0;VF02+0;VF0;", "VF011370;VF011280;");
    bench.check("FT3;FT3;FT;FT1;FT;FT0;FT;FT2;FT;", "FT1;FT0;FT1;FT0;");
    Bench::empty("ftdx9000").check("LK1;LK;KC000;KC00;KC000;KC00;", "LK1;KC001;KC000;");
}

#[test]
fn the_width_belongs_to_the_mode() {
    let mut bench = Bench::empty("ftx1");
    bench.check("SH0023;MD03;SH0;SH0023;SH0005;SH0;", "SH0010;?;SH0005;");
    bench.check("MD0D;SH0;SH0005;MD01;SH0;", "SH0001;?;SH0023;");
    Bench::empty("ftdx5000").check("SH014;SH025;SH0;", "?;SH025;");
}

#[test]
fn a_mode_refuses_what_it_lacks() {
    Bench::empty("ftx1").check("MD04;BC0;BC01;RL0;BC1;MD03;MG;", "?;?;?;BC10;?;");
}

#[test]
fn the_ftx1_leaves_some_reads_unanswered() {
    Bench::empty("ftx1")
        .check("SM1;MD0H;GT0;", "")
        .complains("RI1;", "");
}

#[test]
fn split_locks_the_ftx1s_sub_frequency() {
    Bench::empty("ftx1").check("ST1;FB007000000;ST0;FT1;FB007010000;FB;", "?;FB007010000;");
}

#[test]
fn the_ftdx5000_refuses_one_read_straight_after_a_change_of_band() {
    let mut bench = Bench::empty("ftdx5000");
    bench
        .check("FA14200000;FA;", "FA14200000;")
        .check("FA07000000;FA;FA;", "?;FA07000000;");
}

#[test]
fn dials_and_band_keys_move_the_vfos() {
    let mut ftx1 = Bench::empty("ftx1");
    ftx1.check("EO20+1005;UP;UP;DN;FA;FB;", "FA014255010;FB007055000;");
    ftx1.check(
        "BS114;BU1;FB;BD1;FB;MD1;ZI0;",
        "FB001840000;FB433000000;MD14;",
    );
    ftx1.check("SV;FA;AB;FB;", "FA433000000;FB433000000;");
    let mut ftdx = Bench::empty("ftdx9000");
    ftdx.check("EU099;ED101;FA;FB;", "FA14250990;FB07049990;")
        .check("BA;FA;", "FA07049990;");
    ftdx.check("QS;FB;FT;", "FB07054990;FT1;")
        .check("MK2;MK2;MD0;EK;FK7;", "MD07;");
}

#[test]
fn the_ftdx_clarifier_moves_by_steps() {
    let mut bench = Bench::empty("ftdx5000");
    bench.check("RT1;XT1;RU0100;RD0220;IF;", "IF00114250000-012011200080;");
    bench.check("RC;RT0;IF;", "IF00114250000+000001200080;");
}

#[test]
fn a_scan_moves_until_the_dial_is_touched() {
    let mut bench = Bench::empty("ftx1");
    bench.check("SC12;", "").wait(200);
    bench.check("FB;FB007100000;SC;", "FB007049500;SC10;");
}

#[test]
fn the_rotator_turns_with_time_and_stops_at_the_end() {
    let mut bench = Bench::empty("ftdx5000");
    bench.check("RO2;", "").wait(2000);
    bench.check("RO;RO4;RO1;", "RO2190050;").wait(600_000);
    bench.check("RO0;RO;", "RO0000051;");
}

#[test]
fn a_keyer_text_holds_fifty_characters() {
    let (mut bench, text) = (Bench::empty("ftdx5000"), "E".repeat(50));
    bench.check(&format!("KM2{text}}};KM2;"), &format!("KM2{text}}};"));
    bench
        .complains(&format!("KM2{text}E;"), "?;")
        .check("KM2CQ}  ;KM2;", "KM2CQ};");
}

#[test]
fn the_ftdx5000_keeps_a_width_for_narrow_and_one_for_wide() {
    let mut bench = Bench::empty("ftdx5000");
    bench.check("SH001;NA01;SH0;SH010;SH001;SH0;", "?;SH007;?;SH001;");
    bench.check("MD03;SH0;NA00;SH0;MD02;SH0;", "SH010;SH016;SH013;");
}

#[test]
fn the_field_head_takes_tenths_of_a_watt() {
    let mut bench = Bench::empty("ftx1-field");
    bench
        .check("PC19.9;PC;", "PC19.9;")
        .complains("PC2005;", "?;");
}
