//! The tables of the preview and the review, and the grid's columns.

use rigtab_engine::sheet::{Heading, Layout, Query, ReviewTable, Tabular};
use rigtab_engine::text::Language::English;

use super::trips::REPEATERS;
use super::*;

/// A changed cell has what it was in brackets.
fn line(rows: &dyn Tabular, index: usize) -> String {
    let cell = |heading| {
        let cell = rows.cell(index, heading, English);
        cell.text + &cell.was.map(|was| format!(" [{was}]")).unwrap_or_default()
    };
    rows.headings()
        .into_iter()
        .map(cell)
        .collect::<Vec<_>>()
        .join("|")
}

#[test]
fn a_previews_row_has_a_cell_for_each_thing_and_marks_what_fitting_changes() {
    let icom = preview(&unread("ic7100"), REPEATERS);
    assert_eq!(
        line(&icom, 2),
        "Middleton on Sea|145.6125|145.0125||DV|CQCQCQ|QQ1MM  C|QQ1MM  G|A03|4"
    );
    let yaesu = preview(
        &unread("ftx1"),
        "Name,Frequency,Duplex\nWeather of the coast,162.55,off\n",
    );
    assert_eq!(
        line(&yaesu, 0),
        "Weather of t [Weather of the coast]|162.550|162.550 [never]||FM|001|2"
    );
}

#[test]
fn rows_are_sorted_searched_and_filtered() {
    let preview = preview(&unread("ic7100"), REPEATERS);
    let rows: &dyn Tabular = &preview;
    let shown = |change: &dyn Fn(&mut Query)| {
        let mut query = Query::default();
        change(&mut query);
        rows.shown(&query, English)
    };
    assert_eq!(rows.choices().bands, ["144", "430"]);
    assert_eq!(shown(&|it| it.band = Some("144")), [2, 4]);
    assert_eq!(shown(&|it| it.mode = Some(Mode::Fm)), [4]);
    assert_eq!(shown(&|it| it.find = "qq1mm 430".into()), [3]);
    assert_eq!(
        shown(&|it| it.sort = Some((Heading::Frequency, true))),
        [3, 1, 0, 4, 2]
    );
}

#[test]
fn a_shared_remark_stands_once_and_ticks_its_rows_both_ways() {
    let sheet = unread("ic7100");
    let list = "Name,Frequency,Duplex,Tone,rToneFreq\na,162.4,off,,88.5\nb,145.5,,,88.5\nc,162.45,off,,88.5\nd,162.5,off,,88.5\n";
    let mut preview = preview(&sheet, list);
    let shared = |preview: &dyn Tabular| preview.shared_remarks();
    let before = shared(&preview);
    assert!(
        matches!(&before[..], [only] if only.rows == [0, 2, 3] && !only.varies),
        "{before:?}"
    );
    preview.choose_rows(&before[0].rows, false, &sheet);
    assert_eq!((preview.going(), shared(&preview)), (1, before.clone()));
    preview.choose_rows(&before[0].rows, true, &sheet);
    assert_eq!(preview.going(), 4);
}

#[test]
fn the_review_marks_the_changed_cells() {
    let memories = radio("ic7100", &[(0, channel("Hill", 145_500))]);
    let mut sheet = unread("ic7100");
    sheet.take_reading(&memories);
    type_in(&mut sheet, 0, Field::RepeaterTone, "94.8");
    let (plan, wanted) = (&sheet.plan(&memories), &sheet.wanted());
    assert_eq!(
        line(&ReviewTable { plan, wanted }, 0),
        "Hill|145.500|145.500|Tone 94.8 []|FM|A01|Change"
    );
}

#[test]
fn a_hidden_column_keeps_its_values_and_format_1_opens() {
    let json = include_str!("../../fixtures/storage/columns-1.json");
    let layout = Layout::from_json(json).unwrap();
    assert_eq!(
        (layout.to_json().as_str(), layout.width(Field::Name)),
        (json, Some(220))
    );
    assert_eq!(Layout::from_json(&json.replace(":1,", ":2,")), None);

    let mut sheet = lettered("ic7100", "A");
    sheet.set_layout(layout);
    type_in(&mut sheet, 0, Field::Offset, "-0.6");
    let cells = sheet
        .line(0)
        .unwrap()
        .cells
        .into_iter()
        .map(|cell| cell.text);
    assert_eq!(
        cells.take(4).collect::<Vec<_>>(),
        ["A", "145.065", "0.600", "FM"]
    );
    assert_eq!(summary(&sheet, 0), "145.065000 FM -0.600000 A");
}
