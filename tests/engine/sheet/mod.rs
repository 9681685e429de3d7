//! The editable list, as the Memories view drives it.

mod editing;
mod first_read;
mod keeping;
mod pasting;
mod previews;
mod properties;
mod questions;
mod reading;
mod storage;
mod tables;
mod trips;

use rigtab_engine::channel::fit::{Target, fit};
use rigtab_engine::channel::{Channel, Field, Location, Mode};
use rigtab_engine::memories::Memories;
use rigtab_engine::radios;
use rigtab_engine::sheet::{Feedback, ImportSource, Pasted, Position, Preview, Sheet};
use rigtab_engine::text::Words;

fn unread(id: &str) -> Sheet {
    Sheet::new(radios::model(id).unwrap())
}

fn channel(name: &str, kilohertz: u64) -> Channel {
    Channel {
        name: name.into(),
        ..Channel::new(kilohertz * 1000, Mode::Fm)
    }
}

/// A whole read of a radio that holds these channels.
fn radio(id: &str, channels: &[(Location, Channel)]) -> Memories {
    let model = radios::model(id).unwrap();
    let mut memories = Memories::empty(model);
    for (location, channel) in channels {
        let slot = &model.limits.slot(*location).unwrap();
        let target = Target {
            limits: model.limits,
            shift_sizes: &memories.shift_sizes,
            slot,
        };
        let fitted = fit(channel, target).unwrap().channel;
        memories.set(*location, model.driver.encode(slot, &fitted, &Vec::new()));
    }
    memories
}

/// A sheet read from a radio with a channel for each letter; a dot is an empty slot.
fn lettered(id: &str, letters: &str) -> Sheet {
    let mut sheet = unread(id);
    let slots = sheet.model().limits.locations().zip(letters.chars());
    let used = slots.filter(|(_, letter)| *letter != '.');
    let channels: Vec<_> = used
        .map(|(location, letter)| {
            (
                location,
                channel(&letter.to_string(), 145_000 + u64::from(letter)),
            )
        })
        .collect();
    sheet.take_reading(&radio(id, &channels));
    sheet
}

/// The reverse of [`lettered`], for the rows as they are shown.
fn letters(sheet: &Sheet) -> String {
    let name = |&location| {
        sheet
            .channel(location)
            .map_or(".".into(), |channel| channel.name.clone())
    };
    sheet
        .shown()
        .iter()
        .map(name)
        .collect::<String>()
        .trim_end_matches('.')
        .into()
}

fn position(sheet: &Sheet, row: usize, field: Field) -> Position {
    Position {
        row,
        column: sheet
            .columns()
            .iter()
            .position(|&known| known == field)
            .unwrap(),
    }
}

fn select(sheet: &mut Sheet, from: usize, to: usize, field: Field) {
    sheet.go_to(position(sheet, from, field), false);
    sheet.go_to(position(sheet, to, field), true);
}

fn type_in(sheet: &mut Sheet, row: usize, field: Field, text: &str) -> Feedback {
    select(sheet, row, row, field);
    sheet.enter(text)
}

fn summary(sheet: &Sheet, row: usize) -> String {
    let channel = sheet.channel(sheet.shown()[row]);
    channel.map(Channel::summary).unwrap_or_default()
}

#[track_caller]
fn paste(sheet: &mut Sheet, row: usize, field: Field, text: &str) -> Feedback {
    select(sheet, row, row, field);
    match sheet.paste(text, None) {
        Pasted::Cells(feedback) => feedback,
        Pasted::List => panic!("taken for a list: {text}"),
    }
}

fn preview(sheet: &Sheet, csv: &str) -> Preview {
    Preview::new(
        vec![ImportSource::of_bytes(
            "list.csv".to_message(),
            Ok(csv.into()),
            Default::default(),
        )],
        sheet,
    )
}

fn import(sheet: &mut Sheet, csv: &str) {
    sheet.import(&mut preview(sheet, csv));
}

#[track_caller]
fn assert_warns(feedback: Feedback, words: &str) {
    assert!(
        matches!(&feedback, Feedback::Warning(message) if message.to_string().contains(words)),
        "{feedback:?}"
    );
}
