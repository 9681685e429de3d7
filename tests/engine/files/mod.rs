//! Importing and exporting channel lists.

mod clipboard;
mod dialects;
mod export;
mod faults;
mod fuzz;
mod home_made;
mod limits;
mod links;
mod makers;
mod misread;
mod other_programs;
mod rules;
mod samples;
mod saving;
mod workbooks;

use std::path::PathBuf;

use rigtab_engine::channel::Row;
use rigtab_engine::files::{Import, ImportOptions, import};

fn fixtures() -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "tests/fixtures"]
        .iter()
        .collect()
}

fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(fixtures().join("lists").join(name)).unwrap()
}

/// The folder of the lists that are not ours to ship.
fn samples() -> Option<PathBuf> {
    let folder = std::env::var_os("RIGTAB_SAMPLES").map(PathBuf::from);
    if folder.is_none() {
        crate::support::skip::skip_outside_ci("RIGTAB_SAMPLES is not set");
    }
    folder
}

fn read(bytes: impl AsRef<[u8]>) -> Import {
    import(bytes.as_ref(), &ImportOptions::default()).unwrap()
}

/// A list that must give no problem and no ambiguity.
#[track_caller]
fn clean(bytes: impl AsRef<[u8]>) -> Import {
    let list = read(bytes);
    assert_eq!(list.problems, []);
    assert_eq!(list.ambiguities, []);
    list
}

fn summaries(list: &Import) -> Vec<String> {
    list.rows.iter().map(|row| row.channel.summary()).collect()
}

#[track_caller]
fn assert_reads(text: impl AsRef<[u8]>, expected: &[&str]) -> Import {
    let list = clean(text);
    assert_eq!(summaries(&list), expected);
    list
}

fn notes(row: &Row) -> String {
    row.notes.iter().map(|note| format!("{note}\n")).collect()
}

fn file_notes(list: &Import) -> String {
    list.notes.iter().map(|note| format!("{note}\n")).collect()
}

#[track_caller]
fn assert_says(text: impl ToString, part: &str) {
    let text = text.to_string();
    assert!(text.contains(part), "“{part}” is not in: {text}");
}
