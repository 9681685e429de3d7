use rigtab::sheet::Status;

use super::*;

const BASELINE: &str = include_str!("../fixtures/storage/list-1-baseline.json");
const EDITS: &str = include_str!("../fixtures/storage/list-1-edits.json");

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
