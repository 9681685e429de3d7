//! The display's line of what the frequency alone does not tell.

use leptos::prelude::*;
use rigtab_engine::bands::Band;
use rigtab_engine::channel::frequency::short_megahertz;
use rigtab_engine::panel::sides;
use rigtab_engine::table::Value;

use super::state::{MAIN, use_panel};
use super::vfos::transmit_frequency;
use crate::t;
use crate::ui::app::{ChannelList, Live, use_channel_list};
use crate::web::clock;

/// Its number, and its name if the list has been read.
fn channel(live: Live, list: ChannelList) -> Option<String> {
    let known = |name: &str| live.value(live.tables().control(name)?.name);
    sides::is_on_memory(live.tables(), live.is_sub(), &known).then_some(())?;
    let number = live.value_words("memory-channel")?;
    let (limits, hertz) = (live.app.model.get().limits, live.hertz(MAIN));
    let is_it = |label: String| label.trim_start_matches('0') == number.trim_start_matches('0');
    let mut channels = list.channels_in_radio().into_iter();
    let found = channels.find(|(location, channel)| {
        Some(channel.frequency) == hertz && is_it(limits.label(*location))
    });
    let name = found.map(|(_, channel)| channel.name).unwrap_or_default();
    Some(format!("CH {number} {name}"))
}

fn repeater(live: Live) -> Option<String> {
    let is_on = |name| {
        live.sided_value(name)
            .is_some_and(|value| value != Value::OFF)
    };
    let shift = match live
        .sided_value("repeater-shift")
        .and_then(|shift| shift.choice())
    {
        Some("plus") => Some("+"),
        Some("minus") => Some("−"),
        _ => None,
    };
    let size = live
        .hertz("repeater-offset")
        .map(short_megahertz)
        .unwrap_or_default();
    let tone = match live.sided_value("tone-mode").and_then(|mode| mode.choice()) {
        Some("DCS") => live
            .value_words("dcs-code")
            .map(|code| format!("DCS {code}")),
        Some("tone" | "TSQL") => Some(live.value_words("tone").unwrap_or("TONE".into())),
        _ if is_on("dcs") => live
            .value_words("dcs-code")
            .map(|code| format!("DCS {code}")),
        _ if is_on("tone-squelch") => Some("TSQL".into()),
        _ => live.value_words("tone").filter(|_| is_on("repeater-tone")),
    };
    let parts: Vec<_> = shift
        .map(|sign| format!("RPT {sign}{size}"))
        .into_iter()
        .chain(tone)
        .collect();
    (!parts.is_empty()).then(|| parts.join(" "))
}

/// The split's size, and whether it leaves the band.
fn split(live: Live) -> Option<(String, bool)> {
    let (receive, transmit) = (live.hertz(MAIN)?, transmit_frequency(live)?);
    if Band::amateur(receive) != Band::amateur(transmit) {
        return Some((t!("TX in another band", "送信は別のバンド").into(), true));
    }
    let sign = if transmit > receive { '+' } else { '−' };
    let kilohertz = short_megahertz(receive.abs_diff(transmit) * 1000);
    (receive != transmit).then(|| (format!("TX {sign}{kilohertz} kHz"), false))
}

#[component]
pub fn Whereabouts() -> impl IntoView {
    let (panel, list) = (use_panel(), use_channel_list());
    let live = panel.live;
    let is_fm = Memo::new(move |_| {
        live.sided_value("mode")
            .and_then(|mode| mode.choice())
            .is_some_and(|mode| mode.contains("FM"))
    });
    Effect::new(move || {
        if is_fm.get() {
            let names = [
                "repeater-shift",
                "repeater-offset",
                "tone-mode",
                "tone",
                "repeater-tone",
                "tone-squelch",
                "dcs",
                "dcs-code",
            ];
            names
                .into_iter()
                .for_each(|name| live.watch(live.sided(name)));
        }
    });
    let split = Memo::new(move |_| split(live));
    let utc = Memo::new(move |_| {
        panel.now.track();
        clock::date_and_time()
            .get(11..16)
            .map(|time| format!("{time} UTC"))
    });
    view! {
        <p class="display-where">
            <span>{move || channel(live, list)}</span>
            <span>{move || is_fm.get().then(|| repeater(live))}</span>
            <span class:warning=move || {
                split.get().is_some_and(|it| it.1)
            }>{move || split.get().map(|it| it.0)}</span>
            <span>{utc}</span>
        </p>
    }
}
