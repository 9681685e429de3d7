//! Backups, in IndexedDB.
//!
//! Version 1 has two stores of strings: `backups` (an entry as JSON, by a rising number) and
//! `backup-files` (the backup itself, by the same number).

use std::cell::Cell;
use std::pin::pin;
use std::time::Duration;

use futures::channel::oneshot;
use futures::future::{Either, select};
use indexed_db_futures::database::Database;
use indexed_db_futures::error::{Error, OpenDbError};
use indexed_db_futures::object_store::ObjectStore;
use indexed_db_futures::prelude::*;
use indexed_db_futures::transaction::{TransactionDurability, TransactionMode, TransactionOptions};
use serde::{Deserialize, Serialize};
use wasm_bindgen_futures::spawn_local;

use super::bindings::navigator;
use super::{clock, error};
use rigtab_engine::text::Message;
use rigtab_engine::{message, text};

const NAME: &str = "rigtab";
const VERSION: u32 = 1;
const BACKUPS: &str = "backups";
const BACKUP_FILES: &str = "backup-files";
/// A database that is damaged, or that another tab holds, may never answer.
const PATIENCE: Duration = Duration::from_secs(15);

thread_local! {
    static IS_PERSISTENT: Cell<bool> = const { Cell::new(false) };
}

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
    transact(TransactionMode::Readwrite, async |entries, files| {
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

/// Asks the browser never to evict us. Firefox puts that to the user, so nothing waits for it.
fn ask_to_persist() {
    if let Some(Ok(answer)) = navigator().storage().map(|storage| storage.persist()) {
        spawn_local(async {
            IS_PERSISTENT.set(answer.await.is_ok_and(|answer| answer.is_truthy()))
        });
    }
}

/// Whether the browser agreed, at the last [`add_backup`], not to delete backups when it needs room.
pub fn is_persistent() -> bool {
    IS_PERSISTENT.get()
}

/// Every radio's backups, the demo's among them, newest first.
pub async fn backups() -> Result<Vec<BackupEntry>, Message> {
    transact(TransactionMode::Readonly, async |entries, _| {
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
    transact(TransactionMode::Readonly, async |_, files| {
        files.get(id).primitive()?.await
    })
    .await
}

/// Keeps a changed entry, such as one with a new name.
pub async fn update_backup(entry: &BackupEntry) -> Result<(), Message> {
    transact(TransactionMode::Readwrite, async |entries, _| {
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
    transact(TransactionMode::Readwrite, async |entries, files| {
        entries.delete(id).primitive()?.await?;
        files.delete(id).primitive()?.await
    })
    .await
}

/// Does all of `work` on the two stores, or none of it.
async fn transact<T>(
    mode: TransactionMode,
    work: impl AsyncFnOnce(&ObjectStore, &ObjectStore) -> Result<T, Error>,
) -> Result<T, Message> {
    let done = pin!(async {
        let connection = Connection::open().await?;
        // Without this, Chromium reports success before the data is on the disk.
        let strict = TransactionOptions::new().with_durability(TransactionDurability::Strict);
        let transaction = connection
            .0
            .transaction([BACKUPS, BACKUP_FILES])
            .with_mode(mode)
            .with_options(strict)
            .build()?;
        let entries = transaction.object_store(BACKUPS)?;
        let result = work(&entries, &transaction.object_store(BACKUP_FILES)?).await?;
        transaction.commit().await?;
        Ok(result)
    });
    match select(done, clock::sleep(PATIENCE)).await {
        Either::Left((result, _)) => result.map_err(failure),
        Either::Right(_) => Err(text!(
            "the browser's storage does not answer; close this site's other tabs, or restart the browser",
            "ブラウザーの保存領域が応答しません。このサイトの他のタブを閉じるか、ブラウザーを再起動してください"
        )
        .into()),
    }
}

/// Lasts for one transaction, so that an old tab never blocks a newer version.
struct Connection(Database);

impl Connection {
    async fn open() -> Result<Self, OpenDbError> {
        let opening = Database::open(NAME)
            .with_version(VERSION)
            .with_on_upgrade_needed(|_, database| {
                database
                    .create_object_store(BACKUPS)
                    .with_auto_increment(true)
                    .build()?;
                database.create_object_store(BACKUP_FILES).build()?;
                Ok(())
            })
            .build()?;
        // In a task of its own: a first opening that was given up would still make the database,
        // but without its stores.
        let (answer, answered) = oneshot::channel();
        spawn_local(async { _ = answer.send(opening.await.map(Self)) });
        answered.await.unwrap_or(Err(OpenDbError::NullFactory))
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        self.0.clone().close();
    }
}

fn failure(error: OpenDbError) -> Message {
    let reason = match error {
        OpenDbError::Base(Error::DomException(thrown)) => error::text(&thrown.into()),
        OpenDbError::Base(Error::MissingData(cause)) => cause.to_string(),
        OpenDbError::Base(cause) => cause.to_string(),
        // The library's names for these do not tell that the browser refused.
        _ => "IndexedDB".into(),
    };
    message!(
        "the browser's storage is full or blocked for this site ({reason})",
        "ブラウザーの保存領域がいっぱいか、このサイトでは使用できません（{reason}）",
        reason,
    )
}
