//! The frames that carry memory channels, which the tables leave to the drivers.

use super::meaning::labelled;
use crate::channel::{Channel, Duplex, Location, Mode, Slot, ToneMode, ToneStorage, frequency};
use crate::drivers::yaesu::Fields;
use crate::drivers::{Record, ftdx, ftx1};
use crate::protocol::Framing;
use crate::protocol::ascii::{flag, number};
use crate::radios::Model;
use crate::text::{Message, Words};
use crate::{message, text};

/// Every command of every family has two bytes.
const COMMAND: usize = 2;

/// How one of the frames of a slot's record starts, which is also the read for that frame.
struct Head {
    bytes: Vec<u8>,
    location: Location,
    part: usize,
}

pub(super) struct MemoryFrames {
    model: &'static Model,
    heads: Vec<Head>,
}

pub(super) struct MemoryFrame {
    pub is_read: bool,
    pub words: Message,
}

impl MemoryFrames {
    /// Learns the addresses from the driver: they are all that differs between two slots that hold
    /// the same channel.
    pub fn new(model: &'static Model) -> Self {
        let channel = Channel::new(7_000_000, Mode::Usb);
        let encode = |slot: &Slot| model.driver.encode(slot, &channel, &Record::new());
        let (mut heads, mut length) = (Vec::<Head>::new(), COMMAND);
        for slot in model.limits.slots() {
            for (part, bytes) in encode(&slot).into_iter().enumerate() {
                if let Some(first) = heads.get(part) {
                    let mut pairs = first.bytes.iter().zip(&bytes);
                    let last_difference = pairs.rposition(|(one, other)| one != other);
                    length = length.max(last_difference.map_or(0, |column| column + 1));
                }
                let location = slot.location;
                heads.push(Head {
                    bytes,
                    location,
                    part,
                });
            }
        }
        // Sorted by insertion: they come nearly in order, and a sort would add to the page's size.
        let mut sorted = Vec::<Head>::new();
        for mut head in heads {
            head.bytes.truncate(length);
            sorted.insert(
                sorted.partition_point(|other| other.bytes < head.bytes),
                head,
            );
        }
        Self {
            model,
            heads: sorted,
        }
    }

    pub fn request(&self, body: &[u8]) -> Option<MemoryFrame> {
        // In ASCII a write has the form of the answer to `MR`.
        let as_answer = body.strip_prefix(b"MW").map(|rest| [b"MR", rest].concat());
        let (is_write, body) = (as_answer.is_some(), as_answer.as_deref().unwrap_or(body));
        let head = self.head_of(body)?;
        let (is_read, what) = (body.len() == head.bytes.len() && !is_write, self.name(head));
        let words = match is_read {
            true => message!("Read {what}", "読み出し：{what}", what),
            false if !is_write && body.starts_with(b"MR") => return None,
            false => message!(
                "Write {what}: {content}",
                "書き込み：{what}：{content}",
                what,
                content = self.content(head, body)?
            ),
        };
        Some(MemoryFrame { is_read, words })
    }

    /// `asked` is the read that is waiting, since a vacant Kenwood slot may not name itself.
    pub fn answer(&self, body: &[u8], asked: Option<&[u8]>) -> Option<Message> {
        let named = self.head_of(body)?;
        let head = asked
            .filter(|_| is_vacant(&body[named.bytes.len()..]))
            .and_then(|asked| self.head_of(asked))
            .filter(|_| named.location == *self.model.limits.locations.start())
            .unwrap_or(named);
        Some(labelled(&self.name(head), &self.content(head, body)?))
    }

    fn head_of(&self, body: &[u8]) -> Option<&Head> {
        let first = &self.heads.first()?.bytes;
        let mut start = body.get(..first.len())?.to_vec();
        if self.model.framing == Framing::Ascii {
            // A space marks an unused column, which may hold anything.
            let unused = start.iter_mut().zip(first).filter(|(_, own)| **own == b' ');
            unused.for_each(|(byte, _)| *byte = b' ');
        }
        let index = self.heads.binary_search_by(|head| head.bytes.cmp(&start));
        self.heads.get(index.ok()?)
    }

    fn name(&self, head: &Head) -> Message {
        let slot = self.model.limits.label(head.location);
        match (head.part, &head.bytes[..]) {
            (0, _) => message!("Memory {slot}", "メモリー {slot}", slot),
            (_, [b'M', b'T', ..]) => {
                message!("Memory {slot}, name", "メモリー {slot} の名前", slot)
            }
            (_, [b'M', b'Z', ..]) => {
                message!("Memory {slot}, split", "メモリー {slot} のスプリット", slot)
            }
            _ => message!(
                "Memory {slot}, transmit half or upper edge",
                "メモリー {slot} の送信側または上限",
                slot
            ),
        }
    }

    fn content(&self, head: &Head, body: &[u8]) -> Option<Message> {
        let rest = body.get(head.bytes.len()..)?;
        let words = match &body[..COMMAND] {
            b"MT" => message!(
                "“{name}”",
                "「{name}」",
                name = String::from_utf8_lossy(rest).trim_end()
            ),
            b"MZ" if !flag(rest, 0)? => text!("off", "オフ").into(),
            b"MZ" => message!(
                "TX {tx}",
                "TX {tx}",
                tx = frequency::megahertz(number(rest, 1..rest.len())?)
            ),
            _ if is_vacant(rest) => text!("empty", "空き").into(),
            _ => self.summary(self.channel(head, body)?),
        };
        Some(words)
    }

    /// The channel as far as this one frame tells it.
    fn channel(&self, head: &Head, body: &[u8]) -> Option<Channel> {
        // Given as both halves, a half reads as a simplex channel.
        let parts = self.heads.iter().filter(|other| {
            other.location == head.location && other.bytes[..COMMAND] == body[..COMMAND]
        });
        let record = parts.map(|part| [&part.bytes, &body[head.bytes.len()..]].concat());
        let slot = self.model.limits.slot(head.location)?;
        let whole = self.model.driver.decode(&slot, &record.collect());
        whole.or_else(|| ftx1::LAYOUT.parse(body)?.channel())
    }

    /// Names a shift whose size is in the menu, and a tone whose pitch is not in the frame.
    fn summary(&self, mut channel: Channel) -> Message {
        let shift = match (channel.duplex, channel.offset) {
            (Duplex::Plus, None) => Some(text!("plus shift", "プラスシフト").to_message()),
            (Duplex::Minus, None) => Some(text!("minus shift", "マイナスシフト").to_message()),
            _ => None,
        };
        if shift.is_some() {
            channel.duplex = Duplex::Simplex;
        }
        let lacks_pitch = matches!(
            self.model.limits.tone_storage,
            ToneStorage::InUse | ToneStorage::Switch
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
}

/// Icom's `FF`, or Kenwood's frequency of zero.
fn is_vacant(rest: &[u8]) -> bool {
    rest == [0xFF] || number(rest, 0..11) == Some(0)
}

/// The frequency and mode in a Yaesu's `IF` or `OI`, which has the form of a channel.
pub(super) fn tuned_to(body: &[u8]) -> Option<String> {
    matches!(body.get(..COMMAND)?, b"IF" | b"OI").then_some(())?;
    let fields = (ftx1::LAYOUT.parse(body)).or_else(|| ftdx::LAYOUT.parse(body))?;
    // A VFO may have an automatic shift, which no channel has.
    let channel = Fields {
        shift: b'0',
        ..fields
    }
    .channel()?;
    Some(Channel::new(channel.frequency, channel.mode).summary())
}
