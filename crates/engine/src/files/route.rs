//! A line on the earth, and how far along and beside it a place lies.

use super::Position;
use crate::message;
use crate::text::{Message, narrow};

const EARTH_RADIUS_METRES: f64 = 6_371_000.0;

/// A track is thinned to about this many points, since each is measured against every row.
const MOST_POINTS: usize = 1000;

/// One place, or several in the order in which they are passed.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Route(Vec<Position>);

/// Where a place lies, in metres, by the route's nearest point.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Fix {
    pub along: u32,
    pub beside: u32,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum DistanceUnit {
    #[default]
    Kilometres,
    Miles,
}

impl DistanceUnit {
    pub const ALL: [Self; 2] = [Self::Kilometres, Self::Miles];

    pub fn symbol(self) -> &'static str {
        ["km", "mi"][self as usize]
    }

    fn metres(self) -> f64 {
        [1000.0, 1609.344][self as usize]
    }

    /// A number of this unit, such as `12.5`, in metres.
    pub fn parse(self, number: &str) -> Option<u32> {
        let number: f64 = number.trim().replace(',', ".").parse().ok()?;
        (number.is_finite() && number >= 0.0).then(|| (number * self.metres()) as u32)
    }

    pub fn show(self, metres: u32) -> String {
        let whole = (f64::from(metres) / self.metres()).round() as u32;
        format!("{whole}\u{a0}{}", self.symbol())
    }
}

/// The part of the earth whose repeaters are wanted.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Reach {
    pub route: Route,
    /// In metres. `None` leaves nothing out.
    pub within: Option<u32>,
    pub unit: DistanceUnit,
}

impl Reach {
    /// A row with no position is never too far.
    pub fn excludes(&self, fix: Option<Fix>) -> bool {
        (fix.zip(self.within)).is_some_and(|(fix, within)| fix.beside > within)
    }
}

type Vector = [f64; 3];

fn vector(position: Position) -> Vector {
    let [north, east] =
        [position.latitude, position.longitude].map(|it| (f64::from(it) / 1e6).to_radians());
    [
        north.cos() * east.cos(),
        north.cos() * east.sin(),
        north.sin(),
    ]
}

fn dot(one: Vector, other: Vector) -> f64 {
    one[0] * other[0] + one[1] * other[1] + one[2] * other[2]
}

fn angle(cosine: f64) -> f64 {
    cosine.clamp(-1.0, 1.0).acos()
}

/// A piece of a great circle. Angles are in radians.
struct Leg {
    start: Vector,
    /// At right angles to `start`, towards the end.
    ahead: Vector,
    length: f64,
    cosine: f64,
    sine: f64,
    /// The length of the legs before it.
    after: f64,
}

impl Leg {
    fn new(from: Position, to: Position, after: f64) -> Self {
        let (start, end) = (vector(from), vector(to));
        let cosine = dot(start, end);
        let ahead = [0, 1, 2].map(|axis| end[axis] - start[axis] * cosine);
        let sine = dot(ahead, ahead).sqrt();
        Self {
            start,
            ahead: ahead.map(|it| if sine > 1e-9 { it / sine } else { 0.0 }),
            length: angle(cosine),
            cosine,
            sine,
            after,
        }
    }

    /// The cosine of the angle from `place` to the leg's nearest point.
    fn nearness(&self, place: Vector) -> f64 {
        let (x, y) = (dot(place, self.start), dot(place, self.ahead));
        match y > 0.0 {
            false => x,
            true if x * self.sine <= y * self.cosine => x * self.cosine + y * self.sine,
            true => (x * x + y * y).sqrt(),
        }
    }

    fn fix(&self, place: Vector) -> Fix {
        let along = dot(place, self.ahead).atan2(dot(place, self.start));
        let metres = |angle: f64| (angle * EARTH_RADIUS_METRES) as u32;
        Fix {
            along: metres(self.after + along.clamp(0.0, self.length)),
            beside: metres(angle(self.nearness(place))),
        }
    }
}

