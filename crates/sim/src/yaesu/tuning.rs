//! The two sides: their VFOs, and what each is tuned to now.

use std::time::Duration;

use super::profile::Profile;
use super::{Outcome, Refusal, Yaesu, number, require};
use crate::Snapshot;

/// The shift code with which a radio picks the direction by frequency.
pub const AUTOMATIC_SHIFT: i32 = 3;
/// Hertz in one step of a dial.
const DIAL_STEP: i32 = 10;

/// Where `BS` lands, in the order of its codes: kilohertz and mode. Code 11 is general coverage.
const BANDS: [(i32, char); 15] = [
    (1_840, '1'),
    (3_573, '1'),
    (5_357, '2'),
    (7_100, '1'),
    (10_136, '3'),
    (14_195, '2'),
    (18_130, '2'),
    (21_074, '2'),
    (24_950, '2'),
    (28_074, '2'),
    (50_313, '2'),
    (10_000, '5'),
    (121_500, '5'),
    (145_000, '4'),
    (433_000, '4'),
];

/// What a VFO or a channel holds, in the codes of the channel record.
#[derive(Clone, Copy, Default)]
pub struct Tuning {
    pub hertz: i32,
    pub clarifier: i32,
    /// Kept apart, since a zero clarifier comes with either sign.
    pub clarifier_is_minus: bool,
    pub rx_clarifier: i32,
    pub tx_clarifier: i32,
    pub mode: char,
    pub tone_mode: i32,
    pub tone: i32,
    pub dcs: i32,
    pub shift: i32,
}

impl Tuning {
    pub fn new(profile: &Profile, hertz: i32, mode: char) -> Self {
        Self {
            hertz,
            mode,
            tone: profile.factory_tone,
            ..Self::default()
        }
    }

    pub fn is_fm(&self) -> bool {
        "4ABFHI".contains(self.mode)
    }

    pub fn set_clarifier(&mut self, hertz: i32) {
        self.clarifier = hertz.clamp(-9999, 9999);
        self.clarifier_is_minus = hertz < 0;
    }

    pub fn set_clarifier_code(&mut self, code: &str) {
        self.clarifier = number(code);
        self.clarifier_is_minus = code.starts_with('-');
    }

    fn clarifier_code(&self) -> String {
        let sign = if self.clarifier_is_minus { '-' } else { '+' };
        format!("{sign}{:04}", self.clarifier.abs())
    }

    /// What follows the channel number in `IF`, `OI` and `MR`.
    pub fn record(&self, profile: &Profile, source: char) -> String {
        let Self {
            hertz,
            rx_clarifier,
            tx_clarifier,
            mode,
            tone_mode,
            shift,
            ..
        } = self;
        let tone = if profile.traits.record_holds_tone {
            self.tone
        } else {
            0
        };
        let (width, clarifier) = (profile.frequency_width, self.clarifier_code());
        format!(
            "{hertz:0width$}{clarifier}{rx_clarifier}{tx_clarifier}{mode}{source}{tone_mode}\
             {tone:02}{shift}"
        )
    }

    pub fn describe(&self, with_tone: bool, with_dcs: bool) -> String {
        let Self {
            hertz,
            mode,
            shift,
            clarifier,
            rx_clarifier,
            tx_clarifier,
            tone_mode,
            ..
        } = self;
        let mut text = format!(
            "{hertz} Hz, mode {mode}, shift {shift}, clarifier {clarifier} rx {rx_clarifier} \
             tx {tx_clarifier}, tone mode {tone_mode}"
        );
        if with_tone {
            text += &format!(", tone {}", self.tone);
        }
        if with_dcs {
            text += &format!(", DCS {}", self.dcs);
        }
        text
    }
}

#[derive(Clone, Copy)]
pub enum Source {
    Vfo,
    Memory,
    MemoryTune(Tuning),
    QuickMemory(Tuning),
}

pub struct Side {
    pub vfo: Tuning,
    pub source: Source,
    /// The selected slot, which may be empty.
    pub channel: String,
}

impl Side {
    pub fn new(profile: &Profile, hertz: i32, mode: char) -> Self {
        let vfo = Tuning {
            shift: profile.factory_shift,
            ..Tuning::new(profile, hertz, mode)
        };
        Self {
            vfo,
            source: Source::Vfo,
            channel: profile.slot(1),
        }
    }

    pub fn is_on_memory(&self) -> bool {
        matches!(self.source, Source::Memory)
    }

    pub fn is_on_vfo(&self) -> bool {
        matches!(self.source, Source::Vfo)
    }

    pub fn describe(&self, name: &str, snapshot: &mut Snapshot) {
        let source = match self.source {
            Source::Vfo => "VFO".into(),
            Source::Memory => "memory".into(),
            Source::MemoryTune(tuning) => format!("memory tune {}", tuning.describe(true, true)),
            Source::QuickMemory(tuning) => format!("QMB {}", tuning.describe(true, true)),
        };
        snapshot.insert(format!("VFO {name}"), self.vfo.describe(true, true));
        snapshot.insert(format!("channel {name}"), self.channel.clone());
        snapshot.insert(format!("source {name}"), source);
    }
}

