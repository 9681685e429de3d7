//! The list as a printed card.

use super::export::{shown_rows, today};
use super::parts::{group, paragraph, table};
use super::state::State;
use crate::t;
use crate::ui::app::App;
use crate::ui::prelude::*;
use rigtab_engine::channel::frequency::megahertz;
use rigtab_engine::channel::{Channel, Duplex, Field, Row};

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
pub fn card(state: State) -> AnyView {
    if !state.is_printing.get() {
        return nothing();
    }
    let rows = shown_rows(state);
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
    let row = |Row { label, channel, .. }: Row| {
        let transmit = match (channel.duplex, channel.transmit_frequency()) {
            (Duplex::Simplex, _) => String::new(),
            (Duplex::Off, _) => t!("never", "送信禁止").into(),
            (_, transmit) => transmit.map_or("?".into(), megahertz),
        };
        let (receive, tones) = (megahertz(channel.frequency), channel.tones.summary());
        let cells = [
            &label,
            &channel.name,
            &receive,
            &transmit,
            channel.mode.name(),
            &tones,
        ];
        let route = route(&channel);
        (cells.into_iter().chain(has_calls.then_some(&*route)))
            .chain([&*channel.comment])
            .map(|text| paragraph("", text))
            .collect()
    };
    let title = [App::get().model.get().full_name(), today()].join(" · ");
    let rows = rows.into_iter().map(row).collect();
    group(
        "channel-card",
        vec![
            paragraph("headline", &title),
            table(t!("Channel card", "チャンネル表"), &headings, rows),
        ],
    )
}
