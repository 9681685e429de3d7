//! The grammar of frames, and the way from a frame to its handler.
//!
//! A row of a command table has four cells:
//! 1. The head, which is also the read. `s` stands for each side, and `1..5` for each selector.
//! 2. The codes that a set takes, written as in a menu table; `.` for none, `-` for no set.
//! 3. The factory setting; `*` if the answer is worked out, `-` for no read.
//! 4. Flags: `p` pushed when changed, `m` pushed as a meter, `t` a passing state and not a setting.

use std::time::Duration;

use fastrand::Rng;

use super::profile::Profile;
use super::{MALFORMED, Outcome, Refusal, Yaesu, number, require};
use crate::data_file;
use crate::menu::{Values, Wire};

pub struct Command {
    head: String,
    values: Option<Values>,
    factory: &'static str,
    flags: &'static str,
    last_pushed: String,
}

impl Command {
    pub fn factory_setting(&self) -> Option<(String, String)> {
        self.is_stored()
            .then(|| (self.head.clone(), self.factory.into()))
    }

    fn is_stored(&self) -> bool {
        !matches!(self.factory, "*" | "-")
    }
}

pub fn load(profile: &Profile) -> Vec<Command> {
    let mut commands: Vec<Command> = Vec::new();
    for [pattern, values, factory, flags] in data_file::rows(&profile.commands) {
        let values = match values {
            "-" => None,
            "." => Some(Values::new("", Wire::Ascii)),
            codes => Some(Values::new(codes, Wire::Ascii)),
        };
        for head in heads(pattern) {
            if commands.iter().all(|command| command.head != head) {
                commands.push(Command {
                    head,
                    values,
                    factory,
                    flags,
                    last_pushed: String::new(),
                });
            }
        }
    }
    commands
}

fn heads(pattern: &str) -> Vec<String> {
    let (name, selector) = pattern.split_at(2);
    match selector.split_once("..") {
        Some((first, last)) => (number(first)..=number(last))
            .map(|each| format!("{name}{each:00$}", last.len()))
            .collect(),
        None => ["0", "1"].map(|side| pattern.replace('s', side)).into(),
    }
}

/// 0 for MAIN or VFO A, 1 for SUB or VFO B.
fn side_of(head: &str) -> usize {
    usize::from(matches!(head, "FB" | "OI" | "MB" | "BM") || head[2..].starts_with('1'))
}

impl Yaesu {
    /// Acts on a frame without its `;`, and gives the whole answer: nothing, for a set.
    pub(super) fn obey(&mut self, frame: &[u8]) -> Outcome<String> {
        let is_settling = self.now < std::mem::take(&mut self.settling_until);
        // These two are a program's ways of ending whatever half frame the radio may hold.
        require(!matches!(frame, b"" | b"~"), Refusal::Impossible)?;
        require(
            frame.len() >= 2 && frame.iter().all(|b| (b' '..=b'~').contains(b)),
            MALFORMED,
        )?;
        let mut frame: String = frame.iter().map(|&byte| char::from(byte)).collect();
        frame[..2].make_ascii_uppercase();

        let (head, code) = self.parse(&frame)?;
        let Some(code) = code else {
            self.storing_until = Duration::ZERO;
            let is_slow = is_settling && self.profile.traits.is_slow_to_tune;
            require(!(is_slow && head == "FA"), Refusal::Impossible)?;
            if is_settling && self.profile.traits.mutes_on_vfo_read && head == "VS" {
                self.harm = Some("straight after a set, this mutes the receiver");
            }
            self.note_harmful_read(head)?;
            return match head.split_at(2) {
                (name @ ("MR" | "MW" | "MT" | "MZ"), slot) => {
                    Ok(self.read_memory(name, slot)? + ";")
                }
                _ => Ok([head, &self.read(head)?, ";"].concat()),
            };
        };
        if self.now < self.storing_until {
            // An owner's channels landed in wrong slots this way. Guess: sets are lost.
            self.harm = Some("lost: after AM, wait for an answer or 100 ms");
            return Err(Refusal::Ignored);
        }
        self.has_changed = true;
        self.set(head, &code).map(|()| String::new())
    }

    pub(super) fn is_b_main(&self) -> bool {
        self.profile.traits.main_is_chosen_vfo && self.is_on("VS")
    }

    fn side(&self, head: &str) -> usize {
        let names_vfo = matches!(head, "FA" | "FB" | "IF" | "OI" | "MA" | "MB" | "AM" | "BM");
        side_of(head) ^ usize::from(names_vfo && self.is_b_main())
    }

