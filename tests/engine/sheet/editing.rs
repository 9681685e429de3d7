use rigtab_engine::channel::{Code, Duplex, Field, Mode, ToneMode};
use rigtab_engine::sheet::{Pasted, Region, Severity, Show, Status, View};

use super::*;

#[test]
fn columns_are_the_radios_own() {
    let has = |id, field| unread(id).columns().contains(&field);
    assert!(has("ic7100", Field::YourCall) && !has("ftx1", Field::YourCall));
    assert!(has("ftx1", Field::Clarifier) && !has("ic7100", Field::Clarifier));
    assert!(has("ts450", Field::Name) && !has("ts450", Field::RepeaterTone));
}

#[test]
fn a_name_typed_first_waits_for_its_frequency() {
    let mut sheet = lettered("ic7100", "");
    type_in(&mut sheet, 0, Field::Name, "Net");
    assert_eq!(sheet.status(0), Status::Faulty);
    assert!(sheet.wanted().is_empty());
    type_in(&mut sheet, 0, Field::Frequency, "７．１");
    let channel = sheet.channel(0).unwrap();
    assert_eq!(
        (&*channel.name, channel.frequency, channel.mode),
        ("Net", 7_100_000, Mode::Lsb)
    );
    assert_eq!(sheet.status(0), Status::Added);
}

#[test]
fn a_bad_cell_keeps_its_text_and_holds_its_row_back() {
    let mut sheet = lettered("ic7100", "A");
    assert_warns(
        type_in(&mut sheet, 0, Field::Mode, "loud"),
        "Mode cannot be “loud”",
    );
    let cell = &sheet.line(0).unwrap().cells[position(&sheet, 0, Field::Mode).column];
    assert_eq!(
        (&*cell.text, cell.mark.as_ref().unwrap().severity),
        ("loud", Severity::Error)
    );
    let plan = sheet.plan(&radio("ic7100", &[]));
    assert!(plan.changes.is_empty());
    assert_eq!(plan.refused[0].label, "A01");

    type_in(&mut sheet, 0, Field::Mode, "fm");
    assert_eq!(sheet.status(0), Status::Same);
}

#[test]
fn an_out_of_band_frequency_is_marked_where_it_is() {
    let mut sheet = unread("ts450");
    assert_warns(
        type_in(&mut sheet, 0, Field::Frequency, "145.5"),
        "out of range",
    );
    assert_eq!(sheet.marks(0)[0].field, Field::Frequency);
}

#[test]
fn typing_a_tone_switches_it_on_and_clearing_it_switches_it_off() {
    for id in ["ic7100", "ftx1"] {
        let mut sheet = lettered(id, "A");
        let tones = |sheet: &Sheet| sheet.channels().next().unwrap().1.tones;
        type_in(&mut sheet, 0, Field::RepeaterTone, "100");
        assert_eq!(tones(&sheet).sent(), Some(Code::Ctcss(1000)));
        type_in(&mut sheet, 0, Field::ToneMode, "TSQL");
        assert_eq!(
            (tones(&sheet).sent(), tones(&sheet).needed()),
            (Some(Code::Ctcss(1000)), Some(Code::Ctcss(1000)))
        );
        type_in(&mut sheet, 0, Field::Dcs, "71");
        assert_eq!(tones(&sheet).sent(), Some(Code::Dcs(71)));
        sheet.clear();
        assert_eq!(tones(&sheet).mode, ToneMode::None);
    }
}

#[test]
fn a_signed_offset_sets_the_direction() {
    let mut sheet = lettered("ic7100", "A");
    type_in(&mut sheet, 0, Field::Offset, "-0.6");
    assert_eq!(
        sheet.channel(0).unwrap().transmit_frequency(),
        Some(144_465_000)
    );
}

#[test]
fn an_offset_that_would_do_nothing_is_not_swallowed() {
    let mut sheet = lettered("ic7100", "A");
    assert_warns(type_in(&mut sheet, 0, Field::Offset, "1.6"), "+ or -");
    assert_eq!(sheet.text(0, Field::Offset), "1.6");
    type_in(&mut sheet, 0, Field::Duplex, "+");
    assert_eq!(
        sheet.channel(0).unwrap().transmit_frequency(),
        Some(146_665_000)
    );
    assert_eq!(sheet.status(0), Status::Changed);
}

