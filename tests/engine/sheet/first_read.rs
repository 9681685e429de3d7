//! A read's first pass is shown, and kept only once it is confirmed.

use super::*;

#[test]
fn a_first_pass_is_shown_but_neither_stored_nor_left_behind() {
    let mut sheet = lettered("ftx1", "AB");
    let stored = sheet.stored_baseline();
    let other = radio(
        "ftx1",
        &[(1, channel("X", 146_000)), (3, channel("Z", 147_000))],
    );
    let record = |location| other.record(location).unwrap();
    for location in 1..=3 {
        sheet.show_first_read(location, record(location));
    }
    assert_eq!(letters(&sheet), "X.Z");
    assert_eq!(sheet.stored_baseline(), stored);

    sheet.learn_record(3, record(3));
    sheet.drop_first_reads();
    assert_eq!(letters(&sheet), "ABZ");
}

#[test]
fn no_edit_takes_over_a_digit_that_is_not_confirmed() {
    let mut sheet = lettered("ftx1", "AB");
    let [wrong, right] = [146_900, 146_000].map(|khz| radio("ftx1", &[(1, channel("X", khz))]));
    sheet.show_first_read(1, wrong.record(1).unwrap());
    assert_warns(type_in(&mut sheet, 0, Field::Name, "Y"), "yet to confirm");
    assert_warns(sheet.insert_rows(), "yet to confirm");
    type_in(&mut sheet, 1, Field::Name, "C");

    sheet.learn_record(1, right.record(1).unwrap());
    type_in(&mut sheet, 0, Field::Name, "Y");
    assert_eq!(letters(&sheet), "YC");
    assert_eq!(sheet.channel(1).unwrap().frequency, 146_000_000);
}
