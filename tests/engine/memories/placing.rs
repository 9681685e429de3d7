use rigtab_engine::channel::place::Placement;
use rigtab_engine::channel::{Location, Row};
use rigtab_engine::files::{ImportOptions, Style, export, import};
use rigtab_engine::memories::{Arrangement, Memories, arrange};
use rigtab_sim::Contents;

use crate::memories::channel;
use crate::support::{Rig, model};

fn rows(list: &[(Option<Location>, &str, &str)]) -> Vec<Row> {
    let rows = list
        .iter()
        .enumerate()
        .map(|(index, &(location, label, cells))| Row {
            line: index + 2,
            location,
            label: label.into(),
            channel: channel(cells),
            notes: Vec::new(),
        });
    rows.collect()
}

/// Each row's slot label, or why it has none.
fn outcome(id: &str, arrangement: &Arrangement) -> Vec<String> {
    let placed = arrangement
        .sources
        .iter()
        .map(|(&location, &index)| (index, model(id).limits.label(location)));
    let mut all: Vec<_> = placed
        .chain(
            arrangement
                .unfit
                .iter()
                .map(|(index, reason)| (*index, reason.to_string())),
        )
        .collect();
    all.sort();
    all.into_iter().map(|(_, text)| text).collect()
}

fn placed(id: &str, list: &[(Option<Location>, &str, &str)], placement: Placement) -> Vec<String> {
    outcome(
        id,
        &arrange(&Memories::empty(model(id)), &rows(list), placement, false),
    )
}

const PLAIN: &str = "Frequency=7.1 Mode=LSB";

#[test]
fn locations_follow_the_product() {
    let labels = |id, locations: &[Location]| {
        locations
            .iter()
            .map(|&location| model(id).limits.label(location))
            .collect::<Vec<_>>()
    };
    assert_eq!(
        labels("ic7100", &[0, 98, 99, 494, 495, 500, 501, 504]),
        ["A01", "A99", "B01", "E99", "1A", "3B", "144-C1", "430-C2"]
    );
    assert_eq!(
        labels("ftx1", &[1, 999, 1000, 1099]),
        ["001", "999", "P-01L", "P-50U"]
    );
    assert_eq!(labels("ftdx5000", &[99, 100, 117]), ["99", "P1L", "P9U"]);
}

#[test]
fn rows_without_a_number_go_round_those_with_one() {
    assert_eq!(
        placed(
            "ftx1",
            &[(None, "", PLAIN), (Some(1), "", PLAIN), (None, "", PLAIN)],
            Placement::OwnNumbers
        ),
        ["002", "001", "003"]
    );
}

#[test]
fn a_number_that_is_missing_repeated_or_special_is_refused() {
    let list = [
        (Some(0), "", PLAIN),
        (Some(5), "", PLAIN),
        (Some(5), "", PLAIN),
        (Some(100), "", PLAIN),
    ];
    let result = placed("ftdx5000", &list, Placement::OwnNumbers);
    assert!(result[0].starts_with("the radio has no slot 0"));
    assert_eq!(result[1..3], ["05", "slot 5 is already taken by line 3"]);
    assert!(result[3].starts_with("slot 100 is a lower scan edge"));
}

#[test]
fn a_start_slot_ignores_numbers_and_leaves_no_gap_for_an_unfit_row() {
    let list = [
        (Some(40), "", PLAIN),
        (Some(41), "", "Frequency=145.5"),
        (Some(7), "", PLAIN),
        (None, "", PLAIN),
    ];
    let result = placed("ts450", &list, Placement::From(88));
    assert_eq!((&*result[0], &*result[2]), ("88", "89"));
    assert!(result[3].contains("no free slot"), "{result:?}");
}

#[test]
fn edges_and_call_channels_move_only_to_their_own_kind() {
    let list = [
        (Some(497), "2A", PLAIN),
        (Some(498), "2B", PLAIN),
        (Some(501), "144-C1", "Frequency=145"),
    ];
    let result = placed("ftx1", &list, Placement::OwnNumbers);
    assert_eq!(
        result,
        [
            "P-02L",
            "P-02U",
            "the radio has no free slot for a call channel"
        ]
    );
    assert_eq!(
        placed("ic7100", &list, Placement::From(0)),
        ["1A", "1B", "144-C1"]
    );
}

#[test]
fn a_list_without_numbers_is_not_stored_twice() {
    let list = rows(&[
        (None, "", "Frequency=145.5 Name=Mount_Washington_East"),
        (None, "", "Frequency=145.5 Name=Mount_Washington_West"),
    ]);
    let mut rig = Rig::new("ftx1", Contents::Demo);
    let mut memories = rig.read();
    let first = arrange(&memories, &list, Placement::OwnNumbers, false);
    assert!(first.plan.changes.iter().all(|change| change.old.is_none()));
    assert_eq!(rig.apply(&mut memories, &first.plan).verified.len(), 2);

    let second = arrange(&memories, &list, Placement::OwnNumbers, false);
    assert_eq!(
        (second.plan.changes.len(), second.sources),
        (0, first.sources)
    );
}

#[test]
fn replacing_erases_what_no_row_names_but_not_the_slot_of_an_unfit_row() {
    let memories = Rig::new("ic7100", Contents::Full(1)).read();
    let plan = arrange(
        &memories,
        &rows(&[(Some(0), "", PLAIN), (Some(1), "", "Frequency=300")]),
        Placement::OwnNumbers,
        true,
    )
    .plan;
    let erased: Vec<_> = plan
        .changes
        .iter()
        .filter(|change| change.new.is_none())
        .map(|change| change.slot.location)
        .collect();
    assert_eq!(erased, (2..495).collect::<Vec<_>>());
    assert_eq!(plan.clear_by_hand, []);
}

#[test]
fn a_plain_export_goes_back_to_its_own_radio_with_its_edges_and_call_channels() {
    let memories = Rig::new("ic7100", Contents::Demo).read();
    let plain = export(&memories.rows(), Style::Plain).text;
    let rows = import(plain.as_bytes(), &ImportOptions::default())
        .unwrap()
        .rows;
    let arrangement = arrange(&memories, &rows, Placement::OwnNumbers, false);
    assert_eq!(
        (arrangement.unfit, arrangement.plan.changes),
        (vec![], vec![])
    );
}
