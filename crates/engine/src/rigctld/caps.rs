//! `\dump_state` and `\dump_caps`: what a model can do, from its tables.

use super::levels::{Function, Level, highest, steps};
use super::modes::Mode;
use crate::radios::Model;
use crate::table::{Control, Decimal, Input, Tables, Value};

/// Hamlib's number for a radio that is reached over the network.
const MODEL_NUMBER: u8 = 2;
const VFOS_A_AND_B: &str = "0x3";
/// Hamlib has room for sixty.
const MOST_FILTERS: usize = 48;

pub(super) fn mode_names(tables: &Tables) -> String {
    listed(Mode::all(tables).map(Mode::name))
}

pub(super) fn level_names(tables: &Tables, to_set: bool) -> String {
    listed(levels(tables, to_set).map(|level| level.name))
}

pub(super) fn function_names(tables: &Tables) -> String {
    listed(Function::all(tables).map(|(function, ..)| function.name))
}

fn listed(items: impl Iterator<Item = impl std::fmt::Display>) -> String {
    items.map(|item| format!("{item} ")).collect()
}

fn levels(tables: &Tables, to_set: bool) -> impl Iterator<Item = &'static Level> {
    Level::all(tables)
        .filter_map(move |(level, control)| (control.can_set() || !to_set).then_some(level))
}

fn mask(bits: impl Iterator<Item = u8>) -> String {
    format!("{:#x}", bits.fold(0_u64, |mask, bit| mask | 1 << bit))
}

fn most(tables: &Tables, name: &str) -> i64 {
    tables.control(name).map_or(0.0, highest) as i64
}

fn decibels(tables: &Tables, name: &str) -> String {
    let steps = tables.control(name).map(steps).unwrap_or_default();
    let decibels = steps
        .iter()
        .map(|(decibels, _)| decibels)
        .filter(|size| **size > 0);
    listed(decibels.take(7))
}

fn choices(tables: &Tables, name: &str) -> Vec<Value> {
    match tables.control(name).map(Control::input) {
        Some(Input::Choice(values)) => values,
        _ => Vec::new(),
    }
}

/// Modes and a width. Hamlib takes a mode's first as its normal one, then a narrow and a wide one.
fn filters(tables: &Tables) -> Vec<(&'static Mode, i64)> {
    let (Some(control), switch) = (tables.control("mode"), tables.control("data-mode")) else {
        return Vec::new();
    };
    let mut filters = Vec::new();
    for mode in Mode::all(tables) {
        let Some((value, _)) = mode.setting(control, switch) else {
            continue;
        };
        let known = |name: &str| {
            Some(if name == "mode" {
                value.clone()
            } else {
                Value::OFF
            })
        };
        let Some(row) = tables.holding("width", &known) else {
            continue;
        };
        let normal = match mode.name() {
            name if name.starts_with("CW") || name.starts_with("RTTY") => 500,
            name if name.contains("FM") => 15_000,
            name if name.contains("AM") => 6_000,
            _ => 2_400,
        };
        for hertz in [normal, 0, 1_000_000] {
            let width = row.nearest(Decimal::from_whole(hertz));
            filters.extend(width.and_then(|width| Some((mode, width.whole()?))));
        }
    }
    filters.dedup_by_key(|(mode, width)| (mode.mask(), *width));
    filters.truncate(MOST_FILTERS);
    filters
}

