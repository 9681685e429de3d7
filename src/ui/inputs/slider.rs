//! A slider over the values that a row takes, however unevenly they are spaced.

use web_sys::{Event, HtmlInputElement};

use super::{Look, Parts};
use crate::ui::prelude::*;
use rigtab_engine::table::{Access, Control, Decimal, Input, Value};

/// About one for each pixel.
const MOST_POSITIONS: i64 = 400;

/// `None` if the row is better typed. With `may_skip`, a wide range is offered in coarser steps.
pub(super) fn positions(control: &Control, may_skip: bool) -> Option<Vec<Value>> {
    let (
        Access::ReadWrite,
        Input::Number {
            min,
            max,
            step,
            mut also,
        },
    ) = (control.access(), control.input())
    else {
        return None;
    };
    let (min, max, step) = (
        min.thousandths(),
        max.thousandths(),
        step.thousandths().max(1),
    );
    let factors: &[i64] = if may_skip { &[1, 10, 20, 50] } else { &[1] };
    let step = factors
        .iter()
        .map(|factor| factor * step)
        .find(|step| (max - min) / step <= MOST_POSITIONS)?;
    if also.len() > 1 {
        return None;
    }
    // Coarser steps count from zero, so that the middle of an offset can be reached.
    let numbers = (min.div_euclid(step)..=max.div_euclid(step) + 1)
        .map(|index| Decimal::from_thousandths(index * step));
    also.extend(numbers.filter_map(|number| control.nearest(number)));
    also.dedup();
    Some(also)
}

fn position_of(values: &[Value], value: &Value) -> usize {
    let distance = |other: &Value| match (other.number(), value.number()) {
        (Some(other), Some(own)) => other.thousandths().abs_diff(own.thousandths()),
        _ if other == value => 0,
        _ => u64::MAX,
    };
    (0..values.len())
        .min_by_key(|&index| distance(&values[index]))
        .unwrap_or(0)
}

pub(super) fn slider(parts: Parts, values: Vec<Value>) -> AnyView {
    let last = values.len().saturating_sub(1).max(1);
    let zero = position_of(&values, &Value::from_whole(0));
    let is_offset = values
        .first()
        .and_then(Value::whole)
        .is_some_and(|lowest| lowest < 0);
    let rest = if is_offset { zero } else { 0 };
    let values = RwSignal::new(values);
    // A row that asks first must ask once, and not at each position on the way.
    let is_live = parts.look != Look::Plain
        && parts
            .control
            .warning(&Value::Unknown(String::new()))
            .is_none();
    let dragged = RwSignal::new(None::<Value>);
    let shown = move || dragged.get().or_else(|| parts.value.get());
    let position =
        move || shown().map_or(rest, |value| position_of(&values.read_untracked(), &value));
    let text = move || shown().map_or_else(|| "–".into(), |value| parts.words(&value));
    let fill = move || {
        let [from, to] = [rest, position()].map(|position| position * 100 / last);
        format!("--from:{}%;--to:{}%", from.min(to), from.max(to))
    };
    let moved = move |event: Event, is_let_go: bool| {
        let input: HtmlInputElement = event_target(&event);
        let value = values
            .read_untracked()
            .get(input.value_as_number() as usize)
            .cloned();
        dragged.set(value.clone().filter(|_| !is_live && !is_let_go));
        if let Some(value) = value.filter(|_| is_live != is_let_go) {
            parts.on_set.run(value);
        }
        input.set_value(&untrack(position).to_string());
    };
    html("div")
        .class("input-slider")
        .child(
            html("input")
                .attr("type", "range")
                .attr("max", last)
                .attr("aria-label", parts.name())
                .attr("aria-valuetext", text)
                .attr("disabled", move || parts.is_disabled())
                .attr("style", fill)
                .on(ev::input, move |event| moved(event, false))
                .on(ev::change, move |event| moved(event, true))
                .prop("value", move || position().to_string()),
        )
        .child(
            html("span")
                .class("input-value")
                .attr("aria-hidden", "true")
                .child(live(text)),
        )
        .into_any()
}
