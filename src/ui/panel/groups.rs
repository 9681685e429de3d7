//! The controls of a group, laid out in lines and keys.

use leptos::prelude::*;
use rigtab_engine::table::{Control, Flag, Tables};

use super::control::{SidedInput, is_key, memory_played_by};
use super::faces::face;
use super::layout::{Keys, Line};
use crate::ui::app::{use_live, words};
use crate::ui::components::Look;

/// These have a place of their own, and are left out of their groups.
const PLACED: &[&str] = &[
    "frequency",
    "mode",
    "vfo",
    "band",
    "split",
    "swap-vfos",
    "copy-a-to-b",
    "lock",
    "scan",
    "rit",
    "xit",
    "rit-offset",
    "rit-clear",
    "rit-up",
    "rit-down",
    "sub-frequency",
    "sub-mode",
    "sub-af-gain",
    "ptt",
    "tune",
    "transmitting",
    "power-switch",
];

/// The controls of a group that belong on the front and have no place of their own.
pub fn front_controls(tables: &'static Tables, group: &str) -> Vec<&'static Control> {
    let is_here = |control: &&Control| {
        control.group.id == group
            && control.has(Flag::Front)
            && (group != "meters" || control.can_set())
            && !PLACED.contains(&control.name)
    };
    tables.distinct_controls().filter(is_here).collect()
}

/// Whether this key stands in for the label of that control, as `NB` does beside its level.
fn leads(key: &Control, other: &Control) -> bool {
    let suffix = other.name.strip_prefix(key.name);
    is_key(key)
        && (matches!(
            suffix,
            Some("-level" | "-frequency" | "-position" | "-gain")
        ) || matches!(
            (key.name, other.name),
            ("repeater-tone", "tone") | ("dcs", "dcs-code")
        ) || memory_played_by(key.name).is_some_and(|memory| memory == other.name))
}

#[component]
pub fn GroupControls(group: &'static str) -> impl IntoView {
    let controls = front_controls(use_live().tables(), group);
    let (mut lines, mut loose) = (Vec::new(), Vec::new());
    for &control in &controls {
        match controls.iter().copied().find(|key| leads(key, control)) {
            _ if controls.iter().any(|other| leads(control, other)) => {}
            None if is_key(control) => loose.push(control.name),
            key => lines.push(view! { <ControlLine control key /> }),
        }
    }
    (
        lines,
        (!loose.is_empty()).then(|| view! { <ControlKeys names=loose /> }),
    )
}

#[component]
pub fn ControlLine(
    control: &'static Control,
    /// Stands where the label would.
    #[prop(optional_no_strip)]
    key: Option<&'static Control>,
) -> impl IntoView {
    let name = control.name;
    let lead = match key {
        Some(key) => view! { <SidedInput name=key.name /> }.into_any(),
        None => {
            let label = words(&control.label);
            let short = face(name).unwrap_or(&label).to_owned();
            view! {
                <span class="panel-label" title=label>
                    {short}
                </span>
            }
            .into_any()
        }
    };
    let look = if name == "width" || name.ends_with("-level") {
        Look::Slider
    } else {
        Look::Live
    };
    view! { <Line name>{lead} <SidedInput name look /></Line> }
}

/// Side by side: those of them that the radio has.
#[component]
pub fn ControlKeys(#[prop(into)] names: Vec<&'static str>) -> impl IntoView {
    view! { <Keys>{names.into_iter().map(|name| view! { <SidedInput name /> }).collect_view()}</Keys> }
}
