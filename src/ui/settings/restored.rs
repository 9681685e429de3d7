//! How a restore ended, and how to undo it.

use leptos::prelude::*;
use rigtab_engine::backup::Backup;
use rigtab_engine::memories::WriteReport;
use rigtab_engine::settings::RestoreReport;

use super::caveats::{NotCovered, NotRestored};
use super::state::use_settings;
use super::unfinished;
use crate::t;
use crate::ui::app::{NoticeKind, download_backup, local_time};
use crate::ui::components::{Button, EvictionWarning, MessageList, Notice, WriteOutcome};

#[component]
pub fn RestoreResult() -> impl IntoView {
    let (settings, slots) = use_settings().outcome.get_untracked();
    let has_failed =
        settings.failure.is_some() || slots.as_ref().is_some_and(|slots| slots.failure.is_some());
    let retry = t!(
        "Restore again to finish; only what still differs is sent.",
        "もう一度復元すると、残りの変更だけを送ります。"
    );
    let left = t!(
        "{n} {n:item was|items were} not restored",
        "復元しなかった項目が {n} 件あります",
        n = settings.left.len()
    );
    // Its backup holds no settings, so the restore's own is offered.
    let slots = slots.map(|slots| WriteReport {
        backup: None,
        ..slots
    });
    let undo = settings.backup.clone().map(|(backup, _)| {
        let time = (settings.follows.as_ref())
            .map_or(&backup.time, |first| &first.time)
            .clone();
        view! { <Undo backup time /> }
    });
    view! {
        {settings_written(&settings)}
        {slots.map(|report| view! { <WriteOutcome report /> })}
        <NotRestored heading=left lines=settings.left />
        <MessageList items=settings.notes />
        <NotCovered lines=settings.not_covered />
        {has_failed.then(|| view! { <p>{retry}</p> })}
        {undo}
    }
}

fn settings_written(report: &RestoreReport) -> Option<AnyView> {
    let verified = t!(
        "{n} {n:setting was|settings were} written and read back.",
        "設定 {n} 項目を書き込み、読み戻して確認しました。",
        n = report.verified()
    );
    let Some(failure) = &report.failure else {
        return (!report.items.is_empty()).then(|| {
            view! {
                <div class="notice good">
                    <p>{verified}</p>
                </div>
            }
            .into_any()
        });
    };
    let stopped = t!(
        "The restore did not finish: {failure}.",
        "復元は完了しませんでした: {failure}。",
        failure
    );
    let untouched = report.slots.is_none().then_some(t!(
        "The memories are untouched.",
        "メモリーは変更していません。"
    ));
    let troubles = report.troubles();
    let notice = view! {
        <Notice kind=NoticeKind::Error>
            <p class="strong">{stopped}</p>
            <p>{verified}</p>
            <MessageList items=troubles />
            {untouched.map(|text| view! { <p>{text}</p> })}
        </Notice>
    };
    Some(notice.into_any())
}

#[component]
fn Undo(
    /// From before this try.
    backup: Backup,
    /// Of the backup from before the first try.
    time: String,
) -> impl IntoView {
    let state = use_settings();
    let advice = t!(
        "To undo all of it, restore the backup “Before a restore” of {time}.",
        "すべて元に戻すには、{time} の「復元前」バックアップを復元してください。",
        time = local_time(&time)
    );
    let download = move || {
        let (first, backup) = (
            untrack(|| unfinished::taken_at(state, &time)),
            backup.clone(),
        );
        state.attempt(async move {
            match first {
                Some(first) => state.backups.download(&first).await,
                None => download_backup(&backup),
            }
        });
    };
    view! {
        <div class="row">
            <p class="muted grow">{advice}</p>
            <Button class="small" on_press=download>
                {t!("Download the backup", "バックアップをダウンロード")}
            </Button>
        </div>
        <EvictionWarning />
    }
}
