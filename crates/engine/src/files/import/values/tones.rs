//! The ways in which lists spell tones, and what switches them on.

use super::{NO, YES, is_blank};
use crate::channel::{CTCSS_TONES, Code, CodeKind, DCS_CODES, Mode, ToneMode};
use crate::files::import::number::Number;
use crate::files::import::words::{is_among, key, look_up};

pub type Cross = (Option<CodeKind>, Option<CodeKind>);

/// The mode, and what is sent and needed where the word tells that too.
pub fn tone_mode(cell: &str) -> Option<(ToneMode, Option<Cross>)> {
    const CTCSS: Option<CodeKind> = Some(CodeKind::Ctcss);
    const DCS: Option<CodeKind> = Some(CodeKind::Dcs);
    // Kenwood's pairs of letters, such as T/D, are a guess.
    const CROSSED: [(Cross, &str); 4] = [
        ((DCS, None), "dtcst dcst dcsenc dcode do"),
        ((CTCSS, CTCSS), "tonettsqlr tc"),
        ((CTCSS, DCS), "tonetdtcsr tdcs tonedcs td"),
        ((DCS, CTCSS), "dtcsttsqlr dtone dcstsql dc"),
    ];
    const PLAIN: [(ToneMode, &str); 10] = [
        (
            ToneMode::Tone,
            "tone toneenc enc encode ctcssenc ctcss pl t トーン",
        ),
        (
            ToneMode::Tsql,
            "tsql tsq tonesql tonesquelch encdec toneencdec ctcssencdec ct トーンスケルチ",
        ),
        (ToneMode::Dtcs, "dtcs dcs dpl dcsencdec"),
        (ToneMode::TsqlReverse, "tsqlr revtone revctcss"),
        (ToneMode::DtcsReverse, "dtcsr revdcs"),
        (ToneMode::Cross, "cross"),
        (ToneMode::Pilot, "prfreq"),
        (ToneMode::None, "ctcssoff csq carrier notone na null nan"),
        (ToneMode::None, NO),
        (ToneMode::Tone, YES),
    ];
    let key = key(cell);
    if key.is_empty() {
        return Some((ToneMode::None, None));
    }
    let crossed = || Some((ToneMode::Cross, Some(look_up(&key, &CROSSED)?)));
    look_up(&key, &PLAIN)
        .map(|mode| (mode, None))
        .or_else(crossed)
        .or_else(|| {
            tone_mode(cell.split_once('(').filter(|(word, _)| word.len() > 2)?.0)
                .filter(|_| !cell.is_ascii())
        })
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Open,
    /// With whether a DCS code is inverted.
    Code(Code, bool),
    /// 1750 Hz, which the operator sends by hand.
    Burst,
    /// A colour code or the like, and the mode that has it.
    Digital(Mode),
}

impl Access {
    pub fn code(self) -> Option<Code> {
        match self {
            Self::Code(code, _) => Some(code),
            _ => None,
        }
    }
}

/// A tone cell. `expected` is the kind that a bare number has, where the column says.
pub fn access(cell: &str, expected: Option<CodeKind>) -> Option<Access> {
    const DIGITAL: [(Mode, &str); 4] = [
        (Mode::Dmr, "cc ts tg"),
        (Mode::P25, "nac"),
        (Mode::Nxdn, "ran"),
        (Mode::Dn, "dgid"),
    ];
    if cell.is_empty() {
        return Some(Access::Open);
    }
    let number = Number::with_letters(cell);
    if let Some(access) =
        (number.as_ref()).and_then(|(number, letters)| code(cell, *number, letters, expected))
    {
        return Some(access);
    }
    let key = key(cell);
    // A footnote's number may be stuck to the word.
    let word = key.trim_end_matches(|c: char| c.is_ascii_digit());
    let is_open = is_among(
        word,
        "csq cs open carrier notone nopl noctcss sintono notrequired aberta aberto abierto offen dtmf",
    );
    if is_open || is_blank(cell) || is_among(word, NO) && word.len() > 1 || is_among(&key, "n hz") {
        return Some(Access::Open);
    }
    let mut words = key.split(|c: char| c.is_ascii_digit());
    let digital = words.find_map(|word| look_up(word, &DIGITAL));
    let nac = (key.ends_with("nac") || cell.starts_with('$')).then_some(Mode::P25);
    let named = || {
        use Mode::{Dmr, Dn, Dv, Nxdn, P25};
        super::mode(cell, 0).filter(|mode| matches!(mode, Dmr | Dn | Dv | Nxdn | P25))
    };
    let burst = is_among(&key, "burst toneburst").then_some(Access::Burst);
    // A repeater with both modes lists its tone beside its colour code.
    let beside = || {
        let parts = cell
            .split([' ', '/'])
            .map(|part| part.trim_end_matches([',', ';']));
        // A later whole number is a talkgroup's.
        (parts.enumerate())
            .filter(|(at, part)| part.contains(['.', ',']) || *at == 0 && nac.is_none())
            .filter_map(|(_, part)| Some((part, Number::with_letters(part)?)))
            .find_map(|(part, (number, letters))| code(part, number, &letters, expected))
    };
    digital
        .or(nac)
        .or_else(named)
        .map(|mode| beside().unwrap_or(Access::Digital(mode)))
        .or(burst)
}

