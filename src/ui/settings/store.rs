//! Choosing, adding and deleting stored backups.

use leptos::prelude::*;
use rigtab_engine::backup::Backup;
use rigtab_engine::settings::Snapshot;
use rigtab_engine::text::Message;
use rigtab_engine::{message, text};
use web_sys::File;

use super::names::name_and_time;
use super::state::{Opened, State};
use super::unfinished;
use crate::web::backups::BackupEntry;
use crate::web::files;
use crate::web::focus::focus_soon;

/// Takes the focus when what had it is gone.
pub const HEADING_ID: &str = "backups-heading";

/// Keeps the list to the picked model, and the choice to the list.
pub fn follow(state: State) {
    Effect::new(move || {
        state.app.model.track();
        state.app.connection.track();
        state.attempt(state.backups.refresh());
    });
    Effect::new(move || {
        state.backups.entries.track();
        if untrack(|| state.chosen_entry()).is_none() {
            state.chosen.set(None);
        }
        unfinished::look(state);
    });
}

pub async fn open(state: State, id: u32) -> Result<Snapshot, Message> {
    Snapshot::of(&state.backups.open(id).await?)
}

pub async fn choose(state: State, id: u32) -> Result<(), Message> {
    let opened = open(state, id).await;
    state
        .chosen
        .set(opened.clone().ok().map(|snapshot| Opened { id, snapshot }));
    opened.map(drop)
}

/// Stores a backup under a name, and chooses it.
pub async fn add(state: State, name: String, backup: &Backup, json: &str) -> Result<(), Message> {
    let id = state.backups.add(name, backup, json).await?;
    choose(state, id).await
}

pub async fn add_file(state: State, file: File) -> Result<(), Message> {
    let (bytes, name) = (files::read(&file).await?, file.name());
    let checked = Backup::parse(&bytes).and_then(|backup| {
        backup.require_model(state.app.model.get_untracked())?;
        Snapshot::of(&backup).map(|_| backup)
    });
    let backup = checked.map_err(|reason| {
        message!(
            "{name} was not opened: {reason}.",
            "{name} を開けません: {reason}。",
            name,
            reason
        )
    })?;
    add(
        state,
        name.trim_end_matches(".json").into(),
        &backup,
        &String::from_utf8_lossy(&bytes),
    )
    .await?;
    state
        .app
        .say(message!("Opened {name}", "{name} を開きました", name));
    Ok(())
}

pub async fn delete(state: State, entry: BackupEntry) -> Result<(), Message> {
    let body = message!(
        "{name} will be gone from this browser for good. A downloaded copy is not affected.",
        "{name} をこのブラウザーから完全に削除します。ダウンロード済みのファイルは残ります。",
        name = name_and_time(&entry)
    );
    if state
        .app
        .confirm(
            text!("Delete this backup?", "このバックアップを削除しますか？"),
            body,
            text!("Delete it", "削除する"),
        )
        .await
    {
        let undoes = untrack(|| unfinished::entry(state)).is_some_and(|first| first.id == entry.id);
        state.backups.delete(entry.id).await?;
        if undoes {
            unfinished::forget(state);
        }
        focus_soon(HEADING_ID);
        state.app.say(text!(
            "The backup was deleted",
            "バックアップを削除しました"
        ));
    }
    Ok(())
}
