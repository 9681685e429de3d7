//! Icoms, where `1A 00` carries a whole channel. A record is that one answer.

mod descriptor;
mod recall;
mod side;

pub use descriptor::{Bank, BankChoice, Icom, Proof, SplitMark};
pub use side::SideField;

use descriptor::VACANT;
use side::{Side, combine, plain_sides};

use super::driver::{Driver, DriverContext, Record, Step};
use super::memory_frame::{MemoryFrame, RecordPart, SlotContent};
use super::requests::{echoing, require_answer, try_request};
use crate::channel::{Channel, Duplex, Limits, Mode, Slot};
use crate::link::{Link, LinkError};
use crate::protocol::civ::PREAMBLE;
use crate::text::shift_jis;

const SIDE_NAMES: [&str; 2] = ["rx", "tx"];
/// In `also_stored`, a select group other than the first.
const SELECT_GROUP: &str = "select group";
/// In `also_stored`.
const REPEATER_SIMPLEX: (&str, &str) = ("DD shift", "RPS");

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
        Ok(self.sides_in(&body).map(|_| body).into_iter().collect())
    }

    async fn has_own_menu_item(&self, link: &mut Link) -> Result<bool, LinkError> {
        let Proof {
            menu_item,
            item_length,
            ..
        } = self.proof;
        Ok(read_any(link, menu_item).await?.len() == menu_item.len() + item_length)
    }

    /// The flags' low nibble.
    fn select_group(&self, channel: &Channel) -> u8 {
        let group = channel.also_stored.get(SELECT_GROUP);
        let group = group.and_then(|group| group.parse().ok());
        let known = group.filter(|group| (1..=self.select_groups).contains(group));
        known.unwrap_or(1) * u8::from(channel.select == Some(true))
    }
}

impl Driver for Icom {
    fn decode(&self, slot: &Slot, record: &Record) -> Option<Channel> {
        let (flags, sides, name) = self.parts(record)?;
        record[0]
            .starts_with(&self.request(slot.location))
            .then_some(())?;
        let group = Some(flags & 15).filter(|&group| group <= self.select_groups)?;
        let is_split = match (self.split, flags >> 4) {
            (SplitMark::Flag, flag @ 0..=1) => flag == 1,
            // Guess: a radio may send both sides of a channel that is no split, as its manual says.
            (SplitMark::Length, 0) => sides[0].decode()?.frequency != sides[1].decode()?.frequency,
            _ => return None,
        };
        let mut channel = combine(&sides, is_split)?;
        channel.name = decode_name(name)?;
        channel.select = Some(group > 0);
        if group > 1 {
            (channel.also_stored).insert(SELECT_GROUP.into(), group.to_string());
        }
        if sides[0].is_repeater_simplex() {
            (channel.also_stored).insert(REPEATER_SIMPLEX.0.into(), REPEATER_SIMPLEX.1.into());
        }
        // A lone side is the channel, also where it has a cross mode that we would not write.
        if self.split == SplitMark::Length && sides[0] == sides[1] {
            return Some(channel);
        }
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
        let mut sides = Some(all).filter(harmless).unwrap_or_else(|| {
            let entries = channel.also_stored.iter();
            entries.fold(plain, |sides, entry| {
                with(&sides, entry).filter(harmless).unwrap_or(sides)
            })
        });
        if (channel.mode, channel.duplex) == (Mode::Dd, Duplex::Simplex)
            && channel.also_stored.contains_key(REPEATER_SIMPLEX.0)
        {
            sides.iter_mut().for_each(Side::set_repeater_simplex);
        }
        // Several spellings can read as one name, so one that was not edited keeps its bytes.
        let old_name = self
            .parts(old)
            .map(|(_, _, name)| name)
            .filter(|name| decode_name(name).as_ref() == Some(&channel.name));
        let name = old_name.map_or_else(
            || encode_name(&channel.name, self.name_length),
            <[u8]>::to_vec,
        );
        let is_flagged = self.split == SplitMark::Flag;
        let flags = (u8::from(is_split && is_flagged) << 4) | self.select_group(channel);
        let has_both = is_flagged || old.first().and_then(|old| self.sides_in(old)) == Some(2);
        let transmit = if has_both { &sides[1].bytes[..] } else { &[] };
        vec![
            [
                &self.request(slot.location),
                &[flags][..],
                &sides[0].bytes,
                transmit,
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
            if is_own_id && self.has_own_menu_item(link).await? {
                return Ok(true);
            }
            let request = self.request(self.proof.slot);
            // The line may have lost a byte of it.
            for _ in 0..4 {
                // A record of either length says too little: the longer is another model's too.
                if self.answers(&request, &read_any(link, &request).await?)
                    && (self.split == SplitMark::Flag || self.has_own_menu_item(link).await?)
                {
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
        Box::pin(self.go_to(link, slot))
    }
}
