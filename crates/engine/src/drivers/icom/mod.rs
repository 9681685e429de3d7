//! The IC-7100, where `1A 00` carries a whole channel. A record is that one answer.

mod model;
mod side;

use side::Side;

use super::{Driver, DriverContext, Record, Step, echoing, require_answer};
use crate::channel::{Channel, Code, Duplex, Mode, Slot, ToneMode};
use crate::link::{Link, LinkError};
use crate::protocol::civ::to_bcd;
use crate::text::encoding;

pub const MODES: [Mode; 14] = [
    Mode::Lsb,
    Mode::Usb,
    Mode::Am,
    Mode::Cw,
    Mode::Rtty,
    Mode::Fm,
    Mode::Wfm,
    Mode::Cwr,
    Mode::Rttyr,
    Mode::Dv,
    Mode::DataLsb,
    Mode::DataUsb,
    Mode::DataAm,
    Mode::DataFm,
];

const COMMAND: [u8; 2] = [0x1A, 0x00];
/// The command, the bank and the channel.
const HEAD: usize = 5;
const NAME_LENGTH: usize = 16;
const LENGTH: usize = HEAD + 1 + 2 * side::LENGTH + NAME_LENGTH;
const VACANT: u8 = 0xFF;
const BANK_SIZE: u32 = 99;
const REGULAR_SLOTS: u32 = 5 * BANK_SIZE;

/// The bank, then the channel. The ten special slots answer in bank A (CHIRP).
fn address(slot: &Slot) -> Vec<u8> {
    let (bank, channel) = match slot.location.checked_sub(REGULAR_SLOTS) {
        Some(special) => (1, 100 + special),
        None => (slot.location / BANK_SIZE + 1, slot.location % BANK_SIZE + 1),
    };
    [bank as u8]
        .into_iter()
        .chain(to_bcd(channel.into(), 2))
        .collect()
}

fn request(slot: &Slot) -> Vec<u8> {
    [&COMMAND, &address(slot)[..]].concat()
}

/// Reads a slot, after writing it if asked to. Vacancy shows in the length, since a name can end
/// in `FF` too.
async fn exchange(link: &mut Link, slot: &Slot, set: Option<&[u8]>) -> Result<Record, LinkError> {
    let request = request(slot);
    let accept = |body: &[u8]| {
        body.strip_prefix(&request[..])
            .is_some_and(|rest| rest == [VACANT] || body.len() == LENGTH)
    };
    let body = require_answer(link, set, &request, &accept).await?;
    Ok((body.len() == LENGTH).then_some(body).into_iter().collect())
}

/// The radio sends and takes `FC`, the jam code, as `FF`.
fn decode_name(bytes: &[u8]) -> Option<String> {
    let bytes: Vec<u8> = bytes
        .iter()
        .map(|&byte| if byte == 0xFF { 0xFC } else { byte })
        .collect();
    Some(
        encoding::decode("shift_jis", &bytes)?
            .trim_end_matches([' ', '\0'])
            .into(),
    )
}

fn encode_name(name: &str) -> Vec<u8> {
    let bytes = name.chars().filter_map(encoding::shift_jis).flatten();
    let bytes = bytes.map(|byte| if byte == 0xFC { 0xFF } else { byte });
    bytes
        .chain(std::iter::repeat(b' '))
        .take(NAME_LENGTH)
        .collect()
}

/// The flags, the receive side, the transmit side and the name.
fn parts(record: &Record) -> Option<(u8, [Side; 2], &[u8])> {
    let body = record.first().filter(|body| body.len() == LENGTH)?;
    let (receive, rest) = body[HEAD + 1..].split_first_chunk()?;
    let (transmit, name) = rest.split_first_chunk()?;
    Some((body[HEAD], [Side(*receive), Side(*transmit)], name))
}

