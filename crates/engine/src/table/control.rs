//! One control or menu item.

use std::ops::RangeInclusive;

use super::codec::{Codec, Place, Shape};
use super::flags::{Condition, Flag, Flags};
use super::pattern::Pattern;
use super::value::{Input, Value};
use super::words::{translate, with_unit};
use crate::decimal::Decimal;
use crate::text::{Message, Text, Words};
use crate::{message, text};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Group {
    pub id: &'static str,
    pub label: Text,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Access {
    ReadWrite,
    ReadOnly,
    WriteOnly,
    Action,
}

impl Access {
    pub const fn name(self) -> &'static str {
        match self {
            Self::ReadWrite => "read-write",
            Self::ReadOnly => "read-only",
            Self::WriteOnly => "write-only",
            Self::Action => "action",
        }
    }
}

/// Frames are given and taken as the tables write them: ASCII without its `;`, and CI-V as the
/// digits of the command and its data, in capitals and without spaces.
pub struct Control {
    /// A control's name, or a menu item's number.
    pub name: &'static str,
    pub label: Text,
    pub group: Group,
    pub unit: &'static str,
    pub is_menu: bool,
    pub(super) command: String,
    pub(super) read: Option<String>,
    pub(super) sets: Vec<Pattern>,
    pub(super) answers: Vec<Pattern>,
    pub(super) codec: Codec,
    /// The other form that the item may have.
    pub(super) alternative: Option<Codec>,
    pub(super) flags: Flags,
    /// If not empty, a number that is sent must lie in one of these too.
    pub(super) coverage: Vec<RangeInclusive<Decimal>>,
}

/// Rows are made once, so each is equal only to itself.
impl PartialEq for Control {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Eq for Control {}

impl std::fmt::Debug for Control {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(self.name)
    }
}

impl Control {
    pub fn access(&self) -> Access {
        match (self.read.is_some(), self.can_set()) {
            (_, false) => Access::ReadOnly,
            _ if !self.sets.iter().any(Pattern::has_value) => Access::Action,
            (true, true) => Access::ReadWrite,
            (false, true) => Access::WriteOnly,
        }
    }

    /// An action may have a read too, but only to fill in its set.
    pub fn can_read(&self) -> bool {
        matches!(self.access(), Access::ReadWrite | Access::ReadOnly)
    }

    pub fn can_set(&self) -> bool {
        !self.sets.is_empty() && !self.has(Flag::AsRead)
    }

    /// Whether a sweep or a poll may read the row without being asked for it.
    pub fn is_swept(&self) -> bool {
        self.can_read() && !self.has(Flag::NoRead) && !self.has(Flag::Hangs)
    }

    /// Whether the row has the flag, for any of its values.
    pub fn has(&self, flag: Flag) -> bool {
        self.flags.has(flag)
    }

    /// Whether the flag holds for this value. An unknown value is taken to be hazardous.
    pub fn applies(&self, flag: Flag, value: &Value) -> bool {
        self.has(flag)
            && self
                .flags
                .lists(flag)
                .next()
                .is_none_or(|list| value.is_in(list) || (value.is_unknown() && flag != Flag::Stops))
    }

