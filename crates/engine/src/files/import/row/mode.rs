//! A channel's mode. FM is assumed only where nothing says otherwise.

use super::Cells;
use crate::bands::{air_channel, usual_mode};
use crate::channel::frequency::short_megahertz;
use crate::channel::{Channel, Duplex, Field, Mode};
use crate::files::Role;
use crate::files::import::number::Number;
use crate::files::import::signs::{self, Marker, Sign};
use crate::files::import::values::{self, ANY_DIGITAL, is_blank};
use crate::files::import::words::{is_among, key};
use crate::message;
use crate::text::Message;

/// What a mode column may hold that names no mode.
const UNNAMED: &str = "none voice phone simplex duplex repeater rpt raw rawiq demodoff";

impl Cells<'_> {
    /// `implied` is the digital mode whose access code stood in a tone cell.
    pub(super) fn mode(
        &mut self,
        channel: &Channel,
        implied: Option<Mode>,
        section: &[Sign],
    ) -> Result<Mode, Message> {
        let cell = self.field(Field::Mode);
        let mut initials = self.layout.maker.mode_initials.iter();
        let coded = initials.find(|(initial, _)| cell.starts_with(*initial));
        let named = coded.map(|&(_, mode)| mode);
        let mode = match named.or_else(|| values::mode(cell, channel.frequency)) {
            Some(mode) => mode,
            None => self.unnamed_mode(channel, implied, section)?,
        };
        let (second, width) = (self.get(Role::DigitalMode), self.get(Role::Narrow));
        let is_data = values::flag(second) == Some(true);
        let is_narrow = || match self.layout.maker.narrow {
            Some(code) => width == code,
            None => values::is_narrow(width) || self.field(Field::Frequency).ends_with(['N', 'n']),
        };
        // To a receiver program, all FM but broadcasting is narrow.
        let is_wide = || {
            let hertz = Number::parse(width).and_then(|number| number.scaled(0));
            self.layout.dialect.is_bookmarks() && hertz > Some(12_500)
        };
        Ok(match mode {
            Mode::Usb if is_data => Mode::DataUsb,
            Mode::Lsb if is_data => Mode::DataLsb,
            Mode::Am if is_data => Mode::DataAm,
            Mode::Fm if is_data => Mode::DataFm,
            Mode::Fm | Mode::Nfm if second.eq_ignore_ascii_case("DN") => Mode::Dn,
            Mode::Fm | Mode::Nfm if second.eq_ignore_ascii_case("VW") => Mode::Vw,
            Mode::Fm if is_narrow() => Mode::Nfm,
            Mode::Nfm if is_wide() => Mode::Fm,
            other => other,
        })
    }

    fn unnamed_mode(
        &mut self,
        channel: &Channel,
        implied: Option<Mode>,
        section: &[Sign],
    ) -> Result<Mode, Message> {
        let cell = self.field(Field::Mode);
        let is_digital = is_among(&key(cell), ANY_DIGITAL) || signs::is_digital(Marker::Type, cell);
        if !is_digital && !is_blank(cell) && !is_among(&key(cell), UNNAMED) {
            return Err(self.unreadable(Role::Field(Field::Mode)));
        }
        let mut found: Vec<_> = implied.map(Sign::Of).into_iter().collect();
        signs::collect(Marker::Type, cell, &mut found);
        if found.contains(&Sign::Foreign) {
            return Err(self.unreadable(Role::Field(Field::Mode)));
        }
        // Whether the row itself says that it is not FM, so that a tone is only filler.
        let mut denies_fm = is_digital;
        for &(at, marker) in &self.layout.markers {
            let cell = self.record.cell(at);
            if marker == Marker::Type
                && cell.len() > 1
                && let Some(mode) = values::mode(cell, channel.frequency)
            {
                return Ok(mode);
            }
            denies_fm |= match marker {
                Marker::Flag(Sign::Of(Mode::Fm)) => values::flag(cell) == Some(false),
                _ => marker == Marker::Type && signs::is_digital(marker, cell),
            };
            signs::collect(marker, cell, &mut found);
        }
        // A list with reflectors, and no place for a tone or a mode, is of D-STAR repeaters.
        if matches!(self.layout.markers[..], [(_, Marker::Reflector)])
            && !self.has(Field::RepeaterTone)
            && !self.has(Field::Mode)
        {
            found.push(Sign::Of(Mode::Dv));
        }
        let is_chirp = self.layout.dialect.is_chirp();
        let usual = if is_chirp {
            Mode::Fm
        } else {
            usual_mode(channel.frequency)
        };
        let is_stated = !found.is_empty();
        if !is_stated || is_digital {
            found.extend(section);
            // A C4FM repeater that has a tone takes FM as well.
            denies_fm |= section
                .iter()
                .any(|sign| matches!(sign, Sign::Of(mode) if *mode != Mode::Dn));
        }
        if found.is_empty() && usual == Mode::Fm && !is_chirp {
            signs::collect(Marker::Prose, &channel.name, &mut found);
            denies_fm |= found.contains(&Sign::Of(Mode::Dv));
            signs::collect(Marker::Prose, &channel.comment, &mut found);
        }
        if is_digital {
            found.retain(|sign| !sign.is_analogue());
            found.push(Sign::Digital);
        } else if usual != Mode::Fm {
            // On short wave, “digital” is data, and a comment may mention anything.
            found.retain(|sign| sign.is_analogue() && is_stated);
            denies_fm = false;
        }
        let has_tone = channel.tones.sent().is_some() && !denies_fm;
        let stated = |wanted: Mode| found.contains(&Sign::Of(wanted)).then_some(wanted);
        let digital = found.iter().find_map(|sign| match sign {
            Sign::Of(mode) => Some(*mode),
            _ => None,
        });
        if let Some(mode) = stated(Mode::Fm).or(stated(Mode::Nfm)) {
            return Ok(mode);
        }
        let assumed = match digital {
            _ if has_tone => usual,
            Some(mode) if is_stated => return Ok(mode),
            Some(mode) => mode,
            None if found.contains(&Sign::Digital) => Mode::Dmr,
            None if denies_fm || found.contains(&Sign::Foreign) => {
                return Err(message!(
                    "the row is marked as neither FM nor a mode that a channel can hold",
                    "FM でも、チャンネルに登録できるほかのモードでもありません"
                ));
            }
            None => usual,
        };
        if has_tone && !found.is_empty() {
            self.notes.push(message!(
                "there are signs of a digital mode, but also a tone; assumed FM",
                "デジタルモードの記載がありますが、トーンもあるため FM としました"
            ));
        // A list with no mode column gets one note for all its FM rows.
        } else if self.has(Field::Mode) || assumed != Mode::Fm {
            self.notes.push(message!(
                "the mode is not named; assumed {mode}",
                "モードの指定がないため {mode} としました",
                mode = assumed.name()
            ));
        }
        Ok(assumed)
    }

    /// Charts and directories give an 8.33 kHz channel by a name that looks like a frequency.
    pub(super) fn tune_air_channel(&mut self, channel: &mut Channel) {
        let applies = self.layout.dialect.is_directory()
            && matches!(channel.mode, Mode::Am | Mode::Nam)
            && matches!(channel.duplex, Duplex::Simplex | Duplex::Off);
        if let Some(frequency) = air_channel(channel.frequency).filter(|_| applies) {
            self.notes.push(message!(
                "{name} is the name of an 8.33 kHz air channel; its frequency is {megahertz} MHz",
                "{name} は 8.33 kHz 間隔の航空チャンネルの名称です。周波数は {megahertz} MHz です",
                name = crate::decimal::fixed_point(channel.frequency / 1000, 3),
                megahertz = short_megahertz(frequency),
            ));
            channel.frequency = frequency;
        }
    }
}
