//! The 47 bytes that an IC-7100 record has twice: once to receive by, once to transmit by.

use std::ops::Range;

use super::MODES;
use crate::channel::{Channel, Code, DStar, DigitalSquelch, Duplex, Field, Mode, ToneMode};
use crate::drivers::{code_of, look_up};
use crate::protocol::civ::{from_bcd, to_bcd};

pub const LENGTH: usize = 47;

/// In the order of [`MODES`]. The data modes have the top bit here, and a byte of their own.
const MODE_CODES: &[u8] = &[0, 1, 2, 3, 4, 5, 6, 7, 8, 0x17, 0x80, 0x81, 0x82, 0x85];
const CODES: &[u8] = &[0, 1, 2, 3];
const SHIFTS: [Duplex; 3] = [Duplex::Simplex, Duplex::Minus, Duplex::Plus];
const TONE_MODES: [ToneMode; 4] = [
    ToneMode::None,
    ToneMode::Tone,
    ToneMode::Tsql,
    ToneMode::Dtcs,
];
const SQUELCHES: [DigitalSquelch; 3] = [
    DigitalSquelch::Off,
    DigitalSquelch::CallSign,
    DigitalSquelch::Code,
];
const CALLS: [Range<usize>; 3] = [23..31, 31..39, 39..47];

/// What a side holds, with `Duplex` ahead of `Offset` as setting them needs.
const FIELDS: [Field; 15] = [
    Field::Frequency,
    Field::Mode,
    Field::Filter,
    Field::Duplex,
    Field::Offset,
    Field::ToneMode,
    Field::RepeaterTone,
    Field::SquelchTone,
    Field::Dcs,
    Field::DcsPolarity,
    Field::DigitalSquelch,
    Field::DigitalCode,
    Field::YourCall,
    Field::Repeater1,
    Field::Repeater2,
];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Side(pub [u8; LENGTH]);

impl Side {
    pub fn decode(&self) -> Option<Channel> {
        let bytes = &self.0;
        let frequency = from_bcd(bytes[..5].iter().rev()).filter(|&hertz| hertz > 0)?;
        let data = look_up(CODES, &[0, 0x80], bytes[7]).filter(|_| bytes[5] < 0x80)?;
        let mut channel = Channel::new(frequency, look_up(MODE_CODES, &MODES, bytes[5] | data)?);
        channel.filter = Some(Some(bytes[6]).filter(|filter| (1..=3).contains(filter))?);
        channel.duplex = look_up(CODES, &SHIFTS, bytes[8] >> 4)?;
        channel.offset = Some(from_bcd(bytes[20..23].iter().rev())? * 100);
        let number = |range: Range<usize>| u16::try_from(from_bcd(&bytes[range])?).ok();
        let tones = &mut channel.tones;
        tones.mode = look_up(CODES, &TONE_MODES, bytes[8] & 15)?;
        (tones.repeater_tone, tones.squelch_tone) = (number(10..13)?, number(13..16)?);
        (tones.dcs_reversed, tones.dcs) =
            ((bytes[16] >> 4 == 1, bytes[16] & 15 == 1), number(17..19)?);
        let [your_call, repeater1, repeater2] = CALLS.map(|range| {
            String::from_utf8_lossy(&bytes[range])
                .trim_end_matches([' ', '\0'])
                .into()
        });
        let squelch = look_up(CODES, &SQUELCHES, bytes[9] >> 4)?;
        channel.dstar = Some(DStar {
            your_call,
            repeater1,
            repeater2,
            squelch,
            code: number(19..20)? as u8,
        });
        Some(channel)
    }

    pub fn encode(channel: &Channel) -> Self {
        let (tones, dstar) = (&channel.tones, channel.dstar.clone().unwrap_or_default());
        let mode = code_of(MODE_CODES, &MODES, &channel.mode);
        let filter = channel
            .filter
            .filter(|_| channel.mode != Mode::Wfm)
            .unwrap_or(1);
        let mut bytes: Vec<u8> = to_bcd(channel.frequency, 5).rev().collect();
        bytes.extend([mode & 0x7F, filter, mode >> 7]);
        bytes.push(
            (code_of(CODES, &SHIFTS, &channel.duplex) << 4)
                | code_of(CODES, &TONE_MODES, &tones.mode),
        );
        bytes.push(code_of(CODES, &SQUELCHES, &dstar.squelch) << 4);
        bytes.extend(
            to_bcd(tones.repeater_tone.into(), 3).chain(to_bcd(tones.squelch_tone.into(), 3)),
        );
        bytes.push((u8::from(tones.dcs_reversed.0) << 4) | u8::from(tones.dcs_reversed.1));
        bytes.extend(to_bcd(tones.dcs.into(), 2).chain(to_bcd(dstar.code.into(), 1)));
        bytes.extend(to_bcd(channel.offset.unwrap_or(0) / 100, 3).rev());
        for call in [dstar.your_call, dstar.repeater1, dstar.repeater2] {
            bytes.extend(call.bytes().chain(std::iter::repeat(b' ')).take(8));
        }
        Self(std::array::from_fn(|index| bytes[index]))
    }

    /// The fields in which this side is not `plain`, by their CSV headings.
    pub fn differences(&self, plain: &Self) -> Vec<(&'static str, String)> {
        let (Some(ours), Some(plain)) = (self.decode(), plain.decode()) else {
            return Vec::new();
        };
        let differing = FIELDS
            .into_iter()
            .filter(|field| field.get(&ours) != field.get(&plain));
        // An entry is trimmed when it is read again, so a call sign's spaces are spelled out.
        differing
            .map(|field| (field.heading(), field.get(&ours).replace(' ', "_")))
            .collect()
    }

    /// Takes back one of [`Side::differences`].
    pub fn set(&mut self, heading: &str, value: &str) -> Option<()> {
        let field = FIELDS
            .into_iter()
            .find(|field| field.heading() == heading)?;
        let mut channel = self.decode()?;
        field.set(&mut channel, &value.replace('_', " ")).ok()?;
        *self = Self::encode(&channel);
        Some(())
    }

    /// Whether the radio would take it: the entries come from a file that anyone may have edited.
    pub fn is_storable(&self) -> bool {
        let is_call = |byte: &u8| matches!(byte, b'A'..=b'Z' | b'0'..=b'9' | b' ' | b'/');
        self.0[CALLS[0].start..].iter().all(is_call)
            && self.decode().is_some_and(|Channel { tones, .. }| {
                let codes = [
                    Code::Ctcss(tones.repeater_tone),
                    Code::Ctcss(tones.squelch_tone),
                    Code::Dcs(tones.dcs),
                ];
                codes.into_iter().all(Code::is_standard)
            })
    }
}
