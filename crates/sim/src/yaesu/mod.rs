//! The simulated Yaesus.

mod commands;
mod contents;
mod memories;
mod menu_items;
mod meters;
mod profile;
mod switches;
mod transmit;
mod tuning;

use std::collections::BTreeMap;
use std::time::Duration;

use fastrand::Rng;

use crate::{Contents, SimulatedRadio, Snapshot};
use commands::Command;
use memories::Memory;
use menu_items::Menu;
pub use profile::Profile;
use switches::Rotator;
use transmit::Transmitter;
use tuning::{Side, Tuning};

/// Longer than any valid frame.
const LONGEST_FRAME: usize = 96;
/// Added to the CAT time-out, since a pseudo-terminal or a browser can pause in mid-frame.
const HOST_SLACK: Duration = Duration::from_millis(100);
const METER_PERIOD: Duration = Duration::from_millis(200);

pub fn radio(profile: &'static Profile, contents: Contents) -> Box<dyn SimulatedRadio> {
    Box::new(Yaesu::new(profile, contents))
}

/// Why a frame had no effect.
#[derive(Clone, Copy)]
enum Refusal {
    /// Well formed, but not possible now: `?;`.
    Impossible,
    /// Dropped without a word.
    Ignored,
    /// Malformed or harmful: `?;` and a complaint.
    Wrong(&'static str),
}

type Outcome<T = ()> = Result<T, Refusal>;

const MALFORMED: Refusal = Refusal::Wrong("not in the manual, or out of range");

fn require(condition: bool, refusal: Refusal) -> Outcome {
    if condition { Ok(()) } else { Err(refusal) }
}

/// The value of a field whose form has been checked.
fn number(field: &str) -> i32 {
    field.parse().unwrap_or(0)
}

struct Yaesu {
    profile: &'static Profile,
    commands: Vec<Command>,
    now: Duration,
    partial: Vec<u8>,
    last_byte_at: Duration,
    complaints: Vec<String>,
    /// What is wrong with the frame in hand, even if the radio obeys it.
    harm: Option<&'static str>,

    /// The settings that are simply stored, by their read command.
    stored: Snapshot,
    menu: Menu,
    sides: [Side; 2],
    memories: BTreeMap<String, Memory>,
    quick_memory: Option<Tuning>,
    memory_writes: usize,
    transmitter: Transmitter,
    rotator: Rotator,

    /// MAIN's last `MC` was refused, so its selected channel is not the one that was meant.
    recall_failed: bool,
    /// Until then the radio is busy with an `AM`, and loses sets.
    storing_until: Duration,
    /// Until then the radio is changing band or VFO.
    settling_until: Duration,
    woken_at: Option<Duration>,
    is_hung: bool,

    has_changed: bool,
    meters_due: Duration,
    unsent: String,
}

impl Yaesu {
    fn new(profile: &'static Profile, contents: Contents) -> Self {
        let commands = commands::load(profile);
        let mut radio = Self {
            profile,
            stored: commands
                .iter()
                .filter_map(Command::factory_setting)
                .collect(),
            commands,
            now: Duration::ZERO,
            partial: Vec::new(),
            last_byte_at: Duration::ZERO,
            complaints: Vec::new(),
            harm: None,
            menu: Menu::new(&profile.menu),
            sides: [
                Side::new(profile, 14_250_000, '2'),
                Side::new(profile, 7_050_000, '1'),
            ],
            memories: BTreeMap::new(),
            quick_memory: None,
            memory_writes: 0,
            transmitter: Transmitter::default(),
            rotator: Rotator::default(),
            recall_failed: false,
            storing_until: Duration::ZERO,
            settling_until: Duration::ZERO,
            woken_at: None,
            is_hung: false,
            has_changed: false,
            meters_due: Duration::ZERO,
            unsent: String::new(),
        };
        radio.fill(contents);
        radio
    }

    fn setting(&self, head: &str) -> &str {
        self.stored.get(head).map_or("", String::as_str)
    }

    fn is_on(&self, head: &str) -> bool {
        self.setting(head) == "1"
    }

    fn store(&mut self, head: &str, code: &str) {
        self.stored.insert(head.into(), code.into());
    }

