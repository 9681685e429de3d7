//! The rarer groups, one at a time, and the keys for the panel as a whole.

use super::control;
use super::live::{self, Overlay, Panel};
use super::tuning::key;
use crate::t;
use crate::ui::prelude::*;
use rigtab_engine::table::{GROUPS, Value};

const ALWAYS_SHOWN: [&str; 5] = ["tuning", "meters", "receive", "filters", "transmit"];

pub fn drawer() -> AnyView {
    let chosen = Panel::get().drawer;
    let groups = GROUPS.iter().map(|group| group.id);
    let groups: Vec<_> = groups
        .filter(|id| !ALWAYS_SHOWN.contains(id) && !control::front_rows(id).is_empty())
        .collect();
    let offered = groups.clone();
    let open = Memo::new(move |_| {
        offered
            .iter()
            .find(|id| **id == chosen.get())
            .or(offered.first())
            .copied()
            .unwrap_or_default()
    });
    let opener = |id| {
        html("button")
            .class("drawer-opener caption")
            .attr("aria-expanded", move || (open.get() == id).to_string())
            .attr("aria-controls", "drawer")
            .on(ev::click, move |_| chosen.set(id))
            .child(control::group_label(id))
    };
    let mut own_keys = vec![
        key(
            t!("All controls", "すべての項目"),
            t!("All controls", "すべての項目"),
            || Panel::get().dialog.set(Some(Overlay::AllControls)),
        ),
        key(
            "?",
            t!("Keyboard shortcuts", "キーボード操作"),
            || Panel::get().dialog.set(Some(Overlay::Shortcuts)),
        ),
    ];
    if live::tables().control("power-switch").is_some() {
        own_keys.push(key(
            t!("Switch off", "電源を切る"),
            t!("Switch off", "電源を切る"),
            || live::set("power-switch", Value::OFF),
        ));
    }
    html("section")
        .class("card panel-card drawer")
        .attr("aria-label", t!("More controls", "その他の操作"))
        .child(
            html("div")
                .class("drawer-bar")
                .child(each(groups.into_iter().map(opener)))
                .child(control::keys(own_keys)),
        )
        .child(
            html("div")
                .attr("id", "drawer")
                .attr("role", "group")
                .attr("data-group", move || open.get())
                .attr("aria-label", move || control::group_label(open.get()))
                .child(live(move || control::rows(open.get()))),
        )
        .into_any()
}
