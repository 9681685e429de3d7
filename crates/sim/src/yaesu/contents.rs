//! What a simulated radio holds at the start.

use fastrand::Rng;

use super::memories::{Memory, NAME_LENGTH};
use super::tuning::Tuning;
use super::{Yaesu, number};
use crate::Contents;

/// Slot, hertz, mode, shift, tone mode, tone or DCS index, and name. The repeaters are invented.
/// A radio takes the rows that it covers.
const DEMO: &str = "\
1 1840000 C 0 0 0 160m FT8
2 3573000 C 0 0 0 80m FT8
3 3750000 1 0 0 0 Evening net
4 7030000 3 0 0 0 40m QRP CW
5 7074000 C 0 0 0 40m FT8
6 7150000 1 0 0 0 Sunday net
7 10136000 C 0 0 0 30m FT8
8 14060000 3 0 0 0 20m QRP CW
9 14074000 C 0 0 0 20m FT8
10 14100000 3 0 0 0 20m beacons
11 14230000 2 0 0 0 20m SSTV
12 14300000 2 0 0 0 Maritime net
13 18100000 C 0 0 0 17m FT8
14 21074000 C 0 0 0 15m FT8
15 28074000 C 0 0 0 10m FT8
16 29600000 4 0 0 0 10m FM call
17 29620000 4 2 2 8 Summit 10m
18 50313000 C 0 0 0 6m FT8
19 52525000 4 0 0 0 6m FM call
20 53090000 4 2 1 14 Lakeside 6m
25 5000000 5 0 0 0 Time 5 MHz
26 10000000 5 0 0 0 Time 10 MHz
30 144390000 A 0 0 0 APRS
31 145500000 4 0 0 0 2m simplex
32 146520000 4 0 0 0 2m FM call
33 146940000 4 2 2 12 Pine Ridge
34 147120000 4 1 1 18 Harbour Hill
35 145230000 B 2 3 7 Valley link
36 145800000 4 0 0 0 ISS downlink
40 433000000 4 0 0 0 70cm call
41 439360000 4 2 2 8 City tower
42 442750000 H 1 0 0 Club C4FM
43 436795000 4 0 2 0 FM satellite
50 121500000 5 0 0 0 Air guard
51 162550000 4 0 0 0 Weather
52 89700000 0 0 0 0 FM broadcast";

/// Lowest and highest kilohertz. All have repeaters but [`GENERAL_COVERAGE`].
const FULL_RANGES: [(i32, i32); 5] = [
    (29_200, 29_600),
    (51_000, 53_000),
    GENERAL_COVERAGE,
    (144_600, 147_400),
    (435_000, 445_000),
];

const GENERAL_COVERAGE: (i32, i32) = (30, 55_000);
const FM_BROADCAST: i32 = 89_700_000;

fn below(rng: &mut Rng, limit: usize) -> i32 {
    rng.i32(0..limit as i32)
}

impl Yaesu {
    pub(super) fn fill(&mut self, contents: Contents) {
        match contents {
            Contents::Empty => {}
            Contents::Demo => self.fill_demo(),
            Contents::Full(seed) => {
                let mut rng = Rng::with_seed(seed);
                for index in 1..=self.profile.memories.count {
                    let memory = self.random_memory(&mut rng);
                    self.memories.insert(self.profile.slot(index), memory);
                }
            }
        }
    }

    fn fill_demo(&mut self) {
        let profile = self.profile;
        for row in DEMO.lines() {
            let mut cells = row.splitn(7, ' ');
            let [slot, hertz, mode, shift, tone_mode, code, name] =
                [(); 7].map(|()| cells.next().unwrap_or("0"));
            let is_renamed = mode == "H" && profile.traits.has_c4fm_for_psk;
            let mode = if is_renamed { "E" } else { mode };
            let mut tuning = Tuning::new(profile, number(hertz), mode.as_bytes()[0].into());
            (tuning.shift, tuning.tone_mode) = (number(shift), number(tone_mode));
            match tuning.tone_mode {
                0 => {}
                3 => tuning.dcs = number(code),
                _ => tuning.tone = number(code),
            }
            tuning.clarifier_is_minus =
                profile.traits.signs_clarifier_by_shift && tuning.shift == 2;
            let can_split = profile.memories.split_record.is_some();
            let split_hertz = (can_split && name == "FM satellite").then_some(145_850_000);
            let name = if profile.traits.stores_names {
                name
            } else {
                ""
            };
            if profile.covers(tuning.hertz) {
                let memory = Memory {
                    tuning,
                    name: name.into(),
                    split_hertz,
                    ..Memory::default()
                };
                self.memories
                    .insert(profile.slot(number(slot) as usize), memory);
            }
        }
        if let Some(sub_vfo) = profile.contents.demo_sub_vfo {
            (self.sides[1].vfo.hertz, self.sides[1].vfo.mode) = sub_vfo;
        }
        _ = self.set_switch("KM1", 0, "CQ CQ CQ TEST");
        _ = self.set_switch("KM2", 0, "5NN TU");
    }

    fn random_memory(&self, rng: &mut Rng) -> Memory {
        let profile = self.profile;
        let mut ranges = FULL_RANGES.to_vec();
        ranges.retain(|range| profile.covers(range.0 * 1000));
        let (lowest, highest) = ranges[below(rng, ranges.len()) as usize];
        let is_general = (lowest, highest) == GENERAL_COVERAGE;
        let modes = if is_general {
            profile.contents.modes.as_bytes()
        } else {
            profile.contents.fm_modes.as_bytes()
        };
        let mode = modes[below(rng, modes.len()) as usize].into();
        let hertz = rng.i32(lowest * 100..highest * 100) * 10;
        let mut memory = Memory {
            tuning: Tuning::new(self.profile, hertz, mode),
            ..Memory::default()
        };
        let tuning = &mut memory.tuning;
        if rng.bool() && !profile.traits.write_drops_clarifier {
            tuning.set_clarifier(rng.i32(-999..1000) * 10);
            (tuning.rx_clarifier, tuning.tx_clarifier) = (below(rng, 2), below(rng, 2));
            tuning.tx_clarifier *= i32::from(!profile.traits.lacks_transmit_clarifier);
        }
        if tuning.is_fm() {
            tuning.shift = below(rng, 3);
            tuning.tone_mode = below(rng, profile.contents.tone_modes);
            if !profile.contents.keeps_factory_tone {
                tuning.tone = below(rng, 50);
            }
        }
        if profile.traits.has_dcs {
            tuning.dcs = below(rng, 104);
        }
        let can_split = profile.memories.split_record.is_some();
        if is_general && profile.covers(FM_BROADCAST) && below(rng, 16) == 0 {
            (tuning.hertz, tuning.mode) = (rng.i32(760..1080) * 100_000, '0');
        } else if can_split && tuning.shift == 0 && below(rng, 4) == 0 {
            // Never a whole number of kilohertz, so that no shift could stand for it.
            memory.split_hertz = Some(hertz + rng.i32(0..900) * 1000 + 500);
        }
        if profile.traits.stores_names {
            let length = below(rng, NAME_LENGTH + 1);
            let name: String = (0..length)
                .map(|_| char::from(rng.u8(b' '..=b'}')))
                .collect();
            memory.name = name.replace(';', " ").trim().into();
            memory.is_shown_oddly = profile.traits.can_hide_name && below(rng, 8) == 0;
        }
        memory
    }
}
