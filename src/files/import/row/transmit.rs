//! Where a channel transmits: from a frequency, a direction, an offset, or a sign on any of them.

use super::Cells;
use crate::channel::frequency::{short_megahertz, usual_shift};
use crate::channel::{Channel, Duplex, Field, Hertz};
use crate::files::export::UNKNOWN;
use crate::files::import::bands::usual_sign;
use crate::files::import::layout::{FREQUENCY, units};
use crate::files::import::number::{Number, Sign};
use crate::files::import::values::{self, Direction, is_blank};
use crate::files::import::words::excerpt;
use crate::files::{Dialect, Role, Unit};
use crate::message;
use crate::text::Message;

const DIRECTION: Role = Role::Field(Field::Duplex);
const OFFSET: Role = Role::Field(Field::Offset);

impl Cells<'_> {
    /// `stuck` is a sign on the frequency itself, as in `146.940-`.
    pub(super) fn read_transmit(
        &mut self,
        channel: &mut Channel,
        stuck: Option<Sign>,
    ) -> Result<(), Message> {
        let dialect = self.layout.dialect;
        let offset = Number::parse(self.get(OFFSET));
        let direction = self.direction(stuck, offset, channel.frequency)?;
        let is_home_made = dialect == Dialect::HomeMade;
        let size = offset.and_then(|number| self.size(number));
        let is_shifted = matches!(direction, Some(Direction::Shift(_))) && size > Some(0);
        match self.given_transmit(channel, direction)? {
            Some(same)
                if same == channel.frequency
                    && is_shifted
                    && (is_home_made || dialect == Dialect::Adms) =>
            {
                self.notes.push(message!(
                    "the transmit frequency only repeats the receive frequency, so the shift was used",
                    "送信周波数が受信周波数と同じため、シフトの指定を使いました"
                ));
            }
            Some(transmit) => {
                self.use_transmit(channel, transmit, direction, size);
                return Ok(());
            }
            None if channel.duplex == Duplex::Off => return Ok(()),
            None if direction != Some(Direction::Split)
                && values::flag(self.get(Role::Split)) == Some(true)
                && !is_shifted =>
            {
                return self.split_from_offset(channel, None);
            }
            None if direction.is_none()
                && offset.is_none()
                && self.layout.index(Role::Transmit).is_some()
                && is_blank(self.get(Role::Transmit))
                && is_home_made =>
            {
                self.notes.push(message!(
                    "there is no transmit frequency; assumed simplex",
                    "送信周波数の指定がないため、シンプレックスとしました"
                ));
            }
            None => {}
        }
        let sign = match direction {
            Some(Direction::Shift(sign)) => sign,
            Some(Direction::Split) => return self.split_from_offset(channel, offset),
            Some(Direction::Automatic) => return self.assume_sign(channel, None),
            None if is_home_made
                && !self.has(Field::Duplex)
                && size.is_some_and(|size| size > 0) =>
            {
                if let Some(input) = self.as_input(offset, channel.frequency) {
                    channel.set_transmit_frequency(input);
                    return Ok(());
                }
                if !self.layout.has_signed_offsets {
                    return self.assume_sign(channel, size);
                }
                Sign::Plus
            }
            None if offset.is_none() && !self.has(Field::Duplex) && !is_blank(self.get(OFFSET)) => {
                return Err(self.unreadable(OFFSET));
            }
            _ => {
                channel.duplex = if direction == Some(Direction::ReceiveOnly) {
                    Duplex::Off
                } else {
                    Duplex::Simplex
                };
                channel.offset = if self.is_size_unknown() {
                    None
                } else {
                    size.or(Some(0))
                };
                return Ok(());
            }
        };
        let cell = self.get(OFFSET);
        if size.is_none() && !is_blank(cell) && values::direction(cell).is_none() {
            return Err(self.unreadable(OFFSET));
        }
        self.shift(channel, sign, size)
    }

    fn is_size_unknown(&self) -> bool {
        self.get(OFFSET).is_empty()
            && self
                .get(Role::Exact(Field::Offset))
                .eq_ignore_ascii_case(UNKNOWN)
    }

    /// What the direction cell and any signs say, which must agree.
    fn direction(
        &mut self,
        stuck: Option<Sign>,
        offset: Option<Number>,
        frequency: Hertz,
    ) -> Result<Option<Direction>, Message> {
        let (dialect, cell) = (self.layout.dialect, self.get(DIRECTION));
        // A sign before the frequency is a negative number, not a direction.
        if stuck.is_some()
            && !self
                .get(FREQUENCY)
                .starts_with(|c: char| c.is_ascii_digit() || c > '０')
        {
            return Err(self.unreadable(FREQUENCY));
        }
        let forbidding = self.get(Role::ReceiveOnly);
        match values::flag(forbidding) {
            Some(true) => return Ok(Some(Direction::ReceiveOnly)),
            None if !is_blank(forbidding) => return Err(self.unreadable(Role::ReceiveOnly)),
            _ => {}
        }
        let may_be_minus = !self.has(Field::Duplex) && usual_sign(frequency) == Some(Sign::Minus);
        let named = match values::direction(cell) {
            // A spreadsheet's error, where it took `-RPT` for a formula.
            None if cell.starts_with('#') && values::is_positive(self.get(Role::Transmit)) => None,
            None if !is_blank(cell) => return Err(self.unreadable(DIRECTION)),
            // Among sizes, a lone dash stands for none, except on a repeater's output.
            None if offset.is_none() => values::direction(self.get(OFFSET))
                .filter(|&named| may_be_minus || named != Direction::Shift(Sign::Minus)),
            Some(_) if dialect == Dialect::RepeaterBook && cell.eq_ignore_ascii_case("s") => {
                Some(Direction::Split)
            }
            named => named,
        };
        let named = match named {
            Some(Direction::Off) if self.layout.off_forbids => {
                if dialect == Dialect::HomeMade {
                    self.notes.push(receive_only(cell));
                }
                Some(Direction::ReceiveOnly)
            }
            Some(Direction::Off) => Some(Direction::Simplex),
            named => named,
        };
        let signed = offset
            .filter(|number| number.digits > 0)
            .and_then(|number| number.sign);
        if signed.is_some() && named.is_none() && dialect.is_chirp() && self.has(Field::Duplex) {
            self.notes.push(message!(
                "the offset has a sign but Duplex is blank, so the channel is simplex",
                "シフト幅に符号がありますが Duplex が空欄のため、シンプレックスです"
            ));
            return Ok(None);
        }
        let mut direction = named;
        for sign in [stuck, signed].into_iter().flatten() {
            if *direction.get_or_insert(Direction::Shift(sign)) == Direction::Shift(opposite(sign))
            {
                return Err(message!(
                    "the row gives both + and - for its shift",
                    "シフト方向に + と - の両方が指定されています"
                ));
            }
        }
        Ok(direction)
    }

    /// The transmit cell's frequency, where it has one that counts. It may forbid transmitting.
    fn given_transmit(
        &mut self,
        channel: &mut Channel,
        direction: Option<Direction>,
    ) -> Result<Option<Hertz>, Message> {
        let cell = self.get(Role::Transmit);
        if direction == Some(Direction::ReceiveOnly) || is_blank(cell) {
            return Ok(None);
        }
        let Some(number) = Number::parse(cell) else {
            match (values::direction(cell), values::flag(cell)) {
                (Some(Direction::ReceiveOnly), _) | (_, Some(false)) => {
                    channel.duplex = Duplex::Off;
                    self.notes.push(receive_only(cell));
                }
                (Some(Direction::Simplex), _) | (_, Some(true)) => {}
                _ => return Err(self.unreadable(Role::Transmit)),
            }
            return Ok(None);
        };
        // Programs that have a split flag leave an old frequency in the cell.
        let is_stale = values::flag(self.get(Role::Split)) == Some(false)
            && matches!(
                self.layout.dialect,
                Dialect::Hamlib | Dialect::YaesuTool | Dialect::Icom
            );
        if number.digits == 0 || is_stale {
            return Ok(None);
        }
        if number.sign.is_some() {
            return Err(self.unreadable(Role::Transmit));
        }
        self.frequency(Role::Transmit, number).map(Some)
    }

    fn use_transmit(
        &mut self,
        channel: &mut Channel,
        transmit: Hertz,
        direction: Option<Direction>,
        size: Option<Hertz>,
    ) {
        let is_split = direction == Some(Direction::Split)
            || values::flag(self.get(Role::Split)) == Some(true)
            || self.layout.dialect == Dialect::YaesuTool;
        if is_split {
            return channel.set_split(transmit);
        }
        channel.set_transmit_frequency(transmit);
        let distance = transmit.abs_diff(channel.frequency);
        let size = size.filter(|&size| size > 0);
        let agrees = match direction {
            Some(Direction::Shift(sign)) => {
                distance > 0
                    && (sign == Sign::Plus) == (transmit > channel.frequency)
                    && size.is_none_or(|size| size == distance)
            }
            Some(Direction::Simplex) => distance == 0,
            _ => true,
        };
        if !agrees {
            self.notes.push(message!(
                "the shift disagrees with the transmit frequency, {megahertz} MHz, which was used",
                "シフトの指定が送信周波数 {megahertz} MHz と合いません。送信周波数のほうを使いました",
                megahertz = short_megahertz(transmit),
            ));
        }
    }

    fn size(&self, number: Number) -> Option<Hertz> {
        let unit = |role| self.layout.columns[self.layout.index(role)?].unit;
        // CHIRP reaches across bands with a shift of hundreds of megahertz.
        let is_cross_band = self.layout.dialect.is_chirp()
            && unit(FREQUENCY) == Some(Unit::Megahertz)
            && matches!(number.scaled(0), Some(101..500));
        units::offset(
            number,
            unit(OFFSET).or(is_cross_band.then_some(Unit::Megahertz)),
        )
    }

    /// Some sheets put the input frequency in the offset cell.
    fn as_input(&self, offset: Option<Number>, output: Hertz) -> Option<Hertz> {
        let unit = self.layout.columns[self.layout.index(FREQUENCY)?].unit?;
        offset?
            .hertz(unit)
            .filter(|input| input.abs_diff(output) < output / 10)
    }

    fn split_from_offset(
        &mut self,
        channel: &mut Channel,
        offset: Option<Number>,
    ) -> Result<(), Message> {
        let Some(number) = offset.filter(|number| number.digits > 0) else {
            return Err(message!(
                "the split has no transmit frequency",
                "スプリットの送信周波数がありません"
            ));
        };
        let has_own_unit = self
            .layout
            .index(OFFSET)
            .is_some_and(|at| self.layout.columns[at].unit.is_some());
        let transmit = self.frequency(if has_own_unit { OFFSET } else { FREQUENCY }, number)?;
        if !self.layout.dialect.is_chirp() && transmit < channel.frequency / 20 {
            return Err(self.unreadable(OFFSET));
        }
        channel.set_split(transmit);
        Ok(())
    }

    /// For a shift with no direction. Without a size, the radio was to shift only where usual.
    fn assume_sign(&mut self, channel: &mut Channel, size: Option<Hertz>) -> Result<(), Message> {
        let Some(sign) = usual_sign(channel.frequency) else {
            let reason = message!("the shift has no direction", "シフト方向の指定がありません");
            if size.is_some() {
                return Err(message!(
                    "{reason}; write + or - before the offset",
                    "{reason}。シフト幅の前に + か - を付けてください",
                    reason
                ));
            }
            self.notes.push(message!(
                "{reason}; assumed simplex",
                "{reason}。シンプレックスとしました",
                reason
            ));
            return Ok(());
        };
        self.notes.push(message!(
            "the shift has no direction; assumed {sign}, as is usual on this frequency",
            "シフト方向の指定がないため、この周波数で一般的な {sign} としました",
            sign = if sign == Sign::Plus { '+' } else { '-' },
        ));
        self.shift(channel, sign, size)
    }

    fn shift(
        &mut self,
        channel: &mut Channel,
        sign: Sign,
        size: Option<Hertz>,
    ) -> Result<(), Message> {
        let frequency = channel.frequency;
        let is_sensible = |size: Hertz| match self.layout.dialect {
            Dialect::Rigtab => true,
            Dialect::HomeMade => size == 0 || (frequency / 10_000..frequency / 4).contains(&size),
            _ => sign == Sign::Plus || size < frequency,
        };
        if !size.is_none_or(is_sensible) {
            return Err(message!(
                "“{cell}” is not a likely offset for {megahertz} MHz; write its unit after it",
                "「{cell}」は {megahertz} MHz のシフト幅としては不自然です。値の後ろに単位を書いてください",
                cell = excerpt(self.get(OFFSET)),
                megahertz = short_megahertz(frequency),
            ));
        }
        channel.duplex = if sign == Sign::Plus {
            Duplex::Plus
        } else {
            Duplex::Minus
        };
        channel.offset = size.or(usual_shift(frequency).filter(|_| !self.is_size_unknown()));
        self.notes.extend(match (size, channel.offset) {
            (Some(0), _) => Some(message!(
                "the shift has a direction but a size of 0, so the channel transmits where it listens",
                "シフト方向の指定がありますがシフト幅が 0 のため、受信周波数で送信します"
            )),
            (Some(_), _) => None,
            (None, Some(usual)) => Some(message!(
                "the shift has no size; assumed {megahertz} MHz",
                "シフト幅の指定がないため {megahertz} MHz としました",
                megahertz = short_megahertz(usual),
            )),
            (None, None) => Some(message!(
                "the shift has no size, so the offset was left blank",
                "シフト幅の指定がないため、空欄のままにしました"
            )),
        });
        Ok(())
    }
}

fn opposite(sign: Sign) -> Sign {
    match sign {
        Sign::Plus => Sign::Minus,
        Sign::Minus => Sign::Plus,
    }
}

fn receive_only(cell: &str) -> Message {
    message!(
        "took “{cell}” to mean receive only",
        "「{cell}」は受信専用の意味としました",
        cell = excerpt(cell)
    )
}
