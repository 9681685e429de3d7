use rigtab_engine::sheet::{Displaced, Status};

use super::*;

const BASELINE: &str = include_str!("../../fixtures/storage/list-1-baseline.json");
const EDITS: &str = include_str!("../../fixtures/storage/list-1-edits.json");

#[test]
fn a_list_of_format_1_opens() {
    let mut sheet = unread("ts450");
    assert!(sheet.restore_baseline(BASELINE) && sheet.restore_edits(EDITS));
    assert_eq!(
        sheet.channel(0).unwrap().summary(),
        "3.750000 LSB Evening net"
    );
    assert_eq!(
        sheet.on_radio(1).unwrap().transmit_frequency(),
        Some(29_520_000)
    );
    assert_eq!(
        [0, 1, 2, 3, 4].map(|location| sheet.status(location)),
        [
            Status::Same,
            Status::Erased,
            Status::Added,
            Status::Faulty,
            Status::Unread
        ]
    );
    assert_eq!(
        (&*sheet.text(3, Field::Name), sheet.unseen()),
        ("Half done", vec![])
    );
    assert_eq!(
        (&*sheet.stored_baseline(), &*sheet.stored_edits()),
        (BASELINE.trim(), EDITS.trim())
    );
}

#[test]
fn a_damaged_foreign_or_later_list_is_refused_whole() {
    let mut sheet = unread("ts450");
    let later = EDITS.replace("\"format\":1", "\"format\":2");
    for json in [
        &EDITS[..40],
        &later,
        &EDITS.replace("ts450", "ts690"),
        &EDITS.replace("\"location\":3", "\"location\":100"),
        "{}",
    ] {
        assert!(
            !sheet.restore_edits(json) && !sheet.restore_baseline(json),
            "{json}"
        );
    }
    assert!(sheet.is_untouched());
}

#[test]
fn displaced_channels_of_format_1_open() {
    let json = include_str!("../../fixtures/storage/list-1-displaced.json").trim();
    let model = unread("ts450").model();
    let all = Displaced::parse_all(json, model).unwrap();
    let row = &all[0].rows[0];
    assert_eq!(
        (row.location, &*row.channel.summary(), &*row.channel.comment),
        (Some(7), "3.750000 LSB Evening net", "Sundays")
    );
    assert_eq!(Displaced::all_to_json(&all, model), json);
    assert_eq!(Displaced::parse_all(json, unread("ts690").model()), None);
}

#[test]
fn a_read_displaces_the_channels_that_are_gone_or_changed_but_not_those_that_moved() {
    let mut sheet = lettered("ic7100", "ABCD");
    let before = sheet.rows_on_radio();
    let renamed = Channel {
        name: "OTHER".into(),
        ..before[2].channel.clone()
    };
    let [first, moved] = [0, 1].map(|index| before[index].channel.clone());
    let slot = |index: usize| before[index].location.unwrap();
    sheet.take_reading(&radio(
        "ic7100",
        &[(slot(0), first), (50, moved), (slot(2), renamed)],
    ));
    assert_eq!(sheet.displaced(&before), before[2..]);
}
