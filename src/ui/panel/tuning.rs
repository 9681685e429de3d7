//! The tuning card: dial, step, bands, modes and the VFO keys.

use super::control::{self, input, keys};
use super::frequency::{self, MAIN};
use super::live::{self, Overlay, Panel};
use super::{channels, dial};
use crate::t;
use crate::ui::components::Look;
use crate::ui::prelude::*;
use rigtab_engine::panel::sides;
use rigtab_engine::panel::tuning::{BANDS, Band, STEPS};
use rigtab_engine::table::{Input, Value};
use rigtab_engine::text;

/// A plain key that is not a row of the tables.
pub fn key(face: &'static str, label: &'static str, press: fn()) -> AnyView {
    html("button")
        .class("key")
        .attr("aria-label", label)
        .attr("title", label)
        .on(ev::click, move |_| press())
        .child(face)
        .into_any()
}

/// The names on the band keys: the radio's own if it has any, or else the bands that it covers.
fn band_names() -> Vec<String> {
    let tables = live::tables();
    if let Some(Input::Choice(values)) = tables.control("band").map(|control| control.input()) {
        return values.iter().map(Value::to_string).collect();
    }
    let is_covered = |band: &&Band| {
        tables.control(MAIN).is_some_and(|control| {
            control
                .encode(&Value::from_whole(band.start() as i64))
                .is_ok()
        })
    };
    BANDS
        .iter()
        .filter(is_covered)
        .map(|band| band.name.into())
        .collect()
}

fn present_band() -> Option<&'static Band> {
    Band::of(live::hertz(MAIN)?)
}

fn go_to_band(name: &str) {
    let (tables, is_sub) = (live::tables(), Panel::get().is_sub.get());
    if let Some(control) =
        sides::own_name(tables, "band", is_sub).and_then(|own| tables.control(own))
    {
        return control
            .parse(name)
            .into_iter()
            .for_each(|value| live::set(control.name, value));
    }
    let Some(band) = BANDS.iter().find(|band| band.name == name) else {
        return live::tell(&text!(
            "This radio has that key for A only. Type a frequency instead.",
            "この無線機では、このキーは A 専用です。周波数を入力してください。"
        ));
    };
    let mut stack = Panel::get().band_stack.write();
    if let (Some(left), Some(hertz), Some(mode)) = (
        present_band(),
        live::hertz(MAIN),
        live::value(live::sided("mode")),
    ) {
        stack.retain(|(hertz, _)| Band::of(*hertz) != Some(left));
        stack.push((hertz, mode));
    }
    let last = stack
        .iter()
        .find(|(hertz, _)| Band::of(*hertz) == Some(band));
    let (hertz, mode) = last
        .cloned()
        .unwrap_or((band.start(), Value::Choice(band.mode)));
    live::set(live::sided(MAIN), Value::from_whole(hertz as i64));
    live::set(live::sided("mode"), mode);
}

/// To the next band above or below the present frequency, and round again at the end.
pub fn step_band(is_up: bool) {
    let (names, hertz, present) = (band_names(), live::hertz(MAIN).unwrap_or(0), present_band());
    let mut bands: Vec<_> = BANDS
        .iter()
        .filter(|band| Some(*band) != present && names.iter().any(|name| name == band.name))
        .collect();
    if !is_up {
        bands.reverse();
    }
    if let Some(band) = bands
        .iter()
        .find(|band| (band.start() > hertz) == is_up)
        .or(bands.first())
    {
        go_to_band(band.name);
    }
}

fn bands() -> AnyView {
    let present = Memo::new(|_| present_band().map(|band| band.name));
    let key = |name: String| {
        let (own, wanted) = (name.clone(), name.clone());
        html("button")
            .class("key")
            .attr("aria-pressed", move || {
                (present.get() == Some(&own)).to_string()
            })
            .on(ev::click, move |_| untrack(|| go_to_band(&wanted)))
            .child(name)
    };
    let names = band_names();
    let columns = names.len().div_ceil(2);
    html("div")
        .class("input-keys")
        .attr("role", "group")
        .attr("aria-label", t!("Band, in MHz", "バンド（MHz）"))
        .attr("style", format!("--columns:{columns}"))
        .child(each(names.into_iter().map(key)))
        .into_any()
}

/// A list of numbers for a setting of the page's own.
pub fn number_list(
    label: &'static str,
    numbers: &'static [u64],
    words: fn(u64) -> String,
    chosen: fn() -> u64,
    choose: fn(u64),
) -> AnyView {
    let option = |&number: &u64| {
        html("option")
            .attr("value", number.to_string())
            .child(words(number))
    };
    html("select")
        .class("input-list")
        .attr("aria-label", label)
        .on(ev::change, move |event| {
            event_target_value(&event)
                .parse()
                .into_iter()
                .for_each(choose)
        })
        .prop("value", move || chosen().to_string())
        .child(each(numbers.iter().map(option)))
        .into_any()
}

fn steps() -> AnyView {
    keys(vec![
        key(
            "−",
            t!("One step down", "1 ステップ下げる"),
            || _ = frequency::press(MAIN, "ArrowDown"),
        ),
        number_list(
            t!("Step", "ステップ"),
            &STEPS,
            frequency::step_words,
            || Panel::get().step.get(),
            |size| Panel::get().step.set(size),
        ),
        key("+", t!("One step up", "1 ステップ上げる"), || {
            _ = frequency::press(MAIN, "ArrowUp")
        }),
    ])
}

fn inputs(names: &[&'static str]) -> AnyView {
    keys(names.iter().map(|name| input(name, Look::Live)).collect())
}

pub fn card() -> AnyView {
    let own_keys = keys(vec![
        key(
            t!("Type", "入力"),
            t!("Type a frequency", "周波数を入力"),
            || frequency::start_typing(""),
        ),
        key(
            t!("Recall", "呼出"),
            t!("Recall a channel by name", "チャンネルを名前で呼出"),
            || Panel::get().dialog.set(Some(Overlay::Recall)),
        ),
        key(
            t!("Store", "保存"),
            t!(
                "Store the VFO in the channel list",
                "VFO をチャンネルリストに保存"
            ),
            channels::store,
        ),
    ]);
    let scan = match live::tables()
        .control("scan")
        .map(|control| control.input())
    {
        Some(Input::Switch) => Some(inputs(&["scan"])),
        _ => control::labelled("scan"),
    };
    let body = each([
        html("div")
            .class("tuning-top")
            .child(dial::dial())
            .child(html("div").class("tuning-keys").child([
                steps(),
                inputs(&["vfo"]),
                inputs(&["swap-vfos", "copy-a-to-b"]),
                inputs(&["split", "lock"]),
                own_keys,
            ]))
            .into_any(),
        html("div").class("tuning-grid").child(bands()).into_any(),
        html("div")
            .class("tuning-grid")
            .child(input("mode", Look::Keys))
            .into_any(),
        inputs(&[
            "rit",
            "xit",
            "rit-down",
            "rit-offset",
            "rit-up",
            "rit-clear",
        ]),
        control::main_only_note(),
        scan.into_any(),
        control::rows("tuning"),
    ]);
    control::card("tuning", body.into_any())
}
