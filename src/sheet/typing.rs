//! What typed text does to a row.

use super::cells::{has_one_tone, is_free_text, tone_in_use};
use super::{Entry, Mark, Sheet};
use crate::channel::frequency::{self, usual_shift};
use crate::channel::{Channel, Duplex, Field, Hertz, Location, Mode, ToneMode};
use crate::text;
use crate::text::Message;

/// Whether this offset would do nothing in this channel.
fn lacks_direction(channel: &Channel, offset: &str) -> bool {
    !Field::Offset.is_in_use(channel)
        && frequency::parse(&half_width(offset)).is_some_and(|size| size > 0)
}

/// An input method left on gives full-width digits and letters.
fn half_width(text: &str) -> String {
    let narrow = |character| match character {
        'ー' => '-',
        other => crate::text::narrow(other),
    };
    text.chars().map(narrow).collect()
}

impl Sheet {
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
