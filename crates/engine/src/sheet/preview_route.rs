//! Cutting a preview to a route, and drawing what that keeps.

use std::collections::BTreeSet;

use super::{Fate, Preview, Sheet};
use crate::channel::place::Placement;
use crate::files::{Position, Reach};
use crate::message;
use crate::text::Message;

/// The data of SVG paths, north up, in a box of [`Plot::SIZE`]. A dot is a line of no length.
#[derive(Debug, Clone, PartialEq, Eq, Default)]
pub struct Plot {
    pub route: String,
    pub start: String,
    pub kept: String,
    pub left_out: String,
    pub caption: Message,
}

impl Plot {
    pub const SIZE: [i32; 2] = [240, 130];
    const MARGIN: f64 = 10.0;
}

impl Preview {
    pub fn has_positions(&self) -> bool {
        self.rows.iter().any(|row| row.position.is_some())
    }

    /// Rows out of reach are left out, and along a line the others go in driving order.
    pub fn set_reach(&mut self, reach: Option<Reach>, sheet: &Sheet) {
        let old = std::mem::replace(&mut self.reach, reach);
        if old.as_ref().map(|it| &it.route) != self.reach.as_ref().map(|it| &it.route) {
            self.locate();
            // Their own numbers would undo that order.
            if self.is_along_a_line() && self.placement == Placement::OwnNumbers {
                self.placement = Placement::FirstFree;
            }
        }
        self.arrange(sheet);
    }

    pub(super) fn is_along_a_line(&self) -> bool {
        self.reach.as_ref().is_some_and(|it| it.route.is_line())
    }

    pub(super) fn locate(&mut self) {
        let Some(Reach { route, .. }) = &self.reach else {
            self.order = (0..self.rows.len()).collect();
            return self.rows.iter_mut().for_each(|row| row.fix = None);
        };
        let positions: Vec<_> = self.rows.iter().map(|row| row.position).collect();
        let fixes = route.fixes(&positions);
        self.order = route.order(&fixes);
        for (row, fix) in self.rows.iter_mut().zip(fixes) {
            row.fix = fix;
        }
    }

    pub fn plot(&self) -> Option<Plot> {
        let Reach { route, unit, .. } = self.reach.as_ref()?;
        let places = |goes: bool| {
            let rows = self.rows.iter();
            rows.filter(move |row| matches!(row.fate, Fate::Goes { .. }) == goes)
                .filter_map(|row| row.position)
        };
        let origin = *route.points().first()?;
        let squeeze = (f64::from(origin.latitude) / 1e6).to_radians().cos();
        // Counted from the start, so that a route may cross the date line.
        let flat = |at: Position| {
            let east = (at.longitude - origin.longitude + 180_000_000).rem_euclid(360_000_000);
            [
                f64::from(east - 180_000_000) * squeeze,
                f64::from(origin.latitude - at.latitude),
            ]
        };
        let (mut least, mut most) = ([-50_000.0_f64; 2], [50_000.0_f64; 2]);
        for point in route.points().iter().copied().chain(places(true)).map(flat) {
            least = [0, 1].map(|axis| least[axis].min(point[axis]));
            most = [0, 1].map(|axis| most[axis].max(point[axis]));
        }
        let size = Plot::SIZE.map(f64::from);
        let [across, down] =
            [0, 1].map(|axis| (size[axis] - 2.0 * Plot::MARGIN) / (most[axis] - least[axis]));
        let pixel = |at: Position| {
            let from_middle = |axis: usize| flat(at)[axis] - (least[axis] + most[axis]) / 2.0;
            [0, 1].map(|axis| {
                (size[axis] / 2.0 + from_middle(axis) * across.min(down)).round() as i32
            })
        };
        let dots = |places: &mut dyn Iterator<Item = Position>| {
            let is_inside =
                |at: &[i32; 2]| (0..2).all(|axis| (0..=Plot::SIZE[axis]).contains(&at[axis]));
            let mut seen = BTreeSet::new();
            let pixels = places
                .map(pixel)
                .filter(|at| is_inside(at) && seen.insert(*at));
            pixels.map(|[x, y]| format!("M{x} {y}h0")).collect()
        };
        let line = route.points().iter().map(|&at| pixel(at));
        let n = places(true).count();
        Some(Plot {
            route: line.fold("M".into(), |path: String, [x, y]| {
                path + &format!(" {x} {y}")
            }),
            start: dots(&mut [origin].into_iter()),
            kept: dots(&mut places(true)),
            left_out: dots(&mut places(false)),
            caption: match route.is_line() {
                true => message!(
                    "{n} kept along {length}, in driving order",
                    "全長 {length} の沿線で {n} 件（通過順）",
                    n,
                    length = unit.show(route.metres())
                ),
                false => message!("{n} kept around your place", "周辺で {n} 件", n),
            },
        })
    }
}
