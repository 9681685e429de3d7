//! Actions on whole rows. Those that shift rows about leave scan edges and call channels alone.

use super::{Entry, Feedback, Sheet, View};
use crate::channel::{Channel, Location, SlotKind};
use crate::text::{Message, Text};
use crate::{message, text};

const ONLY_REGULAR: Text = text!(
    "Scan edges and call channels keep their places. Select regular channels only.",
    "スキャンエッジとコールチャンネルは移動できません。通常のチャンネルだけを選択してください。",
);
const NO_ROOM: Text = text!(
    "There are not enough free slots.",
    "空きチャンネルが足りません。"
);

impl Sheet {
    /// Puts a channel in the first free slot, as an edit that is still to be written.
    pub fn add(&mut self, channel: Channel) -> Result<Location, Message> {
        let location = self
            .regular()
            .into_iter()
            .find(|&location| {
                let place = self.place(location);
                place.is_vacant() && place.slot.takes(channel.frequency)
            })
            .ok_or(NO_ROOM)?;
        let entry = Entry {
            is_floating: true,
            ..Entry::of(Some(channel))
        };
        self.change(
            text!("adding a channel", "チャンネルの追加"),
            vec![(location, entry)],
        );
        self.refresh();
        Ok(location)
    }

    /// Empties the selected slots; the rows around them stay where they are.
    pub fn delete_rows(&mut self) -> Feedback {
        let mut locations = self.selected_locations();
        locations.retain(|&location| !self.place(location).is_vacant());
        let done = message!(
            "Deleted {n} {n:row|rows}.",
            "{n} 行を削除しました。",
            n = locations.len()
        );
        let entries = locations
            .into_iter()
            .map(|location| (location, Entry::default()));
        self.change(text!("deleting rows", "行の削除"), entries.collect())
            .or_done(done)
    }

    /// Takes back every edit of the selected rows.
    pub fn revert_rows(&mut self) -> Feedback {
        self.revert(self.selected_locations())
    }

    pub fn revert_all(&mut self) -> Feedback {
        self.revert(self.locations(&|_| true))
    }

    fn revert(&mut self, mut locations: Vec<Location>) -> Feedback {
        locations.retain(|&location| self.place(location).edit.is_some());
        let done = message!(
            "Discarded the edits of {n} {n:row|rows}. Undo brings them back.",
            "{n} 行の編集を破棄しました。「元に戻す」で復元できます。",
            n = locations.len(),
        );
        let edits = locations
            .into_iter()
            .map(|location| (location, None))
            .collect();
        self.replace_edits(text!("discarding edits", "編集の破棄"), edits);
        self.refresh();
        Feedback::Done(done)
    }

    /// Opens as many empty slots as are selected. Rows move down only as far as the next gaps.
    pub fn insert_rows(&mut self) -> Feedback {
        let selected = self.selected_locations();
        let Some(&first) = selected.iter().min() else {
            return Feedback::Quiet;
        };
        let mut slots = self.regular();
        slots.retain(|&location| location >= first && self.in_one_band(first, location));
        if slots.first() != Some(&first) {
            return Feedback::warning(ONLY_REGULAR);
        }
        let mut gaps_needed = selected.len();
        let mut sources = vec![None; gaps_needed];
        for &location in &slots {
            if gaps_needed > 0 && self.place(location).is_vacant() && sources.len() > selected.len()
            {
                gaps_needed -= 1;
            } else {
                sources.push(Some(location));
            }
        }
        if sources
            .iter()
            .skip(slots.len())
            .flatten()
            .any(|&location| !self.place(location).is_vacant())
        {
            return Feedback::warning(NO_ROOM);
        }
        self.view = View::default();
        let done = message!(
            "Inserted {n} {n:row|rows}.",
            "{n} 行を挿入しました。",
            n = selected.len()
        );
        self.rearrange(text!("inserting rows", "行の挿入"), &slots, &sources)
            .or_done(done)
    }

