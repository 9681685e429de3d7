//! What shows a channel's mode in a list that does not name it outright.

use super::values::{self, ANY_DIGITAL, is_blank};
use super::words::{is_among, key, look_up, spaced};
use crate::channel::Mode;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Sign {
    Of(Mode),
    /// Digital voice, of no stated kind.
    Digital,
    /// A mode that no channel can hold, such as TETRA.
    Foreign,
}

impl Sign {
    pub fn is_analogue(self) -> bool {
        matches!(self, Self::Of(Mode::Fm | Mode::Nfm))
    }
}

/// How the cells of a column show a mode.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Marker {
    /// A yes, or any value such as a colour code, shows this one.
    Flag(Sign),
    /// A network's node, or the letter of a D-STAR module.
    Node,
    /// A reflector, which is D-STAR's unless it says otherwise.
    Reflector,
    /// A kind of station, which may be a mode.
    Type,
    /// Text that may mention a mode.
    Prose,
}

const MODES: [(Mode, &str); 6] = [
    (
        Mode::Fm,
        "fm nfm analog analogue analogico analogique analoog ams",
    ),
    (Mode::Dv, "dstar dv"),
    (Mode::Dmr, "dmr brandmeister ipsc2 mototrbo trbo"),
    (Mode::Dn, "c4fm fusion ysf wires wiresx"),
    (Mode::P25, "p25 apco25"),
    (Mode::Nxdn, "nxdn"),
];
/// What stands before the number of a node, a reflector or an access code.
const NUMBERED: [(Mode, &str); 5] = [
    (Mode::Fm, "el"),
    (Mode::Dv, "ref xrf xlx"),
    (Mode::Dmr, "cc bm dm"),
    (Mode::P25, "nac"),
    (Mode::Nxdn, "ran"),
];
const FOREIGN: &str = "tetra m17 atv datv pocsag dapnet dpmr";

fn joined(text: &str) -> String {
    let text = spaced(text)
        .replace("デジタル", " digital ")
        .replace("アナログ", " analog ");
    let text = text.replace(|c: char| !c.is_ascii(), " ");
    (text.replace("d star", "dstar").replace("p 25", "p25")).replace("w x ", "wiresx ")
}

/// What a heading of these words marks, if it is about a mode.
pub fn marker(words: &[&str]) -> Option<Marker> {
    const CODES: [(Mode, &str); 5] = [
        (
            Mode::Dmr,
            "cc colorcode colourcode farbcode timeslot tslinked talkgroup",
        ),
        (Mode::Dn, "dgid"),
        (Mode::P25, "nac p25nac"),
        (Mode::Nxdn, "ran"),
        (Mode::Nfm, "fmnarrow narrowfm nfm"),
    ];
    let (text, bare) = (joined(&words.join(" ")), words.concat());
    let has = |list| text.split(' ').any(|word| is_among(word, list));
    let digital = MODES[1..].iter().find(|(_, list)| has(list));
    let named = look_up(&bare, &CODES).or(look_up(&bare, &MODES));
    Some(match named.or(digital.map(|&(mode, _)| mode)) {
        Some(mode) => Marker::Flag(Sign::Of(mode)),
        None if is_among(&bare, "fmwide widefm fmanalog analogfm analogcapable") => {
            Marker::Flag(Sign::Of(Mode::Fm))
        }
        None if is_among(&bare, FOREIGN) => Marker::Flag(Sign::Foreign),
        None if is_among(
            &bare,
            "digital isdigital digitalmode digitalmodes digitalaccess",
        ) =>
        {
            Marker::Flag(Sign::Digital)
        }
        None if has("reflector reflektor reflecteur riflettore") => Marker::Reflector,
        None if is_among(&bare, "modenode node module modul modulo") => Marker::Node,
        None if is_among(
            &bare,
            "type typ tipo art channeltype chtype repeatertype system technology 種別 类型",
        ) =>
        {
            Marker::Type
        }
        None => return None,
    })
}

/// Adds what a cell shows.
pub fn collect(marker: Marker, cell: &str, signs: &mut Vec<Sign>) {
    if is_blank(cell) || cell.len() > 300 || values::flag(cell) == Some(false) {
        return;
    }
    let (text, before) = (joined(cell), signs.len());
    let is_prose = marker == Marker::Prose;
    let mut words = text.split_ascii_whitespace().peekable();
    while let Some(word) = words.next() {
        let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
        let is_numbered = stem != word
            || marker == Marker::Node
                && (words.peek())
                    .is_some_and(|next| next.starts_with(|c: char| c.is_ascii_digit()));
        let numbered = look_up(stem, &NUMBERED).filter(|_| is_numbered);
        // In prose, DM79 is a locator and EL98 another.
        let numbered = numbered.filter(|_| !is_prose || !is_among(stem, "dm el ref"));
        signs.extend(match look_up(word, &MODES).or(numbered) {
            Some(mode) => Some(Sign::Of(mode)),
            None if is_among(word, "echolink allstar irlp") => Some(Sign::Of(Mode::Fm)),
            None if word == "tetra" || !is_prose && is_among(word, FOREIGN) => Some(Sign::Foreign),
            None if !is_prose && word.len() > 1 && is_among(word, ANY_DIGITAL) => {
                Some(Sign::Digital)
            }
            None => None,
        });
    }
    match marker {
        Marker::Flag(Sign::Digital) if signs.len() > before => {}
        Marker::Flag(sign) => {
            signs.truncate(before);
            signs.push(sign);
        }
        Marker::Reflector if signs.len() == before => signs.push(Sign::Of(Mode::Dv)),
        Marker::Node if is_module(cell) => signs.push(Sign::Of(Mode::Dv)),
        Marker::Prose if has_module(cell) => signs.push(Sign::Of(Mode::Dv)),
        _ => {}
    }
}

pub fn is_module(cell: &str) -> bool {
    cell.len() == 1 && is_among(&key(cell), "a b c")
}

/// `QQ0AAA B`: a call sign, and a D-STAR module's letter after it.
fn has_module(cell: &str) -> bool {
    (cell.split_once(' '))
        .is_some_and(|(call, module)| values::is_call_sign(call) && is_module(module.trim()))
}

/// Whether text mentions a mode other than FM.
pub fn is_digital(marker: Marker, cell: &str) -> bool {
    let mut signs = Vec::new();
    collect(marker, cell, &mut signs);
    signs.iter().any(|sign| !sign.is_analogue())
}

/// What the titles above a row show.
#[derive(Default)]
pub struct Section {
    pub signs: Vec<Sign>,
    /// From a title that had another title under it, and so spans several sections.
    outer: Vec<Sign>,
    pub has_rows: bool,
}

impl Section {
    pub fn start(&mut self, title: &str) {
        let mut signs = Vec::new();
        collect(Marker::Type, title, &mut signs);
        if !signs.is_empty() {
            self.outer.clear();
        } else if self.has_rows {
            signs.clone_from(&self.outer);
        } else {
            self.outer.clone_from(&self.signs);
            return;
        }
        (self.signs, self.has_rows) = (signs, false);
    }
}
