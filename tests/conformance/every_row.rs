//! Each row, set on the simulator.

use futures::executor::block_on;
use rigtab::controls::{self, Outcome, Reader, Transmit};
use rigtab::sim::Contents;
use rigtab::table::{Access, Flag, Input, Row, Tables, Value};

use crate::bench::{Bench, for_every_model, simulators};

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
fn values_for(bench: &mut Bench, row: &'static Row) -> Vec<Value> {
    let mut values = values(row);
    if row.name.starts_with("user-band-") {
        // The lower edge must be below the upper.
        let edges = ["30000-30001", "144000000-146000000", "469999999-470000000"];
        values = edges.map(|edges| Value::Text(edges.into())).into();
    }
    if matches!(row.name, "frequency" | "sub-frequency") {
        // The middle of the range may lie in a gap of the coverage.
        values[1] = Value::from_whole(14_074_000);
    }
    if row.width_varies() {
        let width = block_on(controls::get(&mut bench.radio, row))
            .unwrap()
            .code
            .len();
        for value in &mut values {
            if let Value::Text(bits) = value {
                *bits = bits.chars().cycle().take(width).collect();
            }
        }
    }
    values
}

/// Every choice, or else the lowest, a middle and the highest value.
fn values(row: &Row) -> Vec<Value> {
    let mut values = match row.input() {
        Input::Choice(values) => values,
        Input::Number { also, .. } => row.examples().into_iter().chain(also).collect(),
        _ => row.examples().into(),
    };
    values.dedup();
    values
}

/// Every way of meeting the row's conditions.
fn states(row: &Row) -> Vec<Vec<(&'static str, String)>> {
    let mut states = vec![Vec::new()];
    for when in row.conditions() {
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

fn prepared(simulator: &str, row: &Row) -> Bench {
    let uses_channels =
        row.group.id == "memory" || row.name.contains("vfo") || row.name.contains("memory-mode");
    let contents = if uses_channels {
        Contents::Full(1)
    } else {
        Contents::Empty
    };
    let mut bench = Bench::holding(simulator, contents);
    for (_, control, value) in NEEDS.iter().filter(|(name, ..)| *name == row.name) {
        bench.set(control, value).unwrap();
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
    row: &'static Row,
    state: &[(&str, String)],
) -> Option<Vec<String>> {
    let mut bench = prepared(simulator, row);
    for (control, value) in state {
        if bench.get(control).as_ref() != Ok(value) {
            // Only the radio's own panel reaches a value that is only answered.
            if bench.set(control, value).is_err() {
                operate(&mut bench, control, value)?;
            }
        }
    }
    if !row.is_menu {
        let holding = block_on(Reader::default().find(&mut bench.radio, row.name));
        assert_eq!(
            holding.map(|row| row.name),
            Ok(row.name),
            "{simulator} {state:?}"
        );
    }
    let mut faults = Vec::new();
    for value in values_for(&mut bench, row) {
        let keys = row.applies(Flag::Transmits, &value);
        let keyed_before = bench.port.radio().times_keyed();
        let transmit = if keys {
            Transmit::Allowed
        } else {
            Transmit::Forbidden
        };
        match block_on(controls::set(&mut bench.radio, row, &value, transmit)) {
            Ok(Outcome::Confirmed(reading)) if reading.value == value => {}
            Ok(Outcome::Unconfirmed) if row.name == "power-switch" => {}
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
        for row in rows.filter(|row| row.access() == Access::ReadWrite) {
            for state in states(row) {
                let mut simulators = simulators(model).into_iter();
                let found = simulators.find_map(|id| set_and_read_back(id, row, &state));
                let found =
                    found.unwrap_or_else(|| vec!["no simulator can be in this state".into()]);
                faults.extend(
                    found
                        .iter()
                        .map(|fault| format!("{} {state:?}: {fault}", row.name)),
                );
            }
        }
    });
}

#[test]
fn every_writable_menu_item_is_set_and_read_back_at_both_ends_of_its_range() {
    for_every_model(|model, faults| {
        for row in Tables::of(model).menu.iter().filter(|row| row.can_set()) {
            let simulator = match row.edition() {
                Some("late") => format!("{}-late", model.id),
                _ => model.id.into(),
            };
            let found = set_and_read_back(&simulator, row, &[]).unwrap();
            faults.extend(
                found
                    .iter()
                    .map(|fault| format!("{simulator} {}: {fault}", row.name)),
            );
        }
    });
}

/// The model's entries in the fixture: a control, a value and a frame.
fn expected_bytes(id: &str) -> Vec<(&'static str, &'static str, String)> {
    let mut applies = false;
    let mut entries = Vec::new();
    for line in include_str!("../fixtures/conformance/unread.txt").lines() {
        if let Some(models) = line.strip_prefix('[') {
            applies = models.split([' ', ']']).any(|model| model == id);
        } else if applies {
            for entry in line.split(", ") {
                let (set, frame) = entry.split_once(": ").unwrap();
                let (name, value) = set.split_once(' ').unwrap_or((set, ""));
                entries.push((name, value, frame.replace(' ', "")));
            }
        }
    }
    entries
}

#[test]
fn controls_that_cannot_be_read_back_send_the_manuals_bytes_once() {
    for_every_model(|model, faults| {
        let (tables, expected) = (Tables::of(model), expected_bytes(model.id));
        for row in &tables.controls {
            let is_unread = matches!(row.access(), Access::Action | Access::WriteOnly);
            if is_unread && !expected.iter().any(|(name, ..)| *name == row.name) {
                faults.push(format!("{} is not in unread.txt", row.name));
            }
        }
        for (name, value, frame) in expected {
            let row = tables
                .control(name)
                .unwrap_or_else(|| panic!("{} {name}", model.id));
            let mut bench = prepared(model.id, row);
            let outcome = bench.key(name, value);
            if outcome.is_err() || bench.times_sent(&frame) != 1 {
                faults.push(format!(
                    "{name} {value}: {frame} sent {} times, {:?}",
                    bench.times_sent(&frame),
                    outcome.map_err(|error| error.to_string()).err()
                ));
            }
            if bench.port.radio().times_keyed() > 0 && !row.has(Flag::Transmits) {
                faults.push(format!("{name} keyed the radio, and is not flagged"));
            }
            faults.extend(bench.complaints());
        }
    });
}
