//! What sets one Kenwood apart from the others.

use std::ops::RangeInclusive;

use serde::Deserialize;

use crate::data_file::DataFile;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Profile {
    /// What follows `ID` in its answer.
    pub identity: String,
    /// A row is a command and, if it only holds a code, its codes and its factory setting.
    pub commands: Vec<DataFile>,
    /// As specified, HF first.
    pub coverage: Vec<RangeInclusive<u32>>,
    /// How far the dial goes below that.
    pub lowest_on_dial: u32,
    /// A vacant channel's answer has its number zeroed too.
    #[serde(default)]
    pub zeroes_vacant_number: bool,
}

impl Profile {
    pub fn covers(&self, hertz: u32) -> bool {
        self.coverage.iter().any(|range| range.contains(&hertz))
    }

    pub fn dial_reaches(&self, hertz: u32) -> bool {
        self.covers(hertz) || (self.lowest_on_dial..*self.coverage[0].start()).contains(&hertz)
    }
}
