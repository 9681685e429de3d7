//! A row's `values` cell: from codes to values and back.

use super::pieces::Pieces;
use super::text_field::TextField;
use super::value::{Input, Value};
use super::words::with_unit;
use crate::text::{Message, Words};
use crate::{message, text};

#[derive(Debug)]
pub(super) struct Codec {
    pub shape: Shape,
    low_byte_first: bool,
    sign_last: bool,
}

#[derive(Debug)]
pub(super) enum Shape {
    Nothing,
    Pieces(Pieces),
    Text(TextField),
    Bits { least: usize, most: usize },
    Composite(Vec<Part>),
}

#[derive(Debug)]
pub(super) enum Part {
    Shown(&'static str),
    Filler(&'static str),
    Field(Codec),
}

/// Which end of its values to take an example from.
#[derive(Clone, Copy)]
pub(super) enum Place {
    Lowest,
    Middle,
    Highest,
}

impl Codec {
    pub fn parse(cell: &'static str, is_hex: bool) -> Option<Self> {
        let ordered = cell.strip_prefix("le ").unwrap_or(cell);
        let rest = ordered.strip_prefix("sign-last ").unwrap_or(ordered);
        let shape = if rest.is_empty() {
            Shape::Nothing
        } else if let Some(options) = rest.strip_prefix("text ") {
            Shape::Text(TextField::parse(options, is_hex)?)
        } else if let Some(widths) = rest.strip_prefix("bits ") {
            let (least, most) = widths.split_once("..").unwrap_or((widths, widths));
            Shape::Bits {
                least: least.parse().ok()?,
                most: most.parse().ok()?,
            }
        } else if rest.split('=').next()?.contains('[') {
            Shape::Composite(parts(rest, is_hex)?)
        } else {
            Shape::Pieces(Pieces::parse(rest)?)
        };
        Some(Self {
            shape,
            low_byte_first: ordered.len() < cell.len(),
            sign_last: rest.len() < ordered.len(),
        })
    }

    /// How many characters a code takes; for text and bits, the most.
    pub fn width(&self) -> usize {
        let width = match &self.shape {
            Shape::Nothing => 0,
            Shape::Pieces(pieces) => pieces.width(),
            Shape::Text(field) => field.width(),
            Shape::Bits { most, .. } => *most,
            Shape::Composite(parts) => parts.iter().map(Part::width).sum(),
        };
        width + usize::from(self.sign_last)
    }

    /// A code from the wire, as the table writes it.
    fn as_written(&self, code: &str) -> String {
        let (sign, digits) = match (code.strip_suffix("00"), code.strip_suffix("01")) {
            (Some(digits), _) if self.sign_last => ("+", digits),
            (_, Some(digits)) if self.sign_last => ("-", digits),
            _ => ("", code),
        };
        [sign, &self.ordered(digits)].concat()
    }

    fn as_sent(&self, code: &str) -> String {
        let (digits, sign) = match (code.strip_prefix('+'), code.strip_prefix('-')) {
            (Some(digits), _) if self.sign_last => (digits, "00"),
            (_, Some(digits)) if self.sign_last => (digits, "01"),
            _ => (code, ""),
        };
        self.ordered(digits) + sign
    }

    fn ordered(&self, digits: &str) -> String {
        match self.low_byte_first {
            true => digits
                .as_bytes()
                .rchunks(2)
                .flatten()
                .map(|&b| char::from(b))
                .collect(),
            false => digits.into(),
        }
    }

    pub fn decode(&self, code: &str, sent: bool, is_meter: bool) -> Option<Value> {
        let code = self.as_written(code);
        match &self.shape {
            Shape::Nothing => Some(Value::None),
            Shape::Pieces(pieces) => pieces.decode(&code, sent, is_meter),
            Shape::Text(field) => field.decode(&code).map(Value::Text),
            Shape::Bits { .. } => self.is_bits(&code).then_some(Value::Text(code)),
            Shape::Composite(parts) => {
                let mut shown = String::new();
                for (part, code) in split(parts, &code)? {
                    match part {
                        Part::Shown(text) => shown.push_str(text),
                        Part::Filler(_) => {}
                        Part::Field(field) => {
                            shown += &field.show(&field.decode(code, sent, false)?)
                        }
                    }
                }
                Some(Value::Text(shown))
            }
        }
    }

    /// A field of a composite. Plain numbers keep their zeros, as in a date.
    fn show(&self, value: &Value) -> String {
        match &self.shape {
            Shape::Pieces(pieces) if pieces.is_plain() => pieces.encode(value),
            _ => None,
        }
        .unwrap_or_else(|| value.to_string())
    }

    fn is_bits(&self, text: &str) -> bool {
        matches!(self.shape, Shape::Bits { least, most } if (least..=most).contains(&text.len()))
            && text.bytes().all(|bit| matches!(bit, b'0' | b'1'))
    }

    /// The error is the cause, where there is more to say than that the value is not allowed.
    pub fn encode(&self, value: &Value) -> Result<String, Option<Message>> {
        let code = match (&self.shape, value) {
            (Shape::Nothing, Value::None) => Some(String::new()),
            (Shape::Pieces(pieces), _) => pieces.encode(value),
            (Shape::Text(field), Value::Text(text)) => Some(field.encode(text)?),
            (Shape::Bits { .. }, Value::Text(bits)) => self.is_bits(bits).then(|| bits.clone()),
            // Trying every split takes long on long text, and no composite is near this long.
            (Shape::Composite(parts), Value::Text(text)) if text.len() < 200 => join(parts, text),
            _ => None,
        };
        Ok(self.as_sent(&code.ok_or(None)?))
    }

    pub fn normalise(&self, code: &str) -> Option<String> {
        let written = self.as_written(code);
        let written = match &self.shape {
            Shape::Pieces(pieces) => pieces.normalise(&written)?,
            Shape::Composite(parts) => {
                let normal = |(part, code): (&Part, &str)| match part {
                    Part::Shown(_) => Some(String::new()),
                    Part::Filler(filler) => Some(filler.replace('_', " ")),
                    Part::Field(field) => field.normalise(code),
                };
                split(parts, &written)?
                    .into_iter()
                    .map(normal)
                    .collect::<Option<_>>()?
            }
            _ => return self.encode(&self.decode(code, false, false)?).ok(),
        };
        Some(self.as_sent(&written))
    }

    /// The value that typed text names. It may still be out of range.
    pub fn read(&self, typed: &str) -> Option<Value> {
        match &self.shape {
            Shape::Nothing => typed.is_empty().then_some(Value::None),
            Shape::Pieces(pieces) => pieces.read(typed),
            Shape::Text(field) if field.upper => Some(Value::Text(typed.to_ascii_uppercase())),
            _ => Some(Value::Text(typed.into())),
        }
    }

    pub fn input(&self) -> Input {
        match &self.shape {
            Shape::Nothing => Input::Action,
            Shape::Pieces(pieces) => pieces.input(),
            Shape::Text(field) => Input::Text {
                length: field.length,
            },
            Shape::Bits { .. } | Shape::Composite(_) => Input::Composite {
                example: self.example(Place::Middle).to_string(),
            },
        }
    }

    pub fn example(&self, place: Place) -> Value {
        let pick = |count: usize| count.saturating_sub(1) * place as usize / 2;
        match &self.shape {
            Shape::Nothing => Value::None,
            Shape::Pieces(pieces) => match (pieces.list(), pieces.input()) {
                (Some(list), _) => list.get(pick(list.len())).cloned(),
                (_, Input::Number { min, max, .. }) => {
                    let (min, max) = (min.thousandths(), max.thousandths());
                    let wanted = min + (max - min) * place as i64 / 2;
                    pieces
                        .nearest(super::Decimal::from_thousandths(wanted))
                        .map(Value::Number)
                }
                _ => None,
            }
            .unwrap_or(Value::None),
            Shape::Text(field) => Value::Text(
                field
                    .longest()
                    .chars()
                    .take(pick(field.length) + 1)
                    .collect(),
            ),
            Shape::Bits { least, .. } => {
                let bits = ["0", "10", "1"][place as usize];
                Value::Text(bits.chars().cycle().take(*least).collect())
            }
            Shape::Composite(parts) => {
                let shown = |part: &Part| match part {
                    Part::Shown(text) => (*text).into(),
                    Part::Filler(_) => String::new(),
                    Part::Field(field) => field.show(&field.example(place)),
                };
                Value::Text(parts.iter().map(shown).collect())
            }
        }
    }

    pub fn describe(&self, unit: &'static str) -> Message {
        match &self.shape {
            Shape::Nothing => text!("no value", "値なし").into(),
            Shape::Pieces(pieces) => pieces.describe(unit),
            Shape::Text(field) => field.describe(),
            Shape::Bits { least, most } if least == most => {
                message!(
                    "{most} {most:digit,|digits, each} 0 or 1",
                    "0 か 1 を {most} 桁",
                    most
                )
            }
            Shape::Bits { least, most } => {
                message!(
                    "{least} to {most} digits, each 0 or 1",
                    "0 か 1 を {least}～{most} 桁",
                    least,
                    most
                )
            }
            Shape::Composite(_) => with_unit(
                message!(
                    "“{low}” to “{high}”",
                    "「{low}」～「{high}」",
                    low = self.example(Place::Lowest).to_message(),
                    high = self.example(Place::Highest).to_message()
                ),
                unit,
            ),
        }
    }
}

impl Part {
    fn width(&self) -> usize {
        match self {
            Self::Shown(_) => 0,
            Self::Filler(code) => code.len(),
            Self::Field(field) => field.width(),
        }
    }
}

fn parts(cell: &'static str, is_hex: bool) -> Option<Vec<Part>> {
    let mut parts = Vec::new();
    let mut rest = cell;
    while let Some((shown, after)) = rest.split_once('[') {
        let field;
        (field, rest) = after.split_once(']')?;
        parts.push(Part::Shown(shown));
        parts.push(
            match field
                .strip_suffix('=')
                .filter(|code| !code.contains(['=', '|']))
            {
                Some(filler) => Part::Filler(filler),
                None => Part::Field(Codec::parse(field, is_hex)?),
            },
        );
    }
    parts.push(Part::Shown(rest));
    Some(parts)
}

/// Each part with its share of the code. Text in the last field may be short.
fn split<'a>(parts: &'a [Part], code: &'a str) -> Option<Vec<(&'a Part, &'a str)>> {
    let mut rest = code;
    let mut shares = Vec::new();
    for part in parts {
        let share;
        (share, rest) = rest.split_at_checked(part.width().min(rest.len()))?;
        shares.push((part, share));
    }
    rest.is_empty().then_some(shares)
}

/// The code for a composite as typed. Fields need no separator, so every split is tried.
fn join(parts: &[Part], typed: &str) -> Option<String> {
    let Some((part, later)) = parts.split_first() else {
        return typed.is_empty().then(String::new);
    };
    match part {
        Part::Shown(shown) => {
            let (start, rest) = typed.split_at_checked(shown.len())?;
            start
                .eq_ignore_ascii_case(shown)
                .then(|| join(later, rest))?
        }
        Part::Filler(filler) => Some(filler.replace('_', " ") + &join(later, typed)?),
        Part::Field(field) => (0..=typed.len()).rev().find_map(|end| {
            let (own, rest) = typed.split_at_checked(end)?;
            let code = field.encode(&field.read(own)?).ok()?;
            Some(code + &join(later, rest)?)
        }),
    }
}
