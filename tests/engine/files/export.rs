//! Our CSV.

use proptest::collection::{btree_map, vec};
use proptest::option::of;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};
use rigtab_engine::channel::frequency::HIGHEST;
use rigtab_engine::channel::{
    CTCSS_TONES, Channel, Clarifier, CodeKind, DCS_CODES, DStar, DigitalSquelch, Duplex, Mode, Row,
    Skip, ToneMode, Tones,
};
use rigtab_engine::files::{Dialect, Style, export};

use crate::files::{assert_says, clean, fixture};

fn row(location: Option<u32>, label: &str, channel: Channel) -> Row {
    Row {
        line: 0,
        location,
        label: label.into(),
        channel,
        notes: Vec::new(),
    }
}

fn text() -> impl Strategy<Value = String> {
    prop_oneof![
        "[ '=+@#\"\r\n\t,;a0.-]{0,6}",
        "\\PC{0,12}",
        "(?s).{0,4}",
        "145\\.500|Total|Frequency|DV"
    ]
}

fn frequency() -> impl Strategy<Value = u64> {
    prop_oneof![1..=HIGHEST, 1..500_000_000_u64]
}

fn tones() -> impl Strategy<Value = Tones> {
    let kind = || of(select(&[CodeKind::Ctcss, CodeKind::Dcs][..]));
    let cross = (kind(), kind()).prop_filter("one side is used", |&cross| cross != (None, None));
    let tone = || prop_oneof![select(&CTCSS_TONES[..]), 600..=3000_u16];
    let code = || select(&DCS_CODES[..]);
    (
        select(&ToneMode::ALL[..]),
        cross,
        tone(),
        tone(),
        code(),
        code(),
        any::<(bool, bool)>(),
    )
        .prop_map(
            |(mode, cross, repeater_tone, squelch_tone, dcs, receive_dcs, dcs_reversed)| Tones {
                mode,
                cross,
                repeater_tone,
                squelch_tone,
                dcs,
                receive_dcs,
                dcs_reversed,
            },
        )
}

fn dstar() -> impl Strategy<Value = DStar> {
    let call = || "([ A-Z/=@]{0,7}[A-Z])?";
    let squelch = select(
        &[
            DigitalSquelch::Off,
            DigitalSquelch::CallSign,
            DigitalSquelch::Code,
        ][..],
    );
    (call(), call(), call(), squelch, 0..100_u8).prop_map(
        |(your_call, repeater1, repeater2, squelch, code)| DStar {
            your_call,
            repeater1,
            repeater2,
            squelch,
            code,
        },
    )
}

prop_compose! {
    fn channel()(
        (name, comment, tones) in (text(), text(), tones()),
        (frequency, transmit, offset, upper_edge) in (frequency(), frequency(), of(prop_oneof![Just(0), frequency()]), of(frequency())),
        duplex in select(&[Duplex::Simplex, Duplex::Plus, Duplex::Minus, Duplex::Split(0), Duplex::Off][..]),
        (mode, transmit_mode) in (select(Mode::ALL), of(select(Mode::ALL))),
        (step, skip) in (0..1_000_000_u64, select(&[Skip::No, Skip::Skip, Skip::Priority][..])),
        (power, filter, select) in (of(prop_oneof![Just(0), Just(500), 0..20_000_u32]), of(1..=3_u8), any::<Option<bool>>()),
        clarifier in of(any::<(i16, bool, bool)>()),
        dstar in of(dstar()),
        also_stored in btree_map("[a-z=]{1,5}", "[a-z0-9:,]{0,5}", 0..3),
    ) -> Channel {
        let clarifier = clarifier.map(|(hertz, receive, transmit)| Clarifier { hertz, receive, transmit });
        let mut channel = Channel {
            name, comment, frequency, duplex, offset, mode, transmit_mode, tones, step, skip, power,
            filter, select, clarifier, dstar, upper_edge, also_stored,
        };
        if let Duplex::Split(_) = duplex {
            channel.set_split(transmit);
        }
        channel
    }
}

fn rows() -> impl Strategy<Value = Vec<Row>> {
    btree_map(any::<u32>(), (text(), channel()), 0..4).prop_map(|rows| {
        (rows
            .into_iter()
            .map(|(location, (label, channel))| row(Some(location), &label, channel)))
        .collect()
    })
}

fn cells(text: &str) -> Vec<csv::StringRecord> {
    csv::Reader::from_reader(text.as_bytes())
        .records()
        .map(Result::unwrap)
        .collect()
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..Config::default() })]

    #[test]
    fn export_then_import_is_the_identity(rows in rows()) {
        let exported = export(&rows, Style::Full);
        prop_assert_eq!(exported.dropped, []);
        let list = clean(exported.text);
        prop_assert_eq!(list.dialect, Dialect::Rigtab);
        let again: Vec<_> = list.rows.into_iter().map(|read| row(read.location, &read.label, read.channel)).collect();
        prop_assert_eq!(again, rows);
    }

    #[test]
    fn chirps_columns_hold_only_what_chirp_accepts(channels in vec(channel(), 1..4)) {
        const MODES: &str = "WFM FM NFM AM NAM DV USB LSB CW RTTY DIG PKT NCW NCWR CWR P25 Auto RTTYR FSK FSKR DMR DN NXDN";
        let rows: Vec<_> = channels.into_iter().map(|channel| row(None, "", channel)).collect();
        let records = cells(&export(&rows, Style::Plain).text);
        prop_assert_eq!(records.len(), rows.len());
        for cells in records {
            prop_assert_eq!(cells.len(), 21);
            prop_assert!(["", "Tone", "TSQL", "DTCS", "TSQL-R", "DTCS-R", "Cross"].contains(&&cells[5]));
            prop_assert!(MODES.split(' ').any(|mode| mode == &cells[12]));
            prop_assert!((6..=13).all(|at| !cells[at].is_empty()));
            prop_assert!(cells[15].strip_suffix('W').unwrap().parse::<f64>().unwrap() > 0.0);
            for at in [1, 16, 17, 18, 19] {
                prop_assert!(!cells[at].trim_start().starts_with(['=', '+', '-', '@']));
            }
        }
    }
}

