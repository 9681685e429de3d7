//! Writing our CSV: CHIRP's columns with values that CHIRP accepts, then whatever they cannot hold.

use std::collections::BTreeSet;

use super::records::{guard, push_cell};
use crate::channel::{Channel, DigitalSquelch, Field, Location, Mode, Row, SlotKind, ToneMode};
use crate::message;
use crate::text::Message;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Style {
    #[default]
    Full,
    /// CHIRP's 21 columns alone.
    Plain,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Export {
    pub text: String,
    /// What the text does not carry as it was.
    pub dropped: Vec<Message>,
    /// What the text carries, but CHIRP does not load.
    pub lost_in_chirp: Vec<Message>,
}

/// A list in another program's format.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ExportFile {
    pub bytes: Vec<u8>,
    /// How many channels it holds.
    pub count: usize,
    /// What it does not carry as it was.
    pub dropped: Vec<Message>,
}

impl Export {
    /// Excel takes a file for UTF-8 only if it has a byte-order mark, which CHIRP passes over.
    /// ASCII needs none, and so stays fit for programs that do not expect one.
    pub fn for_spreadsheets(&self) -> String {
        let mark = if self.text.is_ascii() { "" } else { "\u{FEFF}" };
        [mark, &self.text].concat()
    }
}

/// CHIRP's columns after `Location`, and ours.
pub(super) const FIELDS: (&[Field], &[Field]) = Field::ALL.split_at(20);

/// The fields that can have values which CHIRP refuses.
pub(super) const INEXACT: [Field; 4] = [Field::Offset, Field::ToneMode, Field::Mode, Field::Power];

/// CHIRP refuses a blank or zero power. This is its own default, spelled as nothing else spells it.
pub(super) const NO_POWER: &str = "50.00W";

/// In `Exact Offset`, a shift whose size is not known.
pub(super) const UNKNOWN: &str = "unknown";

/// What goes in CHIRP's column.
pub(super) fn for_chirp(field: Field, channel: &Channel) -> String {
    match field {
        Field::Mode => channel.mode.for_chirp().name().into(),
        Field::ToneMode if channel.tones.mode == ToneMode::Pilot => String::new(),
        Field::Power if channel.power.unwrap_or(0) == 0 => NO_POWER.into(),
        _ => field.get(channel),
    }
}

/// What goes in the column that we add for a field. Blank where there is nothing to add.
fn extra(field: Field, channel: &Channel) -> String {
    let value = field.get(channel);
    match field {
        Field::Offset if value.is_empty() => UNKNOWN.into(),
        _ if INEXACT.contains(&field) && value == for_chirp(field, channel) => String::new(),
        _ => value,
    }
}

pub fn export(rows: &[Row], style: Style) -> Export {
    let mut dropped = Vec::new();
    let locations = number(rows, &mut dropped);
    let mut extras = [&INEXACT, FIELDS.1].concat();
    extras.retain(|&field| {
        rows.iter()
            .any(|row| !extra(field, &row.channel).is_empty())
    });
    if style == Style::Plain {
        report_plain(rows, &std::mem::take(&mut extras), &mut dropped);
    }

    let mut text = String::from("Location");
    for field in FIELDS.0 {
        text.extend([",", field.heading()]);
    }
    text.push_str(if style == Style::Full { ",Slot" } else { "" });
    for field in &extras {
        let separator = if INEXACT.contains(field) {
            ",Exact "
        } else {
            ","
        };
        text.extend([separator, field.heading()]);
    }
    text.push_str("\r\n");

    for (row, location) in rows.iter().zip(locations) {
        text.push_str(&location.to_string());
        for &field in FIELDS.0 {
            push(&mut text, &for_chirp(field, &row.channel), field.is_text());
        }
        if style == Style::Full {
            push(&mut text, &row.label, true);
        }
        for &field in &extras {
            push(&mut text, &extra(field, &row.channel), field.is_text());
        }
        text.push_str("\r\n");
    }
    Export {
        text,
        dropped,
        lost_in_chirp: lost_in_chirp(rows),
    }
}

