//! Meters with peak hold, and the strip chart of the last minute.

use std::collections::VecDeque;
use std::fmt::Write;
use std::time::Duration;

use super::live::{self, Panel, TICK};
use crate::t;
use crate::ui::app::words;
use crate::ui::prelude::*;
use crate::web::clock;
use rigtab_engine::panel::scale::{FULL, Scale};
use rigtab_engine::table::Control;

const PEAK_HOLD: Duration = Duration::from_millis(1500);
/// A minute of ticks.
const CHART_WIDTH: u64 = 240;
/// In ticks. A busy page misses a few, and the chart does not break for that.
const WIDEST_GAP: u64 = 12;
const TRANSMIT_METERS: [&str; 6] = [
    "power-meter",
    "swr-meter",
    "alc-meter",
    "compression-meter",
    "voltage-meter",
    "current-meter",
];
const FACES: [&str; 6] = ["PO", "SWR", "ALC", "COMP", "VD", "ID"];

/// Samples: the tick, the place on the scale, and whether the radio was transmitting.
#[derive(Default)]
pub struct History(VecDeque<(u64, i64, bool)>);

fn per_cent(place: i64) -> String {
    format!("{}.{}%", place / 10, place % 10)
}

fn marks(scale: &Scale) -> Element {
    let marks = scale.marks.iter().filter(|mark| !mark.label.is_empty());
    let marks = marks.map(|mark| {
        html("span")
            .attr("style", format!("--at:{}", per_cent(mark.place)))
            .class_if("zone", mark.place.gt(&scale.zone))
            .child(mark.label.clone())
    });
    html("div")
        .class("meter-marks")
        .attr("aria-hidden", "true")
        .child(each(marks))
}

fn gauge(control: &'static Control) -> AnyView {
    live::watch(control.name);
    let scale = Scale::of(control);
    let (marks, zone) = (marks(&scale), scale.zone);
    let place = Memo::new(move |_| {
        live::value(control.name)
            .and_then(|value| value.number())
            .map_or(0, |number| scale.place(number))
    });
    let peak = Memo::new(move |held: Option<&(i64, Duration)>| {
        Panel::get().now.track();
        let now = clock::now();
        held.copied()
            .filter(|&(peak, since)| peak > place.get() && now < since + PEAK_HOLD)
            .unwrap_or((place.get(), now))
    });
    let text = Memo::new(move |_| {
        live::value(control.name).map_or_else(|| "–".into(), |value| words(&control.words(&value)))
    });
    let style = move || {
        format!(
            "--level:{};--peak:{};--zone:{}",
            per_cent(place.get()),
            per_cent(peak.get().0),
            per_cent(zone)
        )
    };
    let face = TRANSMIT_METERS
        .iter()
        .position(|name| *name == control.name)
        .map_or("S", |index| FACES[index]);
    html("div")
        .class("meter")
        .attr("data-meter", face)
        .attr("role", "meter")
        .attr("aria-label", words(&control.label))
        .attr("title", words(&control.label))
        .attr("aria-valuenow", move || {
            (place.get() * 100 / FULL).to_string()
        })
        .attr("aria-valuetext", move || text.get())
        .attr("style", style)
        .child(html("span").class("meter-name").child(face))
        .child(
            html("span")
                .class("meter-value")
                .child(live(move || text.get())),
        )
        .child(html("div").class("meter-bar"))
        .child(marks)
        .into_any()
}

/// Nothing if the radio lacks the meter.
pub fn meter(name: &'static str) -> AnyView {
    let control = Memo::new(move |_| live::shown(live::sided(name)).map(|shown| shown.control));
    live(move || control.get().map(gauge))
}

pub fn meters() -> AnyView {
    html("div")
        .class("meters")
        .child(meter("s-meter"))
        .child(TRANSMIT_METERS.map(meter))
        .into_any()
}

fn sample(tick: u64) -> Option<(u64, i64, bool)> {
    let status = Some(Panel::get().status.get()).filter(|status| !status.is_busy)?;
    let shown = live::shown(if status.is_transmitting {
        "power-meter"
    } else {
        live::sided("s-meter")
    })?;
    Some((
        tick,
        Scale::of(shown.control).place(shown.value?.number()?),
        status.is_transmitting,
    ))
}

pub fn strip_chart() -> AnyView {
    let panel = Panel::get();
    let paths = Memo::new(move |_| {
        let tick = (panel.now.get().as_millis() / TICK.as_millis()) as u64;
        let mut history = panel.history.write();
        history
            .0
            .retain(|&(then, ..)| then < tick && then + CHART_WIDTH > tick);
        history.0.extend(untrack(|| sample(tick)));
        // Received and sent. Each run of samples is one shape, standing on the bottom edge.
        let mut paths = [String::new(), String::new()];
        for run in history
            .0
            .make_contiguous()
            .chunk_by(|one, next| one.2 == next.2 && next.0 - one.0 <= WIDEST_GAP)
        {
            let path = &mut paths[usize::from(run[0].2)];
            write!(path, "M{} 1010", run[0].0 + CHART_WIDTH - tick).ok();
            for (then, place, _) in run {
                write!(path, "L{} {}", then + CHART_WIDTH - tick, FULL - place).ok();
            }
            path.push_str("V1010");
        }
        paths
    });
    let scale = live::tables()
        .control("s-meter")
        .map(|control| marks(&Scale::of(control)));
    html("div")
        .class("chart")
        .attr("role", "img")
        .attr(
            "aria-label",
            t!(
                "Signal and power over the last minute",
                "直近 1 分間の信号強度と送信出力"
            ),
        )
        .child(
            html("div")
                .class("chart-plot")
                .child(
                    svg("svg")
                        .attr("viewBox", "0 0 240 1000")
                        .attr("preserveAspectRatio", "none")
                        .child(svg("path").class("chart-grid").attr(
                            "d",
                            "M60 0V1000M120 0V1000M180 0V1000M0 153H240M0 460H240M0 700H240",
                        ))
                        .child(
                            svg("path")
                                .class("chart-received")
                                .attr("d", move || paths.read()[0].clone()),
                        )
                        .child(
                            svg("path")
                                .class("chart-sent")
                                .attr("d", move || paths.read()[1].clone()),
                        ),
                )
                .child(scale),
        )
        .child(
            html("div")
                .class("chart-times")
                .child(html("span").child(t!("−60 s", "−60 秒")))
                .child(html("span").child("−30"))
                .child(html("span").child("0")),
        )
        .into_any()
}
