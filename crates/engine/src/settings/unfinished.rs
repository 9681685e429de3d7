//! The note that a restore leaves until it has ended well, so that its backup is found again.

use serde::{Deserialize, Serialize};

use crate::radio::Host;
use crate::radios::Model;

/// The backup from before the first restore that did not finish. Later ones undo only a part.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Unfinished {
    pub time: String,
    /// In English, as the host gave it.
    pub place: String,
}

fn key(model: &Model) -> String {
    ["restore-", model.id].concat()
}

impl Unfinished {
    pub fn find(host: &dyn Host, model: &Model) -> Option<Self> {
        serde_json::from_slice(host.note(&key(model))?.as_bytes()).ok()
    }

    pub(super) fn keep(&self, host: &dyn Host, model: &Model) {
        host.set_note(&key(model), serde_json::to_string(self).ok().as_deref());
    }

    /// Call once a restore's settings and memories are all verified.
    pub fn forget(host: &dyn Host, model: &Model) {
        host.set_note(&key(model), None);
    }
}
