//! The Panel view: the radio's front panel, live.

mod all_controls;
mod channels;
mod control;
mod dial;
mod display;
mod drawer;
mod frequency;
mod live;
mod meters;
mod passband;
mod shortcuts;
mod transmit;
mod tuning;

pub use live::ask_first;
pub use transmit::transmit_bar;

use crate::t;
use crate::ui::prelude::*;

pub fn provide_state() {
    live::provide();
    transmit::unkey_when_unattended();
}

pub fn panel_view() -> Element {
    let panel = live::Panel::get();
    live::watch("vfo");
    live::keep_time();
    // The next visit starts without a dialog.
    on_cleanup(move || panel.dialog.set(None));
    let dialog = move || {
        panel.dialog.get().map(|dialog| match dialog {
            live::Overlay::AllControls => all_controls::dialog(),
            live::Overlay::Recall => channels::recall_dialog(),
            live::Overlay::Shortcuts => shortcuts::dialog(),
        })
    };
    show_all_after_tuning(panel);
    html("div")
        .class("panel")
        .child(display::display())
        .child(only_while(move || panel.shows_all.get(), controls))
        .child(
            html("p")
                .class("visually-hidden")
                .attr("aria-live", "assertive")
                .attr("aria-atomic", "true")
                .attr("data-spoken", "")
                .child(shortcuts::listen()),
        )
        .child(live(dialog))
}

/// Drawing the whole panel takes longer than connecting does, so the frequency and the mode go first.
fn show_all_after_tuning(panel: live::Panel) {
    let opened = panel.now.get_untracked();
    effect(move || {
        // The clock's next tick will do for a radio that does not tell its mode.
        if !panel.shows_all.get() && (live::value("mode").is_some() || panel.now.get() != opened) {
            after_drawing(move || panel.shows_all.set(true));
        }
    });
}

fn controls() -> AnyView {
    let transmit = [
        transmit::ptt_row(),
        control::rows("transmit"),
        control::rows("meters"),
        transmit::time_limit(),
    ];
    // A card with one key in it would be mostly empty.
    let (receive, with_filters) = match control::front_rows("receive").len() {
        ..=2 => (None, Some(control::rows("receive"))),
        _ => (
            Some(control::card("receive", control::rows("receive"))),
            None,
        ),
    };
    let filters = each([
        passband::drawing(),
        control::rows("filters"),
        with_filters.into_any(),
    ]);
    let cards = html("div")
        .class("panel-cards")
        .child(receive)
        .child(control::card("filters", filters))
        .child(control::card("transmit", each(transmit)));
    each([
        tuning::card().into_any(),
        cards.into_any(),
        drawer::drawer().into_any(),
    ])
}

/// The button that ends one of the panel's dialogs.
fn close_button() -> AnyView {
    html("div")
        .class("actions")
        .child(
            html("button")
                .on(ev::click, |_| live::close_dialog())
                .child(t!("Close", "閉じる")),
        )
        .into_any()
}

#[leptos::component]
pub fn PanelTab() -> impl leptos::IntoView {
    panel_view().into_any()
}

#[leptos::component]
pub fn TransmitBar() -> impl leptos::IntoView {
    transmit_bar().into_any()
}