#[test]
fn the_usual_shift_is_offered_and_never_applied_unasked() {
    let mut sheet = unread("ic7100");
    sheet.set_region(Region::guess("en-US"));
    type_in(&mut sheet, 0, Field::Frequency, "146.52");
    assert_eq!(sheet.shift_suggestion(), None);
    type_in(&mut sheet, 0, Field::Frequency, "147.06");
    assert_eq!(sheet.shift_suggestion().as_deref(), Some("+0.6"));
    assert_eq!(sheet.channel(0).unwrap().duplex, Duplex::Simplex);
    sheet.use_suggested_shift();
    assert_eq!(
        sheet.channel(0).unwrap().transmit_frequency(),
        Some(147_660_000)
    );
    assert_eq!(
        Region::guess("ja").unwrap().shift(439_520_000),
        Some(-5_000_000)
    );
}

#[test]
fn a_value_goes_into_every_selected_channel_and_no_empty_slot() {
    let mut sheet = lettered("ic7100", "AB.CD");
    select(&mut sheet, 0, 3, Field::Mode);
    sheet.pick_row(1);
    sheet.enter("u");
    let modes: Vec<_> = sheet.channels().map(|(_, channel)| channel.mode).collect();
    assert_eq!(modes, [Mode::Usb, Mode::Fm, Mode::Usb, Mode::Fm]);
    assert_eq!(sheet.status(2), Status::Empty);
}

#[test]
fn a_range_that_ends_on_an_empty_slot_makes_no_row_there() {
    let mut sheet = lettered("ic7100", "AB");
    select(&mut sheet, 0, 5, Field::Mode);
    sheet.enter("AM");
    assert_eq!(sheet.count(Status::is_pending), 2);
}

#[test]
fn fill_down_copies_the_first_selected_row() {
    let mut sheet = lettered("ic7100", "AB.CD");
    select(&mut sheet, 0, 3, Field::Name);
    sheet.fill_down();
    assert_eq!(letters(&sheet), "AA.AD");
}

#[test]
fn inserting_moves_rows_only_as_far_as_the_gaps() {
    let mut sheet = lettered("ic7100", "ABC.D.E");
    select(&mut sheet, 1, 2, Field::Name);
    sheet.insert_rows();
    assert_eq!(letters(&sheet), "A..BCDE");
}

#[test]
fn inserting_never_pushes_a_channel_off_the_end() {
    let mut sheet = unread("ts450");
    type_in(&mut sheet, 89, Field::Frequency, "7.1");
    assert_warns(sheet.insert_rows(), "not enough free slots");
    assert!(sheet.channel(89).is_some());
}

#[test]
fn rows_move_with_their_selection_and_stop_at_the_scan_edges() {
    let mut sheet = lettered("ic7100", "ABCD");
    select(&mut sheet, 0, 1, Field::Name);
    sheet.move_rows(1);
    sheet.move_rows(1);
    assert_eq!(letters(&sheet), "CDAB");
    select(&mut sheet, 494, 494, Field::Name);
    assert_warns(sheet.move_rows(1), "Scan edges");
}

#[test]
fn sorting_the_view_changes_nothing_until_it_is_kept() {
    let mut sheet = lettered("ftx1", "C.AB");
    sheet.cycle_sort(Field::Frequency);
    assert_eq!(
        (&*letters(&sheet), sheet.count(Status::is_pending)),
        ("ABC", 0)
    );
    sheet.cycle_sort(Field::Frequency);
    assert_eq!(letters(&sheet), "CBA");
    sheet.keep_sorted_order();
    assert_eq!((&*letters(&sheet), sheet.view().sort), ("C.BA", None));
}

#[test]
fn numbers_sort_by_value() {
    let mut sheet = unread("ic7100");
    import(
        &mut sheet,
        "Name,Frequency,Mode\nCH 10,145.5,FM\nCH 9,7.1,LSB\n",
    );
    for field in [Field::Name, Field::Frequency] {
        sheet.cycle_sort(field);
        assert_eq!(letters(&sheet), "CH 9CH 10");
    }
}

