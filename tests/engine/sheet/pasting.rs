//! Cutting and pasting, as in a spreadsheet.

use rigtab_engine::sheet::Status;

use super::*;

const REPEATER: &str = "Alpha\t147.12\t+\t0.6\tFM\tTSQL\t127.3";

#[test]
fn a_pasted_tone_is_the_one_that_is_sent() {
    for id in ["ic7100", "ftx1", "ftdx5000"] {
        let mut sheet = lettered(id, "");
        let text = format!("{REPEATER}\nGamma\t442.1\t+\t5\tFM\t\t123.0\n");
        paste(&mut sheet, 0, Field::Name, &text);
        assert_eq!(
            summary(&sheet, 0),
            "147.120000 FM +0.600000 TSQL 127.3 Alpha"
        );
        assert_eq!(
            summary(&sheet, 1),
            "442.100000 FM +5.000000 Tone 123.0 Gamma"
        );
    }
}

#[test]
fn tone_cells_are_read_together_and_what_is_not_used_is_said() {
    for (cells, tones, warning) in [
        ("Tone\t\t94.8", "Tone 94.8", None),
        ("\t\t94.8", "TSQL 94.8", None),
        ("\t\t\t71", "DTCS D071", None),
        ("\t94.8\t94.8", "TSQL 94.8", None),
        ("\t94.8\t100.0", "94.8->100.0", None),
        (
            "TSQL\t88.5\t127.3",
            "TSQL 127.3",
            Some("“88.5” has no effect"),
        ),
        ("\t88.5\t88.5\t023", "", Some("has no effect")),
        ("DTCS\t100.0", "DTCS D023", Some("“100.0” has no effect")),
        ("TSQL\t", "TSQL 88.5", Some("without a tone")),
    ] {
        let mut sheet = lettered("ic7100", "A");
        let feedback = paste(&mut sheet, 0, Field::ToneMode, cells);
        assert_eq!(sheet.channel(0).unwrap().tones.summary(), tones, "{cells}");
        match warning {
            Some(words) => assert_warns(feedback, words),
            None => assert!(matches!(feedback, Feedback::Done(_)), "{cells}"),
        }
    }
}

#[test]
fn a_tone_typed_after_its_tone_mode_keeps_that_mode() {
    let mut sheet = lettered("ic7100", "A");
    type_in(&mut sheet, 0, Field::ToneMode, "TSQL");
    let feedback = type_in(&mut sheet, 0, Field::RepeaterTone, "127.3");
    assert_eq!(feedback, Feedback::Quiet);
    assert_eq!(summary(&sheet, 0), "145.065000 FM TSQL 127.3 A");
}

#[test]
fn a_tone_that_would_land_in_offset_goes_to_the_preview() {
    for text in ["W1AW\t146.94\t-0.6\t100.0", "W1AW\t146.94\t-\t100.0"] {
        let mut sheet = lettered("ic7100", "");
        assert_eq!(sheet.paste(text, None), Pasted::List, "{text}");
        assert!(sheet.wanted().is_empty());
        sheet.import(&mut preview(&sheet, text));
        assert_eq!(
            summary(&sheet, 0),
            "146.940000 FM -0.600000 Tone 100.0 W1AW"
        );
    }
}

#[test]
fn a_column_that_is_not_the_grids_goes_to_the_preview_however_many_others_fit() {
    for text in [
        "A\t146.94\t-\t600\tFM\tTone\t100.0",
        "A\t146.94\t-\t0.6\tFM\t100.0\nB\t146.97\t-\t0.6\tFM\t103.5",
        "A\t146.94\t146.34",
    ] {
        assert_eq!(unread("ic7100").paste(text, None), Pasted::List, "{text}");
    }
}

#[test]
fn one_odd_row_among_good_ones_is_held_back_and_named() {
    let mut sheet = lettered("ic7100", "");
    let text = "A\t146.94\t-\t0.6\nB\t146.97\t-\t60\nC\t147.0\t+\t0.6\n";
    assert_warns(paste(&mut sheet, 0, Field::Name, text), "check A02");
    assert_eq!(sheet.wanted().into_keys().collect::<Vec<_>>(), [0, 2]);
}

#[test]
fn names_and_comments_may_have_commas() {
    for (field, lines) in [
        (
            Field::Comment,
            ["Net Mon, 8pm", "Net Tue, 9pm", "Net Wed, 7pm"],
        ),
        (
            Field::Comment,
            ["Linked, 146.94", "Linked, 147.06", "Was, 145.23"],
        ),
        (Field::Name, ["Hill, 2m", "Hill, 70cm", "Town, 2m"]),
    ] {
        let mut sheet = lettered("ic7100", "ABC");
        paste(&mut sheet, 0, field, &lines.join("\r\n"));
        assert_eq!([0, 1, 2].map(|row| sheet.text(row, field)), lines);
    }
    let mut sheet = lettered("ic7100", "ABC");
    select(&mut sheet, 0, 0, Field::Comment);
    let list = "Name,Frequency\nHill,145.6\nTown,145.7\n";
    assert_eq!(sheet.paste(list, None), Pasted::List);
}

