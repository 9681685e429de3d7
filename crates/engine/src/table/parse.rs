//! From the lines of a table to rows.

use std::ops::RangeInclusive;

use super::codec::{Codec, Place};
use super::control::{Control, Group};
use super::flags::{Flag, Flags};
use super::pattern::Pattern;
use crate::decimal::Decimal;
use crate::text;
use crate::text::Text;

const fn group(id: &'static str, label: Text) -> Group {
    Group { id, label }
}

/// The groups of controls, in the order in which they are shown.
pub const GROUPS: [Group; 13] = [
    group("tuning", text!("Tuning", "同調")),
    group("meters", text!("Meters", "メーター")),
    group("receive", text!("Receive", "受信")),
    group("filters", text!("Filters", "フィルター")),
    group("transmit", text!("Transmit", "送信")),
    group("repeater", text!("Repeater", "レピーター")),
    group("keyer", text!("Keyer", "キーヤー")),
    group("voice", text!("Voice memories", "ボイスメモリー")),
    group("dstar", text!("D-STAR", "D-STAR")),
    group("rotator", text!("Rotator", "ローテーター")),
    group("scope", text!("Scope", "スコープ")),
    group("memory", text!("Memory", "メモリー")),
    group("system", text!("System", "システム")),
];

pub(super) struct TableText<'a> {
    pub lines: Vec<&'static str>,
    pub is_hex: bool,
    /// What stands before a menu item's number; `None` for controls.
    pub menu_prefix: Option<&'a str>,
    pub coverage: &'a [RangeInclusive<Decimal>],
}

impl TableText<'_> {
    /// Lines that cannot be read are left out, and added to `faults`.
    pub fn rows(&self, faults: &mut Vec<(&'static str, &'static str)>) -> Vec<Control> {
        let mut rows = Vec::new();
        let mut group = None;
        for &line in &self.lines {
            if let Some(heading) = line.strip_prefix('[') {
                group = self.group(heading.trim_end().trim_end_matches(']'));
                continue;
            }
            match group
                .ok_or("group")
                .and_then(|group| self.control(line, group))
            {
                Ok(control) => rows.push(control),
                Err(cell) => faults.push((line, cell)),
            }
        }
        rows
    }

    fn group(&self, heading: &'static str) -> Option<Group> {
        let mut cells = heading.split('\t');
        let id = cells.next()?;
        if self.menu_prefix.is_none() {
            return GROUPS.into_iter().find(|group| group.id == id);
        }
        let (en, ja) = (cells.next()?, cells.next()?);
        Some(group(id, Text { en, ja }))
    }

    /// What follows `or=`: an item's number, or the values themselves.
    fn other_values(&self, other: &'static str) -> Option<Codec> {
        let cell = match self.lines.iter().find(|line| line.starts_with(other)) {
            Some(line) => line.split('\t').nth(3)?,
            None => other,
        };
        Codec::parse(cell, self.is_hex)
    }

    /// The error names the cell at fault.
    fn control(&self, line: &'static str, group: Group) -> Result<Control, &'static str> {
        let mut cells = line.split('\t');
        let mut cell = || cells.next().unwrap_or_default();
        let (name, en, ja) = (cell(), cell(), cell());
        let [read, mut set, answer] = match self.menu_prefix {
            Some(prefix) => {
                let gap = if self.is_hex { " " } else { "" };
                ["", "{}", "{}"].map(|value| [prefix, gap, name, value].concat())
            }
            None => [cell(), cell(), cell()].map(String::from),
        };
        let codec = Codec::parse(cell(), self.is_hex).ok_or("values")?;
        let unit = cell();
        let flags = Flags::parse(cell()).ok_or("flags")?;
        if cells.any(|extra| !extra.is_empty()) {
            return Err("number of cells");
        }
        let patterns = |cell: &str, separator, fault| {
            let frames = cell
                .split(separator)
                .filter(|frame: &&str| !frame.is_empty());
            let parsed = frames.map(|frame| Pattern::parse(frame, self.is_hex));
            parsed.collect::<Option<Vec<_>>>().ok_or(fault)
        };
        let mut answers = patterns(&answer, "|", "answer")?;
        if answers.is_empty() && !read.is_empty() {
            answers = patterns(&set, " + ", "set")?;
            if answers.iter().any(Pattern::has_value) {
                answers.retain(Pattern::has_value);
            }
        }
        let alternative = match flags.lists(Flag::Or).next() {
            Some(other) => Some(self.other_values(other).ok_or("flags")?),
            None => None,
        };
        let command = command(&set, &read, &codec);
        if flags.has(Flag::ReadOnly) {
            set.clear();
        }
        let read = patterns(&read, "|", "read")?;
        Ok(Control {
            name,
            label: Text { en, ja },
            group,
            unit,
            is_menu: self.menu_prefix.is_some(),
            command,
            read: read.first().map(|read| read.prefix().into()),
            sets: patterns(&set, " + ", "set")?,
            answers,
            codec,
            alternative,
            coverage: match flags.has(Flag::Coverage) {
                true => self.coverage.to_vec(),
                false => Vec::new(),
            },
            flags,
        })
    }
}

/// The read, if the set starts like it or there is no set. Otherwise how the set starts, which may
/// be with its code.
fn command(set: &str, read: &str, codec: &Codec) -> String {
    let start = set.split(" + ").next().unwrap_or_default();
    let start = start
        .split(['{', '?', '_'])
        .next()
        .unwrap_or_default()
        .trim_end();
    if !read.is_empty() && start.starts_with(read) {
        return read.into();
    }
    if !start.is_empty() {
        return start.into();
    }
    let code = |place| codec.encode(&codec.example(place)).unwrap_or_default();
    match set.is_empty() {
        true => read.into(),
        false => code(Place::Highest).chars().take(2).collect(),
    }
}