/// What the two sides mean together. A split receives by one and transmits by the other.
fn combine(sides: &[Side; 2], is_split: bool) -> Option<Channel> {
    let mut channel = sides[0].decode()?;
    if is_split {
        let transmit = sides[1].decode()?;
        channel.set_split(transmit.frequency);
        channel.transmit_mode = Some(transmit.mode).filter(|&mode| mode != channel.mode);
        channel.tones = channel
            .tones
            .with_codes(transmit.tones.sent(), channel.tones.needed());
        channel.tones.dcs_reversed.0 = transmit.tones.dcs_reversed.0;
        if let (Some(dstar), Some(sent)) = (&mut channel.dstar, transmit.dstar) {
            (dstar.your_call, dstar.repeater1, dstar.repeater2) =
                (sent.your_call, sent.repeater1, sent.repeater2);
        }
    }
    Some(channel)
}

/// The plainest sides that mean this channel. Without a split the manual advises two alike.
fn plain_sides(channel: &Channel) -> [Side; 2] {
    let Duplex::Split(frequency) = channel.duplex else {
        return [Side::encode(channel); 2];
    };
    let tones = channel.tones;
    let (mut receive, mut transmit) = (channel.clone(), channel.clone());
    (transmit.frequency, transmit.mode) =
        (frequency, channel.transmit_mode.unwrap_or(channel.mode));
    if tones.mode == ToneMode::Cross {
        receive.tones = tones.with_codes(tones.needed(), tones.needed());
        let needed_too = tones.sent().filter(|code| matches!(code, Code::Dcs(_)));
        transmit.tones = tones.with_codes(tones.sent(), needed_too);
    }
    [Side::encode(&receive), Side::encode(&transmit)]
}

const SIDE_NAMES: [&str; 2] = ["rx", "tx"];

pub struct Icom;

impl Driver for Icom {
    fn decode(&self, slot: &Slot, record: &Record) -> Option<Channel> {
        let (flags, sides, name) = parts(record).filter(|(flags, ..)| flags & 0xEE == 0)?;
        record[0].starts_with(&request(slot)).then_some(())?;
        let is_split = flags >> 4 == 1;
        let mut channel = combine(&sides, is_split)?;
        channel.name = decode_name(name)?;
        channel.select = Some(flags & 1 == 1);
        let plain = plain_sides(&channel);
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
        let plain = plain_sides(channel);
        let meaning = combine(&plain, is_split);
        let with = |mut sides: [Side; 2], (key, value): (&String, &String)| {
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
            .fold(plain, |sides, entry| with(sides, entry).unwrap_or(sides));
        let sides = Some(all).filter(harmless).unwrap_or_else(|| {
            let entries = channel.also_stored.iter();
            entries.fold(plain, |sides, entry| {
                with(sides, entry).filter(harmless).unwrap_or(sides)
            })
        });
        // Several spellings can read as one name, so one that was not edited keeps its bytes.
        let old_name = parts(old)
            .map(|(_, _, name)| name)
            .filter(|name| decode_name(name).as_ref() == Some(&channel.name));
        let name = old_name.map_or_else(|| encode_name(&channel.name), <[u8]>::to_vec);
        let flags = (u8::from(is_split) << 4) | u8::from(channel.select == Some(true));
        vec![
            [
                &request(slot),
                &[flags][..],
                &sides[0].0,
                &sides[1].0,
                &name,
            ]
            .concat(),
        ]
    }

    fn read<'a>(&'a self, context: DriverContext<'a>, slot: &'a Slot) -> Step<'a, Record> {
        Box::pin(exchange(context.link, slot, None))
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
                .unwrap_or_else(|| [request(slot), vec![VACANT]].concat());
            exchange(context.link, slot, Some(&set)).await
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
        Box::pin(model::is_ic7100(link, is_own_id))
    }

    fn recall<'a>(&'a self, link: &'a mut Link, slot: &'a Slot) -> Step<'a, ()> {
        Box::pin(async move {
            let address = address(slot);
            if slot.location < REGULAR_SLOTS {
                link.tell(&[0x08, 0xA0, address[0]]).await?;
            }
            link.tell(&[0x08, address[1], address[2]]).await?;
            link.tell(&[0x08]).await
        })
    }
}