#[test]
fn cells_without_a_frequency_are_never_a_list() {
    let mut sheet = lettered("ic7100", "A");
    assert_warns(paste(&mut sheet, 0, Field::Mode, "AM\tloud"), "“loud”");
}

#[test]
fn a_block_repeats_over_the_selected_channels() {
    let mut sheet = lettered("ic7100", "ABC.DE");
    paste(&mut sheet, 0, Field::Duplex, "-\t0.6");
    let copied = sheet.copy();
    select(&mut sheet, 1, 4, Field::Duplex);
    let said = sheet.paste(&copied.text, Some(&copied));
    assert_eq!(
        said,
        Pasted::Cells(Feedback::Done(rigtab_engine::message!(
            "Pasted 3 rows.",
            "3 行を貼り付けました。"
        )))
    );
    let duplexes = [1, 2, 3, 4, 5].map(|row| sheet.text(row, Field::Duplex));
    assert_eq!(duplexes, ["-", "-", "", "-", ""]);
    assert_eq!(sheet.status(3), Status::Empty);

    let mut sheet = lettered("ic7100", "ABCDE");
    select(&mut sheet, 0, 3, Field::Name);
    sheet.paste("X\nY\n", None);
    assert_eq!(letters(&sheet), "XYXYE");
}

#[test]
fn a_paste_keeps_to_rows_that_were_picked_apart() {
    let mut sheet = lettered("ic7100", "ABC");
    sheet.pick_row(2);
    sheet.paste("X\nY\n", None);
    assert_eq!(letters(&sheet), "XBY");
}

#[test]
fn a_whole_row_repeats_over_a_selection_but_not_over_the_whole_radio() {
    let mut sheet = lettered("ic7100", "A");
    sheet.select_whole_rows();
    let copied = sheet.copy();
    select(&mut sheet, 1, 3, Field::Name);
    sheet.paste(&copied.text, Some(&copied));
    assert_eq!(letters(&sheet), "AAAA");
    sheet.select_whole_columns();
    sheet.paste(&copied.text, Some(&copied));
    assert_eq!(letters(&sheet), "AAAA");
}

#[test]
fn clearing_a_frequency_keeps_the_rest_for_the_next_one() {
    let mut sheet = lettered("ic7100", "A");
    paste(&mut sheet, 0, Field::Name, REPEATER);
    select(&mut sheet, 0, 0, Field::Frequency);
    assert_warns(sheet.clear(), "Alt+Delete");
    assert_eq!(sheet.text(0, Field::Frequency), "");
    assert!(sheet.wanted().is_empty());
    sheet.enter("147.15");
    assert_eq!(
        summary(&sheet, 0),
        "147.150000 FM +0.600000 TSQL 127.3 Alpha"
    );
    assert_eq!(sheet.status(0), Status::Changed);
}

#[test]
fn a_row_with_nothing_left_is_deleted() {
    let mut sheet = lettered("ic7100", "A");
    sheet.go_by(0, 1, true);
    sheet.clear();
    assert_eq!(sheet.status(0), Status::Erased);
}

#[test]
fn cutting_some_columns_leaves_every_other_value_in_sight() {
    let values = [
        Field::Name,
        Field::Offset,
        Field::SquelchTone,
        Field::Comment,
    ];
    for width in 1..8 {
        let mut sheet = lettered("ic7100", "");
        paste(&mut sheet, 0, Field::Name, REPEATER);
        type_in(&mut sheet, 0, Field::Comment, "Net");
        let before = values.map(|field| sheet.text(0, field));
        select(&mut sheet, 0, 0, Field::Name);
        sheet.go_by(0, width, true);
        let copied = sheet.copy();
        sheet.cut();
        select(&mut sheet, 5, 5, Field::Name);
        sheet.paste(&copied.text, Some(&copied));
        assert_eq!(sheet.text(5, Field::Frequency), "147.120000");
        for (field, text) in values.into_iter().zip(before) {
            let is_cut = position(&sheet, 0, field).column <= width as usize;
            assert_eq!(
                sheet.text(if is_cut { 5 } else { 0 }, field),
                text,
                "{width}"
            );
        }
    }
}

#[test]
fn a_direction_and_a_sign_that_disagree_are_pointed_out() {
    let mut sheet = lettered("ic7100", "A");
    assert_warns(paste(&mut sheet, 0, Field::Duplex, "+\t-0.6"), "overrules");
}
