//! The bytes that a record has twice: once to receive by, once to transmit by.

use crate::channel::{
    Channel, Code, CodeKind, DStar, DigitalSquelch, Duplex, Field, Mode, ToneMode,
};
use crate::drivers::codes::{code_of, look_up};
use crate::protocol::civ::{from_bcd, to_bcd};

const MODES: [Mode; 15] = [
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
    Mode::Dd,
    Mode::DataLsb,
    Mode::DataUsb,
    Mode::DataAm,
    Mode::DataFm,
];
/// In the order of [`MODES`]. The data modes have the top bit here, and a byte of their own.
const MODE_CODES: &[u8] = &[
    0, 1, 2, 3, 4, 5, 6, 7, 8, 0x17, 0x22, 0x80, 0x81, 0x82, 0x85,
];
const CODES: &[u8] = &[0, 1, 2, 3];
const SHIFTS: [Duplex; 3] = [Duplex::Simplex, Duplex::Minus, Duplex::Plus];
const TONE_MODES: [ToneMode; 4] = [
    ToneMode::None,
    ToneMode::Tone,
    ToneMode::Tsql,
    ToneMode::Dtcs,
];
/// What is sent and what is needed under the tone nibbles from 4 on (CHIRP).
const CROSSES: [(Option<CodeKind>, Option<CodeKind>); 4] = [
    (Some(CodeKind::Dcs), None),
    (Some(CodeKind::Ctcss), Some(CodeKind::Dcs)),
    (Some(CodeKind::Dcs), Some(CodeKind::Ctcss)),
    (Some(CodeKind::Ctcss), Some(CodeKind::Ctcss)),
];
/// The shift nibble of DD mode's repeater simplex, which transmits where it listens.
const REPEATER_SIMPLEX: u8 = 0x30;
const SQUELCHES: [DigitalSquelch; 3] = [
    DigitalSquelch::Off,
    DigitalSquelch::CallSign,
    DigitalSquelch::Code,
];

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
pub enum SideField {
    Frequency,
    Mode,
    Filter,
    DataMode,
    /// A nibble each.
    ShiftAndToneMode,
    /// The same with repeater simplex and the cross modes. Those modes are only read: the radio
    /// refused its own such record when it was sent back (CHIRP).
    ShiftAndCrossMode,
    /// A nibble each.
    DataAndToneMode,
    DigitalSquelch,
    RepeaterTone,
    SquelchTone,
    /// The polarities, then the code.
    Dcs,
    DigitalCode,
    Offset,
    YourCall,
    Repeater1,
    Repeater2,
}

impl SideField {
    fn length(self) -> usize {
        match self {
            Self::Mode
            | Self::Filter
            | Self::DataMode
            | Self::ShiftAndToneMode
            | Self::ShiftAndCrossMode
            | Self::DataAndToneMode
            | Self::DigitalSquelch
            | Self::DigitalCode => 1,
            Self::RepeaterTone | Self::SquelchTone | Self::Dcs | Self::Offset => 3,
            Self::Frequency => 5,
            Self::YourCall | Self::Repeater1 | Self::Repeater2 => 8,
        }
    }

    /// [`SideField::DataMode`] changes the mode that an earlier field gave.
    fn decode(self, bytes: &[u8], channel: &mut Channel) -> Option<()> {
        let first = *bytes.first()?;
        let number = |bytes: &[u8]| u16::try_from(from_bcd(bytes)?).ok();
        let call = || {
            String::from_utf8_lossy(bytes)
                .trim_end_matches([' ', '\0'])
                .into()
        };
        let Channel { tones, dstar, .. } = channel;
        match self {
            Self::Frequency => {
                channel.frequency = from_bcd(bytes.iter().rev()).filter(|&hertz| hertz > 0)?
            }
            Self::Mode => {
                channel.mode = look_up(MODE_CODES, &MODES, first).filter(|_| first < 0x80)?
            }
            Self::Filter => channel.filter = Some((1..=3).contains(&first).then_some(first)?),
            Self::DataMode => {
                let code =
                    code_of(MODE_CODES, &MODES, &channel.mode) | look_up(CODES, &[0, 0x80], first)?;
                channel.mode = look_up(MODE_CODES, &MODES, code)?;
            }
            Self::ShiftAndToneMode => {
                channel.duplex = look_up(CODES, &SHIFTS, first >> 4)?;
                tones.mode = look_up(CODES, &TONE_MODES, first & 15)?;
            }
            Self::ShiftAndCrossMode => {
                let shift = Some(first & 0xF0).filter(|&shift| shift != REPEATER_SIMPLEX);
                channel.duplex = look_up(CODES, &SHIFTS, shift.unwrap_or(0) >> 4)?;
                (tones.mode, tones.cross) = match look_up(CODES, &TONE_MODES, first & 15) {
                    Some(mode) => (mode, tones.cross),
                    None => (
                        ToneMode::Cross,
                        look_up(&[4, 5, 6, 7], &CROSSES, first & 15)?,
                    ),
                };
            }
            Self::DataAndToneMode => {
                tones.mode = look_up(&CODES[..3], &TONE_MODES, first & 15)?;
                Self::DataMode.decode(&[first >> 4], channel)?;
            }
            Self::DigitalSquelch => {
                dstar.get_or_insert_default().squelch = look_up(CODES, &SQUELCHES, first >> 4)?
            }
            Self::RepeaterTone => tones.repeater_tone = number(bytes)?,
            Self::SquelchTone => tones.squelch_tone = number(bytes)?,
            Self::Dcs => {
                tones.dcs_reversed = (first >> 4 == 1, first & 15 == 1);
                tones.dcs = number(&bytes[1..])?;
                if (tones.mode, tones.cross.1) == (ToneMode::Cross, Some(CodeKind::Dcs)) {
                    tones.receive_dcs = tones.dcs;
                }
            }
            Self::DigitalCode => dstar.get_or_insert_default().code = number(bytes)? as u8,
            Self::Offset => channel.offset = Some(from_bcd(bytes.iter().rev())? * 100),
            Self::YourCall => dstar.get_or_insert_default().your_call = call(),
            Self::Repeater1 => dstar.get_or_insert_default().repeater1 = call(),
            Self::Repeater2 => dstar.get_or_insert_default().repeater2 = call(),
        }
        Some(())
    }

