//! A Kenwood's channels, and what they hold at first.

use fastrand::Rng;

use super::profile::Profile;
use crate::Contents;

pub const LSB: u8 = 1;
pub const USB: u8 = 2;
const CW: u8 = 3;
pub const FM: u8 = 4;
const AM: u8 = 5;
const FSK: u8 = 6;
pub const MODES: [u8; 8] = [LSB, USB, CW, FM, AM, FSK, 7, 9];

/// From here on, a channel's halves are the ends of a range.
pub const FIRST_RANGE: usize = 90;

/// The receive half and the transmit half.
pub type Channel = [Half; 2];

/// A VFO, or one half of a channel. Guess: lockout and tone are kept for each half.
#[derive(Clone, Copy, Default)]
pub struct Half {
    pub hertz: u32,
    pub mode: u8,
    pub lockout: bool,
    pub tone: bool,
    pub filters: [u8; 2],
}

impl Half {
    pub fn new(hertz: u32, mode: u8) -> Self {
        let mut half = Self {
            hertz,
            ..Self::default()
        };
        half.set_mode(mode);
        half
    }

    pub fn set_mode(&mut self, mode: u8) {
        if mode != self.mode {
            self.filters = match mode {
                FM => [2; 2],
                AM => [5; 2],
                _ => [7; 2],
            };
        }
        self.mode = mode;
    }

    pub fn describe(&self) -> String {
        let names = ["", "LSB", "USB", "CW", "FM", "AM", "FSK", "CWR", "", "FSKR"];
        let lockout = if self.lockout { " lockout" } else { "" };
        let tone = if self.tone { " tone" } else { "" };
        format!(
            "{} Hz {}{lockout}{tone}",
            self.hertz,
            names[usize::from(self.mode)]
        )
    }
}

/// Channel, the two halves in kilohertz, and mode.
const DEMO: [(u8, u16, u16, u8); 28] = [
    (0, 1_840, 1_840, USB),
    (1, 3_560, 3_560, CW),
    (2, 3_573, 3_573, USB),
    (3, 3_750, 3_750, LSB),
    (4, 7_030, 7_030, CW),
    (5, 7_074, 7_074, USB),
    (6, 7_150, 7_150, LSB),
    (7, 10_136, 10_136, USB),
    (8, 14_060, 14_060, CW),
    (9, 14_074, 14_074, USB),
    (10, 14_085, 14_085, FSK),
    (11, 14_195, 14_200, USB),
    (12, 14_300, 14_300, USB),
    (13, 18_100, 18_100, USB),
    (14, 21_074, 21_074, USB),
    (15, 24_915, 24_915, USB),
    (16, 28_074, 28_074, USB),
    (20, 29_600, 29_600, FM),
    (21, 29_620, 29_520, FM),
    (22, 29_660, 29_560, FM),
    (30, 5_000, 5_000, AM),
    (31, 10_000, 10_000, AM),
    (32, 15_000, 15_000, AM),
    (40, 50_125, 50_125, USB),
    (41, 50_313, 50_313, USB),
    (42, 52_525, 52_525, FM),
    (90, 7_000, 7_200, LSB),
    (91, 14_000, 14_350, USB),
];

pub fn channels(profile: &Profile, contents: Contents) -> Vec<Option<Channel>> {
    let mut channels = vec![None; 100];
    match contents {
        Contents::Empty => {}
        Contents::Demo => {
            for (number, first, second, mode) in DEMO {
                let halves = [first, second].map(|kilohertz| Half {
                    lockout: mode == AM,
                    tone: mode == FM && first != second,
                    ..Half::new(u32::from(kilohertz) * 1000, mode)
                });
                let fits = profile.covers(halves[0].hertz);
                channels[usize::from(number)] = fits.then_some(halves);
            }
        }
        Contents::Full(seed) => {
            let mut rng = Rng::with_seed(seed);
            for (number, channel) in channels.iter_mut().enumerate() {
                *channel = Some(random_channel(&mut rng, number >= FIRST_RANGE, profile));
            }
        }
    }
    channels
}

fn random_channel(rng: &mut Rng, is_range: bool, profile: &Profile) -> Channel {
    let band = match profile.coverage.get(1) {
        Some(higher) if rng.u8(..5) == 0 => higher,
        _ => &profile.coverage[0],
    };
    let tens = band.start() / 10..=band.end() / 10;
    let (lockout, tone) = (rng.u8(..4) == 0, rng.u8(..3) == 0);
    let [first, mut second] = [(); 2].map(|()| Half {
        lockout,
        tone,
        ..Half::new(rng.u32(tens.clone()) * 10, MODES[usize::from(rng.u8(..8))])
    });
    if is_range || rng.bool() {
        second.set_mode(first.mode);
    }
    match is_range {
        true if second.hertz < first.hertz => [second, first],
        false if rng.u8(..3) != 0 => [first; 2],
        _ => [first, second],
    }
}
