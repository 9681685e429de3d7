//! A channel as its frames, and back.

use super::descriptor::MultiFrame;
use crate::channel::{Channel, Duplex, Hertz, Limits, Slot};
use crate::drivers::driver::Record;
use crate::drivers::memory_frame::{MemoryFrame, RecordPart, SlotContent};
use crate::drivers::yaesu::record::{code_frame, name_in, set_code};
use crate::protocol::ascii::{flag, number};

/// In `also_stored`: the direction that a split channel keeps unused.
const UNUSED_SHIFT: &str = "shift";

/// The read, on the SUB side, for the tone or DCS code that this record's tone mode uses.
pub fn code_request(driver: &MultiFrame, record: &[u8]) -> Option<&'static [u8]> {
    match driver.layout.parse(record)?.tone_mode {
        b'1' | b'2' | b'5' => Some(b"CN10"),
        b'3' => Some(b"CN11"),
        _ => None,
    }
}

pub fn decode(driver: &MultiFrame, slot: &Slot, record: &Record) -> Option<Channel> {
    let [main, name, split, code @ ..] = &record[..] else {
        return None;
    };
    let address = driver.layout.address(slot);
    let is_ours =
        |body: &[u8], command: &str| body.starts_with((command.to_owned() + &address).as_bytes());
    if !(is_ours(main, "MR") && is_ours(name, "MT") && is_ours(split, "MZ")) {
        return None;
    }
    let mut channel = driver.layout.parse(main)?.channel()?;
    channel.name = name_in(&name[driver.layout.head()..]);
    if let Some(transmit) = self::split(driver, split)? {
        if let Some(sign) = [(Duplex::Plus, "+"), (Duplex::Minus, "-")]
            .iter()
            .find(|(shift, _)| *shift == channel.duplex)
        {
            channel
                .also_stored
                .insert(UNUSED_SHIFT.into(), sign.1.into());
        }
        channel.set_split(transmit);
    }
    if let Some(request) = code_request(driver, main) {
        set_code(&mut channel, request, code.first()?)?;
    }
    Some(channel)
}

pub fn encode(driver: &MultiFrame, slot: &Slot, channel: &Channel) -> Record {
    let address = driver.layout.address(slot);
    let (mut main, width) = (channel.clone(), driver.layout.frequency);
    let split = match channel.duplex {
        Duplex::Split(transmit) => {
            main.duplex = match channel.also_stored.get(UNUSED_SHIFT).map(String::as_str) {
                Some("+") => Duplex::Plus,
                Some("-") => Duplex::Minus,
                _ => Duplex::Simplex,
            };
            format!("MZ{address}1{transmit:0width$}")
        }
        // With the split off, the receive frequency fills the field (report: ew1abz).
        _ => format!("MZ{address}0{:0width$}", channel.frequency),
    };
    let code = code_frame('1', channel);
    let rest = [
        format!("MT{address}{:1$}", channel.name, driver.name_length),
        split,
    ]
    .into_iter()
    .chain(code);
    [driver.layout.encode(&address, &main, 0)]
        .into_iter()
        .chain(rest.map(String::into_bytes))
        .collect()
}

/// A blank name, or a split that is off, whose frequency then means nothing.
pub fn is_cleared(driver: &MultiFrame, body: &[u8]) -> bool {
    match body.starts_with(b"MZ") {
        true => flag(body, driver.layout.head()) == Some(false),
        false => body.trim_ascii_end().len() == driver.layout.head(),
    }
}

/// The transmit frequency in an `MZ`, if the split is on. The outer `None` is for nonsense.
pub fn split(driver: &MultiFrame, body: &[u8]) -> Option<Option<Hertz>> {
    let switch = driver.layout.head();
    match flag(body, switch)? {
        true => number(body, switch + 1..switch + 1 + driver.layout.frequency).map(Some),
        false => Some(None),
    }
}

/// Any frame of a record that names its slot, in either direction.
pub fn memory_frame(driver: &MultiFrame, limits: &Limits, body: &[u8]) -> Option<MemoryFrame> {
    let part = match body.get(..2)? {
        b"MR" | b"MW" => {
            return driver
                .layout
                .memory_frame(limits, body, |fields| fields.channel());
        }
        b"MT" => RecordPart::Name,
        b"MZ" => RecordPart::Split,
        _ => return None,
    };
    let (slot, rest) = driver.layout.slot_in(limits, body)?;
    let content = match part {
        _ if rest.is_empty() => None,
        RecordPart::Name => Some(SlotContent::Name(name_in(rest))),
        _ => Some(SlotContent::Split(split(driver, body)?)),
    };
    Some(MemoryFrame {
        slot,
        part,
        content,
    })
}
