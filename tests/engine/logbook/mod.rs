//! The log of contacts.

use proptest::prelude::*;
use rigtab_engine::logbook::{Change, Contact, Entry, Imported, Logbook, OnAir, Part, Station};

const NOW: &str = "2026-12-30T14:05:09Z";

fn commit(book: &mut Logbook, change: &Change) {
    let stored = Change::from_stored(&change.to_stored()).unwrap();
    book.apply(book.last_change() + 1, stored);
}

fn import(book: &mut Logbook, file: impl AsRef<[u8]>) -> Imported {
    let imported = book.import(file.as_ref(), &Default::default()).unwrap();
    commit(book, &imported.change);
    imported
}

fn records(book: &Logbook) -> Vec<String> {
    let file = book.export(&book.search(""));
    let records = file.split_once("<EOH>\r\n").unwrap().1.lines();
    records.map(|line| line.replace(" <EOR>", "")).collect()
}

fn worked(call: &str, kilohertz: u64, mode: &'static str) -> Contact {
    let entry = Entry {
        call: call.into(),
        ..Entry::default()
    };
    let on_air = OnAir {
        transmit: kilohertz * 1000,
        receive: kilohertz * 1000,
        mode,
        watts: None,
    };
    entry.contact(&Station::default(), &on_air, NOW).unwrap()
}

#[test]
fn a_park_contact_in_split_has_what_lotw_and_pota_ask_for() {
    let station = Station {
        call: "w1aw".into(),
        locator: "fn31pr".into(),
        place: "us-1234".into(),
        watts: "50 W".into(),
    };
    let entry = Entry {
        call: " ｊａ１rl/p ".into(),
        received: "55".into(),
        place: "ja/tk-001".into(),
        ..Entry::default()
    };
    let on_air = OnAir {
        transmit: 14_200_000,
        receive: 14_195_000,
        mode: "USB",
        watts: None,
    };
    let mut book = Logbook::default();
    commit(
        &mut book,
        &Change::adding(entry.contact(&station, &on_air, NOW).unwrap()),
    );
    assert_eq!(
        records(&book),
        [
            "<CALL:7>JA1RL/P <QSO_DATE:8>20261230 <TIME_ON:6>140509 <FREQ:4>14.2 <BAND:3>20m \
        <FREQ_RX:6>14.195 <BAND_RX:3>20m <MODE:3>SSB <SUBMODE:3>USB <RST_SENT:2>59 <RST_RCVD:2>55 \
        <TX_PWR:2>50 <SOTA_REF:9>JA/TK-001 <SIG:4>SOTA <SIG_INFO:9>JA/TK-001 \
        <STATION_CALLSIGN:4>W1AW <MY_GRIDSQUARE:6>FN31PR <MY_POTA_REF:7>US-1234 <MY_SIG:4>POTA \
        <MY_SIG_INFO:7>US-1234"
        ]
    );
}

#[test]
fn reports_suit_the_mode_and_are_not_made_up_in_decibels() {
    for (mode, filed, report) in [("CW", "CW", "599"), ("FM", "FM", "59"), ("FT4", "MFSK", "")] {
        let contact = worked("K1JT", 7047, mode);
        assert_eq!(
            [contact.get("MODE"), contact.mode(), contact.get("RST_SENT")],
            [filed, mode, report]
        );
    }
}

#[test]
fn a_duplicate_has_the_same_day_band_and_mode() {
    let mut book = Logbook::default();
    commit(&mut book, &Change::adding(worked("K1JT", 7100, "LSB")));
    assert!(book.duplicate_of(&worked("k1jt", 7150, "USB")).is_some());
    assert!(book.duplicate_of(&worked("K1JT", 7030, "CW")).is_none());
    assert!(book.duplicate_of(&worked("K1JT", 14200, "USB")).is_none());
    assert_eq!(
        [NOW, "2026-12-31T00:00:00Z"].map(|day| book.count_on(day)),
        [1, 0]
    );
}

const FOREIGN: &str = "Made elsewhere\n<adif_ver:5>3.0.4 <userdef1:3:N>EPC <eoh>\n\
    <call:4>W1AW // a comment\n<qso_date:8:D>20200329<time_on:4>0034<epc:3:N>123\
    <notes:15>a <b:1>c\r\n<eor><app_x_y:1>z<name:0><eor>\n<APP_LoTW_EOF>";

#[test]
fn unknown_fields_survive_and_a_second_import_adds_nothing() {
    let mut book = Logbook::default();
    assert_eq!(import(&mut book, FOREIGN).added, 1);
    let file = book.export(&book.search(""));
    assert!(file.contains("<USERDEF1:3:N>EPC <EOH>"), "{file}");
    assert!(
        file.ends_with(
            "<CALL:4>W1AW <QSO_DATE:8:D>20200329 <TIME_ON:4>0034 <EPC:3:N>123 \
        <NOTES:15>a <b:1>c\r\n<eor> <APP_X_Y:1>z <EOR>\r\n"
        ),
        "{file}"
    );
    for again in [FOREIGN, &file] {
        let imported = import(&mut book, again);
        assert_eq!((imported.added, imported.known, book.count()), (0, 1, 1));
    }
}