    /// The names after `flag=`, as written.
    pub fn flag_values(&self, flag: Flag) -> impl Iterator<Item = &'static str> + use<> {
        self.flags.lists(flag).flat_map(|list| list.split(','))
    }

    /// `early` or `late`, if the row holds for only one numbering of the menu.
    pub fn edition(&self) -> Option<&'static str> {
        self.flags.lists(Flag::Edition).next()
    }

    pub fn conditions(&self) -> impl Iterator<Item = Condition> + use<> {
        self.flags.lists(Flag::When).map(|list| {
            let (control, values) = list.split_once(':').unwrap_or((list, ""));
            Condition { control, values }
        })
    }

    /// Whether the row's conditions are met, given the values of other controls by name.
    pub fn holds(&self, value_of: &dyn Fn(&str) -> Option<Value>) -> bool {
        self.conditions()
            .all(|when| value_of(when.control).is_some_and(|value| when.is_met_by(&value)))
    }

    /// What setting this value will do, if the operator should be asked first.
    pub fn warning(&self, value: &Value) -> Option<Text> {
        const WARNINGS: [(Flag, Text); 7] = [
            (
                Flag::Resets,
                text!("This resets the radio.", "無線機をリセットします。"),
            ),
            (
                Flag::CutsLink,
                text!(
                    "This can cut the link to the radio, and then has to be undone on the radio itself.",
                    "無線機との通信が切れることがあります。その場合は無線機側で元に戻してください。"
                ),
            ),
            (
                Flag::Overwrites,
                text!(
                    "This overwrites a memory in the radio.",
                    "無線機のメモリーを上書きします。"
                ),
            ),
            (
                Flag::Moves,
                text!(
                    "This moves or switches equipment attached to the radio.",
                    "無線機に接続された機器が動作します。"
                ),
            ),
            (
                Flag::Arms,
                text!(
                    "This can make the radio transmit later, or lifts a guard against transmitting.",
                    "あとで無線機が自動的に送信したり、送信の制限が外れたりすることがあります。"
                ),
            ),
            (
                Flag::Calibration,
                text!(
                    "This changes a calibration or a basic setting of this radio.",
                    "この無線機の校正値や基本設定を変更します。"
                ),
            ),
            (
                Flag::Clock,
                text!("This sets the radio's clock.", "無線機の時計を変更します。"),
            ),
        ];
        let found = WARNINGS.iter().find(|(flag, _)| self.applies(*flag, value));
        found.map(|(_, warning)| *warning)
    }

    pub fn input(&self) -> Input {
        let mut input = self.codec.input();
        if let (Input::Number { min, max, .. }, Some(first), Some(last)) =
            (&mut input, self.coverage.first(), self.coverage.last())
        {
            (*min, *max) = (*first.start(), *last.end());
        }
        input
    }

    /// The allowed number that is closest to `wanted`, if the row takes numbers.
    pub fn nearest(&self, wanted: Decimal) -> Option<Value> {
        let Shape::Pieces(pieces) = &self.codec.shape else {
            return None;
        };
        let covered = (self.coverage.iter())
            .map(|range| wanted.max(*range.start()).min(*range.end()))
            .min_by_key(|number| number.thousandths().abs_diff(wanted.thousandths()));
        pieces.nearest(covered.unwrap_or(wanted)).map(Value::Number)
    }

    /// The lowest, a middle and the highest value that can be sent.
    pub fn examples(&self) -> [Value; 3] {
        [Place::Lowest, Place::Middle, Place::Highest].map(|place| {
            let value = self.codec.example(place);
            value
                .number()
                .and_then(|number| self.nearest(number))
                .unwrap_or(value)
        })
    }

    /// Whether only the radio knows how wide the code is.
    pub fn width_varies(&self) -> bool {
        self.alternative.is_some()
            || self.has(Flag::AsRead)
            || matches!(self.codec.shape, Shape::Bits { .. })
    }

    fn codecs(&self) -> impl Iterator<Item = &Codec> {
        std::iter::once(&self.codec).chain(&self.alternative)
    }

    fn meaning(&self, code: &str, sent: bool) -> Value {
        let is_meter = !sent && self.sets.is_empty();
        let value = self
            .codecs()
            .find_map(|codec| codec.decode(code, sent, is_meter));
        value.unwrap_or_else(|| Value::Unknown(code.into()))
    }

    /// The values that can be sent, such as "4 to 60 WPM".
    pub fn allowed(&self) -> Message {
        let covered = self.coverage.iter().map(|range| {
            message!(
                "{low} to {high}",
                "{low}～{high}",
                low = range.start(),
                high = range.end()
            )
        });
        match (self.coverage.is_empty(), self.unit) {
            (true, "S") => {
                let [low, _, high] = self.examples().map(|value| self.words(&value));
                message!("{low} to {high}", "{low}～{high}", low, high)
            }
            (true, _) => Message::list(self.codecs().map(|codec| codec.describe(self.unit))),
            (false, _) => with_unit(Message::list(covered), self.unit),
        }
    }

    pub fn unit_words(&self) -> Text {
        Text {
            en: self.unit,
            ja: translate(self.unit),
        }
    }

    /// A value for people, with its unit.
    pub fn words(&self, value: &Value) -> Message {
        match (&self.codec.shape, value) {
            (_, Value::Number(_)) if self.unit == "S" => self.plain(value).to_message(),
            (_, Value::Number(_)) => with_unit(value.to_message(), self.unit),
            (Shape::Composite(_), Value::Text(_)) => with_unit(value.to_message(), self.unit),
            (Shape::Pieces(pieces), Value::Choice(_)) => pieces.name(value),
            _ => value.to_message(),
        }
    }

    /// A value for scripts and text boxes: in English, without its unit.
    pub fn plain(&self, value: &Value) -> String {
        match value.whole().filter(|_| self.unit == "S") {
            Some(over @ 1..) => format!("S9+{over}"),
            // An S-unit is 6 dB.
            Some(under) => format!("S{}", (under + 54).max(0) / 6),
            None => value.to_string(),
        }
    }

    /// Reads what someone typed: a choice in either language, or a number with or without its
    /// unit. The error gives the allowed values.
    pub fn parse(&self, typed: &str) -> Result<Value, Message> {
        let value = match self.codec.shape {
            Shape::Text(_) => self.codec.read(typed),
            _ => self.read_tidied(typed),
        };
        let value = value.ok_or_else(|| self.refusal(typed, None))?;
        let code = self.encode(&value)?;
        Ok(self.codec.decode(&code, true, false).unwrap_or(value))
    }

    fn read_tidied(&self, typed: &str) -> Option<Value> {
        let tidied: String = typed.trim().chars().map(crate::text::narrow).collect();
        let lower = tidied.to_ascii_lowercase();
        let in_unit = |unit: &str, shift| {
            let number = lower.strip_suffix(&unit.to_ascii_lowercase())?;
            Decimal::parse_scaled(number.trim_end(), shift).map(Value::Number)
        };
        let in_hertz = |unit, shift| in_unit(unit, shift).filter(|_| self.unit == "Hz");
        (self.codec.read(&tidied))
            .or_else(|| self.codec.read(typed.trim()))
            .or_else(|| in_unit(self.unit, 0))
            .or_else(|| in_unit(translate(self.unit), 0))
            .or_else(|| in_hertz("kHz", 3))
            .or_else(|| in_hertz("MHz", 6))
            .or_else(|| self.alternative.as_ref()?.read(&tidied))
    }

    fn refusal(&self, typed: &str, cause: Option<Message>) -> Message {
        let typed: String = typed.chars().filter(|c| !c.is_control()).take(40).collect();
        let cause = cause.unwrap_or_else(|| {
            message!(
                "“{typed}” is not allowed",
                "「{typed}」は設定できません",
                typed
            )
        });
        message!(
            "{label}: {cause}. It takes {allowed}.",
            "{label}：{cause}。設定できる値は {allowed} です。",
            label = self.label,
            cause,
            allowed = self.allowed()
        )
    }

    /// The code to send for a value. The error gives the allowed values.
    pub fn encode(&self, value: &Value) -> Result<String, Message> {
        let covered = |number| self.coverage.iter().any(|range| range.contains(&number));
        let code = match value {
            Value::Number(number) if !self.coverage.is_empty() && !covered(*number) => Err(None),
            Value::Text(text) if !self.can_read() && text.trim().is_empty() => {
                Err(Some(text!("there is no text", "文字がありません").into()))
            }
            _ => match (self.codec.encode(value), &self.alternative) {
                (Err(_), Some(alternative)) => alternative.encode(value),
                (code, _) => code,
            },
        };
        code.map_err(|cause| self.refusal(&value.to_string(), cause))
    }

    /// What a code in an answer means.
    pub fn decode(&self, code: &str) -> Value {
        self.meaning(code, false)
    }

    /// What a code in a set means.
    pub fn decode_sent(&self, code: &str) -> Value {
        self.meaning(code, true)
    }

    /// The code to send to bring back what the radio answered, or `None` if there is no such code.
    /// Two answers are the same setting when these are equal. Unlike `encode(decode(code))`, this
    /// keeps all 256 steps of a level that is shown as a percentage.
    pub fn normalise(&self, code: &str) -> Option<String> {
        if self.has(Flag::AsRead) {
            // Any bytes, but for those that frame a message.
            let bytes = hex::decode(code).ok()?;
            let is_data =
                !bytes.is_empty() && !bytes.iter().any(|byte| matches!(byte, 0xFC..=0xFE));
            return is_data.then(|| hex::encode_upper(bytes));
        }
        self.codecs().find_map(|codec| codec.normalise(code))
    }

    /// The command as the manual prints it, such as `AG0` or `14 01`.
    pub fn command(&self) -> &str {
        &self.command
    }

    pub fn read_frame(&self) -> Option<&str> {
        self.read.as_deref()
    }

    /// Whether the set repeats other fields, which must come from a fresh answer to the read.
    pub fn set_needs_answer(&self) -> bool {
        self.sets.iter().any(Pattern::has_holes)
    }

    /// The frames that set this code. `None` if they need more of `answer` than there is.
    pub fn set_frames(&self, code: &str, answer: &str) -> Option<Vec<String>> {
        self.sets.iter().map(|set| set.fill(code, answer)).collect()
    }

    /// The row's code, if this frame from the radio carries it.
    pub fn code_in<'a>(&self, answer: &'a str) -> Option<&'a str> {
        self.answers.iter().find_map(|form| form.code_in(answer))
    }

    /// How each form of the answer starts.
    pub fn answer_prefixes(&self) -> impl Iterator<Item = &str> {
        self.answers.iter().map(Pattern::prefix)
    }

    /// The names of the choices, whether they are sent or answered.
    pub fn choices(&self) -> Vec<Text> {
        match &self.codec.shape {
            Shape::Pieces(pieces) => pieces.choices().map(|(_, words)| words).collect(),
            _ => Vec::new(),
        }
    }
}
