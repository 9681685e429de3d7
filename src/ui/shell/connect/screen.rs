//! The first screen. Above the other views it shrinks to a bar.

use super::connector::{Attempt, Connector};
use super::line::port_settings;
use super::trouble::trouble_notice;
use crate::radios::{self, MODELS, Model};
use crate::t;
use crate::ui::prelude::*;
use crate::ui::shell::{App, Tab, words};
use crate::ui::widgets::{Kind, notice_box};
use crate::web::demo_port::DemoPort;
use crate::web::serial::{self, Support};

pub fn connect_screen(connector: Connector) -> Element {
    let app = App::get();
    let is_first_screen = move || app.tab.get() == Tab::Panel;
    html("div")
        .attr("class", move || {
            if is_first_screen() {
                "welcome"
            } else {
                "connect-bar"
            }
        })
        .child(only_while(is_first_screen, introduction))
        .child(
            html("div")
                .class("connect")
                .child(
                    html("div")
                        .class("faceplate")
                        .attr("aria-hidden", "true")
                        .child(
                            html("span")
                                .class("faceplate-maker")
                                .child(live(move || app.model.get().maker)),
                        )
                        .child(
                            html("span")
                                .class("faceplate-model")
                                .child(live(move || app.model.get().name)),
                        )
                        .child(html("span").class("faceplate-meter")),
                )
                .child(picker(connector))
                .child(advice(connector)),
        )
        .child(trouble_notice(connector))
}

fn introduction() -> AnyView {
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
    let point = |(name, what): (&'static str, &'static str)| {
        each([html("dt").child(name), html("dd").child(what)])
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
    each([
        html("div")
            .class("introduction")
            .child(html("h2").child(heading))
            .child(html("p").child(sentence)),
        html("div")
            .class("features")
            .child(html("dl").child(points.map(point)))
            .child(html("p").class("muted").child(caution)),
    ])
}

fn picker(connector: Connector) -> AnyView {
    let app = App::get();
    let option = |model: &&'static Model| {
        let model = *model;
        html("option")
            .attr("value", model.id)
            .prop("selected", move || app.model.get() == model)
            .child(model.full_name())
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
    each([
        html("div")
            .class("picker")
            .child(
                html("div")
                    .class("field")
                    .child(
                        html("label")
                            .attr("for", "model")
                            .child(t!("Radio", "無線機")),
                    )
                    .child(
                        html("select")
                            .attr("id", "model")
                            .attr("disabled", move || connector.is_working())
                            .on(ev::change, pick)
                            .child(each(MODELS.iter().map(option))),
                    ),
            )
            .child(
                html("button")
                    .attr("id", "connect")
                    .class_if("primary", has_serial)
                    .attr("disabled", !has_serial)
                    .attr("aria-disabled", is_working)
                    .attr("aria-describedby", "port-advice")
                    .on(ev::click, move |_| connector.start(Attempt::Pick))
                    .child(t!("Connect", "接続")),
            )
            .child(
                html("button")
                    .class_if("primary", !has_serial)
                    .attr("hidden", move || DemoPort::open(app.model.get()).is_none())
                    .attr("aria-disabled", is_working)
                    .on(ev::click, move |_| connector.start(Attempt::Demo))
                    .child(t!("Try a demo radio", "デモの無線機を試す")),
            )
            .into_any(),
        only_while(
            move || connector.is_working(),
            move || {
                html("div")
                    .class("progress")
                    .child(html("span").child(live(move || words(&*app.status.read()))))
                    .child(html("progress").attr("aria-label", t!("Connecting", "接続中")))
                    .child(
                        html("button")
                            .attr("hidden", move || !can_cancel())
                            .on(ev::click, move |_| connector.cancel())
                            .child(t!("Cancel", "中止")),
                    )
            },
        ),
    ])
}

fn advice(connector: Connector) -> AnyView {
    let model = App::get().model;
    let obstacle = match serial::support() {
        Support::Available => {
            return each([
                html("p")
                    .attr("id", "port-advice")
                    .class("muted")
                    .child(live(move || words(&model.get().port_advice)))
                    .into_any(),
                port_settings(connector).into_any(),
            ]);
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
    notice_box(Kind::Info, false)
        .child(html("p").attr("id", "port-advice").child(obstacle))
        .into_any()
}

/// The header's corner while there is a radio.
pub fn connected(connector: Connector) -> Element {
    let app = App::get();
    html("div")
        .class("connected")
        .class_if("silent", move || app.is_silent.get())
        .child(html("span").class("lamp"))
        .child(
            html("span")
                .class("connected-name")
                .child(app.model.get_untracked().name),
        )
        .child(
            html("span")
                .class("badge")
                .attr("hidden", move || !app.is_silent.get())
                .child(t!("No answer", "応答なし")),
        )
        .child(
            untrack(|| app.is_demo())
                .then(|| html("span").class("badge").child(t!("Demo", "デモ"))),
        )
        .child(
            html("button")
                .attr("aria-disabled", move || app.is_busy().to_string())
                .on(ev::click, move |_| connector.disconnect())
                .child(t!("Disconnect", "切断")),
        )
}