pub(super) fn state(model: &'static Model) -> Vec<String> {
    let tables = Tables::of(model);
    let modes = Mode::all(tables).fold(0, |mask, mode| mask | mode.mask());
    // The protocol's version, the model and the ITU region.
    let mut lines = vec!["1".into(), MODEL_NUMBER.to_string(), "0".into()];
    let powers = (tables.controls.iter()).filter(|row| row.name == "power" && row.unit == "W");
    let milliwatts = powers.map(|row| highest(row) as i64 * 1000).min();
    // The tables do not say where a radio transmits, so it is left to refuse.
    for power in [None, milliwatts] {
        let (least, most) = power.map_or((-1, -1), |most| (0, most));
        lines.extend(model.limits.coverage.iter().map(|range| {
            let (from, to) = (range.start(), range.end());
            format!("{from}.000000 {to}.000000 {modes:#x} {least} {most} {VFOS_A_AND_B} 0x0")
        }));
        lines.push("0 0 0 0 0 0 0".into());
    }
    lines.extend([format!("{modes:#x} 1"), "0 0".into()]);
    let filters = filters(tables).into_iter();
    lines.extend(filters.map(|(mode, width)| format!("{:#x} {width}", mode.mask())));
    lines.push("0 0".into());
    let xit = tables.control("xit").map_or("", |_| "rit-offset");
    lines.extend(["rit-offset", xit, "if-shift"].map(|name| most(tables, name).to_string()));
    // No announcements.
    lines.push("0".into());
    lines.extend(["preamp", "attenuator"].map(|name| decibels(tables, name)));
    let functions = mask(Function::all(tables).map(|(function, ..)| function.bit));
    lines.extend([functions.clone(), functions]);
    lines.extend([false, true].map(|to_set| mask(levels(tables, to_set).map(|level| level.bit))));
    // No parameters. `visits` says why nothing is targetable.
    let rest = "0x0 0x0 vfo_ops=0x0 ptt_type=0x1 targetable_vfo=0x0 has_set_vfo=1 has_get_vfo=1 \
        has_set_freq=1 has_get_freq=1 has_set_conf=0 has_get_conf=0 has_power2mW=0 has_mW2power=0 \
        rig_model=2 done";
    lines.extend(rest.split(' ').map(String::from));
    lines
}

pub(super) fn capabilities(model: &'static Model) -> Vec<String> {
    let tables = Tables::of(model);
    let kilohertz = |name| format!("-{0:.3}kHz/+{0:.3}kHz", most(tables, name) as f64 / 1000.0);
    let mut lines = vec![
        format!("Caps dump for model: {MODEL_NUMBER}"),
        format!("Model name:\t{}", model.name),
        format!("Mfg name:\t{}", model.maker),
        format!("Backend version:\tRigtab {}", env!("CARGO_PKG_VERSION")),
        "Rig type:\tTransceiver".into(),
        "PTT type:\tRig capable".into(),
        format!("Max RIT: {}", kilohertz("rit-offset")),
        format!("Max IF-SHIFT: {}", kilohertz("if-shift")),
        format!("Preamp: {}", decibels(tables, "preamp").replace(' ', "dB ")),
        format!(
            "Attenuator: {}",
            decibels(tables, "attenuator").replace(' ', "dB ")
        ),
        format!("CTCSS: {}", listed(choices(tables, "tone").iter())),
        format!("DCS: {}", listed(choices(tables, "dcs-code").iter())),
        format!("Get functions: {}", function_names(tables)),
        format!("Set functions: {}", function_names(tables)),
        format!("Get level: {}", level_names(tables, false)),
        format!("Set level: {}", level_names(tables, true)),
        format!("Mode list: {}", mode_names(tables)),
        "VFO list: VFOA VFOB ".into(),
        format!("RX ranges #1 for {}:", model.name),
    ];
    let ranges = model.limits.coverage.iter();
    lines.extend(ranges.map(|range| format!("\t{} Hz - {} Hz", range.start(), range.end())));
    lines.push("Filters:".into());
    for (mode, width) in filters(tables) {
        lines.push(format!("\t{width} Hz:\t{}", mode.name()));
    }
    let has = |names: &str| match names.split(' ').any(|name| tables.control(name).is_some()) {
        true => 'Y',
        false => 'N',
    };
    for (feature, names) in [
        ("Frequency", "frequency"),
        ("Mode", "mode"),
        ("VFO", "vfo"),
        ("PTT", "ptt"),
        ("Repeater Duplex", "repeater-shift"),
        ("Repeater Offset", "repeater-offset"),
        ("Split Freq", "sub-frequency"),
        ("Split Mode", "sub-mode"),
        ("Split VFO", "split"),
        ("RIT", "rit"),
        ("XIT", "xit"),
        ("CTCSS", "tone"),
        ("DCS", "dcs-code"),
    ] {
        lines.extend(["set", "get"].map(|way| format!("Can {way} {feature}:\t{}", has(names))));
    }
    lines.push(format!("Can send Morse:\t{}", has("send-cw keyer-play-1")));
    lines.push("Overall backend warnings: 0".into());
    lines
}
