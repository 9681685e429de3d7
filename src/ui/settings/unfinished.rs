//! Telling the operator of a restore that did not finish, after a reload too.

use leptos::prelude::*;
use rigtab_engine::backup::Backup;
use rigtab_engine::message;
use rigtab_engine::settings::Unfinished;
use rigtab_engine::text::Message;

use super::state::State;
use crate::ui::app::{NoticeKind, local_time};
use crate::web::backups::BackupEntry;

pub fn look(state: State) {
    let app = state.app;
    let found = Unfinished::find(&*app.host(), app.model.get_untracked());
    state.unfinished.set(found);
}

pub fn forget(state: State) {
    let app = state.app;
    Unfinished::forget(&*app.host(), app.model.get_untracked());
    state.unfinished.set(None);
}

/// Above whichever tab is in front, when the page opens and when the radio is picked.
pub fn announce(state: State) {
    Effect::new(move || {
        let app = state.app;
        app.model.track();
        look(state);
        if let Some(unfinished) = state.unfinished.get_untracked() {
            untrack(|| {
                app.notify(
                    NoticeKind::Warning,
                    advice(app.model.get().name, &unfinished),
                )
            });
        }
    });
}

fn advice(radio: &str, unfinished: &Unfinished) -> Message {
    message!(
        "A restore of the {radio} did not finish, so it may be half restored. In Settings, restore again to finish, or undo it with the backup “Before a restore” of {time}.",
        "{radio} の復元が完了しておらず、途中の状態かもしれません。設定画面でもう一度復元して完了するか、{time} の「復元前」バックアップで元に戻してください。",
        radio,
        time = local_time(&unfinished.time)
    )
}

/// The backup that a restore took at this time. Tracked.
pub fn taken_at(state: State, time: &str) -> Option<BackupEntry> {
    let is_it = |entry: &&BackupEntry| {
        entry.time == time && entry.occasion.as_deref() == Some(Backup::BEFORE_RESTORE)
    };
    state.backups.entries.read().iter().find(is_it).cloned()
}

/// The backup that undoes all of the unfinished restore. Tracked.
pub fn entry(state: State) -> Option<BackupEntry> {
    taken_at(state, &state.unfinished.get()?.time)
}
