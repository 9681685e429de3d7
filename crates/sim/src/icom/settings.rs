//! Commands that only hold a value, and the `1A 05` menu.

use fastrand::Rng;

use super::Outcome;
use super::record::{CW, FM, Half, LSB, USB, bcd, covers, from_bcd, from_low_first_bcd};
use super::transmit::BANDS;
use super::tuning::edges;
use crate::Snapshot;
use crate::menu::{self, Values, Wire, from_hex, to_hex};
use crate::refusal::{BAD_DATA, Refusal, UNKNOWN};

pub const SQUELCH: &[u8] = &[0x14, 0x03];
pub const POWER: &[u8] = &[0x14, 0x0A];
pub const KEY_SPEED: &[u8] = &[0x14, 0x0C];
pub const BREAK_IN: &[u8] = &[0x16, 0x47];
pub const TUNER: &[u8] = &[0x1C, 0x01];
pub const STATUS_OUTPUT: &[u8] = &[0x1C, 0x04];
pub const TIME_OUT: &[u8] = &[0x1A, 5, 0x00, 0x13];
pub const PTT_LOCK: &[u8] = &[0x1A, 5, 0x00, 0x14];
pub const TRANSCEIVE: &[u8] = &[0x1A, 5, 0x00, 0x95];
pub const SCAN_RESUME: &[u8] = &[0x1A, 5, 0x01, 0x54];

const MENU: &str = include_str!("../../../engine/src/radios/ic7100/menu.tsv");

/// Commands, and the codes that they take.
const COMMANDS: [(&str, &str); 11] = [
    ("10", "00..12"),
    ("11", "00|12"),
    (
        "1401 1402 1403 1406 1407 1408 1409 140A 140B 140C 140D 140E 140F",
        "0000..0255",
    ),
    ("1602 1647 1657 1658", "00|01|02"),
    ("1612", "01..03"),
    (
        "1622 1640 1641 1644 1646 1648 164C 1650 1656 1C01 1C02 2101 200000 200100 200200",
        "00|01",
    ),
    (
        "1A0201 1A0202 1A0203 1A0204",
        "text 70 chars=A-Za-z0-9_/?,.@^*",
    ),
    ("1A04", "00..13"),
    ("1F00", "text 12 pad chars=A-Z0-9_/"),
    ("1F02", "text 20 kana empty=FF"),
    ("2100", "le sign-last -9999..+9999"),
];

/// Guess: these commands and menu items, which the manual words alike, are one setting.
const TWINS: [([u8; 2], [u8; 2]); 9] = [
    ([0x14, 0x12], [0x01, 0x58]),
    ([0x14, 0x15], [0x00, 0x02]),
    ([0x14, 0x16], [0x01, 0x63]),
    ([0x14, 0x17], [0x01, 0x64]),
    ([0x14, 0x18], [0x01, 0x03]),
    ([0x14, 0x19], [0x01, 0x04]),
    ([0x16, 0x45], [0x00, 0x01]),
    ([0x16, 0x4F], [0x01, 0x40]),
    ([0x1C, 0x04], [0x02, 0x21]),
];

/// Frames that set what does not start off, or in the middle of its range.
const FIRST_VALUES: &str = "1002 14010080 14020255 14030000 140A0255 140C0085 1A05009501 \
    1A0500560025 1A0500590025 1A0500620025 1A0500650025 1A02014351204351204351";

/// The band stacking registers' bands in kilohertz, with a frequency and mode in each. The last
/// holds whatever the others do not.
const STACK_BANDS: [(u32, u32, u32, u8); 13] = [
    (1_800, 2_000, 1_900, CW),
    (3_400, 4_100, 3_750, LSB),
    (6_900, 7_500, 7_100, LSB),
    (9_900, 10_500, 10_120, CW),
    (13_900, 14_500, 14_195, USB),
    (17_900, 18_500, 18_130, USB),
    (20_900, 21_500, 21_250, USB),
    (24_400, 25_100, 24_950, USB),
    (28_000, 30_000, 28_500, USB),
    (50_000, 54_000, 50_125, USB),
    (144_000, 148_000, 145_000, FM),
    (430_000, 450_000, 433_000, FM),
    (0, 0, 15_000, USB),
];

struct Setting {
    command: Vec<u8>,
    /// `None` where [`follows_rules`] alone decides.
    values: Option<Values>,
    /// Empty for a user band that is not in use.
    data: Vec<u8>,
}

#[derive(Default)]
pub struct Settings {
    all: Vec<Setting>,
    /// Codes of `1A 03` for the three filters of SSB, CW, RTTY and AM.
    pub filter_widths: [[u8; 3]; 4],
}

fn bytes(hex: &str) -> Vec<u8> {
    from_hex(hex).unwrap_or_default()
}

