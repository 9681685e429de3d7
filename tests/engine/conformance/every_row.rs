//! Each row, set on the simulator.

use futures::executor::block_on;
use rigtab_engine::controls::{self, Reader, SetOutcome, Transmit};
use rigtab_engine::table::{Access, Control, Flag, Input, Tables, Value};
use rigtab_sim::Contents;

use crate::conformance::bench::{Bench, for_every_model};
use crate::support::evidence;

/// What a radio wants first, for reasons that are in no row: the control, then the setting.
const NEEDS: &[(&str, &str, &str)] = &[
    ("repeater-shift", "mode", "FM"),
    ("sub-repeater-shift", "sub-mode", "FM"),
    ("tone-mode", "mode", "FM"),
    ("sub-tone-mode", "sub-mode", "FM"),
    ("send-cw", "mode", "CW"),
    ("quick-memory-recall", "quick-memory-store", ""),
];

/// Channels of other markets, which the simulated FTX-1 lacks and so must refuse.
const ABSENT: [&str; 2] = ["50020", "EMG"];

/// [`values`], within what this radio demands beyond its table.
fn values_for(bench: &mut Bench, control: &'static Control) -> Vec<Value> {
    let mut values = values(control);
    if control.name.starts_with("user-band-") {
        // The lower edge must be below the upper.
        let ranges = bench.radio.model.limits.coverage.iter();
        let lower = ranges.flat_map(|range| [*range.start(), range.end() - 1]);
        values = lower
            .map(|lower| Value::Text(format!("{lower}-{}", lower + 1)))
            .collect();
    }
    if matches!(control.name, "frequency" | "sub-frequency") {
        // The middle of the range may lie in a gap of the coverage.
        values[1] = Value::from_whole(evidence::within(bench.radio.model.id, 14_074_000) as i64);
    }
    if control.width_varies() {
        let width = block_on(controls::get(&mut bench.radio, control))
            .unwrap()
            .code
            .len();
        for value in &mut values {
            if let Value::Text(bits) = value
                && !bits.contains('.')
            {
                *bits = bits.chars().cycle().take(width).collect();
            }
        }
    }
    values
}

/// Every choice, or else the lowest, a middle and the highest value.
fn values(control: &Control) -> Vec<Value> {
    let mut values = match control.input() {
        Input::Choice(values) => values,
        Input::Number { also, .. } => control.examples().into_iter().chain(also).collect(),
        _ => control.examples().into(),
    };
    values.dedup();
    values
}

/// Every way of meeting the row's conditions.
fn states(control: &Control) -> Vec<Vec<(&'static str, String)>> {
    let mut states = vec![Vec::new()];
    for when in control.conditions() {
        let extend = |state: &Vec<_>| {
            let with = |value: &str| {
                [state.clone(), vec![(when.control, value.replace('_', " "))]].concat()
            };
            when.values.split(',').map(with).collect::<Vec<_>>()
        };
        states = states.iter().flat_map(extend).collect();
    }
    states
}

fn prepared(simulator: &str, control: &Control) -> Bench {
    let uses_channels = control.group.id == "memory"
        || control.name.contains("vfo")
        || control.name.contains("memory-mode");
    let contents = if uses_channels {
        Contents::Full(1)
    } else {
        Contents::Empty
    };
    let mut bench = Bench::holding(simulator, contents);
    for frame in evidence::facts(simulator).operator.allows_every_value {
        let framing = bench.radio.model.framing;
        bench.port.operate(&framing.parse_shown(&frame).unwrap());
    }
    for (_, other, value) in NEEDS.iter().filter(|(name, ..)| *name == control.name) {
        bench.set(other, value).unwrap();
    }
    bench
}

/// Puts an FTX-1 in broadcast FM from its panel, or keys a Kenwood.
fn operate(bench: &mut Bench, control: &str, value: &str) -> Option<()> {
    if control == "transmitting" {
        bench.port.operate(b"TX;");
        return Some(());
    }
    let side = ["mode", "sub-mode"]
        .iter()
        .position(|name| *name == control)?;
    bench.port.operate(format!("MD{side}0;").as_bytes());
    (bench.get(control).ok()? == value).then_some(())
}

