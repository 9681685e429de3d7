//! Telling the operator of a restore that did not finish, after a reload too.

use super::state::State;
use super::store;
use crate::t;
use crate::ui::app::{App, words};
use crate::ui::memories::local_time;
use crate::ui::memories::parts::{button, group, notice, paragraph};
use crate::ui::prelude::*;
use crate::ui::widgets::{Kind, focus_soon};
use crate::web::database::BackupEntry;
use rigtab_engine::backup::Backup;
use rigtab_engine::message;
use rigtab_engine::settings::Unfinished;
use rigtab_engine::text::Message;

pub fn look(state: State) {
    let app = App::get();
    let found = Unfinished::find(&*app.host(), app.model.get_untracked());
    state.unfinished.set(found);
}

pub fn forget(state: State) {
    let app = App::get();
    Unfinished::forget(&*app.host(), app.model.get_untracked());
    state.unfinished.set(None);
}

/// Above whichever view is in front, when the page opens and when the radio is picked.
pub fn announce(state: State) {
    effect(move || {
        let app = App::get();
        app.model.track();
        look(state);
        if let Some(unfinished) = state.unfinished.get_untracked() {
            untrack(|| app.notify(Kind::Warning, advice(&unfinished)));
        }
    });
}

fn advice(unfinished: &Unfinished) -> Message {
    message!(
        "A restore of the {radio} did not finish, so it may be half restored. In Settings, restore again to finish, or undo it with the backup “Before a restore” of {time}.",
        "{radio} の復元が完了しておらず、途中の状態かもしれません。設定画面でもう一度復元して完了するか、{time} の「復元前」バックアップで元に戻してください。",
        radio = App::get().model.get().name,
        time = local_time(&unfinished.time)
    )
}

/// The backup that a restore took at this time. Tracked.
pub fn taken_at(state: State, time: &str) -> Option<BackupEntry> {
    let is_it = |entry: &&BackupEntry| {
        entry.time == time && entry.occasion.as_deref() == Some(Backup::BEFORE_RESTORE)
    };
    state.entries.read().iter().find(is_it).cloned()
}

/// The backup that undoes all of the unfinished restore. Tracked.
pub fn entry(state: State) -> Option<BackupEntry> {
    taken_at(state, &state.unfinished.get()?.time)
}

/// Beside the list of backups.
pub fn reminder(state: State) -> AnyView {
    let Some(first) = entry(state) else {
        return nothing();
    };
    let text = t!(
        "A restore did not finish. Restore again to finish it, or undo it with {backup}.",
        "完了していない復元があります。もう一度復元して完了するか、{backup}で元に戻してください。",
        backup = words(&store::name_and_time(&first))
    );
    let dismiss = button(
        "small quiet",
        t!("Leave it so", "このままにする"),
        move || {
            forget(state);
            focus_soon("backups-heading");
        },
    );
    notice(
        Kind::Warning,
        vec![paragraph("", &text), group("row", vec![dismiss])],
    )
}