#[test]
fn a_confirmation_fills_in_a_contact_and_a_second_park_is_a_second_contact() {
    let record = |rest: &str| format!("<CALL:4>W1AW<QSO_DATE:8>20200329<TIME_ON:4>0034{rest}<EOR>");
    let mut book = Logbook::default();
    import(&mut book, record("<NAME:2>Al<SIG_INFO:4>US-1"));
    assert_eq!(
        import(&mut book, record("<NAME:3>Bob<QSL_RCVD:1>Y")).completed,
        1
    );
    assert_eq!(import(&mut book, record("<SIG_INFO:4>US-2")).added, 1);
    assert!(records(&book)[0].ends_with("<NAME:2>Al <SIG_INFO:4>US-1 <QSL_RCVD:1>Y"));
}

#[test]
fn a_name_may_be_counted_in_bytes_or_characters_and_in_any_encoding() {
    let file = |length| {
        format!("<CALL:5>DL1AB <NAME:{length}>Jörg Müller <QSO_DATE:8>20200329<TIME_ON:4>0034<EOR>")
    };
    for bytes in [
        file(11).into_bytes(),
        file(13).into_bytes(),
        encoding_rs::WINDOWS_1252.encode(&file(11)).0.into(),
    ] {
        let mut book = Logbook::default();
        import(&mut book, bytes);
        assert_eq!(book.worked("DL1AB")[0].get("NAME"), "Jörg Müller");
        assert_eq!(book.search("müller 2020-03").len(), 1);
    }
}

#[test]
fn a_record_that_cannot_be_used_is_named_and_the_rest_come_in() {
    let mut book = Logbook::default();
    let imported = import(
        &mut book,
        "<CALL:2>A1<QSO_DATE:8>20201329<TIME_ON:4>0034<EOR>\
        <CALL:2>A2<QSO_DATE:8>20200329<TIME_ON:4>0034<EOR><CALL:2>A3<QSO_DA",
    );
    let problems: Vec<_> = imported.problems.iter().map(ToString::to_string).collect();
    assert_eq!(
        problems,
        [
            "record 1 (A1) is left out: its date is not a year, a month and a day",
            "the file ends in the middle of a record, which is left out"
        ]
    );
    assert!(book.has_worked("a2"));
    let error = book
        .import(b"Call,Date\n", &Default::default())
        .unwrap_err();
    assert!(error.to_string().contains("no ADIF records"));
}

#[test]
fn an_edit_changes_only_what_was_typed_over() {
    let mut old = worked("K1JT", 7100, "LSB");
    old.set("APP_X_Y", "z");
    let edit = |part, typed: &str| {
        let boxes = Part::ALL.map(|own| {
            (
                own,
                if own == part {
                    typed.into()
                } else {
                    own.of(&old)
                },
            )
        });
        Part::edit(&old, boxes)
    };
    assert_eq!(edit(Part::Call, "K1JT").unwrap(), old);
    let moved = edit(Part::Frequency, "14,250").unwrap();
    assert_eq!(
        ["FREQ", "BAND", "SUBMODE", "APP_X_Y"].map(|name| moved.get(name)),
        ["14.25", "20m", "LSB", "z"]
    );
    assert!(edit(Part::Time, "25:00").is_err());
}

#[test]
fn a_stored_log_of_format_1_opens_whole() {
    let mut book = Logbook::default();
    for (number, line) in (1..).zip(include_str!("../../fixtures/logbook/changes-1.jsonl").lines())
    {
        book.apply(number, Change::from_stored(line).unwrap());
    }
    let calls: Vec<_> = book
        .search("")
        .into_iter()
        .map(|id| book.get(id).unwrap().get("CALL"))
        .collect();
    assert_eq!(calls, ["K1JT/P", "JA1RL", "W1AW"]);
    assert_eq!(book.worked("JA1RL")[0].get("NAME"), "太郎");
    assert_eq!(book.unexported(), 1);
    assert!(Change::from_stored(r#"{"format":2,"change":{}}"#).is_err());
}

proptest! {
    #[test]
    fn any_text_in_a_field_stays_text(note in "\\PC{1,20}|[<>:eEoOrR0-9é ]{1,20}") {
        let mut contact = worked("K1JT", 7100, "LSB");
        contact.set("COMMENT", &note);
        contact.set("QTH", "after");
        let (mut book, mut copy) = (Logbook::default(), Logbook::default());
        commit(&mut book, &Change::adding(contact));
        import(&mut copy, book.export(&book.search("")));
        let back = copy.worked("K1JT")[0];
        prop_assert_eq!([back.get("COMMENT"), back.get("QTH")], [&note, "after"]);
    }

    #[test]
    fn no_file_panics(text in "(<[A-Z]{0,4}(:[0-9]{0,22})?>?|<EOR>|<EOH>|é|.){0,30}") {
        Logbook::default().import(text.as_bytes(), &Default::default()).ok();
    }
}
