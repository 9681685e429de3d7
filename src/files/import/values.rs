//! The ways in which lists spell a cell's value.

use super::bands::{is_amateur, is_plausible, usual_sideband};
use super::number::{Number, Sign};
use super::words::{is_among, key, look_up, spaced};
use crate::channel::{CTCSS_TONES, Code, CodeKind, DCS_CODES, Hertz, Mode, Skip, ToneMode};
use crate::files::Unit;
use crate::text::narrow;

const NO: &str =
    "off no none n 0 false nein kein keine ohne non aucun nessuno ninguno geen なし 無し 無 オフ";
const YES: &str = "on yes y 1 true x ja oui si あり 有り 有 オン";

/// Blank, a dash, or another way of giving no value.
pub fn is_blank(cell: &str) -> bool {
    let key = key(cell);
    key.is_empty() || is_among(&key, "na null")
}

pub fn flag(cell: &str) -> Option<bool> {
    let key = Some(key(cell)).filter(|key| !key.is_empty())?;
    // ftx1-mm writes RxClarifierOn.
    let word = key
        .get(2..)
        .and_then(|rest| rest.strip_prefix("clarifier"))
        .unwrap_or(&key);
    look_up(word, &[(false, NO), (true, YES)])
}

/// A number that is hardly anything but a frequency.
pub fn is_frequency(cell: &str) -> bool {
    frequency_weight(cell) > 0
}

/// 2 for megahertz in an amateur band, 1 for another likely frequency, else 0.
pub fn frequency_weight(cell: &str) -> usize {
    let Some(number) = Number::parse(cell) else {
        return 0;
    };
    let is_telling = number.decimals > 0 || number.unit.is_some() || number.digits >= 1700;
    let fits = |unit, test: fn(Hertz) -> bool| is_telling && number.hertz(unit).is_some_and(test);
    usize::from(Unit::ALL.into_iter().any(|unit| fits(unit, is_plausible)))
        + usize::from(number.decimals > 0 && fits(Unit::Megahertz, is_amateur))
}

pub fn is_positive(cell: &str) -> bool {
    Number::parse(cell).is_some_and(|number| number.digits > 0)
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Simplex,
    Shift(Sign),
    Split,
    ReceiveOnly,
    /// Forbids transmitting in CHIRP, and means simplex to the radio makers.
    Off,
    /// Yaesu's automatic repeater shift.
    Automatic,
}

pub fn direction(cell: &str) -> Option<Direction> {
    const WORDS: [(Direction, &str); 8] = [
        (Direction::Off, "off"),
        (
            Direction::Simplex,
            "simplex simp sim s x sx simplexe シンプレックス 単信",
        ),
        (Direction::Simplex, NO),
        (
            Direction::Shift(Sign::Plus),
            "plus plusshift up pos positive piu mas プラス",
        ),
        (
            Direction::Shift(Sign::Minus),
            "minus minusshift down neg negative moins meno menos マイナス",
        ),
        (Direction::Split, "split odd oddsplit スプリット"),
        (
            Direction::ReceiveOnly,
            "rx rxonly receiveonly listenonly notx txoff inhibit txinhibit 受信専用 受信のみ 送信禁止",
        ),
        (Direction::Automatic, "ars auto"),
    ];
    let key = key(cell);
    let has = |sign| cell.chars().any(|c| narrow(c) == sign);
    if !key.is_empty() && !is_among(&key, "dup rpt shift") {
        return look_up(&key, &WORDS);
    }
    match (has('+'), has('-')) {
        (true, true) => Some(Direction::Split),
        (true, false) => Some(Direction::Shift(Sign::Plus)),
        (false, true) if cell.starts_with("--") => Some(Direction::Simplex),
        (false, true) => Some(Direction::Shift(Sign::Minus)),
        (false, false) => None,
    }
}

