//! CTCSS and DCS, held as CHIRP holds them: the tone mode alone decides which values count.

use crate::decimal::fixed_point;

/// In tenths of a hertz. Yaesu numbers the tones by their place here.
pub const CTCSS_TONES: [u16; 50] = [
    670, 693, 719, 744, 770, 797, 825, 854, 885, 915, 948, 974, 1000, 1035, 1072, 1109, 1148, 1188,
    1230, 1273, 1318, 1365, 1413, 1462, 1514, 1567, 1598, 1622, 1655, 1679, 1713, 1738, 1773, 1799,
    1835, 1862, 1899, 1928, 1966, 1995, 2035, 2065, 2107, 2181, 2257, 2291, 2336, 2418, 2503, 2541,
];

/// The octal digits as printed, read as a decimal number: 23 is code 023.
pub const DCS_CODES: [u16; 104] = [
    23, 25, 26, 31, 32, 36, 43, 47, 51, 53, 54, 65, 71, 72, 73, 74, 114, 115, 116, 122, 125, 131,
    132, 134, 143, 145, 152, 155, 156, 162, 165, 172, 174, 205, 212, 223, 225, 226, 243, 244, 245,
    246, 251, 252, 255, 261, 263, 265, 266, 271, 274, 306, 311, 315, 325, 331, 332, 343, 346, 351,
    356, 364, 365, 371, 411, 412, 413, 423, 431, 432, 445, 446, 452, 454, 455, 462, 464, 465, 466,
    503, 506, 516, 523, 526, 532, 546, 565, 606, 612, 624, 627, 631, 632, 654, 662, 664, 703, 712,
    723, 731, 732, 734, 743, 754,
];

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum ToneMode {
    #[default]
    None,
    Tone,
    Tsql,
    Dtcs,
    TsqlReverse,
    DtcsReverse,
    Cross,
    /// Yaesu's PR FREQ: muted by a railway idle tone whose pitch is a menu item. Not in CHIRP.
    Pilot,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum CodeKind {
    Ctcss,
    Dcs,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Code {
    /// In tenths of a hertz.
    Ctcss(u16),
    Dcs(u16),
}

impl Code {
    pub fn kind(self) -> CodeKind {
        match self {
            Self::Ctcss(_) => CodeKind::Ctcss,
            Self::Dcs(_) => CodeKind::Dcs,
        }
    }

    pub fn is_standard(self) -> bool {
        match self {
            Self::Ctcss(tone) => CTCSS_TONES.contains(&tone),
            Self::Dcs(code) => DCS_CODES.contains(&code),
        }
    }

    /// `88.5` or `023`.
    pub fn digits(self) -> String {
        match self {
            Self::Ctcss(tone) => fixed_point(tone.into(), 1),
            Self::Dcs(code) => format!("{code:03}"),
        }
    }

    /// `88.5` or `D023`.
    pub fn label(self) -> String {
        match self {
            Self::Ctcss(_) => self.digits(),
            Self::Dcs(_) => format!("D{}", self.digits()),
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Tones {
    pub mode: ToneMode,
    /// What is sent and what is needed under [`ToneMode::Cross`]; never both `None`.
    pub cross: (Option<CodeKind>, Option<CodeKind>),
    /// CHIRP's `rToneFreq`.
    pub repeater_tone: u16,
    /// CHIRP's `cToneFreq`.
    pub squelch_tone: u16,
    pub dcs: u16,
    pub receive_dcs: u16,
    /// Whether DCS is reversed on transmit, and on receive.
    pub dcs_reversed: (bool, bool),
}

impl Default for Tones {
    fn default() -> Self {
        Self {
            mode: ToneMode::None,
            cross: (Some(CodeKind::Ctcss), Some(CodeKind::Ctcss)),
            repeater_tone: 885,
            squelch_tone: 885,
            dcs: 23,
            receive_dcs: 23,
            dcs_reversed: (false, false),
        }
    }
}

impl Tones {
    pub fn new(sent: Option<Code>, needed: Option<Code>) -> Self {
        Self::default().with_codes(sent, needed)
    }

    /// The plainest mode that sends and needs these. Values that it does not use stay as they are.
    pub fn with_codes(mut self, sent: Option<Code>, needed: Option<Code>) -> Self {
        self.cross = Self::default().cross;
        self.mode = match (sent, needed) {
            (None, None) => ToneMode::None,
            (Some(Code::Ctcss(_)), None) => ToneMode::Tone,
            (Some(Code::Ctcss(_)), _) if sent == needed => ToneMode::Tsql,
            (Some(Code::Dcs(_)), _) if sent == needed => ToneMode::Dtcs,
            _ => {
                self.cross = (sent.map(Code::kind), needed.map(Code::kind));
                ToneMode::Cross
            }
        };
        match sent {
            Some(Code::Ctcss(tone)) if self.mode != ToneMode::Tsql => self.repeater_tone = tone,
            Some(Code::Dcs(code)) => self.dcs = code,
            _ => {}
        }
        match needed {
            Some(Code::Ctcss(tone)) => self.squelch_tone = tone,
            Some(Code::Dcs(code)) if self.mode != ToneMode::Dtcs => self.receive_dcs = code,
            _ => {}
        }
        self
    }

    /// What goes out with a transmission.
    pub fn sent(&self) -> Option<Code> {
        match (self.mode, self.cross.0) {
            (ToneMode::Tone, _) | (ToneMode::Cross, Some(CodeKind::Ctcss)) => {
                Some(Code::Ctcss(self.repeater_tone))
            }
            (ToneMode::Tsql, _) => Some(Code::Ctcss(self.squelch_tone)),
            (ToneMode::Dtcs, _) | (ToneMode::Cross, Some(CodeKind::Dcs)) => {
                Some(Code::Dcs(self.dcs))
            }
            _ => None,
        }
    }

    /// What opens the squelch, or in the reverse modes closes it.
    pub fn needed(&self) -> Option<Code> {
        match (self.mode, self.cross.1) {
            (ToneMode::Tsql | ToneMode::TsqlReverse, _)
            | (ToneMode::Cross, Some(CodeKind::Ctcss)) => Some(Code::Ctcss(self.squelch_tone)),
            (ToneMode::Dtcs | ToneMode::DtcsReverse, _) => Some(Code::Dcs(self.dcs)),
            (ToneMode::Cross, Some(CodeKind::Dcs)) => Some(Code::Dcs(self.receive_dcs)),
            _ => None,
        }
    }

    /// `Tone 88.5`, `DTCS D023`, `88.5->D023`, or nothing.
    pub fn summary(&self) -> String {
        let label = |code: Option<Code>| code.map(Code::label).unwrap_or_default();
        if self.mode == ToneMode::Cross {
            return format!("{}->{}", label(self.sent()), label(self.needed()));
        }
        let summary = format!(
            "{} {}",
            self.mode.name(),
            label(self.sent().or(self.needed()))
        );
        summary.trim().into()
    }
}

impl ToneMode {
    pub const ALL: [Self; 8] = [
        Self::None,
        Self::Tone,
        Self::Tsql,
        Self::Dtcs,
        Self::TsqlReverse,
        Self::DtcsReverse,
        Self::Cross,
        Self::Pilot,
    ];

    pub const fn name(self) -> &'static str {
        [
            "", "Tone", "TSQL", "DTCS", "TSQL-R", "DTCS-R", "Cross", "PR-FREQ",
        ][self as usize]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_pair_of_codes_comes_back() {
        let codes = [670, 1000]
            .map(Code::Ctcss)
            .into_iter()
            .chain([25, 754].map(Code::Dcs));
        let codes: Vec<_> = codes.map(Some).chain([None]).collect();
        for &sent in &codes {
            for &needed in &codes {
                let tones = Tones::new(sent, needed);
                assert_eq!((tones.sent(), tones.needed()), (sent, needed));
            }
        }
    }

    #[test]
    fn tone_squelch_sends_the_second_tone_column() {
        let tones = Tones {
            mode: ToneMode::Tsql,
            squelch_tone: 2541,
            ..Tones::default()
        };
        assert_eq!(tones.sent(), Some(Code::Ctcss(2541)));
    }
}
