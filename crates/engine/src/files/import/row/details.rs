//! The settings of a channel that do not decide where it transmits.

use super::Cells;
use crate::bands::Sign;
use crate::channel::{Channel, DigitalSquelch, Duplex, Field, Mode};
use crate::files::export::{INEXACT, NO_POWER, UNKNOWN, for_chirp};
use crate::files::import::number::Number;
use crate::files::import::values::{self, is_blank};
use crate::files::import::words::{key, look_up};
use crate::files::records::unguard;
use crate::files::{Dialect, Role, Unit};

impl Cells<'_> {
    pub(super) fn read_details(&mut self, channel: &mut Channel) {
        use Field::*;
        for field in [
            Step,
            Skip,
            Power,
            Filter,
            Select,
            TransmitMode,
            Clarifier,
            ReceiveClarifier,
            TransmitClarifier,
            UpperEdge,
            AlsoStored,
        ] {
            let cell = self.field(field);
            if !cell.is_empty()
                && self.read_detail(field, cell, channel).is_none()
                && !is_blank(cell)
            {
                self.pass_over(Role::Field(field));
            }
        }
    }

    fn read_detail(&self, field: Field, cell: &str, channel: &mut Channel) -> Option<()> {
        let dialect = self.layout.dialect;
        match field {
            Field::Step if cell.eq_ignore_ascii_case("auto") => {}
            Field::Step => {
                let number = Number::parse(cell)?;
                let in_hertz =
                    dialect == Dialect::Hamlib || !dialect.is_chirp() && number.scaled(0)? > 200;
                let step = number.hertz(if in_hertz {
                    Unit::Hertz
                } else {
                    Unit::Kilohertz
                })?;
                if step > 0 || dialect == Dialect::Rigtab {
                    channel.step = step;
                }
            }
            Field::Skip => channel.skip = values::skip(cell)?,
            Field::Power if cell.eq_ignore_ascii_case(NO_POWER) => {}
            Field::Power => channel.power = Some(values::power(cell)?),
            Field::Filter | Field::Clarifier => {
                let (number, _) = Number::with_letters(cell)?;
                let sign = if number.sign == Some(Sign::Minus) {
                    "-"
                } else {
                    ""
                };
                field
                    .set(channel, &[sign, &number.exactly(0)?.to_string()].concat())
                    .ok()?;
            }
            Field::Select | Field::ReceiveClarifier | Field::TransmitClarifier => {
                field
                    .set(channel, if values::flag(cell)? { "on" } else { "off" })
                    .ok()?;
            }
            Field::TransmitMode if dialect == Dialect::Rigtab => {
                channel.transmit_mode = Some(Mode::parse(cell)?)
            }
            Field::TransmitMode if matches!(channel.duplex, Duplex::Split(_)) => {
                channel.transmit_mode = Some(values::mode(cell, channel.frequency)?)
                    .filter(|&mode| mode != channel.mode);
            }
            Field::TransmitMode => {}
            _ => field.set(channel, unguard(cell)).ok()?,
        }
        Some(())
    }

    pub(super) fn read_dstar(&mut self, channel: &mut Channel) {
        const SQUELCH: [(DigitalSquelch, &str); 3] = [
            (DigitalSquelch::Off, "off "),
            (DigitalSquelch::CallSign, "callsign dsql"),
            (DigitalSquelch::Code, "code csql"),
        ];
        let calls = [Field::YourCall, Field::Repeater1, Field::Repeater2];
        let (code, squelch) = (
            self.field(Field::DigitalCode),
            self.field(Field::DigitalSquelch),
        );
        let is_unsaid = calls.iter().all(|&field| self.field(field).is_empty())
            && code.is_empty()
            && squelch.is_empty();
        // The makers' programs fill these cells on every row.
        if is_unsaid || !self.layout.dialect.is_chirp() && channel.mode != Mode::Dv {
            return;
        }
        let dstar = channel.dstar.insert(Default::default());
        let [your_call, repeater1, repeater2] =
            calls.map(|field| self.text(self.layout.index(Role::Field(field))));
        if !your_call.is_empty() || self.layout.dialect.is_chirp() && !code.is_empty() {
            dstar.your_call = your_call;
        }
        (dstar.repeater1, dstar.repeater2) = (repeater1, repeater2);
        match Number::parse(code).and_then(|number| number.exactly(0)) {
            Some(code @ ..100) => dstar.code = code as u8,
            _ if is_blank(code) => {}
            _ => self.pass_over(Role::Field(Field::DigitalCode)),
        }
        match look_up(&key(squelch), &SQUELCH) {
            Some(squelch) => dstar.squelch = squelch,
            None => self.pass_over(Role::Field(Field::DigitalSquelch)),
        }
    }

    /// An exact value counts only while CHIRP's column still holds what was written for it.
    pub(super) fn read_exact(&mut self, channel: &mut Channel) {
        for field in INEXACT {
            let cell = self.get(Role::Exact(field));
            if cell.is_empty() || field == Field::Offset && cell.eq_ignore_ascii_case(UNKNOWN) {
                continue;
            }
            let mut exact = channel.clone();
            if field.set(&mut exact, cell).is_err() {
                self.pass_over(Role::Exact(field));
            } else if for_chirp(field, &exact) == for_chirp(field, channel) {
                *channel = exact;
            }
        }
    }
}
