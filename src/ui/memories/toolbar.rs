//! Two rows of buttons: moving the list to and from the radio and files, and editing it.

use leptos::prelude::*;
use rigtab_engine::sheet::{Sheet, Show as Filter, Status, View};

use super::menus::{MoreMenu, RowsMenu};
use super::state::{Job, use_state};
use super::{export, import, radio};
use crate::t;
use crate::ui::app::words;
use crate::ui::components::{Button, Checkbox, FileButton, Select, TextBox};

/// The sheet's figures that the toolbar shows, so that moving the cursor does not redraw it.
#[derive(Clone, Copy, PartialEq)]
struct Counts {
    channels: usize,
    pending: usize,
    faulty: usize,
    has_baseline: bool,
}

impl Counts {
    fn of(sheet: &Sheet) -> Self {
        Self {
            channels: sheet.channels().count(),
            pending: sheet.count(Status::is_pending),
            faulty: sheet.count(|status| status == Status::Faulty),
            has_baseline: sheet.count(|status| matches!(status, Status::Same | Status::Empty)) > 0,
        }
    }
}

#[component]
pub fn Toolbars() -> impl IntoView {
    let state = use_state();
    let counts = Memo::new(move |_| Counts::of(&state.sheet.read()));
    let why_unready = Memo::new(move |_| {
        if state.job.get() == Some(Job::Reading) {
            return Some(t!(
                "Wait for the read to end: its channels are not confirmed until then.",
                "読み込みが終わるまでお待ちください。それまでチャンネルの内容は未確認です。"
            ));
        }
        (counts.get().channels == 0).then_some(t!(
            "The list has no channels yet.",
            "リストにまだチャンネルがありません。"
        ))
    });
    view! {
        <div class="toolbars">
            <div class="toolbar">
                <RadioButtons counts />
                <FileButtons why_unready />
                <Tally counts />
            </div>
            <div class="toolbar">
                <UndoButtons />
                <div class="cluster">
                    <RowsMenu />
                    <MoreMenu why_unready />
                </div>
                <Finder />
            </div>
        </div>
    }
}

/// The likeliest next step stands out.
#[component]
fn RadioButtons(counts: Memo<Counts>) -> impl IntoView {
    let state = use_state();
    let why_blocked = Memo::new(move |_| state.app.why_blocked());
    let is_free = move || why_blocked.get().is_none();
    let has_changes = move || counts.get().pending > 0;
    view! {
        <div class="cluster">
            <Button
                class:primary=move || is_free() && !has_changes() && !state.list.is_read()
                disabled_because=why_blocked
                on_press=move || radio::start_read(state)
            >
                {t!("Read from radio", "無線機から読み込む")}
            </Button>
            <Button
                class:primary=move || is_free() && has_changes()
                disabled_because=why_blocked
                aside=move || has_changes().then(|| counts.get().pending.to_string())
                on_press=move || radio::start_review(state, None)
            >
                {t!("Write to radio", "無線機に書き込む")}
            </Button>
        </div>
    }
}

#[component]
fn FileButtons(why_unready: Memo<Option<&'static str>>) -> impl IntoView {
    let state = use_state();
    view! {
        <div class="cluster">
            <FileButton
                label=t!("Import file", "ファイルを取り込む")
                multiple=true
                on_pick=move |files| import::open_files(state, files)
            />
            <Button disabled_because=why_unready on_press=move || export::export_csv(state)>
                {t!("Export CSV", "CSV に書き出す")}
            </Button>
            <Checkbox
                class="check"
                label=t!("CHIRP columns only", "CHIRP の列のみ")
                checked=state.exports_plain
                on_change=move |is_on| state.exports_plain.set(is_on)
            />
        </div>
    }
}

#[component]
fn Tally(counts: Memo<Counts>) -> impl IntoView {
    let state = use_state();
    let tally = move || {
        let Counts {
            channels,
            pending,
            faulty,
            has_baseline,
        } = counts.get();
        let mut parts = vec![t!(
            "{n} {n:channel|channels}",
            "{n} チャンネル",
            n = channels
        )];
        if pending > 0 {
            parts.push(t!("{n} not written", "未書き込み {n} 件", n = pending));
        }
        if faulty > 0 {
            parts.push(t!(
                "{n} with {n:an error|errors}",
                "エラー {n} 件",
                n = faulty
            ));
        }
        if has_baseline && !state.list.is_read() && state.job.get().is_none() {
            parts.push(t!("as last read", "前回の読み込み時点").into());
        }
        parts.join(" · ")
    };
    view! { <p class="grow tally">{tally}</p> }
}

#[component]
fn UndoButtons() -> impl IntoView {
    let state = use_state();
    let unless = |is_possible: fn(&Sheet) -> bool, reason: &'static str| {
        Memo::new(move |_| (!is_possible(&state.sheet.read())).then_some(reason))
    };
    let no_undo = unless(
        Sheet::can_undo,
        t!("Nothing to undo.", "元に戻す操作はありません。"),
    );
    let no_redo = unless(
        Sheet::can_redo,
        t!("Nothing to redo.", "やり直す操作はありません。"),
    );
    view! {
        <div class="cluster">
            <Button disabled_because=no_undo on_press=move || state.act(Sheet::undo)>
                {t!("Undo", "元に戻す")}
            </Button>
            <Button disabled_because=no_redo on_press=move || state.act(Sheet::redo)>
                {t!("Redo", "やり直す")}
            </Button>
        </div>
    }
}

#[component]
fn Finder() -> impl IntoView {
    let state = use_state();
    let current = Memo::new(move |_| state.sheet.read().view().clone());
    let set = move |view| state.act(|sheet| sheet.set_view(view));
    let find = move |find| {
        set(View {
            find,
            ..current.get_untracked()
        })
    };
    let filter = move |index: usize| {
        set(View {
            show: Filter::ALL[index],
            ..current.get_untracked()
        })
    };
    let keep_to = move |slots| {
        set(View {
            slots,
            ..current.get_untracked()
        })
    };
    let has_no_such_slots = move || {
        let (limits, slots) = (state.app.model.get().limits, current.get().slots);
        !slots.trim().is_empty() && limits.find_span(&slots).is_err()
    };
    let slots = t!("Bank or slots", "バンク・範囲");
    let options: Vec<_> = Filter::ALL.iter().map(|it| words(&it.label())).collect();
    let label = t!("Find", "検索");
    view! {
        <div class="cluster finder">
            <TextBox
                class="bare find"
                label
                placeholder=label
                value=move || current.get().find
                on_input=find
            />
            <TextBox
                class="bare slots"
                label=slots
                placeholder=slots
                value=move || current.get().slots
                invalid=has_no_such_slots
                on_input=keep_to
            />
            <Select
                class="bare"
                label=t!("Show", "表示")
                options
                selected=move || current.read().show as usize
                on_select=filter
            />
        </div>
    }
}
