//! Each row makes sense, alone and beside the others.

use rigtab_engine::protocol::Framing;
use rigtab_engine::table::{Access, Control, Flag, Input, Tables, Value};

use crate::tables::{for_every_model, set_frames, values};

#[test]
fn every_line_can_be_read() {
    for_every_model(|_, tables, faults| {
        let unread = tables.faults.iter();
        faults.extend(unread.map(|(line, cell)| format!("the {cell} of {line:.60}")));
    });
}

#[test]
fn rows_share_a_name_only_if_their_conditions_or_editions_differ() {
    for_every_model(|_, tables, faults| {
        let rows: Vec<_> = tables.rows().collect();
        for (index, control) in rows.iter().enumerate() {
            for earlier in rows[..index]
                .iter()
                .filter(|other| other.name == control.name)
            {
                let distinct = match (earlier.edition(), control.edition()) {
                    (Some(one), Some(other)) => one != other,
                    // The first row that holds is taken, so one without conditions must be last.
                    _ => {
                        earlier.conditions().next().is_some()
                            && !earlier.conditions().eq(control.conditions())
                    }
                };
                if !distinct {
                    faults.push(format!("{} is there twice", control.name));
                }
            }
        }
    });
}

#[test]
fn frames_and_values_agree() {
    for_every_model(|_, tables, faults| {
        for control in tables.rows() {
            let is_action = control.access() == Access::Action;
            if is_action != (control.input() == Input::Action) {
                faults.push(format!(
                    "{} needs both values and a place for them, or neither",
                    control.name
                ));
            }
            if (control.set_needs_answer() || !control.can_set()) && control.read_frame().is_none()
            {
                faults.push(format!("{} needs a read", control.name));
            }
            if control.can_read() && control.answer_prefixes().next().is_none() {
                faults.push(format!("{} needs an answer", control.name));
            }
            if control.has(Flag::Lasting)
                && (control.access() != Access::ReadWrite || control.has(Flag::Transmits))
            {
                faults.push(format!(
                    "{} is lasting but cannot be restored",
                    control.name
                ));
            }
        }
    });
}

#[test]
fn every_value_fits_its_width_and_can_be_typed_back() {
    for_every_model(|model, tables, faults| {
        for control in tables.rows().filter(|control| control.can_set()) {
            let mut widths = Vec::new();
            for value in values(control) {
                let code = control.encode(&value);
                let sound = code
                    .as_ref()
                    .is_ok_and(|code| control.decode_sent(code) == value)
                    && control.parse(&control.plain(&value)).as_ref() == Ok(&value);
                let whole_bytes = |frame: &String| hex::decode(frame).is_ok();
                if !sound
                    || (model.framing != Framing::Ascii
                        && !set_frames(control, &value).iter().all(whole_bytes))
                {
                    faults.push(format!("{} = {value} gives {code:?}", control.name));
                }
                widths.extend(code.map(|code| code.len()));
            }
            widths.dedup();
            if widths.len() > 1 && !matches!(control.input(), Input::Text { .. }) {
                faults.push(format!("{} has codes of widths {widths:?}", control.name));
            }
        }
    });
}

fn names_a_value(control: &Control, name: &str) -> bool {
    let choices = control.choices();
    choices
        .iter()
        .any(|own| own.en == name || own.en == name.replace('_', " "))
        || matches!(control.parse(name), Ok(Value::Number(_)))
}

fn depth_of_conditions(tables: &Tables, name: &str, depth: usize) -> usize {
    let named = tables
        .controls
        .iter()
        .filter(|control| control.name == name && depth < 5);
    let conditions = named.flat_map(Control::conditions);
    conditions
        .map(|when| depth_of_conditions(tables, when.control, depth + 1))
        .max()
        .unwrap_or(depth)
}

#[test]
fn flags_and_conditions_name_values_that_exist() {
    use Flag::{Arms, CutsLink, Moves, Overwrites, Stops, Transmits};
    for_every_model(|_, tables, faults| {
        for control in tables.rows() {
            for flag in [Transmits, Stops, Arms, CutsLink, Overwrites, Moves] {
                let strangers = control
                    .flag_values(flag)
                    .filter(|name| !names_a_value(control, name));
                faults
                    .extend(strangers.map(|name| format!("{} has no value {name}", control.name)));
            }
            if control.has(Stops)
                && (control.set_needs_answer()
                    || (control.access() == Access::Action)
                        == control.flag_values(Stops).next().is_some())
            {
                faults.push(format!("{} must stop with one fixed frame", control.name));
            }
            for when in control.conditions() {
                let other = tables
                    .control(when.control)
                    .filter(|other| other.is_swept());
                if !when
                    .values
                    .split(',')
                    .all(|name| other.is_some_and(|other| names_a_value(other, name)))
                {
                    faults.push(format!(
                        "{} depends on {when:?}, which cannot be read",
                        control.name
                    ));
                }
            }
            if depth_of_conditions(tables, control.name, 0) > 3 {
                faults.push(format!("the conditions of {} go in a circle", control.name));
            }
        }
    });
}

/// Abbreviations such as `SWR`, `kHz` and `bps`, and product names, stand in Japanese too.
fn is_english(text: &str) -> bool {
    !matches!(text, "Bluetooth" | "FTDX9000 Contest")
        && text.is_ascii()
        && text
            .split(|c: char| !c.is_ascii_lowercase())
            .any(|word| word.len() > 3)
}

#[test]
fn nothing_lacks_its_japanese() {
    for_every_model(|_, tables, faults| {
        for control in tables.rows() {
            let mut japanese = vec![
                control.label.ja,
                control.group.label.ja,
                control.unit_words().ja,
            ];
            let choices = control.choices();
            // Where codes share a name, the first one's Japanese is shown.
            let first = |name| choices.iter().find(|choice| choice.en == name);
            japanese.extend(
                choices
                    .iter()
                    .filter_map(|choice| Some(first(choice.en)?.ja)),
            );
            let english = japanese.into_iter().filter(|text| is_english(text));
            faults.extend(english.map(|text| format!("{}: {text}", control.name)));
            if control.label.en.is_empty() || control.label.ja.is_empty() {
                faults.push(format!("{} lacks a label", control.name));
            }
        }
    });
}

#[test]
fn every_radio_has_the_controls_that_scripts_rely_on() {
    for_every_model(|_, tables, faults| {
        for name in [
            "frequency",
            "mode",
            "ptt",
            "split",
            "s-meter",
            "transmitting",
            "id",
        ] {
            if !tables.control(name).is_some_and(Control::is_swept) {
                faults.push(format!("{name} cannot be read"));
            }
        }
        for name in ["ptt", "split"] {
            if tables.control(name).map(Control::input) != Some(Input::Switch) {
                faults.push(format!("{name} is not a switch"));
            }
        }
    });
}

#[test]
fn menu_items_that_owners_corrected_show_what_the_radio_means() {
    for (id, item, code, shown) in [
        ("ftx1", "030104", "1", "ATAS"),
        ("ftx1", "030503", "050", "50"),
        ("ftx1", "030504", "050", "50"),
        ("ftdx5000", "104", "0", "50-3000"),
        ("ftdx9000", "078", "0", "50-3000"),
    ] {
        let tables = Tables::of(rigtab_engine::radios::model(id).unwrap());
        let row = tables.menu.iter().find(|row| row.name == item).unwrap();
        assert_eq!(row.plain(&row.decode(code)), shown, "{id} {item}");
    }
}
