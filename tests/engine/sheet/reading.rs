use rigtab_engine::sheet::Status;

use super::*;

const THREE: &str = "Name,Frequency,Mode\nX,145.1,FM\nY,145.2,FM\nZ,145.3,FM\n";

#[test]
fn deleting_a_row_that_was_never_read_erases_nothing() {
    let mut sheet = unread("ic7100");
    type_in(&mut sheet, 0, Field::Frequency, "145.5");
    select(&mut sheet, 0, 9, Field::Name);
    sheet.delete_rows();
    assert!(sheet.wanted().is_empty());
    assert_eq!(sheet.status(0), Status::Unread);
}

#[test]
fn rows_for_free_slots_give_way_in_order_to_what_a_read_finds() {
    let mut sheet = unread("ic7100");
    import(&mut sheet, THREE);
    let memories = radio(
        "ic7100",
        &[(0, channel("A", 144_000)), (3, channel("B", 144_100))],
    );
    assert_warns(sheet.take_reading(&memories), "moved to free slots");
    assert_eq!(letters(&sheet), "AXYBZ");
    assert!(
        sheet
            .plan(&memories)
            .changes
            .iter()
            .all(|change| change.old.is_none())
    );

    // Taking the move back must not turn it into an overwrite.
    sheet.undo();
    let plan = sheet.plan(&memories);
    assert!(plan.changes.iter().all(|change| change.old.is_none()));
    assert!(
        plan.refused[0]
            .reason
            .to_string()
            .contains("meant for a free slot")
    );
}

#[test]
fn a_row_with_no_free_slot_is_refused_and_kept() {
    let mut sheet = unread("ts450");
    sheet.add(channel("New", 29_600)).unwrap();
    let full: Vec<_> = (0..90)
        .map(|location| (location, channel("", 7000)))
        .collect();
    let memories = radio("ts450", &full);
    sheet.take_reading(&memories);
    let plan = sheet.plan(&memories);
    assert_eq!((plan.changes.len(), plan.refused.len()), (0, 1));
    assert_eq!(sheet.channel(0).unwrap().name, "New");
}

#[test]
fn a_numbered_row_over_an_unseen_channel_is_pointed_out_and_can_be_moved() {
    let mut sheet = unread("ic7100");
    import(
        &mut sheet,
        "Location,Name,Frequency,Mode\n0,X,145.1,FM\n1,Y,145.2,FM\n",
    );
    sheet.take_reading(&radio("ic7100", &[(0, channel("A", 144_000))]));
    assert_eq!((sheet.unseen(), &*letters(&sheet)), (vec![0], "XY"));
    sheet.spare_unseen();
    assert_eq!((sheet.unseen(), &*letters(&sheet)), (vec![], "AYX"));
}

#[test]
fn deleting_a_row_uncovers_the_unseen_channel_beneath_it() {
    let mut sheet = unread("ic7100");
    type_in(&mut sheet, 0, Field::Frequency, "145.5");
    sheet.take_reading(&radio("ic7100", &[(0, channel("A", 144_000))]));
    sheet.delete_rows();
    assert_eq!((&*letters(&sheet), sheet.wanted().len()), ("A", 0));
}

#[test]
fn an_erase_is_pointed_out_when_the_slot_has_changed_on_the_radio() {
    let mut sheet = lettered("ic7100", "A");
    sheet.delete_rows();
    sheet.take_reading(&radio("ic7100", &[(0, channel("B", 144_000))]));
    assert_eq!(sheet.unseen(), [0]);
    sheet.spare_unseen();
    assert_eq!(letters(&sheet), "B");
}

#[test]
fn edits_and_the_last_read_outlive_a_read_that_fails() {
    let mut sheet = lettered("ic7100", "AB");
    type_in(&mut sheet, 0, Field::Name, "X");
    sheet.take_reading(&Memories::unread(sheet.model()));
    assert_eq!(letters(&sheet), "XB");
}

#[test]
fn comments_and_names_come_back_while_the_frequency_is_unchanged() {
    let (first, other) = (
        radio("ts450", &[(0, channel("", 29_600))]),
        radio("ts450", &[(0, channel("", 29_000))]),
    );
    let mut sheet = unread("ts450");
    sheet.take_reading(&first);
    type_in(&mut sheet, 0, Field::Name, "Calling");
    type_in(&mut sheet, 0, Field::Comment, "Summer");
    assert!(sheet.plan(&first).changes.is_empty());
    let kept = |sheet: &Sheet| [Field::Name, Field::Comment].map(|field| sheet.text(0, field));

    sheet.take_reading(&first);
    assert_eq!(kept(&sheet), ["Calling", "Summer"]);
    sheet.take_reading(&other);
    assert_eq!(kept(&sheet), ["", ""]);
    sheet.take_reading(&first);
    assert_eq!(kept(&sheet), ["Calling", "Summer"]);
}

