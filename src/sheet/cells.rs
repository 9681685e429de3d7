//! Cells: which columns a radio has, what they show, and the actions on those selected.

use super::{Feedback, Place, Sheet};
use crate::channel::frequency::short_megahertz;
use crate::channel::{Channel, Code, Duplex, Field, Limits, Location, Mode, ToneStorage};
use crate::{message, text};

const ORDER: [Field; 26] = {
    use Field::*;
    [
        Name,
        Frequency,
        Duplex,
        Offset,
        Mode,
        ToneMode,
        RepeaterTone,
        SquelchTone,
        Dcs,
        UpperEdge,
        Skip,
        Comment,
        Filter,
        Select,
        TransmitMode,
        DcsPolarity,
        CrossMode,
        ReceiveDcs,
        Clarifier,
        ReceiveClarifier,
        TransmitClarifier,
        YourCall,
        Repeater1,
        Repeater2,
        DigitalSquelch,
        DigitalCode,
    ]
};

pub(super) fn columns(limits: &Limits) -> Vec<Field> {
    let has = |field: &Field| match field {
        Field::Name | Field::Comment => true,
        Field::SquelchTone => !has_one_tone(limits),
        _ => limits.stores(*field),
    };
    ORDER.into_iter().filter(has).collect()
}

/// Such a radio gets one Tone column, for whichever of CHIRP's two is in use.
pub(super) fn has_one_tone(limits: &Limits) -> bool {
    limits.tone_storage != ToneStorage::Separate
}

pub(super) fn is_free_text(field: Field) -> bool {
    matches!(field, Field::Name | Field::Comment)
}

pub(super) fn tone_in_use(channel: &Channel) -> Option<u16> {
    match channel.tones.sent().or(channel.tones.needed()) {
        Some(Code::Ctcss(tone)) => Some(tone),
        _ => None,
    }
}

impl Sheet {
    /// Blank for a value that has no effect, so that what shows is what the channel does.
    pub(super) fn text_of(&self, place: &Place, field: Field) -> String {
        if let Some((_, draft)) = place.drafts().iter().find(|(drafted, _)| *drafted == field) {
            return draft.clone();
        }
        let Some(channel) = place.channel() else {
            return String::new();
        };
        if field == Field::RepeaterTone && has_one_tone(self.limits()) {
            return tone_in_use(channel)
                .map(|tone| Code::Ctcss(tone).digits())
                .unwrap_or_default();
        }
        if field.is_in_use(channel) {
            field.get(channel)
        } else {
            String::new()
        }
    }

    pub fn text(&self, location: Location, field: Field) -> String {
        self.find(location)
            .map(|place| self.text_of(place, field))
            .unwrap_or_default()
    }

    /// Enters text at the cursor, and in the same column of every other selected channel.
    pub fn enter(&mut self, text: &str) -> Feedback {
        let (Some(cursor), field) = (self.cursor_location(), self.cursor_field()) else {
            return Feedback::Quiet;
        };
        let mut locations = self.selected_locations();
        locations.retain(|&location| !self.place(location).is_vacant());
        if locations.is_empty() || (field == Field::Frequency && !locations.contains(&cursor)) {
            locations.push(cursor);
        }
        let count = locations.len();
        let entries = locations
            .into_iter()
            .map(|location| (location, self.typed(location, &[(field, text)])));
        let feedback = self.change(text!("typing", "入力"), entries.collect());
        let marks = self.marks(cursor).iter();
        if let Some(mark) = marks
            .filter(|mark| mark.field == field)
            .max_by_key(|mark| mark.severity)
        {
            return Feedback::Warning(message!(
                "{slot}: {reason}",
                "{slot}: {reason}",
                slot = self.place(cursor).slot.label,
                reason = mark.message
            ));
        }
        let is_idle = self.channel(cursor).is_some() && self.text(cursor, field).is_empty();
        match self.shift_suggestion() {
            _ if is_idle && !text.trim().is_empty() => Feedback::Warning(message!(
                "{field} has no effect with this row's mode, duplex and tone mode, so it does not show.",
                "この行のモード、シフト方向、トーン方式では{field}は使われないため、表示されません。",
                field = field.label(),
            )),
            _ if count > 1 => feedback.or_done(message!(
                "{field} set in {count} rows.",
                "{count} 行の{field}を変更しました。",
                field = field.label(),
                count
            )),
            Some(shift) if field == Field::Frequency => feedback.or_done(message!(
                "Repeaters here usually have a shift of {shift} MHz. Alt+Enter uses it.",
                "この周波数のレピーターは通常 {shift} MHz シフトです。Alt+Enter で設定できます。",
                shift,
            )),
            _ => feedback,
        }
    }

    /// Copies the selection's first row into its others, or with one row selected, the row above.
    pub fn fill_down(&mut self) -> Feedback {
        let mut locations = self.selected_locations();
        if locations.len() == 1 {
            locations.splice(
                0..0,
                self.location_at(self.selection.cursor.row.wrapping_sub(1)),
            );
        }
        let [source, targets @ ..] = &locations[..] else {
            return Feedback::Quiet;
        };
        let (source, fields) = (self.place(*source), self.selected_fields());
        let texts: Vec<_> = fields
            .iter()
            .map(|&field| self.text_of(source, field))
            .collect();
        let cells: Vec<_> = fields
            .iter()
            .copied()
            .zip(texts.iter().map(String::as_str))
            .collect();
        // Without a frequency, filling would turn every empty slot into a faulty row.
        let takes = |location: &&Location| {
            fields.contains(&Field::Frequency) || !self.place(**location).is_vacant()
        };
        let filled = |&location: &Location| match self.has_whole_rows_selected() {
            true => (location, source.entry()),
            false => (location, self.typed(location, &cells)),
        };
        let entries: Vec<_> = targets.iter().filter(takes).map(filled).collect();
        let done = message!(
            "Filled {n} {n:row|rows}.",
            "{n} 行にコピーしました。",
            n = entries.len()
        );
        self.change(text!("fill down", "下へコピー"), entries)
            .or_done(done)
    }

    /// Blanks the selected cells. A row that loses its frequency is deleted.
    pub fn clear(&mut self) -> Feedback {
        if self.selected_fields().contains(&Field::Frequency) {
            return self.delete_rows();
        }
        let cells: Vec<_> = self
            .selected_fields()
            .iter()
            .map(|&field| (field, ""))
            .collect();
        let entries = self
            .selected_locations()
            .into_iter()
            .map(|location| (location, self.typed(location, &cells)));
        self.change(text!("clearing cells", "セルの消去"), entries.collect())
    }

    /// The region's usual shift, such as `-0.6`, if the cursor is on an edited simplex channel that
    /// lies among repeater outputs.
    pub fn shift_suggestion(&self) -> Option<String> {
        let place = self.place(self.cursor_location()?);
        let channel = place.edit.as_ref()?.entry.channel.as_ref()?;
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
}
