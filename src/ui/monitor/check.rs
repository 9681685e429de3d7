//! The radio check, and its report.

use super::state::State;
use crate::t;
use crate::ui::app::{App, words};
use crate::ui::prelude::*;
use crate::ui::widgets::{Kind, focus_soon, modal, notice_box, progress_bar};
use crate::web::clipboard;
use rigtab_engine::controls::check::{self, Finding, Report, Verdict};
use rigtab_engine::{message, text};

const START_ID: &str = "monitor-check";

pub fn check_card(state: State) -> AnyView {
    let app = App::get();
    let cannot_start = move || !app.is_connected() || app.is_busy();
    let start = move |_| {
        if !untrack(cannot_start) {
            spawn_local(run(state));
        }
    };
    let purpose = t!(
        "Tries every read that this model should answer, and changes nothing. The report leaves out call signs and positions, so it is ready to attach to a bug report.",
        "この機種が応答するはずの読み出しをすべて試します。設定は何も変えません。レポートにはコールサインや位置情報が含まれないので、そのまま不具合報告に添付できます。"
    );
    html("section")
        .class("monitor-check card stack")
        .attr("aria-labelledby", "monitor-check-title")
        .child(
            html("h2")
                .attr("id", "monitor-check-title")
                .child(t!("Radio check", "無線機チェック")),
        )
        .child(html("p").class("muted").child(purpose))
        .child(
            html("button")
                .attr("id", START_ID)
                .class("primary")
                .attr("aria-disabled", move || cannot_start().to_string())
                .on(ev::click, start)
                .child(t!("Run the check", "チェックを実行")),
        )
        .child(only_while(
            move || state.is_checking.get(),
            move || progress_bar(state.check),
        ))
        .child(live(move || state.report.get().map(report)))
        .into_any()
}

async fn run(state: State) {
    let app = App::get();
    let Some(session) = untrack(|| app.session()) else {
        return;
    };
    let (_job, watcher) = (app.start_job(), state.check);
    watcher.reset();
    state.is_checking.set(true);
    state.report.set(None);
    match session
        .run(async move |radio| check::run(radio, &watcher).await)
        .await
    {
        Ok(report) => {
            app.say(message!(
                "Radio check: {summary}",
                "無線機チェック：{summary}",
                summary = report.summary()
            ));
            state.report.set(Some(report));
        }
        Err(reason) => app.notify(Kind::Error, reason),
    }
    state.is_checking.set(false);
    focus_soon(START_ID);
}

fn report(report: Report) -> AnyView {
    let has_fault = report
        .findings
        .iter()
        .any(|finding| finding.verdict.is_fault());
    let (kind, verdict) = match report.passed() {
        true => (
            Kind::Info,
            t!("No faults found.", "問題は見つかりませんでした。"),
        ),
        false if has_fault => (
            Kind::Warning,
            t!(
                "Some answers were not as expected. Please send us the report.",
                "想定と違う応答がありました。レポートをお送りください。"
            ),
        ),
        false => (
            Kind::Warning,
            t!(
                "The check did not finish.",
                "チェックは最後まで終わりませんでした。"
            ),
        ),
    };
    let faults = report.findings.iter().filter(|it| it.verdict.is_fault());
    let refusals = report
        .findings
        .iter()
        .filter(|it| it.verdict == Verdict::Refused);
    let notable: Vec<_> = faults.chain(refusals).map(finding).collect();
    let (id, text, is_open) = (
        report.model.id,
        RwSignal::new(report.text()),
        RwSignal::new(false),
    );
    let summary = words(&report.summary());
    each([
        notice_box(kind, false)
            .child(html("p").child(html("b").child(verdict)))
            .child(html("p").child(summary))
            .into_any(),
        html("div")
            .class("row")
            .child(
                html("button")
                    .on(ev::click, move |_| is_open.set(true))
                    .child(t!("Show report", "レポートを表示")),
            )
            .child(
                html("button")
                    .on(ev::click, move |_| spawn_local(copy(text.get_untracked())))
                    .child(t!("Copy", "コピー")),
            )
            .child(
                html("button")
                    .on(ev::click, move |_| {
                        super::save(id, "check", &text.get_untracked())
                    })
                    .child(t!("Download", "保存")),
            )
            .into_any(),
        (!notable.is_empty())
            .then(|| {
                html("ul")
                    .class("scroll")
                    .attr("tabindex", "0")
                    .attr("aria-label", t!("Not as expected", "想定と違った項目"))
                    .child(notable)
                    .into_any()
            })
            .into_any(),
        only_while(
            move || is_open.get(),
            move || {
                modal(
                    t!("Radio check report", "無線機チェックのレポート"),
                    move || is_open.set(false),
                )
                .class("wide")
                .child(
                    html("textarea")
                        .class("monitor-report mono")
                        .attr("readonly", true)
                        .attr("lang", "en")
                        .attr("aria-label", t!("Report", "レポート"))
                        .child(text.get_untracked()),
                )
                .child(
                    html("div").class("actions").child(
                        html("button")
                            .on(ev::click, move |_| is_open.set(false))
                            .child(t!("Close", "閉じる")),
                    ),
                )
            },
        ),
    ])
}

fn finding(finding: &Finding) -> AnyView {
    let Finding {
        control,
        verdict,
        detail,
    } = finding;
    let frames = [control.command(), detail].join(" ");
    let said = t!(
        "{label}: {verdict}",
        "{label}：{verdict}",
        label = control.label,
        verdict = verdict.label()
    );
    html("li")
        .child(said)
        .child(" ")
        .child(html("code").class("muted").child(frames))
        .into_any()
}

async fn copy(text: String) {
    let app = App::get();
    if clipboard::copy(&text).await {
        app.say(text!("Copied the report", "レポートをコピーしました"));
    } else {
        let reason = text!(
            "The browser did not allow copying. Download the report instead.",
            "ブラウザーがコピーを許可しませんでした。レポートを保存してお使いください。"
        );
        app.notify(Kind::Error, reason);
    }
}
