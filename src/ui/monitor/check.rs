//! The radio check, and its report.

use super::state::State;
use crate::controls::check::{self, Finding, Report, Verdict};
use crate::ui::prelude::*;
use crate::ui::shell::{App, words};
use crate::ui::widgets::{Dialog, Kind, Notice, ProgressBar, focus_soon};
use crate::web::clipboard;
use crate::{message, t, text};

const START_ID: &str = "monitor-check";

pub fn check_card(state: State) -> AnyView {
    let app = App::get();
    let cannot_start = move || !app.is_connected() || app.is_busy();
    let start = move |_| {
        if !untrack(cannot_start) {
            spawn_local(run(state));
        }
    };
    view! {
        <section class="monitor-check card stack" aria-labelledby="monitor-check-title">
            <h2 id="monitor-check-title">{t!("Radio check", "無線機チェック")}</h2>
            <p class="muted">{t!(
                "Tries every read that this model should answer, and changes nothing. The report leaves out call signs and positions, so it is ready to attach to a bug report.",
                "この機種が応答するはずの読み出しをすべて試します。設定は何も変えません。レポートにはコールサインや位置情報が含まれないので、そのまま不具合報告に添付できます。"
            )}</p>
            <button id=START_ID class="primary" aria-disabled=move || cannot_start().to_string() on:click=start>
                {t!("Run the check", "チェックを実行")}
            </button>
            {only_while(move || state.is_checking.get(), move || view! { <ProgressBar job=state.check /> }.into_any())}
            {live(move || state.report.get().map(report))}
        </section>
    }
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
    view! {
        <Notice kind><p><b>{verdict}</b></p><p>{summary}</p></Notice>
        <div class="row">
            <button on:click=move |_| is_open.set(true)>{t!("Show report", "レポートを表示")}</button>
            <button on:click=move |_| spawn_local(copy(text.get_untracked()))>{t!("Copy", "コピー")}</button>
            <button on:click=move |_| super::save(id, "check", &text.get_untracked())>{t!("Download", "保存")}</button>
        </div>
        {(!notable.is_empty()).then(|| view! {
            <ul class="scroll" tabindex="0" aria-label=t!("Not as expected", "想定と違った項目")>{notable}</ul>
        }.into_any())}
        {only_while(move || is_open.get(), move || view! {
            <Dialog title=t!("Radio check report", "無線機チェックのレポート") wide=true on_close=move |()| is_open.set(false)>
                <textarea class="monitor-report mono" readonly lang="en" aria-label=t!("Report", "レポート")>{text.get_untracked()}</textarea>
                <div class="actions"><button on:click=move |_| is_open.set(false)>{t!("Close", "閉じる")}</button></div>
            </Dialog>
        }.into_any())}
    }
    .into_any()
}

fn finding(finding: &Finding) -> AnyView {
    let Finding {
        row,
        verdict,
        detail,
    } = finding;
    let frames = [row.command(), detail].join(" ");
    let said = t!(
        "{label}: {verdict}",
        "{label}：{verdict}",
        label = row.label,
        verdict = verdict.label()
    );
    view! { <li>{said}" "<code class="muted">{frames}</code></li> }.into_any()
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
