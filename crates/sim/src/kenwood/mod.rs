//! The simulated Kenwoods.

mod commands;
mod memory;
mod profile;

use std::time::Duration;

use fastrand::Rng;

use crate::data_file;
use crate::menu::{Values, Wire};
use crate::refusal::{Refusal, UNKNOWN};
use crate::{Contents, SimulatedRadio, Snapshot};
use memory::{Channel, FIRST_RANGE, Half, LSB, USB};
pub use profile::Profile;

pub fn radio(profile: &'static Profile, contents: Contents) -> Box<dyn SimulatedRadio> {
    let rows = || data_file::rows(&profile.commands);
    let settings = rows().filter(|[_, codes, _]| !codes.is_empty());
    let settings = settings.map(|[command, codes, factory]| Setting {
        command,
        values: Values::new(codes, Wire::Ascii),
        code: factory.into(),
    });
    Box::new(Kenwood {
        profile,
        commands: rows().map(|[command, ..]| command).collect(),
        channels: memory::channels(profile, contents),
        vfos: [Half::new(14_195_000, USB), Half::new(7_100_000, LSB)],
        channel: 0,
        recalled: Channel::default(),
        receive_on: 0,
        transmit_on: 0,
        rit_hertz: 0,
        settings: settings.collect(),
        transmitting: false,
        next_scan_step: None,
        next_push: Duration::ZERO,
        last_pushed: String::new(),
        now: Duration::ZERO,
        at_front_panel: false,
        input: String::new(),
        complaints: Vec::new(),
        times_keyed: 0,
        memory_writes: 0,
    })
}

/// A command that only holds a code.
struct Setting {
    command: &'static str,
    values: Values,
    code: String,
}

/// The code of memory mode in `FR`, `FT` and `IF`; 0 and 1 are the VFOs.
const MEMORY: usize = 2;
/// Guess: the buffer's size is not published.
const LONGEST_FRAME: usize = 64;
const PUSH_PERIOD: Duration = Duration::from_millis(1500);
const SCAN_PERIOD: Duration = Duration::from_millis(250);

struct Kenwood {
    profile: &'static Profile,
    commands: Vec<&'static str>,
    channels: Vec<Option<Channel>>,
    vfos: [Half; 2],
    channel: usize,
    /// The selected channel as recalled: retuning it leaves the stored one alone.
    recalled: Channel,
    receive_on: usize,
    transmit_on: usize,
    rit_hertz: i32,
    settings: Vec<Setting>,
    transmitting: bool,
    next_scan_step: Option<Duration>,
    next_push: Duration,
    last_pushed: String,
    now: Duration,
    at_front_panel: bool,
    input: String,
    complaints: Vec<String>,
    times_keyed: usize,
    memory_writes: usize,
}

impl Kenwood {
    fn setting(&self, command: &str) -> &str {
        let setting = self.settings.iter().find(|one| one.command == command);
        setting.map_or("", |setting| &setting.code)
    }

    /// What one side is tuned to: 0 is the receiver and 1 the transmitter.
    fn side(&self, side: usize) -> Half {
        match [self.receive_on, self.transmit_on][side] {
            MEMORY if self.channel < FIRST_RANGE => self.recalled[side],
            MEMORY => self.recalled[0],
            vfo => self.vfos[vfo],
        }
    }

    fn shown(&mut self) -> &mut Half {
        match self.receive_on {
            MEMORY => &mut self.recalled[0],
            vfo => &mut self.vfos[vfo],
        }
    }

    fn recall(&mut self, channel: usize) {
        self.channel = channel;
        // Guess: a vacant channel can be selected, and shows no frequency.
        self.recalled = self.channels[channel].unwrap_or([Half::new(0, USB); 2]);
    }

    fn answer(&mut self, frame: &str) -> String {
        let refusal = match self.obey(frame) {
            Ok(None) => return String::new(),
            Ok(Some(data)) => return [&frame[..2], &data, ";"].concat(),
            Err(refusal) => refusal,
        };
        refusal.log(&[frame, ";"].concat(), &mut self.complaints);
        // An owner saw an unknown command get silence (Hamlib issue 1114).
        if refusal == UNKNOWN { "" } else { "?;" }.into()
    }
}

