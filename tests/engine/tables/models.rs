//! A model is its folder and its line of registration, and nothing else knows it.

use std::path::Path;

use rigtab_engine::channel::{Channel, Mode, SlotKind};
use rigtab_engine::drivers::Record;
use rigtab_engine::radios::MODELS;

use crate::tables::for_every_model;

const RADIOS: &str = "crates/engine/src/radios";

/// So that `IC-7100`, `ic7100` and `Ic7100` are one word.
fn folded(text: &str) -> String {
    text.to_lowercase().replace(['-', '_'], "")
}

/// Without comments, unit tests, and the example commands in the command line's help.
fn code(source: &str) -> impl Iterator<Item = (usize, &str)> {
    let program = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let lines = program
        .lines()
        .map(|line| line.split(" //").next().unwrap().trim());
    (1..)
        .zip(lines)
        .filter(|(_, line)| !line.starts_with("//") && !line.starts_with("rigtab "))
}

fn find_mentions(path: &Path, words: &[String], found: &mut Vec<String>) {
    if path.is_dir() && !path.ends_with(RADIOS) {
        for entry in path.read_dir().unwrap() {
            find_mentions(&entry.unwrap().path(), words, found);
        }
    } else if path.extension().is_some_and(|extension| extension == "rs") {
        for (number, line) in code(&std::fs::read_to_string(path).unwrap()) {
            let folded = folded(line);
            if words.iter().any(|word| folded.contains(word)) {
                found.push(format!("{}:{number}: {line}", path.display()));
            }
        }
    }
}

#[test]
fn no_shared_code_names_a_model() {
    let names = MODELS.iter().flat_map(|model| [model.id, model.name]);
    let (words, mut found): (Vec<_>, _) = (names.map(folded).collect(), Vec::new());
    for folder in ["crates/engine/src", "src"] {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
        assert!(path.is_dir(), "{folder}");
        find_mentions(&path, &words, &mut found);
    }
    assert!(
        found.is_empty(),
        "move the fact to the model:\n{}",
        found.join("\n")
    );
}

#[test]
fn every_model_fills_in_what_its_family_leaves_open() {
    for_every_model(|model, _, faults| {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR"))
            .join(RADIOS)
            .join(model.id);
        if model.id.is_empty() || !folder.is_dir() {
            faults.push("its id is not its folder's name".into());
        }
        if model.name.is_empty() || model.identity.codes.is_empty() {
            faults.push("it has no name or no ID code".into());
        }
    });
}

#[test]
fn every_slot_is_in_one_range_and_is_known_by_its_label_and_its_frames() {
    let channel = Channel::new(7_000_000, Mode::Usb);
    for_every_model(|model, _, faults| {
        let (driver, limits) = (model.driver, model.limits);
        if !limits.locations().is_sorted_by(|one, next| one < next) {
            faults.push("its ranges overlap or are out of order".into());
        }
        for slot in limits.slots() {
            // A file keeps a range as a channel with an upper edge, whatever its label.
            if slot.kind != SlotKind::Range && SlotKind::of_label(&slot.label) != slot.kind {
                faults.push(format!("{} would be imported as another kind", slot.label));
            }
            for body in driver.encode(&slot, &channel, &Record::new()) {
                let frame = driver.memory_answer(limits, &body, &[]);
                if frame.is_none_or(|frame| frame.slot != slot) {
                    faults.push(format!("a frame of {} does not name it", slot.label));
                }
            }
        }
    });
}
