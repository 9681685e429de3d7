//! The bands: their edges, and what is usual on them.

use crate::channel::{Hertz, Mode};

/// A larger jump is taken for a change of band, with which a radio changes much else.
pub(crate) const SAME_BAND: Hertz = 500_000;

#[derive(Debug, PartialEq, Eq)]
pub struct Band {
    /// As on the band keys: megahertz.
    pub name: &'static str,
    /// As ADIF spells it.
    pub wavelength: &'static str,
    /// In kilohertz, as wide as in any country.
    edges: (u64, u64),
    /// The kilohertz and the mode that its key selects on a radio with no band keys of its own.
    /// `None` if the panel has no key for it.
    key: Option<(u64, &'static str)>,
}

const fn band(
    name: &'static str,
    wavelength: &'static str,
    edges: (u64, u64),
    key: Option<(u64, &'static str)>,
) -> Band {
    Band {
        name,
        wavelength,
        edges,
        key,
    }
}

const AIR: &str = "AIR";

/// The amateur bands and the air band, from the lowest. The two long-wave bands are left out,
/// because their figures in kilohertz are common in megahertz too.
static BANDS: [Band; 23] = [
    band("1.8", "160m", (1_800, 2_000), Some((1_850, "LSB"))),
    band("3.5", "80m", (3_500, 4_000), Some((3_560, "LSB"))),
    band("5", "60m", (5_250, 5_450), Some((5_357, "USB"))),
    band("7", "40m", (7_000, 7_300), Some((7_100, "LSB"))),
    band("10", "30m", (10_100, 10_150), Some((10_120, "CW"))),
    band("14", "20m", (14_000, 14_350), Some((14_200, "USB"))),
    band("18", "17m", (18_068, 18_168), Some((18_130, "USB"))),
    band("21", "15m", (21_000, 21_450), Some((21_250, "USB"))),
    band("24.5", "12m", (24_890, 24_990), Some((24_950, "USB"))),
    band("28", "10m", (28_000, 29_700), Some((28_500, "USB"))),
    band("50", "6m", (50_000, 54_000), Some((50_200, "USB"))),
    band("70", "4m", (70_000, 70_500), None),
    band(AIR, "", (108_000, 137_000), Some((118_000, "AM"))),
    band("144", "2m", (144_000, 148_000), Some((145_000, "FM"))),
    band("222", "1.25m", (219_000, 225_000), None),
    band("430", "70cm", (420_000, 450_000), Some((433_000, "FM"))),
    band("902", "33cm", (902_000, 928_000), None),
    band(
        "1200",
        "23cm",
        (1_240_000, 1_300_000),
        Some((1_295_000, "FM")),
    ),
    band("2400", "13cm", (2_300_000, 2_450_000), None),
    band("3400", "9cm", (3_400_000, 3_475_000), None),
    band("5600", "6cm", (5_650_000, 5_850_000), None),
    band("10G", "3cm", (10_000_000, 10_500_000), None),
    band("24G", "1.25cm", (24_000_000, 24_250_000), None),
];

/// In kilohertz: where other services pair their frequencies freely.
const SERVICES: [(u64, u64); 7] = [
    (1_600, 3_800),
    (29_700, 50_000),
    (66_000, 88_000),
    (136_000, 174_000),
    (225_000, 400_000),
    (380_000, 520_000),
    (758_000, 960_000),
];

fn is_within((low, high): (u64, u64), frequency: Hertz) -> bool {
    (low..=high).contains(&(frequency / 1000))
}

impl Band {
    /// Those that the panel has a key for.
    pub fn with_keys() -> impl Iterator<Item = &'static Self> + Clone {
        BANDS.iter().filter(|band| band.key.is_some())
    }

    /// The band whose key this frequency belongs to.
    pub fn of(frequency: Hertz) -> Option<&'static Self> {
        Self::with_keys().find(|band| is_within(band.edges, frequency))
    }

