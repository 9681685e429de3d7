//! What the operator is told when a radio cannot be put back as it was.

use crate::text::Message;
use crate::{message, text};

/// `MC` cannot select an empty channel, so one that was selected cannot be put back.
pub(super) fn empty_channel_note(channel: &str) -> Message {
    message!(
        "Channel {channel} was selected on the radio, but it is empty and a Yaesu cannot select an empty channel by CAT. Another channel is selected now.",
        "無線機ではチャンネル {channel} が選ばれていましたが、八重洲の無線機は空きチャンネルを CAT で選べません。現在は別のチャンネルが選ばれています。",
        channel = channel.trim_start_matches('0'),
    )
}

pub(super) fn not_put_back_note() -> Message {
    text!(
        "The radio could not be put back exactly as it was (memory tune, QMB or a scan cannot be resumed). Check its display before you transmit.",
        "無線機を完全には元の状態に戻せませんでした（メモリーチューン、QMB、スキャンは再開できません）。送信する前に表示を確認してください。",
    )
    .into()
}