fn lost_in_chirp(rows: &[Row]) -> Vec<Message> {
    let count =
        |affects: fn(&Channel) -> bool| rows.iter().filter(|row| affects(&row.channel)).count();
    let mut losses = Vec::new();
    let n = count(|channel| {
        let mut dstar = channel.dstar.iter().filter(|_| channel.mode == Mode::Dv);
        dstar.any(|it| {
            !matches!(it.your_call.trim(), "" | "CQCQCQ")
                || !it.repeater1.trim().is_empty()
                || !it.repeater2.trim().is_empty()
                || it.code != 0
        })
    });
    losses.extend((n > 0).then(|| {
        message!(
            "CHIRP does not load D-STAR calls or codes, which {n} {n:channel has|channels have}",
            "CHIRP は D-STAR のコールサインとコードを読み込みません（{n} チャンネル）",
            n,
        )
    }));
    let n =
        count(|channel| Field::Offset.get(channel).is_empty() && Field::Offset.is_in_use(channel));
    losses.extend((n > 0).then(|| {
        message!(
            "CHIRP takes a shift of unknown size for 0, so there {n} {n:channel transmits where it listens|channels transmit where they listen}",
            "CHIRP は幅が不明なシフトを 0 とみなすため、{n} チャンネルが受信周波数で送信する設定になります",
            n,
        )
    }));
    let n = count(|channel| channel.tones.repeater_tone.max(channel.tones.squelch_tone) >= 3000);
    losses.extend((n > 0).then(|| {
        message!(
            "CHIRP leaves out a row with a tone of 300.0 Hz, which {n} {n:channel has|channels have}",
            "CHIRP はトーンが 300.0 Hz の行を読み込みません（{n} チャンネル）",
            n,
        )
    }));
    losses
}

pub(super) fn push(text: &mut String, cell: &str, is_text: bool) {
    text.push(',');
    if is_text {
        // Semicolons too: a spreadsheet that splits at them would find a formula after one.
        let needs_quotes = cell.contains([',', ';']) || cell.trim() != cell;
        push_cell(text, &guard(cell), needs_quotes);
    } else {
        text.push_str(cell);
    }
}

/// Gives every row a number of its own, since CHIRP lets a repeated one replace the earlier row.
fn number(rows: &[Row], dropped: &mut Vec<Message>) -> Vec<Location> {
    let mut taken = BTreeSet::new();
    let own = |row: &Row| row.location.filter(|&location| taken.insert(location));
    let own: Vec<_> = rows.iter().map(own).collect();
    let mut free = (1..).filter(|location| !taken.contains(location));
    let numbered = rows.iter().zip(own).map(|(row, own)| {
        let new = own.or_else(|| free.next()).unwrap_or_default();
        if let (Some(old), None) = (row.location, own) {
            dropped.push(message!(
                "number {old} is used twice, so the later channel became number {new}",
                "番号 {old} が重複しているため、後のチャンネルを {new} にしました",
                old,
                new,
            ));
        }
        new
    });
    numbered.collect()
}

fn report_plain(rows: &[Row], extras: &[Field], dropped: &mut Vec<Message>) {
    let count = |affects: &dyn Fn(&Row) -> bool| rows.iter().filter(|row| affects(row)).count();
    for &field in extras {
        let n = count(&|row| is_lost(field, &row.channel));
        let what = field.label();
        dropped.extend((n > 0).then(|| match INEXACT.contains(&field) {
            true => message!(
                "{what}: {n} {n:channel has|channels have} the nearest value that CHIRP knows",
                "{what}: {n} チャンネルを CHIRP で使える最も近い値にしました",
                what,
                n,
            ),
            false => message!(
                "{what}: left out of {n} {n:channel|channels}",
                "{what}: {n} チャンネル分を省きました",
                what,
                n,
            ),
        }));
    }
    let n = count(&|row| SlotKind::of_label(&row.label) != SlotKind::Regular);
    dropped.extend((n > 0).then(|| {
        message!(
            "Slot: {n} {n:scan edge or call channel is|scan edges or call channels are} no longer marked as such",
            "スロット: スキャンエッジやコールチャンネル {n} 件の区別がなくなります",
            n,
        )
    }));
    let n = count(&|row| guard(&row.channel.name) != row.channel.name);
    dropped.extend((n > 0).then(|| {
        message!(
            "Name: CHIRP will show an apostrophe before {n} {n:name|names} that a spreadsheet would take for a formula",
            "名前: 表計算ソフトが数式とみなす名前 {n} 件は、CHIRP では先頭にアポストロフィが付きます",
            n,
        )
    }));
}

/// The digital squelch comes back as off, so only another value is a loss.
fn is_lost(field: Field, channel: &Channel) -> bool {
    let is_off = (channel.dstar.as_ref()).is_some_and(|dstar| dstar.squelch == DigitalSquelch::Off);
    !(extra(field, channel).is_empty() || (field == Field::DigitalSquelch && is_off))
}
