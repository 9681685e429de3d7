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
    let dialog = move || {
        panel.dialog.get().map(|dialog| match dialog {
            live::Overlay::AllControls => all_controls::dialog(),
            live::Overlay::Recall => channels::recall_dialog(),
            live::Overlay::Shortcuts => shortcuts::dialog(),
        })
    };
    html("div")
        .class("panel")
        .child(display::display())
        .child(tuning::card())
        .child(
            html("div")
                .class("panel-cards")
                .child(receive)
                .child(control::card(
                    "filters",
                    each([
                        passband::drawing(),
                        control::rows("filters"),
                        with_filters.into_any(),
                    ]),
                ))
                .child(control::card("transmit", each(transmit))),
        )
        .child(drawer::drawer())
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