impl SimulatedRadio for Kenwood {
    fn receive(&mut self, now: Duration, bytes: &[u8]) -> Vec<u8> {
        self.now = now;
        let mut answers = String::new();
        for &byte in bytes {
            match byte {
                0..0x20 => {}
                b';' => {
                    let frame = std::mem::take(&mut self.input);
                    answers += &self.answer(&frame);
                }
                _ if self.input.len() == LONGEST_FRAME => {
                    Refusal::Wrong("no end").log(&self.input, &mut self.complaints);
                    self.input.clear();
                    answers += "O;";
                }
                0x80.. => self.input.push('?'),
                _ => self.input.push(byte.to_ascii_uppercase().into()),
            }
        }
        answers.into()
    }

    fn tick(&mut self, now: Duration) -> Vec<u8> {
        self.now = now;
        if self.next_scan_step.is_some_and(|due| now >= due) {
            self.next_scan_step = Some(now + SCAN_PERIOD);
            self.step(1, 100);
        }
        if self.setting("AI") == "0" || now < self.next_push {
            return Vec::new();
        }
        self.next_push = now + PUSH_PERIOD;
        let information = self.information();
        if information == self.last_pushed {
            return Vec::new();
        }
        self.last_pushed = information;
        ["IF", &self.last_pushed, ";"].concat().into()
    }

    fn operate(&mut self, now: Duration, frame: &[u8]) {
        let (input, writes) = (std::mem::take(&mut self.input), self.memory_writes);
        self.at_front_panel = true;
        self.receive(now, frame);
        self.at_front_panel = false;
        (self.input, self.memory_writes) = (input, writes);
    }

    fn complaints(&self) -> &[String] {
        &self.complaints
    }

    fn is_transmitting(&self) -> bool {
        self.transmitting
    }

    fn times_keyed(&self) -> usize {
        self.times_keyed
    }

    fn memory_writes(&self) -> usize {
        self.memory_writes
    }

    /// Leaves out the stored filters, which the wire cannot reach.
    fn memories(&self) -> Snapshot {
        let mut memories = Snapshot::new();
        for (number, channel) in self.channels.iter().enumerate() {
            if let Some([receive, transmit]) = channel {
                let halves = [receive.describe(), transmit.describe()].join(" / ");
                memories.insert(format!("{number:02}"), halves);
            }
        }
        memories
    }

    fn tuning(&self) -> Snapshot {
        let name = |function: usize| ["VFO A", "VFO B", "memory"][function].to_owned();
        let mut tuning = Snapshot::new();
        for (key, value) in [
            ("VFO A", self.vfos[0].describe()),
            ("VFO B", self.vfos[1].describe()),
            ("channel", format!("{:02}", self.channel)),
            ("receive on", name(self.receive_on)),
            ("transmit on", name(self.transmit_on)),
            ("RIT", format!("{} Hz", self.rit_hertz)),
        ] {
            tuning.insert(key.into(), value);
        }
        tuning
    }

    fn settings(&self) -> Snapshot {
        let entry = |setting: &Setting| (setting.command.into(), setting.code.clone());
        self.settings.iter().map(entry).collect()
    }

    fn scramble_settings(&mut self, seed: u64) {
        let mut rng = Rng::with_seed(seed);
        // `AI` belongs to whoever holds the line.
        for setting in self.settings.iter_mut().filter(|one| one.command != "AI") {
            setting.code = setting.values.random_code(&mut rng);
        }
    }

    fn busy_answers(&self) -> Vec<Vec<u8>> {
        [b"?;", b"E;", b"O;"].map(Vec::from).into()
    }

    fn lose_power(&mut self) {
        (self.transmitting, self.next_scan_step) = (false, None);
        self.input.clear();
    }
}
