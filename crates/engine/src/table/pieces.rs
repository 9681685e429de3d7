//! A list of choices and ranges.

use super::range::Range;
use super::value::{Input, Value};
use super::words::{translate, with_unit};
use crate::decimal::Decimal;
use crate::message;
use crate::text::{Message, Text, Words};

/// The most numbers that are offered as a list. The DCS codes are 104.
const LONGEST_LIST: i64 = 130;

#[derive(Debug)]
pub(super) struct Pieces(Vec<Piece>);

#[derive(Debug)]
struct Piece {
    kind: Kind,
    sent: bool,
    answered: bool,
}

#[derive(Debug)]
enum Kind {
    Choice {
        code: String,
        value: Value,
        japanese: Option<&'static str>,
    },
    Range(Range),
}

impl Piece {
    fn parse(text: &'static str) -> Option<Self> {
        let (code, meaning) = match text.split_once(['=', '<', '>']) {
            Some((code, meaning)) => (code, Some(meaning)),
            None => (text, None),
        };
        let kind = if code.contains("..") {
            Kind::Range(Range::parse(code, meaning)?)
        } else {
            let (name, japanese) = match meaning.and_then(|meaning| meaning.split_once('~')) {
                Some((name, japanese)) => (name, Some(japanese)),
                None => (meaning.unwrap_or(code), None),
            };
            // A leading zero marks a label, such as the DCS code 023.
            let is_label = meaning.is_some() && matches!(name.as_bytes(), [b'0', b'0'..=b'9', ..]);
            let number = Decimal::parse(name).filter(|_| !is_label);
            if meaning.is_none() {
                number?;
            }
            Kind::Choice {
                code: code.replace(' ', "").replace('_', " "),
                value: number.map_or(Value::Choice(name), Value::Number),
                japanese,
            }
        };
        let mark = text.as_bytes().get(code.len());
        Some(Self {
            kind,
            sent: mark != Some(&b'<'),
            answered: mark != Some(&b'>'),
        })
    }

    fn decode(&self, text: &str, clamp: bool) -> Option<Value> {
        match &self.kind {
            Kind::Choice { code, value, .. } => (code == text).then(|| value.clone()),
            Kind::Range(range) => range.decode(text, clamp).map(Value::Number),
        }
    }
}

impl Pieces {
    pub fn parse(text: &'static str) -> Option<Self> {
        text.split('|')
            .map(Piece::parse)
            .collect::<Option<_>>()
            .map(Self)
    }

    /// The pieces that can be sent, or all of them if none can.
    fn offered(&self) -> impl Iterator<Item = &Kind> {
        let none_sent = !self.0.iter().any(|piece| piece.sent);
        let offered = self.0.iter().filter(move |piece| piece.sent || none_sent);
        offered.map(|piece| &piece.kind)
    }

    fn ranges(&self) -> impl Iterator<Item = &Range> {
        self.offered().filter_map(|kind| match kind {
            Kind::Range(range) => Some(range),
            Kind::Choice { .. } => None,
        })
    }

    pub fn width(&self) -> usize {
        self.0.first().map_or(0, |piece| match &piece.kind {
            Kind::Choice { code, .. } => code.len(),
            Kind::Range(range) => range.width(),
        })
    }

    /// Whether every code is its own number, so that it reads best with its leading zeros.
    pub fn is_plain(&self) -> bool {
        let plain = |kind: &Kind| matches!(kind, Kind::Range(range) if !range.is_mapped);
        self.offered().all(plain)
    }

    /// `sent` tells a code on its way to the radio from one in an answer.
    pub fn decode(&self, code: &str, sent: bool, is_meter: bool) -> Option<Value> {
        let clamp = is_meter && self.0.len() == 1 && !self.is_plain();
        self.0
            .iter()
            .filter(|piece| if sent { piece.sent } else { piece.answered })
            .find_map(|piece| piece.decode(code, clamp))
    }

    pub fn encode(&self, wanted: &Value) -> Option<String> {
        let mut sent = self.0.iter().filter(|piece| piece.sent);
        sent.find_map(|piece| match (&piece.kind, wanted) {
            (Kind::Choice { code, value, .. }, _) => (value == wanted).then(|| code.clone()),
            (Kind::Range(range), Value::Number(number)) => range.encode(*number),
            _ => None,
        })
    }

    pub fn normalise(&self, code: &str) -> Option<String> {
        let both_ways = self.0.iter().filter(|piece| piece.sent && piece.answered);
        let mut kept = both_ways.filter_map(|piece| match &piece.kind {
            Kind::Choice { code: own, .. } => (own == code).then(|| own.clone()),
            Kind::Range(range) => range.rewrite(code),
        });
        kept.next().or_else(|| {
            let answered = self.decode(code, false, false);
            self.encode(&answered.or_else(|| self.decode(code, true, false))?)
        })
    }

