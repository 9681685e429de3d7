//! Sheets that people make themselves.

use rigtab_engine::channel::{Field, Mode};
use rigtab_engine::files::{Assignment, Import, ImportOptions, Position, Role, Unit, import};

use crate::files::{assert_reads, assert_says, clean, file_notes, fixture, notes, read, summaries};

fn assigned(text: &str, column: usize, role: Role, unit: Option<Unit>) -> Import {
    let columns = [(column, Assignment { role, unit })].into();
    let list = import(
        text.as_bytes(),
        &ImportOptions {
            columns,
            ..Default::default()
        },
    )
    .unwrap();
    assert_eq!(list.ambiguities, []);
    list
}

#[test]
fn titles_and_sections_are_named_and_stop_nothing() {
    let list = assert_reads(
        fixture("home-made.csv"),
        &[
            "146.940000 FM -0.600000 Tone 100.0 Hill",
            "442.125000 FM +5.000000 D023-> Café",
            "145.612500 FM -0.600000 Ridge",
            "146.520000 FM Calling",
        ],
    );
    assert_eq!(
        list.rows.iter().map(|row| row.line).collect::<Vec<_>>(),
        [5, 6, 7, 9]
    );
    assert_says(file_notes(&list), ": 1, 4, 8");
    assert_eq!(list.columns[4].samples, ["100.0", "D023", "None"]);
}

#[test]
fn german_and_japanese_sheets_are_read() {
    let list = assert_reads(
        fixture("home-made-german.csv"),
        &[
            "145.612500 FM -0.600000 Tone 67.0 QQ0AA",
            "438.925000 FM -7.600000 QQ0BB",
            "439.562500 DMR -7.600000 QQ0CC",
        ],
    );
    assert_says(notes(&list.rows[1]), "tone burst");
    assert_eq!(list.positions[0], Position::from_locator("JO30lw"));
    assert_reads(
        fixture("home-made-japanese.csv"),
        &[
            "439.340000 FM -5.000000 Tone 88.5 東京",
            "433.000000 FM 呼出",
            "7.100000 LSB 七メガ",
        ],
    );
}

#[test]
fn one_repeater_reads_the_same_however_it_is_written() {
    for text in [
        "Name,Frequency,Offset,Tone\nHill,146.94,-0.6,100",
        "Name,Frequency,Duplex,Offset,Tone\nHill,146.94,-,600,100",
        "Name,Freq,+/-,PL\nHill,146.94,-,100 Hz",
        "Name,Freq,PL\nHill,146.940-,PL 100.0",
        "Name,Freq,PL\nHill,146.940 (−),100.0",
        "Name,RX,TX,TX Tone,RX Tone\nHill,146.94,146.34,100.0,CSQ",
        "Name,RxFreq,TxFreq,Tone Mode,CTCSS\nHill,146940,146340,Enc,100.0",
        "Name,Repeater RX,Repeater TX,CTCSS\nHill,146.34,146.94,100.0",
        "Call Sign,Input,Output,Input Tone,Output Tone\nHill,146.34,146.94,100.0,123.0",
        "Name,QRG (kHz),Shift (kHz),Tone (Hz)\nHill,\"146,940\",-600,100.0",
        "Name,Frequency,Shift,Tone\nHill,146.940.000,-600000,100.0",
        "Name,Frequency,Offset,Tone\nHill,146.93999999999999,-0.60000000000002,100",
        "Name,Frequency,Offset,Tone\nHill,146.94,146.34,100",
        "Name,Frequency,Offset,Tone\n,MHz,kHz,Hz\nHill,146.94,-600,100",
        "Nom;Fréquence;Décalage;Tonalité\nHill;146,94;-0,6;100",
        "Nombre;Frecuencia;Desplazamiento;Subtono\nHill;146,94 MHz;-600 kHz;100",
        "Naam;Uitgang;Ingang;Toon\nHill;146,94;146,34;100",
        "Название;Частота;Сдвиг;Тон\nHill;146,94;-0,6;100",
        "名前,周波数,シフト,トーン周波数\nHill,146.94,－0.6,100",
        "Név;Frekvencia;Eltolás;CTCSS\nHill;146,94;-0,6;100,0",
        "Hill\t146.940\t-0.6\t100.0\r\n",
        "Hill\t146.940\t146.340\t100.0",
        "7,146.940,-,0.6,100.0,FM,Hill",
        "146.940  -0.6  100.0  Hill",
        "| Name | Output | Offset | PL |\n|---|---|---|---|\n| Hill | 146.94 | -0.6 | 100.0 |",
        "#,Name,Frequency,Offset,Tone\n#1,Hill,146.94,-0.6,100",
        "Name,Frequency,Offset,Tone\nHill,1.46940000E+02,-6.000000E-01,100",
        "Name,Output,Input,Offset,Tone\nHill\0,146.94,146.94,-0.6,100",
        "Freq,Input,Offset,Tone,Location,Call,Access,Dir,Tone Burst\n146.94,146.34,-0.6,100,Hilltown,Hill,Members,NE,no",
        "Name,Output,Offset,PL\nTwo metres,Freq,Shift,PL\nHill,146.94,-0.6,100",
        "Call,Frequency,Offset,Tone Up / Down,Modes\nHill,146.94,-0.6 MHz,100.0 / 123.0,FM",
        "Call,Frequency,Offset,Tone,Modes\nHill,146.94,-0.6 MHz,CC1 100.0,FM DMR",
        "Name,RX Frequency,TX Frequency,CTCSS/DCS Encode,Rx Only\nHill,146.94,146.34,100.0,No",
        "Channel,Frequency,Offset,Tone,Location\nHill,146.94,-0.6,100,Hilltown",
    ] {
        let list = read(text);
        assert_eq!(
            summaries(&list),
            ["146.940000 FM -0.600000 Tone 100.0 Hill"],
            "{text}\n{list:#?}"
        );
        assert!(
            list.problems.is_empty() && list.ambiguities.is_empty(),
            "{text}\n{list:#?}"
        );
    }
}

