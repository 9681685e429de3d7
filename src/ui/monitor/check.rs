//! The radio check, and its report.

use leptos::prelude::*;
use leptos::task::spawn_local;
use rigtab_engine::controls::check::{self, Finding, Report, Verdict};
use rigtab_engine::{message, text};

use super::download::download;
use super::state::{Monitor, use_monitor};
use crate::t;
use crate::ui::app::{App, NoticeKind, use_app, words};
use crate::ui::components::{Actions, Button, Dialog, Notice, ProgressBar};
use crate::web::clipboard;
use crate::web::focus::focus_soon;

const START_ID: &str = "monitor-check";

#[component]
pub fn RadioCheck() -> impl IntoView {
    let (app, monitor) = (use_app(), use_monitor());
    let purpose = t!(
        "Tries every read that this model should answer, and changes nothing. The report leaves out call signs and positions, so it is ready to attach to a bug report.",
        "この機種が応答するはずの読み出しをすべて試します。設定は何も変えません。レポートにはコールサインや位置情報が含まれないので、そのまま不具合報告に添付できます。"
    );
    view! {
        <section class="monitor-check card stack" aria-labelledby="monitor-check-title">
            <h2 id="monitor-check-title">{t!("Radio check", "無線機チェック")}</h2>
            <p class="muted">{purpose}</p>
            <Button
                class="primary"
                on_press=move || spawn_local(run(monitor))
                disabled_because=move || app.why_blocked()
                attr:id=START_ID
            >
                {t!("Run the check", "チェックを実行")}
            </Button>
            <Show when=move || monitor.is_checking.get()>
                <ProgressBar job=monitor.check />
            </Show>
            {move || monitor.report.get().map(|report| view! { <Findings report /> })}
        </section>
    }
}

async fn run(monitor: Monitor) {
    let app = monitor.app;
    let Some(session) = app.session.get_untracked() else {
        return;
    };
    let (_job, watcher) = (app.start_job(), monitor.check);
    watcher.reset();
    monitor.is_checking.set(true);
    monitor.report.set(None);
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
            monitor.report.set(Some(report));
        }
        Err(reason) => app.notify(NoticeKind::Error, reason),
    }
    monitor.is_checking.set(false);
    focus_soon(START_ID);
}

#[component]
fn Findings(report: Report) -> impl IntoView {
    let app = use_app();
    let has_fault = report
        .findings
        .iter()
        .any(|finding| finding.verdict.is_fault());
    let (kind, verdict) = match report.passed() {
        true => (
            NoticeKind::Info,
            t!("No faults found.", "問題は見つかりませんでした。"),
        ),
        false if has_fault => (
            NoticeKind::Warning,
            t!(
                "Some answers were not as expected.",
                "想定と違う応答がありました。"
            ),
        ),
        false => (
            NoticeKind::Warning,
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
    let notable = (!notable.is_empty()).then(|| {
        view! {
            <ul
                class="scroll"
                tabindex="0"
                aria-label=t!("Not as expected", "想定と違った項目")
            >
                {notable}
            </ul>
        }
    });
    let (model_id, summary) = (report.model.id, words(&report.summary()));
    let request = words(&report.request());
    let text = StoredValue::new(report.text());
    let is_open = RwSignal::new(false);
    view! {
        <Notice kind>
            <p>
                <b>{verdict}</b>
            </p>
            <p>{summary}</p>
        </Notice>
        <p>{request}</p>
        <div class="row">
            <Button on_press=move || {
                is_open.set(true)
            }>{t!("Show report", "レポートを表示")}</Button>
            <Button on_press=move || spawn_local(
                copy(app, text.get_value()),
            )>{t!("Copy", "コピー")}</Button>
            <Button on_press=move || download(
                app,
                model_id,
                "check",
                &text.read_value(),
            )>{t!("Download", "保存")}</Button>
        </div>
        {notable}
        <Show when=move || is_open.get()>
            <ReportDialog text=text.get_value() on_close=move || is_open.set(false) />
        </Show>
    }
}

#[component]
fn ReportDialog(text: String, #[prop(into)] on_close: Callback<()>) -> impl IntoView {
    view! {
        <Dialog
            title=t!("Radio check report", "無線機チェックのレポート")
            on_close
            wide=true
        >
            <textarea
                class="monitor-report mono"
                readonly
                lang="en"
                aria-label=t!("Report", "レポート")
            >
                {text}
            </textarea>
            <Actions>
                <Button on_press=on_close>{t!("Close", "閉じる")}</Button>
            </Actions>
        </Dialog>
    }
}

fn finding(finding: &Finding) -> impl IntoView + use<> {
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
    view! { <li>{said} " " <code class="muted">{frames}</code></li> }
}

async fn copy(app: App, text: String) {
    if clipboard::copy(&text).await {
        app.say(text!("Copied the report", "レポートをコピーしました"));
    } else {
        let reason = text!(
            "The browser did not allow copying. Download the report instead.",
            "ブラウザーがコピーを許可しませんでした。レポートを保存してお使いください。"
        );
        app.notify(NoticeKind::Error, reason);
    }
}
