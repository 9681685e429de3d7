//! The tables against each radio's `manual.tsv`, which lists what its manual has.

use rigtab_engine::protocol::Framing;
use rigtab_engine::radios::Model;
use rigtab_engine::table::Control;

use crate::support::evidence;
use crate::tables::{for_every_model, set_frames, values};

pub struct Entry {
    pub key: String,
    pub note: String,
}

pub fn entries(model: &Model, wanted_kind: &str) -> Vec<Entry> {
    let rows = evidence::rows(model.id, "manual.tsv").into_iter();
    rows.filter_map(|[kind, key, note]| (kind == wanted_kind).then_some(Entry { key, note }))
        .collect()
}

/// The read and the sets.
fn requests(control: &Control) -> Vec<String> {
    let sets = values(control)
        .into_iter()
        .flat_map(|value| set_frames(control, &value));
    sets.chain(control.read_frame().map(String::from)).collect()
}

#[test]
fn every_command_in_a_manual_has_a_row_or_a_reason() {
    for_every_model(|model, tables, faults| {
        let commands = entries(model, "command");
        assert!(commands.len() >= 30, "{}", model.id);
        let answers = tables
            .rows()
            .flat_map(Control::answer_prefixes)
            .map(String::from);
        let frames: Vec<_> = tables.rows().flat_map(requests).chain(answers).collect();
        for Entry { key, note } in commands {
            let command = key.replace(' ', "");
            let has_row = frames.iter().any(|frame| frame.starts_with(&command));
            let sound = match note.split_once(": ") {
                None => has_row && note.is_empty(),
                Some(("menu", _)) => has_row,
                Some(("memory" | "omitted", reason)) => !has_row && !reason.is_empty(),
                _ => false,
            };
            if !sound {
                faults.push(format!("{key} must have a row or a reason, but not both"));
            }
        }
    });
}

#[test]
fn every_row_is_a_command_in_its_manual() {
    for_every_model(|model, tables, faults| {
        let commands: Vec<_> = entries(model, "command")
            .iter()
            .map(|entry| entry.key.replace(' ', ""))
            .collect();
        for control in tables.rows() {
            for frame in requests(control) {
                if !commands
                    .iter()
                    .any(|key| frame.starts_with(key) || key.starts_with(&frame))
                {
                    faults.push(format!("{} sends {frame}", control.name));
                }
            }
        }
    });
}

/// The numbers that may stand just before this one. A Yaesu's number, if it has more than three
/// digits, is an item in a tab, and that may be in a page.
fn predecessors(
    model: &Model,
    number: u32,
    digits: usize,
) -> Option<std::ops::RangeInclusive<u32>> {
    let is_paged = model.framing == Framing::Ascii && digits > 3;
    let levels: &[u32] = if is_paged { &[1, 100, 10_000] } else { &[1] };
    let place = |level: u32| {
        if is_paged {
            number / level % 100
        } else {
            number
        }
    };
    let level = *levels.iter().find(|level| place(**level) > 1)?;
    let start = (number / level - 1) * level;
    Some(start..=start + level - 1)
}

#[test]
fn a_menu_has_no_gap_but_those_listed_with_a_reason() {
    for_every_model(|model, tables, faults| {
        let mut gaps = Vec::new();
        for Entry { key, note } in entries(model, "menu-gap") {
            assert!(!note.is_empty(), "{key} needs a reason");
            let (first, last) = key.split_once("..").unwrap_or((&key, &key));
            gaps.push(first.parse::<u32>().unwrap()..=last.parse().unwrap());
        }
        for edition in ["early", "late"] {
            let items = tables
                .menu
                .iter()
                .filter(|item| item.edition().is_none_or(|own| own == edition));
            let numbers: Vec<u32> = items.map(|item| item.name.parse().unwrap()).collect();
            for &number in &numbers {
                let is_there = |range: std::ops::RangeInclusive<u32>| {
                    numbers.iter().any(|other| range.contains(other))
                        || gaps
                            .iter()
                            .any(|gap| gap.start() <= range.end() && range.start() <= gap.end())
                };
                if !predecessors(model, number, tables.menu[0].name.len()).is_none_or(is_there) {
                    faults.push(format!("a gap before item {number} ({edition})"));
                }
                if gaps.iter().any(|gap| gap.contains(&number)) {
                    faults.push(format!("item {number} is listed as a gap"));
                }
            }
        }
    });
}

#[test]
fn menus_end_where_their_manuals_do() {
    for_every_model(|model, tables, _| {
        let items = tables
            .menu
            .iter()
            .filter(|item| item.edition() != Some("late"));
        assert_eq!(
            items.count(),
            evidence::facts(model.id).menu_items,
            "{}",
            model.id
        );
    });
}
