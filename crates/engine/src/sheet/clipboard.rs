//! Copy and paste, within the grid and to and from spreadsheets.

use super::tone_cells::CODE_FIELDS;
use super::{Entry, Feedback, Position, Severity, Sheet};
use crate::channel::fit::keep_narrow;
use crate::channel::{Code, Field, Location};
use crate::files::clipboard::{join, split};
use crate::text::Message;
use crate::{message, text};

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Copied {
    /// For the system's clipboard.
    pub text: String,
    fields: Vec<Field>,
    /// Where whole rows were copied: those rows, with the fields that have no column.
    rows: Vec<Entry>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Pasted {
    Cells(Feedback),
    /// The text is a list with columns of its own. Nothing changed; show an import preview.
    List,
}

impl Sheet {
    pub fn copy(&self) -> Copied {
        let mut locations = self.selected_locations();
        while locations.len() > 1
            && locations
                .pop_if(|last| self.place(*last).is_vacant())
                .is_some()
        {}
        let cells = |&location: &Location| {
            self.selected_fields()
                .iter()
                .map(|&field| self.text(location, field))
                .collect()
        };
        let text = join(&locations.iter().map(cells).collect::<Vec<_>>());
        if !self.has_whole_rows_selected() {
            locations.clear();
        }
        let entry = |location| Entry {
            is_floating: false,
            ..self.place(location).entry()
        };
        Copied {
            text,
            fields: self.selected_fields().to_vec(),
            rows: locations.into_iter().map(entry).collect(),
        }
    }

    /// Pastes at the selection's first cell. `copied` is the last thing copied from any sheet.
    pub fn paste(&mut self, text: &str, copied: Option<&Copied>) -> Pasted {
        let block = match split(text) {
            Ok(block) => block,
            Err(reason) => return Pasted::Cells(Feedback::Warning(reason)),
        };
        let Some(&row) = self.selected_rows().first() else {
            return Pasted::List;
        };
        let column = (0..self.columns.len())
            .find(|&column| self.selection.has_column(column))
            .unwrap_or(0);
        // Compared as cells, since the system may have changed the line endings.
        let own = copied.filter(|copied| split(&copied.text).as_ref() == Ok(&block));
        let fields = self.columns[column..].to_vec();
        let is_in_its_columns = own.is_some_and(|own| fields.starts_with(&own.fields));
        let own = own.filter(|own| !own.rows.is_empty());
        if own.is_none() && !is_in_its_columns && self.is_a_list(&block, &fields) {
            return Pasted::List;
        }
        if let (None, [cells]) = (own, &block[..])
            && let [cell] = &cells[..]
        {
            return Pasted::Cells(self.enter(cell));
        }
        let height = own.map_or(block.len(), |own| own.rows.len());
        let width = block.iter().map(Vec::len).max().unwrap_or(1);
        let makes_rows =
            own.is_some() || fields.iter().take(width).any(|it| *it == Field::Frequency);
        let selected = self.selected_locations();
        // Selecting everything before a paste does not ask for every slot to be filled.
        let fills_selection = selected.len() > 1
            && selected.len().is_multiple_of(height)
            && !(makes_rows && selected.len() == self.places.len());
        let targets = match self.shown.get(row..row + height) {
            _ if fills_selection => &selected,
            Some(targets) => targets,
            None => {
                return Pasted::Cells(Feedback::Warning(message!(
                    "Nothing was pasted: there {height:is|are} {height} {height:row|rows}, and room for {room} from here down.",
                    "貼り付けませんでした。{height} 行に対して、ここから下には {room} 行しかありません。",
                    height,
                    room = self.shown.len() - row,
                )));
            }
        };
        let is_repeated = targets.len() > height;
        let mut targets: Vec<_> = targets.iter().copied().zip((0..height).cycle()).collect();
        // Without a frequency, repeating would turn every empty slot into a faulty row.
        targets.retain(|&(at, _)| makes_rows || !is_repeated || !self.place(at).is_vacant());

        let feedback = match own {
            Some(own) => {
                let entries = targets.iter().map(|&(at, index)| {
                    let mut entry = own.rows[index].clone();
                    (entry.channel.iter_mut()).for_each(|it| keep_narrow(it, self.limits()));
                    (at, entry)
                });
                self.change(text!("pasting", "貼り付け"), entries.collect())
            }
            None => {
                let cells = |index: usize| {
                    let texts = block[index].iter().map(String::as_str);
                    fields.iter().copied().zip(texts).collect()
                };
                let rows: Vec<_> = targets
                    .iter()
                    .map(|&(at, index)| (at, cells(index)))
                    .collect();
                self.paste_cells(&rows)
            }
        };
        if !fills_selection {
            let last = Position {
                row: (row + height).saturating_sub(1),
                column: column + width.saturating_sub(1),
            };
            self.go_to(last, false);
            self.go_to(Position { row, column }, true);
        }
        if own.is_some() {
            self.select_whole_rows();
        }
        Pasted::Cells(feedback.or_done(message!(
            "Pasted {count} {count:row|rows}.",
            "{count} 行を貼り付けました。",
            count = targets.len()
        )))
    }

    fn paste_cells(&mut self, rows: &[(Location, Vec<(Field, &str)>)]) -> Feedback {
        let entries = rows.iter().map(|(at, cells)| (*at, self.typed(*at, cells)));
        let entries = entries.collect();
        let sent: Vec<_> = rows.iter().map(|(at, _)| self.code_sent(*at)).collect();
        let feedback = self.change(text!("pasting", "貼り付け"), entries);
        let (slots, surprises): (Vec<_>, Vec<_>) = (rows.iter().zip(sent))
            .filter_map(|((at, cells), sent)| Some((*at, self.surprise(*at, cells, sent)?)))
            .unzip();
        let Some(first) = surprises.first() else {
            return feedback;
        };
        Feedback::Warning(match slots.len() {
            1 => message!(
                "Pasted, but check {slot}: {first}",
                "貼り付けました。{slot} を確認してください: {first}",
                slot = self.labels(&slots),
                first,
            ),
            _ => message!(
                "Pasted, but check {slots}. In the first, {first}",
                "貼り付けました。{slots} を確認してください。最初の行: {first}",
                slots = self.labels(&slots),
                first,
            ),
        })
    }

    fn code_sent(&self, location: Location) -> Option<Code> {
        self.channel(location)?.tones.sent()
    }

    /// How the row differs from what its pasted cells said. `sent` is the tone that it had.
    fn surprise(
        &self,
        location: Location,
        cells: &[(Field, &str)],
        sent: Option<Code>,
    ) -> Option<Message> {
        let mut marks = self.marks(location).iter();
        if let Some(error) = marks.find(|mark| mark.severity == Severity::Error) {
            return Some(error.message.clone());
        }
        if let Some((field, text)) = cells.iter().find(|it| self.is_idle(location, it.0, it.1)) {
            return Some(message!(
                "{field} “{text}” has no effect with the row's mode, duplex and tone mode",
                "この行のモード、シフト方向、トーン方式では{field}「{text}」は使われません",
                field = field.label(),
                text = text.trim(),
            ));
        }
        let is_overruled = |&(field, text): &(Field, &str)| {
            let sign = text.trim();
            field == Field::Duplex
                && matches!(sign, "+" | "-")
                && self.text(location, field) != sign
        };
        if cells.iter().any(is_overruled) {
            let reason = text!(
                "the offset's own sign overrules Duplex",
                "シフト幅の符号をシフト方向より優先しました"
            );
            return Some(reason.into());
        }
        let has_code =
            (cells.iter()).any(|it| CODE_FIELDS.contains(&it.0) && !it.1.trim().is_empty());
        let assumed = (self.code_sent(location)).filter(|&code| {
            !has_code && Some(code) != sent && self.limits().stores(Field::RepeaterTone)
        })?;
        Some(message!(
            "the tone mode came without a tone, so {code} is used",
            "トーン方式にトーンの指定がないため {code} を使います",
            code = assumed.label(),
        ))
    }
}
