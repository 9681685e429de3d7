//! The programs' layouts that come without a header.

use super::Layout;
use super::guess::{is_mode, is_text, is_tone, is_tone_mode};
use super::sample::Sample;
use crate::channel::Field;
use crate::files::export::FIELDS;
use crate::files::import::values::{self, is_frequency};
use crate::files::import::words::{is_among, key};
use crate::files::{Dialect, Role};

impl Layout {
    /// Rows copied from a CHIRP file without its header, told by their DCS polarity.
    pub(super) fn recognise_chirp(&mut self, sample: &Sample) {
        let is_polarity = |cell: &str| is_among(cell, "NN NR RN RR");
        let found =
            (8..=9).find(|&at| sample.mostly(at, &is_polarity) && sample.holds_tones(at - 2));
        let Some(name) = found.map(|at| at - 8) else {
            return;
        };
        let is_recent = sample.mostly(name + 10, &|cell| cell.contains("->"));
        let fields = FIELDS.0.iter().filter(|field| {
            is_recent || !matches!(field, Field::ReceiveDcs | Field::CrossMode | Field::Power)
        });
        self.set_role(0, Role::Location);
        for (at, &field) in fields.enumerate() {
            self.set_role(name + at, Role::Field(field));
        }
        self.dialect = Dialect::Chirp;
    }

    /// Each radio's layout differs, but all have the same landmarks in the same order.
    pub(super) fn recognise_adms(&mut self, sample: &Sample) -> Option<()> {
        let width = self.columns.len();
        let find = |from: usize, to: usize, test: &dyn Fn(&str) -> bool| {
            (from..to).find(|&at| sample.mostly(at, test))
        };
        // A spreadsheet takes `-RPT` for a formula, and saves its error.
        let is_rpt = |cell: &str| is_among(&key(cell), "off rpt name") || cell == "-/+";
        let direction = find(4, 6, &is_rpt).filter(|at| {
            sample.mostly(at - 3, &is_frequency) || sample.mostly(at - 2, &is_frequency)
        })?;
        let tone = find(direction + 4, width, &is_tone)
            .filter(|at| sample.mostly(at - 1, &is_tone_mode))?;
        let mode = find(direction + 1, tone - 2, &is_mode)?;
        let has = |word: &'static str| move |cell: &str| key(cell).ends_with(word);
        let step = find(tone + 2, width, &has("khz"));
        let power = find(tone + 2, width, &|cell| {
            ["high", "mid", "low"]
                .iter()
                .any(|level| key(cell).starts_with(level))
                || cell.ends_with("W)")
        });
        let fields = [
            (Some(direction - 3), Field::Frequency),
            (Some(direction - 1), Field::Offset),
            (Some(direction), Field::Duplex),
            (Some(mode), Field::Mode),
            (Some(tone - 2), Field::Name),
            (Some(tone - 1), Field::ToneMode),
            (Some(tone), Field::RepeaterTone),
            (Some(tone + 1), Field::Dcs),
            (
                find(tone + 2, tone + 3, &|cell| values::polarity(cell).is_some()),
                Field::DcsPolarity,
            ),
            (power.filter(|&at| sample.any(at, &has("w"))), Field::Power),
            // The FTM-6000 has YES here, for a channel that is scanned.
            (
                power
                    .map(|at| at + 1)
                    .filter(|&at| !sample.any(at, &has("yes"))),
                Field::Skip,
            ),
            (step, Field::Step),
            // The comment follows the bank flags, and precedes a last number.
            (
                (width.saturating_sub(3)..width)
                    .find(|&at| Some(at) > step && sample.any(at, &is_text)),
                Field::Comment,
            ),
        ];
        for (at, field) in fields {
            self.set_role(at.unwrap_or(width), Role::Field(field));
        }
        self.set_role(0, Role::Location);
        self.set_role(direction - 2, Role::Transmit);
        self.set_role(
            find(mode + 1, tone - 2, &is_mode).unwrap_or(width),
            Role::DigitalMode,
        );
        let narrow = match (direction, tone) {
            (5, 12) => Some(26),
            // Published for the FTM-6000, and a guess for the FTM-300 and FTM-500.
            (4, 9) => step.map(|at| at + 1),
            _ => None,
        };
        self.set_role(narrow.unwrap_or(width), Role::Narrow);
        self.dialect = Dialect::Adms;
        Some(())
    }
}
