//! The page as the [`Host`] of jobs.

use std::cell::RefCell;
use std::collections::BTreeMap;

use serde::Deserialize;

use super::backups::{self, BackupEntry};
use super::{clock, local};
use rigtab_engine::link::LocalBoxFuture;
use rigtab_engine::radio::Host;
use rigtab_engine::text;
use rigtab_engine::text::Message;

thread_local! {
    /// The demo's radio does not outlive its connection, and a real one must never be put back to
    /// where the demo was.
    static DEMO_NOTES: RefCell<BTreeMap<String, String>> = RefCell::default();
}

pub fn forget_demo_notes() {
    DEMO_NOTES.take();
}

/// What the list of backups needs of one.
#[derive(Deserialize)]
struct Taken {
    occasion: Option<String>,
}

pub struct BrowserHost {
    pub is_demo: bool,
}

impl BrowserHost {
    fn read_key(&self, key: &str) -> String {
        ["last-read.", if self.is_demo { "demo." } else { "" }, key].concat()
    }
}

impl Host for BrowserHost {
    fn time(&self) -> String {
        clock::date_and_time()
    }

    fn store_backup<'a>(
        &'a self,
        radio_id: &'a str,
        time: &'a str,
        json: &'a str,
    ) -> LocalBoxFuture<'a, Result<Message, Message>> {
        Box::pin(async move {
            let entry = BackupEntry {
                id: 0,
                radio: radio_id.into(),
                demo: self.is_demo,
                time: time.into(),
                name: String::new(),
                occasion: serde_json::from_slice(json.as_bytes())
                    .ok()
                    .and_then(|Taken { occasion }| occasion),
            };
            backups::add_backup(&entry, json).await?;
            Ok(text!("this browser", "このブラウザー").into())
        })
    }

    fn last_read(&self, key: &str) -> Option<String> {
        local::get(&self.read_key(key))
    }

    fn keep_read(&self, key: &str, json: &str) {
        local::set(&self.read_key(key), json);
    }

    fn note(&self, key: &str) -> Option<String> {
        let key = format!("note.{key}");
        match self.is_demo {
            true => DEMO_NOTES.with_borrow(|notes| notes.get(&key).cloned()),
            false => local::get(&key),
        }
    }

    fn set_note(&self, key: &str, value: Option<&str>) {
        let key = format!("note.{key}");
        match value {
            Some(value) if self.is_demo => {
                _ = DEMO_NOTES.with_borrow_mut(|notes| notes.insert(key, value.into()))
            }
            None if self.is_demo => _ = DEMO_NOTES.with_borrow_mut(|notes| notes.remove(&key)),
            Some(value) => _ = local::set(&key, value),
            None => local::remove(&key),
        }
    }
}
