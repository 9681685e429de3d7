//! The log's changes, in IndexedDB: strings by a rising number, with the demo's in a store apart.

use indexed_db_futures::KeyRange;
use indexed_db_futures::prelude::*;
use indexed_db_futures::transaction::TransactionMode;
use rigtab_engine::text::Message;

use super::indexed_db::{Schema, ask_to_persist};

const LOG: Schema = Schema {
    name: "rigtab-log",
    stores: ["changes", "demo-changes"],
};

/// Ends once the change is on the disk.
pub async fn append(is_demo: bool, change: &str) -> Result<(), Message> {
    if !is_demo {
        ask_to_persist();
    }
    LOG.transact(TransactionMode::Readwrite, async |stores| {
        let adding = stores[usize::from(is_demo)]
            .add(change)
            .with_key_type::<u32>();
        adding.primitive()?.await.map(drop)
    })
    .await
}

pub async fn changes_after(is_demo: bool, last: u32) -> Result<Vec<(u32, String)>, Message> {
    LOG.transact(TransactionMode::Readonly, async |stores| {
        let (store, later) = (&stores[usize::from(is_demo)], || {
            KeyRange::LowerBound(last, true)
        });
        let numbers = store
            .get_all_keys::<u32>()
            .with_query::<u32, _>(later())
            .primitive()?
            .await?;
        let changes = store
            .get_all::<String>()
            .with_query::<u32, _>(later())
            .primitive()?
            .await?;
        let both = numbers.zip(changes);
        both.map(|(number, change)| Ok((number?, change.unwrap_or_default())))
            .collect()
    })
    .await
}