#[test]
fn a_comment_does_not_hold_its_row_against_a_change_made_on_the_radio() {
    let mut sheet = lettered("ic7100", "A");
    type_in(&mut sheet, 0, Field::Comment, "Summer");
    let memories = radio("ic7100", &[(0, channel("Renamed", 145_065))]);
    sheet.take_reading(&memories);
    assert_eq!(
        [Field::Name, Field::Comment].map(|field| sheet.text(0, field)),
        ["Renamed", "Summer"]
    );
    assert!(sheet.plan(&memories).changes.is_empty());
}

#[test]
fn a_write_settles_what_was_verified_and_keeps_the_rest() {
    let mut sheet = lettered("ic7100", "");
    import(&mut sheet, THREE);
    type_in(&mut sheet, 0, Field::Comment, "Hill");
    let wanted = sheet.wanted();
    sheet.pin(&sheet.plan(&radio("ic7100", &[])));
    type_in(&mut sheet, 1, Field::Name, "W");
    let after = radio(
        "ic7100",
        &[(0, channel("X", 145_100)), (1, channel("Y", 145_200))],
    );
    sheet.take_write(&after, &wanted, &[0, 1]);
    assert_eq!(
        [0, 1, 2].map(|location| sheet.status(location)),
        [Status::Same, Status::Changed, Status::Added]
    );
    assert_eq!(
        (&*sheet.text(0, Field::Comment), sheet.unseen()),
        ("Hill", vec![])
    );
}

#[test]
fn a_half_written_row_stays_in_its_slot() {
    let mut sheet = lettered("ftx1", "");
    import(&mut sheet, THREE);
    sheet.pin(&sheet.plan(&radio("ftx1", &[])));
    sheet.take_reading(&radio("ftx1", &[(1, channel("", 145_100))]));
    assert_eq!(
        (&*letters(&sheet), sheet.status(1)),
        ("XYZ", Status::Changed)
    );
}

#[test]
fn a_receive_only_row_keeps_its_warning_when_the_radio_has_its_frequency() {
    let mut sheet = unread("ic7100");
    import(
        &mut sheet,
        "Location,Name,Frequency,Duplex,Mode\n0,WX,162.55,off,FM\n",
    );
    let memories = radio("ic7100", &[(0, channel("WX", 162_550))]);
    sheet.take_reading(&memories);
    assert!(sheet.plan(&memories).unchanged[0].losses[0].affects_transmit);
}

#[test]
fn names_that_were_numbered_to_stay_distinct_are_no_change_the_second_time() {
    let list = "Location,Name,Frequency,Mode\n1,Hill repeater north,145.1,FM\n2,Hill repeater south,145.2,FM\n";
    let memories = radio(
        "ftx1",
        &[
            (1, channel("Hill repeate", 145_100)),
            (2, channel("Hill repea-2", 145_200)),
        ],
    );
    let mut sheet = unread("ftx1");
    sheet.take_reading(&memories);
    import(&mut sheet, list);
    assert!(sheet.plan(&memories).changes.is_empty());
    assert_eq!(sheet.count(Status::is_pending), 0);
}

#[test]
fn a_shortened_name_stays_distinct_from_one_on_the_radio() {
    let memories = radio("ftx1", &[(1, channel("Hill repeate", 145_100))]);
    let mut sheet = unread("ftx1");
    sheet.take_reading(&memories);
    import(
        &mut sheet,
        "Name,Frequency,Mode\nHill repeater south,145.2,FM\n",
    );
    let plan = sheet.plan(&memories);
    assert_eq!(plan.changes[0].new.as_ref().unwrap().name, "Hill repea-2");
    assert_eq!((plan.changes.len(), plan.unchanged.len()), (1, 0));
}

#[test]
fn an_import_that_equals_an_old_read_is_still_written_to_a_reset_radio() {
    let mut sheet = lettered("ic7100", "AB");
    let (before, export) = (
        sheet.rows(),
        rigtab_engine::files::export(&sheet.rows()[..1], Default::default()),
    );
    import(&mut sheet, &export.text);
    let reset = radio("ic7100", &[]);
    sheet.take_reading(&reset);
    assert_eq!(
        (&*letters(&sheet), sheet.plan(&reset).changes.len()),
        ("A", 1)
    );
    assert_eq!(sheet.missing(before.clone()), before[1..]);
}