/// `D` on an emergency plan, which does not say which digital mode.
pub const ANY_DIGITAL: &str = "d ddigital digital digitale numerique デジタル";

const MODES: [(Mode, &str); 20] = [
    (
        Mode::Fm,
        "fm fmw widefm fmwide f3e f3 a m mf mp mixed ams analog analogue analogico analogique アナログ",
    ),
    (Mode::Nfm, "nfm fmn fmnarrow narrowfm narrow ナローfm"),
    (Mode::Am, "am a3e a3"),
    (Mode::Nam, "amn amnarrow"),
    (Mode::Cw, "cw cwu cwusb a1a a1"),
    (Mode::Cwr, "cwr cwl cwlsb cwrev"),
    (Mode::Ncw, "cwn"),
    (Mode::Rtty, "rtty rttyl rttylsb"),
    (Mode::Rttyr, "rttyr rttyu rttyusb"),
    (
        Mode::DataUsb,
        "datausb datau usbd usbdata pktusb pktu ft8 ft4 js8 wspr",
    ),
    (Mode::DataLsb, "datalsb datal lsbd lsbdata pktlsb pktl"),
    (Mode::DataFm, "datafm fmd fmdata pktfm"),
    (Mode::DataNfm, "datafmn datanfm pktfmn"),
    (Mode::DataAm, "dataam amd pktam"),
    (Mode::Pkt, "packet aprs telm"),
    (Mode::Dv, "dstar dv dd"),
    (Mode::Dn, "c4fm c4fmdn fusion systemfusion ysf wires wiresx"),
    (Mode::Vw, "c4fmvw"),
    (Mode::Dmr, "dmr dmre trbo mototrbo"),
    (Mode::P25, "p25 p25e apco25"),
];

/// In a list of modes, analogue wins: the repeater can then be used in FM.
pub fn mode(cell: &str, frequency: Hertz) -> Option<Mode> {
    let named = |key: &str| match key {
        "ssb" | "j3e" => Some(usual_sideband(frequency)),
        "nxdn48" | "nxdn96" => Some(Mode::Nxdn),
        "data" => Some(if frequency < 29_000_000 {
            Mode::Dig
        } else {
            Mode::Pkt
        }),
        "" => None,
        _ => look_up(key, &MODES).or_else(|| Mode::parse(key)),
    };
    let among_several = || {
        let text = spaced(cell)
            .replace("d star", "dstar")
            .replace("p 25", "p25");
        let modes: Vec<_> = (text
            .split(' ')
            .filter(|word| word.len() > 1)
            .filter_map(named))
        .collect();
        let analogue = [Mode::Nfm, Mode::Fm]
            .into_iter()
            .find(|fm| modes.contains(fm));
        let is_linked = text
            .split(' ')
            .any(|word| is_among(word, "echolink el allstar irlp"));
        analogue
            .or(modes.first().copied())
            .or(is_linked.then_some(Mode::Fm))
    };
    match cell {
        "FM" => Some(Mode::Fm),
        _ if cell.is_empty() || cell.len() > 200 => None,
        _ => named(&key(cell)).or_else(among_several),
    }
}

pub fn is_narrow(cell: &str) -> bool {
    !cell.is_empty()
        && match Number::parse(cell).and_then(|number| number.scaled(1)) {
            // Kilohertz, or Hamlib's hertz, in which 12000 is a normal FM filter.
            Some(tenths @ 11..) => matches!(tenths, 20..=125 | 2000..=100_000 | 125_000),
            _ => is_among(
                &key(cell),
                "n narrow nfm fmn half schmal ナロー on yes y 1 true",
            ),
        }
}

pub type Cross = (Option<CodeKind>, Option<CodeKind>);

