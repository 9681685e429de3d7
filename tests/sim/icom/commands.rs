use super::*;

#[test]
fn levels_and_switches_hold_their_highest_code_and_refuse_the_next() {
    let mut bench = Bench::new();
    bench.play("06 17");
    for (command, subs, highest, beyond) in [
        (
            "14",
            "01 02 03 06 07 08 09 0A 0B 0C 0D 0E 0F 12 15 16 17 18 19",
            "0255",
            "0256",
        ),
        (
            "16",
            "22 40 41 42 43 44 45 46 48 4B 4C 4F 50 56",
            "01",
            "02",
        ),
        ("16", "02 47 57 58 5B", "02", "03"),
        ("16", "12", "03", "04"),
        ("10", "", "12", "13"),
        ("11", "", "12", "20"),
        ("1A", "04", "13", "14"),
        ("1B", "00 01", "002541", "002542"),
        ("1B", "02", "110754", "110755"),
        ("1B", "07", "99", "9A"),
        ("1C", "02 04", "01", "02"),
        ("20", "0000 0100 0200", "01", "02"),
        ("21", "00", "999901", "999902"),
        ("21", "01", "01", "02"),
    ] {
        for name in subs.split(' ').map(|sub| [command, sub].concat()) {
            let complaints = bench.complaints();
            bench.play(&format!(
                "{name}{highest}; {name}{beyond} > FA; {name} > {name}{highest}"
            ));
            assert_eq!(bench.complaints(), complaints + 1, "{name}");
        }
    }
}

#[test]
fn every_menu_item_takes_back_what_it_answers() {
    let mut bench = Bench::new();
    for seed in 0..20 {
        let before = bench.radio.settings();
        for item in 1..=221 {
            let answer = bench.ask(&format!("1A05{item:04}"));
            assert_eq!(answer[8..], before[&format!("menu {item:04}")]);
            bench.play(&answer);
        }
        bench.radio.scramble_settings(seed);
        assert_ne!(bench.radio.settings(), before);
    }
    assert_eq!((bench.complaints(), bench.radio.times_keyed()), (0, 0));
    bench.play("1A05 0000 > FA; 1A05 0222 > FA; 1A05 0056 2005 > FA");
}

#[test]
fn a_position_may_lack_its_altitude() {
    let place = "1A05 0186 3540000001 013945000001";
    Bench::new().play(&format!(
        "{place} 00012301; {place} FFFFFFFF; {place} FFFF0000 > FA"
    ));
}

#[test]
fn the_selected_vfo_is_not_always_a() {
    Bench::new().play(
        "07 01; 25 00 > 25 00 0000100700; 26 01 > 26 01 01 00 01; 07 B0; 03 > 03 0050191400; \
        26 00 02; 07 A0; 26 01 > 26 01 02 00 01; 02 > 02 0000030000 2D 9999999901",
    );
}

#[test]
fn data_mode_and_filter_show_through_every_command_that_has_them() {
    Bench::new().play(
        "1A06 > 1A06 0000; 1A06 0103; 26 00 > 26 00 01 01 03; 04 > 04 01 03; 1A06 0001 > FA; \
        06 03 02; 1A06 > 1A06 0000; 06 06 02 > FA",
    );
}

#[test]
fn tone_and_tone_squelch_switch_each_other_off() {
    Bench::new().play("1642 01; 1643 01; 1642 > 1642 00; 1642 00; 1643 > 1643 01; 1B00 1273");
}

#[test]
fn duplex_and_split_move_the_transmit_frequency() {
    Bench::new().play(
        "05 0000944601; 0D 006000; 0C > 0C 006000; 0F 11; 0F > 0F 11; 1C03 > 1C03 0000344601; \
        0F 01; 0F > 0F 01; 1C03 > 1C03 0000100700",
    );
}

#[test]
fn what_is_only_impossible_now_is_no_complaint() {
    let mut bench = Bench::new();
    bench.play("165B > FA; 17 41 > FA; 1A03 41 > FA; 06 04; 1A03 31; 1A03 32 > FA; 1A06 0101 > FA");
    bench.play("06 02; 1A03 49; 06 05; 1A03 > FA; 05 0000002001; 1602 02 > FA; 1C00 01 > FA");
    bench.play("05 0000504501; 1A05 0014 01; 1C00 01 > FA; 08; 05 0000100700 > FA; 1E01 30 > FA");
    assert_eq!((bench.complaints(), bench.radio.times_keyed()), (0, 0));
}

#[test]
fn ptt_holds_until_the_time_out_and_moves_the_meters() {
    let mut bench = Bench::new();
    bench.play("1511 > 1511 0000; 06 05; 1C00 01; 1511 > 1511 0213; 1502 > 1502 0000");
    bench.wait(36_000_000);
    bench.play("1C00 > 1C00 01; 1C00 00; 1A05 0013 01; 1C00 01");
    bench.wait(180_000);
    assert_eq!(
        (bench.radio.is_transmitting(), bench.radio.times_keyed()),
        (false, 2)
    );
}

#[test]
fn the_tuner_keys_for_a_while() {
    let mut bench = Bench::new();
    bench.play("1C01 02; 1C01 > 1C01 02; 1C00 > 1C00 01");
    bench.wait(2000);
    bench.play("1C01 > 1C01 01; 1C00 > 1C00 00");
}

#[test]
fn cw_text_keys_only_with_break_in() {
    let mut bench = Bench::new();
    bench.play("06 03; 17 4351; 1C00 > 1C00 00; 1647 01; 17 4351; 1C00 > 1C00 01; 17 FF");
    bench.play(&format!(
        "1C00 > 1C00 00; 17 3B > FA; 17 {} > FA",
        "45".repeat(31)
    ));
    assert_eq!(bench.radio.times_keyed(), 1);
}

#[test]
fn texts_bands_and_registers_are_checked_and_kept() {
    let mut bench = Bench::new();
    bench.play("1A02 04 54455354; 1A02 04 > 1A02 04 54455354; 1A02 04 21 > FA; 1A02 05 > FA");
    bench.play("1F02 > 1F02 FF; 1F02 4869; 1F00 4E3043414C4C2020 20202020; 1F00 4E30 > FA");
    bench.play("1E00 > 1E00 13; 1E01 04 > 1E01 04 0000000700 2D 0000300700; 1E02 > 1E02 13");
    bench.play(
        "1E03 14 0000100700 2D 0000200700; 1E02 > 1E02 14; 1E03 01 0000200700 2D 0000100700 > FA",
    );
    let register = bench.ask("1A01 0703");
    assert!(register.starts_with("1A0107030000252100"));
    bench.play(&format!("{register}; 1A01 0603{} > FA", &register[8..]));
}

#[test]
fn a_dv_signal_leaves_its_call_and_message() {
    let mut bench = Bench::new();
    bench.play("200002 > 200002 FF; 200102 > 200102 FF; 200000 01; 06 17; 05 0000674501");
    assert!(bench.wait(100).starts_with("FEFE0088200001"));
    bench.play("200202 > 200202 50");
    assert_eq!(bench.ask("200002").len() / 2, 3 + 38);
    assert_eq!(bench.ask("200102").len() / 2, 3 + 32);
    bench.operate("200101 4869");
    bench.play("200102 > 200102 4869");
}
