//! The length of a cell, the bounds of a tone, and what other programs make of an export.

use rigtab_engine::backup::Backup;
use rigtab_engine::channel::{Channel, Field};
use rigtab_engine::files::{Style, clipboard, export};

use crate::files::{assert_says, clean, fixture, fixtures, read};

#[test]
fn a_cell_past_the_limit_refuses_only_a_row_that_uses_it() {
    let (most, long) = (
        "あ".repeat(10_000),
        " ".repeat(20_000) + &"x".repeat(50_000),
    );
    let list = read(format!(
        "Location,Name,Frequency,Comment,Other\n1,{long},145.5,,\n2,B,145.525,{most},{long}\n"
    ));
    assert_eq!((list.problems.len(), list.problems[0].line), (1, 2));
    assert_says(&list.problems[0].reason, "limit of 10,000 characters");
    assert_eq!((list.rows.len(), list.positions.len()), (1, 1));
    assert_eq!(list.rows[0].channel.comment, most);
}

#[test]
fn a_paste_a_typed_cell_and_a_backup_have_the_same_limit() {
    let (most, long) = ("x".repeat(10_000), "x".repeat(10_001));
    assert_eq!(clipboard::split(&most).unwrap(), [[most.clone()]]);
    assert_says(clipboard::split(&long).unwrap_err(), "10,000");
    let mut channel: Channel = clean("Frequency\n145.5\n").rows.remove(0).channel;
    assert_says(Field::Name.set(&mut channel, &long).unwrap_err(), "10,000");

    let backup = std::fs::read_to_string(fixtures().join("backups/format-1-ts450.json")).unwrap();
    let with = |text: &str| backup.replacen("\"time\": \"", &format!("\"time\": \"{text}"), 1);
    assert!(Backup::parse(with("\\\"").as_bytes()).is_ok());
    let quotes = "\\\"".repeat(10_001);
    assert_says(
        Backup::parse(with(&quotes).as_bytes()).unwrap_err(),
        "10,000",
    );
}

#[test]
fn every_tone_that_chirp_takes_is_read_and_the_one_that_it_refuses_is_named() {
    let list = |tone| format!("Location,Frequency,Tone,rToneFreq\n1,145.5,Tone,{tone}\n");
    for (tone, tenths, losses) in [("50.1", 501, 0), ("299.9", 2999, 0), ("300.0", 3000, 1)] {
        let mut rows = clean(list("88.5")).rows;
        Field::RepeaterTone.set(&mut rows[0].channel, tone).unwrap();
        assert_eq!(rows[0].channel.tones.repeater_tone, tenths);
        assert_eq!(export(&rows, Style::Full).lost_in_chirp.len(), losses);
    }
    assert_eq!(read(list("50.0")).problems.len(), 1);
}

#[test]
fn an_export_says_what_chirp_would_lose() {
    let losses = export(&clean(fixture("rigtab-1.csv")).rows, Style::Full).lost_in_chirp;
    assert_says(&losses[0], "does not load D-STAR calls");
    assert_says(&losses[1], "transmits where it listens");
}

#[test]
fn an_export_for_spreadsheets_is_marked_as_utf_8_unless_it_is_ascii() {
    for (name, start) in [("東京", "\u{FEFF}Location,"), ("Tokyo", "Location,")] {
        let rows = clean(format!("Location,Name,Frequency\n1,{name},145.5\n")).rows;
        let file = export(&rows, Style::Full).for_spreadsheets();
        assert!(file.starts_with(start));
        assert_eq!(clean(file).rows[0].channel, rows[0].channel);
    }
}
