//! The backups that this browser keeps: listing, opening, adding and removing them.

use web_sys::File;

use super::state::{Opened, State};
use super::unfinished;
use crate::ui::app::App;
use crate::ui::memories::local_time;
use crate::ui::prelude::*;
use crate::ui::widgets::{Kind, focus_soon};
use crate::web::database::{self, BackupEntry};
use crate::web::files;
use rigtab_engine::backup::Backup;
use rigtab_engine::settings::Snapshot;
use rigtab_engine::text::{Message, Words};
use rigtab_engine::{message, text};

/// Runs a task, and shows why it failed.
pub fn attempt(task: impl Future<Output = Result<(), Message>> + 'static) {
    fn spawn(task: rigtab_engine::link::LocalBoxFuture<'static, Result<(), Message>>) {
        spawn_local(async move {
            if let Err(reason) = task.await {
                App::get().notify(Kind::Error, reason);
            }
        });
    }
    spawn(Box::pin(task));
}

/// Keeps the list to the picked model, and the demo's apart.
pub fn follow(state: State) {
    effect(move || {
        let app = App::get();
        _ = (app.model.get(), app.is_demo());
        attempt(refresh(state));
    });
}

pub async fn refresh(state: State) -> Result<(), Message> {
    let mut entries = database::backups().await?;
    let (model, is_demo) = untrack(|| (App::get().model.get(), App::get().is_demo()));
    entries.retain(|entry| entry.radio == model.id && entry.demo == is_demo);
    if !untrack(|| chosen_entry(state))
        .is_some_and(|chosen| entries.iter().any(|entry| entry.id == chosen.id))
    {
        state.chosen.set(None);
    }
    state.entries.set(entries);
    unfinished::look(state);
    Ok(())
}

/// Tracked.
pub fn chosen_entry(state: State) -> Option<BackupEntry> {
    let id = state.chosen.read().as_ref()?.id;
    state
        .entries
        .read()
        .iter()
        .find(|entry| entry.id == id)
        .cloned()
}

pub fn name(entry: &BackupEntry) -> Message {
    match (entry.name.as_str(), entry.occasion.as_deref()) {
        ("", Some(Backup::BEFORE_RESTORE)) => text!("Before a restore", "復元前").into(),
        ("", Some(Backup::PARTWAY)) => text!("Partway through a restore", "復元の途中").into(),
        ("", _) => text!("Before a write", "書き込み前").into(),
        (name, _) => name.to_message(),
    }
}

pub fn name_and_time(entry: &BackupEntry) -> Message {
    message!(
        "{name} ({time})",
        "{name}（{time}）",
        name = name(entry),
        time = local_time(&entry.time)
    )
}

async fn json(id: u32) -> Result<String, Message> {
    let json = database::backup(id).await?;
    json.ok_or_else(|| {
        text!(
            "That backup has been deleted.",
            "そのバックアップは削除されています。"
        )
        .into()
    })
}

pub async fn open(id: u32) -> Result<Snapshot, Message> {
    Snapshot::of(&Backup::parse(json(id).await?.as_bytes())?)
}

pub async fn choose(state: State, id: u32) -> Result<(), Message> {
    let opened = open(id).await;
    state
        .chosen
        .set(opened.clone().ok().map(|snapshot| Opened { id, snapshot }));
    opened.map(drop)
}

/// Stores a backup under a name, and chooses it.
pub async fn add(state: State, name: String, backup: &Backup, json: &str) -> Result<(), Message> {
    let demo = untrack(|| App::get().is_demo());
    let entry = BackupEntry {
        id: 0,
        radio: backup.radio.clone(),
        demo,
        time: backup.time.clone(),
        name,
        occasion: None,
    };
    let id = database::add_backup(&entry, json).await?;
    refresh(state).await?;
    choose(state, id).await
}

pub async fn add_file(state: State, file: File) -> Result<(), Message> {
    let (bytes, name) = (files::read(&file).await?, file.name());
    let checked = Backup::parse(&bytes).and_then(|backup| {
        backup.require_model(App::get().model.get_untracked())?;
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
    App::get().say(message!("Opened {name}", "{name} を開きました", name));
    Ok(())
}

pub fn download_json(radio: &str, time: &str, json: &str) -> Result<(), Message> {
    files::download(
        &[radio, "-", &time.replace(':', ""), ".json"].concat(),
        "application/json",
        json.as_bytes(),
    )
}

pub async fn download(entry: BackupEntry) -> Result<(), Message> {
    download_json(&entry.radio, &entry.time, &json(entry.id).await?)
}

pub async fn rename(state: State, entry: BackupEntry) -> Result<(), Message> {
    database::update_backup(&entry).await?;
    refresh(state).await
}

pub async fn delete(state: State, entry: BackupEntry) -> Result<(), Message> {
    let body = message!(
        "{name} will be gone from this browser for good. A downloaded copy is not affected.",
        "{name} をこのブラウザーから完全に削除します。ダウンロード済みのファイルは残ります。",
        name = name_and_time(&entry)
    );
    if App::get()
        .confirm(
            text!("Delete this backup?", "このバックアップを削除しますか？"),
            body,
            text!("Delete it", "削除する"),
        )
        .await
    {
        database::delete_backup(entry.id).await?;
        if untrack(|| unfinished::entry(state)).is_some_and(|first| first.id == entry.id) {
            unfinished::forget(state);
        }
        refresh(state).await?;
        focus_soon("backups-heading");
        App::get().say(text!(
            "The backup was deleted",
            "バックアップを削除しました"
        ));
    }
    Ok(())
}
