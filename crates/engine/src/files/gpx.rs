//! A route from a GPX file.

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::{Position, Route, check_size};
use crate::text::Message;
use crate::{message, text};

/// A file may hold all three. The first is the most exact.
const POINTS: [&str; 3] = ["trkpt", "rtept", "wpt"];

/// The file's tracks one after another, or else its routes, or else its waypoints.
pub fn read_gpx(bytes: &[u8]) -> Result<Route, Message> {
    check_size(bytes.len() as u64)?;
    // Only ASCII is used, so no encoding but that of a byte-order mark matters.
    let text = encoding_rs::UTF_8.decode(bytes).0;
    let mut reader = Reader::from_str(&text);
    let (mut found, mut depth) = (POINTS.map(|_| Vec::new()), 0);
    loop {
        let event = reader.read_event().ok();
        depth += i32::from(matches!(event, Some(Event::Start(_))));
        match event {
            Some(Event::Start(tag) | Event::Empty(tag)) => {
                let is_named = |name: &&str| tag.local_name().as_ref() == *name;
                if let Some(kind) = POINTS.iter().position(is_named) {
                    let point = position(&tag);
                    found[kind].push(point.ok_or_else(|| damaged(&text, &reader))?);
                }
            }
            Some(Event::End(_)) => depth -= 1,
            Some(Event::Eof) if depth == 0 => break,
            Some(Event::Eof) | None => return Err(damaged(&text, &reader)),
            Some(_) => {}
        }
    }
    let nothing = text!(
        "this is not a GPX file with a track, a route or waypoints",
        "トラック、ルート、ウェイポイントのある GPX ファイルではありません"
    );
    (found.into_iter().find_map(Route::through)).ok_or(nothing.into())
}

fn position(tag: &BytesStart) -> Option<Position> {
    let degrees = |name: &str, largest: f64| {
        let size: f64 = tag
            .try_get_attribute(name)
            .ok()??
            .value
            .trim()
            .parse()
            .ok()?;
        (size.abs() <= largest).then(|| (size * 1e6).round() as i32)
    };
    Some(Position {
        latitude: degrees("lat", 90.0)?,
        longitude: degrees("lon", 180.0)?,
    })
}

fn damaged(text: &str, reader: &Reader<&[u8]>) -> Message {
    let read = text.bytes().take(reader.buffer_position() as usize);
    message!(
        "the GPX file is damaged or cut short at line {line}",
        "GPX ファイルが {line} 行目で壊れているか、途切れています",
        line = read.filter(|&byte| byte == b'\n').count() + 1
    )
}
