use crate::evidence;
use crate::yaesu::{Bench, yaesus};

fn menu_of(bench: &Bench) -> Vec<(String, String)> {
    let settings = bench.radio.settings().into_iter();
    settings
        .filter_map(|(key, code)| Some((key.strip_prefix("menu ")?.into(), code)))
        .collect()
}

fn is_read_only(id: &str, number: &str) -> bool {
    let path = format!("{}/menu.tsv", id.split('-').next().unwrap());
    let mut rows = rigtab_engine::radios::data_file(&path).unwrap().lines();
    rows.any(|row| row.starts_with(&format!("{number}\t")) && row.contains("read-only"))
}

#[test]
fn the_repeater_offsets_are_the_factorys() {
    Bench::empty("ftx1").check(
        "EX010316;EX010317;EX010318;EX010319;",
        "EX0103160100;EX0103171000;EX0103180012;EX0103190100;",
    );
    Bench::empty("ftdx5000").check("EX081;EX082;", "EX0810100;EX0821000;");
    Bench::empty("ftdx9000").check("EX068;EX069;", "EX0680100;EX0691000;");
}

#[test]
fn every_factory_value_can_be_put_back_after_a_scramble() {
    for id in yaesus().flat_map(evidence::simulators) {
        let mut bench = Bench::empty(id);
        let factory = menu_of(&bench);
        bench.radio.scramble_settings(3);
        assert_ne!(menu_of(&bench), factory);
        for (number, code) in &factory {
            if !is_read_only(id, number) {
                bench.check(&format!("EX{number}{code};"), "");
            }
            bench.check(&format!("EX{number};"), &format!("EX{number}{code};"));
        }
    }
}

#[test]
fn a_scramble_leaves_the_radio_on_silent_and_tuned_as_it_was() {
    for (id, seed) in yaesus().flat_map(|id| (0..10).map(move |seed| (id, seed))) {
        let mut bench = Bench::empty(id);
        let (tuning, settings) = (bench.radio.tuning(), bench.radio.settings());
        bench.radio.scramble_settings(seed);
        assert_eq!(bench.wait(1000), "");
        bench.check("PS;TX;", "PS1;TX0;");
        assert_eq!(bench.radio.tuning(), tuning);
        let after = bench.radio.settings();
        assert!(
            ["AG0", "AG1", "KS"]
                .iter()
                .any(|&key| after[key] != settings[key])
        );
    }
}

#[test]
fn the_ftdx5000s_two_numberings_differ_from_112() {
    let (mut early, mut late) = (Bench::empty("ftdx5000"), Bench::empty("ftdx5000-late"));
    early.check("EX112;EX177;", "EX112+00;?;");
    late.check("EX1122;EX112;EX113;EX177;", "EX1122;EX113+00;EX1770;")
        .complains("EX112+00;", "?;");
    assert_eq!((menu_of(&early).len(), menu_of(&late).len()), (176, 177));
    assert_eq!(menu_of(&Bench::empty("ftdx9000")).len(), 179);
}

#[test]
fn a_row_of_bits_is_set_only_at_the_radios_own_width() {
    let mut bench = Bench::empty("ftdx5000");
    bench
        .complains("EX0171111111111111;", "?;")
        .check("EX01711111111111111;", "");
}

#[test]
fn the_ftx1s_reset_pages_are_never_to_be_touched() {
    let mut bench = Bench::empty("ftx1");
    for frame in ["EX050201;", "EX0505031;", "EX050699;"] {
        bench.complains(frame, "?;");
    }
    bench
        .check("EX050701;EX120101;", "?;?;")
        .complains("EX060109APRS;", "?;");
}

#[test]
fn four_ftx1_items_show_the_vfo() {
    let mut bench = Bench::empty("ftx1");
    bench.check("MD04;OS02;CT01;EX01032107;EX010322103;", "");
    bench.check(
        "EX010315;EX010320;CN00;CN01;",
        "EX0103150;EX0103201;CN00007;CN01103;",
    );
}

#[test]
fn a_fragile_ftx1_hangs_on_a_signed_item_until_switched_off() {
    Bench::empty("ftx1").check("EX030305;", "EX030305+00;");
    let mut bench = Bench::empty("ftx1-fragile");
    bench
        .check("ML0;", "?;")
        .complains("EX030305;", "")
        .check("ID;", "");
    bench
        .operate("PS0;")
        .operate("PS1;")
        .check("ID;", "ID0840;");
}
