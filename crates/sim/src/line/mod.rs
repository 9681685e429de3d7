//! The serial line to a simulated radio: a state machine that is told the time.

mod radio_end;
mod wiring;

use std::collections::VecDeque;
use std::time::Duration;

use fastrand::Rng;
use radio_end::Fate;
pub use wiring::{Wiring, WrongBaud};

use crate::faults::{Dice, Faults, Outage};
use crate::menu::Wire;
use crate::{Contents, SimulatedRadio};

/// How often the radio is told that time has passed.
const TICK: Duration = Duration::from_millis(100);
const CIV_END: u8 = 0xFD;
/// Like a serial driver, the line drops what nobody reads.
const MOST_UNREAD: usize = 1 << 16;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Counters {
    pub bytes_to_radio: u64,
    /// Without the echo.
    pub bytes_from_radio: u64,
    pub answers: u64,
    /// How many faults have struck.
    pub faults: u64,
}

/// Bytes on their way, each with the time when it arrives.
type InFlight = VecDeque<(Duration, u8)>;

pub struct Line {
    pub radio: Box<dyn SimulatedRadio>,
    wiring: Wiring,
    is_civ: bool,
    faults: Faults,
    dice: Dice,
    outage: Option<Outage>,
    counters: Counters,
    to_radio: InFlight,
    fate: Option<Fate>,
    /// What the radio has yet to start sending, each with its earliest time.
    waiting: VecDeque<(Duration, Vec<u8>)>,
    from_radio: InFlight,
    arrived: Vec<u8>,
    next_tick: Duration,
    busy_until: Duration,
    deaf_until: Duration,
    /// See [`Line::change_digit`].
    digit_to_change: Option<(Vec<u8>, usize)>,
}

impl Line {
    pub fn new(radio: Box<dyn SimulatedRadio>, wiring: Wiring) -> Self {
        let mut line = Self {
            is_civ: radio.wire() == Wire::Civ,
            radio,
            wiring,
            faults: Faults::default(),
            dice: Dice {
                rng: Rng::with_seed(0),
                struck: 0,
            },
            outage: None,
            counters: Counters::default(),
            to_radio: InFlight::new(),
            fate: None,
            waiting: VecDeque::new(),
            from_radio: InFlight::new(),
            arrived: Vec::new(),
            next_tick: Duration::ZERO,
            busy_until: Duration::ZERO,
            deaf_until: Duration::ZERO,
            digit_to_change: None,
        };
        line.set_wiring(wiring);
        line
    }

    /// A model's simulator on its usual wiring.
    pub fn usual(id: &str, contents: Contents) -> Option<Self> {
        Some(Self::new(super::radio(id, contents)?, Wiring::usual(id)?))
    }

    pub fn wiring(&self) -> Wiring {
        self.wiring
    }

    pub fn set_wiring(&mut self, wiring: Wiring) {
        self.wiring = wiring;
        self.radio.set_baud(wiring.baud.unwrap_or(0));
    }

    /// Replaces the faults; `Faults::default()` clears them. An outage stays until mended.
    pub fn set_faults(&mut self, faults: Faults) {
        (self.faults, self.dice.rng) = (faults, Rng::with_seed(faults.seed));
        self.start_due_outage();
    }

    pub fn faults(&self) -> Faults {
        self.faults
    }

    /// The radio refuses every request until then, and obeys none.
    pub fn be_busy_until(&mut self, time: Duration) {
        self.busy_until = time;
    }

    /// Changes the digit in this column of the next answer that starts with `head`. Both leave out
    /// CI-V's preamble and addresses.
    pub fn change_digit(&mut self, head: &[u8], column: usize) {
        self.digit_to_change = Some((head.to_vec(), column));
    }

    pub fn start_outage(&mut self, outage: Outage) {
        self.outage = Some(outage);
        self.waiting.clear();
        self.from_radio.clear();
        match outage {
            Outage::RadioOff => self.radio.lose_power(),
            Outage::Unplugged | Outage::Silent => self.to_radio.clear(),
            Outage::AnswersLost => {}
        }
    }

    /// Ends an outage. As on a real line, the radio may still hold half a request.
    pub fn mend(&mut self) {
        (self.outage, self.fate) = (None, None);
        self.busy_until = Duration::ZERO;
    }

    pub fn outage(&self) -> Option<Outage> {
        self.outage
    }

    pub fn counters(&self) -> Counters {
        Counters {
            faults: self.dice.struck,
            ..self.counters
        }
    }

    /// Does on the radio's front panel what this frame would do.
    pub fn operate(&mut self, now: Duration, frame: &[u8]) {
        self.advance(now);
        self.radio.operate(now, frame);
        self.next_tick = now;
    }