/// `None` if this simulator cannot be put in that state.
fn set_and_read_back(
    simulator: &str,
    control: &'static Control,
    state: &[(&str, String)],
) -> Option<Vec<String>> {
    let mut bench = prepared(simulator, control);
    for (other, value) in state {
        if bench.get(other).as_ref() != Ok(value) {
            // Only the radio's own panel reaches a value that is only answered.
            if bench.set(other, value).is_err() {
                operate(&mut bench, other, value)?;
            }
        }
    }
    if !control.is_menu {
        let holding = block_on(Reader::default().find(&mut bench.radio, control.name));
        assert_eq!(
            holding.map(|control| control.name),
            Ok(control.name),
            "{simulator} {state:?}"
        );
    }
    let mut faults = Vec::new();
    for value in values_for(&mut bench, control) {
        let keys = control.applies(Flag::Transmits, &value);
        let keyed_before = bench.port.radio().times_keyed();
        let transmit = if keys {
            Transmit::Allowed
        } else {
            Transmit::Forbidden
        };
        match block_on(controls::set(&mut bench.radio, control, &value, transmit)) {
            Ok(SetOutcome::Confirmed(reading)) if reading.value == value => {}
            Ok(SetOutcome::Unconfirmed) if control.name == "power-switch" => {}
            Err(error) if ABSENT.contains(&&*value.to_string()) && error.actual().is_some() => {}
            Ok(outcome) => faults.push(format!("{value}: {outcome:?}")),
            Err(error) => faults.push(format!("{value}: {error}")),
        }
        if (bench.port.radio().times_keyed() > keyed_before) != keys {
            faults.push(format!("{value}: the flag `transmits` is wrong"));
        }
        if keys {
            faults.extend(bench.unkey().err().map(|error| error.to_string()));
        }
    }
    faults.extend(bench.complaints());
    faults.truncate(3);
    Some(faults)
}

#[test]
fn every_read_write_control_is_set_and_read_back_under_each_of_its_conditions() {
    for_every_model(|model, faults| {
        let rows = Tables::of(model).controls.iter();
        for control in rows.filter(|control| control.access() == Access::ReadWrite) {
            for state in states(control) {
                let mut simulators = evidence::simulators(model.id).into_iter();
                let found = simulators.find_map(|id| set_and_read_back(id, control, &state));
                let found =
                    found.unwrap_or_else(|| vec!["no simulator can be in this state".into()]);
                faults.extend(
                    found
                        .iter()
                        .map(|fault| format!("{} {state:?}: {fault}", control.name)),
                );
            }
        }
    });
}

#[test]
fn every_writable_menu_item_is_set_and_read_back_at_both_ends_of_its_range() {
    for_every_model(|model, faults| {
        for control in Tables::of(model)
            .menu
            .iter()
            .filter(|control| control.can_set())
        {
            let simulator = match control.edition() {
                Some("late") => format!("{}-late", model.id),
                _ => model.id.into(),
            };
            let found = set_and_read_back(&simulator, control, &[]).unwrap();
            faults.extend(
                found
                    .iter()
                    .map(|fault| format!("{simulator} {}: {fault}", control.name)),
            );
        }
    });
}

/// The entries of `unread.txt`: a control, a value and a frame.
fn expected_bytes(id: &str) -> Vec<(String, String, String)> {
    let lines = evidence::lines(id, "unread.txt");
    let entries = lines.iter().flat_map(|line| line.split(", ")).map(|entry| {
        let (set, frame) = entry.split_once(": ").unwrap();
        let (name, value) = set.split_once(' ').unwrap_or((set, ""));
        (name.into(), value.into(), frame.replace(' ', ""))
    });
    entries.collect()
}

#[test]
fn controls_that_cannot_be_read_back_send_the_manuals_bytes_once() {
    for_every_model(|model, faults| {
        let (tables, expected) = (Tables::of(model), expected_bytes(model.id));
        for control in &tables.controls {
            let is_unread = matches!(control.access(), Access::Action | Access::WriteOnly);
            if is_unread && !expected.iter().any(|(name, ..)| *name == control.name) {
                faults.push(format!("{} is not in unread.txt", control.name));
            }
        }
        for (name, value, frame) in &expected {
            let control = tables
                .control(name)
                .unwrap_or_else(|| panic!("{} {name}", model.id));
            let mut bench = prepared(model.id, control);
            let outcome = bench.key(name, value);
            if outcome.is_err() || bench.times_sent(frame) != 1 {
                faults.push(format!(
                    "{name} {value}: {frame} sent {} times, {:?}",
                    bench.times_sent(frame),
                    outcome.map_err(|error| error.to_string()).err()
                ));
            }
            if bench.port.radio().times_keyed() > 0 && !control.has(Flag::Transmits) {
                faults.push(format!("{name} keyed the radio, and is not flagged"));
            }
            faults.extend(bench.complaints());
        }
    });
}
