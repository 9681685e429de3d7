use rigtab_sim::Contents;

use crate::yaesu::{Bench, yaesus};

fn demo() -> Bench {
    Bench::new("ftx1", Contents::Demo)
}

#[test]
fn an_empty_radio_has_the_empty_first_channel_selected() {
    Bench::empty("ftx1").check("MC0;MC1;VM0;MR00001;", "MC000001;MC100001;VM000;?;");
    Bench::empty("ftdx5000").check("MC;MR001;VM;", "MC001;?;?;");
}

#[test]
fn an_empty_slot_is_refused_without_complaint_and_a_false_one_with() {
    let mut bench = demo();
    bench.check(
        "MR00999;MT00999;MZP-50U;MR50001;MREMGCH;MC000999;MC0;",
        "?;?;?;?;?;?;MC000001;",
    );
    bench.check("MT00999NAME        ;MZ009991145000000;", "?;?;");
    for frame in [
        "MR01000;",
        "MRP-51L;",
        "MR0001;",
        "MW50001005357000+000000210000;",
    ] {
        bench.complains(frame, "?;");
    }
    Bench::empty("ftdx9000")
        .complains("MR118;", "?;")
        .complains("MT001;", "?;");
}

#[test]
fn mw_takes_only_its_own_source_tone_and_shift_codes() {
    let mut bench = Bench::empty("ftx1");
    for ending in ["00000", "40000", "10080", "10003"] {
        bench.complains(&format!("MW00001145000000+0000004{ending};"), "?;");
    }
    bench.check("MW00001200000000+000000410000;", "?;");
    assert!(bench.radio.memories().is_empty());
    Bench::empty("ftdx5000").complains("MW01229620000+000000412082;", "?;");
}

#[test]
fn mw_refuses_the_channel_in_use_resets_the_tone_and_keeps_the_name() {
    let mut bench = demo();
    bench
        .check("MC100034;CN10;", "CN10018;")
        .check("MW00034147120000+000000411001;", "?;")
        .check("VM100;CN00030;MW00034147120000+000000411001;", "");
    bench.check("MC100034;CN10;MT00034;", "CN10012;MT00034Harbour Hill;");
}

#[test]
fn am_stores_the_whole_vfo_and_drops_the_name() {
    let mut bench = demo();
    bench.check(
        "MC000034;VM000;MD04;OS02;CT03;CN01103;MD0B;FA439000000;CF00010000;CF001-0120;",
        "",
    );
    bench.check("AM;MR00034;", "MR00034439000000-012010B13002;");
    bench.check("MC100034;CN11;MT00034;", "CN11103;MT00034            ;");
    assert_eq!(bench.radio.memory_writes(), 1);
}

#[test]
fn a_failed_mc_misdirects_am() {
    let mut bench = demo();
    bench
        .check("MC000034;VM000;MC000500;", "?;")
        .complains("AM;", "");
    bench.check("MR00500;MR00034;", "?;MR00034014250000+000000210000;");
}

#[test]
fn a_set_straight_after_am_is_lost() {
    let mut bench = demo();
    bench
        .complains("AM;MC000034;", "")
        .check("MC0;", "MC000001;");
    bench
        .check("AM;ID;MC000034;MC0;", "ID0840;MC000034;")
        .check("AM;", "");
    bench.wait(100);
    bench.check("MC000033;MC0;", "MC000033;");
}

#[test]
fn ct_swaps_two_codes_on_the_ftx1_alone() {
    Bench::empty("ftx1").check("MD04;CT01;CT0;IF;", "CT01;IF00000014250000+000000402003;");
    Bench::empty("ftdx5000").check("MD04;CT01;IF;", "IF00114250000+000000401080;");
}

#[test]
fn the_automatic_shift_is_stored_as_a_direction() {
    let mut bench = Bench::empty("ftx1");
    bench.check("MD04;FA439500000;IF;", "IF00000439500000+000000400003;");
    bench.check("AM;MR00001;", "MR00001439500000+000000410002;");
}

#[test]
fn the_shift_and_the_tone_mode_are_set_only_in_fm() {
    Bench::empty("ftx1").check("OS01;OS0;CT01;CT0;", "OS03;?;CT00;");
    Bench::empty("ftdx9000").check("OS01;OS0;MD04;OS01;OS0;", "OS00;OS01;");
}

#[test]
fn the_ftx1_refuses_sets_on_a_recalled_channel() {
    let mut bench = demo();
    let before = bench.radio.memories();
    bench.check(
        "MC000034;FA145000000;MD02;CT00;CN00000;FA;",
        "?;?;?;?;FA147120000;",
    );
    bench.check("VM010;FA145000000;VM0;FA;", "VM010;FA145000000;");
    assert_eq!(bench.radio.memories(), before);
}

#[test]
fn vm011_needs_mc_just_before() {
    demo()
        .check("VM011;VM0;", "VM000;")
        .check("MC000002;VM011;VM0;", "VM011;");
}

#[test]
fn a_pms_edge_shows_as_such_when_recalled() {
    let mut bench = Bench::empty("ftx1");
    bench.check("MWP-50U007000000+000000110000;MC0P-50U;", "");
    bench.check("VM0;IF;", "VM021;IFP-50U007000000+000000150000;");
}

