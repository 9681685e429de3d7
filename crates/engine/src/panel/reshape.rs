//! The sets that move the passband's edges, or its notch, to where the operator drags them.

use super::passband::Passband;
use crate::table::Value;

/// The receiver's filters: their values, and the allowed value nearest to a number.
pub struct Filters<'a> {
    pub value_of: &'a dyn Fn(&'static str) -> Option<Value>,
    pub nearest: &'a dyn Fn(&'static str, i64) -> Option<Value>,
}

pub type Sets = Vec<(&'static str, Value)>;

impl Filters<'_> {
    fn after(&self, sets: &[(&'static str, Value)]) -> Option<Passband> {
        let set = |name| {
            sets.iter()
                .find(|(own, _)| *own == name)
                .map(|(_, value)| value.clone())
        };
        Passband::of(&|name| set(name).or_else(|| (self.value_of)(name)))
    }

    /// Adds the sets of these controls, all to one number, that bring `measure` to `wanted`.
    /// It is linear in each of them, so two trials give the number.
    fn solve(
        &self,
        sets: &mut Sets,
        names: &[&'static str],
        wanted: i64,
        measure: fn(Passband) -> Option<i64>,
    ) -> Option<()> {
        let trial = |number| {
            let tried = names.iter().map(|&name| (name, Value::from_whole(number)));
            measure(self.after(&tried.chain(sets.iter().cloned()).collect::<Sets>())?)
        };
        let (at_0, at_24) = (trial(0)?, trial(24)?);
        let number = ((wanted - at_0) * 24).checked_div(at_24 - at_0)?;
        let allowed = names
            .iter()
            .map(|&name| Some((name, (self.nearest)(name, number)?)));
        sets.extend(allowed.collect::<Option<Sets>>()?);
        Some(())
    }

    /// As near as this radio can: one with no shift moves both edges.
    pub fn for_edges(&self, low: i64, high: i64) -> Sets {
        let mut sets = Sets::new();
        match (self.nearest)("width", high - low) {
            Some(width) => sets.push(("width", width)),
            None => {
                _ = self.solve(&mut sets, &["width-position"], high - low, |it| {
                    Some(it.edges.1 - it.edges.0)
                })
            }
        }
        for shift in [
            &["if-shift"][..],
            &["passband-tuning-1", "passband-tuning-2"],
        ] {
            self.solve(&mut sets, shift, (low + high) / 2, |it| {
                Some((it.edges.0 + it.edges.1) / 2)
            });
        }
        sets
    }

    pub fn for_notch(&self, pitch: i64) -> Sets {
        let mut sets = Sets::new();
        for name in ["notch-frequency", "notch-position"] {
            self.solve(&mut sets, &[name], pitch, |it| it.notch);
        }
        sets
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn either_kind_of_filter_lands_where_it_was_dragged() {
        let twin = [
            "width",
            "passband-tuning-1",
            "passband-tuning-2",
            "notch-position",
        ];
        for controls in [&["width", "if-shift", "notch-frequency"][..], &twin] {
            let filters = Filters {
                value_of: &|name| match name {
                    "mode" => Some(Value::Choice("USB")),
                    "notch" => Some(Value::ON),
                    "width" => Some(Value::from_whole(2400)),
                    _ => controls.contains(&name).then_some(Value::from_whole(0)),
                },
                nearest: &|name, number| {
                    controls
                        .contains(&name)
                        .then_some(Value::from_whole(number))
                },
            };
            assert_eq!(
                filters.after(&filters.for_edges(300, 2300)).unwrap().edges,
                (300, 2300)
            );
            assert_eq!(
                filters.after(&filters.for_notch(900)).unwrap().notch,
                Some(900)
            );
        }
    }
}
