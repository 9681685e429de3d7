//! Checks every table against itself and against the list of its manual's commands.

mod keying;
mod manuals;
mod rows;
mod support_page;

use rigtab::radios::{MODELS, Model};
use rigtab::table::{Flag, Input, Row, Tables, Value};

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
fn values(row: &Row) -> Vec<Value> {
    match row.input() {
        Input::Choice(values) => values,
        Input::Number { also, .. } => row.examples().into_iter().chain(also).collect(),
        _ => row.examples().into(),
    }
}

/// The frames that set a value, with zeros where the radio's answer would go.
fn set_frames(row: &Row, value: &Value) -> Vec<String> {
    let code = row.encode(value).ok();
    let frames = code.and_then(|code| row.set_frames(&code, &"0".repeat(250)));
    frames.unwrap_or_default()
}

fn keying_frames(tables: &Tables) -> Vec<String> {
    let mut frames = Vec::new();
    for row in tables.rows() {
        let keying = values(row)
            .into_iter()
            .filter(|value| row.applies(Flag::Transmits, value));
        frames.extend(keying.flat_map(|value| set_frames(row, &value)));
    }
    frames
}
