//! Cells that can be read, but are unlikely to be meant.

use rigtab_engine::sheet::Status;

use super::*;

fn remedy(sheet: &Sheet) -> String {
    sheet.remedy().unwrap_or_default().to_string()
}

#[test]
fn a_tone_or_code_that_radios_lack_is_refused_with_the_nearest() {
    for (field, typed, nearest, tones) in [
        (Field::RepeaterTone, "101", "100.0", "Tone 100.0"),
        (Field::SquelchTone, "88", "88.5", "TSQL 88.5"),
        (Field::Dcs, "27", "026", "DTCS D026"),
    ] {
        let mut sheet = lettered("ic7100", "A");
        assert_warns(type_in(&mut sheet, 0, field, typed), nearest);
        assert!(sheet.wanted().is_empty());
        assert_eq!(remedy(&sheet), format!("Use {nearest}"));
        sheet.accept();
        assert_eq!(sheet.channel(0).unwrap().tones.summary(), tones);
        assert_eq!(sheet.status(0), Status::Changed);
    }
}

#[test]
fn an_unlikely_transmit_frequency_is_a_question_until_it_is_accepted() {
    let mut sheet = lettered("ic7100", "A");
    assert_warns(type_in(&mut sheet, 0, Field::Offset, "-6"), "139.065 MHz");
    assert!(sheet.wanted().is_empty());
    assert_eq!(summary(&sheet, 0), "145.065000 FM A");

    // Neither another edit nor a reload answers it.
    type_in(&mut sheet, 0, Field::Name, "B");
    let edits = sheet.stored_edits();
    let mut sheet = lettered("ic7100", "A");
    assert!(sheet.restore_edits(&edits));
    assert_eq!(remedy(&sheet), "Keep 139.065 MHz as the transmit frequency");
    sheet.accept();
    type_in(&mut sheet, 0, Field::Name, "C");
    assert_eq!(summary(&sheet, 0), "145.065000 FM -6.000000 C");
    assert_eq!(sheet.status(0), Status::Changed);
}

#[test]
fn every_way_to_an_unlikely_transmit_frequency_asks() {
    use Field::{Duplex, Frequency, Offset};
    for cells in [
        &[(Duplex, "-"), (Offset, "100")][..],
        &[(Offset, "100"), (Duplex, "-")],
        &[(Duplex, "split"), (Offset, "0.6")],
        &[(Offset, "-0.6"), (Frequency, "14.2")],
        &[(Frequency, ""), (Offset, "-0.6"), (Frequency, "14.2")],
    ] {
        let mut sheet = lettered("ic7100", "A");
        for (field, text) in cells {
            type_in(&mut sheet, 0, *field, text);
        }
        assert_eq!(sheet.status(0), Status::Faulty, "{cells:?}");
        assert!(remedy(&sheet).starts_with("Keep"), "{cells:?}");
    }
}

#[test]
fn mending_the_other_cell_settles_the_question() {
    let mut sheet = lettered("ic7100", "A");
    type_in(&mut sheet, 0, Field::Offset, "-0.6");
    type_in(&mut sheet, 0, Field::Frequency, "14.2");
    type_in(&mut sheet, 0, Field::Duplex, "");
    assert_eq!(summary(&sheet, 0), "14.200000 FM A");
    assert_eq!(sheet.status(0), Status::Changed);
}

#[test]
fn a_shift_filled_down_into_another_band_asks_there_only() {
    let mut sheet = lettered("ic7100", "");
    paste(
        &mut sheet,
        0,
        Field::Name,
        "A\t439.1\t-\t7.6\nB\t439.2\nC\t145.6\n",
    );
    select(&mut sheet, 0, 2, Field::Duplex);
    sheet.go_by(0, 1, true);
    sheet.fill_down();
    assert_eq!(sheet.wanted().into_keys().collect::<Vec<_>>(), [0, 1]);
}
