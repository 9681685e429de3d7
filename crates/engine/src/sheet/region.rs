//! The usual repeater shifts of each part of the world.

use super::Sheet;
use crate::channel::Hertz;
use crate::text;
use crate::text::Text;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Region {
    pub id: &'static str,
    pub label: Text,
    /// The countries, as in a language tag, for which it is the first guess.
    countries: &'static str,
    /// The lowest and highest output, and the shift, in kilohertz.
    outputs: &'static [(u32, u32, i32)],
}

const TEN_METRES: (u32, u32, i32) = (29_610, 29_700, -100);
const REGION_1_TWO_METRES: (u32, u32, i32) = (145_575, 145_794, -600);

impl Region {
    /// Common practice, not checked against each band plan, so these are only ever suggested.
    pub const ALL: &[Self] = &[
        Self {
            id: "north-america",
            label: text!("North America", "北米"),
            countries: "US CA MX",
            outputs: &[
                TEN_METRES,
                (51_620, 51_980, -500),
                (53_010, 53_990, -1000),
                (145_100, 145_500, -600),
                (146_610, 146_999, -600),
                (147_000, 147_399, 600),
                (442_000, 444_999, 5000),
                (447_000, 449_999, -5000),
            ],
        },
        Self {
            id: "europe",
            label: text!("Continental Europe", "ヨーロッパ大陸"),
            countries: "DE AT CH FR NL BE IT ES PT PL CZ SK HU SE NO DK FI",
            outputs: &[
                TEN_METRES,
                (51_810, 51_990, -600),
                REGION_1_TWO_METRES,
                (430_025, 430_375, 1600),
                (438_550, 439_450, -7600),
            ],
        },
        Self {
            id: "uk",
            label: text!("UK and Ireland", "英国・アイルランド"),
            countries: "GB IE",
            outputs: &[
                TEN_METRES,
                (50_720, 50_880, 500),
                REGION_1_TWO_METRES,
                (430_800, 430_975, 7600),
                (433_000, 433_375, 1600),
            ],
        },
        Self {
            id: "japan",
            label: text!("Japan", "日本"),
            countries: "JP JA",
            outputs: &[
                TEN_METRES,
                (434_000, 434_999, 5000),
                (439_000, 439_999, -5000),
            ],
        },
        Self {
            id: "australia",
            label: text!("Australia", "オーストラリア"),
            countries: "AU",
            outputs: &[
                TEN_METRES,
                (53_550, 53_975, -1000),
                (146_625, 147_000, -600),
                (147_025, 147_375, 600),
                (438_025, 439_975, -5000),
            ],
        },
    ];

    pub fn with_id(id: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|region| region.id == id)
    }

    /// From a browser's language, such as `en-GB` or `ja`.
    pub fn guess(language_tag: &str) -> Option<Self> {
        let country = language_tag.rsplit('-').next()?;
        let has = |region: &Self| {
            region
                .countries
                .split(' ')
                .any(|known| known.eq_ignore_ascii_case(country))
        };
        Self::ALL.iter().copied().find(has)
    }

    /// In hertz, for a repeater that transmits on this frequency.
    pub fn shift(self, output: Hertz) -> Option<i64> {
        let holds = |band: &&(u32, u32, i32)| {
            (u64::from(band.0)..=u64::from(band.1)).contains(&(output / 1000))
        };
        Some(i64::from(self.outputs.iter().find(holds)?.2) * 1000)
    }
}

impl Sheet {
    pub fn region(&self) -> Option<Region> {
        self.region
    }

    pub fn set_region(&mut self, region: Option<Region>) {
        self.region = region;
    }
}