/// For where `CT` and the channel record disagree on 1 and 2.
pub fn swap_tone_modes(code: i32) -> i32 {
    if matches!(code, 1 | 2) {
        3 - code
    } else {
        code
    }
}

fn nearest_band(hertz: i32) -> Option<usize> {
    (0..BANDS.len()).min_by_key(|&band| hertz.abs_diff(BANDS[band].0 * 1000))
}

impl Yaesu {
    pub(super) fn tuned(&self, side: usize) -> Tuning {
        let Side {
            vfo,
            source,
            channel,
        } = &self.sides[side];
        match *source {
            Source::Vfo => *vfo,
            Source::Memory => self
                .memories
                .get(channel)
                .map_or(*vfo, |memory| memory.tuning),
            Source::MemoryTune(tuning) | Source::QuickMemory(tuning) => tuning,
        }
    }

    /// Never changes a stored channel.
    pub(super) fn retune(&mut self, side: usize, tuning: Tuning) -> Outcome {
        require(self.profile.covers(tuning.hertz), Refusal::Impossible)?;
        let side = &mut self.sides[side];
        match &mut side.source {
            Source::Vfo => side.vfo = tuning,
            Source::Memory if self.profile.traits.refuses_tuning_a_memory => {
                return Err(Refusal::Impossible);
            }
            Source::Memory => side.source = Source::MemoryTune(tuning),
            Source::MemoryTune(held) | Source::QuickMemory(held) => *held = tuning,
        }
        Ok(())
    }

    pub(super) fn read_tuning(&self, head: &str, side: usize) -> String {
        let (tuning, traits) = (self.tuned(side), &self.profile.traits);
        let (code, width) = match &head[..2] {
            "IF" | "OI" => return self.information(side),
            "MC" => return self.sides[side].channel.clone(),
            "MD" => return tuning.mode.into(),
            "CF" if head == "CF0" => (tuning.rx_clarifier * 10, 2),
            "CF" if head.ends_with('1') => return tuning.clarifier_code(),
            "CF" => (tuning.rx_clarifier * 10_000 + tuning.tx_clarifier * 1000, 5),
            "VM" => match self.sides[side].source {
                Source::Vfo | Source::QuickMemory(_) => (0, 2),
                Source::MemoryTune(_) => (10, 2),
                Source::Memory if self.sides[side].channel.starts_with('P') => (21, 2),
                Source::Memory => (11, 2),
            },
            "OS" => (tuning.shift, 1),
            "CT" if traits.swaps_tone_modes => (swap_tone_modes(tuning.tone_mode), 1),
            "CT" => (tuning.tone_mode, 1),
            "CN" if head.len() == 3 => (tuning.tone, 2),
            "CN" if head.ends_with('1') => (tuning.dcs, 3),
            "CN" => (tuning.tone, 3),
            "RT" => (tuning.rx_clarifier, 1),
            "XT" => (tuning.tx_clarifier, 1),
            _ => (tuning.hertz, self.profile.frequency_width),
        };
        format!("{code:0width$}")
    }

    fn information(&self, side: usize) -> String {
        let Side {
            source, channel, ..
        } = &self.sides[side];
        let channel = match source {
            _ if self.profile.traits.hides_channel_off_memory
                && !self.sides[side].is_on_memory() =>
            {
                "000"
            }
            _ if !self.profile.traits.sides_are_receivers => &self.sides[0].channel,
            Source::Memory => channel,
            _ => "00000",
        };
        let source = match source {
            Source::Vfo => '0',
            Source::Memory if channel.starts_with('P') => '5',
            Source::Memory => '1',
            Source::MemoryTune(_) => '2',
            Source::QuickMemory(_) => '3',
        };
        [channel, &self.tuned(side).record(self.profile, source)].concat()
    }

