//! The first screen. Above the other tabs it shrinks to a bar.

use leptos::prelude::*;
use rigtab_engine::radios::{self, MODELS, Model};

use super::connector::Connector;
use super::port_settings::PortSettings;
use super::trouble::{Advice, Attempt};
use crate::t;
use crate::ui::app::{NoticeKind, Tab, use_app, words};
use crate::ui::components::{Button, Notice};
use crate::web::serial::{self, Support};

#[component]
pub fn ConnectScreen() -> impl IntoView {
    let (app, connector) = (use_app(), expect_context::<Connector>());
    let is_first_screen = move || app.tab.get() == Tab::Panel;
    let trouble = move || {
        let advice = connector.trouble.get()?.advice(app.model.get_untracked())?;
        Some(view! { <TroubleNotice advice /> })
    };
    view! {
        <div class=move || if is_first_screen() { "welcome" } else { "connect-bar" }>
            <Show when=is_first_screen>
                <Introduction />
            </Show>
            <div class="connect">
                <div class="faceplate" aria-hidden="true">
                    <span class="faceplate-maker">{move || app.model.get().maker}</span>
                    <span class="faceplate-model">{move || app.model.get().name}</span>
                    <span class="faceplate-meter"></span>
                </div>
                <Picker />
                <Show when=move || connector.is_working()>
                    <Connecting />
                </Show>
                <PortAdvice />
            </div>
            {trouble}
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
    let point = |(name, what)| {
        view! {
            <dt>{name}</dt>
            <dd>{what}</dd>
        }
    };
    let heading = t!(
        "Your radio, in a browser tab",
        "無線機を、ブラウザーのタブに"
    );
    let sentence = t!(
        "Control and program your transceiver through its serial port, with nothing to install and no data leaving this computer.",
        "シリアルポートから無線機の操作とメモリー編集ができます。インストールは不要で、データがこのパソコンの外に出ることはありません。",
    );
    let caution = t!(
        "So far tested against simulators only, not on real radios.",
        "現時点ではシミュレーターでのみ検証しており、実機では未確認です。"
    );
    view! {
        <div class="introduction">
            <h2>{heading}</h2>
            <p>{sentence}</p>
        </div>
        <div class="features">
            <dl>{points.map(point)}</dl>
            <p class="muted">{caution}</p>
        </div>
    }
}

#[component]
fn Picker() -> impl IntoView {
    let (app, connector) = (use_app(), expect_context::<Connector>());
    let option = move |&model: &&'static Model| {
        view! {
            <option value=model.id prop:selected=move || app.model.get() == model>
                {model.full_name()}
            </option>
        }
    };
    let maker = move |models: &[&'static Model]| {
        view! { <optgroup label=models[0].maker>{models.iter().map(option).collect_view()}</optgroup> }
    };
    let makers = MODELS.chunk_by(|one, next| one.maker == next.maker);
    let pick = move |event| {
        if let Some(model) = radios::model(&event_target_value(&event)) {
            app.model.set(model);
        }
    };
    let why_not = move || connector.is_working().then_some(t!("Connecting", "接続中"));
    let has_serial = serial::support() == Support::Available;
    view! {
        <div class="picker">
            <div class="field">
                <label for="model">{t!("Radio", "無線機")}</label>
                <select id="model" disabled=move || connector.is_working() on:change=pick>
                    {makers.map(maker).collect_view()}
                </select>
            </div>
            <Button
                class=if has_serial { "primary" } else { "" }
                on_press=move || connector.start(Attempt::Pick)
                disabled_because=why_not
                attr:id="connect"
                attr:disabled=!has_serial
                attr:aria-describedby="port-advice"
            >
                {t!("Connect", "接続")}
            </Button>
            <Button
                class=if has_serial { "" } else { "primary" }
                on_press=move || connector.start(Attempt::Demo)
                disabled_because=why_not
            >
                {t!("Try a demo radio", "デモの無線機を試す")}
            </Button>
        </div>
    }
}

#[component]
fn Connecting() -> impl IntoView {
    let (app, connector) = (use_app(), expect_context::<Connector>());
    let can_cancel = move || {
        matches!(
            connector.attempt.get(),
            Some(Attempt::OtherBauds | Attempt::SwitchOn)
        )
    };
    view! {
        <div class="progress">
            <span>{move || words(&*app.status.read())}</span>
            <progress aria-label=t!("Connecting", "接続中")></progress>
            <Show when=can_cancel>
                <Button on_press=move || connector.cancel()>{t!("Cancel", "中止")}</Button>
            </Show>
        </div>
    }
}

/// Which port to pick, or why this browser can pick none.
#[component]
fn PortAdvice() -> impl IntoView {
    let model = use_app().model;
    let obstacle = match serial::support() {
        Support::Available => None,
        Support::InsecurePage => Some(t!(
            "Browsers reach serial ports only from an https:// address or from localhost, and this page has neither. You can still try the demo and edit files.",
            "シリアルポートは https:// のアドレスか localhost で開いたページでしか使えません。このままでもデモとファイルの編集は使えます。",
        )),
        Support::Missing => Some(t!(
            "This browser has no Web Serial, so it cannot reach a radio: use Chrome or Edge on a computer, or Firefox 151 or later. You can still try the demo and edit files here.",
            "このブラウザーは Web Serial に対応していないため、無線機に接続できません。パソコンの Chrome、Edge、または Firefox 151 以降をお使いください。デモとファイルの編集はこのまま使えます。",
        )),
    };
    let is_firefox =
        (window().navigator().user_agent()).is_ok_and(|agent| agent.contains("Firefox/"));
    let add_on = is_firefox.then_some(t!(
        " Firefox first asks you to install an add-on. It holds no program: it only lets this site ask for a serial port.",
        "Firefox では最初にアドオンのインストールを求められます。プログラムは含まれず、このサイトにシリアルポートの要求を許可するだけのものです。",
    ));
    match obstacle {
        Some(obstacle) => view! {
            <Notice kind=NoticeKind::Info>
                <p id="port-advice">{obstacle}</p>
            </Notice>
        }
        .into_any(),
        None => view! {
            <p id="port-advice" class="muted">
                {move || words(&model.get().port_advice)}
                {add_on}
            </p>
            <PortSettings />
        }
        .into_any(),
    }
}

#[component]
fn TroubleNotice(advice: Advice) -> impl IntoView {
    let (app, connector) = (use_app(), expect_context::<Connector>());
    let Advice {
        kind,
        heading,
        points,
        offers,
        found,
    } = advice;
    let point = |point| view! { <li>{words(&point)}</li> };
    let offer = move |(label, attempt)| {
        view! { <Button on_press=move || connector.start(attempt)>{label}</Button> }
    };
    let switch = move |found: &'static Model| {
        view! {
            <Button on_press=move || {
                app.model.set(found)
            }>{t!("Pick the {name}", "{name} を選ぶ", name = found.name)}</Button>
        }
    };
    view! {
        <Notice kind announce=true>
            <p>
                <strong>{heading}</strong>
            </p>
            <ul>{points.into_iter().map(point).collect_view()}</ul>
            <div class="row">
                {offers.into_iter().map(offer).collect_view()} {found.map(switch)}
            </div>
        </Notice>
    }
}