    /// Splits a frame into its head and, if it is a set, the code as the radio would store it.
    fn parse<'a>(&self, frame: &'a str) -> Outcome<(&'a str, Option<String>)> {
        let memories = &self.profile.memories;
        let address_width = match &frame[..2] {
            "EX" => self.profile.menu.number_width,
            "MR" | "MW" => memories.slot_width,
            "MT" if self.profile.traits.stores_names => memories.slot_width,
            "MZ" if memories.split_record.is_some() => memories.slot_width,
            _ => 0,
        };
        if address_width > 0 {
            let (head, code) = frame.split_at_checked(2 + address_width).ok_or(MALFORMED)?;
            return Ok((head, (!code.is_empty()).then(|| code.into())));
        }
        let parsed = self.commands.iter().find_map(|command| {
            let code = frame.strip_prefix(&command.head)?;
            let head = &frame[..command.head.len()];
            if code.is_empty() && command.factory != "-" {
                return Some((head, None));
            }
            Some((head, Some(command.values?.stored(code)?)))
        });
        parsed.ok_or(MALFORMED)
    }

    fn is_in_c4fm(&self) -> bool {
        self.profile.traits.has_c4fm_for_psk && self.tuned(0).mode == 'E'
    }

    fn note_harmful_read(&mut self, head: &str) -> Outcome {
        if self.profile.harmful_reads.iter().any(|read| read == head) {
            self.harm = Some("not in the manual, and never answered");
        } else if self.hangs_on(head) || (head == "NA0" && self.is_in_c4fm()) {
            self.harm = Some("hung the radio");
            self.is_hung = true;
        }
        require(self.harm.is_none(), Refusal::Ignored)
    }

    fn read(&self, head: &str) -> Outcome<String> {
        let (name, selector) = head.split_at(2);
        let side = self.side(head);
        self.check_mode_allows(name, side)?;
        let is_answered = self
            .profile
            .unanswered_reads
            .iter()
            .all(|read| read != head);
        require(is_answered, Refusal::Ignored)?;
        let traits = &self.profile.traits;
        match name {
            "EX" => self.read_menu(selector),
            "MC" if traits.frequency_leaves_memory && self.sides[0].is_on_vfo() => {
                Err(Refusal::Impossible)
            }
            "OS" if traits.refuses_shift_read_outside_fm && !self.tuned(side).is_fm() => {
                Err(Refusal::Impossible)
            }
            "MC" | "VM" | "IF" | "OI" | "FA" | "FB" | "MD" | "OS" | "CT" | "CN" | "CF" | "RT"
            | "XT" => Ok(self.read_tuning(head, side)),
            "AC" | "TX" | "MX" => Ok(self.read_transmitter(name)),
            "PB" if side == 0 => Ok(self.read_transmitter(name)),
            "SM" | "RM" | "RI" | "BY" => Ok(self.read_meter(name, selector)),
            _ => self.read_switch(head, side),
        }
    }

    fn set(&mut self, head: &str, code: &str) -> Outcome {
        let (name, selector) = head.split_at(2);
        let side = self.side(head);
        self.check_mode_allows(name, side)?;
        match name {
            "EX" => self.set_menu(selector, code),
            "MR" | "MW" | "MT" | "MZ" => self.write_memory(name, selector, code),
            "AM" | "BM" | "MA" | "MB" | "MC" | "CH" | "VM" | "QI" | "QR" => {
                self.press_memory_key(name, side, code)
            }
            "FA" | "FB" | "MD" | "MK" | "OS" | "CT" | "CN" | "CF" | "RT" | "XT" | "RC" | "RD"
            | "RU" | "BS" | "BU" | "BD" => self.set_tuning(head, side, code),
            "AB" | "BA" | "SV" | "QS" => self.copy_between_sides(name),
            "UP" | "DN" | "EU" | "ED" | "EO" => self.turn_dial(name, code),
            "AC" | "TX" | "MX" | "KY" | "EN" => self.set_transmitter(name, code),
            "PB" if side == 0 => self.set_transmitter(name, code),
            _ => self.set_switch(head, side, code),
        }
    }

    /// Queues the answer of every pushed command that has changed since it was last looked at.
    pub(super) fn push_changes(&mut self, meters_are_due: bool) {
        let has_changed = std::mem::take(&mut self.has_changed);
        for index in 0..self.commands.len() {
            let Command {
                head,
                flags,
                last_pushed,
                ..
            } = &self.commands[index];
            if (has_changed && flags.contains('p') || meters_are_due && flags.contains('m'))
                && let Ok(code) = self.read(head)
                && code != *last_pushed
            {
                self.unsent.extend([head, &code, ";"]);
                self.commands[index].last_pushed = code;
            }
        }
    }

    pub(super) fn scramble_stored(&mut self, rng: &mut Rng) {
        for index in 0..self.commands.len() {
            let command = &self.commands[index];
            if let Some(values) = command.values
                && command.is_stored()
                && !command.flags.contains('t')
            {
                let head = command.head.clone();
                // A width that the present mode lacks is refused, and stays as it was.
                _ = self.set_switch(&head, side_of(&head), &values.random_code(rng));
            }
        }
        self.has_changed = true;
    }
}
