//! A channel's fields as text: the cells of the grid and of a CSV file, and the lines of a review.

use super::frequency::{self, megahertz};
use super::{Channel, Code, CodeKind, DigitalSquelch, Duplex, Hertz, Mode, Skip, ToneMode};
use crate::decimal::{fixed_point, parse_fixed_point};
use crate::text::{Message, Text};
use crate::{message, text};

macro_rules! fields {
    ($($field:ident $heading:literal $en:literal $ja:literal,)+) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Field { $($field,)+ }

        impl Field {
            /// CHIRP's columns in its order, then ours. Setting them in this order builds a channel.
            pub const ALL: &[Self] = &[$(Self::$field,)+];

            /// The heading in a CSV file.
            pub const fn heading(self) -> &'static str {
                const ALL: &[&str] = &[$($heading,)+];
                ALL[self as usize]
            }

            pub const fn label(self) -> Text {
                const ALL: &[Text] = &[$(text!($en, $ja),)+];
                ALL[self as usize]
            }
        }
    };
}

fields! {
    Name "Name" "Name" "名前",
    Frequency "Frequency" "Frequency" "周波数",
    Duplex "Duplex" "Duplex" "シフト方向",
    Offset "Offset" "Offset" "シフト幅",
    ToneMode "Tone" "Tone mode" "トーン方式",
    RepeaterTone "rToneFreq" "Tone" "送信トーン",
    SquelchTone "cToneFreq" "Squelch tone" "スケルチトーン",
    Dcs "DtcsCode" "DCS" "DCS",
    DcsPolarity "DtcsPolarity" "DCS polarity" "DCS 極性",
    ReceiveDcs "RxDtcsCode" "RX DCS" "受信 DCS",
    CrossMode "CrossMode" "Cross mode" "クロストーン",
    Mode "Mode" "Mode" "モード",
    Step "TStep" "Step" "ステップ",
    Skip "Skip" "Skip" "スキップ",
    Power "Power" "Power" "出力",
    Comment "Comment" "Comment" "コメント",
    YourCall "URCALL" "UR call" "UR コールサイン",
    Repeater1 "RPT1CALL" "R1 call" "R1 コールサイン",
    Repeater2 "RPT2CALL" "R2 call" "R2 コールサイン",
    DigitalCode "DVCODE" "Digital code" "デジタルコード",
    DigitalSquelch "Digital Squelch" "Digital squelch" "デジタルスケルチ",
    Filter "Filter" "Filter" "フィルター",
    Select "Select" "Select scan" "セレクト",
    TransmitMode "Tx Mode" "TX mode" "送信モード",
    Clarifier "Clarifier" "Clarifier" "クラリファイア",
    ReceiveClarifier "Rx Clarifier" "RX clarifier" "受信クラリファイア",
    TransmitClarifier "Tx Clarifier" "TX clarifier" "送信クラリファイア",
    UpperEdge "Upper Edge" "Upper edge" "上限周波数",
    AlsoStored "Also Stored" "Also stored" "その他の保存値",
}

/// The most characters in a cell: pages of comment, yet quick to draw.
pub const MAX_LENGTH: usize = 10_000;

pub fn is_too_long(text: &str) -> bool {
    text.len() > MAX_LENGTH && text.chars().nth(MAX_LENGTH).is_some()
}

pub fn has_long_text(channel: &Channel) -> bool {
    let calls = (channel.dstar.iter()).flat_map(|it| [&it.your_call, &it.repeater1, &it.repeater2]);
    let mut texts = calls.chain([&channel.name, &channel.comment]);
    texts.any(|text| is_too_long(text))
}

pub fn too_long() -> Message {
    message!(
        "a cell is longer than the limit of 10,000 characters",
        "セルの文字数が上限の 10,000 文字を超えています"
    )
}

const CROSS_KINDS: [Option<CodeKind>; 3] = [None, Some(CodeKind::Ctcss), Some(CodeKind::Dcs)];

impl Field {
    /// Neither a number nor one of a few choices.
    pub fn is_text(self) -> bool {
        use Field::{AlsoStored, Comment, Name, Repeater1, Repeater2, YourCall};
        matches!(
            self,
            Name | Comment | YourCall | Repeater1 | Repeater2 | AlsoStored
        )
    }

