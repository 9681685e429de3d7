//! Words for the frames that carry memory channels, which the tables leave to the drivers.

use crate::channel::{Channel, Duplex, Limits, ToneMode, ToneStorage, frequency};
use crate::drivers::{MemoryFrame, RecordPart, SlotContent};
use crate::text::{Message, Words};
use crate::{message, text};

/// What a frame is about, and what it says of that unless it is a read.
pub(super) fn words(limits: &Limits, frame: MemoryFrame) -> (Message, Option<Message>) {
    let slot = frame.slot.label;
    let what = match frame.part {
        RecordPart::Main => message!("Memory {slot}", "メモリー {slot}", slot),
        RecordPart::Name => message!("Memory {slot}, name", "メモリー {slot} の名前", slot),
        RecordPart::Split => message!("Memory {slot}, split", "メモリー {slot} のスプリット", slot),
        RecordPart::SecondHalf => message!(
            "Memory {slot}, transmit half or upper edge",
            "メモリー {slot} の送信側または上限",
            slot
        ),
    };
    let content = frame.content.map(|content| match content {
        SlotContent::Empty => text!("empty", "空き").into(),
        SlotContent::Channel(channel) => summary(limits, *channel),
        SlotContent::Name(name) => message!("“{name}”", "「{name}」", name),
        SlotContent::Split(None) => text!("off", "オフ").into(),
        SlotContent::Split(Some(hertz)) => {
            message!("TX {tx}", "TX {tx}", tx = frequency::megahertz(hertz))
        }
    });
    (what, content)
}

/// Names a shift whose size is in the menu, and a tone whose pitch is not in the frame.
fn summary(limits: &Limits, mut channel: Channel) -> Message {
    let shift = match (channel.duplex, channel.offset) {
        (Duplex::Plus, None) => Some(text!("plus shift", "プラスシフト").to_message()),
        (Duplex::Minus, None) => Some(text!("minus shift", "マイナスシフト").to_message()),
        _ => None,
    };
    if shift.is_some() {
        channel.duplex = Duplex::Simplex;
    }
    let lacks_pitch = matches!(
        limits.tone_storage,
        ToneStorage::InUse | ToneStorage::ReadOnly | ToneStorage::Switch
    );
    let tone = (lacks_pitch && channel.tones.mode != ToneMode::None).then(|| {
        std::mem::replace(&mut channel.tones.mode, ToneMode::None)
            .name()
            .to_message()
    });
    Message::list(
        [Some(channel.summary().to_message()), shift, tone]
            .into_iter()
            .flatten(),
    )
}
