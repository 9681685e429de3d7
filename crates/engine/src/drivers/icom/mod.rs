//! Icoms, where `1A 00` carries a whole channel. A record is that one answer.

mod descriptor;
mod side;

pub use descriptor::{Bank, Icom, Proof};
pub use side::{MODES, SideField};

use descriptor::{COMMAND, VACANT};
use side::{Side, combine, plain_sides};

use super::driver::{Driver, DriverContext, Record, Step};
use super::memory_frame::{MemoryFrame, RecordPart, SlotContent};
use super::requests::{echoing, require_answer, try_request};
use crate::channel::{Channel, Duplex, Limits, Slot, SlotKind};
use crate::link::{Link, LinkError};
use crate::protocol::civ::PREAMBLE;
use crate::text::shift_jis;

const SIDE_NAMES: [&str; 2] = ["rx", "tx"];

/// The radio sends and takes `FC`, the jam code, as `FF`.
fn decode_name(bytes: &[u8]) -> Option<String> {
    let bytes: Vec<u8> = bytes
        .iter()
        .map(|&byte| if byte == 0xFF { 0xFC } else { byte })
        .collect();
    Some(
        shift_jis::decode(&bytes)?
            .trim_end_matches([' ', '\0'])
            .into(),
    )
}

fn encode_name(name: &str, length: usize) -> Vec<u8> {
    let bytes = name.chars().filter_map(shift_jis::encode).flatten();
    let bytes = bytes.map(|byte| if byte == 0xFC { 0xFF } else { byte });
    bytes.chain(std::iter::repeat(b' ')).take(length).collect()
}

/// Whatever the radio answers to this command, and nothing if it refuses.
async fn read_any(link: &mut Link, request: &[u8]) -> Result<Vec<u8>, LinkError> {
    let answer = try_request(link, None, request, &|body| body.starts_with(&request[..2])).await?;
    Ok(answer.unwrap_or_default())
}

impl Icom {
    /// Reads a slot, after writing it if asked to.
    async fn exchange(
        &self,
        link: &mut Link,
        slot: &Slot,
        set: Option<&[u8]>,
    ) -> Result<Record, LinkError> {
        let request = self.request(slot.location);
        let body =
            require_answer(link, set, &request, &|body| self.answers(&request, body)).await?;
        Ok((body.len() == self.length())
            .then_some(body)
            .into_iter()
            .collect())
    }
}

impl Driver for Icom {
    fn decode(&self, slot: &Slot, record: &Record) -> Option<Channel> {
        let (flags, sides, name) = self.parts(record).filter(|(flags, ..)| flags & 0xEE == 0)?;
        record[0]
            .starts_with(&self.request(slot.location))
            .then_some(())?;
        let is_split = flags >> 4 == 1;
        let mut channel = combine(&sides, is_split)?;
        channel.name = decode_name(name)?;
        channel.select = Some(flags & 1 == 1);
        let plain = plain_sides(self.side, &channel);
        for (index, prefix) in SIDE_NAMES.iter().enumerate() {
            let differences = sides[index].differences(&plain[index]);
            channel.also_stored.extend(
                differences
                    .into_iter()
                    .map(|(name, value)| (format!("{prefix} {name}"), value)),
            );
        }
        Some(channel)
    }

