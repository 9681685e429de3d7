//! Backups, in IndexedDB.
//!
//! Version 1 has two stores of strings: `backups` (an entry as JSON, by a rising number) and
//! `backup-files` (the backup itself, by the same number).

use std::cell::Cell;
use std::time::Duration;

use futures::future::{Either, select};
use js_sys::{Array, Promise, Reflect};
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};

use super::{clock, js};
use rigtab_engine::text::Message;
use rigtab_engine::{message, text};

const VERSION: u32 = 1;
const BACKUPS: &str = "backups";
const BACKUP_FILES: &str = "backup-files";
const READ: &str = "readonly";
const WRITE: &str = "readwrite";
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
    fn to_stored(&self) -> JsValue {
        serde_json::to_string(self).unwrap_or_default().into()
    }
}

/// Stores a backup beside all the others, and gives its id once it is on the disk.
pub async fn add_backup(entry: &BackupEntry, json: &str) -> Result<u32, Message> {
    if !entry.demo {
        // Asks the browser never to evict us. Firefox puts that to the user, so do not wait.
        let answer = js::call_async(&js::from_navigator("storage"), "persist", &[]);
        spawn_local(async {
            IS_PERSISTENT.set(answer.await.is_ok_and(|answer| answer.is_truthy()))
        });
    }
    let work = Work::begin(WRITE).await?;
    let id = result_of(work.request(BACKUPS, "add", &[entry.to_stored()])?).await?;
    work.request(BACKUP_FILES, "add", &[json.into(), id.clone()])?;
    work.finish().await?;
    Ok(number(&id))
}

/// Whether the browser agreed, at the last [`add_backup`], not to delete backups when it needs room.
pub fn is_persistent() -> bool {
    IS_PERSISTENT.get()
}

/// Every radio's backups, the demo's among them, newest first.
pub async fn backups() -> Result<Vec<BackupEntry>, Message> {
    let work = Work::begin(READ).await?;
    let ids = result_of(work.request(BACKUPS, "getAllKeys", &[])?).await?;
    let entries = result_of(work.request(BACKUPS, "getAll", &[])?).await?;
    let (ids, entries): (Array, Array) = (ids.unchecked_into(), entries.unchecked_into());
    let entry = |index| {
        let json = entries.get(index).as_string()?;
        Some(BackupEntry {
            id: number(&ids.get(index)),
            ..serde_json::from_slice(json.as_bytes()).ok()?
        })
    };
    Ok((0..ids.length()).rev().filter_map(entry).collect())
}

/// The backup's JSON, or `None` if it has been deleted.
pub async fn backup(id: u32) -> Result<Option<String>, Message> {
    let work = Work::begin(READ).await?;
    let json = result_of(work.request(BACKUP_FILES, "get", &[id.into()])?).await?;
    Ok(json.as_string())
}

/// Keeps a changed entry, such as one with a new name.
pub async fn update_backup(entry: &BackupEntry) -> Result<(), Message> {
    let work = Work::begin(WRITE).await?;
    work.request(BACKUPS, "put", &[entry.to_stored(), entry.id.into()])?;
    work.finish().await
}

pub async fn delete_backup(id: u32) -> Result<(), Message> {
    let work = Work::begin(WRITE).await?;
    for store in [BACKUPS, BACKUP_FILES] {
        work.request(store, "delete", &[id.into()])?;
    }
    work.finish().await
}

fn number(key: &JsValue) -> u32 {
    key.as_f64().unwrap_or_default() as u32
}

/// One transaction. Its connection closes with it, so an old tab never blocks a newer version.
struct Work(JsValue);

impl Work {
    async fn begin(mode: &str) -> Result<Self, Message> {
        let factory = js::get(&js::window(), "indexedDB");
        let opening = call(&factory, "open", &["rigtab".into(), VERSION.into()])?;
        let upgrade = Closure::<dyn Fn(web_sys::Event)>::new(create_stores);
        Reflect::set(
            &opening,
            &"onupgradeneeded".into(),
            &upgrade.into_js_value(),
        )
        .ok();
        let database = result_of(opening).await?;
        let stores = Array::of2(&BACKUPS.into(), &BACKUP_FILES.into());
        // Without this, Chromium reports success before the data is on the disk.
        let options = js::object(&[("durability", "strict".into())]);
        let begun = call(
            &database,
            "transaction",
            &[stores.into(), mode.into(), options],
        );
        js::call(&database, "close", &[]).ok();
        begun.map(Self)
    }

    fn request(
        &self,
        store: &str,
        method: &str,
        arguments: &[JsValue],
    ) -> Result<JsValue, Message> {
        call(
            &call(&self.0, "objectStore", &[store.into()])?,
            method,
            arguments,
        )
    }

    /// A request that fails aborts the whole transaction.
    async fn finish(self) -> Result<(), Message> {
        // Left to itself, it would first wait for each request's result.
        js::call(&self.0, "commit", &[]).ok();
        settled(&self.0, "oncomplete", "onabort").await
    }
}

fn create_stores(event: web_sys::Event) {
    let database = js::get(&js::get(&event, "target"), "result");
    for name in [BACKUPS, BACKUP_FILES] {
        let options = js::object(&[("autoIncrement", (name == BACKUPS).into())]);
        js::call(&database, "createObjectStore", &[name.into(), options]).ok();
    }
}

async fn result_of(request: JsValue) -> Result<JsValue, Message> {
    settled(&request, "onsuccess", "onerror").await?;
    Ok(js::get(&request, "result"))
}

async fn settled(target: &JsValue, on_success: &str, on_failure: &str) -> Result<(), Message> {
    let promise = Promise::new(&mut |resolve, reject| {
        Reflect::set(target, &on_success.into(), &resolve).ok();
        Reflect::set(target, &on_failure.into(), &reject).ok();
    });
    match select(JsFuture::from(promise), clock::sleep(PATIENCE)).await {
        Either::Left((Ok(_), _)) => Ok(()),
        Either::Left((Err(_), _)) => Err(failure(js::get(target, "error"))),
        Either::Right(_) => Err(text!(
            "the browser's storage does not answer; close this site's other tabs, or restart the browser",
            "ブラウザーの保存領域が応答しません。このサイトの他のタブを閉じるか、ブラウザーを再起動してください"
        )
        .into()),
    }
}

fn call(target: &JsValue, method: &str, arguments: &[JsValue]) -> Result<JsValue, Message> {
    js::call(target, method, arguments).map_err(failure)
}

fn failure(error: JsValue) -> Message {
    let reason = Some(js::error_text(&error)).filter(|reason| !reason.is_empty());
    message!(
        "the browser's storage is full or blocked for this site ({reason})",
        "ブラウザーの保存領域がいっぱいか、このサイトでは使用できません（{reason}）",
        reason = reason.as_deref().unwrap_or("AbortError"),
    )
}
