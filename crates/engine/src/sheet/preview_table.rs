//! The preview as a table. The lines that could not be read are numbered after its rows, and stand
//! before them.

use std::sync::LazyLock;

use super::{Class, Fate, Heading, Preview, PreviewRow, Remark, Severity, TableCell, Tabular};
use crate::channel::{Channel, Field, Mode};
use crate::files::Problem;
use crate::text::{Language, Message};
use crate::{message, text};

static DUPLICATE: LazyLock<Message> = LazyLock::new(|| text!("duplicate", "重複").into());

impl PreviewRow {
    /// `None` for a row that cannot be ticked.
    pub fn is_ticked(&self) -> Option<bool> {
        let is_barred = self.class == Class::TooFar || matches!(self.fate, Fate::Refused(_));
        (!is_barred).then_some(self.fate != Fate::LeftOut)
    }
}

impl Preview {
    /// Ticks or unticks the rows with these indices.
    pub fn choose_rows(&mut self, indices: &[usize], is_chosen: bool, sheet: &super::Sheet) {
        let mut is_named = vec![false; self.rows.len()];
        for &index in indices.iter().filter(|&&index| index < self.rows.len()) {
            is_named[index] = true;
        }
        self.choose(&|index, _| is_named[index], is_chosen, sheet);
    }

    /// With the index of its source.
    fn problem(&self, index: usize) -> Option<(usize, &Problem)> {
        let mut at = index.checked_sub(self.rows.len())?;
        for (source, import) in self.sources.iter().enumerate() {
            let problems = import.import.as_ref().map_or(&[][..], |it| &it.problems);
            match problems.get(at) {
                Some(problem) => return Some((source, problem)),
                None => at -= problems.len(),
            }
        }
        None
    }

    fn line(&self, index: usize, language: Language) -> Option<String> {
        let (source, line) = match self.rows.get(index) {
            Some(row) => (row.source, row.row.line),
            None => self.problem(index).map(|(source, it)| (source, it.line))?,
        };
        Some(match self.sources.len() {
            1 => line.to_string(),
            _ => format!("{line}\u{a0}({})", self.sources[source].name.get(language)),
        })
    }

    fn channel_cell(&self, row: &PreviewRow, heading: Heading, language: Language) -> TableCell {
        let given = heading.text(&row.row.channel, language);
        match &row.fitted {
            // The list keeps a name that the radio has no place for.
            Some(fitted) if heading != Heading::Name || self.limits.stores(Field::Name) => {
                // A UR that the file does not give is no change.
                let was = Some(given).filter(|it| !it.is_empty() || heading != Heading::YourCall);
                TableCell::changed(was, heading.text(fitted, language))
            }
            _ => TableCell::plain(given),
        }
    }
}

impl Tabular for Preview {
    fn indices(&self) -> Vec<usize> {
        let problems: usize = self.imports().map(|import| import.problems.len()).sum();
        let mut indices: Vec<_> = (self.rows.len()..self.rows.len() + problems).collect();
        for is_too_far in [false, true] {
            let is_next =
                |index: &&usize| (self.rows[**index].class == Class::TooFar) == is_too_far;
            indices.extend(self.order.iter().filter(is_next));
        }
        indices
    }

    fn headings(&self) -> Vec<Heading> {
        let mut headings = Heading::CHANNEL.to_vec();
        if self.rows.iter().any(|row| row.row.channel.mode == Mode::Dv) {
            headings.extend(Heading::ROUTE);
        }
        headings.push(Heading::Slot);
        headings.extend(self.is_along_a_line().then_some(Heading::Along));
        headings.extend(self.reach.is_some().then_some(Heading::Distance));
        headings.push(Heading::Line);
        headings
    }

    fn channel(&self, index: usize) -> Option<&Channel> {
        Some(&self.rows.get(index)?.row.channel)
    }

    fn cell(&self, index: usize, heading: Heading, language: Language) -> TableCell {
        let text = match (heading, self.rows.get(index)) {
            (Heading::Line, _) => self.line(index, language),
            (Heading::Name, None) => Some(text!("Unreadable", "読み取り不能").get(language).into()),
            (_, None) => None,
            (Heading::Slot, Some(row)) => match row.fate {
                Fate::Goes { location, .. } => Some(self.limits.label(location)),
                _ => None,
            },
            (Heading::Along | Heading::Distance, Some(row)) => {
                let is_along = heading == Heading::Along;
                let metres = row
                    .fix
                    .map(|it| if is_along { it.along } else { it.beside });
                (self.reach.as_ref().zip(metres)).map(|(reach, metres)| reach.unit.show(metres))
            }
            (_, Some(row)) => return self.channel_cell(row, heading, language),
        };
        TableCell::plain(text.unwrap_or_default())
    }

    fn remarks(&self, index: usize) -> Vec<(Severity, &Message)> {
        let Some(row) = self.rows.get(index) else {
            let problem = self.problem(index);
            return Vec::from_iter(problem.map(|(_, it)| (Severity::Error, &it.reason)));
        };
        let mut remarks = match &row.fate {
            _ if row.class == Class::TooFar => return Vec::new(),
            Fate::NoPlace(reason) | Fate::Refused(reason) => vec![(Severity::Error, reason)],
            _ => row
                .marks
                .iter()
                .map(|it| (it.severity, &it.message))
                .collect(),
        };
        remarks.extend(row.row.notes.iter().map(|note| (Severity::Loss, note)));
        remarks.extend((row.class == Class::Duplicate).then_some((Severity::Loss, &*DUPLICATE)));
        remarks
    }

    fn details(&self, index: usize) -> Vec<Remark> {
        let detail = |row: &PreviewRow| match &row.fate {
            Fate::Goes { replaces, .. } => {
                let old = replaces.as_ref()?;
                let message = message!("replaces {old}", "{old} を上書きします", old);
                Some(Remark::new(Some(Severity::Loss), message))
            }
            _ => (row.class == Class::TooFar)
                .then(|| Remark::new(None, text!("too far away", "距離外").into())),
        };
        Vec::from_iter(self.rows.get(index).and_then(detail))
    }
}
