//! The list as a printed card.

use leptos::prelude::*;
use rigtab_engine::channel::frequency::megahertz;
use rigtab_engine::channel::{Channel, Duplex, Field, Row};

use super::export::today;
use super::state::{State, use_state};
use crate::t;
use crate::ui::components::Table;

/// `UR CQCQCQ · R1 JP1YIU A · R2 JP1YIU G`, or nothing.
fn route(channel: &Channel) -> String {
    let calls = [
        ("UR", Field::YourCall),
        ("R1", Field::Repeater1),
        ("R2", Field::Repeater2),
    ];
    let named = |(name, field): (&str, Field)| {
        let call = field.get(channel);
        // The spaces in a call count: they put the module in the eighth place.
        (field.is_in_use(channel) && !call.is_empty())
            .then(|| [name, &call].join(" ").replace(' ', "\u{a0}"))
    };
    calls
        .into_iter()
        .filter_map(named)
        .collect::<Vec<_>>()
        .join(" · ")
}

pub fn print(state: State) {
    state.is_printing.set(true);
    request_animation_frame(|| _ = window().print());
}

/// Only printers see it. It exists from the request to print until the printing ends.
#[component]
pub fn ChannelCard() -> impl IntoView {
    let sheet = use_state().sheet.read_untracked();
    let rows = sheet.shown_rows();
    let has_calls = rows.iter().any(|row| !route(&row.channel).is_empty());
    let mut headings = vec![
        t!("Slot", "番号"),
        t!("Name", "名前"),
        t!("Receive", "受信"),
        t!("Transmit", "送信"),
        t!("Mode", "モード"),
        t!("Tone", "トーン"),
    ];
    headings.extend(has_calls.then_some("D-STAR"));
    headings.push(t!("Comment", "コメント"));
    let title = format!("{} · {}", sheet.model().full_name(), today());
    view! {
        <div class="channel-card">
            <p class="headline">{title}</p>
            <Table label=t!("Channel card", "チャンネル表") headings>
                {rows.into_iter().map(|row| view! { <CardRow row has_calls /> }).collect_view()}
            </Table>
        </div>
    }
}

#[component]
fn CardRow(row: Row, has_calls: bool) -> impl IntoView {
    let Row { label, channel, .. } = row;
    let transmit = match (channel.duplex, channel.transmit_frequency()) {
        (Duplex::Simplex, _) => String::new(),
        (Duplex::Off, _) => t!("never", "送信禁止").into(),
        (_, transmit) => transmit.map_or("?".into(), megahertz),
    };
    let route = has_calls.then(|| route(&channel));
    let cells = [
        label,
        channel.name,
        megahertz(channel.frequency),
        transmit,
        channel.mode.name().into(),
        channel.tones.summary(),
    ];
    let cells = cells.into_iter().chain(route).chain([channel.comment]);
    view! { <tr>{cells.map(|text| view! { <td>{text}</td> }).collect_view()}</tr> }
}