impl Settings {
    pub fn new() -> Self {
        let filter_widths = [
            [0x34, 0x28, 0x22],
            [0x16, 9, 4],
            [0x28, 9, 4],
            [0x44, 0x29, 0x14],
        ];
        let mut settings = Self {
            all: Vec::new(),
            filter_widths,
        };
        for item in menu::items(MENU, Wire::Civ) {
            let command = [vec![0x1A, 5], bytes(item.number)].concat();
            settings.add(
                command,
                Some(item.values),
                bytes(&item.values.default_code()),
            );
        }
        for (commands, cell) in COMMANDS {
            let values = Values::new(cell, Wire::Civ);
            for command in commands.split(' ') {
                settings.add(bytes(command), Some(values), bytes(&values.default_code()));
            }
        }
        for (band, (_, _, kilohertz, mode)) in (1..).zip(STACK_BANDS) {
            for register in 1..=3 {
                let half = Half::new(kilohertz * 1000, mode);
                settings.add(
                    vec![0x1A, 1, bcd(band, 1)[0], register],
                    None,
                    half.0.into(),
                );
            }
        }
        for number in 1..=30 {
            let band = BANDS.get(number as usize - 1);
            let data = band.map_or(Vec::new(), |band| edges(band.0 * 1000, band.1 * 1000));
            settings.add(vec![0x1E, 3, bcd(number, 1)[0]], None, data);
        }
        for frame in FIRST_VALUES.split(' ').map(bytes) {
            if let Some((index, length)) = settings.find(&frame) {
                settings.all[index].data = frame[length..].into();
            }
        }
        settings
    }

    fn add(&mut self, command: Vec<u8>, values: Option<Values>, data: Vec<u8>) {
        let place = self
            .all
            .partition_point(|setting| setting.command < command);
        self.all.insert(
            place,
            Setting {
                command,
                values,
                data,
            },
        );
    }

    /// The setting that a frame starts with, and how many bytes name it.
    fn find(&self, body: &[u8]) -> Option<(usize, usize)> {
        if let Some((_, item)) = TWINS.iter().find(|twin| body.starts_with(&twin.0)) {
            return Some((self.find(&[0x1A, 5, item[0], item[1]])?.0, 2));
        }
        let index = self
            .all
            .partition_point(|setting| *setting.command <= *body)
            .checked_sub(1)?;
        let command = &self.all[index].command;
        body.starts_with(command).then_some((index, command.len()))
    }

    pub fn obey(&mut self, body: &[u8]) -> Outcome {
        let (index, length) = self.find(body).ok_or(UNKNOWN)?;
        let (setting, data) = (&mut self.all[index], &body[length..]);
        if data.is_empty() {
            // Guess: a user band that is not in use cannot be read.
            Refusal::NotNow.unless(!setting.data.is_empty())?;
            return Ok(Some(setting.data.clone()));
        }
        let is_code = setting
            .values
            .is_none_or(|values| values.is_valid(&to_hex(data)));
        BAD_DATA.unless(is_code && follows_rules(&setting.command, data))?;
        setting.data = data.into();
        Ok(None)
    }

    pub fn number(&self, command: &[u8]) -> u32 {
        self.find(command)
            .and_then(|(index, _)| from_bcd(&self.all[index].data))
            .unwrap_or(0)
    }

    pub fn put(&mut self, command: &[u8], data: &[u8]) {
        if let Some((index, _)) = self.find(command) {
            self.all[index].data = data.into();
        }
    }

    pub fn user_bands(&self) -> u32 {
        let in_use = |setting: &&Setting| setting.command[0] == 0x1E && !setting.data.is_empty();
        self.all.iter().filter(in_use).count() as u32
    }

    pub fn snapshot(&self) -> Snapshot {
        let mut snapshot = Snapshot::new();
        let mut note = |command: &[u8], data: &[u8]| {
            let key = match command {
                [0x1A, 5, item @ ..] => ["menu ", &to_hex(item)].concat(),
                _ => command.chunks(1).map(to_hex).collect::<Vec<_>>().join(" "),
            };
            snapshot.insert(key, to_hex(data));
        };
        for setting in &self.all {
            note(&setting.command, &setting.data);
        }
        for (command, _) in TWINS {
            if let Some((index, _)) = self.find(&command) {
                note(&command, &self.all[index].data);
            }
        }
        note(&[0x1A, 3], self.filter_widths.as_flattened());
        snapshot
    }

    /// Leaves the band stack, the user bands and the filter widths, which go with tuning.
    pub fn scramble(&mut self, seed: u64) {
        let mut rng = Rng::with_seed(seed);
        for Setting {
            command,
            values,
            data,
        } in &mut self.all
        {
            let Some(values) = values else { continue };
            let mut tries = (0..100).map(|_| bytes(&values.random_code(&mut rng)));
            if let Some(random) = tries.find(|random| follows_rules(command, random)) {
                *data = random;
            }
        }
    }
}

/// What the manual asks beyond a range of codes.
fn follows_rules(command: &[u8], data: &[u8]) -> bool {
    match (command, data) {
        ([0x1A, 5, 0, 0x56 | 0x59 | 0x62 | 0x65], [high_pass, low_pass]) => high_pass < low_pass,
        ([0x1A, 1, band, _], _) => Half::default().with(0..47, data).is_ok_and(|half| {
            let holds = |b: &(u32, u32, u32, u8)| (b.0 * 1000..=b.1 * 1000).contains(&half.hertz());
            let own = STACK_BANDS
                .iter()
                .position(holds)
                .unwrap_or(STACK_BANDS.len() - 1);
            from_bcd(&[*band]) == Some(own as u32 + 1)
        }),
        ([0x1E, ..], [_, _, _, _, _, 0x2D, _, _, _, _, _]) => {
            let [lower, upper] = [&data[..5], &data[6..]].map(from_low_first_bcd);
            lower < upper && lower.is_some_and(covers) && upper.is_some_and(covers)
        }
        ([0x1E, ..], _) => false,
        _ => true,
    }
}