#[test]
fn a_bare_column_of_frequencies_is_a_list() {
    for text in [
        "145.500\n433.500\n",
        "145,5000\n433,5000",
        "Frequency\n145,5\n433,5",
        "145500\n433500",
    ] {
        assert_reads(text, &["145.500000 FM", "433.500000 FM"]);
    }
}

#[test]
fn a_missing_mode_is_assumed_by_band_and_said() {
    let list = clean("Name,kHz\nNet,3750\nDX,14250\nTower,118100\nCall,145500");
    let modes: Vec<_> = list.rows.iter().map(|row| row.channel.mode).collect();
    assert_eq!(modes, [Mode::Lsb, Mode::Usb, Mode::Am, Mode::Fm]);
    assert_says(notes(&list.rows[0]), "assumed LSB");
    assert_says(file_notes(&list), "assumed FM");
}

#[test]
fn an_offset_without_a_sign_follows_the_band_plan_or_is_refused() {
    let list = read("Name,Frequency,Offset\nA,146.94,0.6\nB,147.06,0.6\nC,433.1,1.6");
    assert_eq!(
        summaries(&list),
        ["146.940000 FM -0.600000 A", "147.060000 FM +0.600000 B"]
    );
    assert_says(notes(&list.rows[0]), "assumed -");
    assert_says(&list.problems[0].reason, "write + or -");
    // A spreadsheet drops the plus signs and keeps the minus signs.
    assert_reads(
        "Frequency,Offset\n146.94,-0.6\n433.1,1.6",
        &["146.940000 FM -0.600000", "433.100000 FM +1.600000"],
    );
}

#[test]
fn a_receive_only_row_never_gains_a_transmitter() {
    for text in [
        "RX,TX\n162.55,RX only",
        "RX,TX\n162.55,none",
        "RX,TX,PTT Prohibit\n162.55,162.55,On",
        "Frequency,Duplex\n162.55,off",
        "Frequency,Shift\n162.55,RX only",
    ] {
        assert_reads(text, &["162.550000 FM RX"]);
    }
    assert_reads(
        "Frequency,Shift\n145.5,OFF\n145.6,-RPT",
        &["145.500000 FM", "145.600000 FM -0.600000"],
    );
}

#[test]
fn a_digital_access_code_is_not_a_tone() {
    assert_reads(
        "Frequency,Tone\n439.1,CC1\n439.2,293 NAC\n439.3,23",
        &["439.100000 DMR", "439.200000 P25", "439.300000 FM D023->"],
    );
}

#[test]
fn a_transmit_frequency_that_contradicts_the_shift_wins_with_a_note() {
    let list = assert_reads(
        "Output,Input,Offset\n147.14,147.77,+0.6",
        &["147.140000 FM +0.630000"],
    );
    assert_says(notes(&list.rows[0]), "disagrees");
}

