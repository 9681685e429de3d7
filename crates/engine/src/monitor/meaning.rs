//! What one body means, going by the tables and the drivers.

use std::collections::VecDeque;

use super::memory;
use crate::link::traffic::Direction;
use crate::radios::Model;
use crate::table::{Carried, Control, Tables, Value};
use crate::text::{Message, Words};
use crate::{message, text};

const RECENT_FRAMES: usize = 128;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Subject {
    Meter,
    Control,
    Menu,
    Memory,
}

pub(super) struct Meaning {
    pub subject: Subject,
    pub is_read: bool,
    /// The frame that reads the same thing, if the tables have one.
    pub read: Option<&'static str>,
    pub words: Message,
}

pub(super) struct Meanings {
    pub tables: &'static Tables,
    model: &'static Model,
    /// The controls on which other rows depend, such as the mode, as last answered.
    conditions: Vec<(&'static str, Option<Value>)>,
    /// Most frames are repeats, and searching the tables costs far more than searching these.
    recent: VecDeque<(Direction, Vec<u8>, Vec<Carried<'static>>)>,
}

impl Meanings {
    pub fn new(model: &'static Model) -> Self {
        let tables = Tables::of(model);
        let mut conditions = Vec::new();
        for when in tables.rows().flat_map(Control::conditions) {
            if !conditions.contains(&(when.control, None)) {
                conditions.push((when.control, None));
            }
        }
        Self {
            tables,
            model,
            conditions,
            recent: VecDeque::new(),
        }
    }

    pub fn request(&mut self, body: &[u8]) -> Option<Meaning> {
        let Model { driver, limits, .. } = self.model;
        let Some(frame) = driver.memory_request(limits, body) else {
            let carried = self.carried(Direction::ToRadio, body);
            return self.of_rows(carried);
        };
        Some(match memory::words(limits, frame) {
            (what, None) => {
                Meaning::of_memory(true, message!("Read {what}", "読み出し：{what}", what))
            }
            (what, Some(content)) => {
                let words = message!(
                    "Write {what}: {content}",
                    "書き込み：{what}：{content}",
                    what,
                    content
                );
                Meaning::of_memory(false, words)
            }
        })
    }

    /// `asked` is the read that is waiting for an answer.
    pub fn answer(&mut self, body: &[u8], asked: Option<&[u8]>) -> Option<Meaning> {
        let Model { driver, limits, .. } = self.model;
        if let Some(frame) = driver.memory_answer(limits, body, asked.unwrap_or_default()) {
            let (what, content) = memory::words(limits, frame);
            return Some(Meaning::of_memory(false, labelled(&what, &content?)));
        }
        let carried = self.carried(Direction::FromRadio, body);
        for (name, value) in &mut self.conditions {
            if let Some(told) = carried.iter().find(|told| told.control.name == *name) {
                value.clone_from(&told.value);
            }
        }
        let mut meaning = self.of_rows(carried)?;
        if let Some(tuning) = driver.tuned_to(body) {
            meaning.words = Message::list([tuning.summary().to_message(), meaning.words]);
        }
        Some(meaning)
    }

    fn carried(&mut self, direction: Direction, body: &[u8]) -> Vec<Carried<'static>> {
        let known = self
            .recent
            .iter()
            .position(|(way, own, _)| *way == direction && own == body);
        let found = known
            .and_then(|index| self.recent.remove(index))
            .unwrap_or_else(|| {
                let frame = self.tables.frame(body);
                let carried = match direction {
                    Direction::ToRadio => self.tables.decode_request(&frame),
                    Direction::FromRadio => self.tables.decode_answer(&frame),
                };
                (direction, body.into(), carried)
            });
        let carried = found.2.clone();
        self.recent.truncate(RECENT_FRAMES);
        self.recent.push_front(found);
        carried
    }

    /// True while nothing says otherwise.
    fn may_hold(&self, control: &Control) -> bool {
        control.conditions().all(|when| {
            let known = self
                .conditions
                .iter()
                .find(|(name, _)| *name == when.control);
            known
                .and_then(|(_, value)| value.as_ref())
                .is_none_or(|value| when.is_met_by(value))
        })
    }

    fn of_rows(&self, mut carried: Vec<Carried<'static>>) -> Option<Meaning> {
        // A menu item that is also a control is polled like one.
        let subject = match carried.iter().all(|told| told.control.group.id == "meters") {
            _ if carried.iter().all(|told| told.control.is_menu) => Subject::Menu,
            true => Subject::Meter,
            false => Subject::Control,
        };
        let is_known = |told: &Carried<'_>| !told.value.as_ref().is_some_and(Value::is_unknown);
        let preferences: [&dyn Fn(&Carried<'_>) -> bool; 3] = [
            &|told| told.control.is_menu,
            &|told| self.may_hold(told.control),
            &|told| told.value != Some(Value::None),
        ];
        for is_preferred in preferences {
            if carried.iter().any(is_preferred) {
                carried.retain(is_preferred);
            }
        }
        let first = carried.first()?;
        let is_read = first.value.is_none();
        // Rows of one name that are left are readings between which the frame cannot decide.
        let (mut names, mut parts) = (Vec::new(), Vec::new());
        for told in &carried {
            let name = told.control.name;
            if names.contains(&name) {
                continue;
            }
            names.push(name);
            let named = || carried.iter().filter(|other| other.control.name == name);
            let has_known = named().any(is_known);
            let mut readings = Vec::new();
            for other in named().filter(|other| is_known(other) == has_known) {
                let reading = reading(other);
                if !readings.contains(&reading) {
                    readings.push(reading);
                }
            }
            parts.push(Message::join(readings, text!(" or ", " または ")));
        }
        let what = Message::list(parts);
        Some(Meaning {
            subject,
            is_read,
            read: first.control.read_frame(),
            words: if is_read {
                message!("Read {what}", "読み出し：{what}", what)
            } else {
                what
            },
        })
    }
}

impl Meaning {
    fn of_memory(is_read: bool, words: Message) -> Self {
        Self {
            subject: Subject::Memory,
            is_read,
            read: None,
            words,
        }
    }
}

fn reading(told: &Carried<'_>) -> Message {
    let control = told.control;
    let reading = match &told.value {
        None | Some(Value::None) => control.label.into(),
        Some(value) => labelled(&control.label, &control.words(value)),
    };
    match control.is_menu {
        true => message!(
            "Menu {number} {reading} ({group})",
            "メニュー {number} {reading}（{group}）",
            number = control.name,
            reading,
            group = control.group.label
        ),
        false => reading,
    }
}

pub(super) fn labelled(label: &dyn Words, value: &dyn Words) -> Message {
    message!("{label}: {value}", "{label}：{value}", label, value)
}
