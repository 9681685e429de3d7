//! Backups and other large values, in IndexedDB.
//!
//! Version 1 has three stores, all of strings: `backups` (an entry as JSON, by a rising number),
//! `backup-files` (the backup itself, by the same number) and `values` (by name).

use idb::{DatabaseEvent, Factory, ObjectStore, ObjectStoreParams, Transaction};
use js_sys::Array;
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;

use super::js;
use crate::message;
use crate::text::Message;

const VERSION: u32 = 1;
const BACKUPS: &str = "backups";
const BACKUP_FILES: &str = "backup-files";
const VALUES: &str = "values";

/// What is known of a stored backup without opening it.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct BackupEntry {
    /// Given by [`add_backup`].
    #[serde(skip)]
    pub id: u32,
    pub radio: String,
    pub demo: bool,
    pub time: String,
    /// Empty for one that was made before a write and has not been named since.
    pub name: String,
}

impl BackupEntry {
    fn to_stored(&self) -> JsValue {
        serde_json::to_string(self).unwrap_or_default().into()
    }
}

pub async fn get(key: &str) -> Result<Option<String>, Message> {
    text_in(VALUES, key.into()).await
}

/// Writes are kept in the order of the calls.
pub async fn put(key: &str, value: &str) -> Result<(), Message> {
    let work = Work::begin(WRITE).await?;
    work.store(VALUES)?.put(&value.into(), Some(&key.into()))?;
    work.finish().await
}

pub async fn remove(key: &str) -> Result<(), Message> {
    let work = Work::begin(WRITE).await?;
    work.store(VALUES)?.delete(JsValue::from(key))?;
    work.finish().await
}

/// Stores a backup beside all the others, and gives its id once it is on the disk.
pub async fn add_backup(entry: &BackupEntry, json: &str) -> Result<u32, Message> {
    let work = Work::begin(WRITE).await?;
    let id = work.store(BACKUPS)?.add(&entry.to_stored(), None)?.await?;
    work.store(BACKUP_FILES)?.add(&json.into(), Some(&id))?;
    work.finish().await?;
    if !entry.demo {
        // Asks the browser never to evict us. Firefox puts that to the user, so do not wait.
        js::call(&js::from_navigator("storage"), "persist", &[]).ok();
    }
    Ok(number(&id))
}

/// Every radio's backups, the demo's among them, newest first.
pub async fn backups() -> Result<Vec<BackupEntry>, Message> {
    let work = Work::begin(READ).await?;
    let store = work.store(BACKUPS)?;
    let ids = store.get_all_keys(None, None)?.await?;
    let entries = store.get_all(None, None)?.await?;
    let entry = |(id, stored): (&JsValue, &JsValue)| {
        let entry = serde_json::from_str(&stored.as_string()?).ok()?;
        Some(BackupEntry {
            id: number(id),
            ..entry
        })
    };
    Ok(ids.iter().zip(&entries).rev().filter_map(entry).collect())
}

/// The backup's JSON, or `None` if it has been deleted.
pub async fn backup(id: u32) -> Result<Option<String>, Message> {
    text_in(BACKUP_FILES, id.into()).await
}

/// Keeps a changed entry, such as one with a new name.
pub async fn update_backup(entry: &BackupEntry) -> Result<(), Message> {
    let work = Work::begin(WRITE).await?;
    work.store(BACKUPS)?
        .put(&entry.to_stored(), Some(&entry.id.into()))?;
    work.finish().await
}

pub async fn delete_backup(id: u32) -> Result<(), Message> {
    let work = Work::begin(WRITE).await?;
    for store in [BACKUPS, BACKUP_FILES] {
        work.store(store)?.delete(JsValue::from(id))?;
    }
    work.finish().await
}

/// Whether the browser has promised not to clear our storage when the disk runs low.
pub async fn is_persistent() -> bool {
    let answer = js::call_async(&js::from_navigator("storage"), "persisted", &[]).await;
    answer.is_ok_and(|answer| answer.is_truthy())
}

async fn text_in(store: &str, key: JsValue) -> Result<Option<String>, Message> {
    let work = Work::begin(READ).await?;
    let value = work.store(store)?.get(key)?.await?;
    Ok(value.and_then(|value| value.as_string()))
}

fn number(key: &JsValue) -> u32 {
    key.as_f64().unwrap_or_default() as u32
}

const READ: &str = "readonly";
const WRITE: &str = "readwrite";

/// One transaction. Its connection closes with it, so an old tab never blocks a newer version.
struct Work(Transaction);

impl Work {
    async fn begin(mode: &str) -> Result<Self, Message> {
        let mut opening = Factory::new()?.open("rigtab", Some(VERSION))?;
        opening.on_upgrade_needed(|event| {
            let Ok(database) = event.database() else {
                return;
            };
            for name in [BACKUPS, BACKUP_FILES, VALUES] {
                let mut params = ObjectStoreParams::new();
                params.auto_increment(name == BACKUPS);
                database.create_object_store(name, params).ok();
            }
        });
        let database = JsValue::from(opening.await?);
        let stores: Array = [BACKUPS, BACKUP_FILES, VALUES]
            .into_iter()
            .map(JsValue::from)
            .collect();
        // Without this, Chromium reports success before the data is on the disk.
        let options = js::object(&[("durability", "strict".into())]);
        let begun = js::call(
            &database,
            "transaction",
            &[stores.into(), mode.into(), options],
        );
        js::call(&database, "close", &[]).ok();
        Ok(Self(
            begun
                .map_err(|error| failure(&js::error_text(&error)))?
                .try_into()?,
        ))
    }

    fn store(&self, name: &str) -> Result<ObjectStore, Message> {
        Ok(self.0.object_store(name)?)
    }

    async fn finish(self) -> Result<(), Message> {
        if self.0.await?.is_committed() {
            return Ok(());
        }
        Err(failure("AbortError"))
    }
}

fn failure(reason: &str) -> Message {
    message!(
        "the browser's storage is full or blocked for this site ({reason})",
        "ブラウザーの保存領域がいっぱいか、このサイトでは使用できません（{reason}）",
        reason,
    )
}

impl From<idb::Error> for Message {
    fn from(error: idb::Error) -> Self {
        failure(&error.to_string())
    }
}
