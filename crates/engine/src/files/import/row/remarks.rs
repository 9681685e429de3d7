//! What a home-made sheet says in words, where it has no column for it.

use super::Cells;
use super::transmit::receive_only;
use crate::bands::Sign;
use crate::bands::is_usual_shift;
use crate::channel::{Channel, Code, Duplex, Field, Tones};
use crate::files::import::layout::units;
use crate::files::import::number::Number;
use crate::files::import::values::{self, Direction};
use crate::files::import::words::{excerpt, is_among, key};
use crate::files::{Dialect, Role};
use crate::message;

impl Cells<'_> {
    pub(super) fn read_remarks(&mut self, channel: &mut Channel) {
        let mode = self.field(Field::Mode);
        if self.layout.dialect != Dialect::HomeMade
            || channel.comment.is_empty() && !mode.contains(' ')
        {
            return;
        }
        let text = format!("{}; {mode}", channel.comment);
        let phrases: Vec<Vec<_>> = (text.split(';').flat_map(|part| part.split(", ")))
            .map(|phrase| {
                (phrase.split([' ', ':', '=', '(', ')']))
                    .map(|word| word.trim_end_matches('.'))
                    .filter(|word| !is_among(&key(word), " hz khz mhz"))
                    .collect()
            })
            .collect();
        // The numbers that stand next to one of these words.
        let beside = |names: &'static str| {
            let pairs = phrases.iter().flat_map(|words| words.windows(2));
            (pairs.flat_map(|pair| [(pair[0], pair[1]), (pair[1], pair[0])]))
                .filter(move |(name, word)| {
                    is_among(&key(name), names) && Number::parse(word).is_some()
                })
                .map(|(_, word)| word)
        };
        // A bare `+1` could be anything.
        let shifts = phrases
            .iter()
            .flatten()
            .copied()
            .filter(|word| word.len() > 3);
        let has_tones =
            [Field::ToneMode, Field::RepeaterTone, Field::SquelchTone].map(|it| self.has(it));
        if !has_tones.contains(&true)
            && channel.tones.sent().is_none()
            && let Some((word, code)) =
                beside("pl ctcss tone トーン").find_map(|word| Some((word, tone(word)?)))
        {
            channel.tones = Tones::new(Some(code), None);
            self.note_taken(word);
        }
        if !self.has(Field::Duplex)
            && !self.has(Field::Offset)
            && self.layout.index(Role::Transmit).is_none()
            && channel.duplex == Duplex::Simplex
            && let Some((word, (duplex, size))) = (shifts.chain(beside("offset shift シフト")))
                .filter_map(|word| Some((word, signed_shift(word)?)))
                .find(|(_, (_, size))| is_usual_shift(channel.frequency, *size))
        {
            (channel.duplex, channel.offset) = (duplex, Some(size));
            self.note_taken(word);
        }
        // A whole clause, so that “no TX tone” forbids nothing.
        let mut clauses = text
            .split([',', ';', '.', '!', '(', ')', '、', '。'])
            .flat_map(|it| it.split(" - "));
        let forbids = |clause: &&str| {
            clause.trim().len() > 2 && values::direction(clause) == Some(Direction::ReceiveOnly)
        };
        if channel.duplex != Duplex::Off
            && let Some(clause) = clauses.find(forbids)
        {
            (channel.duplex, channel.offset) = (Duplex::Off, Some(0));
            self.notes.push(receive_only(clause.trim()));
        }
    }

    fn note_taken(&mut self, word: &str) {
        self.notes.push(message!(
            "used the “{word}” in the row's text",
            "行の記述にある「{word}」を使いました",
            word = excerpt(word)
        ));
    }
}

fn tone(word: &str) -> Option<Code> {
    let code = values::access(word, None)?.code()?;
    (code.is_standard() && matches!(code, Code::Ctcss(_))).then_some(code)
}

fn signed_shift(word: &str) -> Option<(Duplex, u64)> {
    let number = Number::parse(word).filter(|_| word.starts_with(['+', '-']))?;
    let duplex = match number.sign? {
        Sign::Plus => Duplex::Plus,
        Sign::Minus => Duplex::Minus,
    };
    Some((duplex, units::offset(number, None)?))
}
