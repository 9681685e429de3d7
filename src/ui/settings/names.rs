//! What a stored backup is called.

use rigtab_engine::backup::Backup;
use rigtab_engine::text::{Message, Words};
use rigtab_engine::{message, text};

use crate::ui::app::local_time;
use crate::web::backups::BackupEntry;

pub fn name(entry: &BackupEntry) -> Message {
    match (entry.name.as_str(), entry.occasion.as_deref()) {
        ("", Some(Backup::BEFORE_RESTORE)) => text!("Before a restore", "復元前").into(),
        ("", Some(Backup::PARTWAY)) => text!("Partway through a restore", "復元の途中").into(),
        ("", _) => text!("Before a write", "書き込み前").into(),
        (name, _) => name.to_message(),
    }
}

pub fn name_and_time(entry: &BackupEntry) -> Message {
    message!(
        "{name} ({time})",
        "{name}（{time}）",
        name = name(entry),
        time = local_time(&entry.time)
    )
}
