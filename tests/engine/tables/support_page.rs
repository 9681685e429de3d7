//! `docs/radios.md` is made from the rows.

use rigtab_engine::radios::{MODELS, Model};
use rigtab_engine::table::{Access, Control, GROUPS, Tables};

use crate::tables::manuals::entries;

const INTRODUCTION: &str = "\
# What each radio offers

Everything here has been tested against a simulator, not on a radio. `rigtab controls --radio ID` \
gives each control's values and command.

This page is made from [the tables](tables.md). After changing one, run \
`RIGTAB_WRITE_SUPPORT_PAGE=docs/radios.md cargo test --test tables`.
";

const KEY: &str = "
## Controls

**RW** can be read and set, **R** only read and **W** only set; **A** is an action. An `N` in a \
name stands for a number.
";

fn table(out: &mut String, corner: &str, rows: Vec<(String, Vec<String>)>) {
    let names: Vec<_> = MODELS.iter().map(|model| model.name).collect();
    *out += &format!(
        "\n| {corner} | {} |\n|{}\n",
        names.join(" | "),
        " --- |".repeat(names.len() + 1)
    );
    for (name, cells) in rows {
        *out += &format!("| {name} | {} |\n", cells.join(" | "));
    }
}

fn per_model(cell: impl Fn(&'static Model, &'static Tables) -> String) -> Vec<String> {
    MODELS
        .iter()
        .map(|model| cell(model, Tables::of(model)))
        .collect()
}

/// `keyer-memory-N` for `keyer-memory-3`.
fn family(control: &Control) -> String {
    let is_number = |word: &str| word.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'.'));
    let words = control
        .name
        .split('-')
        .map(|word| if is_number(word) { "N" } else { word });
    words.collect::<Vec<_>>().join("-")
}

fn mark(control: &Control) -> &'static str {
    match control.access() {
        Access::ReadWrite => "RW",
        Access::ReadOnly => "R",
        Access::WriteOnly => "W",
        Access::Action => "A",
    }
}

fn counts(out: &mut String) {
    let menu_items = |tables: &Tables| {
        tables
            .menu
            .iter()
            .filter(|item| item.edition() != Some("late"))
            .count()
    };
    let rows = vec![
        ("Id".into(), per_model(|model, _| format!("`{}`", model.id))),
        (
            "Controls".into(),
            per_model(|_, tables| tables.distinct_controls().count().to_string()),
        ),
        (
            "Menu items".into(),
            per_model(|_, tables| menu_items(tables).to_string()),
        ),
    ];
    table(out, "Radio", rows);
}

fn controls(out: &mut String) {
    *out += KEY;
    let all = || MODELS.iter().flat_map(|model| &Tables::of(model).controls);
    let mut listed = Vec::new();
    for group in GROUPS {
        let mut rows = Vec::new();
        for name in all().filter(|control| control.group == group).map(family) {
            if !listed.contains(&name) {
                let own = |tables: &'static Tables| {
                    tables
                        .controls
                        .iter()
                        .find(|control| family(control) == name)
                };
                rows.push((
                    format!("`{name}`"),
                    per_model(|_, tables| own(tables).map_or("", mark).into()),
                ));
                listed.push(name);
            }
        }
        *out += &format!("\n### {}\n", group.label);
        table(out, "Control", rows);
    }
}

fn left_out(out: &mut String) {
    *out += "\n## Left out\n\nEvery other command and menu item in the manuals is a control, a menu item or part of reading and writing channels.\n";
    *out += "\n| Radio | Command or menu item | Why |\n| --- | --- | --- |\n";
    for model in MODELS {
        for entry in entries(model, "command") {
            if let Some(reason) = entry.note.strip_prefix("omitted: ") {
                let (first, rest) = reason.split_at(1);
                *out += &format!(
                    "| {} | `{}` | {}{rest} |\n",
                    model.name,
                    entry.key,
                    first.to_uppercase()
                );
            }
        }
        for entry in entries(model, "menu-gap") {
            *out += &format!(
                "| {} | {} | {} |\n",
                model.name,
                entry.key.replace("..", " to "),
                entry.note
            );
        }
    }
}

#[test]
fn the_support_page_is_up_to_date() {
    let mut page = String::from(INTRODUCTION);
    counts(&mut page);
    left_out(&mut page);
    controls(&mut page);
    if let Some(path) = std::env::var_os("RIGTAB_WRITE_SUPPORT_PAGE") {
        return std::fs::write(path, page).unwrap();
    }
    let stored = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/docs/radios.md"));
    assert!(
        stored.unwrap() == page,
        "docs/radios.md is stale: its second paragraph says how to make it again"
    );
}
