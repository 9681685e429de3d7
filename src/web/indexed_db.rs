//! Transactions on IndexedDB that are on the disk when they end, and never wait for good.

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
use rigtab_engine::text::Message;
use rigtab_engine::{message, text};
use wasm_bindgen_futures::spawn_local;

use super::bindings::navigator;
use super::{clock, error};

const VERSION: u32 = 1;
/// A database that is damaged, or that another tab holds, may never answer.
const PATIENCE: Duration = Duration::from_secs(15);

thread_local! {
    static IS_PERSISTENT: Cell<bool> = const { Cell::new(false) };
}

/// Asks the browser never to evict us. Firefox puts that to the user, so nothing waits for it.
pub(super) fn ask_to_persist() {
    if let Some(Ok(answer)) = navigator().storage().map(|storage| storage.persist()) {
        spawn_local(async {
            IS_PERSISTENT.set(answer.await.is_ok_and(|answer| answer.is_truthy()))
        });
    }
}

/// Whether the browser agreed, when last asked, not to delete our data when it needs room.
pub fn is_persistent() -> bool {
    IS_PERSISTENT.get()
}

/// A database. Each store numbers what it is given without a key.
#[derive(Clone, Copy)]
pub(super) struct Schema {
    pub name: &'static str,
    pub stores: [&'static str; 2],
}

impl Schema {
    /// Does all of `work` on the two stores, or none of it.
    pub async fn transact<T>(
        self,
        mode: TransactionMode,
        work: impl AsyncFnOnce([ObjectStore; 2]) -> Result<T, Error>,
    ) -> Result<T, Message> {
        let done = pin!(async {
            let connection = Connection::open(self).await?;
            // Without this, Chromium reports success before the data is on the disk.
            let strict = TransactionOptions::new().with_durability(TransactionDurability::Strict);
            let transaction = connection
                .0
                .transaction(self.stores)
                .with_mode(mode)
                .with_options(strict)
                .build()?;
            let [first, second] = self.stores.map(|name| transaction.object_store(name));
            let result = work([first?, second?]).await?;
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
}

/// Lasts for one transaction, so that an old tab never blocks a newer version.
struct Connection(Database);

impl Connection {
    async fn open(schema: Schema) -> Result<Self, OpenDbError> {
        let opening = Database::open(schema.name)
            .with_version(VERSION)
            .with_on_upgrade_needed(move |_, database| {
                for name in schema.stores {
                    database
                        .create_object_store(name)
                        .with_auto_increment(true)
                        .build()?;
                }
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