#[test]
fn rx_and_tx_from_the_repeaters_side_are_asked_about() {
    let text = "Call,TX,RX\nQQ0AA,145.6,145.0\nQQ0BB,438.9,431.3";
    assert_says(&read(text).ambiguities[0].message, "“Output”");
    let swapped = assigned(text, 1, Role::Field(Field::Frequency), None);
    assert_eq!(summaries(&swapped)[0], "145.600000 FM -0.600000 QQ0AA");
    let confirmed = assigned(text, 2, Role::Field(Field::Frequency), None);
    assert_eq!(summaries(&confirmed)[0], "145.000000 FM +0.600000 QQ0AA");
}

#[test]
fn a_unit_that_could_be_either_is_asked_about() {
    let text = "Name,Frequency\nFT8,10136";
    let doubt = &read(text).ambiguities[0];
    assert_eq!(doubt.column, Some(1));
    assert_says(&doubt.message, "in MHz or in kHz");
    let settled = assigned(
        text,
        1,
        Role::Field(Field::Frequency),
        Some(Unit::Kilohertz),
    );
    assert_eq!(settled.rows[0].channel.frequency, 10_136_000);
    assert_eq!(read("Name,Frequency (Hz)\nCall,145.5").ambiguities.len(), 1);
}

#[test]
fn a_column_has_one_unit() {
    let list = read("Name,Frequency\nA,145.5\nB,433.5\nC,14250\nD,7100 kHz");
    assert_eq!(
        summaries(&list),
        ["145.500000 FM A", "433.500000 FM B", "7.100000 LSB D"]
    );
    assert_eq!(list.problems[0].line, 4);
}

#[test]
fn other_doubts_are_asked_about_too() {
    for (text, doubt) in [
        (
            "Item,Price\nTea,3.2\nCake,12.99",
            "which column holds the receive frequency",
        ),
        ("Frequency,Frequency\n145.6,145.0", "both seem to hold"),
        ("Hill,146.94,-0.6,100.0,123.0", "both hold tones"),
        ("Hill,433.1,434.7", "may be the repeater's input"),
        (
            "Name,Output,Input\nA,145.6,145.0\nName,Input,Output\nB,145.1,145.7",
            "line 3 starts a table",
        ),
    ] {
        let list = read(text);
        assert_says(&list.ambiguities.first().expect(text).message, doubt);
    }
}

#[test]
fn numbers_that_keep_repeating_are_not_slots() {
    let list = clean("Ch,Frequency\n1,145.5\n2,145.525\n1,433.5\n2,433.525");
    assert!(list.rows.iter().all(|row| row.location.is_none()));
    assert_says(file_notes(&list), "numbers repeat");
}

#[test]
fn distances_are_measured_from_a_locator() {
    let at = |locator| Position::from_locator(locator).unwrap();
    assert_eq!(
        at("JJ00"),
        Position {
            latitude: 500_000,
            longitude: 1_000_000
        }
    );
    assert_eq!(
        at("fn31PR"),
        Position {
            latitude: 41_729_166,
            longitude: -72_708_334
        }
    );
    // Ten degrees along a meridian, and two degrees across the date line near the equator.
    assert_eq!(at("PM95").kilometres_to(at("PN95")), 1112);
    assert_eq!(at("RJ90").kilometres_to(at("AJ00")), 222);
    assert_eq!(at("PM95").kilometres_to(at("PM95")), 0);
    for bad in ["", "PM", "PM9", "ZZ00", "PM95zz", "95PM", "ＰM"] {
        assert_eq!(Position::from_locator(bad), None, "{bad}");
    }
}

#[test]
fn a_dash_among_offsets_is_a_shift_only_on_a_repeaters_output() {
    assert_reads(
        "Frequency,Offset\n442.1,+5\n146.52,-\n146.94,-",
        &[
            "442.100000 FM +5.000000",
            "146.520000 FM",
            "146.940000 FM -0.600000",
        ],
    );
}

#[test]
fn a_name_may_start_with_a_number_sign() {
    assert_reads(
        "Name,Frequency\n#1 Hill,146.52\n#Gone,146.54\nOther,146.55",
        &["146.520000 FM #1 Hill", "146.550000 FM Other"],
    );
}
