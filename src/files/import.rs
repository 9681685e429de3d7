//! Reading a list.

use super::export::{INEXACT, NO_POWER, for_chirp};
use super::records::{Record, Records, unguard};
use super::{
    Column, Dialect, Import, ImportOptions, Problem, Role, check_rows, check_size, decode,
};
use crate::channel::{Channel, Field, Mode, Row};
use crate::message;
use crate::text::Message;

pub fn import(bytes: &[u8], options: &ImportOptions) -> Result<Import, Message> {
    check_size(bytes.len() as u64)?;
    let decoded = decode::text_of(bytes, options.encoding.as_deref())?;
    let (mut records, mut record) = (Records::new(&decoded.text, b','), Record::default());
    records.read(&mut record);
    let column = |heading: &str| {
        let name = heading.trim_start_matches("Exact ");
        let role = match Field::ALL.iter().find(|field| field.heading() == name) {
            Some(&field) if name == heading => Role::Field(field),
            Some(&field) => Role::Exact(field),
            None if name == "Location" => Role::Location,
            None if name == "Slot" => Role::Slot,
            None => Role::Ignored,
        };
        Column {
            heading: heading.into(),
            role,
            unit: None,
            samples: Vec::new(),
        }
    };
    let columns: Vec<_> = record.cells.iter().map(|cell| column(cell)).collect();
    let index = |role| columns.iter().position(|column| column.role == role);
    let dialect = index(Role::Slot).map_or(Dialect::Chirp, |_| Dialect::Rigtab);
    if !dialect.is_chirp() || index(Role::Field(Field::Frequency)).is_none() {
        return Err(message!(
            "no column holds frequencies",
            "周波数の列がありません"
        ));
    }
    let (mut rows, mut problems) = (Vec::new(), Vec::new());
    while records.read(&mut record) {
        check_rows(rows.len() + problems.len())?;
        if record.filled().next().is_none()
            || record.cell(0).starts_with('#')
            || !record.is_ended && record.cells.is_empty()
        {
            continue;
        }
        let cell = |role| {
            index(role)
                .and_then(|i| record.cells.get(i))
                .map_or("", |c| unguard(c))
        };
        let (mut channel, line) = (Channel::new(0, Mode::Fm), record.line);
        let read = Field::ALL
            .iter()
            .try_for_each(|&field| match cell(Role::Field(field)) {
                "" | NO_POWER if field != Field::Frequency => Ok(()),
                text => field.set(&mut channel, text),
            });
        for field in INEXACT {
            let (mut exact, text) = (channel.clone(), cell(Role::Exact(field)));
            let is_set = !text.is_empty() && field.set(&mut exact, text).is_ok();
            if is_set && for_chirp(field, &exact) == for_chirp(field, &channel) {
                channel = exact;
            }
        }
        let (location, label) = (cell(Role::Location).parse().ok(), cell(Role::Slot).into());
        match read {
            Ok(()) => rows.push(Row {
                line,
                location,
                label,
                channel,
                notes: Vec::new(),
            }),
            Err(reason) => problems.push(Problem { line, reason }),
        }
    }
    Ok(Import {
        dialect,
        encoding: decoded.label.into(),
        positions: vec![None; rows.len()],
        rows,
        problems,
        ambiguities: Vec::new(),
        notes: decoded.note.into_iter().collect(),
        columns,
    })
}
