//! What must outlast a write, its undo, a move to another radio, and work in another tab.

use rigtab_engine::channel::place::Placement;
use rigtab_engine::sheet::Status;

use super::*;

fn reloaded(sheet: &Sheet) -> Sheet {
    let mut copy = Sheet::new(sheet.model());
    assert!(copy.restore_baseline(&sheet.stored_baseline()));
    assert!(copy.restore_edits(&sheet.stored_edits()));
    copy
}

fn comments(sheet: &Sheet) -> [String; 2] {
    [0, 1].map(|location| sheet.text(location, Field::Comment))
}

fn on_one_frequency(first: &str, second: &str) -> Memories {
    radio(
        "ic7100",
        &[(0, channel(first, 145_500)), (1, channel(second, 145_500))],
    )
}

#[test]
fn channels_on_one_frequency_keep_their_own_comments_through_a_swap_and_its_undo() {
    let (before, after) = (on_one_frequency("A", "B"), on_one_frequency("B", "A"));
    for second in ["South", ""] {
        let mut sheet = unread("ic7100");
        sheet.take_reading(&before);
        type_in(&mut sheet, 1, Field::Comment, second);
        type_in(&mut sheet, 0, Field::Comment, "North");
        sheet.take_reading(&before);
        sheet.move_rows(1);
        sheet.take_write(&after, &sheet.wanted(), &[0, 1]);
        assert_eq!(comments(&sheet), [second, "North"]);

        let mut sheet = reloaded(&sheet);
        sheet.take_reading(&before);
        assert_eq!(comments(&sheet), ["North", second]);
        sheet.take_reading(&on_one_frequency("Renamed", "B"));
        assert_eq!(comments(&sheet), ["North", second]);
        sheet.take_reading(&before);
        sheet.take_reading(&after);
        assert_eq!(comments(&sheet), [second, "North"]);
    }
}

#[test]
fn a_comment_made_after_a_write_outlasts_its_undo() {
    let (before, after) = (on_one_frequency("A", "B"), on_one_frequency("X", "B"));
    let mut sheet = unread("ic7100");
    sheet.take_reading(&before);
    type_in(&mut sheet, 0, Field::Name, "X");
    sheet.take_write(&after, &sheet.wanted(), &[0]);
    type_in(&mut sheet, 0, Field::Comment, "North");
    sheet.take_reading(&before);
    assert_eq!(sheet.text(0, Field::Comment), "North");
}

#[test]
fn a_name_that_only_the_browser_keeps_counts_at_once() {
    let mut sheet = unread("ts450");
    sheet.take_reading(&radio("ts450", &[(0, channel("", 29_600))]));
    type_in(&mut sheet, 0, Field::Name, "Calling");
    assert_eq!(sheet.named_on_radio(0).unwrap().name, "Calling");
    type_in(&mut sheet, 0, Field::Frequency, "29.0");
    assert_eq!(sheet.named_on_radio(0).unwrap().summary(), "29.600000 FM");
}

#[test]
fn a_narrow_channel_stays_narrow_on_another_radio() {
    for (mode, filter, moved) in [
        (Mode::Fm, 1, Mode::Fm),
        (Mode::Fm, 2, Mode::Nfm),
        (Mode::Fm, 3, Mode::Nfm),
        (Mode::DataFm, 2, Mode::DataNfm),
        (Mode::Usb, 2, Mode::Usb),
    ] {
        let filter = Some(filter);
        let mut icom = unread("ic7100");
        let held = Channel {
            mode,
            filter,
            ..channel("A", 145_500)
        };
        icom.take_reading(&radio("ic7100", &[(1, held)]));
        let mut yaesu = lettered("ftx1", "");
        let source = ImportSource::of_rows("IC-7100".to_message(), icom.rows());
        yaesu.import(&mut Preview::new(vec![source], &yaesu));
        assert_eq!(yaesu.text(1, Field::Mode), moved.name());
        let plan = yaesu.plan(&radio("ftx1", &[]));
        assert_eq!(plan.changes[0].new.as_ref().unwrap().mode, moved);
    }
}

#[test]
fn a_row_that_moves_its_namesake_to_another_frequency_says_so() {
    let mut sheet = lettered("ic7100", "A");
    let of = |row: &str| {
        preview(
            &sheet,
            &format!("Location,Name,Frequency,Duplex,Offset,Mode\n{row}\n"),
        )
    };
    assert_eq!(
        of("0,A,145.065,,,FM").effect().to_string(),
        "1 row will be added."
    );
    for row in ["0,A,146.52,,,FM", "0,A,145.065,-,0.6,FM"] {
        assert_eq!(of(row).placement, Placement::OwnNumbers);
        assert_eq!(
            of(row).effect().to_string(),
            "1 row will replace 145.065000 FM A."
        );
    }
    let mut preview = of("0,A,146.52,,,FM");
    let said = format!("{:?}", sheet.import(&mut preview));
    assert!(said.contains("replacing 1 channel."), "{said}");
}

#[test]
fn another_tabs_edit_leaves_the_undo_of_other_rows() {
    let mut first = lettered("ic7100", "ABCD");
    type_in(&mut first, 0, Field::Name, "W");
    type_in(&mut first, 1, Field::Name, "X");
    type_in(&mut first, 2, Field::Name, "Y");
    select(&mut first, 1, 1, Field::Mode);
    first.move_rows(1);
    let mut second = reloaded(&first);
    type_in(&mut second, 2, Field::Name, "Z");

    let mut followed = reloaded(&second);
    followed.carry_on_from(&first);
    assert_eq!(followed.selection(), first.selection());
    followed.undo();
    // Half a move cannot be taken back, and so neither can what it moved.
    assert_eq!((&*letters(&followed), followed.can_undo()), ("AYZD", false));
    assert_eq!(followed.status(0), Status::Same);
}

#[test]
fn the_slot_order_comes_back_in_one_step() {
    let mut sheet = lettered("ic7100", "CAB");
    sheet.cycle_sort(Field::Name);
    sheet.sort_by_slot();
    assert_eq!((&*letters(&sheet), sheet.view().sort), ("CAB", None));
}

#[test]
fn a_stored_comment_that_awaits_its_channel_opens() {
    let json = include_str!("../../fixtures/storage/list-1-awaiting.json").trim();
    let mut sheet = unread("ic7100");
    assert!(sheet.restore_baseline(json));
    assert_eq!(
        (comments(&sheet), &*sheet.stored_baseline()),
        (["South", "North"].map(String::from), json)
    );
    sheet.take_reading(&on_one_frequency("A", "B"));
    assert_eq!(comments(&sheet), ["North", "South"]);
}
