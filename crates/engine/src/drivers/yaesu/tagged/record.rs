//! A channel as its frames, and back.

use super::descriptor::{Tag, Tagged};
use crate::channel::{Channel, Clarifier, Limits, Slot};
use crate::drivers::driver::Record;
use crate::drivers::memory_frame::{MemoryFrame, RecordPart, SlotContent};
use crate::drivers::yaesu::record::{code_frame, name_in, set_code};

/// In `also_stored`: a name that is hidden, or a blank one that is shown.
const NAME_SHOWN: &str = "name shown";

/// A used slot's record, whichever frames carry it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Parts {
    /// As `MR` gives it.
    pub main: Vec<u8>,
    /// The name with the digit before it, unless the radio would not tell.
    pub tag: Option<Vec<u8>>,
    /// The answer to `CN`.
    pub code: Option<Vec<u8>>,
}

impl Parts {
    pub fn of(driver: &Tagged, record: &[Vec<u8>]) -> Option<Self> {
        let find = |command: &[u8]| record.iter().find(|body| body.starts_with(command));
        let main = record.first()?.get(2..driver.layout.length())?;
        let tag = find(b"MT").and_then(|body| body.get(driver.tag_start()..));
        Some(Self {
            main: [b"MR", main].concat(),
            tag: tag.map(<[u8]>::to_vec),
            code: find(b"CN").cloned(),
        })
    }

    pub fn record(&self, driver: &Tagged) -> Record {
        let main = (driver.tag != Tag::Whole).then(|| self.main.clone());
        let frames = [main, self.tag_frame(driver, &self.main), self.code.clone()];
        frames.into_iter().flatten().collect()
    }

    /// `MT`, with the columns that it shares taken from `main`.
    pub fn tag_frame(&self, driver: &Tagged, main: &[u8]) -> Option<Vec<u8>> {
        Some([&b"MT"[..], &main[2..driver.tag_start()], self.tag.as_ref()?].concat())
    }

    /// The read for the tone or DCS code that the tone mode uses.
    pub fn code_request(&self, driver: &Tagged) -> Option<Vec<u8>> {
        let frame = code_frame('0', &driver.layout.parse(&self.main)?.channel()?)?;
        Some(frame[..4].into())
    }

    /// Without the tone's pitch or the DCS code.
    fn channel(&self, driver: &Tagged) -> Option<Channel> {
        let mut channel = driver.layout.parse(&self.main)?.channel()?;
        // One that was stored at the panel stays, so that the review can tell of its loss.
        if !driver.writes_clarifier && channel.clarifier == Some(Clarifier::default()) {
            channel.clarifier = None;
        }
        if let Some((&digit, name)) = self.tag.as_ref().and_then(|tag| tag.split_first()) {
            channel.name = name_in(name);
            let is_shown = digit == b'1';
            if driver.can_hide_name && is_shown == channel.name.is_empty() {
                let value = if is_shown { "on" } else { "off" };
                channel.also_stored.insert(NAME_SHOWN.into(), value.into());
            }
        }
        Some(channel)
    }
}

pub fn tag(driver: &Tagged, name: &str, is_shown: bool) -> Vec<u8> {
    let digit = u8::from(driver.can_hide_name && is_shown);
    format!("{digit}{name:0$}", driver.name_length).into_bytes()
}

pub fn decode(driver: &Tagged, slot: &Slot, record: &Record) -> Option<Channel> {
    let parts = Parts::of(driver, record)?;
    let address = driver.layout.address(slot);
    parts.main[2..]
        .starts_with(address.as_bytes())
        .then_some(())?;
    let mut channel = parts.channel(driver)?;
    if let Some(request) = parts.code_request(driver) {
        set_code(&mut channel, &request, parts.code.as_ref()?)?;
    }
    Some(channel)
}

pub fn encode(driver: &Tagged, slot: &Slot, channel: &Channel, old: &Record) -> Record {
    let layout = driver.layout;
    let is_shown = match channel.also_stored.get(NAME_SHOWN) {
        Some(value) => value == "on",
        None => !channel.name.is_empty(),
    };
    // A name that could not be read must not be written over with a blank.
    let is_unknown =
        channel.name.is_empty() && Parts::of(driver, old).is_some_and(|old| old.tag.is_none());
    let parts = Parts {
        main: layout.encode(&layout.address(slot), channel, 0),
        tag: (!is_unknown).then(|| tag(driver, &channel.name, is_shown)),
        code: code_frame('0', channel).map(String::into_bytes),
    };
    parts.record(driver)
}

/// `MR`, `MW` or `MT`, in either direction.
pub fn memory_frame(driver: &Tagged, limits: &Limits, body: &[u8]) -> Option<MemoryFrame> {
    let layout = driver.layout;
    match body.get(..2)? {
        b"MR" | b"MW" => return layout.memory_frame(limits, body, |fields| fields.channel()),
        b"MT" => {}
        _ => return None,
    }
    let (slot, rest) = layout.slot_in(limits, body)?;
    let (part, content) = match driver.tag {
        Tag::NameOnly if rest.is_empty() => (RecordPart::Name, None),
        _ if rest.is_empty() => (RecordPart::Main, None),
        _ if body.len() != driver.tag_length() => return None,
        Tag::NameOnly => (
            RecordPart::Name,
            Some(SlotContent::Name(name_in(&rest[1..]))),
        ),
        _ => {
            let channel = Parts::of(driver, &[body.into()])?.channel(driver)?;
            (RecordPart::Main, Some(channel.into()))
        }
    };
    Some(MemoryFrame {
        slot,
        part,
        content,
    })
}