    pub fn all_amateur() -> impl Iterator<Item = &'static Self> {
        BANDS.iter().filter(|band| band.name != AIR)
    }

    pub fn amateur(frequency: Hertz) -> Option<&'static Self> {
        let next = BANDS.partition_point(|band| band.edges.1 < frequency / 1000);
        (BANDS.get(next)).filter(|band| is_within(band.edges, frequency) && band.name != AIR)
    }

    pub fn nearest_amateur(frequency: Hertz) -> Option<&'static Self> {
        let kilohertz = frequency / 1000;
        Self::all_amateur()
            .min_by_key(|band| kilohertz.abs_diff(kilohertz.clamp(band.edges.0, band.edges.1)))
    }

    pub fn edges(&self) -> (Hertz, Hertz) {
        (self.edges.0 * 1000, self.edges.1 * 1000)
    }

    pub fn start(&self) -> Hertz {
        self.key.map_or(self.edges.0, |(start, _)| start) * 1000
    }

    pub fn mode(&self) -> &'static str {
        self.key.map_or("FM", |(_, mode)| mode)
    }
}

pub fn is_amateur(frequency: Hertz) -> bool {
    Band::amateur(frequency).is_some()
}

/// Whether a list is likely to hold this frequency.
pub fn is_plausible(frequency: Hertz) -> bool {
    matches!(frequency, 135_700..=137_800 | 472_000..=1_700_000_000) || is_amateur(frequency)
}

/// Whether both lie in one band of some other service.
pub fn share_a_service(one: Hertz, other: Hertz) -> bool {
    let holds_both = |&edges: &(u64, u64)| is_within(edges, one) && is_within(edges, other);
    SERVICES.iter().any(holds_both)
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Sign {
    Plus,
    Minus,
}

/// The repeater shift that is the same, or nearly so, in every country.
pub fn usual_shift(frequency: Hertz) -> Option<Hertz> {
    match frequency {
        28_000_000..=29_700_000 => Some(100_000),
        144_000_000..=148_000_000 => Some(600_000),
        222_000_000..=225_000_000 => Some(1_600_000),
        440_000_000..=450_000_000 => Some(5_000_000),
        _ => None,
    }
}

/// Whether repeaters near this frequency use a shift of this size in some country.
pub fn is_usual_shift(frequency: Hertz, size: Hertz) -> bool {
    let kilohertz: &[u64] = match frequency / 1_000_000 {
        28..30 => &[100],
        50..54 => &[500, 600, 1_000, 1_700],
        136..174 => &[600, 1_000, 1_600, 2_500, 4_600],
        219..225 => &[1_600],
        400..520 => &[
            1_600, 2_000, 3_000, 5_000, 7_000, 7_600, 9_000, 9_400, 10_000,
        ],
        902..928 => &[12_000, 25_000],
        1_240..1_300 => &[6_000, 12_000, 20_000, 28_000],
        _ => &[],
    };
    kilohertz.iter().any(|usual| usual * 1000 == size)
}

/// Where the band plans put the input of a repeater that transmits here.
pub fn usual_sign(output: Hertz) -> Option<Sign> {
    match output / 1000 {
        147_000..147_400 | 440_000..445_000 => Some(Sign::Plus),
        29_610..29_700
        | 51_810..52_000
        | 53_000..54_000
        | 145_100..145_500
        | 145_575..145_800
        | 146_610..147_000
        | 223_850..225_000
        | 438_650..440_000
        | 445_000..450_000 => Some(Sign::Minus),
        _ => None,
    }
}

/// Whether these are a repeater's usual output and input, in that order.
pub fn is_usual_pair(output: Hertz, input: Hertz) -> bool {
    let sign = if input > output {
        Sign::Plus
    } else {
        Sign::Minus
    };
    input != output && usual_sign(output) == Some(sign)
}

pub fn usual_sideband(frequency: Hertz) -> Mode {
    match frequency / 1000 {
        5_250..5_450 | 10_000.. => Mode::Usb,
        _ => Mode::Lsb,
    }
}

pub fn usual_mode(frequency: Hertz) -> Mode {
    match frequency / 1000 {
        ..29_000 if is_amateur(frequency) => usual_sideband(frequency),
        ..29_000 | 108_000..137_000 => Mode::Am,
        76_000..108_000 => Mode::Wfm,
        _ => Mode::Fm,
    }
}

/// The frequency of the 8.33 kHz air channel that has this name: 118.010 is 118.008333 MHz.
pub fn air_channel(name: Hertz) -> Option<Hertz> {
    let within = match name % 25_000 {
        5_000 => 0,
        10_000 => 8_333,
        15_000 => 16_667,
        _ => return None,
    };
    (118_000_000..137_000_000)
        .contains(&name)
        .then_some(name - name % 25_000 + within)
}
