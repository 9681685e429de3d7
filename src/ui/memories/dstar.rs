//! The channels that command a D-STAR repeater's gateway.

use leptos::prelude::*;
use rigtab_engine::channel::dstar::{commands, repeater_of};
use rigtab_engine::channel::{Channel, Row};
use rigtab_engine::sheet::{ImportSource, Sheet};
use rigtab_engine::text;

use super::dialog::TabDialog;
use super::import;
use super::state::use_state;
use crate::t;
use crate::ui::app::words;
use crate::ui::components::{Button, TextBox};

pub fn at_cursor(sheet: &Sheet) -> Option<&Channel> {
    sheet.channel(sheet.cursor_location()?)
}

#[component]
pub fn DStarDialog() -> impl IntoView {
    let state = use_state();
    let base = at_cursor(&state.sheet.read_untracked()).cloned()?;
    let about = t!(
        "Channels to talk, link, unlink, hear an echo and ask for the link, on {channel}.",
        "{channel} で、交信、リンク、リンク解除、エコー、状態確認をするチャンネルを作ります。",
        channel = base.name
    );
    let about = match base.name.is_empty() {
        true => base.summary(),
        false => about,
    };
    let repeater = RwSignal::new(repeater_of(&base).unwrap_or_default());
    let reflectors = RwSignal::new(String::new());
    let channels = Memo::new(move |_| commands(&base, &repeater.read(), &reflectors.read()));
    let hint = Signal::derive(move || {
        channels
            .get()
            .err()
            .map(|it| words(&it))
            .unwrap_or_default()
    });
    let preview = move || {
        let row = |(channel, line)| Row {
            line,
            location: None,
            label: String::new(),
            channel,
            notes: Vec::new(),
        };
        let rows = channels
            .get_untracked()
            .into_iter()
            .flatten()
            .zip(1..)
            .map(row);
        let name = text!("D-STAR commands", "D-STAR のコマンド");
        import::preview(
            state,
            vec![ImportSource::of_rows(name.into(), rows.collect())],
        );
    };
    let why_blocked = move || {
        let reason = t!(
            "First correct the call signs.",
            "先にコールサインを修正してください。"
        );
        channels.read().is_err().then_some(reason)
    };
    let action = move || {
        view! {
            <Button class="primary" disabled_because=why_blocked on_press=preview>
                {t!("Preview", "プレビュー")}
            </Button>
        }
    };
    Some(view! {
        <TabDialog
            title=t!("D-STAR commands", "D-STAR のコマンド")
            wide=false
            close=t!("Cancel", "キャンセル")
            hint
            action
        >
            <p>{about}</p>
            <TextBox
                class="field"
                label=t!("Repeater's call sign", "レピーターのコールサイン")
                value=repeater
                on_input=move |text| repeater.set(text)
            />
            <TextBox
                class="field"
                label=t!("Reflectors to link to", "リンクするリフレクター")
                placeholder="REF001C, XLX123B"
                value=reflectors
                on_input=move |text| reflectors.set(text)
            />
        </TabDialog>
    })
}
