//! The simulated IC-7100, from Icom's CI-V supplement and chapter 20 of its English manual.

mod contents;
mod dstar;
mod memory;
mod record;
mod settings;
mod transmit;
mod tuning;

use std::time::Duration;

use crate::menu::{Wire, to_hex};
use crate::refusal::Refusal;
use crate::{Contents, SimulatedRadio, Snapshot};
use record::{FILTER, FREQUENCY, Half, LSB, MODE, Record, USB};
use settings::Settings;

const ADDRESS: u8 = 0x88;
const EVERYONE: u8 = 0x00;
const PREAMBLE: u8 = 0xFE;
const END: u8 = 0xFD;
const COLLISION: u8 = 0xFC;
const DONE: u8 = 0xFB;
const REFUSED: u8 = 0xFA;
/// Stands for data that is not there.
const BLANK: u8 = 0xFF;
/// A memory record, the longest frame, has 118 bytes between preamble and end.
const LONGEST_FRAME: usize = 200;
/// Guess: how long the radio stays silent after waking.
const START_UP: Duration = Duration::from_secs(1);

/// The data that follows the request in its answer, or `None` for a set that was done.
type Outcome = Result<Option<Vec<u8>>, Refusal>;

/// `ic7100-early` has the first firmware and is not the US model.
pub fn radio(id: &str, contents: Contents) -> Option<Box<dyn SimulatedRadio>> {
    let is_early = match id {
        "ic7100" => false,
        "ic7100-early" => true,
        _ => return None,
    };
    let mut radio = Icom {
        is_early,
        memories: contents::memories(contents),
        vfos: [Half::new(14_195_000, USB), Half::new(7_100_000, LSB)],
        bank: 1,
        settings: Settings::new(),
        waking_preamble: 2,
        ..Icom::default()
    };
    if contents == Contents::Demo {
        radio.heard.hear_a_station();
    }
    radio.recall(0);
    radio.announced = radio.announcements();
    Some(Box::new(radio))
}

#[derive(Default)]
struct Icom {
    is_early: bool,
    memories: Vec<Option<Record>>,
    vfos: [Half; 2],
    vfo: usize,
    split: bool,
    memory_mode: bool,
    bank: u8,
    slot: usize,
    /// The selected channel as recalled: retuning it leaves the stored one alone.
    recalled: Option<Record>,
    next_scan_step: Option<Duration>,
    settings: Settings,
    transmitter: transmit::Transmitter,
    heard: dstar::Heard,
    is_off: bool,
    ready_at: Duration,
    /// How many `FE` beyond the usual two it takes to wake the radio.
    waking_preamble: usize,
    now: Duration,
    preamble: usize,
    input: Vec<u8>,
    announced: [Vec<u8>; 4],
    pushes: Vec<u8>,
    complaints: Vec<String>,
    memory_writes: usize,
}

fn frame(to: u8, body: &[u8]) -> Vec<u8> {
    [&[PREAMBLE, PREAMBLE, to, ADDRESS], body, &[END]].concat()
}

impl Icom {
    /// Takes a frame from its addresses to its data.
    fn answer(&mut self, request: &[u8], preamble: usize) -> Vec<u8> {
        let [to @ (ADDRESS | EVERYONE), from, body @ ..] = request else {
            return Vec::new();
        };
        // Guess: the transceive commands get no answer.
        let is_transceive = matches!(body, [0x00 | 0x01, ..]);
        let wakes = body == [0x18, 0x01] && preamble >= 2 + self.waking_preamble;
        let listens = if self.is_off {
            wakes
        } else {
            self.now >= self.ready_at
        };
        if !listens || (*to == EVERYONE && !is_transceive) {
            return Vec::new();
        }
        let answer = match self.obey(body) {
            Ok(Some(data)) => [body, &data].concat(),
            Ok(None) => vec![DONE],
            Err(refusal) => {
                refusal.log(&to_hex(body), &mut self.complaints);
                vec![REFUSED]
            }
        };
        self.announce(false);
        if is_transceive {
            Vec::new()
        } else {
            frame(*from, &answer)
        }
    }

    fn obey(&mut self, body: &[u8]) -> Outcome {
        match body {
            // Asking is the only way to learn which firmware this is, so it is no complaint.
            [0x21 | 0x25 | 0x26, ..] | [0x1C, 3 | 4, ..] | [0x1A, 5, 2, 0x17, ..]
                if self.is_early =>
            {
                Err(Refusal::NotNow)
            }
            [0x13, 0..=2] => Ok(None),
            [0x18, 0] => {
                self.lose_power();
                self.is_off = true;
                Ok(None)
            }
            [0x18, 1] => {
                if std::mem::take(&mut self.is_off) {
                    self.ready_at = self.now + START_UP;
                }
                Ok(None)
            }
            [0x19, 0] => Ok(Some(vec![ADDRESS])),
            [0x08..=0x0B | 0x0E, ..] | [0x1A, 0, ..] => self.obey_memory(body),
            [0x00..=0x0F | 0x1B | 0x25 | 0x26, ..]
            | [0x16, 0x42 | 0x43 | 0x4B | 0x5B, ..]
            | [0x1A, 3 | 6, ..]
            | [0x1F, 1, ..] => self.obey_tuning(body),
            [0x15 | 0x17 | 0x1E, ..] | [0x1C, 0 | 1 | 3, ..] => self.obey_transmit(body),
            [0x20, kind @ 0..=2, 2] => Ok(Some(self.heard.report(*kind))),
            // The second preamplifier is for HF and 50 MHz.
            [0x16, 2, 2] if self.shown()?.hertz() > 74_800_000 => Err(Refusal::NotNow),
            _ => self.settings.obey(body),
        }
    }

