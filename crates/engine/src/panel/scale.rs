//! The scale of a meter.

use crate::table::{Control, Decimal, Input};

/// Places on a scale run from 0 to this.
pub const FULL: i64 = 1000;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Mark {
    /// In thousandths of the row's unit.
    pub value: i64,
    pub place: i64,
    pub label: String,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Scale {
    /// Rising. The scale is straight between them.
    pub marks: Vec<Mark>,
    /// Where the zone to be noticed starts: over S9, a high SWR, or too much ALC.
    pub zone: i64,
}

impl Scale {
    pub fn of(control: &Control) -> Self {
        let fixed = |marks: &[(i64, i64, &str)], zone| Self {
            marks: marks
                .iter()
                .map(|&(tenths, place, label)| Mark {
                    value: tenths * 100,
                    place,
                    label: label.into(),
                })
                .collect(),
            zone,
        };
        match (control.name, control.unit) {
            (_, "S") => fixed(
                &[
                    (-540, 0, ""),
                    (-480, 60, "1"),
                    (-360, 180, "3"),
                    (-240, 300, "5"),
                    (-120, 420, "7"),
                    (0, 540, "9"),
                    (200, 693, "+20"),
                    (400, 847, "+40"),
                    (600, FULL, "+60"),
                ],
                540,
            ),
            ("swr-meter", "") => fixed(
                &[
                    (10, 0, "1"),
                    (15, 250, "1.5"),
                    (20, 500, "2"),
                    (30, 750, "3"),
                    (50, FULL, "5"),
                ],
                500,
            ),
            ("alc-meter", _) if highest(control) > 100_000 => Self {
                zone: FULL / 2,
                ..Self::straight(200_000)
            },
            _ => Self::straight(highest(control)),
        }
    }

    /// From zero, with at most five round steps.
    fn straight(highest: i64) -> Self {
        let mut steps =
            (3..9).flat_map(|power| [1_i64, 2, 5].map(|digit| digit * 10_i64.pow(power)));
        let step = steps
            .find(|step| step * 5 + step / 4 >= highest)
            .unwrap_or(highest);
        let count = ((highest + step * 3 / 4) / step).max(1);
        let mark = |index: i64| Mark {
            value: index * step,
            place: index * FULL / count,
            label: (index * step / 1000).to_string(),
        };
        Self {
            marks: (0..=count).map(mark).collect(),
            zone: FULL,
        }
    }

    pub fn place(&self, value: Decimal) -> i64 {
        let value = value.thousandths();
        match self.marks.windows(2).find(|pair| value <= pair[1].value) {
            Some([low, high]) => {
                low.place
                    + (value - low.value).max(0) * (high.place - low.place)
                        / (high.value - low.value)
            }
            _ => FULL,
        }
    }
}

fn highest(control: &Control) -> i64 {
    let highest = match control.input() {
        Input::Number { max, .. } => Some(max),
        Input::Choice(values) => values.iter().filter_map(|value| value.number()).max(),
        _ => None,
    };
    highest.map_or(100_000, Decimal::thousandths)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::radios;
    use crate::table::Tables;

    fn scale(model: &str, name: &str) -> Scale {
        Scale::of(
            Tables::of(radios::model(model).unwrap())
                .control(name)
                .unwrap(),
        )
    }

    #[test]
    fn a_scale_covers_what_its_meter_can_read_in_round_steps() {
        let labels = |model, name| {
            scale(model, name)
                .marks
                .into_iter()
                .map(|mark| mark.label)
                .collect::<Vec<_>>()
                .join(" ")
        };
        assert_eq!(labels("ftdx5000", "power-meter"), "0 50 100 150 200 250");
        assert_eq!(labels("ftx1", "power-meter"), "0 5 10 15");
        assert_eq!(labels("ic7100", "compression-meter"), "0 10 20 30");
        assert_eq!(labels("ts450", "swr-meter"), "0 20 40 60 80 100");
    }

    #[test]
    fn a_reading_lands_on_its_mark_and_stays_on_the_scale() {
        let signal = scale("ic7100", "s-meter");
        let places =
            [-70, -24, 0, 10, 66].map(|decibels| signal.place(Decimal::from_whole(decibels)));
        assert_eq!(places, [0, 300, 540, 616, FULL]);
    }
}
