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
pub use transmit::TransmitBar;

use crate::t;
use crate::ui::prelude::*;

pub fn provide_state() {
    live::provide();
    transmit::unkey_when_unattended();
}

#[component]
pub fn PanelView() -> impl IntoView {
    let panel = live::Panel::get();
    live::watch("vfo");
    live::keep_time();
    // The next visit starts without a dialog.
    on_cleanup(move || panel.dialog.set(None));
    let transmit = (
        transmit::ptt_row(),
        control::rows("transmit"),
        control::rows("meters"),
        transmit::time_limit(),
    );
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
    view! {
        <div class="panel">
            {display::display()}
            {tuning::card()}
            <div class="panel-cards">
                {receive}
                {control::card("filters", (passband::drawing(), control::rows("filters"), with_filters).into_any())}
                {control::card("transmit", transmit.into_any())}
            </div>
            {drawer::drawer()}
            <p class="visually-hidden" aria-live="assertive" aria-atomic="true" data-spoken="">{shortcuts::listen()}</p>
            {live(dialog)}
        </div>
    }
}

/// The button that ends one of the panel's dialogs.
fn close_button() -> AnyView {
    view! { <div class="actions"><button on:click=|_| live::close_dialog()>{t!("Close", "閉じる")}</button></div> }.into_any()
}
