//! Where the receiver's filters lie. A sketch: the manuals give widths, but not centres or slopes.

use crate::table::Value;

/// All in hertz: of the audio, or in AM and FM from the carrier.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Passband {
    pub axis: (i64, i64),
    pub edges: (i64, i64),
    /// False where the radio does not give the width in hertz, and a usual one stands in.
    pub is_width_known: bool,
    pub notch: Option<i64>,
    pub contour: Option<i64>,
}

impl Passband {
    /// The controls that [`Passband::of`] looks at.
    pub const CONTROLS: [&str; 14] = [
        "mode",
        "width",
        "width-position",
        "filter",
        "narrow",
        "if-shift",
        "passband-tuning-1",
        "passband-tuning-2",
        "cw-pitch",
        "notch",
        "notch-frequency",
        "notch-position",
        "contour",
        "contour-frequency",
    ];

    pub fn of(value_of: &dyn Fn(&'static str) -> Option<Value>) -> Option<Self> {
        let number = |name| value_of(name)?.whole();
        let is_on = |name| value_of(name) == Some(Value::ON);
        let (centre, usual, narrow, axis) = match value_of("mode")?.choice()? {
            "CW" | "CWR" => (number("cw-pitch").unwrap_or(700), 500, 250, (0, 3000)),
            "RTTY" | "RTTYR" | "FSK" | "FSKR" => (2210, 500, 250, (0, 4000)),
            mode if mode.ends_with("SB") || mode == "PSK" => (1500, 2400, 1500, (0, 4000)),
            mode if mode.ends_with("AM") => (0, 6000, 3000, (-8000, 8000)),
            _ => (0, 12_000, 9000, (-10_000, 10_000)),
        };
        let usual = if is_on("narrow") { narrow } else { usual };
        // Guess: the middle position is the usual width.
        let usual = number("width-position").map_or(usual, |position| usual * (position + 8) / 24);
        let width = number("width").unwrap_or(usual);
        let width = number("filter").map_or(width, |filter| filter.min(width));
        // Twin passband tuning moves two filters, and what both pass is heard.
        let [one, two] = ["passband-tuning-1", "passband-tuning-2"]
            .map(|name| number(name).unwrap_or(0) * width / 200);
        // A wide filter grows upwards, since audio has nothing below zero.
        let centre = if centre > 0 {
            centre.max(width / 2 + 100)
        } else {
            0
        };
        let middle = centre + number("if-shift").unwrap_or(0);
        let low = middle + one.max(two) - width / 2;
        let notch = number("notch-frequency")
            .or_else(|| Some(centre + number("notch-position")? * width / 200));
        Some(Self {
            axis,
            edges: (low, (middle + one.min(two) + width / 2).max(low)),
            is_width_known: number("width").is_some(),
            notch: notch.filter(|_| is_on("notch")),
            contour: number("contour-frequency").filter(|_| is_on("contour")),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn edges(mode: &'static str, numbers: &[(&str, i64)]) -> (i64, i64) {
        let value_of = |name| match name {
            "mode" => Some(Value::Choice(mode)),
            _ => numbers
                .iter()
                .find(|(own, _)| *own == name)
                .map(|&(_, number)| Value::from_whole(number)),
        };
        Passband::of(&value_of).unwrap().edges
    }

    #[test]
    fn width_and_shift_place_the_edges() {
        assert_eq!(
            edges("USB", &[("width", 2400), ("if-shift", 200)]),
            (500, 2900)
        );
        assert_eq!(
            edges("CW", &[("width", 200), ("cw-pitch", 600)]),
            (500, 700)
        );
    }

    #[test]
    fn opposed_passband_tuning_narrows_it() {
        assert_eq!(
            edges(
                "USB",
                &[
                    ("width", 2400),
                    ("passband-tuning-1", 50),
                    ("passband-tuning-2", -50)
                ]
            ),
            (900, 2100)
        );
    }
}