#[test]
fn a_slot_vacated_on_a_yaesu_warns_and_stays_marked_until_a_read_finds_it_empty() {
    let mut sheet = lettered("ftx1", "A.B");
    assert_warns(sheet.close_gaps(), "cannot erase 003");
    assert_eq!(
        (&*letters(&sheet), sheet.status(3)),
        ("AB", Status::ClearOnRadio)
    );
    let (a, b) = (channel("A", 145_065), channel("B", 145_066));
    sheet.take_reading(&radio(
        "ftx1",
        &[(1, a.clone()), (2, b.clone()), (3, b.clone())],
    ));
    assert_eq!(
        (sheet.status(2), sheet.status(3)),
        (Status::Same, Status::ClearOnRadio)
    );
    sheet.take_reading(&radio("ftx1", &[(1, a), (2, b)]));
    assert_eq!(sheet.status(3), Status::Empty);
    assert!(sheet.wanted().is_empty());
}

#[test]
fn rows_are_found_filtered_and_checked_for_duplicates() {
    let mut sheet = lettered("ic7100", "ABC.D");
    type_in(&mut sheet, 4, Field::Frequency, "145.065");
    let mut shown = |show, find: &str| {
        sheet.set_view(View {
            slots: String::new(),
            show,
            find: find.into(),
            sort: None,
        });
        letters(&sheet)
    };
    assert_eq!(shown(Show::Channels, ""), "ABCD");
    assert_eq!(shown(Show::Changes, ""), "D");
    assert_eq!(shown(Show::Duplicates, ""), "AD");
    assert_eq!(shown(Show::AllSlots, "fm 145.067"), "C");
}

#[test]
fn cells_go_to_a_spreadsheet_and_come_back_as_they_were() {
    let mut sheet = lettered("ic7100", "A");
    type_in(&mut sheet, 0, Field::Name, "=SUM(1)");
    type_in(&mut sheet, 0, Field::Offset, "-0.6");
    type_in(&mut sheet, 0, Field::SquelchTone, "94.8");
    sheet.select_whole_rows();
    let text = sheet.copy().text;
    assert!(
        text.starts_with("'=SUM(1)\t145.065000\t-\t0.600000\tFM\tTSQL\t\t94.8\t"),
        "{text}"
    );
    select(&mut sheet, 3, 3, Field::Name);
    sheet.paste(&text, None);
    assert_eq!(
        sheet.channel(3).unwrap().summary(),
        sheet.channel(0).unwrap().summary()
    );
}

#[test]
fn whole_rows_paste_into_another_radios_list_field_for_field() {
    let (mut from, mut to) = (lettered("ic7100", "AB"), unread("ts690"));
    from.select_whole_rows();
    from.select_whole_columns();
    let copied = from.copy();
    to.paste(&copied.text.replace('\n', "\r\n"), Some(&copied));
    assert_eq!((to.channel(1), &*letters(&to)), (from.channel(1), "AB"));
}

#[test]
fn text_with_columns_of_its_own_is_left_to_the_preview() {
    let mut sheet = unread("ic7100");
    for text in [
        "Name\tOutput\nHill\t145.6\n",
        "145.6\tHill\n145.7\tTown\n",
        "Name,Frequency\nHill,145.6\n",
        "Club\t\nName\tQRG\nA\t145.6\nB\t145.7\nC\t145.8\n",
    ] {
        assert_eq!(sheet.paste(text, None), Pasted::List, "{text}");
    }
    assert!(sheet.is_untouched());
    select(&mut sheet, 0, 0, Field::Frequency);
    sheet.paste("145,6\n145,7\n", None);
    assert_eq!(sheet.channel(1).unwrap().frequency, 145_700_000);
}

#[test]
fn a_paste_that_does_not_fit_changes_nothing() {
    let mut sheet = unread("ts450");
    select(&mut sheet, 99, 99, Field::Frequency);
    let Pasted::Cells(feedback) = sheet.paste("7.1\n7.2\n", None) else {
        panic!()
    };
    assert_warns(feedback, "room for 1");
    assert!(sheet.is_untouched());
}
