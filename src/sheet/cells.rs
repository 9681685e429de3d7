//! Cells: which columns a radio has, what they show, and what typing in them does.

use super::{Entry, Feedback, Mark, Place, Sheet};
use crate::channel::frequency::{self, short_megahertz, usual_shift};
use crate::channel::{
    Channel, Code, Duplex, Field, Hertz, Limits, Location, Mode, ToneMode, ToneStorage,
};
use crate::text::Message;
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
fn has_one_tone(limits: &Limits) -> bool {
    limits.tone_storage != ToneStorage::Separate
}

pub(super) fn is_free_text(field: Field) -> bool {
    matches!(field, Field::Name | Field::Comment)
}

fn tone_in_use(channel: &Channel) -> Option<u16> {
    match channel.tones.sent().or(channel.tones.needed()) {
        Some(Code::Ctcss(tone)) => Some(tone),
        _ => None,
    }
}

/// Whether this offset would do nothing in this channel.
fn lacks_direction(channel: &Channel, offset: &str) -> bool {
    !Field::Offset.is_in_use(channel)
        && frequency::parse(&half_width(offset)).is_some_and(|size| size > 0)
}

/// An input method left on gives full-width digits and letters.
fn half_width(text: &str) -> String {
    let narrow = |character| match character {
        '！'..='～' => char::from((character as u32 - 0xFEE0) as u8),
        '。' => '.',
        'ー' | '−' => '-',
        '\u{3000}' => ' ',
        other => other,
    };
    text.chars().map(narrow).collect()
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

    /// The slot's entry after these cells are typed into it.
    pub(super) fn typed(&self, location: Location, cells: &[(Field, &str)]) -> Entry {
        let mut entry = self.place(location).entry();
        let is_given = |field| cells.iter().any(|(given, _)| *given == field);
        let mut pending = std::mem::take(&mut entry.drafts);
        pending.retain(|(field, _)| !is_given(*field));
        pending.extend(cells.iter().map(|&(field, text)| (field, text.to_owned())));

        let frequency = pending.iter().find(|(field, _)| *field == Field::Frequency);
        if let Some((_, text)) = frequency {
            if text.trim().is_empty() {
                return Entry::default();
            }
            entry.channel = entry.channel.or_else(|| self.new_channel(text));
        }
        let has_tone_mode = pending.iter().any(|(field, _)| *field == Field::ToneMode);
        for &field in &self.columns {
            let Some((_, text)) = pending.iter().find(|(given, _)| *given == field) else {
                continue;
            };
            let is_taken = entry.channel.as_mut().is_some_and(|channel| {
                let must_wait = field == Field::Offset
                    && !is_given(Field::Duplex)
                    && lacks_direction(channel, text);
                !must_wait && self.assign(channel, field, text, !has_tone_mode).is_ok()
            });
            if !is_taken && !text.trim().is_empty() {
                entry.drafts.push((field, text.clone()));
            }
        }
        entry
    }

    fn new_channel(&self, frequency: &str) -> Option<Channel> {
        let mut channel = Channel::new(0, Mode::Fm);
        Field::Frequency
            .set(&mut channel, &half_width(frequency))
            .ok()?;
        channel.mode = match channel.frequency / 1000 {
            ..1800 | 108_000..137_000 => Mode::Am,
            5250..5450 | 10_000..29_000 | 50_000..51_000 => Mode::Usb,
            1800..10_000 => Mode::Lsb,
            76_000..108_000 if self.limits().modes.contains(&Mode::Wfm) => Mode::Wfm,
            _ => Mode::Fm,
        };
        Some(channel)
    }

    /// Why this text cannot stand in this column.
    pub(super) fn objection(
        &self,
        channel: Option<&Channel>,
        field: Field,
        text: &str,
    ) -> Option<Message> {
        let mut trial = channel
            .cloned()
            .unwrap_or_else(|| Channel::new(1, Mode::Fm));
        self.assign(&mut trial, field, text, false).err()
    }

    pub(super) fn draft_marks(&self, entry: &Entry) -> Vec<Mark> {
        let channel = entry.channel.as_ref();
        let mark = |(field, text): &(Field, String)| {
            let waits = *field == Field::Offset
                && channel.is_some_and(|channel| lacks_direction(channel, text));
            let direction = text!(
                "an offset needs a direction: put + or - before it, or set Duplex",
                "シフト幅には方向が必要です。先頭に + か - を付けるか、シフト方向を設定してください"
            );
            let reason = waits
                .then(|| direction.into())
                .or_else(|| self.objection(channel, *field, text));
            Some(Mark::error(*field, reason?))
        };
        let mut marks: Vec<_> = entry.drafts.iter().filter_map(mark).collect();
        if entry.channel.is_none()
            && !entry.drafts.is_empty()
            && marks.iter().all(|mark| mark.field != Field::Frequency)
        {
            marks.push(Mark::error(
                Field::Frequency,
                text!("this row needs a frequency", "この行には周波数が必要です").into(),
            ));
        }
        marks
    }

    /// [`Field::set`], with what a person expects besides. With `picks_tone_mode`, a tone or code
    /// that would have no effect switches itself on, and a blank one switches off.
    fn assign(
        &self,
        channel: &mut Channel,
        field: Field,
        text: &str,
        picks_tone_mode: bool,
    ) -> Result<(), Message> {
        if is_free_text(field) {
            return field.set(channel, text);
        }
        let text = self.completed(field, half_width(text));
        let (is_blank, tone) = (text.trim().is_empty(), tone_in_use(channel));
        let is_the_one_tone = field == Field::RepeaterTone && has_one_tone(self.limits());
        match field {
            Field::RepeaterTone | Field::SquelchTone | Field::Dcs => {
                if !is_blank {
                    field.set(channel, &text)?;
                }
                if is_the_one_tone && !is_blank {
                    channel.tones.squelch_tone = channel.tones.repeater_tone;
                }
                let is_in_use = field.is_in_use(channel) || (is_the_one_tone && tone.is_some());
                channel.tones.mode = match field {
                    _ if !picks_tone_mode || is_blank != is_in_use => channel.tones.mode,
                    _ if is_blank => ToneMode::None,
                    Field::RepeaterTone => ToneMode::Tone,
                    Field::SquelchTone => ToneMode::Tsql,
                    _ => ToneMode::Dtcs,
                };
            }
            Field::ToneMode => {
                field.set(channel, &text)?;
                // Going between Tone and TSQL keeps the tone that opens the repeater.
                match (tone, channel.tones.mode) {
                    (Some(tone), ToneMode::Tone) => channel.tones.repeater_tone = tone,
                    (Some(tone), ToneMode::Tsql) => channel.tones.squelch_tone = tone,
                    _ => {}
                }
            }
            Field::Duplex => {
                field.set(channel, &text)?;
                if matches!(channel.duplex, Duplex::Plus | Duplex::Minus)
                    && channel.offset == Some(0)
                {
                    channel.offset = self.likely_shift_size(channel.frequency);
                }
            }
            Field::Offset if text.starts_with(['+', '-']) => {
                let mut shifted = channel.clone();
                Field::Duplex.set(&mut shifted, &text[..1])?;
                field.set(&mut shifted, &text[1..])?;
                *channel = shifted;
            }
            Field::Offset if is_blank && !field.is_in_use(channel) => {}
            // Left unset, these would be inherited from the radio's channel again.
            Field::Select if is_blank => channel.select = Some(false),
            Field::Mode if is_blank => {}
            _ if is_blank && !field.is_in_use(channel) => {}
            _ => field.set(channel, &text)?,
        }
        Ok(())
    }

    /// `u` stands for `USB`, where only one of the column's choices starts so.
    fn completed(&self, field: Field, text: String) -> String {
        if !text.starts_with(|first: char| first.is_ascii_alphabetic()) {
            return text;
        }
        let mut choices = self.limits().choices(field);
        choices.retain(|choice| {
            choice
                .get(..text.len())
                .is_some_and(|start| start.eq_ignore_ascii_case(&text))
        });
        if choices.len() == 1 {
            choices.remove(0)
        } else {
            text
        }
    }

    fn likely_shift_size(&self, frequency: Hertz) -> Option<Hertz> {
        let in_region = self.region.and_then(|region| region.shift(frequency));
        (in_region.map(i64::unsigned_abs))
            .or(self.limits().shift_size(&self.shift_sizes, frequency))
            .or(usual_shift(frequency))
    }
}
