//! The lines that end a read and a write, on the page and the command line. Scripts look for them.

use super::Message;
use crate::message;

pub fn channels_read(n: usize) -> Message {
    message!(
        "Read {n} {n:channel|channels}",
        "{n} チャンネルを読み込みました",
        n
    )
}

pub fn settings_read(n: usize) -> Message {
    message!(
        "Read {n} {n:setting|settings}",
        "{n} 件の設定を読み込みました",
        n
    )
}

pub fn changes_verified(n: usize) -> Message {
    message!(
        "Verified {n} {n:change|changes}",
        "{n} 件の変更を確認しました",
        n
    )
}
