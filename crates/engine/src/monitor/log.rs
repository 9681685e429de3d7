//! The exported log. `docs/monitor.md` has the format.

use std::time::Duration;

use super::decoder::Line;
use crate::decimal::parse_fixed_point;
use crate::link::traffic::{Direction, Entry};
use crate::radios::{self, Model};
use crate::text::{Language, Message};
use crate::{message, text};

const TITLE: &str = "Rigtab log";
const FORMAT: &str = "1";
const TO_RADIO: &str = ">";
const FROM_RADIO: &str = "<";

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Log {
    pub model: &'static Model,
    pub entries: Vec<Entry>,
}

pub(super) fn text<'a>(model: &Model, lines: impl Iterator<Item = &'a Line>) -> String {
    let mut text = format!(
        "{TITLE}\t{FORMAT}\t{}\n\
         # From Rigtab {}. It may hold call signs, positions and channel names.\n\
         # number, seconds, {TO_RADIO} to the radio or {FROM_RADIO} from it, frame, kind, meaning\n",
        model.id,
        env!("CARGO_PKG_VERSION"),
    );
    for line in lines {
        let direction = match line.entry.direction {
            Direction::ToRadio => TO_RADIO,
            Direction::FromRadio => FROM_RADIO,
        };
        // The words may quote text from the radio, which must not start a cell or a line.
        let words = line
            .words
            .get(Language::English)
            .replace(char::is_control, " ");
        let (number, seconds) = (line.entry.number.to_string(), line.seconds());
        text += &[
            &number,
            &seconds,
            direction,
            &line.frame,
            line.kind.label().en,
            &words,
        ]
        .join("\t");
        text.push('\n');
    }
    text
}

impl Log {
    pub fn parse(text: &str) -> Result<Self, Message> {
        let mut lines = text.trim_start_matches('\u{FEFF}').lines().zip(1_usize..);
        let title = lines.next().map_or("", |(title, _)| title);
        let model = match title.split('\t').collect::<Vec<_>>()[..] {
            [TITLE, FORMAT, id] => radios::model(id).ok_or_else(|| {
                message!(
                    "line 1: there is no radio {id}",
                    "1 行目：{id} という機種はありません",
                    id
                )
            })?,
            [TITLE, format, ..] if format != FORMAT => {
                return Err(message!(
                    "line 1: this log has format {format}, which needs a newer Rigtab",
                    "1 行目：このログは形式 {format} で、新しい Rigtab が必要です",
                    format
                ));
            }
            _ => {
                return Err(text!(
                    "line 1: this is not a Rigtab log",
                    "1 行目：Rigtab のログではありません"
                )
                .into());
            }
        };
        let frames = lines.filter(|(line, _)| !line.trim().is_empty() && !line.starts_with('#'));
        let entries = frames.map(|(line, number)| {
            entry(model, line).ok_or_else(|| {
                message!(
                    "line {number}: expected a number, seconds, > or < and a frame, with tabs between them",
                    "{number} 行目：番号、秒、> または <、フレームをタブ区切りで書いてください",
                    number
                )
            })
        });
        Ok(Self {
            model,
            entries: entries.collect::<Result<_, _>>()?,
        })
    }
}

fn entry(model: &Model, line: &str) -> Option<Entry> {
    let mut cells = line.split('\t');
    Some(Entry {
        number: cells.next()?.parse().ok()?,
        time: Duration::from_millis(parse_fixed_point(cells.next()?, 3)?),
        direction: match cells.next()? {
            TO_RADIO => Direction::ToRadio,
            FROM_RADIO => Direction::FromRadio,
            _ => return None,
        },
        bytes: model
            .framing
            .parse_shown(cells.next()?)
            .filter(|bytes| !bytes.is_empty())?,
    })
}