    fn encode(self, channel: &Channel, dstar: &DStar, out: &mut Vec<u8>) {
        let (tones, end) = (&channel.tones, out.len() + self.length());
        let mode = code_of(MODE_CODES, &MODES, &channel.mode);
        match self {
            Self::Frequency => out.extend(to_bcd(channel.frequency, 5).rev()),
            Self::Mode => out.push(mode & 0x7F),
            Self::Filter => out.push(
                channel
                    .filter
                    .filter(|_| channel.mode != Mode::Wfm)
                    .unwrap_or(1),
            ),
            Self::DataMode => out.push(mode >> 7),
            Self::ShiftAndToneMode | Self::ShiftAndCrossMode => out.push(
                (code_of(CODES, &SHIFTS, &channel.duplex) << 4)
                    | code_of(CODES, &TONE_MODES, &tones.mode),
            ),
            Self::DataAndToneMode => {
                out.push((mode >> 7 << 4) | code_of(CODES, &TONE_MODES[..3], &tones.mode))
            }
            Self::DigitalSquelch => out.push(code_of(CODES, &SQUELCHES, &dstar.squelch) << 4),
            Self::RepeaterTone => out.extend(to_bcd(tones.repeater_tone.into(), 3)),
            Self::SquelchTone => out.extend(to_bcd(tones.squelch_tone.into(), 3)),
            Self::Dcs => {
                out.push((u8::from(tones.dcs_reversed.0) << 4) | u8::from(tones.dcs_reversed.1));
                out.extend(to_bcd(tones.dcs.into(), 2));
            }
            Self::DigitalCode => out.extend(to_bcd(dstar.code.into(), 1)),
            Self::Offset => out.extend(to_bcd(channel.offset.unwrap_or(0) / 100, 3).rev()),
            Self::YourCall => out.extend(dstar.your_call.bytes()),
            Self::Repeater1 => out.extend(dstar.repeater1.bytes()),
            Self::Repeater2 => out.extend(dstar.repeater2.bytes()),
        }
        // Pads or cuts a call sign.
        out.resize(end, b' ');
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Side {
    pub layout: &'static [SideField],
    pub bytes: Vec<u8>,
}

impl Side {
    pub fn length(layout: &[SideField]) -> usize {
        layout.iter().map(|field| field.length()).sum()
    }

    fn fields(&self) -> impl Iterator<Item = (SideField, &[u8])> {
        let mut rest = &self.bytes[..];
        self.layout
            .iter()
            .map(move |&field| (field, rest.split_off(..field.length()).unwrap_or_default()))
    }

    /// Where the shift is, on a side that can have repeater simplex.
    fn shift_place(&self) -> Option<usize> {
        let is_shift = |&field: &SideField| field == SideField::ShiftAndCrossMode;
        let before = self.layout.iter().position(is_shift)?;
        Some(Self::length(&self.layout[..before]))
    }

    pub fn is_repeater_simplex(&self) -> bool {
        (self.shift_place()).is_some_and(|place| self.bytes[place] & 0xF0 == REPEATER_SIMPLEX)
    }

    pub fn set_repeater_simplex(&mut self) {
        if let Some(place) = self.shift_place() {
            self.bytes[place] |= REPEATER_SIMPLEX;
        }
    }

    pub fn decode(&self) -> Option<Channel> {
        let mut channel = Channel::new(0, Mode::Lsb);
        for (field, bytes) in self.fields() {
            field.decode(bytes, &mut channel)?;
        }
        Some(channel)
    }

    pub fn encode(layout: &'static [SideField], channel: &Channel) -> Self {
        let (mut bytes, dstar) = (Vec::new(), channel.dstar.clone().unwrap_or_default());
        for field in layout {
            field.encode(channel, &dstar, &mut bytes);
        }
        Self { layout, bytes }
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
        *self = Self::encode(self.layout, &channel);
        Some(())
    }

    /// Whether the radio would take it: the entries come from a file that anyone may have edited.
    pub fn is_storable(&self) -> bool {
        let is_call = |byte: &u8| matches!(byte, b'A'..=b'Z' | b'0'..=b'9' | b' ' | b'/');
        let calls = [
            SideField::YourCall,
            SideField::Repeater1,
            SideField::Repeater2,
        ];
        self.fields()
            .all(|(field, bytes)| !calls.contains(&field) || bytes.iter().all(is_call))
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

/// What the two sides mean together. A split receives by one and transmits by the other.
pub fn combine(sides: &[Side; 2], is_split: bool) -> Option<Channel> {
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
pub fn plain_sides(layout: &'static [SideField], channel: &Channel) -> [Side; 2] {
    let Duplex::Split(frequency) = channel.duplex else {
        return [channel; 2].map(|side| Side::encode(layout, side));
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
    [receive, transmit].map(|side| Side::encode(layout, &side))
}
