//! Past writes, each with the backup from before it and an undo that goes through the review, and
//! the channels that reads have taken out of the list.

use leptos::prelude::*;
use leptos::task::spawn_local;
use rigtab_engine::backup::Backup;
use rigtab_engine::memories::Undoing;
use rigtab_engine::sheet::Displaced;
use rigtab_engine::text;
use rigtab_engine::text::Message;

use super::dialog::TabDialog;
use super::shelf::Shelf;
use super::state::use_state;
use super::{displaced, import, radio};
use crate::t;
use crate::ui::app::{Backups, NoticeKind, download_backup, local_time, use_backups, words};
use crate::ui::components::{Button, Notice, Table};

/// Each backup has to be opened to see what its write changed.
const PAGE: usize = 20;

#[derive(Clone, Default)]
struct Past {
    /// The backup from before each, newest first.
    writes: Vec<Backup>,
    has_more: bool,
    failure: Option<Message>,
}

async fn load(backups: Backups, most: usize) -> Past {
    let mut past = Past::default();
    if let Err(reason) = backups.refresh().await {
        past.failure = Some(reason);
        return past;
    }
    for entry in backups.entries.get_untracked() {
        if past.writes.len() == most {
            past.has_more = true;
            break;
        }
        match backups.open(entry.id).await {
            Ok(backup) if backup.about_to_write.is_empty() => {}
            Ok(backup) => past.writes.push(backup),
            Err(reason) => past.failure = Some(reason),
        }
    }
    past
}

#[component]
pub fn HistoryDialog() -> impl IntoView {
    let backups = use_backups();
    let most = RwSignal::new(PAGE);
    let past = LocalResource::new(move || load(backups, most.get()));
    let failure = move || {
        let reason = words(past.read().as_ref()?.failure.as_ref()?);
        Some(view! {
            <Notice kind=NoticeKind::Error>
                <p>{reason}</p>
            </Notice>
        })
    };
    let about = move || match &*past.read() {
        None => t!("Loading…", "読み込み中…"),
        Some(past) if past.writes.is_empty() => t!(
            "Nothing has been written to this model from this browser yet.",
            "このブラウザーからこの機種に書き込んだ記録はまだありません。"
        ),
        Some(_) => t!(
            "Undo puts a write's slots back as they were just before it, as far as the radio can erase. You review it first.",
            "「取り消す」は、その書き込みの対象を直前の状態に戻します（消去できない機種では追加分が残ります）。実行前に内容を確認できます。"
        ),
    };
    let writes = move || {
        let writes = past.get()?.writes;
        (!writes.is_empty()).then(|| view! { <PastWrites writes /> })
    };
    view! {
        <TabDialog title=t!(
            "History of writes", "書き込み履歴"
        )>
            {failure} <p class="muted">{about}</p> {writes}
            <Show when=move || past.read().as_ref().is_some_and(|past| past.has_more)>
                <Button on_press=move || {
                    *most.write() += PAGE;
                }>{t!("Show older", "さらに表示")}</Button>
            </Show> <DisplacedLists />
        </TabDialog>
    }
}

#[component]
fn PastWrites(writes: Vec<Backup>) -> impl IntoView {
    let headings = [
        t!("When", "日時"),
        t!("Slots", "チャンネル"),
        t!("Actions", "操作"),
    ];
    let mut newer = None;
    let row = move |backup: Backup| {
        let next = newer.replace(backup.clone());
        view! { <PastWrite backup next /> }
    };
    view! {
        <Table label=t!("Past writes", "過去の書き込み") headings>
            {writes.into_iter().map(row).collect_view()}
        </Table>
    }
}

#[component]
fn PastWrite(
    backup: Backup,
    /// The backup of the write that followed.
    next: Option<Backup>,
) -> impl IntoView {
    let state = use_state();
    let time = local_time(&backup.time);
    let slots = t!(
        "{n} {n:slot|slots}: {slots}",
        "{n} 件: {slots}",
        n = backup.about_to_write.len(),
        slots = state.sheet.read_untracked().labels(&backup.about_to_write),
    );
    let backup = StoredValue::new(backup);
    let undo = move || {
        let undoing = Undoing::of(&backup.read_value(), next.as_ref());
        state.close_dialog();
        match undoing {
            Ok(undoing) => radio::review_undo(state, undoing),
            Err(reason) => state.app.notify(NoticeKind::Error, reason),
        }
    };
    let download = move || {
        if let Err(reason) = download_backup(&backup.read_value()) {
            state.app.notify(NoticeKind::Error, reason);
        }
    };
    view! {
        <tr>
            <td>
                <p class="slot">{time}</p>
            </td>
            <td>{slots}</td>
            <td>
                <div class="row">
                    <Button
                        class="small"
                        disabled_because=move || state.app.why_blocked()
                        on_press=undo
                    >
                        {t!("Undo this write…", "取り消す…")}
                    </Button>
                    <Button class="small" on_press=download>
                        {t!("Download the backup", "バックアップをダウンロード")}
                    </Button>
                </div>
            </td>
        </tr>
    }
}

#[component]
fn DisplacedLists() -> impl IntoView {
    let app = use_state().app;
    let shelf = untrack(|| Shelf::in_use(app));
    let all = RwSignal::new(displaced::load(shelf));
    let delete = move |list: Displaced| {
        spawn_local(async move {
            let question = app.confirm(text!("Delete these channels?", "これらのチャンネルを削除しますか？"), text!("This copy will be gone from the browser for good. The list and the radio are not affected.", "この控えをブラウザーから完全に削除します。リストと無線機には影響ありません。"), text!("Delete them", "削除する"));
            if question.await {
                displaced::delete(shelf, &list);
                all.try_set(displaced::load(shelf));
            }
        });
    };
    let row = move |list| view! { <DisplacedList list on_delete=delete /> };
    let heading = t!("Channels that left the list", "リストから消えたチャンネル");
    let about = t!(
        "A read found these gone or changed, as on a reset radio or a second one.",
        "リセット後の無線機や 2 台目の無線機を読み込んだときなどに、消えたり変わったりしていたチャンネルです。"
    );
    let headings = [
        t!("When", "日時"),
        t!("Channels", "チャンネル"),
        t!("Actions", "操作"),
    ];
    view! {
        <Show when=move || !all.read().is_empty()>
            <h3>{heading}</h3>
            <p class="muted">{about}</p>
            <Table label=heading headings>
                {move || all.get().into_iter().rev().map(row).collect_view()}
            </Table>
        </Show>
    }
}

#[component]
fn DisplacedList(list: Displaced, #[prop(into)] on_delete: Callback<Displaced>) -> impl IntoView {
    let state = use_state();
    let time = local_time(&list.time);
    let count = t!(
        "{n} {n:channel|channels}",
        "{n} チャンネル",
        n = list.rows.len()
    );
    let source = displaced::source(&list, list.rows.clone());
    view! {
        <tr>
            <td>
                <p class="slot">{time}</p>
            </td>
            <td>{count}</td>
            <td>
                <div class="row">
                    <Button
                        class="small"
                        on_press=move || import::preview(state, vec![source.clone()])
                    >
                        {t!("Copy channels…", "チャンネルをコピー…")}
                    </Button>
                    <Button class="small quiet" on_press=move || on_delete.run(list.clone())>
                        {t!("Delete…", "削除…")}
                    </Button>
                </div>
            </td>
        </tr>
    }
}
