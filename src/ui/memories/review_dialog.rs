//! The review: what a write would change, lose and refuse, before the operator agrees.

use leptos::prelude::*;
use rigtab_engine::channel::Location;
use rigtab_engine::memories::Plan;
use rigtab_engine::sheet::Sheet;
use rigtab_engine::text::Message;
use rigtab_engine::{message, text};

use super::dialog::TabDialog;
use super::radio;
use super::review::LaterWork;
use super::state::use_state;
use super::table::{ChannelTable, Subject};
use crate::t;
use crate::ui::app::{NoticeKind, words};
use crate::ui::components::{Button, Checkbox, MessageList, Notice, PlanWarnings};

#[component]
pub fn ReviewDialog() -> impl IntoView {
    let state = use_state();
    let is_idle =
        move || (state.review.read().as_ref()).is_none_or(|review| review.plan.changes.is_empty());
    let why_blocked = move || {
        let if_idle = is_idle().then_some(t!(
            "There is nothing to write.",
            "書き込む変更はありません。"
        ));
        state.app.why_blocked().or(if_idle)
    };
    let action = move || {
        view! {
            <Button
                class="primary"
                disabled_because=why_blocked
                on_press=move || radio::start_write(state)
            >
                {t!("Write changes", "変更を書き込む")}
            </Button>
        }
    };
    let body = move || {
        let review = state.review.get()?;
        Some(view! {
            {(!review.unseen.is_empty()).then(|| view! { <UnseenChannels slots=review.unseen /> })}
            {review.later_work.map(|later| view! { <LaterWorkChoice later /> })}
            <PlanSummary plan=review.plan />
        })
    };
    view! {
        <TabDialog
            title=t!("Review the changes", "変更内容の確認")
            close=t!("Cancel", "キャンセル")
            action
        >
            <Show when=is_idle>
                <MissingChannels />
            </Show>
            {body}
        </TabDialog>
    }
}

/// A read made for this review may have found a reset radio, where "nothing to write" would mislead.
#[component]
fn MissingChannels() -> impl IntoView {
    let state = use_state();
    let how = t!(
        "To do so, cancel this review and press “Copy channels…”.",
        "戻すには、この確認をキャンセルして「チャンネルをコピー…」を押してください。"
    );
    move || {
        let question = words(&state.offer.read().as_ref()?.question);
        Some(view! {
            <Notice kind=NoticeKind::Warning>
                <p>{question}</p>
                <p>{how}</p>
            </Notice>
        })
    }
}

#[component]
fn UnseenChannels(slots: Vec<Location>) -> impl IntoView {
    let state = use_state();
    let warning = t!(
        "The radio has {n:a channel|channels} in {slots} that the list did not show when you edited. Writing replaces {n:it|them}.",
        "無線機の {slots}（{n} 件）には、編集時のリストになかったチャンネルが入っています。書き込むと上書きされます。",
        slots = state.sheet.read_untracked().labels(&slots),
        n = slots.len()
    );
    let spare = move || {
        state.act(Sheet::spare_unseen);
        radio::start_review(state, None);
    };
    let label = t!(
        "Keep them, and use free slots",
        "上書きせず空きチャンネルに入れる"
    );
    view! {
        <Notice kind=NoticeKind::Warning>
            <p>{warning}</p>
            <Button class="small" on_press=spare>
                {label}
            </Button>
        </Notice>
    }
}

#[component]
fn LaterWorkChoice(later: LaterWork) -> impl IntoView {
    let state = use_state();
    let heading = t!(
        "{n} {n:slot holds|slots hold} later work, not what this write left. Tick {n:it|those} to undo as well:",
        "{n} 件のチャンネルは、この書き込みの後に変更されています。あわせて元に戻すものを選択してください:",
        n = later.slots.len()
    );
    let tick_box = |label: String, locations: Vec<Location>| {
        let checked = locations.iter().all(|it| later.ticked.contains(it));
        let tick = move |is_on| {
            let later =
                (state.review.read_untracked().as_ref()).and_then(|it| it.later_work.clone());
            if let Some((mut later, memories)) = later.zip(state.list.on_radio()) {
                later.tick(&locations, is_on);
                state.review.set(Some(later.review(&memories)));
            }
        };
        view! { <Checkbox class="check" label checked on_change=tick /> }
    };
    let all = (later.slots.len() > 1).then(|| {
        let locations = later.slots.iter().map(|(location, _)| *location).collect();
        tick_box(t!("All of them", "すべて").into(), locations)
    });
    let each = later.slots.iter().map(|(location, held)| {
        let slot = state.sheet.read_untracked().labels(&[*location]);
        let held = held
            .as_deref()
            .unwrap_or(t!("erased since", "その後に消去"));
        tick_box(
            t!("{slot}: {held}", "{slot}: {held}", slot, held),
            vec![*location],
        )
    });
    let each = each.collect_view();
    view! {
        <Notice kind=NoticeKind::Warning>
            <div class="later-work">
                <p class="strong">{heading}</p>
                {all}
                {each}
            </div>
        </Notice>
    }
}

/// Everything that a plan would do and not do, with the notes that stand in every review.
#[component]
fn PlanSummary(plan: Plan) -> impl IntoView {
    let changes = (!plan.changes.is_empty()).then(|| {
        view! {
            <ChannelTable label=t!("Changes", "変更") subject=Subject::Review />
            <MessageList class="standing-notes" items=plan.notes() />
        }
    });
    view! {
        <div class="stack plan">
            <p class="headline">{words(&headline(&plan))}</p>
            <PlanWarnings plan />
            {changes}
        </div>
    }
}

fn headline(plan: &Plan) -> Message {
    let count = |has_old, has_new| {
        plan.changes
            .iter()
            .filter(|change| (change.old.is_some(), change.new.is_some()) == (has_old, has_new))
            .count()
    };
    match plan.changes.len() {
        0 => text!("There is nothing to write.", "書き込む変更はありません。").into(),
        _ => message!(
            "{added} to add, {changed} to change, {erased} to erase",
            "追加 {added} 件、変更 {changed} 件、消去 {erased} 件",
            added = count(false, true),
            changed = count(true, true),
            erased = count(true, false),
        ),
    }
}