    /// Swaps the selected rows with the row shown above them (-1) or below them (1).
    pub fn move_rows(&mut self, step: isize) -> Feedback {
        if self.view.sort.is_some() || !self.shown.is_sorted() {
            return Feedback::warning(text!(
                "Rows can be moved only while they are shown in slot order.",
                "行を移動できるのは、チャンネル番号順に表示しているときだけです。"
            ));
        }
        let mut rows = self.selected_rows();
        if step > 0 {
            rows.reverse();
        }
        let (slots, is_regular) = (self.shown.clone(), |row: usize| {
            self.location_at(row)
                .map(|location| self.place(location).slot.kind == SlotKind::Regular)
        });
        let mut sources: Vec<_> = slots.iter().copied().map(Some).collect();
        for row in rows {
            let neighbour = row.wrapping_add_signed(step);
            match is_regular(row).zip(is_regular(neighbour)) {
                None => return Feedback::Quiet,
                Some((true, true)) => sources.swap(row, neighbour),
                Some(_) => return Feedback::warning(ONLY_REGULAR),
            }
        }
        let feedback = self.change(
            text!("moving rows", "行の移動"),
            self.moved(&slots, &sources),
        );
        self.selection.shift_rows(step);
        let slot = self.labels(self.cursor_location().as_slice());
        feedback.or_done(message!(
            "Moved to {slot}.",
            "{slot} に移動しました。",
            slot
        ))
    }

    /// Gives the channels their slots in the order of the sorted view. The same slots stay in use,
    /// so nothing has to be erased.
    pub fn keep_sorted_order(&mut self) -> Feedback {
        let Some(sort) = self.view.sort else {
            return Feedback::warning(text!(
                "First sort by a column: click its heading.",
                "先に列の見出しをクリックして並べ替えてください。"
            ));
        };
        let mut slots = self.scope();
        slots.retain(|&location| !self.place(location).is_vacant());
        let bands = slots.chunk_by(|&one, &next| self.in_one_band(one, next));
        let sources: Vec<_> = bands
            .flat_map(|band| self.sorted(band, sort))
            .map(Some)
            .collect();
        self.view.sort = None;
        let done = message!(
            "Renumbered {n} {n:channel|channels} by {field}.",
            "{n} チャンネルを{field}順に並べ直しました。",
            n = slots.len(),
            field = sort.field.label()
        );
        let feedback = self.rearrange(text!("sorting", "並べ替え"), &slots, &sources);
        self.go_to_slot(slots.first().copied());
        feedback.or_done(done)
    }

    /// Moves channels up into the empty slots between them.
    pub fn close_gaps(&mut self) -> Feedback {
        let mut slots = self.scope();
        if self.selected_rows().len() < 2 {
            slots = self.regular();
        }
        let mut sources = Vec::new();
        for band in slots.chunk_by(|&one, &next| self.in_one_band(one, next)) {
            let end = sources.len() + band.len();
            let used = band.iter().filter(|&&slot| !self.place(slot).is_vacant());
            sources.extend(used.copied().map(Some));
            sources.resize(end, None);
        }
        self.rearrange(text!("closing gaps", "空きを詰める"), &slots, &sources)
            .or_done(text!("Gaps closed.", "空きを詰めました。").into())
    }

    /// Where slots are tied to bands, a row stays among those of its own.
    fn in_one_band(&self, one: Location, other: Location) -> bool {
        self.place(one).slot.band == self.place(other).slot.band
    }

    fn regular(&self) -> Vec<Location> {
        self.locations(&|place| place.slot.kind == SlotKind::Regular)
    }

    /// The regular slots among those selected, or with one row selected, among those shown.
    fn scope(&self) -> Vec<Location> {
        let selected = self.selected_locations();
        let scope = if selected.len() > 1 {
            &selected
        } else {
            &self.shown
        };
        let mut slots = self.regular();
        slots.retain(|location| scope.contains(location));
        slots
    }

    fn rearrange(
        &mut self,
        action: Text,
        slots: &[Location],
        sources: &[Option<Location>],
    ) -> Feedback {
        let feedback = self.change(action, self.moved(slots, sources));
        self.refresh();
        feedback
    }

    /// Each slot gets the row from its source; a slot with none becomes empty.
    fn moved(&self, slots: &[Location], sources: &[Option<Location>]) -> Vec<(Location, Entry)> {
        let sources = sources.iter().copied().chain(std::iter::repeat(None));
        let moves = slots
            .iter()
            .copied()
            .zip(sources)
            .filter(|&(slot, source)| source != Some(slot));
        moves
            .map(|(slot, source)| {
                (
                    slot,
                    source
                        .map(|source| self.place(source).entry())
                        .unwrap_or_default(),
                )
            })
            .collect()
    }
}