    fn encode(&self, slot: &Slot, channel: &Channel, old: &Record) -> Record {
        let is_split = matches!(channel.duplex, Duplex::Split(_));
        let plain = plain_sides(self.side, channel);
        let meaning = combine(&plain, is_split);
        let with = |sides: &[Side; 2], (key, value): (&String, &String)| {
            let mut sides = sides.clone();
            let (prefix, name) = key.split_once(' ')?;
            sides[SIDE_NAMES.iter().position(|&known| known == prefix)?].set(name, value)?;
            Some(sides)
        };
        let harmless = |sides: &[Side; 2]| {
            combine(sides, is_split) == meaning && sides.iter().all(Side::is_storable)
        };
        // Some only make sense together. If an edit has spoilt the whole, keep those that still do.
        let all = channel
            .also_stored
            .iter()
            .fold(plain.clone(), |sides, entry| {
                with(&sides, entry).unwrap_or(sides)
            });
        let sides = Some(all).filter(harmless).unwrap_or_else(|| {
            let entries = channel.also_stored.iter();
            entries.fold(plain, |sides, entry| {
                with(&sides, entry).filter(harmless).unwrap_or(sides)
            })
        });
        // Several spellings can read as one name, so one that was not edited keeps its bytes.
        let old_name = self
            .parts(old)
            .map(|(_, _, name)| name)
            .filter(|name| decode_name(name).as_ref() == Some(&channel.name));
        let name = old_name.map_or_else(
            || encode_name(&channel.name, self.name_length),
            <[u8]>::to_vec,
        );
        let flags = (u8::from(is_split) << 4) | u8::from(channel.select == Some(true));
        vec![
            [
                &self.request(slot.location),
                &[flags][..],
                &sides[0].bytes,
                &sides[1].bytes,
                &name,
            ]
            .concat(),
        ]
    }

    fn read<'a>(&'a self, context: DriverContext<'a>, slot: &'a Slot) -> Step<'a, Record> {
        Box::pin(self.exchange(context.link, slot, None))
    }

    fn write<'a>(
        &'a self,
        context: DriverContext<'a>,
        slot: &'a Slot,
        _old: &'a Record,
        new: &'a Record,
    ) -> Step<'a, Record> {
        Box::pin(async move {
            let set = new
                .first()
                .cloned()
                .unwrap_or_else(|| [self.request(slot.location), vec![VACANT]].concat());
            self.exchange(context.link, slot, Some(&set)).await
        })
    }

    /// One damaged byte cannot turn this read into `1C 00 01`: it would lose its end mark.
    fn is_transmitting<'a>(&'a self, link: &'a mut Link) -> Step<'a, bool> {
        const REQUEST: &[u8] = &[0x1C, 0x00];
        Box::pin(async move {
            Ok(require_answer(link, None, REQUEST, &echoing(REQUEST, 3)).await?[2] != 0)
        })
    }

    fn is_this_model<'a>(&'a self, link: &'a mut Link, is_own_id: bool) -> Step<'a, bool> {
        Box::pin(async move {
            let Proof {
                menu_item,
                item_length,
                slot,
            } = self.proof;
            if is_own_id && read_any(link, menu_item).await?.len() == menu_item.len() + item_length
            {
                return Ok(true);
            }
            let request = self.request(slot);
            // The line may have lost a byte of it.
            for _ in 0..4 {
                if self.answers(&request, &read_any(link, &request).await?) {
                    return Ok(true);
                }
            }
            Ok(false)
        })
    }

    fn wake<'a>(&'a self, link: &'a mut Link, call: &'a [u8]) -> Step<'a, ()> {
        Box::pin(async move {
            let preamble = vec![PREAMBLE; self.wake_up_count(link.line().baud)];
            link.send_unanswered(&[&preamble, call].concat()).await
        })
    }

    /// A write has the form of the answer.
    fn memory_request(&self, limits: &Limits, body: &[u8]) -> Option<MemoryFrame> {
        let slot = limits.slot(self.location_in(body)?)?;
        let content = match body.get(self.head()..)? {
            [] => None,
            [VACANT] => Some(SlotContent::Empty),
            _ => Some(self.decode(&slot, &vec![body.to_vec()])?.into()),
        };
        Some(MemoryFrame {
            slot,
            part: RecordPart::Main,
            content,
        })
    }

    fn memory_answer(&self, limits: &Limits, body: &[u8], _asked: &[u8]) -> Option<MemoryFrame> {
        self.memory_request(limits, body)
            .filter(|frame| frame.content.is_some())
    }

    fn recall<'a>(&'a self, link: &'a mut Link, slot: &'a Slot) -> Step<'a, ()> {
        Box::pin(async move {
            let request = self.request(slot.location);
            if let [bank @ .., high, low] = &request[COMMAND.len()..] {
                if let (SlotKind::Regular, &[bank]) = (slot.kind, bank) {
                    link.tell(&[0x08, 0xA0, bank]).await?;
                }
                link.tell(&[0x08, *high, *low]).await?;
            }
            link.tell(&[0x08]).await
        })
    }
}