#[test]
fn ma_and_mb_do_not_bring_the_tone() {
    demo().check("MC000034;MA;VM0;FA;CN00;", "VM000;FA147120000;CN00012;");
    demo().check("MC100034;MB;FB;CN10;", "FB147120000;CN10012;");
}

#[test]
fn mode_zero_is_kept() {
    Bench::empty("ftx1").check(
        "MW00002089700000+000000010000;MR00002;",
        "MR00002089700000+000000010000;",
    );
}

#[test]
fn bm_and_a_bare_vm_overwrite_a_channel() {
    for frame in ["BM;", "VM;"] {
        let mut bench = demo();
        let before = bench.radio.memories();
        bench.complains(frame, "");
        assert_ne!(bench.radio.memories()["00001"], before["00001"]);
    }
}

#[test]
fn an_ftdx_recalls_the_channel_that_it_writes() {
    let mut bench = Bench::empty("ftdx5000");
    bench.check(
        "MW01229620000+000000402082;IF;",
        "IF01229620000+000000412082;",
    );
    bench.check("VM;IF;", "IF01214250000+000000200080;");
    bench.check("VM;FA29630000;IF;", "IF01229630000+000000422082;");
    bench.check("MR012;", "MR01229620000+000000412082;");
}

#[test]
fn channel_steps_skip_empty_slots_and_go_round() {
    demo()
        .check("MC000020;CH0;MC0;", "MC000025;")
        .check("MC000001;CH1;MC0;", "MC000052;");
}

#[test]
fn the_quick_memory_is_no_channel() {
    let mut bench = Bench::empty("ftdx9000");
    bench.check("QR;QI;FA07000000;QR;IF;", "?;IF00114250000+000000230080;");
    assert!(bench.radio.memories().is_empty());
}

#[test]
fn an_unused_tone_is_left_out_of_the_ftx1s_snapshot() {
    let (mut plain, mut other) = (Bench::empty("ftx1"), Bench::empty("ftx1"));
    plain.check("AM;", "");
    other.check("CN00001;CN01001;AM;", "");
    assert_eq!(plain.radio.memories(), other.radio.memories());
    assert_ne!(plain.radio.tuning(), other.radio.tuning());
}

#[test]
fn a_demo_has_a_short_list() {
    for id in yaesus() {
        let count = Bench::new(id, Contents::Demo).radio.memories().len();
        assert!((20..=40).contains(&count), "{id} {count}");
    }
}

#[test]
fn a_full_ftdx_can_be_copied_over_the_wire() {
    for id in ["ftdx5000", "ftdx9000"] {
        let (mut full, mut copy) = (Bench::new(id, Contents::Full(7)), Bench::empty(id));
        for slot in 1..=117 {
            let record = full.ask(&format!("MR{slot:03};"));
            copy.check(&format!("MW{}0{}", &record[2..21], &record[22..]), "");
        }
        assert_eq!(copy.radio.memories(), full.radio.memories());
    }
}

#[test]
fn a_full_ftx1_can_be_copied_over_the_wire() {
    let (mut full, mut copy) = (Bench::new("ftx1", Contents::Full(7)), Bench::empty("ftx1"));
    let memories = full.radio.memories();
    assert_eq!(memories.len(), 1099);
    for slot in memories.keys() {
        let record = full.ask(&format!("MR{slot};"));
        copy.check(&format!("MW{}MC0{slot};VM000;MD04;", &record[2..]), "");
        let reads = format!("MC0{slot};OS0;CT0;CN00;CN01;MD0;FA;CF000;CF001;");
        copy.check(&full.ask(&reads), "").check("AM;AI;", "AI0;");
        copy.check(&full.ask(&format!("MT{slot};MZ{slot};")), "");
    }
    assert_eq!(copy.radio.memories(), memories);
    assert_ne!(
        Bench::new("ftx1", Contents::Full(8)).radio.memories(),
        memories
    );
}

#[test]
fn every_split_of_a_full_ftx1_is_within_its_coverage() {
    for seed in 0..10 {
        let mut bench = Bench::new("ftx1", Contents::Full(seed));
        for slot in bench.radio.memories().keys() {
            let split = bench.ask(&format!("MZ{slot};"));
            bench.check(&split, "");
        }
    }
}

#[test]
fn an_ft991a_forgets_a_tone_at_power_off_unless_the_channel_is_written_again() {
    let write = "MT060029620000+0000004020020TEN         ;";
    for (again, kept) in [("", "CN00008;"), (write, "CN00017;")] {
        let mut bench = Bench::empty("ft991a");
        bench
            .check(write, "")
            .check("MC060;CN00017;", "")
            .check(again, "");
        bench.radio.lose_power();
        bench.check("MC060;CN00;", kept);
    }
}

#[test]
fn an_ft991a_has_the_habits_that_owners_report() {
    let mut bench = Bench::empty("ft991a");
    bench.check("SC1;MW001007000000+000000100000;SC0;MR001;", "?;");
    bench.check(
        "MW001007000000+010011100000;MW001007000000+010000100000;",
        "",
    );
    bench.check(
        "MC001;RT;XT;RT0;MR001;",
        "RT1;XT1;MR001007000000+010001110000;",
    );
    bench.complains("FA433000000;MD0E;NA0;ID;", "");
    Bench::empty("ft891").complains("EX1701;", "?;");
}
