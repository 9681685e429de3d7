//! Names from a pattern, such as `{call} {town}`.

use std::collections::HashMap;

use super::duplicates::signal;
use crate::bands::Band;
use crate::channel::dstar::call_sign_of;
use crate::channel::fit::shorten;
use crate::channel::frequency::short_megahertz;
use crate::channel::{Channel, Names};
use crate::files::Listing;
use crate::message;
use crate::text::Message;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct NamePattern(Vec<Piece>);

#[derive(Debug, Clone, PartialEq, Eq)]
enum Piece {
    Text(String),
    /// One of [`NamePattern::PARTS`], and the most characters to take of it.
    Part(&'static str, usize),
}

impl NamePattern {
    pub const PARTS: [&str; 8] = [
        "call",
        "town",
        "name",
        "comment",
        "group",
        "frequency",
        "band",
        "mode",
    ];

    /// `{town:6}` takes six characters at most.
    pub fn parse(pattern: &str) -> Result<Self, Message> {
        let mut pieces = Vec::new();
        let mut chunks = pattern.split('{');
        pieces.extend(chunks.next().map(|text| Piece::Text(text.into())));
        for chunk in chunks {
            let part = || {
                let (inside, text) = chunk.split_once('}')?;
                let (name, most) = inside.split_once(':').unwrap_or((inside, "99"));
                let is_it = |part: &&str| part.eq_ignore_ascii_case(name.trim());
                let part = Self::PARTS.into_iter().find(is_it)?;
                let most = most.trim().parse().ok()?;
                Some([Piece::Part(part, most), Piece::Text(text.into())])
            };
            pieces.extend(part().ok_or_else(|| unknown(&["{", chunk.trim()].concat()))?);
        }
        match pieces.len() {
            1 => Err(unknown(pattern)),
            _ => Ok(Self(pieces)),
        }
    }

    /// A row that has none of the parts keeps its name.
    fn name(&self, channel: &Channel, listing: &Listing) -> String {
        let (mut name, mut has_parts) = (String::new(), false);
        for piece in &self.0 {
            match piece {
                Piece::Text(text) => name.push_str(text),
                Piece::Part(part, most) => {
                    let value = value(part, channel, listing);
                    has_parts |= !value.is_empty();
                    name.extend(value.chars().take(*most));
                }
            }
        }
        let name = if has_parts { &name } else { &channel.name };
        name.split_whitespace().collect::<Vec<_>>().join(" ")
    }
}

fn value(part: &str, channel: &Channel, listing: &Listing) -> String {
    match part {
        "call" if listing.call.is_empty() => call_sign_of(channel).unwrap_or_default(),
        "call" => listing.call.clone(),
        // Where CHIRP's lists of repeaters have it.
        "town" if listing.town.is_empty() => {
            let first = channel.comment.split([',', ';']).next();
            first.unwrap_or_default().into()
        }
        "town" => listing.town.clone(),
        "name" => channel.name.clone(),
        "comment" => channel.comment.clone(),
        "group" => listing.group.clone(),
        "frequency" => short_megahertz(channel.frequency),
        "band" => Band::amateur(channel.frequency)
            .map_or("", |it| it.name)
            .into(),
        _ => channel.mode.name().into(),
    }
}

fn unknown(text: &str) -> Message {
    message!(
        "“{text}” is none of the parts of a name: {parts}",
        "「{text}」は名前に使える項目ではありません: {parts}",
        text,
        parts = Message::list(NamePattern::PARTS.map(|part| format!("{{{part}}}"))),
    )
}

/// Gives channels their names one by one, each within a radio's length and unlike all before it.
pub struct Namer<'a> {
    pattern: &'a NamePattern,
    names: Names,
    /// Each name, with the signal of its channel.
    taken: HashMap<String, u64>,
    /// The name of each signal, so that a repeated row stays a duplicate.
    given: HashMap<(String, u64), String>,
    /// Where the numbers of each name go on.
    numbers: HashMap<String, usize>,
}

impl<'a> Namer<'a> {
    /// With [`Names::None`] names have any length, since only the list keeps them.
    pub fn new(pattern: &'a NamePattern, names: Names) -> Self {
        Self {
            pattern,
            names,
            taken: HashMap::new(),
            given: HashMap::new(),
            numbers: HashMap::new(),
        }
    }

    /// Keeps other channels from getting this one's name.
    pub fn reserve(&mut self, channel: &Channel) {
        self.taken.insert(channel.name.clone(), signal(channel));
    }

    pub fn name(&mut self, channel: &Channel, listing: &Listing) -> String {
        let (whole, signal) = (self.pattern.name(channel, listing), signal(channel));
        let fitted = |suffix: &str| match self.names {
            Names::None => [&whole, suffix].concat(),
            names => shorten(&whole, names, suffix.len()) + suffix,
        };
        let key = (fitted(""), signal);
        if let Some(name) = self.given.get(&key) {
            return name.clone();
        }
        let mut name = key.0.clone();
        while !name.is_empty() && self.taken.get(&name).is_some_and(|&owner| owner != signal) {
            let number = self.numbers.entry(key.0.clone()).or_insert(1);
            *number += 1;
            name = fitted(&format!("-{number}"));
        }
        self.taken.insert(name.clone(), signal);
        self.given.insert(key, name.clone());
        name
    }
}
