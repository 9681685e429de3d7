//! The stored form of the log: changes that are only ever appended, so that two tabs cannot
//! overwrite each other and an import is stored whole or not at all.

use serde::{Deserialize, Serialize};

use super::contact::Contact;
use crate::text;
use crate::text::Message;

const FORMAT: u32 = 1;

/// The number of the change that added a contact, and its place in that change.
pub type Id = (u32, u32);

#[derive(Debug, Clone, PartialEq, Eq, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Change {
    pub add: Vec<Contact>,
    pub remove: Vec<Id>,
    /// The `USERDEF` fields of an imported header, each with its type.
    pub definitions: Vec<(String, Option<String>)>,
    /// What it adds is in a file already.
    pub is_import: bool,
    /// The log was exported as it stood after the change of this number.
    pub exported_after: Option<u32>,
}

#[derive(Serialize, Deserialize)]
struct Stored<T> {
    format: u32,
    change: T,
}

impl Change {
    pub fn adding(contact: Contact) -> Self {
        Self {
            add: vec![contact],
            ..Self::default()
        }
    }

    pub fn removing(id: Id) -> Self {
        Self {
            remove: vec![id],
            ..Self::default()
        }
    }

    pub fn replacing(id: Id, contact: Contact) -> Self {
        Self {
            remove: vec![id],
            ..Self::adding(contact)
        }
    }

    pub fn to_stored(&self) -> String {
        serde_json::to_string(&Stored {
            format: FORMAT,
            change: self,
        })
        .unwrap_or_default()
    }

    pub fn from_stored(json: &str) -> Result<Self, Message> {
        match serde_json::from_str(json) {
            Ok(Stored { format: FORMAT, change }) => Ok(change),
            _ => Err(text!(
                "part of the log is damaged, or from a newer Rigtab; it stays stored, but is not shown or exported",
                "ログの一部が壊れているか、新しい Rigtab のものです。保存されたままですが、表示も書き出しもされません"
            )
            .into()),
        }
    }
}
