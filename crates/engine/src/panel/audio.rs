//! Which radio frequency each pitch of the receiver's audio stands for.

use super::passband::Passband;
use crate::bands::usual_sideband;
use crate::channel::Mode;
use crate::controls;
use crate::protocol::Framing;
use crate::radio::Radio;
use crate::radios::Model;
use crate::table::{Tables, Value};

/// In RTTY the dial shows the mark. Guess: its tone is as from the factory.
const MARK: i64 = 2125;
const RTTY_SHIFT: i64 = 170;

/// What a radio's menu says about CW.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct CwHabits {
    /// `None` if it goes by the band, as in SSB.
    is_upper: Option<bool>,
    /// Whether the dial shows the signal that is heard at the CW pitch, and not the carrier.
    shows_signal: bool,
}

impl CwHabits {
    /// As from the factory: CI-V radios receive CW on the lower side.
    pub fn usual(model: &Model) -> Self {
        Self {
            is_upper: Some(model.framing == Framing::Ascii),
            shows_signal: true,
        }
    }

    /// The usual ones stand in for what the radio does not tell.
    pub async fn read(radio: &mut Radio) -> Self {
        let mut habits = Self::usual(radio.model);
        for item in Tables::of(radio.model)
            .menu
            .iter()
            .filter(|item| item.is_swept())
        {
            let is_side = matches!(item.label.en, "CW sideband" | "CW normal side");
            if (is_side || item.label.en == "CW frequency display")
                && let Ok(reading) = controls::get(radio, item).await
                && let Some(choice) = reading.value.choice()
            {
                match is_side {
                    true => habits.is_upper = (choice != "auto").then_some(choice == "USB"),
                    false => habits.shows_signal = choice != "direct",
                }
            }
        }
        habits
    }
}

/// All in hertz.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct AudioAxis {
    /// The radio frequency that would be heard at 0 Hz.
    pub carrier: i64,
    /// 1 on the upper sideband, -1 on the lower, and 0 in AM and FM, where a pitch is only a pitch.
    pub sense: i64,
    /// The pitch at which a signal is in tune.
    pub in_tune: i64,
}

impl AudioAxis {
    /// The controls that [`AudioAxis::of`] looks at, besides the passband's.
    pub const CONTROLS: [&str; 3] = ["frequency", "rit", "rit-offset"];

    pub fn of(cw: CwHabits, value_of: &dyn Fn(&'static str) -> Option<Value>) -> Option<Self> {
        let number = |name| value_of(name)?.whole();
        let clarifier = number("rit-offset").filter(|_| value_of("rit") == Some(Value::ON));
        let dial = number("frequency")? + clarifier.unwrap_or(0);
        let (low, high) = Passband::of(value_of)?.edges;
        let is_cw_upper = cw
            .is_upper
            .unwrap_or(usual_sideband(dial.unsigned_abs()) == Mode::Usb);
        let (cw_sense, pitch) = (
            if is_cw_upper { 1 } else { -1 },
            number("cw-pitch").unwrap_or(700),
        );
        let cw_dial = if cw.shows_signal { pitch } else { 0 };
        let (sense, dial_pitch, in_tune) = match value_of("mode")?.choice()? {
            "CW" => (cw_sense, cw_dial, pitch),
            "CWR" => (-cw_sense, cw_dial, pitch),
            "RTTY" | "FSK" => (-1, MARK, MARK + RTTY_SHIFT / 2),
            "RTTYR" | "FSKR" => (1, MARK, MARK + RTTY_SHIFT / 2),
            "USB" | "DATA-USB" | "PSK" => (1, 0, (low + high) / 2),
            "LSB" | "DATA-LSB" => (-1, 0, (low + high) / 2),
            _ => (0, 0, 0),
        };
        Some(Self {
            carrier: dial - sense * dial_pitch,
            sense,
            in_tune,
        })
    }

    pub fn frequency_at(self, pitch: i64) -> i64 {
        self.carrier + self.sense * pitch
    }

    pub fn pitch_of(self, frequency: i64) -> i64 {
        (frequency - self.carrier) * self.sense
    }

    /// How far the dial must move to put in tune what is now heard at this pitch.
    pub fn step_to(self, pitch: i64) -> i64 {
        self.sense * (pitch - self.in_tune)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn heard_at_1000(mode: &'static str, is_upper: Option<bool>, shows_signal: bool) -> i64 {
        let value_of = |name| match name {
            "mode" => Some(Value::Choice(mode)),
            "rit" => Some(Value::ON),
            "rit-offset" => Some(Value::from_whole(-50)),
            "frequency" => Some(Value::from_whole(7_000_050)),
            "cw-pitch" => Some(Value::from_whole(600)),
            _ => None,
        };
        AudioAxis::of(
            CwHabits {
                is_upper,
                shows_signal,
            },
            &value_of,
        )
        .unwrap()
        .frequency_at(1000)
    }

    #[test]
    fn a_pitch_stands_for_a_frequency_by_the_mode() {
        assert_eq!(heard_at_1000("DATA-USB", None, true), 7_001_000);
        assert_eq!(heard_at_1000("LSB", None, true), 6_999_000);
        assert_eq!(heard_at_1000("RTTY", None, true), 7_001_125);
        assert_eq!(heard_at_1000("CW", Some(true), true), 7_000_400);
        assert_eq!(heard_at_1000("CWR", Some(true), true), 6_999_600);
        assert_eq!(heard_at_1000("CW", None, true), 6_999_600);
        assert_eq!(heard_at_1000("CW", Some(true), false), 7_001_000);
    }
}