    /// The frames that tell of frequency, mode, transmit state and transmit frequency.
    fn announcements(&self) -> [Vec<u8>; 4] {
        let shown = self.shown().ok();
        let of = |field: std::ops::Range<usize>| shown.map_or(vec![BLANK], |h| h.0[field].into());
        [
            [vec![0x00], of(FREQUENCY)].concat(),
            [vec![0x01], of(MODE..FILTER + 1)].concat(),
            vec![0x1C, 0, self.is_transmitting().into()],
            [vec![0x1C, 3], self.transmit_frequency()].concat(),
        ]
    }

    /// Pushes what has changed. Transceive tells only of what was done at the radio.
    fn announce(&mut self, done_at_radio: bool) {
        let transceive = done_at_radio && self.settings.number(settings::TRANSCEIVE) == 1;
        let status = !self.is_early && self.settings.number(settings::STATUS_OUTPUT) == 1;
        let current = self.announcements();
        for (new, old) in current.iter().zip(&self.announced) {
            if new != old && !self.is_off && if new[0] == 0x1C { status } else { transceive } {
                self.pushes.extend(frame(EVERYONE, new));
            }
        }
        self.announced = current;
    }

    fn drop_input(&mut self, reason: &'static str) {
        if self.input.first() == Some(&ADDRESS) {
            Refusal::Wrong(reason).log(&to_hex(&self.input), &mut self.complaints);
        }
        self.input.clear();
        self.preamble = 0;
    }
}

impl SimulatedRadio for Icom {
    fn receive(&mut self, now: Duration, bytes: &[u8]) -> Vec<u8> {
        self.now = now;
        let mut answers = Vec::new();
        for &byte in bytes {
            match byte {
                PREAMBLE => {
                    if !self.input.is_empty() {
                        self.drop_input("cut short");
                    }
                    self.preamble = self.preamble.saturating_add(1);
                }
                _ if self.preamble < 2 => self.preamble = 0,
                COLLISION => self.drop_input("holds the collision code"),
                END => {
                    let request = std::mem::take(&mut self.input);
                    let preamble = std::mem::take(&mut self.preamble);
                    answers.extend(self.answer(&request, preamble));
                }
                _ if self.input.len() == LONGEST_FRAME => self.drop_input("no end"),
                _ => self.input.push(byte),
            }
        }
        answers
    }

    fn tick(&mut self, now: Duration) -> Vec<u8> {
        self.now = now;
        if !self.is_off {
            self.scan();
            self.end_timed_transmission();
            self.listen_for_dv();
            self.announce(true);
        }
        std::mem::take(&mut self.pushes)
    }

    /// The preamble, addresses and end may be left off. `20 00 01` and `20 01 01` with their
    /// data are a call and a message heard on the air.
    fn operate(&mut self, now: Duration, frame: &[u8]) {
        self.now = now;
        let body = match frame {
            [PREAMBLE, PREAMBLE, _, _, body @ .., END] => body,
            body => body,
        };
        let writes = self.memory_writes;
        if let [0x20, kind @ 0..=1, 1, data @ ..] = body {
            self.heard.hear(*kind, data);
            self.push_heard(*kind);
        } else if let Err(refusal) = self.obey(body) {
            refusal.log(&to_hex(body), &mut self.complaints);
        }
        self.memory_writes = writes;
        self.announce(true);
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

    #[cfg(not(target_arch = "wasm32"))]
    fn memories(&self) -> Snapshot {
        let mut memories = Snapshot::new();
        for (slot, stored) in self.memories.iter().enumerate() {
            if let Some(stored) = stored {
                memories.insert(record::label(slot), stored.describe());
            }
        }
        memories
    }

    #[cfg(not(target_arch = "wasm32"))]
    fn tuning(&self) -> Snapshot {
        let mut tuning = Snapshot::new();
        for (key, value) in [
            ("VFO A", self.vfos[0].describe()),
            ("VFO B", self.vfos[1].describe()),
            ("VFO", ["A", "B"][self.vfo].into()),
            ("split", if self.split { "on" } else { "off" }.into()),
            ("bank", char::from(b'@' + self.bank).into()),
            ("channel", record::label(self.slot)),
            (
                "receive on",
                if self.memory_mode { "memory" } else { "VFO" }.into(),
            ),
        ] {
            tuning.insert(key.into(), value);
        }
        tuning
    }

    #[cfg(not(target_arch = "wasm32"))]
    fn settings(&self) -> Snapshot {
        let mut settings = self.settings.snapshot();
        if self.is_early {
            for lacking in ["21 00", "21 01", "1C 04", "menu 0217"] {
                settings.remove(lacking);
            }
        }
        settings
    }

    #[cfg(not(target_arch = "wasm32"))]
    fn scramble_settings(&mut self, seed: u64) {
        self.settings.scramble(seed);
    }

    fn wire(&self) -> Wire {
        Wire::Civ
    }

    fn busy_answers(&self) -> &'static [&'static [u8]] {
        &[&[PREAMBLE, PREAMBLE, 0xE0, ADDRESS, REFUSED, END]]
    }

    fn set_baud(&mut self, baud: u32) {
        self.waking_preamble = match baud {
            19_200.. => 25,
            9600.. => 13,
            4800.. => 7,
            1200.. => 3,
            _ => 2,
        };
    }

    fn lose_power(&mut self) {
        self.transmitter.unkey();
        (self.next_scan_step, self.heard) = (None, dstar::Heard::default());
        for kind in 0..=2 {
            self.settings.put(&[0x20, kind, 0], &[0]);
        }
        self.input.clear();
    }
}
