//! Text on the wire.

use crate::text::shift_jis;
use crate::text::{Message, Words};
use crate::{message, text};

#[derive(Debug, Default)]
pub(super) struct TextField {
    /// The most bytes.
    pub length: usize,
    /// Each byte is two hexadecimal digits, as in CI-V.
    is_hex: bool,
    pad: bool,
    pub upper: bool,
    kana: bool,
    sjis: bool,
    end: Option<char>,
    chars: Option<&'static str>,
    empty: Option<&'static str>,
}

impl TextField {
    pub fn parse(options: &'static str, is_hex: bool) -> Option<Self> {
        let mut options = options.split(' ');
        let mut field = Self {
            length: options.next()?.parse().ok()?,
            is_hex,
            ..Self::default()
        };
        for option in options {
            match option.split_once('=').unwrap_or((option, "")) {
                ("pad", "") => field.pad = true,
                ("upper", "") => field.upper = true,
                ("kana", "") if is_hex => field.kana = true,
                ("sjis", "") if is_hex => field.sjis = true,
                ("end", mark) => field.end = Some(mark.chars().next()?),
                ("chars", chars) => field.chars = Some(chars),
                ("empty", code) => field.empty = Some(code),
                _ => return None,
            }
        }
        Some(field)
    }

    pub fn width(&self) -> usize {
        self.length << usize::from(self.is_hex)
    }

    /// Only printable characters pass, and never `;` in an ASCII frame or the bytes `FC` to `FE`
    /// in CI-V, so text cannot end its frame.
    fn bytes(&self, character: char) -> Option<Vec<u8>> {
        let listed = |chars: &str| {
            let chars: Vec<_> = chars.replace('_', " ").chars().collect();
            let mut rest = chars.as_slice();
            loop {
                let (low, high);
                (low, high, rest) = match rest {
                    [low, '-', high, rest @ ..] => (low, high, rest),
                    [one, rest @ ..] => (one, one, rest),
                    [] => return false,
                };
                if (low..=high).contains(&&character) {
                    return true;
                }
            }
        };
        let allowed = match character {
            ';' if !self.is_hex => false,
            ' '..='~' => self.end != Some(character) && self.chars.is_none_or(listed),
            '｡'..='ﾟ' => self.kana || self.sjis,
            _ => self.sjis,
        };
        let bytes = allowed.then(|| shift_jis::encode(character))??;
        let escaped = |byte| if byte == 0xFC { 0xFF } else { byte };
        Some(bytes.into_iter().map(escaped).collect())
    }

    pub fn encode(&self, text: &str) -> Result<String, Message> {
        let mut bytes = Vec::new();
        for character in text.trim_end_matches(' ').chars() {
            let Some(more) = self.bytes(character) else {
                let shown = match character.is_control() {
                    true => text!("a line break or control character", "改行や制御文字").into(),
                    false => message!("“{character}”", "「{character}」", character),
                };
                return Err(message!(
                    "{shown} is not allowed",
                    "{shown}は使えません",
                    shown
                ));
            };
            bytes.extend(more);
        }
        if bytes.len() > self.length {
            return Err(text!("the text is too long", "文字数が多すぎます").into());
        }
        if let Some(code) = self.empty.filter(|_| bytes.is_empty()) {
            return Ok(code.into());
        }
        if let Some(mark) = self.end.filter(|_| bytes.len() < self.length) {
            bytes.push(mark as u8);
        }
        // A set with no text at all would be the read.
        let least = if self.pad { self.length } else { 1 };
        bytes.resize(bytes.len().max(least), b' ');
        Ok(match self.is_hex {
            true => hex::encode_upper(&bytes),
            false => bytes.into_iter().map(char::from).collect(),
        })
    }

    pub fn decode(&self, code: &str) -> Option<String> {
        if self.empty == Some(code) {
            return Some(String::new());
        }
        let bytes = match self.is_hex {
            true => hex::decode(code).ok()?,
            false => code.into(),
        };
        let text: String = if bytes.is_ascii() {
            bytes.iter().copied().map(char::from).collect()
        } else if self.is_hex {
            let restored = |&byte: &u8| if byte == 0xFF { 0xFC } else { byte };
            shift_jis::decode(&bytes.iter().map(restored).collect::<Vec<_>>())?
        } else {
            return None;
        };
        let text = text.split(|c| Some(c) == self.end).next()?;
        let fits = bytes.len() <= self.length + usize::from(self.end.is_some());
        (fits && !text.contains(char::is_control)).then(|| text.trim_end_matches(' ').into())
    }

    /// The longest text, for examples and tests.
    pub fn longest(&self) -> String {
        let characters = ('A'..='Z').chain('0'..='9').chain('!'..='~');
        let allowed = characters.filter(|c| self.bytes(*c).is_some());
        allowed.cycle().take(self.length).collect()
    }

    pub fn describe(&self) -> Message {
        let n = self.length;
        let length = message!("up to {n} {n:character|characters}", "{n} 文字まで", n);
        match self
            .chars
            .map(|chars| (chars.replace('_', ""), chars.contains('_')))
        {
            Some((chars, true)) => {
                message!(
                    "{length} of {chars} and space",
                    "{length}（{chars} と空白）",
                    length,
                    chars
                )
            }
            Some((chars, false)) => {
                message!("{length} of {chars}", "{length}（{chars}）", length, chars)
            }
            None => length.to_message(),
        }
    }
}