    /// The spellings of a field that has a few fixed values, in the order of its enum.
    pub(super) fn names(self) -> &'static [&'static str] {
        match self {
            Self::Duplex => &["", "+", "-", "split", "off"],
            Self::DcsPolarity => &["NN", "NR", "RN", "RR"],
            Self::CrossMode => &[
                "->Tone",
                "->DTCS",
                "Tone->",
                "Tone->Tone",
                "Tone->DTCS",
                "DTCS->",
                "DTCS->Tone",
                "DTCS->DTCS",
            ],
            Self::Skip => &["", "S", "P"],
            Self::DigitalSquelch => &["off", "call sign", "code"],
            Self::Filter => &["1", "2", "3"],
            Self::Select | Self::ReceiveClarifier | Self::TransmitClarifier => &["off", "on"],
            Self::TransmitMode => &[""],
            _ => &[],
        }
    }

    /// The value as CHIRP would write it, except for the modes that CHIRP lacks. Blank where the
    /// channel does not say.
    pub fn get(self, channel: &Channel) -> String {
        self.value(channel).unwrap_or_default()
    }

    fn value(self, channel: &Channel) -> Option<String> {
        let name = |index: usize| self.names().get(index).copied().unwrap_or_default().into();
        let (tones, dstar) = (&channel.tones, channel.dstar.as_ref());
        Some(match self {
            Self::Name => channel.name.clone(),
            Self::Comment => channel.comment.clone(),
            Self::Frequency => megahertz(channel.frequency),
            Self::Duplex => name(match channel.duplex {
                Duplex::Simplex => 0,
                Duplex::Plus => 1,
                Duplex::Minus => 2,
                Duplex::Split(_) => 3,
                Duplex::Off => 4,
            }),
            Self::Offset => match channel.duplex {
                Duplex::Split(transmit) => megahertz(transmit),
                _ => megahertz(channel.offset?),
            },
            Self::ToneMode => tones.mode.name().into(),
            Self::RepeaterTone => Code::Ctcss(tones.repeater_tone).digits(),
            Self::SquelchTone => Code::Ctcss(tones.squelch_tone).digits(),
            Self::Dcs => Code::Dcs(tones.dcs).digits(),
            Self::ReceiveDcs => Code::Dcs(tones.receive_dcs).digits(),
            Self::DcsPolarity => {
                name(usize::from(tones.dcs_reversed.0) * 2 + usize::from(tones.dcs_reversed.1))
            }
            Self::CrossMode => {
                let index = |kind| CROSS_KINDS.iter().position(|&known| known == kind);
                name((index(tones.cross.0)? * 3 + index(tones.cross.1)?).checked_sub(1)?)
            }
            Self::Mode => channel.mode.name().into(),
            Self::TransmitMode => channel.transmit_mode?.name().into(),
            Self::Step if channel.step.is_multiple_of(10) => fixed_point(channel.step / 10, 2),
            Self::Step => fixed_point(channel.step, 3),
            Self::Skip => name(channel.skip as usize),
            Self::Power => fixed_point(channel.power?.into(), 1) + "W",
            Self::YourCall => dstar?.your_call.clone(),
            Self::Repeater1 => dstar?.repeater1.clone(),
            Self::Repeater2 => dstar?.repeater2.clone(),
            Self::DigitalCode => dstar?.code.to_string(),
            Self::DigitalSquelch => name(dstar?.squelch as usize),
            Self::Filter => channel.filter?.to_string(),
            Self::Select => name(channel.select?.into()),
            Self::Clarifier => channel.clarifier?.hertz.to_string(),
            Self::ReceiveClarifier => name(channel.clarifier?.receive.into()),
            Self::TransmitClarifier => name(channel.clarifier?.transmit.into()),
            Self::UpperEdge => megahertz(channel.upper_edge?),
            Self::AlsoStored => {
                let pairs = channel
                    .also_stored
                    .iter()
                    .map(|(key, value)| format!("{key}: {value}"));
                pairs.collect::<Vec<_>>().join(" | ")
            }
        })
    }

    /// The reverse of [`Field::get`], in any letter case. On an error the channel is unchanged.
    pub fn set(self, channel: &mut Channel, text: &str) -> Result<(), Message> {
        if is_too_long(text) {
            return Err(too_long());
        }
        self.assign(channel, text).ok_or_else(|| {
            let (field, expected) = (self.label(), self.expected());
            message!(
                "{field} cannot be “{text}”: it takes {expected}",
                "{field}に「{text}」は使えません。指定できるのは {expected} です",
                field,
                text = text.trim(),
                expected,
            )
        })
    }

    fn assign(self, channel: &mut Channel, untrimmed: &str) -> Option<()> {
        let text = untrimmed.trim();
        let index = || {
            self.names()
                .iter()
                .position(|name| name.eq_ignore_ascii_case(text))
        };
        let call = || untrimmed.trim_end().to_owned();
        let tones = &mut channel.tones;
        match self {
            Self::Name => channel.name = untrimmed.into(),
            Self::Comment => channel.comment = untrimmed.into(),
            Self::Frequency => channel.frequency = positive_frequency(text)?,
            Self::Duplex => set_duplex(channel, index()?),
            Self::Offset => match channel.duplex {
                Duplex::Split(_) => channel.set_split(positive_frequency(text)?),
                Duplex::Plus | Duplex::Minus if text.is_empty() => channel.offset = None,
                _ => channel.offset = Some(optional(text, frequency::parse)?.unwrap_or(0)),
            },
            Self::ToneMode => {
                let named = |mode: &ToneMode| mode.name().eq_ignore_ascii_case(text);
                tones.mode = ToneMode::ALL.into_iter().find(named)?;
            }
            Self::RepeaterTone => tones.repeater_tone = parse_tone(text)?,
            Self::SquelchTone => tones.squelch_tone = parse_tone(text)?,
            Self::Dcs => tones.dcs = parse_dcs(text)?,
            Self::ReceiveDcs => tones.receive_dcs = parse_dcs(text)?,
            Self::DcsPolarity => tones.dcs_reversed = (index()? >= 2, index()? % 2 == 1),
            Self::CrossMode => {
                tones.cross = (
                    CROSS_KINDS[(index()? + 1) / 3],
                    CROSS_KINDS[(index()? + 1) % 3],
                );
            }
            Self::Mode => channel.mode = Mode::parse(text)?,
            Self::TransmitMode => channel.transmit_mode = optional(text, Mode::parse)?,
            Self::Step => channel.step = parse_fixed_point(text, 3)?,
            Self::Skip => channel.skip = [Skip::No, Skip::Skip, Skip::Priority][index()?],
            Self::Power => {
                let tenths = |watts: &str| parse_fixed_point(watts, 1)?.try_into().ok();
                channel.power = optional(text.trim_end_matches(['W', 'w']), tenths)?;
            }
            Self::Filter => channel.filter = optional(text, |_| Some(index()? as u8 + 1))?,
            Self::Select => channel.select = optional(text, |_| Some(index()? == 1))?,
            Self::UpperEdge => channel.upper_edge = optional(text, positive_frequency)?,
            Self::AlsoStored => {
                let pairs = text.split('|').filter(|pair| !pair.is_empty()).map(|pair| {
                    let (key, value) = pair.split_once(':')?;
                    Some((key.trim().into(), value.trim().into()))
                });
                channel.also_stored = pairs.collect::<Option<Vec<_>>>()?.into_iter().collect();
            }
            // The rest belong to a group, which a blank cell does not call into being.
            _ if text.is_empty() && self.value(channel).is_none() => {}
            Self::YourCall => channel.dstar.get_or_insert_default().your_call = call(),
            Self::Repeater1 => channel.dstar.get_or_insert_default().repeater1 = call(),
            Self::Repeater2 => channel.dstar.get_or_insert_default().repeater2 = call(),
            Self::DigitalCode => {
                let code = optional(text, |text| text.parse().ok().filter(|&code| code < 100))?;
                channel.dstar.get_or_insert_default().code = code.unwrap_or(0);
            }
            Self::DigitalSquelch => {
                let kinds = [
                    DigitalSquelch::Off,
                    DigitalSquelch::CallSign,
                    DigitalSquelch::Code,
                ];
                let kind = kinds[optional(text, |_| index())?.unwrap_or(0)];
                channel.dstar.get_or_insert_default().squelch = kind;
            }
            Self::Clarifier => {
                let hertz = optional(text, |text| text.parse().ok())?.unwrap_or(0);
                channel.clarifier.get_or_insert_default().hertz = hertz;
            }
            Self::ReceiveClarifier => {
                let on = optional(text, |_| index())? == Some(1);
                channel.clarifier.get_or_insert_default().receive = on;
            }
            Self::TransmitClarifier => {
                let on = optional(text, |_| index())? == Some(1);
                channel.clarifier.get_or_insert_default().transmit = on;
            }
        }
        Some(())
    }

    fn expected(self) -> Message {
        let text = match self {
            Self::Frequency | Self::Offset | Self::UpperEdge => {
                text!(
                    "megahertz, such as 145.500",
                    "145.500 のような MHz 単位の値"
                )
            }
            Self::RepeaterTone | Self::SquelchTone => {
                text!("a tone from 50.1 to 300.0 Hz", "50.1〜300.0 Hz のトーン")
            }
            Self::Dcs | Self::ReceiveDcs => {
                text!(
                    "three octal digits, such as 023",
                    "023 のような 8 進数 3 桁"
                )
            }
            Self::Step => text!("kilohertz, such as 12.5", "12.5 のような kHz 単位の値"),
            Self::Power => text!("watts, such as 5.0W", "5.0W のような W 単位の値"),
            Self::DigitalCode => text!("0 to 99", "0〜99"),
            Self::Clarifier => text!("hertz, such as -120", "-120 のような Hz 単位の値"),
            Self::AlsoStored => text!("“name: value | name: value”", "「名前: 値 | 名前: 値」"),
            Self::Mode | Self::TransmitMode => {
                return Message::list(Mode::ALL.iter().map(|mode| mode.name()));
            }
            Self::ToneMode => return Message::list(ToneMode::ALL[1..].iter().map(|m| m.name())),
            _ => return Message::list(self.names().iter().filter(|name| !name.is_empty())),
        };
        text.into()
    }

    /// Whether the value has any effect, given the channel's other fields.
    pub fn is_in_use(self, channel: &Channel) -> bool {
        let tones = &channel.tones;
        let is = |code: Option<Code>, kind| code.map(Code::kind) == Some(kind);
        let is_cross = tones.mode == ToneMode::Cross;
        match self {
            Self::Offset => !matches!(channel.duplex, Duplex::Simplex | Duplex::Off),
            Self::RepeaterTone => is(tones.sent(), CodeKind::Ctcss) && tones.mode != ToneMode::Tsql,
            Self::SquelchTone => is(tones.needed(), CodeKind::Ctcss),
            Self::Dcs => is(tones.sent(), CodeKind::Dcs) || tones.mode == ToneMode::DtcsReverse,
            Self::ReceiveDcs => is_cross && is(tones.needed(), CodeKind::Dcs),
            Self::DcsPolarity => {
                Self::Dcs.is_in_use(channel) || Self::ReceiveDcs.is_in_use(channel)
            }
            Self::CrossMode => is_cross,
            Self::TransmitMode => matches!(channel.duplex, Duplex::Split(_)),
            Self::YourCall
            | Self::Repeater1
            | Self::Repeater2
            | Self::DigitalSquelch
            | Self::DigitalCode => matches!(channel.mode, Mode::Dv | Mode::Dd),
            Self::AlsoStored => false,
            _ => true,
        }
    }
}