/// The mode, and what is sent and needed where the word tells that too.
pub fn tone_mode(cell: &str) -> Option<(ToneMode, Option<Cross>)> {
    const CTCSS: Option<CodeKind> = Some(CodeKind::Ctcss);
    const DCS: Option<CodeKind> = Some(CodeKind::Dcs);
    const CROSSED: [(Cross, &str); 4] = [
        ((DCS, None), "dtcst dcst dcsenc dcode"),
        ((CTCSS, CTCSS), "tonettsqlr"),
        ((CTCSS, DCS), "tonetdtcsr tdcs tonedcs"),
        ((DCS, CTCSS), "dtcsttsqlr dtone dcstsql"),
    ];
    const PLAIN: [(ToneMode, &str); 9] = [
        (
            ToneMode::Tone,
            "tone toneenc enc encode ctcssenc ctcss pl t on yes トーン",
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
        (ToneMode::None, "ctcssoff csq na"),
        (ToneMode::None, NO),
    ];
    let key = key(cell);
    if key.is_empty() {
        return Some((ToneMode::None, None));
    }
    let crossed = || Some((ToneMode::Cross, Some(look_up(&key, &CROSSED)?)));
    look_up(&key, &PLAIN)
        .map(|mode| (mode, None))
        .or_else(crossed)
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
    if is_blank(cell) || is_among(&key, NO) || is_among(&key, "csq cs open carrier notone") {
        return Some(Access::Open);
    }
    let mut words = key.split(|c: char| c.is_ascii_digit());
    let digital = words.find_map(|word| look_up(word, &DIGITAL));
    let nac = key.ends_with("nac").then_some(Mode::P25);
    let burst = is_among(&key, "burst toneburst").then_some(Access::Burst);
    // A repeater with both modes lists its tone beside its colour code.
    let beside = || {
        let parts = cell.split([' ', '/']).filter(|part| part.contains('.'));
        parts
            .filter_map(|part| Some((part, Number::with_letters(part)?)))
            .find_map(|(part, (number, letters))| code(part, number, &letters, expected))
    };
    digital
        .or(nac)
        .map(|mode| beside().unwrap_or(Access::Digital(mode)))
        .or(burst)
}

fn code(cell: &str, number: Number, letters: &str, expected: Option<CodeKind>) -> Option<Access> {
    let whole = number
        .exactly(0)
        .and_then(|whole| u16::try_from(whole).ok());
    let tenths = number
        .exactly(1)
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
            "nn bothn tnrn rntn rxnormaltxnormal normal n",
        ),
        ((false, true), "nr tnrr rrtn rxinverttxnormal"),
        ((true, false), "rn trrn rntr rxnormaltxinvert"),
        ((true, true), "rr bothr trrr rrtr rxinverttxinvert"),
    ];
    look_up(&key(cell), &WORDS)
}

pub fn skip(cell: &str) -> Option<Skip> {
    const WORDS: [(Skip, &str); 5] = [
        (Skip::Skip, "s skip pskip l スキップ"),
        (Skip::Priority, "p pscan priority select"),
        (Skip::No, "scan"),
        (Skip::No, NO),
        (Skip::Skip, YES),
    ];
    look_up(&key(cell), &WORDS)
}

/// In tenths of a watt, from `5`, `5.0W` or `High (5W)`.
pub fn power(cell: &str) -> Option<u32> {
    let (number, letters) = Number::with_letters(cell.rsplit('(').next()?)?;
    let tenths = number
        .scaled(1)
        .filter(|_| is_among(&letters, " w watt watts"));
    tenths?.try_into().ok()
}

/// In millionths of a degree, from `-33.86` or `33.86 S`.
pub fn degrees(cell: &str, largest: u64) -> Option<i32> {
    let (number, letters) = Number::with_letters(cell)?;
    let sides = [(false, " n e"), (true, "s w")];
    let is_negative = look_up(&key(&letters), &sides)? || number.sign == Some(Sign::Minus);
    let size = number
        .scaled(6)
        .filter(|&size| size <= largest * 1_000_000)? as i32;
    Some(if is_negative { -size } else { size })
}