    /// The computer sends bytes.
    pub fn write(&mut self, now: Duration, bytes: &[u8]) {
        self.advance(now);
        if !matches!(self.outage, Some(Outage::Unplugged | Outage::Silent)) {
            let start = self.free_at(&self.to_radio).max(now);
            schedule(&mut self.to_radio, &self.wiring, start, bytes);
        }
    }

    /// The computer takes the bytes that have come.
    pub fn read(&mut self, now: Duration) -> Vec<u8> {
        self.advance(now);
        let length = self.arrived.len() as u32;
        if length > 1 && self.dice.strikes(&mut self.faults.split) {
            let rest = self
                .arrived
                .split_off(self.dice.rng.u32(1..length) as usize);
            return std::mem::replace(&mut self.arrived, rest);
        }
        std::mem::take(&mut self.arrived)
    }

    /// When it is next worth reading: at the end of a frame, or at the radio's next tick. The time
    /// may have passed already.
    pub fn next_event(&self) -> Duration {
        if !self.arrived.is_empty() {
            return Duration::ZERO;
        }
        let frame_end = |bytes: &InFlight| {
            let end = bytes.iter().find(|(_, byte)| self.ends_frame(*byte));
            end.or(bytes.back())
                .map_or(Duration::MAX, |&(time, _)| time)
        };
        let next_start = self
            .waiting
            .front()
            .map_or(Duration::MAX, |&(time, _)| time);
        let next_end = frame_end(&self.to_radio).min(frame_end(&self.from_radio));
        self.next_tick.min(next_start).min(next_end)
    }

    /// Lets everything happen that is due by `now`, in order.
    pub fn advance(&mut self, now: Duration) {
        // A page that has slept for hours need not replay every tick.
        self.next_tick = self.next_tick.max(now.saturating_sub(TICK * 100));
        loop {
            let first = |bytes: &InFlight| bytes.front().map_or(Duration::MAX, |&(time, _)| time);
            let (inbound, outbound) = (first(&self.to_radio), first(&self.from_radio));
            let start = self
                .waiting
                .front()
                .map_or(Duration::MAX, |&(time, _)| time);
            let time = inbound.min(outbound).min(start).min(self.next_tick);
            if time > now {
                return;
            }
            if let Some((_, byte)) = self.from_radio.pop_front_if(|_| time == outbound) {
                self.counters.bytes_from_radio += 1;
                let (byte, times) = self.dice.damage(&mut self.faults.from_radio, byte);
                self.deliver(&[byte; 2][..times]);
            } else if let Some((_, byte)) = self.to_radio.pop_front_if(|_| time == inbound) {
                self.reach_radio(time, byte);
            } else if let Some((_, bytes)) = self.waiting.pop_front_if(|_| time == start) {
                let start = self.free_at(&self.from_radio).max(time);
                schedule(&mut self.from_radio, &self.wiring, start, &bytes);
            } else {
                self.next_tick = time + TICK;
                let pushes = self.radio.tick(time);
                if self.wiring.wrong_baud.is_none() {
                    self.send(time, pushes);
                }
            }
            self.start_due_outage();
        }
    }

    fn ends_frame(&self, byte: u8) -> bool {
        byte == if self.is_civ { CIV_END } else { b';' }
    }

    /// CI-V has one wire for both directions. Each side waits for quiet, so frames collide only
    /// by a fault.
    fn free_at(&self, direction: &InFlight) -> Duration {
        let last = |bytes: &InFlight| bytes.back().map_or(Duration::ZERO, |&(time, _)| time);
        if self.is_civ {
            last(&self.to_radio).max(last(&self.from_radio))
        } else {
            last(direction)
        }
    }

    fn start_due_outage(&mut self) {
        let due = |after: &mut Option<(u64, Outage)>| after.take_if(|after| after.0 == 0);
        let Faults {
            to_radio,
            from_radio,
            ..
        } = &mut self.faults;
        if let Some((_, outage)) =
            due(&mut to_radio.outage_after).or(due(&mut from_radio.outage_after))
        {
            self.dice.struck += 1;
            self.start_outage(outage);
        }
    }

    fn deliver(&mut self, bytes: &[u8]) {
        if self.arrived.len() < MOST_UNREAD {
            self.arrived.extend_from_slice(bytes);
        }
    }

    fn send(&mut self, earliest: Duration, bytes: Vec<u8>) {
        if !bytes.is_empty() && self.outage.is_none() {
            // The radio answers in order, even after a late answer.
            let earliest = self
                .waiting
                .back()
                .map_or(earliest, |last| last.0.max(earliest));
            self.waiting.push_back((earliest, bytes));
        }
    }
}

fn schedule(direction: &mut InFlight, wiring: &Wiring, start: Duration, bytes: &[u8]) {
    direction.extend(
        (1..)
            .zip(bytes)
            .map(|(count, &byte)| (start + wiring.time_of(count), byte)),
    );
}
