//! What the grid proposes for the cursor's row, and never does unasked.

use super::tone_cells::nearest_standard;
use super::{Entry, Feedback, Sheet};
use crate::channel::frequency::short_megahertz;
use crate::channel::{Duplex, Field, Location, Mode};
use crate::text::Message;
use crate::{message, text};

impl Sheet {
    /// The region's usual shift, such as `-0.6`, if the cursor is on an edited simplex channel that
    /// lies among repeater outputs.
    pub fn shift_suggestion(&self) -> Option<String> {
        let entry = &self.place(self.cursor_location()?).edit.as_ref()?.entry;
        let is_undecided = |(field, _): &(Field, String)| *field == Field::Frequency;
        let channel =
            (entry.channel.as_ref()).filter(|_| !entry.drafts.iter().any(is_undecided))?;
        let shift = self.region?.shift(channel.frequency)?;
        let sign = if shift < 0 { '-' } else { '+' };
        (channel.duplex == Duplex::Simplex && (channel.mode.is_fm() || channel.mode == Mode::Dv))
            .then(|| format!("{sign}{}", short_megahertz(shift.unsigned_abs())))
    }

    pub fn use_suggested_shift(&mut self) -> Feedback {
        let (Some(location), Some(shift)) = (self.cursor_location(), self.shift_suggestion())
        else {
            return Feedback::Quiet;
        };
        let entry = self.typed(location, &[(Field::Offset, &shift)]);
        let done = message!(
            "Shift set to {shift} MHz.",
            "シフトを {shift} MHz にしました。",
            shift
        );
        self.change(text!("usual shift", "標準シフト"), vec![(location, entry)])
            .or_done(done)
    }

    /// The words for a button that would settle a refused cell of the cursor's row.
    pub fn remedy(&self) -> Option<Message> {
        Some(self.remedy_for(self.cursor_location()?)?.0)
    }

    /// Takes the [`remedy`](Self::remedy), in every selected row that has the same one, or else the
    /// suggested shift.
    pub fn accept(&mut self) -> Feedback {
        let Some(shown) = self.remedy() else {
            return self.use_suggested_shift();
        };
        let remedied = |location| {
            let (words, entry) = self.remedy_for(location)?;
            (words == shown).then_some((location, entry))
        };
        let entries = self.selected_locations().into_iter().filter_map(remedied);
        self.change(text!("typing", "入力"), entries.collect())
            .or_done(text!("Accepted.", "確定しました。").into())
    }

    fn remedy_for(&self, location: Location) -> Option<(Message, Entry)> {
        let entry = &self.place(location).edit.as_ref()?.entry;
        let nearest = |(field, text): &(Field, String)| {
            Some((*field, nearest_standard(*field, text)?.digits()))
        };
        if let Some((field, code)) = entry.drafts.iter().find_map(nearest) {
            let entry = self.typed(location, &[(field, &code)]);
            return Some((message!("Use {code}", "{code} にする", code), entry));
        }
        let (_, as_typed) = self.question(entry)?;
        let transmit = short_megahertz(as_typed.channel.as_ref()?.transmit_frequency()?);
        let words = message!(
            "Keep {transmit} MHz as the transmit frequency",
            "送信周波数を {transmit} MHz で確定",
            transmit
        );
        Some((words, as_typed))
    }
}
