//! How a write of channels ended, slot by slot.

use leptos::either::Either;
use leptos::prelude::*;
use rigtab_engine::channel::Location;
use rigtab_engine::memories::{Stray, WriteReport};
use rigtab_engine::radios::Model;
use rigtab_engine::text::{Message, Text};
use rigtab_engine::{message, text};

use super::button::Button;
use super::notice::{MessageList, Notice};
use crate::t;
use crate::ui::app::{NoticeKind, download_backup, use_app, use_backups, use_channel_list};

/// With buttons for mending strays and for the report's backup. The children follow those.
#[component]
pub fn WriteOutcome(
    report: WriteReport,
    #[prop(optional)] children: Option<Children>,
) -> impl IntoView {
    let (app, list) = (use_app(), use_channel_list());
    let mend = (!report.strays.is_empty()).then(|| {
        let wanted = report.mend();
        view! {
            <Button
                class="small primary"
                disabled_because=move || app.why_blocked()
                on_press=move || list.to_mend.set(Some(wanted.clone()))
            >
                {t!("Mend these slots…", "これらを修復…")}
            </Button>
        }
    });
    let download = report.backup.clone().map(|(backup, _)| {
        let download = move || {
            if let Err(reason) = download_backup(&backup) {
                app.notify(NoticeKind::Error, reason);
            }
        };
        view! {
            <Button class="small" on_press=download>
                {t!("Download the backup", "バックアップをダウンロード")}
            </Button>
        }
    });
    let actions = (mend, download, children.map(|children| children()));

    let Some(failure) = &report.failure else {
        let done = t!(
            "{n} {n:slot was|slots were} written and read back. A backup from before is kept in this browser.",
            "{n} チャンネルを書き込み、読み戻して確認しました。書き込み前のバックアップはこのブラウザーに保存されています。",
            n = report.verified.len(),
        );
        return Either::Left(view! {
            <div class="notice good">
                <div class="row">
                    <p class="grow">{done}</p>
                    {actions}
                </div>
                <MessageList items=report.notes />
            </div>
        });
    };
    let stopped = match report.is_through() && !report.refused.is_empty() {
        true => t!(
            "The rest is written, but {failure}.",
            "残りは書き込みましたが、{failure}。",
            failure
        ),
        false => t!(
            "The write stopped: {failure}.",
            "書き込みが止まりました: {failure}。",
            failure
        ),
    };
    let items = account(app.model.get_untracked(), &report);
    Either::Right(view! {
        <Notice kind=NoticeKind::Error>
            <p class="strong">{stopped}</p>
            <MessageList items />
            <div class="row">{actions}</div>
        </Notice>
    })
}

/// Goes beside the button that downloads the last backup. Empty if the browser will keep that.
#[component]
pub fn EvictionWarning() -> impl IntoView {
    let warning = t!(
        "Download the backup: this browser has not promised to keep it, and may delete it to make room.",
        "バックアップをダウンロードしてください。ブラウザーは保存を保証しておらず、容量が足りなくなると削除することがあります。"
    );
    use_backups()
        .may_be_evicted()
        .then(|| view! { <p>{warning}</p> })
}

fn account(model: &Model, report: &WriteReport) -> Vec<Message> {
    let line = |what: Text, locations: &[Location]| {
        let runs = locations
            .chunk_by(|one, next| one + 1 == *next)
            .map(|run| match run {
                [first, .., last] => {
                    [model.limits.label(*first), model.limits.label(*last)].join("–")
                }
                _ => model.limits.label(run[0]),
            });
        (!locations.is_empty()).then(|| {
            message!(
                "{what} ({n}): {slots}",
                "{what}（{n} 件）: {slots}",
                what,
                n = locations.len(),
                slots = Message::list(runs)
            )
        })
    };
    let mut lines: Vec<_> = [
        line(
            text!("Written and read back", "書き込み確認済み"),
            &report.verified,
        ),
        line(
            text!(
                "Unknown, so check before use",
                "不明（使用前に確認してください）"
            ),
            &report.unknown,
        ),
        line(
            text!("Untouched", "未変更"),
            &report.not_refused(&report.untouched),
        ),
    ]
    .into_iter()
    .flatten()
    .collect();
    lines.extend(report.refused.iter().map(|refusal| {
        message!(
            "{slot} was refused: {reason}",
            "{slot} は拒否されました: {reason}",
            slot = refusal.label,
            reason = refusal.reason
        )
    }));
    lines.extend(report.strays.iter().map(Stray::describe));
    lines.extend(report.notes.iter().cloned());
    lines
}
