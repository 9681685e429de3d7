//! The serial line to a simulated radio: a state machine that is told the time.

use std::collections::VecDeque;
use std::time::Duration;

use fastrand::Rng;

use super::faults::{Dice, Faults, Outage};
use super::menu::Wire;
use super::{Contents, SimulatedRadio};

/// How often the radio is told that time has passed.
const TICK: Duration = Duration::from_millis(100);
const CIV_END: u8 = 0xFD;
const CIV_COLLISION: u8 = 0xFC;
/// Like a serial driver, the line drops what nobody reads.
const MOST_UNREAD: usize = 1 << 16;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Wiring {
    /// `None` is unpaced: bytes take no time.
    pub baud: Option<u32>,
    /// With the start and stop bits.
    pub bits_per_byte: u32,
    /// From a request's last byte to its answer's first.
    pub turnaround: Duration,
    /// Whether a CI-V cable gives back what is sent. ASCII radios never echo.
    pub echo: bool,
    /// What comes back while the computer is at another speed than `baud`.
    pub wrong_baud: Option<WrongBaud>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum WrongBaud {
    Silence,
    Garbage,
}

impl Wiring {
    /// A model's usual speed and framing, with a turnaround of 2 ms.
    pub fn usual(id: &str) -> Self {
        let (baud, bits_per_byte) = match id {
            _ if id.starts_with("ftx1") => (38_400, 10),
            _ if id.starts_with("ic7100") => (19_200, 10),
            _ => (4800, 11),
        };
        let turnaround = Duration::from_millis(2);
        Self {
            baud: Some(baud),
            bits_per_byte,
            turnaround,
            echo: true,
            wrong_baud: None,
        }
    }

    pub fn unpaced(self) -> Self {
        Self {
            baud: None,
            turnaround: Duration::ZERO,
            ..self
        }
    }

    pub fn time_of(&self, bytes: u64) -> Duration {
        let bits = bytes * u64::from(self.bits_per_byte);
        let nanos = self
            .baud
            .map_or(0, |baud| bits * 1_000_000_000 / u64::from(baud.max(1)));
        Duration::from_nanos(nanos)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Counters {
    pub bytes_to_radio: u64,
    /// Without the echo.
    pub bytes_from_radio: u64,
    pub answers: u64,
    /// How many faults have struck.
    pub faults: u64,
}

/// What is to become of the request that is arriving.
#[derive(Clone, Copy, PartialEq)]
enum Fate {
    Obeyed,
    Busy,
    Jammed,
    Unreadable(WrongBaud),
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
        };
        line.set_wiring(wiring);
        line
    }

    /// A model's simulator on its usual wiring.
    pub fn usual(id: &str, contents: Contents) -> Option<Self> {
        Some(Self::new(super::radio(id, contents)?, Wiring::usual(id)))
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

    pub fn start_outage(&mut self, outage: Outage) {
        self.outage = Some(outage);
        self.waiting.clear();
        self.from_radio.clear();
        if outage == Outage::RadioOff {
            self.radio.lose_power();
        } else {
            self.to_radio.clear();
        }
    }

    /// Ends an outage. As on a real line, the radio may still hold half a request.
    pub fn mend(&mut self) {
        (self.outage, self.fate) = (None, None);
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
        if self.outage.is_none_or(|outage| outage == Outage::RadioOff) {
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

    fn pick_fate(&mut self) -> Fate {
        match self.wiring.wrong_baud {
            Some(effect) => Fate::Unreadable(effect),
            None if self.is_civ && self.dice.strikes(&mut self.faults.to_radio.collided) => {
                Fate::Jammed
            }
            None if self.dice.strikes(&mut self.faults.busy) => Fate::Busy,
            None => Fate::Obeyed,
        }
    }

    fn reach_radio(&mut self, now: Duration, sent: u8) {
        self.counters.bytes_to_radio += 1;
        let fate = self.fate.unwrap_or_else(|| self.pick_fate());
        let is_last = self.ends_frame(sent);
        self.fate = (!is_last).then_some(fate);
        let sent = if is_last && fate == Fate::Jammed {
            CIV_COLLISION
        } else {
            sent
        };
        let (byte, times) = self.dice.damage(&mut self.faults.to_radio, sent);
        let bytes = &[byte; 2][..times];
        if self.is_civ && self.wiring.echo {
            self.deliver(bytes);
        }
        let rng = &mut self.dice.rng;
        let answer = match fate {
            _ if self.outage.is_some() => return,
            Fate::Obeyed => self.radio.receive(now, bytes),
            Fate::Busy if is_last => {
                let answers = self.radio.busy_answers();
                answers[rng.u32(..answers.len() as u32) as usize].into()
            }
            Fate::Unreadable(WrongBaud::Garbage) if is_last => {
                (0..rng.u8(2..12)).map(|_| rng.u8(..)).collect()
            }
            _ => return,
        };
        if !answer.is_empty() {
            self.answer(now, answer);
        }
    }

    fn answer(&mut self, now: Duration, mut answer: Vec<u8>) {
        self.counters.answers += 1;
        let mut start = now + self.wiring.turnaround;
        if self.dice.strikes(&mut self.faults.push) {
            let push = self.frequency_report(now);
            self.send(start, push);
        }
        if self.is_civ && self.dice.strikes(&mut self.faults.other_station) {
            // An amplifier at E1 polls the frequency, and has the speech unit speak.
            for request in [
                &b"\xFE\xFE\x88\xE1\x03\xFD"[..],
                b"\xFE\xFE\x88\xE1\x13\x00\xFD",
            ] {
                let reply = self.radio.receive(now, request);
                self.send(start, [request, &reply].concat());
            }
        }
        if self.is_civ && self.dice.strikes(&mut self.faults.from_radio.collided) {
            answer.pop();
            answer.push(CIV_COLLISION);
        }
        if self.dice.strikes(&mut self.faults.late) {
            start += self.faults.late_by;
        }
        self.send(start, answer);
    }

    /// A true push message, got by asking the radio behind the computer's back.
    fn frequency_report(&mut self, now: Duration) -> Vec<u8> {
        if !self.is_civ {
            return self.radio.receive(now, b"IF;");
        }
        let mut report = self.radio.receive(now, b"\xFE\xFE\x88\x00\x03\xFD");
        if let Some(command) = report.get_mut(4) {
            *command = 0x00;
        }
        report
    }
}

fn schedule(direction: &mut InFlight, wiring: &Wiring, start: Duration, bytes: &[u8]) {
    direction.extend(
        (1..)
            .zip(bytes)
            .map(|(count, &byte)| (start + wiring.time_of(count), byte)),
    );
}
