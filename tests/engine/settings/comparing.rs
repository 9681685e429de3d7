use rigtab_engine::backup::Backup;
use rigtab_engine::channel::{Channel, Mode, Row};
use rigtab_engine::settings::{Comparison, Options, Side, Snapshot, compare};
use rigtab_sim::Contents;

use crate::settings::{EVERYTHING, SETTINGS, text, with};
use crate::support::Rig;

fn lines(comparison: &Comparison) -> Vec<String> {
    comparison
        .differences
        .iter()
        .map(|line| format!("{}: {} | {}", line.what, line.left, line.right))
        .collect()
}

fn of(left: &Backup, right: &Backup) -> Comparison {
    compare(
        Side::Radio(&Snapshot::of(left).unwrap()),
        Side::Radio(&Snapshot::of(right).unwrap()),
    )
}

#[test]
fn settings_are_compared_in_words_and_the_clock_is_not() {
    let backup = Rig::new("ic7100", Contents::Demo).back_up(EVERYTHING);
    let left = with(
        backup.clone(),
        &[("0013", "00"), ("0121", "0101"), ("af-gain", "0127")],
    );
    let right = with(
        backup,
        &[("0013", "02"), ("0121", "2359"), ("af-gain", "0128")],
    );
    assert_eq!(
        lines(&of(&left, &right)),
        [
            "0013 Time-out timer: off | 5 min",
            "AF gain (af-gain): 50% (code 0127) | 50% (code 0128)"
        ]
    );
    let same = of(&left, &left);
    assert_eq!(same.differences, []);
    assert!(
        text(&same.notes).contains("(a clock moves by itself): 0120"),
        "{:?}",
        same.notes
    );
}

#[test]
fn editions_are_compared_by_meaning_and_not_by_number() {
    let early = with(
        Rig::new("ftdx5000", Contents::Empty).back_up(SETTINGS),
        &[("175", "011")],
    );
    let late = with(
        Rig::new("ftdx5000-late", Contents::Empty).back_up(SETTINGS),
        &[("176", "022")],
    );
    let lines = lines(&of(&early, &late));
    assert_eq!(lines.len(), 3, "{lines:?}");
    assert!(lines[0].starts_with("150 My bands"));
    assert_eq!(lines[1], "175 Anti-VOX gain: 11 | 22");
    assert!(lines[2].starts_with("112 Audio peak filter width: (no such item)"));
}

#[test]
fn what_only_one_side_holds_is_a_note_and_not_a_difference() {
    let mut rig = Rig::new("ftx1", Contents::Demo);
    let comparison = of(
        &rig.back_up(EVERYTHING),
        &rig.back_up(Options {
            risk_hang: false,
            ..SETTINGS
        }),
    );
    assert_eq!(comparison.differences, []);
    let notes = text(&comparison.notes);
    assert!(
        notes.contains("030403") && notes.contains("Channels are not compared"),
        "{notes}"
    );
}

#[test]
fn a_slot_that_is_missing_or_damaged_is_a_difference() {
    let whole = Rig::new("ftdx5000", Contents::Demo).back_up(EVERYTHING);
    let mut edited = whole.clone();
    edited.slots.remove(0);
    edited.slots[0].raw = vec!["MR002x;".into()];
    let lines = lines(&of(&whole, &edited));
    assert!(
        lines.len() == 2 && lines[0].ends_with("| (not saved)") && lines[1].ends_with("| MR002x"),
        "{lines:?}"
    );
}

#[test]
fn rows_without_numbers_are_paired_by_what_they_hold() {
    let list = |channels: &[(u64, &str)]| -> Vec<Row> {
        let control = |(index, &(kilohertz, name)): (usize, &(u64, &str))| Row {
            line: index + 2,
            location: None,
            label: String::new(),
            channel: Channel {
                name: name.into(),
                ..Channel::new(kilohertz * 1000, Mode::Fm)
            },
            notes: Vec::new(),
        };
        channels.iter().enumerate().map(control).collect()
    };
    let left = list(&[(145_500, "A"), (145_500, "B"), (433_000, "C")]);
    let right = list(&[
        (51_000, "NEW"),
        (433_000, "C"),
        (145_500, "B"),
        (145_500, "Z"),
    ]);
    assert_eq!(
        lines(&compare(Side::List(&left), Side::List(&right))),
        ["Line 2, Name: A | Z", "Line 2: (empty) | 51.000000 FM NEW"]
    );
}