    pub(super) fn set_tuning(&mut self, head: &str, side: usize, code: &str) -> Outcome {
        let (before, value) = (self.tuned(side), number(code));
        let (traits, on_air) = (&self.profile.traits, self.transmitter.is_keyed());
        let mut tuning = before;
        match &head[..2] {
            "FA" if on_air && traits.is_slow_to_tune => return Err(Refusal::Impossible),
            "FB" if traits.sides_are_receivers && self.is_on("ST") => {
                return Err(Refusal::Impossible);
            }
            "FA" if traits.frequency_leaves_memory && self.profile.covers(value) => {
                self.sides[0].source = Source::Vfo;
                tuning = Tuning {
                    hertz: value,
                    ..self.sides[0].vfo
                };
            }
            "FA" | "FB" => tuning.hertz = value,
            "MD" if on_air && traits.refuses_mode_on_air => return Err(Refusal::Impossible),
            "MD" => tuning.mode = code.chars().next().unwrap_or(before.mode),
            "MK" => {
                // Guess: a second press of a key gives its other mode.
                let keys = [b"11", b"22", b"37", b"55", b"4B", b"69", b"8C"];
                let [first, second] = keys[value as usize].map(char::from);
                tuning.mode = if before.mode == first { second } else { first };
            }
            "OS" if !before.is_fm() => return Err(Refusal::Ignored),
            "OS" => tuning.shift = value,
            "CT" if traits.takes_tone_mode_only_in_fm && !before.is_fm() => {
                return Err(Refusal::Impossible);
            }
            "CT" if traits.swaps_tone_modes => tuning.tone_mode = swap_tone_modes(value),
            "CT" => tuning.tone_mode = value,
            "CN" if traits.has_dcs && head.ends_with('1') => tuning.dcs = value,
            "CN" => tuning.tone = value,
            "CF" if head == "CF0" => tuning.rx_clarifier = value / 10,
            "CF" if head.ends_with('1') => tuning.set_clarifier_code(code),
            "CF" => {
                (tuning.rx_clarifier, tuning.tx_clarifier) = (value / 10_000, value / 1000 % 10)
            }
            "RT" => tuning.rx_clarifier = value,
            "XT" => tuning.tx_clarifier = value,
            "RC" => tuning.set_clarifier(0),
            "RD" => tuning.set_clarifier(before.clarifier - value),
            "RU" => tuning.set_clarifier(before.clarifier + value),
            name => {
                require(!on_air, Refusal::Impossible)?;
                let band = match name {
                    "BS" => value as usize,
                    _ => self.next_band(before.hertz, name == "BU"),
                };
                let own = self.profile.own_bands.get(code).copied();
                let (kilohertz, mode) = own.unwrap_or_else(|| BANDS[band]);
                (tuning.hertz, tuning.mode) = (kilohertz * 1000, mode);
            }
        }
        if !(matches!(&head[..2], "CN" | "CT" | "RT" | "XT") && self.edit_recalled(tuning)) {
            self.retune(side, tuning)?;
        }
        self.stop_scan();
        // Guess: it is the relays of a change of band that take the time.
        if traits.is_slow_to_tune && nearest_band(before.hertz) != nearest_band(tuning.hertz) {
            self.settling_until = self.now + Duration::from_millis(50);
        }
        Ok(())
    }

    fn next_band(&self, hertz: i32, upward: bool) -> usize {
        let count = self.profile.band_count;
        let band = nearest_band(hertz).unwrap_or(0);
        (band + if upward { 1 } else { count - 1 }) % count
    }

    pub(super) fn copy_between_sides(&mut self, name: &str) -> Outcome {
        require(!self.transmitter.is_keyed(), Refusal::Impossible)?;
        let (main, sub) = (self.tuned(0), self.tuned(1));
        let (side, vfo) = match name {
            "SV" if self.profile.traits.sides_are_receivers => {
                self.sides.swap(0, 1);
                return Ok(());
            }
            "SV" => {
                self.sides[1].vfo = main;
                (0, sub)
            }
            "QS" => {
                let hertz = main.hertz + 1000 * self.menu.value(&self.profile.menu.quick_split);
                require(self.profile.covers(hertz), Refusal::Impossible)?;
                self.set_split("1");
                (1, Tuning { hertz, ..main })
            }
            _ if (name == "AB") != self.is_b_main() => (1, main),
            _ => (0, sub),
        };
        (self.sides[side].vfo, self.sides[side].source) = (vfo, Source::Vfo);
        Ok(())
    }

    pub(super) fn turn_dial(&mut self, name: &str, code: &str) -> Outcome {
        let step = if matches!(name, "UP" | "EU") {
            DIAL_STEP
        } else {
            -DIAL_STEP
        };
        match (name, code.split_at_checked(1)) {
            ("EO", Some((sides, rest))) => {
                let sign = if rest.contains('-') { -1 } else { 1 };
                let hertz = sign * number(&rest[3..]) * 1000_i32.pow(number(&rest[2..3]) as u32);
                let mut sides = (0..2).filter(|&side| sides == "2" || number(sides) == side);
                sides.try_for_each(|side| self.step(side as usize, hertz))
            }
            (_, Some((knob @ ("0" | "1"), steps))) => {
                self.step(number(knob) as usize, step * number(steps))
            }
            // The SELECT knobs turn whatever their display shows, which CAT cannot see.
            (_, Some(_)) => Ok(()),
            (_, None) => self.step(usize::from(self.is_on("VS") && !self.is_b_main()), step),
        }
    }

    /// Moves a side by so many hertz, or by one channel that way if it is on a memory.
    fn step(&mut self, side: usize, hertz: i32) -> Outcome {
        if self.sides[side].is_on_memory() {
            return self.step_channel(side, hertz > 0);
        }
        let tuning = self.tuned(side);
        self.retune(
            side,
            Tuning {
                hertz: tuning.hertz + hertz,
                ..tuning
            },
        )
    }

    /// Takes one step of a scan, if one is running.
    pub(super) fn scan(&mut self) {
        let code = number(self.setting("SC"));
        let hertz = match code % 10 {
            0 => return,
            1 => 500,
            _ => -500,
        };
        self.has_changed = true;
        if self.step(code as usize / 10, hertz).is_err() {
            self.stop_scan();
        }
    }

    pub(super) fn stop_scan(&mut self) {
        if let Some(code) = self.stored.get_mut("SC") {
            code.pop();
            code.push('0');
        }
    }
}