    fn complain(&mut self, frame: &[u8], reason: &'static str) {
        let frame = format!("{};", frame.escape_ascii());
        super::refusal::Refusal::Wrong(reason).log(&frame, &mut self.complaints);
    }

    fn advance(&mut self, now: Duration) {
        let elapsed = now.saturating_sub(self.now);
        self.now += elapsed;
        self.rotator.turn(elapsed);
        self.end_timed_transmissions();
        if !self.partial.is_empty()
            && self.now - self.last_byte_at > self.cat_time_out() + HOST_SLACK
        {
            let frame = std::mem::take(&mut self.partial);
            self.complain(&frame, "unfinished at the CAT time-out");
        }
    }

    /// Acts on a frame without its `;`, and gives the whole answer.
    fn answer(&mut self, frame: &[u8]) -> String {
        if self.is_hung {
            return String::new();
        }
        if !self.is_on("PS") {
            self.hear_while_off(frame);
            return String::new();
        }
        let outcome = self.obey(frame);
        let wrong = match outcome {
            Err(Refusal::Wrong(reason)) => Some(reason),
            _ => None,
        };
        if let Some(reason) = self.harm.take().or(wrong) {
            self.complain(frame, reason);
        }
        match outcome {
            Ok(answer) => answer,
            Err(Refusal::Ignored) => String::new(),
            Err(_) => "?;".into(),
        }
    }
}

impl SimulatedRadio for Yaesu {
    fn receive(&mut self, now: Duration, bytes: &[u8]) -> Vec<u8> {
        self.advance(now);
        let mut answers = String::new();
        for &byte in bytes {
            self.last_byte_at = self.now;
            if byte == b';' {
                let frame = std::mem::take(&mut self.partial);
                answers += &self.answer(&frame);
            } else if self.partial.len() < LONGEST_FRAME {
                self.partial.push(byte);
            }
        }
        answers.into()
    }

    fn tick(&mut self, now: Duration) -> Vec<u8> {
        self.advance(now);
        let meters_are_due = self.now >= self.meters_due;
        if meters_are_due {
            self.meters_due = self.now + METER_PERIOD;
            self.scan();
        }
        if self.is_on("AI") && !self.is_hung && (self.has_changed || meters_are_due) {
            self.push_changes(meters_are_due);
        }
        std::mem::take(&mut self.unsent).into()
    }

    fn operate(&mut self, now: Duration, frame: &[u8]) {
        self.advance(now);
        let writes = self.memory_writes;
        match frame.strip_suffix(b";").unwrap_or(frame) {
            b"PS1" => self.store("PS", "1"),
            _ if !self.is_on("PS") => {}
            // The microphone's switch, which `TX0;` over the wire cannot release.
            [b'T', b'X', state] => _ = self.press_microphone(*state != b'0'),
            frame => _ = self.obey(frame),
        }
        (self.memory_writes, self.harm) = (writes, None);
        self.storing_until = Duration::ZERO;
    }

    fn complaints(&self) -> &[String] {
        &self.complaints
    }

    fn is_transmitting(&self) -> bool {
        self.transmitter.is_keyed()
    }

    fn times_keyed(&self) -> usize {
        self.transmitter.times_keyed
    }

    fn memory_writes(&self) -> usize {
        self.memory_writes
    }

    fn memories(&self) -> Snapshot {
        let memories = self.memories.iter();
        memories
            .map(|(slot, memory)| (slot.clone(), memory.describe(self.profile)))
            .collect()
    }

    fn tuning(&self) -> Snapshot {
        let mut snapshot = Snapshot::new();
        let names = if self.is_b_main() {
            ["B", "A"]
        } else {
            ["A", "B"]
        };
        for (side, name) in self.sides.iter().zip(names) {
            side.describe(name, &mut snapshot);
        }
        snapshot
    }

    fn settings(&self) -> Snapshot {
        let mut snapshot = self.stored.clone();
        self.menu.describe(&mut snapshot);
        snapshot
    }

    fn scramble_settings(&mut self, seed: u64) {
        let mut rng = Rng::with_seed(seed);
        self.menu.scramble(&mut rng);
        self.scramble_stored(&mut rng);
    }

    fn lose_power(&mut self) {
        self.partial.clear();
        self.switch_off();
        self.store("PS", "1");
    }
}
