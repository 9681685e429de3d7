//! The port's settings, which are remembered for each model.

use rigtab_engine::link::LineSettings;
use rigtab_engine::radios::Model;
use serde::{Deserialize, Serialize};

use crate::web::local;

const FORMAT: u8 = 1;

#[derive(Serialize, Deserialize)]
struct Stored {
    format: u8,
    line: LineSettings,
}

fn key(model: &Model) -> String {
    format!("line.{}", model.id)
}

pub fn remembered(model: &Model) -> LineSettings {
    let stored = local::get(&key(model)).and_then(|json| serde_json::from_str(&json).ok());
    match stored {
        Some(Stored {
            format: FORMAT,
            line,
        }) if model.bauds.contains(&line.baud) && matches!(line.stop_bits, 1 | 2) => line,
        _ => model.line,
    }
}

pub fn remember(model: &Model, line: LineSettings) {
    let json = serde_json::to_string(&Stored {
        format: FORMAT,
        line,
    });
    local::set(&key(model), &json.unwrap_or_default());
}
