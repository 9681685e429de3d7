//! Reading the items that are in view, and setting one.

use leptos::prelude::*;
use leptos::task::spawn_local;
use rigtab_engine::controls::{self, SetOutcome, Transmit};
use rigtab_engine::radio::Radio;
use rigtab_engine::session::Session;
use rigtab_engine::settings::{
    Edition, Gap, Item, find_edition, kept_controls, read_items, shift_size, shift_warning, title,
};
use rigtab_engine::table::{Control, Flag, Value};
use rigtab_engine::text::Message;
use rigtab_engine::{message, text};

use super::state::State;
use crate::ui::app::NoticeKind;

/// Few enough that a set or an unkey never waits long behind them.
const BATCH: usize = 10;

pub fn element_id(control: &Control) -> String {
    ["setting-", control.name].concat()
}

pub fn reload(state: State) {
    state.forget_values();
    load_soon(state);
}

/// Once the list has been drawn.
pub fn load_soon(state: State) {
    request_animation_frame(move || {
        if !state.is_loading.get_untracked() {
            state.is_loading.set(true);
            spawn_local(async move {
                let trouble = load(state).await.err();
                if trouble.is_some() {
                    state.withdraw_opt_in();
                }
                state
                    .trouble
                    .set(trouble.filter(|_| untrack(|| state.app.is_connected())));
                state.is_loading.set(false);
            });
        }
    });
}

async fn load(state: State) -> Result<(), Message> {
    while let Some(session) = state.free_session() {
        let Some(edition) = state.edition.get_untracked() else {
            let edition = session
                .run(async |radio| find_edition(radio).await)
                .await??;
            if state.free_session() == Some(session) {
                state.edition.set(Some(edition));
            }
            // The list is drawn again for it.
            load_soon(state);
            break;
        };
        let batch = untrack(|| wanted(state, &session, edition));
        if batch.is_empty() {
            break;
        }
        let risk_hang = state.risk_hang.get_untracked();
        let items = session
            .run(async move |radio| read_items(radio, &batch, edition, risk_hang).await)
            .await??;
        if state.free_session() == Some(session) {
            state.learn(&items);
        }
    }
    Ok(())
}

/// The unread items that are on screen, and then those within a screen of it. The filter needs all.
fn wanted(state: State, session: &Session, edition: Edition) -> Vec<&'static Control> {
    let height = document()
        .document_element()
        .map_or(0, |root| root.client_height());
    let is_filtered = state.is_filtered();
    let distance = |control: &Control| {
        let element = document().get_element_by_id(&element_id(control))?;
        let place = element.get_bounding_client_rect();
        let distance = (-place.bottom() as i32)
            .max(place.top() as i32 - height)
            .max(0);
        (is_filtered || (place.height() > 0.0 && distance < height)).then_some(distance)
    };
    let unread =
        kept_controls(session.model(), edition).filter(|control| state.value(control).is_none());
    let mut near: Vec<_> = unread
        .filter_map(|control| Some((distance(control)? > 0, control)))
        .collect();
    if near.iter().any(|(is_outside, _)| !is_outside) {
        near.retain(|(is_outside, _)| !is_outside);
    }
    near.into_iter()
        .take(BATCH)
        .map(|(_, control)| control)
        .collect()
}

/// Explains the risk, and lets the operator take it.
pub async fn opt_in(state: State) {
    let is_agreed = state.app
        .confirm(
            text!("Read the items that may hang the radio?", "無線機が止まるおそれのある項目を読み出しますか？"),
            text!(
                "Hamlib's authors report that reading these items stops some radios until they are switched off and on. They include the equalizer and tone settings, which a backup otherwise lacks.\n\nIf the radio stops answering, switch it off and on (pull the supply if need be), and leave them out. Your choice lasts until you disconnect.",
                "これらの項目を読み出すと、電源を入れ直すまで無線機が止まることがあると Hamlib の開発者が報告しています。イコライザーや音質の設定が含まれ、読み出さない場合はバックアップに入りません。\n\n応答がなくなったら電源を入れ直し（必要なら電源ケーブルを抜き）、これらの項目を除いてください。この選択は切断するまで有効です。"
            ),
            text!("Read them", "読み出す"),
        )
        .await;
    state.risk_hang.set(is_agreed);
    if is_agreed {
        state
            .values
            .write()
            .retain(|item| item.code != Err(Gap::Hangs));
    }
}

/// Asks first where the value is hazardous. A value that comes while one is on its way replaces it.
pub async fn set(state: State, control: &'static Control, value: Value) {
    let app = state.app;
    let Some(session) = app.session.get_untracked() else {
        return;
    };
    let shift = shift_warning(session.model(), control);
    if let Some(warning) = shift.clone().or(control.warning(&value).map(Message::from)) {
        let question = message!(
            "Set {item} to {value}?",
            "{item} を {value} にしますか？",
            item = title(control),
            value = control.words(&value)
        );
        if !app
            .confirm(question, warning, text!("Change it", "変更する"))
            .await
        {
            return;
        }
    }
    let is_on_its_way = untrack(|| state.pending_value(control)).is_some();
    state.pending.write().push((control, value));
    if is_on_its_way {
        return;
    }
    let mut sent = None;
    while let Some(value) =
        untrack(|| state.pending_value(control)).filter(|value| Some(value) != sent.as_ref())
    {
        sent = Some(value.clone());
        let result = session
            .run(async move |radio| write(radio, control, &value).await)
            .await;
        let (item, failure) = result.unwrap_or_else(|reason| (None, Some(reason.into())));
        match &item {
            Some(item) if shift.is_some() => state
                .list
                .shift_sizes_changed(shift_size(session.model(), item)),
            None if shift.is_some() => state.list.radio_was_written(None),
            _ => {}
        }
        match (failure, &item) {
            (Some(reason), _) => app.notify(
                NoticeKind::Error,
                message!(
                    "{item} may not have been set: {reason}.",
                    "{item} を設定できていない可能性があります: {reason}。",
                    item = title(control),
                    reason
                ),
            ),
            (None, Some(item)) => app.say(message!(
                "{item} is now {value}",
                "{item} を {value} にしました",
                item = title(control),
                value = item.words()
            )),
            (None, None) => {}
        }
        match item {
            Some(item) => state.learn(&[item]),
            None => state.values.write().retain(|item| item.control != control),
        }
    }
    state.pending.write().retain(|(own, _)| *own != control);
    load_soon(state);
}

/// What the radio then holds, if that is known, and what went wrong.
async fn write(
    radio: &mut Radio,
    control: &'static Control,
    value: &Value,
) -> (Option<Item>, Option<Message>) {
    if let Err(reason) = radio.refuse_if_transmitting().await {
        return (None, Some(reason.into()));
    }
    match controls::set(radio, control, value, Transmit::Forbidden).await {
        Ok(SetOutcome::Confirmed(reading)) => (
            Some(Item {
                control,
                code: Ok(reading.code),
            }),
            None,
        ),
        Ok(_) if control.has(Flag::CutsLink) => {
            let reason = text!(
                "it was sent, and the radio no longer answers. Disconnect, and connect again with the new settings",
                "送信後に無線機が応答しなくなりました。切断して、新しい設定で接続し直してください"
            );
            (None, Some(reason.into()))
        }
        Ok(_) => (
            None,
            Some(text!("it could not be read back", "読み戻せませんでした").into()),
        ),
        // One read is not to be believed, so the item is read afresh.
        Err(error) => (None, Some(error.into())),
    }
}
