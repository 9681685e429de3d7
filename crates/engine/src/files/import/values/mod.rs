//! The ways in which lists spell a cell's value.

mod tones;

pub use tones::{Access, access, polarity, tone_mode};

use super::number::Number;
use super::words::{is_among, key, look_up, spaced};
use crate::bands::Sign;
use crate::bands::{is_amateur, is_plausible, usual_sideband};
use crate::channel::{Hertz, Mode, Skip};
use crate::files::Unit;
use crate::text::narrow;

const NO: &str = "off no none n 0 false nein kein keine keiner ohne aus non aucun aucune sans \
                  nessuno nessun senza ninguno sin nao nenhum sem geen nee uit nej ingen brak nie \
                  нет なし 無し 無 オフ 无 否 disabled";
const YES: &str =
    "on yes y 1 true x ja ein oui si sim tak да あり 有り 有 オン 是 enabled ✓ ✔ ✅ ○ ●";

/// Blank, a dash, or another way of giving no value.
pub fn is_blank(cell: &str) -> bool {
    cell.is_empty() || is_among(&key(cell), " na null nan nil nd")
}

pub fn flag(cell: &str) -> Option<bool> {
    if cell.is_empty() {
        return None;
    }
    let key = key(cell);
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
    usize::from(Unit::USUAL.into_iter().any(|unit| fits(unit, is_plausible)))
        + usize::from(number.decimals > 0 && fits(Unit::Megahertz, is_amateur))
}

/// A prefix, a digit and a suffix of letters, such as `QQ0AA`.
pub fn is_call_sign(cell: &str) -> bool {
    let stem = cell.trim_end_matches(|c: char| c.is_ascii_uppercase());
    let is_plain = stem
        .bytes()
        .all(|byte| byte.is_ascii_uppercase() || byte.is_ascii_digit());
    is_plain
        && (2..=3).contains(&stem.len())
        && (1..=4).contains(&(cell.len() - stem.len()))
        && stem.contains(|c: char| c.is_ascii_uppercase())
        && !matches!(stem.as_bytes(), [.., b'A'..=b'Z'])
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
    /// A shift, with its direction left to another cell.
    Unsigned,
}

pub fn direction(cell: &str) -> Option<Direction> {
    const WORDS: [(Direction, &str); 9] = [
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
            "rx rxonly receiveonly listenonly monitoronly donottransmit notransmit notx prohibittx txoff inhibit txinhibit 受信専用 受信のみ 送信禁止",
        ),
        (Direction::Automatic, "ars auto"),
        (
            Direction::Unsigned,
            "duplex dup rpt shift repeater semiduplex yes y true",
        ),
    ];
    match cell {
        "" => return None,
        "+" => return Some(Direction::Shift(Sign::Plus)),
        "-" => return Some(Direction::Shift(Sign::Minus)),
        _ => {}
    }
    let key = key(cell);
    let has = |sign| cell.chars().any(|c| narrow(c) == sign);
    if !key.is_empty() && !is_among(&key, "dup duplex rpt shift") {
        return look_up(&key, &WORDS);
    }
    match (has('+'), has('-')) {
        (true, true) => Some(Direction::Split),
        (true, false) => Some(Direction::Shift(Sign::Plus)),
        (false, true) if cell.starts_with("--") => Some(Direction::Simplex),
        (false, true) => Some(Direction::Shift(Sign::Minus)),
        (false, false) => look_up(&key, &WORDS),
    }
}

/// `D` on an emergency plan, which does not say which digital mode.
pub const ANY_DIGITAL: &str = "d ddigital digital digitale numerique デジタル";

const MODES: [(Mode, &str); 21] = [
    (
        Mode::Fm,
        "fm fmw widefm fmwide f3e f3 a m mf mp mixed ams analog analogue analogico analogique アナログ",
    ),
    (Mode::Nfm, "nfm nbfm fmn fmnarrow narrowfm narrow ナローfm"),
    (Mode::Wfm, "wbfm"),
    (Mode::Am, "am a3e a3 dsb sam ecss amsync"),
    (Mode::Nam, "amn amnarrow"),
    (Mode::Cw, "cw cwu cwusb a1a a1"),
    (Mode::Cwr, "cwr cwl cwlsb cwrev"),
    (Mode::Ncw, "cwn"),
    (Mode::Rtty, "rtty rttyl rttylsb"),
    (Mode::Rttyr, "rttyr rttyu rttyusb"),
    (
        Mode::DataUsb,
        "datausb datau usbd usbdata pktusb pktu ft8 ft4 js8 jt65 psk31 wspr",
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
    (Mode::P25, "p25 p25e apco25 project25"),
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
        // An emission designator, which starts with its bandwidth: 11K2F3E.
        _ if key.len() == 7 && key.ends_with("f3e") => {
            Some(if key < "13" { Mode::Nfm } else { Mode::Fm })
        }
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
            .any(|word| is_among(word, "echolink el allstar irlp") || word.starts_with("fm"));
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
