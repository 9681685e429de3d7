//! The backups that this browser keeps.

use leptos::prelude::*;
use rigtab_engine::backup::Backup;
use rigtab_engine::text;
use rigtab_engine::text::Message;

use super::state::App;
use crate::web::backups::{self, BackupEntry};
use crate::web::files;

#[derive(Clone, Copy)]
pub struct Backups {
    app: App,
    /// Those of the radio in the picker, newest first, at the last [`refresh`](Self::refresh).
    /// Jobs store backups too, so refresh before showing them.
    pub entries: RwSignal<Vec<BackupEntry>>,
}

pub fn use_backups() -> Backups {
    expect_context()
}

impl Backups {
    pub fn provide(app: App) {
        provide_context(Self {
            app,
            entries: RwSignal::default(),
        });
    }

    fn is_demo(self) -> bool {
        untrack(|| self.app.is_demo())
    }

    pub async fn refresh(self) -> Result<(), Message> {
        let mut entries = backups::backups().await?;
        let (model, is_demo) = (self.app.model.get_untracked(), self.is_demo());
        entries.retain(|entry| entry.radio == model.id && entry.demo == is_demo);
        self.entries.set(entries);
        Ok(())
    }

    pub async fn open(self, id: u32) -> Result<Backup, Message> {
        Backup::parse(stored_json(id).await?.as_bytes())
    }

    /// Stores `json`, which is the file of `backup`, and gives its id.
    pub async fn add(self, name: String, backup: &Backup, json: &str) -> Result<u32, Message> {
        let entry = BackupEntry {
            id: 0,
            radio: backup.radio.clone(),
            demo: self.is_demo(),
            time: backup.time.clone(),
            name,
            occasion: None,
        };
        let id = backups::add_backup(&entry, json).await?;
        self.refresh().await?;
        Ok(id)
    }

    pub async fn rename(self, entry: BackupEntry, name: String) -> Result<(), Message> {
        backups::update_backup(&BackupEntry { name, ..entry }).await?;
        self.refresh().await
    }

    pub async fn delete(self, id: u32) -> Result<(), Message> {
        backups::delete_backup(id).await?;
        self.refresh().await
    }

    pub async fn download(self, entry: &BackupEntry) -> Result<(), Message> {
        download(&entry.radio, &entry.time, &stored_json(entry.id).await?)
    }

    /// Whether the browser may delete the last backup to make room. The demo's do not matter.
    pub fn may_be_evicted(self) -> bool {
        !crate::web::indexed_db::is_persistent() && !self.is_demo()
    }
}

/// For a backup that is at hand, whether it is stored or not.
pub fn download_backup(backup: &Backup) -> Result<(), Message> {
    download(&backup.radio, &backup.time, &backup.to_json())
}

fn download(radio: &str, time: &str, json: &str) -> Result<(), Message> {
    let name = format!("{radio}-{}.json", time.replace(':', ""));
    files::download(&name, "application/json", json.as_bytes())
}

async fn stored_json(id: u32) -> Result<String, Message> {
    let deleted = text!(
        "That backup has been deleted.",
        "そのバックアップは削除されています。"
    );
    backups::backup(id).await?.ok_or_else(|| deleted.into())
}
