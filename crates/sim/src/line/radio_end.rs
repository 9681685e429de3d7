//! What becomes of a request at the radio's end of the line, and of its answer.

use std::time::Duration;

use super::{CIV_END, Line, WrongBaud};
use crate::faults::{Outage, Rate};

const CIV_DONE: u8 = 0xFB;
const CIV_COLLISION: u8 = 0xFC;

/// What is to become of the request that is arriving.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fate {
    Obeyed,
    Busy,
    InSpell,
    Jammed,
    Unreadable(WrongBaud),
}

impl Line {
    fn pick_fate(&mut self, now: Duration) -> Fate {
        if now >= self.busy_until && self.dice.strikes(&mut self.faults.spell) {
            self.busy_until = now + self.faults.spell_lasts;
        }
        match self.wiring.wrong_baud {
            Some(effect) => Fate::Unreadable(effect),
            None if self.is_civ && self.dice.strikes(&mut self.faults.to_radio.collided) => {
                Fate::Jammed
            }
            None if now < self.busy_until => Fate::InSpell,
            None if self.dice.strikes(&mut self.faults.busy) => Fate::Busy,
            None => Fate::Obeyed,
        }
    }

    pub(super) fn reach_radio(&mut self, now: Duration, sent: u8) {
        self.counters.bytes_to_radio += 1;
        let fate = self.fate.unwrap_or_else(|| self.pick_fate(now));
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
        let hears =
            now >= self.deaf_until && matches!(self.outage, None | Some(Outage::AnswersLost));
        let rng = &mut self.dice.rng;
        let answer = match fate {
            _ if !hears => return,
            Fate::Obeyed => self.obey(now, bytes),
            Fate::InSpell if is_last => self.radio.busy_answers().swap_remove(0),
            Fate::Busy if is_last => {
                let answers = self.radio.busy_answers();
                answers[rng.u32(..answers.len() as u32) as usize].clone()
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

    fn obey(&mut self, now: Duration, bytes: &[u8]) -> Vec<u8> {
        let stores = self.radio.memory_writes();
        let answer = self.radio.receive(now, bytes);
        let is_set = match self.is_civ {
            true => answer.ends_with(&[CIV_DONE, CIV_END]),
            false => answer.is_empty() && bytes.ends_with(b";"),
        };
        if is_set {
            let mut deafness = self.faults.deaf_after_set;
            if self.radio.memory_writes() > stores {
                deafness = deafness.max(self.faults.deaf_after_store);
            }
            self.deaf_until = now + deafness;
        }
        answer
    }

    /// Flipping the lowest bit turns a digit into another, in ASCII and in BCD.
    fn spoil_digit(&mut self, answer: &mut [u8]) {
        let is_civ = self.is_civ;
        let body = answer
            .get_mut(if is_civ { 4.. } else { 0.. })
            .unwrap_or_default();
        let aimed = self
            .digit_to_change
            .take_if(|(head, _)| body.starts_with(head));
        let mut column = aimed.map(|(_, column)| column);
        self.dice.struck += u64::from(column.is_some());
        if self.faults.changed_digit != Rate::Never {
            let is_digit = |byte: u8| {
                if is_civ {
                    byte < 0x9A && byte & 15 < 10
                } else {
                    byte.is_ascii_digit()
                }
            };
            let digits: Vec<_> = (2..body.len())
                .filter(|&column| is_digit(body[column]))
                .collect();
            if !digits.is_empty() && self.dice.strikes(&mut self.faults.changed_digit) {
                column = self.dice.rng.choice(digits);
            }
        }
        if let Some(digit) = column.and_then(|column| body.get_mut(column)) {
            *digit ^= 1;
        }
    }

    fn answer(&mut self, now: Duration, mut answer: Vec<u8>) {
        self.counters.answers += 1;
        self.spoil_digit(&mut answer);
        let mut start = now + self.wiring.turnaround;
        if self.dice.strikes(&mut self.faults.push) {
            let push = self.frequency_report(now);
            self.send(start, push);
        }
        if let Some(address) = self.radio.civ_address()
            && self.dice.strikes(&mut self.faults.other_station)
        {
            // An amplifier at E1 polls the frequency, and has the speech unit speak.
            for body in [&[0x03][..], &[0x13, 0x00]] {
                let request = [&[0xFE, 0xFE, address, 0xE1], body, &[0xFD]].concat();
                let reply = self.radio.receive(now, &request);
                self.send(start, [request, reply].concat());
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
        let Some(address) = self.radio.civ_address() else {
            return self.radio.receive(now, b"IF;");
        };
        let mut report = self
            .radio
            .receive(now, &[0xFE, 0xFE, address, 0x00, 0x03, 0xFD]);
        if let Some(command) = report.get_mut(4) {
            *command = 0x00;
        }
        report
    }
}
