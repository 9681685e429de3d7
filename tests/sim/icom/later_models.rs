//! The habits of the IC-7300 and the IC-9700.

use rigtab_sim::Contents;

use super::{Bench, packed};

#[test]
fn an_ic7300_has_no_bank_no_shift_and_no_dstar() {
    let mut bench = Bench::with("ic7300", Contents::Empty);
    bench.play("1A 00 00 01 > 1A 00 00 01 FF; 11 20");
    assert_eq!(bench.complaints(), 0);
    let wrong = [
        "1A 00 01 00 01",
        "1A 00 01 00 FF",
        "08 A0 01",
        "0F 11",
        "06 17",
        "11 12",
    ];
    for request in wrong {
        assert_eq!(bench.ask(request), "FA", "{request}");
    }
    assert_eq!(bench.complaints(), wrong.len());
}

#[test]
fn an_ic9700_record_has_67_bytes_and_a_split_has_114() {
    let mut bench = Bench::with("ic9700", Contents::Empty);
    bench.play("08 00 01; 09; 0F 01; 08 00 02; 09");
    let lengths = ["01", "02"].map(|slot| bench.ask(&format!("1A000100{slot}")).len() / 2 - 2);
    assert_eq!(lengths, [67, 114]);
}

#[test]
fn an_ic9700_refuses_its_own_record_with_a_cross_tone() {
    let mut bench = Bench::with("ic9700", Contents::Empty);
    bench.play("16 5D 07; 09");
    let record = bench.ask("1A 00 01 00 01");
    assert_eq!(&record[28..30], "05");
    assert_eq!(bench.ask(&record), "FA");
}

#[test]
fn the_sides_of_an_ic9700_never_share_a_band_and_25_reaches_only_the_main_one() {
    let mut bench = Bench::with("ic9700", Contents::Empty);
    let (vhf, uhf) = ("0000004501", "0000003304");
    bench.play(&format!(
        "16 59 01; 05 {uhf} > FA; 07 D1; 07 D2 > 07 D2 01; 03 > 03 {uhf}; 25 00 > 25 00 {vhf}; \
        07 B0; 03 > 03 {vhf}; 07 D0; 16 5A 01; 26 00 > FA; 07 01 > FA; 16 5A 00"
    ));
    assert_eq!(bench.ask("25 00"), packed(&format!("25 00 {uhf}")));
    assert_eq!(bench.complaints(), 0);
}
