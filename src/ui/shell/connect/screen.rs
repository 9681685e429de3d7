//! The first screen. Above the other views it shrinks to a bar.

use super::connector::{Attempt, Connector};
use super::line::PortSettings;
use super::trouble::TroubleNotice;
use crate::radios::{self, MODELS, Model};
use crate::t;
use crate::ui::prelude::*;
use crate::ui::shell::{App, Tab, words};
use crate::ui::widgets::{Kind, Notice};
use crate::web::demo_port::DemoPort;
use crate::web::serial::{self, Support};

#[component]
pub fn ConnectScreen(connector: Connector) -> impl IntoView {
    let app = App::get();
    let is_first_screen = move || app.tab.get() == Tab::Panel;
    view! {
        <div class=move || if is_first_screen() { "welcome" } else { "connect-bar" }>
            {only_while(is_first_screen, || Introduction().into_any())}
            <div class="connect">
                <div class="faceplate" aria-hidden="true">
                    <span class="faceplate-maker">{live_text(move || app.model.get().maker)}</span>
                    <span class="faceplate-model">{live_text(move || app.model.get().name)}</span>
                    <span class="faceplate-meter"></span>
                </div>
                <Picker connector />
                <Advice connector />
            </div>
            <TroubleNotice connector />
        </div>
    }
}

#[component]
fn Introduction() -> impl IntoView {
    let points = [
        (
            t!("Panel", "パネル"),
            t!(
                "Tune, watch the meters and reach every control.",
                "同調もメーターも、すべての操作を画面から。"
            ),
        ),
        (
            t!("Memories", "メモリー"),
            t!(
                "Edit channels like a spreadsheet, or import a CHIRP file. No radio needed.",
                "表計算のように編集し、CHIRP のファイルも取り込めます。無線機なしでも使えます。"
            ),
        ),
        (
            t!("Safe writing", "安全な書き込み"),
            t!(
                "You review each change. It is backed up first, and read back after.",
                "変更内容を確認し、バックアップしてから書き込み、読み戻して照合します。"
            ),
        ),
    ];
    let point =
        |(name, what): (&'static str, &'static str)| view! { <dt>{name}</dt><dd>{what}</dd> };
    view! {
        <div class="introduction">
            <h2>{t!("Your radio, in a browser tab", "無線機を、ブラウザーのタブに")}</h2>
            <p>{t!(
                "Control and program your transceiver through its serial port, with nothing to install and no data leaving this computer.",
                "シリアルポートから無線機の操作とメモリー編集ができます。インストールは不要で、データがこのパソコンの外に出ることはありません。",
            )}</p>
        </div>
        <div class="features">
            <dl>{points.map(point)}</dl>
            <p class="muted">{t!("So far tested against simulators only, not on real radios.", "現時点ではシミュレーターでのみ検証しており、実機では未確認です。")}</p>
        </div>
    }
}

#[component]
fn Picker(connector: Connector) -> impl IntoView {
    let app = App::get();
    let option = |model: &&'static Model| {
        let model = *model;
        view! { <option value=model.id prop:selected=move || app.model.get() == model>{model.full_name()}</option> }
    };
    let pick = move |event| {
        if let Some(model) = radios::model(&event_target_value(&event)) {
            app.model.set(model);
        }
    };
    // Not `disabled`, which would drop the keyboard's focus.
    let is_working = move || connector.is_working().to_string();
    let has_serial = serial::support() == Support::Available;
    let can_cancel = move || {
        matches!(
            connector.attempt.get(),
            Some(Attempt::OtherBauds | Attempt::SwitchOn)
        )
    };
    view! {
        <div class="picker">
            <div class="field">
                <label for="model">{t!("Radio", "無線機")}</label>
                <select id="model" disabled=move || connector.is_working() on:change=pick>{MODELS.iter().map(option).collect_view()}</select>
            </div>
            <button id="connect" class:primary=has_serial disabled=!has_serial aria-disabled=is_working aria-describedby="port-advice"
                on:click=move |_| connector.start(Attempt::Pick)>
                {t!("Connect", "接続")}
            </button>
            <button class:primary=!has_serial hidden=move || DemoPort::open(app.model.get()).is_none() aria-disabled=is_working on:click=move |_| connector.start(Attempt::Demo)>
                {t!("Try a demo radio", "デモの無線機を試す")}
            </button>
        </div>
        {only_while(move || connector.is_working(), move || view! {
            <div class="progress">
                <span>{live_text(move || words(&*app.status.read()))}</span>
                <progress aria-label=t!("Connecting", "接続中")></progress>
                <button hidden=move || !can_cancel() on:click=move |_| connector.cancel()>{t!("Cancel", "中止")}</button>
            </div>
        }.into_any())}
    }
}

#[component]
fn Advice(connector: Connector) -> impl IntoView {
    let model = App::get().model;
    let obstacle = match serial::support() {
        Support::Available => {
            return view! {
                <p id="port-advice" class="muted">{live_text(move || words(&model.get().port_advice))}</p>
                <PortSettings connector />
            }
            .into_any();
        }
        Support::InsecurePage => t!(
            "Browsers reach serial ports only from an https:// address or from localhost, and this page has neither. You can still try the demo and edit files.",
            "シリアルポートは https:// のアドレスか localhost で開いたページでしか使えません。このままでもデモとファイルの編集は使えます。",
        ),
        Support::Missing => t!(
            "This browser has no Web Serial, so it cannot reach a radio: use Chrome or Edge on a computer. You can still try the demo and edit files here.",
            "このブラウザーは Web Serial に対応していないため、無線機に接続できません。パソコンの Chrome か Edge をお使いください。デモとファイルの編集はこのまま使えます。",
        ),
    };
    view! { <Notice kind=Kind::Info><p id="port-advice">{obstacle}</p></Notice> }.into_any()
}

/// The header's corner while there is a radio.
#[component]
pub fn Connected(connector: Connector) -> impl IntoView {
    let app = App::get();
    view! {
        <div class="connected">
            <span class="lamp"></span>
            <span class="connected-name">{app.model.get_untracked().name}</span>
            {untrack(|| app.is_demo()).then(|| view! { <span class="badge">{t!("Demo", "デモ")}</span> })}
            <button aria-disabled=move || app.is_busy().to_string() on:click=move |_| connector.disconnect()>{t!("Disconnect", "切断")}</button>
        </div>
    }
}
