//! Between the VFO and the channel list: recall by name, and storing.

use super::all_controls::{matches, search_box};
use super::{close_button, live};
use crate::t;
use crate::ui::app::App;
use crate::ui::memories;
use crate::ui::prelude::*;
use crate::ui::widgets::{Kind, modal};
use rigtab_engine::channel::{Channel, Location};
use rigtab_engine::message;
use rigtab_engine::panel::vfo::{self, read_vfo};
use rigtab_engine::text::Message;

const MOST_FOUND: usize = 50;

pub fn store() {
    let Some(session) = live::session() else {
        return;
    };
    spawn_local(async move {
        let stored = async {
            let (channel, notes) = session.run(read_vfo).await??;
            let summary = channel.summary();
            let slot = session
                .model()
                .limits
                .label(memories::add_channel(channel)?);
            notes
                .into_iter()
                .for_each(|note| App::get().notify(Kind::Warning, note));
            Ok::<_, Message>(message!(
                "Added {summary} to the list as {slot}. Write it to the radio from Memories.",
                "{summary} をリストの {slot} に追加しました。無線機にはメモリータブから書き込みます。",
                summary,
                slot
            ))
        };
        live::tell(&stored.await.unwrap_or_else(|reason| {
            message!("Not stored: {reason}", "保存できません：{reason}", reason)
        }));
    });
}

fn recall(location: Location) {
    let mut channels = untrack(memories::channels_in_radio).into_iter();
    let Some((_, channel)) = channels.find(|(own, _)| *own == location) else {
        return;
    };
    live::close_dialog();
    let Some(session) = live::session() else {
        return;
    };
    spawn_local(async move {
        if let Err(reason) = session
            .run(async move |radio| vfo::recall(radio, location, &channel).await)
            .await
            .flatten()
        {
            live::tell(&message!(
                "Not recalled: {reason}",
                "呼び出せません：{reason}",
                reason
            ));
        }
    });
}

pub fn recall_dialog() -> AnyView {
    let limits = App::get().model.get_untracked().limits;
    let describe = |(location, channel): (Location, Channel)| {
        (
            location,
            format!("{} {}", limits.label(location), channel.summary()),
        )
    };
    let channels: Vec<_> = untrack(memories::channels_in_radio)
        .into_iter()
        .map(describe)
        .collect();
    let hint = channels.is_empty().then_some(t!(
        "No channels are known yet. Read them on the Memories tab first.",
        "チャンネルがまだ読み込まれていません。先にメモリータブで読み込んでください。"
    ));
    let query = RwSignal::new(String::new());
    let found = Memo::new(move |_| {
        let query = query.get();
        channels
            .iter()
            .filter(|(_, text)| matches(&query, text))
            .take(MOST_FOUND)
            .cloned()
            .collect::<Vec<_>>()
    });
    let take_first = move |event: web_sys::KeyboardEvent| {
        if let Some((location, _)) = found
            .read_untracked()
            .first()
            .filter(|_| event.key() == "Enter" && !event.is_composing())
        {
            event.prevent_default();
            recall(*location);
        }
    };
    let choice = |(location, text): (Location, String)| {
        html("button")
            .class("quiet")
            .on(ev::click, move |_| recall(location))
            .child(text)
    };
    modal(t!("Recall a channel", "チャンネルの呼出"), || {
        live::close_dialog()
    })
    .child(
        html("div")
            .class("stack")
            .on(ev::keydown, take_first)
            .child(search_box(
                t!("Name or frequency", "名前または周波数"),
                query,
            )),
    )
    .child(
        html("div")
            .class("scroll panel-found panel-channels")
            .child(hint)
            .child(live(move || each(found.get().into_iter().map(choice)))),
    )
    .child(close_button())
    .into_any()
}
