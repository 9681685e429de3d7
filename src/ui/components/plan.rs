//! What a write of channels would change, lose and refuse.

use leptos::prelude::*;
use rigtab_engine::channel::{Channel, Field};
use rigtab_engine::memories::{Change, Plan};
use rigtab_engine::radios::Model;
use rigtab_engine::sheet::{Mark, Severity};
use rigtab_engine::text::Message;
use rigtab_engine::{message, text};

use super::marks::Marks;
use super::notice::{MessageList, Notice};
use crate::t;
use crate::ui::app::{NoticeKind, words};

/// What affects transmitting, what is refused, and what must be cleared by hand.
#[component]
pub fn PlanWarnings(plan: Plan) -> impl IntoView {
    let in_slot = |slot: &str, reason: &Message| {
        message!("{slot}: {reason}", "{slot}: {reason}", slot, reason)
    };
    let mut transmit = Vec::new();
    for change in plan.changes.iter().chain(&plan.unchanged) {
        let losses = change.losses.iter().filter(|loss| loss.affects_transmit);
        transmit.extend(losses.map(|loss| in_slot(&change.slot.label, &loss.message)));
    }
    let transmit = (!transmit.is_empty()).then(|| {
        let heading = t!(
            "Check these before you transmit:",
            "送信する前に確認してください:"
        );
        view! {
            <div class="notice warning of-transmit">
                <p class="strong">{heading}</p>
                <MessageList items=transmit />
            </div>
        }
    });
    let refused = (!plan.refused.is_empty()).then(|| {
        let items: Vec<_> = (plan.refused.iter())
            .map(|refusal| in_slot(&refusal.label, &refusal.reason))
            .collect();
        let heading = t!(
            "{n} {n:row|rows} cannot be written, and will be left out:",
            "次の {n} 行は書き込めないため除外します:",
            n = items.len()
        );
        view! {
            <Notice kind=NoticeKind::Error>
                <p class="strong">{heading}</p>
                <MessageList items />
            </Notice>
        }
    });
    let by_hand = (!plan.clear_by_hand.is_empty()).then(|| {
        let advice = t!(
            "These slots cannot be erased over the cable. Clear them on the radio: {slots}",
            "次のチャンネルはケーブル経由で消去できません。無線機で消去してください: {slots}",
            slots = Message::list(plan.clear_by_hand.iter().map(|slot| &slot.label)),
        );
        view! {
            <Notice kind=NoticeKind::Warning>
                <p>{advice}</p>
            </Notice>
        }
    });
    (transmit, refused, by_hand)
}

pub fn change_headings() -> [&'static str; 4] {
    [
        t!("Slot", "番号"),
        t!("Action", "操作"),
        t!("Now", "現在"),
        t!("After writing", "書き込み後"),
    ]
}

/// One change, as the four `<td>`s under [`change_headings`].
#[component]
pub fn ChangeCells(change: Change, model: &'static Model) -> impl IntoView {
    let summary = |channel: &Option<Channel>| channel.as_ref().map_or("—".into(), Channel::summary);
    let (old, new) = (summary(&change.old), summary(&change.new));
    let (class, action) = match (&change.old, &change.new) {
        (None, _) => ("tag added", t!("Add", "追加")),
        (_, None) => ("tag erased", t!("Erase", "消去")),
        _ => ("tag changed", t!("Change", "変更")),
    };
    let shown = |text: String| if text.is_empty() { "—".into() } else { text };
    let differences = (change.differences().into_iter())
        .filter(|difference| difference.field != Field::AlsoStored || old == new)
        .map(|difference| {
            message!(
                "{field}: {old} → {new}",
                "{field}: {old} → {new}",
                field = difference.field.label(),
                old = shown(difference.old),
                new = shown(difference.new)
            )
        });
    let detail = words(&Message::join(differences, text!("; ", "、")));
    let mut marks = Mark::of_losses(&change.losses, model.limits);
    if marks.len() < change.losses.len() {
        let message = text!(
            "the radio stores no names; the list keeps this one",
            "無線機は名前を保存できません。名前はリストに残ります"
        );
        marks.push(Mark {
            field: Field::Name,
            severity: Severity::Loss,
            message: message.into(),
        });
    }
    view! {
        <td>
            <p class="slot">{change.slot.label}</p>
        </td>
        <td>
            <p class=class>{action}</p>
        </td>
        <td>
            <p class="muted">{old}</p>
        </td>
        <td>
            <p>{new}</p>
            <p class="detail">{detail}</p>
            <Marks marks />
        </td>
    }
}