fn code(cell: &str, number: Number, letters: &str, expected: Option<CodeKind>) -> Option<Access> {
    let whole = number
        .exactly(0)
        .and_then(|whole| u16::try_from(whole).ok());
    // 100.01 is 100.0 with the number of a footnote.
    let before_footnote = || {
        let tenths = u16::try_from(number.digits / 10).ok()?;
        (number.decimals == 2 && CTCSS_TONES.contains(&tenths)).then_some(tenths.into())
    };
    let tenths = number
        .exactly(1)
        .or_else(before_footnote)
        .filter(|tenths| (600..=3000).contains(tenths));
    let ctcss = tenths.map(|tenths| Access::Code(Code::Ctcss(tenths as u16), false));
    let is_octal = |code: &u16| (1..=777).contains(code) && code % 10 < 8 && code / 10 % 10 < 8;
    let dcs = |inverted| Some(Access::Code(Code::Dcs(whole.filter(is_octal)?), inverted));
    let is_bare = letters.is_empty();
    let is_ctcss = !is_bare && is_among(letters, "hz pl plhz t ct ctcss ctcsshz tone");
    match whole {
        Some(0) if is_ctcss || is_bare => return Some(Access::Open),
        Some(1750 | 17500) => return Some(Access::Burst),
        _ if is_bare => {}
        _ if is_ctcss => return ctcss,
        _ if is_among(letters, "d dn n dcs dcsn dpl dtcs") => return dcs(false),
        _ if is_among(letters, "di dr i dcsi") => return dcs(true),
        _ => return None,
    }
    let is_standard = || ctcss.and_then(Access::code).is_some_and(Code::is_standard);
    match (expected, whole) {
        (Some(CodeKind::Dcs), _) => dcs(false),
        // Hamlib counts in tenths of a hertz.
        (_, Some(tenths @ 600..)) if CTCSS_TONES.contains(&tenths) => {
            Some(Access::Code(Code::Ctcss(tenths), false))
        }
        // BTECH counts in hundredths.
        (_, Some(hundredths))
            if hundredths % 10 == 0 && CTCSS_TONES.contains(&(hundredths / 10)) =>
        {
            Some(Access::Code(Code::Ctcss(hundredths / 10), false))
        }
        (Some(CodeKind::Ctcss), _) | (_, None) => ctcss,
        _ if is_standard() || number.decimals > 0 => ctcss,
        // 131 could be that DCS code, or 131.8 Hz cut short.
        (_, Some(code)) => {
            let may_be_cut =
                CTCSS_TONES.iter().any(|tone| tone / 10 == code) && !cell.starts_with('0');
            dcs(false).filter(|_| DCS_CODES.contains(&code) && !may_be_cut)
        }
    }
}

/// Whether DCS is reversed on transmit, and on receive.
pub fn polarity(cell: &str) -> Option<(bool, bool)> {
    const WORDS: [((bool, bool), &str); 4] = [
        (
            (false, false),
            "nn bothn tnrn rntn rxnormaltxnormal normal n 正向n",
        ),
        ((false, true), "nr tnrr rrtn rxinverttxnormal"),
        ((true, false), "rn trrn rntr rxnormaltxinvert"),
        ((true, true), "rr bothr trrr rrtr rxinverttxinvert"),
    ];
    look_up(&key(cell), &WORDS)
}
