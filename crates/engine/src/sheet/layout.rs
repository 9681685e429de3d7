//! Which of the grid's columns are hidden, and how wide the operator has made them.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::{Position, Selection, Sheet};
use crate::channel::Field;

/// Columns go by their CSV headings, which never change.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Layout {
    format: u32,
    hidden: BTreeSet<String>,
    /// In CSS pixels.
    widths: BTreeMap<String, u32>,
}

impl Default for Layout {
    fn default() -> Self {
        Self {
            format: 1,
            hidden: BTreeSet::new(),
            widths: BTreeMap::new(),
        }
    }
}

impl Layout {
    pub const NARROWEST: u32 = 40;
    pub const WIDEST: u32 = 800;

    pub fn from_json(json: &str) -> Option<Self> {
        serde_json::from_str(json)
            .ok()
            .filter(|it: &Self| it.format == 1)
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }

    /// A row is known by its name and made by its frequency.
    pub fn can_hide(field: Field) -> bool {
        !matches!(field, Field::Name | Field::Frequency)
    }

    pub fn is_hidden(&self, field: Field) -> bool {
        Self::can_hide(field) && self.hidden.contains(field.heading())
    }

    pub fn set_hidden(&mut self, field: Field, is_hidden: bool) {
        match is_hidden {
            true => self.hidden.insert(field.heading().into()),
            false => self.hidden.remove(field.heading()),
        };
    }

    /// `None` where the operator has not said.
    pub fn width(&self, field: Field) -> Option<u32> {
        Some((*self.widths.get(field.heading())?).clamp(Self::NARROWEST, Self::WIDEST))
    }

    pub fn set_width(&mut self, field: Field, width: u32) {
        self.widths.insert(field.heading().into(), width);
    }
}

impl Sheet {
    /// Every column that this radio has, hidden or not.
    pub fn fields(&self) -> &[Field] {
        &self.fields
    }

    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    pub fn set_layout(&mut self, layout: Layout) {
        let mut columns = self.fields.clone();
        columns.retain(|&field| !layout.is_hidden(field));
        if columns != self.columns {
            let column = columns.iter().position(|&it| it == self.cursor_field());
            self.selection = Selection::at(Position {
                column: column.unwrap_or(0),
                ..self.selection.cursor
            });
        }
        (self.columns, self.layout) = (columns, layout);
    }
}