/// Changing to or from a split keeps the transmit frequency where that can be done.
fn set_duplex(channel: &mut Channel, index: usize) {
    let transmit = channel.transmit_frequency().unwrap_or(channel.frequency);
    let duplex = [
        Duplex::Simplex,
        Duplex::Plus,
        Duplex::Minus,
        Duplex::Split(transmit),
        Duplex::Off,
    ];
    match (channel.duplex, duplex[index]) {
        (_, Duplex::Split(_)) => channel.offset = Some(0),
        (Duplex::Split(_), Duplex::Plus | Duplex::Minus) => {
            channel.offset = Some(transmit.abs_diff(channel.frequency));
        }
        (_, Duplex::Simplex | Duplex::Off) => channel.offset = channel.offset.or(Some(0)),
        _ => {}
    }
    channel.duplex = duplex[index];
}

/// `Some(None)` for a blank, `None` for an error.
fn optional<T>(text: &str, parse: impl Fn(&str) -> Option<T>) -> Option<Option<T>> {
    if text.is_empty() {
        Some(None)
    } else {
        parse(text).map(Some)
    }
}

fn positive_frequency(text: &str) -> Option<Hertz> {
    frequency::parse(text).filter(|&hertz| hertz > 0)
}

fn parse_tone(text: &str) -> Option<u16> {
    let tenths = parse_fixed_point(text.trim_end_matches(['H', 'h', 'Z', 'z']), 1)?;
    // CHIRP stops at 299.9, but format 1 holds 300.0.
    (501..=3000).contains(&tenths).then_some(tenths as u16)
}

fn parse_dcs(text: &str) -> Option<u16> {
    let digits = text.trim_start_matches(['D', 'd']);
    let is_octal = digits.bytes().all(|digit| (b'0'..=b'7').contains(&digit));
    digits
        .parse()
        .ok()
        .filter(|code| is_octal && (1..=777).contains(code))
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Difference {
    pub field: Field,
    pub old: String,
    pub new: String,
}

pub fn differences(old: &Channel, new: &Channel) -> Vec<Difference> {
    let pairs = Field::ALL.iter().map(|&field| Difference {
        field,
        old: field.get(old),
        new: field.get(new),
    });
    pairs.filter(|pair| pair.old != pair.new).collect()
}