/// What `rigtab-1.csv` and the link fixture hold.
pub fn format_1_rows() -> Vec<Row> {
    let mut data = Channel::new(14_074_000, Mode::DataUsb);
    data.name = "=FT8".into();
    data.clarifier = Some(Clarifier {
        hertz: -120,
        receive: true,
        transmit: false,
    });
    (data.filter, data.select, data.power) = (Some(2), Some(true), Some(0));
    let mut rail = Channel::new(439_340_000, Mode::Fm);
    (rail.name, rail.comment) = (" 東京".into(), "two\nlines, \"quoted\"".into());
    (rail.duplex, rail.offset, rail.tones.mode) = (Duplex::Minus, None, ToneMode::Pilot);
    let mut gateway = Channel::new(430_525_000, Mode::Dv);
    gateway.set_split(145_525_000);
    gateway.transmit_mode = Some(Mode::Fm);
    gateway.dstar = Some(DStar {
        your_call: "       U".into(),
        repeater1: "QQ0AA  B".into(),
        repeater2: "QQ0AA  G".into(),
        squelch: DigitalSquelch::CallSign,
        code: 7,
    });
    gateway.also_stored.insert("tx tone".into(), "94.8".into());
    let mut range = Channel::new(7_000_000, Mode::Cw);
    range.upper_edge = Some(7_040_000);
    vec![
        row(Some(0), "A01", data),
        row(Some(1), "A02", rail),
        row(Some(99), "B01", gateway),
        row(Some(90), "90 range", range),
    ]
}

#[track_caller]
pub fn assert_format_1(bytes: &[u8]) {
    let rows = clean(bytes)
        .rows
        .into_iter()
        .map(|read| row(read.location, &read.label, read.channel));
    assert_eq!(rows.collect::<Vec<_>>(), format_1_rows());
}

#[test]
fn format_1_still_opens() {
    assert_format_1(&fixture("rigtab-1.csv"));
}

#[test]
fn chirps_column_wins_over_an_extra_one() {
    let text = String::from_utf8(fixture("rigtab-1.csv")).unwrap();
    let list = clean(
        text.replace(",DIG,", ",LSB,")
            .replace(",-,,,", ",-,5,Tone,"),
    );
    assert_eq!(list.rows[0].channel.mode, Mode::Lsb);
    assert_eq!(
        list.rows[1].channel.summary(),
        "439.340000 FM -5.000000 Tone 88.5  東京"
    );
}

#[test]
fn extra_columns_appear_only_when_needed() {
    let text = export(
        &[row(Some(1), "001", Channel::new(145_500_000, Mode::Fm))],
        Style::Full,
    )
    .text;
    assert_eq!(
        text,
        "Location,Name,Frequency,Duplex,Offset,Tone,rToneFreq,cToneFreq,DtcsCode,DtcsPolarity,RxDtcsCode,\
         CrossMode,Mode,TStep,Skip,Power,Comment,URCALL,RPT1CALL,RPT2CALL,DVCODE,Slot\r\n\
         1,,145.500000,,0.000000,,88.5,88.5,023,NN,023,Tone->Tone,FM,5.00,,50.00W,,,,,,001\r\n"
    );
}

#[test]
fn a_plain_export_says_what_it_drops() {
    let dropped = export(&format_1_rows(), Style::Plain).dropped;
    let said: String = dropped
        .iter()
        .map(|message| format!("{message}\n"))
        .collect();
    for part in [
        "Mode: 1 channel has the nearest",
        "Filter: left out of 1",
        "Clarifier",
        "Upper edge",
        "Digital squelch",
        "apostrophe",
    ] {
        assert_says(&said, part);
    }
    let plain = clean(fixture("chirp-21.csv")).rows;
    assert_eq!(export(&plain, Style::Plain).dropped, []);
}

#[test]
fn every_row_gets_a_number_of_its_own() {
    let rows = [None, Some(1), Some(3), Some(3), None]
        .map(|location| row(location, "", Channel::new(1, Mode::Am)));
    let exported = export(&rows, Style::Full);
    let numbers: Vec<_> = cells(&exported.text)
        .iter()
        .map(|cells| cells[0].to_owned())
        .collect();
    assert_eq!(numbers, ["2", "1", "3", "4", "5"]);
    assert_says(&exported.dropped[0], "number 3 is used twice");
}

#[test]
fn a_comment_full_of_headings_is_still_a_comment() {
    let mut channel = Channel::new(145_500_000, Mode::Fm);
    channel.comment = "Name;Frequency;Tone;".repeat(12);
    let text = export(&[row(Some(1), "", channel.clone())], Style::Full).text;
    assert_eq!(clean(text).rows[0].channel, channel);
}
