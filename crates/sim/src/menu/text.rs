//! Menu items that hold text.

use fastrand::Rng;

use super::{Wire, from_hex, to_hex};

/// The length and options that follow `text`.
pub struct Text(pub &'static str);

impl Text {
    fn option(&self, name: &str) -> Option<&'static str> {
        self.0
            .split(' ')
            .find_map(|option| option.strip_prefix(name))
    }

    fn longest(&self) -> usize {
        self.option("")
            .and_then(|length| length.parse().ok())
            .unwrap_or(0)
    }

    fn allows(&self, byte: u8, wire: Wire) -> bool {
        let Some(set) = self.option("chars=") else {
            return match byte {
                b';' => wire == Wire::Civ,
                b'a'..=b'z' => self.option("upper").is_none(),
                b' '..=b'~' => self
                    .option("end=")
                    .is_none_or(|end| end.as_bytes() != [byte]),
                0xA1..=0xDF if self.option("kana").is_some() => true,
                0x80.. => self.option("sjis").is_some(),
                _ => false,
            };
        };
        let set = set.replace('_', " ");
        let mut rest = set.as_bytes();
        loop {
            let (low, high, after) = match rest {
                [low, b'-', high, after @ ..] => (low, high, after),
                [one, after @ ..] => (one, one, after),
                [] => return false,
            };
            if (low..=high).contains(&&byte) {
                return true;
            }
            rest = after;
        }
    }

    pub fn stored(&self, code: &str, wire: Wire) -> Option<String> {
        if self.option("empty=") == Some(code) {
            return Some(code.into());
        }
        let body = code.strip_suffix(self.option("end=").unwrap_or(""))?;
        let bytes = match wire {
            Wire::Ascii => body.into(),
            Wire::Civ => from_hex(body)?,
        };
        let fits = match self.option("pad") {
            Some(_) => bytes.len() == self.longest(),
            None => bytes.len() <= self.longest(),
        };
        (fits && bytes.iter().all(|&byte| self.allows(byte, wire))).then(|| code.into())
    }

    pub fn pick(&self, rng: Option<&mut Rng>, wire: Wire) -> String {
        let mut bytes = Vec::new();
        if let Some(rng) = rng {
            let allowed: Vec<u8> = (b'0'..=b'9')
                .chain(b'A'..=b'Z')
                .filter(|&b| self.allows(b, wire))
                .collect();
            let length = rng.u32(1..=self.longest().max(1) as u32);
            bytes.extend((0..length).filter_map(|_| rng.choice(&allowed)));
        } else if let Some(empty) = self.option("empty=") {
            return empty.into();
        }
        // Set with no data, a CI-V item would be read instead.
        if self.option("pad").is_some() || (wire == Wire::Civ && bytes.is_empty()) {
            let filler = (b' '..b'~').find(|&byte| self.allows(byte, wire));
            bytes.resize(self.longest(), filler.unwrap_or(b' '));
        }
        let body = match wire {
            Wire::Ascii => bytes.into_iter().map(char::from).collect(),
            Wire::Civ => to_hex(&bytes),
        };
        body + self.option("end=").unwrap_or("")
    }
}
