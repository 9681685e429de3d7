//! Checks every table against itself and against the list of its manual's commands.

mod keying;
mod manuals;
mod models;
mod radio_pages;
mod rows;

use rigtab_engine::radios::{MODELS, Model};
use rigtab_engine::table::{Control, Flag, Input, Tables, Value};

/// Runs a check on every model, and fails with all that it found.
fn for_every_model(check: impl Fn(&'static Model, &'static Tables, &mut Vec<String>)) {
    let mut all = Vec::new();
    for model in MODELS {
        let mut faults = Vec::new();
        check(model, Tables::of(model), &mut faults);
        all.extend(faults.iter().map(|fault| format!("{}: {fault}", model.id)));
    }
    assert!(all.is_empty(), "{} faults:\n{}", all.len(), all.join("\n"));
}

/// Every value of a list, or else the ends and the middle.
fn values(control: &Control) -> Vec<Value> {
    match control.input() {
        Input::Choice(values) => values,
        Input::Number { also, .. } => control.examples().into_iter().chain(also).collect(),
        _ => control.examples().into(),
    }
}

/// The frames that set a value, with zeros where the radio's answer would go.
fn set_frames(control: &Control, value: &Value) -> Vec<String> {
    let code = control.encode(value).ok();
    let frames = code.and_then(|code| control.set_frames(&code, &"0".repeat(250)));
    frames.unwrap_or_default()
}

fn keying_frames(tables: &Tables) -> Vec<String> {
    let mut frames = Vec::new();
    for control in tables.rows() {
        let keying = values(control)
            .into_iter()
            .filter(|value| control.applies(Flag::Transmits, value));
        frames.extend(keying.flat_map(|value| set_frames(control, &value)));
    }
    frames
}
