use proptest::prelude::*;

use super::*;
use crate::text::Language;

fn tables(is_hex: bool, rows: &str) -> Tables {
    let tables = Tables::parse(is_hex, &[format!("[system]\n{rows}").leak()], None, &[]);
    assert_eq!(tables.faults, []);
    tables
}

fn control(is_hex: bool, values: &str, unit: &str) -> Control {
    let line = format!("x\tX\tX\t11\t11{{}}\t\t{values}\t{unit}");
    tables(is_hex, &line).controls.remove(0)
}

#[test]
fn typed_values_become_these_codes_and_come_back() {
    for (is_hex, values, typed, code) in [
        (false, "0=off|1=on", "on", "1"),
        (false, "004..060", "25", "025"),
        (false, "-1200..+1200/20", "-40", "-0040"),
        (false, "-1200..+1200/20", "0", "+0000"),
        (false, "-20..-00|+00..+10", "0", "-00"),
        (false, "-30.0..+30.0/0.5", "5.0", "+05.0"),
        (false, "001..010|0.5..9.9", "0.5", "0.5"),
        (false, "001..010|0.5..9.9", "5", "005"),
        (false, "00..75=300..1050", "700", "40"),
        (false, "00..30/2=0..-30", "-8", "08"),
        (false, "000..255=0..100", "50", "128"),
        (false, "00..20=2.5..4.5", "3.0", "05"),
        (false, "00=off|01..19=100..1000", "150", "02"),
        (false, "000=023|001=114", "023", "000"),
        (false, "text 4 pad", "AB", "AB  "),
        (false, "text 4 end=}", "AB", "AB}"),
        (false, "bits 3..4", "101", "101"),
        (false, "[00..23]:[00..59][0=]", "09:05", "09050"),
        (true, "le 0000030000..0470000000", "434567890", "9078563404"),
        (true, "le sign-last -9999..+9999", "-150", "500101"),
        (true, "0000..0255=300..900/5", "600", "0128"),
        (
            true,
            "sign-last [+=+|-=-][00..14]:[00..59]",
            "+09:00",
            "090000",
        ),
        (true, "text 2 empty=FF", "", "FF"),
        (true, "text 4 sjis", "入;", "93FF3B"),
    ] {
        let control = control(is_hex, values, "");
        let value = control.parse(typed).unwrap();
        assert_eq!(control.encode(&value).unwrap(), code, "{values}");
        assert_eq!(control.decode(code).to_string(), typed, "{values}");
        assert_eq!(control.normalise(code).unwrap(), code, "{values}");
    }
}

#[test]
fn a_refusal_gives_the_allowed_range() {
    let control = control(false, "00=off|01..19=100..1000", "Hz");
    for typed in ["1050", "120", "loud", "", "99999999999999999999"] {
        assert_eq!(
            control.parse(typed).unwrap_err().to_string(),
            format!("X: “{typed}” is not allowed. It takes off, 100 to 1000 Hz in steps of 50.")
        );
    }
}

#[test]
fn units_japanese_and_full_width_digits_may_be_typed() {
    let control = control(false, "00=off|01..19=100..1000", "Hz");
    for typed in ["500", " 500 hz", "0.5kHz", "0.0005 MHz", "５００"] {
        assert_eq!(control.parse(typed), Ok(Value::from_whole(500)), "{typed}");
    }
    assert_eq!(control.parse("オフ"), Ok(Value::OFF));
    assert_eq!(control.words(&Value::OFF).get(Language::Japanese), "オフ");
}

#[test]
fn text_cannot_end_its_frame() {
    for typed in ["CQ;TX", "CQ\nTX", "CQ\r", "é", "toolong!!"] {
        assert!(
            control(false, "text 8", "").parse(typed).is_err(),
            "{typed}"
        );
    }
    assert!(control(true, "text 8 sjis", "").parse("\u{fd}").is_err());
}

#[test]
fn a_code_that_the_table_lacks_is_unknown_and_cannot_be_sent() {
    let control = control(false, "004..060", "");
    for code in ["061", "25", "+25", "2.5", "abc", ""] {
        assert_eq!(control.decode(code), Value::Unknown(code.into()));
        assert_eq!(control.normalise(code), None);
    }
}

#[test]
fn normalising_gives_a_code_that_can_be_sent_and_keeps_fine_steps() {
    assert_eq!(
        control(false, "2>A|3>B|0<A|1<B", "")
            .normalise("1")
            .unwrap(),
        "3"
    );
    assert_eq!(
        control(false, "-10..+10", "").normalise("-00").unwrap(),
        "+00"
    );
    assert_eq!(
        control(false, "000..255=0..100", "")
            .normalise("127")
            .unwrap(),
        "127"
    );
}

#[test]
fn inputs_follow_from_the_values() {
    let number = Decimal::from_whole;
    assert_eq!(control(false, "0=off|1=on|2<on", "").input(), Input::Switch);
    assert_eq!(
        control(false, "00..75=300..1050", "").input(),
        Input::Number {
            min: number(300),
            max: number(1050),
            step: number(10),
            also: vec![]
        }
    );
    assert_eq!(
        control(false, "0=off|1..2=50..100", "").input(),
        Input::Choice(vec![
            Value::OFF,
            Value::from_whole(50),
            Value::from_whole(100)
        ])
    );
}

#[test]
fn a_meter_follows_its_curve_and_rests_on_its_pin() {
    let tables = tables(false, "s\tS\tS\tSM\t\tSM{}\t000..120..241=-54..0..60\tS");
    let control = &tables.controls[0];
    let shown =
        ["000", "093", "120", "160", "255"].map(|code| control.plain(&control.decode(code)));
    assert_eq!(shown, ["S0", "S7", "S9", "S9+20", "S9+60"]);
}

#[test]
fn an_item_with_two_forms_takes_either() {
    let menu = "[g\tG\tG]\n0001\tA\tA\t[00..20]-[05..25]\n0002\tB\tB\t00..10=-5..5\t\tor=0001";
    let control = &Tables::parse(true, &[], Some(("1A 05", menu)), &[]).menu[1];
    for (typed, code) in [("-2", "03"), ("03-24", "0324")] {
        assert_eq!(
            control.encode(&control.parse(typed).unwrap()).unwrap(),
            code
        );
        assert_eq!(control.decode(code).to_string(), typed);
    }
}

#[test]
fn a_set_keeps_the_other_fields_of_the_answer() {
    let tables = tables(false, "x\tX\tX\tCF0\tCF0?{}?(2)\t\t0=off|1=on");
    let control = &tables.controls[0];
    assert_eq!(control.set_frames("1", "CF07089").unwrap(), ["CF07189"]);
    assert_eq!(control.set_frames("1", "CF07"), None);
}

proptest! {
    #[test]
    fn nothing_typed_or_answered_panics(text in "[-+.:0-9A-Fé ]{0,24}|.{0,8}") {
        for values in ["le sign-last -9999..+9999", "[00..23]:[text 2]", "text 4 sjis", "0..9=1..2"] {
            let control = control(true, values, "Hz");
            if let Ok(value) = control.parse(&text) {
                prop_assert!(control.encode(&value).is_ok());
            }
            if control.normalise(&text).is_some() {
                prop_assert!(!control.decode(&text).is_unknown());
            }
        }
    }
}
