use std::collections::BTreeSet;

use super::*;

const HALF: &str = "0000504501 05 01 00 00 00 000885 000885 000023 00 006000 \
    4351435143512020 2020202020202020 2020202020202020";

fn record(address: &str, flags: &str, receive: &str, transmit: &str, name: &str) -> String {
    let padding = "20".repeat(16 - packed(name).len() / 2);
    packed(&["1A00", address, flags, receive, transmit, name, &padding].concat())
}

fn addresses() -> impl Iterator<Item = String> {
    let regular = (1..=5).flat_map(|bank| (1..=99).map(move |n| format!("0{bank}{n:04}")));
    regular.chain((100..=109).map(|n| format!("01{n:04}")))
}

#[test]
fn a_channel_is_stored_and_cleared() {
    let mut bench = Bench::new();
    let stored = record("020010", "00", HALF, HALF, "4869");
    bench.play(&format!(
        "1A00 020010 > 1A00 020010 FF; {stored}; 1A00 020010 > {stored}"
    ));
    assert!(bench.radio.memories()["B10"].starts_with("145500000 Hz \"Hi\" "));
    bench.play("1A00 020010 FF; 1A00 020010 > 1A00 020010 FF");
    assert_eq!(bench.radio.memory_writes(), 2);
}

#[test]
fn a_record_with_any_bad_field_is_refused_even_in_its_unused_half() {
    let mut bench = Bench::new();
    let mut records = Vec::new();
    for (good, bad) in [
        ("0000504501", "0000000003"),
        ("0000504501", "0A00504501"),
        (" 05 01", " 18 01"),
        (" 05 01", " 06 02"),
        (" 05 01 00 00 00", " 05 01 02 00 00"),
        (" 05 01 00 00 00", " 05 01 00 30 00"),
        (" 05 01 00 00 00", " 05 01 00 04 00"),
        (" 05 01 00 00 00", " 05 01 00 00 01"),
        ("000885 000885", "000000 000885"),
        ("000885 000885", "000885 000886"),
        ("000023", "000746"),
        ("000023", "020023"),
        ("00 006000", "0A 006000"),
        ("006000", "000010"),
        ("435143", "635143"),
        ("006000", "6000"),
    ] {
        let half = HALF.replace(good, bad);
        records.push(record("010001", "00", &half, HALF, ""));
        records.push(record("010001", "00", HALF, &half, ""));
    }
    for name in ["0A", "80", "FF", &("41".repeat(15) + "93")] {
        records.push(record("010001", "00", HALF, HALF, name));
    }
    for (address, flags) in [
        ("010001", "02"),
        ("010000", "00"),
        ("060001", "00"),
        ("010110", "00"),
    ] {
        records.push(record(address, flags, HALF, HALF, ""));
    }
    for (count, record) in (1..).zip(records) {
        assert_eq!(
            (bench.ask(&record), bench.complaints()),
            ("FA".into(), count),
            "{record}"
        );
    }
    assert_eq!(bench.radio.memories().len(), 10);
}

#[test]
fn a_name_must_carry_fc_as_ff() {
    let mut bench = Bench::new();
    let frame = format!("FEFE88E0{}FD", record("010001", "00", HALF, HALF, "93FC"));
    assert_eq!((bench.raw(&frame), bench.complaints()), (String::new(), 1));
    bench.play(&record("010001", "00", HALF, HALF, "93FF"));
}

#[test]
fn the_special_slots_are_shared_and_have_rules_of_their_own() {
    let mut bench = Bench::new();
    let call = |address, flags| record(address, flags, HALF, HALF, "");
    bench.play(&format!(
        "{}; 1A00 040106 > {}",
        call("010106", "10"),
        call("040106", "10")
    ));
    for refused in [
        call("010100", "10"),
        call("010106", "01"),
        call("010108", "00"),
    ] {
        assert_eq!(bench.ask(&refused), "FA");
    }
    bench.play("1A00 010100 FF > FA; 08 0109; 0B > FA");
    assert_eq!(bench.radio.memories().len(), 10);
}

#[test]
fn a_channel_is_recalled_by_bank_and_number() {
    let mut bench = Bench::with("ic7100", Contents::Demo);
    bench.play("08 A0 02; 08 0003; 03 > 03 0050191400; 08; 03 > 03 0040071400");
    bench.play("08 A0 0001; 03 > 03 0000004501; 08 99; 03 > 03 FF; 04 > 04 FF; 07; 04 > 04 0101");
    assert_eq!(bench.radio.tuning()["channel"], "A99");
}

#[test]
fn retuning_a_recalled_channel_leaves_the_stored_one() {
    let mut bench = Bench::with("ic7100", Contents::Demo);
    let before = bench.radio.memories();
    bench.play("08; 05 0000100700; 0A; 07; 03 > 03 0000100700");
    assert_eq!(bench.radio.memories(), before);
}

#[test]
fn store_and_clear_act_on_the_selected_channel_without_asking() {
    let mut bench = Bench::with("ic7100", Contents::Demo);
    bench.play("09; 0E B1");
    assert!(bench.radio.memories()["A01"].starts_with("14195000 Hz \"\" 01"));
    bench.play("0B; 1A00 010001 > 1A00 010001 FF");
    assert_eq!(bench.radio.memory_writes(), 2);
}

#[test]
fn a_memory_scan_visits_used_channels() {
    let mut bench = Bench::with("ic7100", Contents::Demo);
    bench.play("0E 22");
    assert_eq!(bench.wait(250), packed("FEFE0088 00 0000524601 FD"));
    bench.play("0E 00");
    assert_eq!(bench.wait(1000), "");
}

#[test]
fn what_a_radio_starts_with_can_be_copied_over_the_wire() {
    for (contents, used) in [
        (Contents::Demo, 40),
        (Contents::Full(1), 505),
        (Contents::Full(2), 505),
    ] {
        let (mut from, mut to) = (Bench::with("ic7100", contents), Bench::new());
        for address in addresses() {
            to.play(&from.ask(&format!("1A00{address}")));
        }
        assert_eq!(from.radio.memories().len(), used);
        assert_eq!(to.radio.memories(), from.radio.memories());
    }
}

#[test]
fn a_full_radio_varies_every_byte_that_can_vary() {
    let mut bench = Bench::with("ic7100", Contents::Full(1));
    let read = |address| from_hex(&bench.ask(&format!("1A00{address}"))).unwrap();
    let records: Vec<_> = addresses().map(read).collect();
    let is_fixed = |&at: &usize| {
        records
            .iter()
            .map(|r| r[at + 1])
            .collect::<BTreeSet<_>>()
            .len()
            == 1
    };
    // The first byte of each tone is always zero.
    assert_eq!(
        (1..=114).filter(is_fixed).collect::<Vec<_>>(),
        [15, 18, 62, 65]
    );
}
