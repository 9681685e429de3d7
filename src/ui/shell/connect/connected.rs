//! The header's corner while there is a radio.

use leptos::prelude::*;

use super::connector::Connector;
use crate::t;
use crate::ui::app::use_app;
use crate::ui::components::Button;

#[component]
pub fn Connected() -> impl IntoView {
    let (app, connector) = (use_app(), expect_context::<Connector>());
    let why_not = move || {
        app.is_busy().then_some(t!(
            "Let the job finish, or cancel it, before you disconnect",
            "処理が終わるのを待つか、中止してから切断してください"
        ))
    };
    view! {
        <div class="connected" class:silent=app.is_silent>
            <span class="lamp"></span>
            <span class="connected-name">{app.model.get_untracked().name}</span>
            <Show when=move || app.is_silent.get()>
                <span class="badge">{t!("No answer", "応答なし")}</span>
            </Show>
            <Show when=move || app.is_demo()>
                <span class="badge">{t!("Demo", "デモ")}</span>
            </Show>
            <Button on_press=move || connector.disconnect() disabled_because=why_not>
                {t!("Disconnect", "切断")}
            </Button>
        </div>
    }
}
