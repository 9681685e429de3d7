//! A run of numeric codes, and the numbers that they mean.

use crate::decimal::{Decimal, divide_rounded};

/// All quantities are in thousandths.
#[derive(Debug)]
pub(super) struct Range {
    /// Codes, rising, each with its number. Straight lines join them.
    points: Vec<(i64, i64)>,
    code_step: i64,
    /// What numbers are rounded to.
    resolution: i64,
    places: u8,
    /// The lowest code as written, which shows the width and the place of the point.
    sample: &'static str,
    plus_sign: bool,
    minus_zero: bool,
    pub is_mapped: bool,
}

impl Range {
    pub fn parse(codes: &'static str, numbers: Option<&'static str>) -> Option<Self> {
        let (written, code_step, _) = run(codes)?;
        let (meant, resolution, places) = run(numbers.unwrap_or(codes))?;
        let sample = written.first()?.0;
        let sound = written.len() == meant.len()
            && written.windows(2).all(|pair| pair[0].1 < pair[1].1)
            && written.iter().all(|(text, _)| text.len() == sample.len());
        sound.then(|| Self {
            points: written
                .iter()
                .zip(&meant)
                .map(|(code, number)| (code.1, number.1))
                .collect(),
            code_step,
            resolution,
            places,
            sample,
            plus_sign: written.iter().any(|(text, _)| text.starts_with('+')),
            minus_zero: written
                .iter()
                .any(|(text, code)| *code == 0 && text.starts_with('-')),
            is_mapped: numbers.is_some(),
        })
    }

    pub fn width(&self) -> usize {
        self.sample.len()
    }

    fn ends(&self) -> [(i64, i64); 2] {
        [self.points.first(), self.points.last()].map(|end| end.copied().unwrap_or_default())
    }

    fn decimal(&self, thousandths: i64) -> Decimal {
        Decimal::from_thousandths(thousandths).with_places(self.places)
    }

    /// The lowest and the highest number.
    pub fn bounds(&self) -> (Decimal, Decimal) {
        let [(_, first), (_, last)] = self.ends();
        (self.decimal(first.min(last)), self.decimal(first.max(last)))
    }

    fn steps(&self) -> i64 {
        let [(first, _), (last, _)] = self.ends();
        (last - first) / self.code_step
    }

    /// The distance between neighbouring numbers, if it is the same all along.
    pub fn even_step(&self) -> Option<Decimal> {
        let (low, high) = self.bounds();
        let (span, steps) = (high.thousandths() - low.thousandths(), self.steps().max(1));
        if !self.is_mapped || span / self.resolution <= steps {
            Some(self.finest_step())
        } else {
            (self.points.len() == 2 && span % (steps * self.resolution) == 0)
                .then(|| self.decimal(span / steps))
        }
    }

    pub fn finest_step(&self) -> Decimal {
        self.decimal(self.resolution)
    }

    /// Every number in order, unless there are more than `most` codes.
    pub fn numbers(&self, most: i64) -> Option<Vec<Decimal>> {
        let [(first, _), _] = self.ends();
        (self.steps() < most).then(|| {
            let mut numbers: Vec<_> = (0..=self.steps())
                .map(|step| self.number(first + step * self.code_step))
                .collect();
            numbers.dedup();
            numbers
        })
    }

    fn number(&self, code: i64) -> Decimal {
        if !self.is_mapped {
            return self.decimal(code);
        }
        let number = interpolate(&self.points, code, 0, self.resolution);
        self.decimal(number)
    }

    /// With `clamp`, a code past either end reads as that end, as a needle rests on its pin.
    pub fn decode(&self, text: &str, clamp: bool) -> Option<Decimal> {
        let code = Decimal::parse(text)?.thousandths();
        let [(first, _), (last, _)] = self.ends();
        let signed = text.starts_with(['+', '-']);
        let well_formed = text.len() == self.width()
            && text.find('.') == self.sample.find('.')
            && (!signed || self.plus_sign || self.sample.starts_with('-'));
        let known = (first..=last).contains(&code) && (code - first) % self.code_step == 0;
        (well_formed && (known || clamp)).then(|| self.number(code.clamp(first, last)))
    }

    fn nearest_code(&self, number: Decimal) -> i64 {
        let (low, high) = self.bounds();
        let [(first, _), (last, _)] = self.ends();
        let turned: Vec<_> = self.points.iter().map(|&(x, y)| (y, x)).collect();
        let number = number.clamp(low, high).thousandths();
        interpolate(&turned, number, first, self.code_step)
            .min(last - (last - first) % self.code_step)
    }

    pub fn nearest(&self, number: Decimal) -> Decimal {
        self.number(self.nearest_code(number))
    }

    /// The code that means exactly this number.
    pub fn encode(&self, number: Decimal) -> Option<String> {
        let code = self.nearest_code(number);
        (self.number(code) == number).then(|| self.write(code))
    }

    /// The same code in the form that is sent.
    pub fn rewrite(&self, text: &str) -> Option<String> {
        self.decode(text, false)?;
        Some(self.write(Decimal::parse(text)?.thousandths()))
    }

    fn write(&self, code: i64) -> String {
        let places = Decimal::parse(self.sample).map_or(0, Decimal::places);
        let digits = Decimal::from_thousandths(code.abs()).with_places(places);
        let sign = match code {
            ..0 => "-",
            0 if self.minus_zero => "-",
            _ if self.plus_sign => "+",
            _ => "",
        };
        let width = self.width().saturating_sub(sign.len());
        format!("{sign}{digits:0>width$}")
    }
}

type Run = (Vec<(&'static str, i64)>, i64, u8);

/// Reads `1..5..9/2` as its points, its step and its number of decimals.
fn run(text: &'static str) -> Option<Run> {
    let (points, step) = match text.split_once('/') {
        Some((points, step)) => (points, Some(Decimal::parse(step)?)),
        None => (text, None),
    };
    let mut places = step.map_or(0, Decimal::places);
    let mut parsed = Vec::new();
    for point in points.split("..") {
        let number = Decimal::parse(point)?;
        places = places.max(number.places());
        parsed.push((point, number.thousandths()));
    }
    let step = step.map_or(1000 / 10_i64.pow(places.into()), Decimal::thousandths);
    (parsed.len() > 1 && step > 0).then_some((parsed, step, places))
}

/// The y at `x`, rounded to a whole number of steps from `origin`.
fn interpolate(points: &[(i64, i64)], x: i64, origin: i64, step: i64) -> i64 {
    for pair in points.windows(2) {
        let ((x0, y0), (x1, y1)) = (pair[0], pair[1]);
        if x0 != x1 && (x0.min(x1)..=x0.max(x1)).contains(&x) {
            let run = i128::from(x1 - x0);
            let rise = i128::from(y0 - origin) * run + i128::from(y1 - y0) * i128::from(x - x0);
            return origin + divide_rounded(rise, run * i128::from(step)) * step;
        }
    }
    points.first().map_or(origin, |point| point.1)
}
