//! The two VFOs: which is in front, which transmits, and which controls belong to each.

use crate::table::{Tables, Value};

/// The values of controls by name, as far as they are known.
pub type Known<'a> = &'a dyn Fn(&str) -> Option<Value>;

/// These never serve both sides, so without a row for the sub side a radio has them for A alone.
const PER_SIDE: &str =
    "band rit xit rit-up rit-down rit-clear memory-channel memory-toggle memory-mode";

/// Whether `sub-frequency` is the one being operated. Some radios have a `frequency` that follows
/// the choice of VFO; on the others it is always A's.
pub fn operates_sub(tables: &Tables, vfo: Option<&Value>) -> bool {
    vfo == Some(&Value::Choice("B"))
        && tables
            .control("frequency")
            .is_some_and(|control| control.conditions().next().is_none())
}

/// The name of this control on exactly that side.
pub fn own_name(tables: &'static Tables, name: &str, is_sub: bool) -> Option<&'static str> {
    let control = match is_sub {
        true => tables.control(&format!("sub-{name}")),
        false => tables.control(name),
    };
    Some(control?.name)
}

/// The name of this control on the other side, or else its own. `None` if the radio lacks it.
pub fn on_side(tables: &'static Tables, name: &str, is_sub: bool) -> Option<&'static str> {
    let other = || match name.strip_prefix("sub-") {
        Some(main) => own_name(tables, main, false),
        None => own_name(tables, name, true),
    };
    let own = tables.control(name)?;
    Some(is_sub.then(other).flatten().unwrap_or(own.name))
}

/// Whether the radio can set this for A, and has no way to set it for B.
pub fn is_for_main_only(tables: &'static Tables, name: &str) -> bool {
    let can_set = |name: &str| {
        tables
            .control(name)
            .is_some_and(|control| control.can_set())
    };
    PER_SIDE.split(' ').any(|own| own == name) && can_set(name) && !can_set(&format!("sub-{name}"))
}

/// False where the radio does not tell.
pub fn is_on_memory(tables: &'static Tables, is_sub: bool, known: Known<'_>) -> bool {
    own_name(tables, "memory-mode", is_sub).and_then(known) == Some(Value::ON)
        || (!is_sub && known("vfo") == Some(Value::Choice("memory")))
}

/// Whether the VFO that is not in front transmits. On a radio with two fixed sides, `split` says
/// that B transmits, whichever is in front.
pub fn other_transmits(tables: &Tables, known: Known<'_>) -> Option<bool> {
    let is_sub = operates_sub(tables, known("vfo").as_ref());
    let is_split = known("split")? == Value::ON;
    Some(is_split != is_sub || known("split-key") == Some(Value::ON))
}
