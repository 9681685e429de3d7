//! Hamlib's levels and functions, each from the row of its common name.

use super::command::number;
use super::error::{Failure, Outcome};
use super::rig::Rig;
use crate::table::{Control, Decimal, Input, Tables, Value};

#[derive(Clone, Copy)]
enum Scale {
    /// From 0 to 1, of the row's whole range.
    Fraction,
    /// From 0 to 1, of a hundred per cent or of the most power that can be set.
    Share,
    /// A whole number in this unit.
    Whole(&'static str),
    Real(&'static str),
    /// A preamplifier or attenuator. Where its decibels are not known, each step counts as ten.
    Steps,
    Agc,
}

pub(super) struct Level {
    pub name: &'static str,
    pub bit: u8,
    control: &'static str,
    scale: Scale,
}

const fn level(name: &'static str, bit: u8, control: &'static str, scale: Scale) -> Level {
    Level {
        name,
        bit,
        control,
        scale,
    }
}

static LEVELS: &[Level] = &[
    level("PREAMP", 0, "preamp", Scale::Steps),
    level("ATT", 1, "attenuator", Scale::Steps),
    level("AF", 3, "af-gain", Scale::Fraction),
    level("RF", 4, "rf-gain", Scale::Fraction),
    level("SQL", 5, "squelch", Scale::Fraction),
    level("IF", 6, "if-shift", Scale::Whole("Hz")),
    level("NR", 8, "noise-reduction-level", Scale::Fraction),
    level("CWPITCH", 11, "cw-pitch", Scale::Whole("Hz")),
    level("RFPOWER", 12, "power", Scale::Fraction),
    level("MICGAIN", 13, "mic-gain", Scale::Fraction),
    level("KEYSPD", 14, "key-speed", Scale::Whole("WPM")),
    level("NOTCHF", 15, "notch-frequency", Scale::Whole("Hz")),
    level("COMP", 16, "compressor-level", Scale::Fraction),
    level("AGC", 17, "agc", Scale::Agc),
    level("VOXGAIN", 21, "vox-gain", Scale::Fraction),
    level("SWR", 28, "swr-meter", Scale::Real("")),
    level("ALC", 29, "alc-meter", Scale::Share),
    level("STRENGTH", 30, "s-meter", Scale::Whole("S")),
    level("RFPOWER_METER", 32, "power-meter", Scale::Share),
    level("COMP_METER", 33, "compression-meter", Scale::Real("dB")),
    level("VD_METER", 34, "voltage-meter", Scale::Real("V")),
    level("ID_METER", 35, "current-meter", Scale::Real("A")),
    level("MONITOR_GAIN", 37, "monitor-level", Scale::Fraction),
    level("NB", 38, "noise-blanker-level", Scale::Fraction),
    level("RFPOWER_METER_WATTS", 39, "power-meter", Scale::Real("W")),
];

const AGC: [(i64, &str); 5] = [
    (0, "off"),
    (2, "fast"),
    (3, "slow"),
    (5, "mid"),
    (6, "auto"),
];

fn real(number: Decimal) -> f64 {
    number.thousandths() as f64 / 1000.0
}

pub(super) fn highest(control: &Control) -> f64 {
    let highest = control.nearest(Decimal::from_whole(1_000_000));
    highest.and_then(|value| value.number()).map_or(1.0, real)
}

/// Each setting of a preamplifier or attenuator, with its decibels.
pub(super) fn steps(control: &Control) -> Vec<(i64, Value)> {
    let values = match control.input() {
        Input::Switch => vec![Value::OFF, Value::ON],
        Input::Choice(values) => values,
        _ => Vec::new(),
    };
    let decibels = |value: &Value| value.whole().filter(|_| control.unit == "dB");
    // A second way of bypassing the preamplifier is no further step of gain.
    let is_bypass = |value: &Value| value.choice().is_some_and(|name| name.starts_with("IPO"));
    let step = |(step, value): (i64, Value)| match is_bypass(&value) {
        true => (0, value),
        false => (decibels(&value).unwrap_or(step * 10), value),
    };
    (0..).zip(values).map(step).collect()
}

impl Level {
    /// Those that the radio has, each with its first row.
    pub fn all(tables: &Tables) -> impl Iterator<Item = (&'static Self, &Control)> {
        LEVELS.iter().filter_map(|level| {
            let control = tables.control(level.control)?;
            (control.is_swept() && level.suits(control)).then_some((level, control))
        })
    }

    fn suits(&self, control: &Control) -> bool {
        match self.scale {
            Scale::Whole(unit) | Scale::Real(unit) => control.unit == unit,
            _ => true,
        }
    }
}

pub(super) struct Function {
    pub name: &'static str,
    pub bit: u8,
    /// Controls that may stand for it, each with its value for on.
    ways: &'static [(&'static str, &'static str)],
}

const fn function(name: &'static str, bit: u8, ways: &'static [(&str, &str)]) -> Function {
    Function { name, bit, ways }
}

static FUNCTIONS: &[Function] = &[
    function("NB", 1, &[("noise-blanker", "on")]),
    function("COMP", 2, &[("compressor", "on")]),
    function("VOX", 3, &[("vox", "on")]),
    function("TONE", 4, &[("repeater-tone", "on"), ("tone-mode", "tone")]),
    function("TSQL", 5, &[("tone-squelch", "on"), ("tone-mode", "TSQL")]),
    function("SBKIN", 6, &[("break-in", "semi"), ("break-in", "on")]),
    function("FBKIN", 7, &[("break-in", "full")]),
    function("ANF", 8, &[("auto-notch", "on")]),
    function("NR", 9, &[("noise-reduction", "on")]),
    function("AIP", 10, &[("aip", "on")]),
    function("MON", 12, &[("monitor", "on")]),
    function("MN", 13, &[("notch", "on")]),
    function("LOCK", 16, &[("lock", "on")]),
    function("RIT", 24, &[("rit", "on")]),
    function("TUNER", 30, &[("tuner", "on")]),
    function("XIT", 31, &[("xit", "on")]),
    function("CSQL", 33, &[("dcs", "on"), ("tone-mode", "DCS")]),
];

impl Function {
    /// Those that the radio has, each with its control and the value for on.
    pub fn all(tables: &Tables) -> impl Iterator<Item = (&'static Self, &Control, Value)> {
        FUNCTIONS.iter().filter_map(|function| {
            function.ways.iter().find_map(|&(name, on)| {
                let (control, on) = (tables.control(name)?, Value::Choice(on));
                (control.is_swept() && control.encode(&on).is_ok())
                    .then_some((function, control, on))
            })
        })
    }
}

impl Rig {
    async fn level_row(&self, name: &str) -> Outcome<(Scale, &'static Control)> {
        let found = Level::all(self.tables).find(|(level, _)| level.name == name);
        let (level, _) = found.ok_or(Failure::Unavailable)?;
        let control = self.row(self.front(level.control).await?).await?;
        (level.suits(control).then_some((level.scale, control))).ok_or(Failure::Unavailable)
    }

    pub async fn level(&self, name: &str) -> Outcome<String> {
        let (scale, control) = self.level_row(name).await?;
        let value = self.value(control.name).await?;
        let number = value.number().map(real);
        let number = number.or((value == Value::OFF).then_some(0.0));
        let part_of = |most: f64| number.map(|number| format!("{:.6}", (number / most).min(1.0)));
        let answer = match scale {
            Scale::Fraction => part_of(highest(control)),
            Scale::Share if control.unit == "%" => part_of(100.0),
            Scale::Share => {
                let power = self
                    .row("power")
                    .await
                    .ok()
                    .filter(|it| it.unit == control.unit);
                part_of(highest(power.unwrap_or(control)))
            }
            Scale::Whole(_) => number.map(|number| (number.round() as i64).to_string()),
            Scale::Real(_) => number.map(|number| format!("{number:.6}")),
            Scale::Steps => (steps(control).iter().find(|(_, own)| *own == value))
                .map(|(decibels, _)| decibels.to_string()),
            Scale::Agc => (AGC.iter().find(|(_, own)| Some(*own) == value.choice()))
                .map(|(code, _)| code.to_string()),
        };
        answer.ok_or(Failure::Unavailable)
    }

    pub async fn set_level(&self, name: &str, typed: &str) -> Outcome {
        let (wanted, (scale, control)) = (number(typed)?, self.level_row(name).await?);
        let nearest = |number: f64| {
            control.nearest(Decimal::from_thousandths((number * 1000.0).round() as i64))
        };
        let value = match scale {
            _ if !control.can_set() => return Err(Failure::Unavailable),
            Scale::Fraction if !(0.0..=1.0).contains(&wanted) => None,
            Scale::Fraction if wanted == 0.0 && control.encode(&Value::OFF).is_ok() => {
                Some(Value::OFF)
            }
            Scale::Fraction => nearest(wanted * highest(control)),
            Scale::Steps => (steps(control)
                .into_iter()
                .find(|(own, _)| *own as f64 == wanted))
            .map(|(_, value)| value),
            Scale::Agc => (AGC.iter().find(|(code, _)| *code as f64 == wanted))
                .map(|(_, name)| Value::Choice(name)),
            _ => nearest(wanted),
        };
        self.set(control.name, value.ok_or(Failure::Invalid)?).await
    }

    /// Its control, the value for on, and whether it is on now.
    pub async fn function(&self, name: &str) -> Outcome<(&'static str, Value, bool)> {
        let found = Function::all(self.tables).find(|(function, ..)| function.name == name);
        let (_, control, on) = found.ok_or(Failure::Unavailable)?;
        let name = self.front(control.name).await?;
        let is_on = self.value(name).await? == on;
        Ok((name, on, is_on))
    }

    pub async fn set_function(&self, name: &str, is_wanted: bool) -> Outcome {
        let (name, on, is_on) = self.function(name).await?;
        match (is_wanted, is_on || on == Value::ON) {
            (true, _) => self.set(name, on).await,
            (false, true) => self.set(name, Value::OFF).await,
            // Its control serves another function now, which is to stay on.
            (false, false) => Ok(()),
        }
    }
}
