//! What an Icom has heard in DV mode (command `20`).

use super::record::{DV, MODE};
use super::{BLANK, EVERYONE, Icom};

/// The S-meter reading from which a signal decodes.
const DECODABLE: u32 = 60;
const STATUS: u8 = 2;
/// Status bits: a voice call is coming in, and can be heard.
const RECEIVING: u8 = 0x50;

#[derive(Default)]
pub struct Heard {
    /// The last call and the last message.
    last: [Option<Vec<u8>>; 2],
    is_receiving: bool,
}

impl Heard {
    pub fn hear(&mut self, kind: u8, data: &[u8]) {
        self.last[usize::from(kind)] = Some(data.into());
    }

    pub fn hear_a_station(&mut self) {
        self.hear(0, b"\x08\0N0CALL  DEMOCQCQCQ  N0CALL BN0CALL G");
        self.hear(1, b"Hello from the demo N0CALL  DEMO");
    }

    pub fn report(&self, kind: u8) -> Vec<u8> {
        match self.last.get(usize::from(kind)) {
            Some(last) => last.clone().unwrap_or(vec![BLANK]),
            None => vec![if self.is_receiving { RECEIVING } else { 0 }],
        }
    }
}

impl Icom {
    pub(super) fn listen_for_dv(&mut self) {
        let in_dv = self.shown().is_ok_and(|half| half.0[MODE] == DV);
        let is_receiving = in_dv && self.signal() >= DECODABLE;
        if is_receiving == std::mem::replace(&mut self.heard.is_receiving, is_receiving) {
            return;
        }
        if is_receiving {
            self.heard.hear_a_station();
            self.push_heard(0);
            self.push_heard(1);
        }
        self.push_heard(STATUS);
    }

    pub(super) fn push_heard(&mut self, kind: u8) {
        if self.settings.number(&[0x20, kind, 0]) == 1 {
            let body = [vec![0x20, kind, 1], self.heard.report(kind)].concat();
            self.pushes.extend(self.frame(EVERYONE, &body));
        }
    }
}
