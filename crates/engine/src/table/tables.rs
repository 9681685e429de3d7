//! One model's controls and menu.

use std::ops::RangeInclusive;
use std::sync::{Mutex, PoisonError};

use super::control::Control;
use super::inherit::merged_lines;
use super::parse::TableText;
use super::value::Value;
use crate::decimal::Decimal;
use crate::protocol::Framing;
use crate::radios::Model;

/// All the rows of one model.
#[derive(Debug)]
pub struct Tables {
    pub controls: Vec<Control>,
    /// Empty if the radio has no menu on the wire.
    pub menu: Vec<Control>,
    /// Lines that could not be read, each with the cell at fault. A test keeps this empty.
    pub faults: Vec<(&'static str, &'static str)>,
    pub(super) is_hex: bool,
}

impl Tables {
    /// A model's tables, parsed when they are first asked for.
    pub fn of(model: &'static Model) -> &'static Self {
        static PARSED: Mutex<Vec<(&Model, &Tables)>> = Mutex::new(Vec::new());
        let mut parsed = PARSED.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, tables)) = parsed.iter().find(|(own, _)| *own == model) {
            return tables;
        }
        let hertz = |hertz: &u64| Decimal::from_whole(*hertz as i64);
        let coverage = model.limits.coverage.iter();
        let coverage: Vec<_> = coverage
            .map(|range| hertz(range.start())..=hertz(range.end()))
            .collect();
        let menu = model.menu.map(|menu| (menu.prefix, menu.table));
        let is_hex = model.framing != Framing::Ascii;
        let tables = Box::leak(Box::new(Self::parse(
            is_hex,
            model.controls,
            menu,
            &coverage,
        )));
        parsed.push((model, tables));
        tables
    }

    /// A body from the link, in the form in which rows take frames.
    pub fn frame(&self, body: &[u8]) -> String {
        match self.is_hex {
            true => hex::encode_upper(body),
            // One character a byte, so that columns stay in place.
            false => body
                .iter()
                .map(|&byte| char::from(byte.min(0x7F)))
                .collect(),
        }
    }

    /// A frame from a row, as a body for the link.
    pub fn body(&self, frame: &str) -> Vec<u8> {
        match self.is_hex {
            true => hex::decode(frame).unwrap_or_default(),
            false => frame.into(),
        }
    }

    /// `menu` is the frame that stands before an item's number, and the table.
    pub(super) fn parse(
        is_hex: bool,
        controls: &[&'static str],
        menu: Option<(&str, &'static str)>,
        coverage: &[RangeInclusive<Decimal>],
    ) -> Self {
        let mut faults = Vec::new();
        let mut rows = |files: &[&'static str], menu_prefix| {
            let source = TableText {
                lines: merged_lines(files, &mut faults),
                is_hex,
                menu_prefix,
                coverage,
            };
            source.rows(&mut faults)
        };
        Self {
            controls: rows(controls, None),
            menu: menu.map_or_else(Vec::new, |(prefix, text)| rows(&[text], Some(prefix))),
            faults,
            is_hex,
        }
    }

    /// The controls, then the menu.
    pub fn rows(&self) -> impl Iterator<Item = &Control> {
        self.controls.iter().chain(&self.menu)
    }

    /// The first control of this name.
    pub fn control(&self, name: &str) -> Option<&Control> {
        self.controls.iter().find(|control| control.name == name)
    }

    /// The control of this name that holds, given the values of other controls by name.
    pub fn holding(
        &self,
        name: &str,
        value_of: &dyn Fn(&str) -> Option<Value>,
    ) -> Option<&Control> {
        let mut named = self.controls.iter().filter(|control| control.name == name);
        named.find(|control| control.holds(value_of))
    }

    /// The first row of each control.
    pub fn distinct_controls(&self) -> impl Iterator<Item = &Control> {
        (self.controls.iter()).filter(|control| self.control(control.name) == Some(control))
    }
}
