//! Backups, in IndexedDB.
//!
//! Version 1 has two stores of strings: `backups` (an entry as JSON, by a rising number) and
//! `backup-files` (the backup itself, by the same number).

use indexed_db_futures::prelude::*;
use indexed_db_futures::transaction::TransactionMode;
use rigtab_engine::text::Message;
use serde::{Deserialize, Serialize};

use super::indexed_db::{Schema, ask_to_persist};

const BACKUPS: Schema = Schema {
    name: "rigtab",
    stores: ["backups", "backup-files"],
};

/// What is known of a stored backup without opening it.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct BackupEntry {
    /// Given by [`add_backup`].
    #[serde(skip)]
    pub id: u32,
    pub radio: String,
    pub demo: bool,
    pub time: String,
    /// Empty for one that was made before a write or a restore and has not been named since.
    pub name: String,
    /// As in the backup.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub occasion: Option<String>,
}

impl BackupEntry {
    fn to_stored(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }
}

/// Stores a backup beside all the others, and gives its id once it is on the disk.
pub async fn add_backup(entry: &BackupEntry, json: &str) -> Result<u32, Message> {
    if !entry.demo {
        ask_to_persist();
    }
    BACKUPS
        .transact(TransactionMode::Readwrite, async |[entries, files]| {
            let id = entries
                .add(entry.to_stored())
                .with_key_type::<u32>()
                .primitive()?
                .await?;
            files.add(json).with_key(id).primitive()?.await?;
            Ok(id)
        })
        .await
}

/// Every radio's backups, the demo's among them, newest first.
pub async fn backups() -> Result<Vec<BackupEntry>, Message> {
    BACKUPS
        .transact(TransactionMode::Readonly, async |[entries, _]| {
            let ids = entries.get_all_keys::<u32>().primitive()?.await?;
            let stored = entries.get_all::<String>().primitive()?.await?;
            // One damaged entry must not hide the others.
            let readable = ids.zip(stored).filter_map(|(id, json)| {
                Some(BackupEntry {
                    id: id.ok()?,
                    ..serde_json::from_str(&json.ok()?).ok()?
                })
            });
            let mut all: Vec<_> = readable.collect();
            all.reverse();
            Ok(all)
        })
        .await
}

/// The backup's JSON, or `None` if it has been deleted.
pub async fn backup(id: u32) -> Result<Option<String>, Message> {
    BACKUPS
        .transact(TransactionMode::Readonly, async |[_, files]| {
            files.get(id).primitive()?.await
        })
        .await
}

/// Keeps a changed entry, such as one with a new name.
pub async fn update_backup(entry: &BackupEntry) -> Result<(), Message> {
    BACKUPS
        .transact(TransactionMode::Readwrite, async |[entries, _]| {
            entries
                .put(entry.to_stored())
                .with_key(entry.id)
                .primitive()?
                .await?;
            Ok(())
        })
        .await
}

pub async fn delete_backup(id: u32) -> Result<(), Message> {
    BACKUPS
        .transact(TransactionMode::Readwrite, async |[entries, files]| {
            entries.delete(id).primitive()?.await?;
            files.delete(id).primitive()?.await
        })
        .await
}