    /// Every choice with its words, whether it is sent or answered.
    pub fn choices(&self) -> impl Iterator<Item = (&Value, Text)> {
        self.0.iter().filter_map(|piece| match &piece.kind {
            Kind::Choice {
                value, japanese, ..
            } => {
                let en = value.choice().unwrap_or_default();
                let ja = japanese.unwrap_or_else(|| translate(en));
                Some((value, Text { en, ja }))
            }
            Kind::Range(_) => None,
        })
    }

    /// The choice with this name, or else the number that the text spells.
    pub fn read(&self, typed: &str) -> Option<Value> {
        let number = Decimal::parse(typed);
        let named = |words: Text| {
            !words.en.is_empty()
                && (words.en.eq_ignore_ascii_case(typed)
                    || words.ja == typed
                    || (number.is_some() && Decimal::parse(words.en) == number))
        };
        let exact = self
            .choices()
            .find(|(value, _)| value.choice() == Some(typed));
        exact
            .or_else(|| self.choices().find(|(_, words)| named(*words)))
            .map(|(value, _)| value.clone())
            .or(number.map(Value::Number))
    }

    pub fn nearest(&self, wanted: Decimal) -> Option<Decimal> {
        self.offered()
            .filter_map(|kind| match kind {
                Kind::Choice { value, .. } => value.number(),
                Kind::Range(range) => Some(range.nearest(wanted)),
            })
            .min_by_key(|number| number.thousandths().abs_diff(wanted.thousandths()))
    }

    /// Every value that can be sent, unless they are too many to list.
    pub fn list(&self) -> Option<Vec<Value>> {
        let mut all = Vec::new();
        for kind in self.offered() {
            let values = match kind {
                Kind::Choice { value, .. } => vec![value.clone()],
                Kind::Range(range) => {
                    let numbers = range.numbers(LONGEST_LIST)?;
                    numbers.into_iter().map(Value::Number).collect()
                }
            };
            for value in values {
                if !all.contains(&value) {
                    all.push(value);
                }
            }
        }
        Some(all)
    }

    pub fn input(&self) -> Input {
        let even = self.offered().count() == 1 && self.ranges().any(|r| r.even_step().is_some());
        if let Some(list) = self.list().filter(|_| !even) {
            let is_switch =
                list.len() == 2 && list.contains(&Value::OFF) && list.contains(&Value::ON);
            return if is_switch {
                Input::Switch
            } else {
                Input::Choice(list)
            };
        }
        let step = |range: &Range| range.even_step().unwrap_or(range.finest_step());
        let end = |thousandths| self.nearest(Decimal::from_thousandths(thousandths));
        let mut also = Vec::new();
        for kind in self.offered() {
            if let Kind::Choice { value, .. } = kind
                && value.number().is_none()
                && !also.contains(value)
            {
                also.push(value.clone());
            }
        }
        Input::Number {
            min: end(i64::MIN).unwrap_or_default(),
            max: end(i64::MAX).unwrap_or_default(),
            step: self.ranges().map(step).min().unwrap_or_default(),
            also,
        }
    }

    /// Such as "off, 100 to 1000 Hz in steps of 50".
    pub fn describe(&self, unit: &'static str) -> Message {
        let is_number = |kind: &Kind| {
            !matches!(
                kind,
                Kind::Choice {
                    value: Value::Choice(_),
                    ..
                }
            )
        };
        let mut parts = Vec::new();
        let mut kinds = self.offered().peekable();
        while let Some(kind) = kinds.next() {
            // The unit follows the last of a run of numbers.
            let ends_run = is_number(kind) && !kinds.peek().is_some_and(|next| is_number(next));
            let unit = if ends_run { unit } else { "" };
            let part = match kind {
                Kind::Choice { value, .. } => with_unit(self.name(value), unit),
                Kind::Range(range) => {
                    let (low, high) = range.bounds();
                    let span = with_unit(
                        message!("{low} to {high}", "{low}～{high}", low, high),
                        unit,
                    );
                    match range.even_step().filter(|step| !step.is_least()) {
                        Some(step) => message!(
                            "{span} in steps of {step}",
                            "{span}（{step} 刻み）",
                            span,
                            step
                        ),
                        None => span,
                    }
                }
            };
            if !parts.contains(&part) {
                parts.push(part);
            }
        }
        Message::list(parts)
    }

    /// A value in both languages, without its unit.
    pub fn name(&self, value: &Value) -> Message {
        let found = self.choices().find(|(own, _)| *own == value);
        match (value, found) {
            (Value::Choice(_), Some((_, words))) => words.into(),
            _ => value.to_message(),
        }
    }
}
