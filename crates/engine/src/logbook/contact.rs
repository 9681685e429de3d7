//! One contact, kept as its ADIF record so that no field is lost.

use serde::{Deserialize, Serialize};

use super::adif::{Field, Lengths, Token, tokens};
use crate::bands::Band;
use crate::channel::frequency;
use crate::text::{Message, narrow};
use crate::{message, text};

#[derive(Debug, Clone, PartialEq, Eq, Hash, Default, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Contact(pub(super) String);

impl Contact {
    pub(super) fn fields(&self) -> impl Iterator<Item = Field<'_>> {
        tokens(&self.0, Lengths::Characters).filter_map(|token| match token {
            Token::Field(field) => Some(field),
            _ => None,
        })
    }

    /// Empty if there is no field of this name, which is in capitals.
    pub fn get(&self, name: &str) -> &str {
        let found = self.fields().find(|field| field.name == name);
        found.map_or("", |field| field.value)
    }

    /// An empty value removes the field.
    pub fn set(&mut self, name: &str, value: &str) {
        let mut record = String::new();
        let mut new = Some(Field {
            name,
            value,
            kind: None,
        })
        .filter(|_| !value.is_empty());
        for field in self.fields() {
            let kept = if field.name == name {
                new.take()
            } else {
                Some(field)
            };
            kept.into_iter().for_each(|field| field.write(&mut record));
        }
        new.into_iter().for_each(|field| field.write(&mut record));
        self.0 = record;
    }

    /// `2026-12-30`.
    pub fn date(&self) -> String {
        parted(self.get("QSO_DATE"), &[4, 6], '-')
    }

    /// `14:05` or `14:05:09`.
    pub fn time(&self) -> String {
        parted(self.get("TIME_ON"), &[2, 4], ':')
    }

    /// What operators call the mode: `FT4`, which ADIF files under `MFSK`, but `SSB`.
    pub fn mode(&self) -> &str {
        match (self.get("MODE"), self.get("SUBMODE")) {
            (mode, submode) if submode.is_empty() || mode.eq_ignore_ascii_case("SSB") => mode,
            (_, submode) => submode,
        }
    }

    /// The other station's park or summit.
    pub fn place(&self) -> &str {
        let places = ["POTA_REF", "SOTA_REF", "WWFF_REF", "SIG_INFO"].into_iter();
        places
            .map(|name| self.get(name))
            .find(|place| !place.is_empty())
            .unwrap_or_default()
    }

    /// Files a reference under its programme, which shows in its shape. `side` is `MY_` or empty.
    pub fn set_place(&mut self, side: &str, typed: &str) {
        let place = in_capitals(typed);
        let (programme, name) = match place.split_once('-') {
            Some((area, _)) if area.contains('/') => ("SOTA", "SOTA_REF"),
            Some((area, _)) if area.ends_with("FF") => ("WWFF", "WWFF_REF"),
            _ => ("POTA", "POTA_REF"),
        };
        for other in ["POTA_REF", "SOTA_REF", "WWFF_REF"] {
            self.set(
                &format!("{side}{other}"),
                if other == name { &place } else { "" },
            );
        }
        // POTA's upload reads these two.
        self.set(
            &format!("{side}SIG"),
            if place.is_empty() { "" } else { programme },
        );
        self.set(&format!("{side}SIG_INFO"), &place);
    }

    /// Sets the frequency in megahertz, and the band with it.
    pub fn set_frequency(&mut self, typed: &str) -> Result<(), Message> {
        let typed = in_capitals(typed);
        let hertz = frequency::parse(&typed).ok_or_else(|| {
            message!(
                "{typed} is not a frequency in MHz",
                "{typed} は MHz 単位の周波数ではありません",
                typed
            )
        })?;
        self.set("FREQ", &frequency::short_megahertz(hertz));
        self.set(
            "BAND",
            Band::amateur(hertz).map_or("", |band| band.wavelength),
        );
        Ok(())
    }

    /// Takes a mode as operators name it, and files it as ADIF does.
    pub fn set_mode(&mut self, typed: &str) {
        let named = in_capitals(typed);
        let parent = match named.as_str() {
            "USB" | "LSB" => "SSB",
            "FT4" | "JS8" | "Q65" | "FST4" => "MFSK",
            "PSK31" | "PSK63" | "PSK125" => "PSK",
            "DSTAR" | "C4FM" | "DMR" | "FREEDV" => "DIGITALVOICE",
            mode => mode,
        };
        self.set("MODE", parent);
        self.set("SUBMODE", if parent == named { "" } else { &named });
    }

    /// Without a call, a date and a time, no other program takes it.
    pub fn check(&self) -> Result<(), Message> {
        let pairs = |text: &str| -> Option<Vec<u8>> {
            let is_digits =
                text.bytes().all(|byte| byte.is_ascii_digit()) && text.len().is_multiple_of(2);
            let pair = |pair: &[u8]| (pair[0] - b'0') * 10 + pair[1] - b'0';
            is_digits.then(|| text.as_bytes().chunks(2).map(pair).collect())
        };
        let (date, time) = (
            pairs(self.get("QSO_DATE").trim()),
            pairs(self.get("TIME_ON").trim()),
        );
        Err(Message::from(if self.get("CALL").trim().is_empty() {
            text!("it has no call sign", "コールサインがありません")
        } else if !matches!(date.as_deref(), Some([19..=21, _, 1..=12, 1..=31])) {
            text!(
                "its date is not a year, a month and a day",
                "日付が年・月・日になっていません"
            )
        } else if !matches!(
            time.as_deref(),
            Some([0..24, 0..60] | [0..24, 0..60, 0..60])
        ) {
            text!(
                "its time is not hours and minutes",
                "時刻が時・分になっていません"
            )
        } else {
            return Ok(());
        }))
    }
}

pub(super) fn in_capitals(typed: &str) -> String {
    let narrowed: String = typed.chars().map(narrow).collect();
    narrowed.trim().to_uppercase()
}

fn parted(digits: &str, before: &[usize], mark: char) -> String {
    let marked = |(index, digit)| {
        before
            .contains(&index)
            .then_some(mark)
            .into_iter()
            .chain([digit])
    };
    digits.trim().chars().enumerate().flat_map(marked).collect()
}
