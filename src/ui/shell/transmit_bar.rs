//! In the header, so that a transmission shows and can be stopped on every tab.

use leptos::prelude::*;

use crate::t;
use crate::ui::app::{use_live, use_transmit};
use crate::ui::components::Button;

#[component]
pub fn TransmitBar() -> impl IntoView {
    let (live, transmit) = (use_live(), use_transmit());
    let is_on_air = move || {
        live.status
            .with(|status| status.is_transmitting || status.is_keyed)
    };
    view! {
        <div class="transmit-bar">
            <Button
                class="key on-air"
                on_press=move || transmit.stop()
                attr:hidden=move || !is_on_air()
            >
                {t!("Stop transmitting", "送信を停止")}
            </Button>
            <Button
                class="key transmit-switch"
                on_press=move || transmit.toggle()
                attr:role="switch"
                attr:aria-checked=move || live.status.read().is_transmit_enabled.to_string()
            >
                {t!("Enable transmit", "送信を許可")}
            </Button>
        </div>
    }
}