impl Route {
    /// `None` without any points.
    pub fn through(mut points: Vec<Position>) -> Option<Self> {
        let last = *points.last()?;
        if points.len() > MOST_POINTS {
            let between = |one, other| angle(dot(vector(one), vector(other)));
            let length: f64 = points.windows(2).map(|it| between(it[0], it[1])).sum();
            points.dedup_by(|next, kept| between(*kept, *next) <= length / MOST_POINTS as f64);
            points.push(last);
        }
        Some(Self(points))
    }

    /// Locators and coordinates in any mixture: `JN44 45.07,7.69 JN35tb`.
    pub fn parse(text: &str) -> Result<Self, Message> {
        let text: String = text.chars().map(narrow).collect();
        let words = text.split(|it: char| it.is_whitespace() || ",;>→、".contains(it));
        let mut words = words.filter(|word| !matches!(*word, "" | "-"));
        let mut points = Vec::new();
        while let Some(word) = words.next() {
            let locators: Option<Vec<_>> = word.split('-').map(Position::from_locator).collect();
            let coordinates = || {
                let latitude = degrees(word, 90.0, ['N', 'S'])?;
                let longitude = degrees(words.next()?, 180.0, ['E', 'W'])?;
                Some(vec![Position {
                    latitude,
                    longitude,
                }])
            };
            points.extend(
                locators
                    .or_else(coordinates)
                    .ok_or_else(|| not_a_place(word))?,
            );
        }
        Self::through(points).ok_or_else(|| not_a_place(""))
    }

    pub fn points(&self) -> &[Position] {
        &self.0
    }

    /// Whether it leads anywhere, so that places have an order along it.
    pub fn is_line(&self) -> bool {
        self.0.len() > 1
    }

    /// The last has no length, and stands for the route's end.
    fn legs(&self) -> Vec<Leg> {
        let ends = self.0.iter().skip(1).chain(self.0.last());
        let mut after = 0.0;
        let leg = |(&from, &to)| {
            let leg = Leg::new(from, to, after);
            after += leg.length;
            leg
        };
        self.0.iter().zip(ends).map(leg).collect()
    }

    pub fn metres(&self) -> u32 {
        (self.legs().last()).map_or(0, |end| (end.after * EARTH_RADIUS_METRES) as u32)
    }

    /// A fix for each place that is known.
    pub fn fixes(&self, places: &[Option<Position>]) -> Vec<Option<Fix>> {
        let legs = self.legs();
        let fix = |place: &Option<Position>| {
            let place = vector((*place)?);
            let mut nearest = (f64::MIN, legs.first()?);
            for leg in &legs {
                // On a way there and back, rounding must not pick the second pass.
                let nearness = leg.nearness(place);
                if nearness > nearest.0 + 1e-14 {
                    nearest = (nearness, leg);
                }
            }
            Some(nearest.1.fix(place))
        };
        places.iter().map(fix).collect()
    }

    /// The indices of `fixes` as they are passed, and then those with no position. One place alone
    /// leaves the order as it is.
    pub fn order(&self, fixes: &[Option<Fix>]) -> Vec<usize> {
        let mut order: Vec<_> = (0..fixes.len()).collect();
        if self.is_line() {
            let along = |index: usize| fixes[index].map_or(u32::MAX, |fix| fix.along);
            order.sort_unstable_by_key(|&index| (along(index), index));
        }
        order
    }
}

/// In millionths. The point is needed, or `44,4 8,9` would be taken for two places.
fn degrees(word: &str, largest: f64, [plus, minus]: [char; 2]) -> Option<i32> {
    let word = word.to_ascii_uppercase();
    let number = word.trim_matches([plus, minus, '°']);
    let sign = if word.contains(minus) { -1.0 } else { 1.0 };
    let size: f64 = number.parse().ok()?;
    (number.contains('.') && size.abs() <= largest).then(|| (sign * size * 1e6).round() as i32)
}

fn not_a_place(word: &str) -> Message {
    message!(
        "“{word}” is neither a locator such as JN45 nor the start of a latitude and longitude such as 45.07, 7.69",
        "「{word}」は、PM95 のようなロケーターでも、35.68, 139.77 のような緯度と経度でもありません",
        word
    )
}
