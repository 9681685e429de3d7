//! A bounded history of one connection's traffic, and the part of it that a filter lets through.

use std::collections::VecDeque;

use super::decoder::{Decoder, Line};
use super::log;
use crate::link::traffic::{Direction, Entry, Traffic};
use crate::radios::Model;
use crate::text::{Language, Message};

#[derive(Debug, Clone, PartialEq, Eq, Default)]
pub struct Filter {
    /// Looked for, in either case, in the frame, its kind and its words.
    pub text: String,
    pub language: Language,
    pub hides_routine: bool,
}

impl Filter {
    pub fn admits(&self, line: &Line) -> bool {
        if self.hides_routine && line.is_routine {
            return false;
        }
        let wanted = self.text.trim().as_bytes();
        let has_it = |text: &str| {
            let mut windows = text.as_bytes().windows(wanted.len());
            windows.any(|window| window.eq_ignore_ascii_case(wanted))
        };
        wanted.is_empty()
            || has_it(&line.frame)
            || has_it(line.kind.label().get(self.language))
            || has_it(line.words.get(self.language))
    }
}

/// Collecting is cheap and goes on all the time. Decoding is done only for someone who looks, and
/// the lines stand still for as long as it is not done.
pub struct History {
    model: &'static Model,
    traffic: Traffic,
    last_collected: u64,
    waiting: VecDeque<Entry>,
    /// Decoded for an export while the lines stood still. They come before those that are waiting.
    ahead: VecDeque<Line>,
    decoder: Option<Decoder>,
    lines: VecDeque<Line>,
    /// How many lines have left the front.
    dropped: usize,
    filter: Filter,
    /// The lines that pass the filter, counted from the first that there ever was.
    shown: VecDeque<usize>,
}

impl History {
    /// Enough for a read of a full FTX-1.
    pub const CAPACITY: usize = 20_000;

    pub fn new(model: &'static Model, traffic: Traffic) -> Self {
        Self {
            model,
            traffic,
            last_collected: 0,
            waiting: VecDeque::new(),
            ahead: VecDeque::new(),
            decoder: None,
            lines: VecDeque::new(),
            dropped: 0,
            filter: Filter::default(),
            shown: VecDeque::new(),
        }
    }

    pub fn model(&self) -> &'static Model {
        self.model
    }

    pub fn decoder(&mut self) -> &mut Decoder {
        self.decoder.get_or_insert_with(|| Decoder::new(self.model))
    }

    /// Takes over what is new in the link's own short log.
    pub fn collect(&mut self) {
        for entry in self.traffic.after(self.last_collected) {
            self.last_collected = entry.number;
            if self.waiting() == Self::CAPACITY && self.ahead.pop_front().is_none() {
                self.waiting.pop_front();
            }
            self.waiting.push_back(entry);
        }
    }

    /// How many frames are collected but not yet lines.
    pub fn waiting(&self) -> usize {
        self.ahead.len() + self.waiting.len()
    }

    fn decode_next(&mut self) -> Option<Line> {
        let entry = self.waiting.pop_front()?;
        Some(self.decoder().decode(entry))
    }

    /// Turns up to `most` waiting frames into lines. Gives the replies to typed commands among them.
    pub fn advance(&mut self, most: usize) -> Vec<Message> {
        let mut replies = Vec::new();
        for _ in 0..most {
            let Some(line) = self.ahead.pop_front().or_else(|| self.decode_next()) else {
                break;
            };
            if line.is_typed && line.entry.direction == Direction::FromRadio {
                replies.push(line.words.clone());
            }
            if self.lines.len() == Self::CAPACITY {
                self.lines.pop_front();
                self.shown.pop_front_if(|first| *first == self.dropped);
                self.dropped += 1;
            }
            if self.filter.admits(&line) {
                self.shown.push_back(self.dropped + self.lines.len());
            }
            self.lines.push_back(line);
        }
        replies
    }

    pub fn clear(&mut self) {
        self.collect();
        // What they tell of the radio's state is needed for the frames to come.
        self.advance(Self::CAPACITY);
        self.lines.clear();
        self.shown.clear();
    }

    pub fn set_filter(&mut self, filter: Filter) {
        let numbered = self.lines.iter().zip(self.dropped..);
        let admitted = numbered.filter(|(line, _)| filter.admits(line));
        self.shown = admitted.map(|(_, index)| index).collect();
        self.filter = filter;
    }

    pub fn lines(&self) -> &VecDeque<Line> {
        &self.lines
    }

    /// How many lines pass the filter.
    pub fn shown_count(&self) -> usize {
        self.shown.len()
    }

    /// One of the lines that pass the filter.
    pub fn shown(&self, index: usize) -> Option<&Line> {
        self.lines.get(self.shown.get(index)? - self.dropped)
    }

    /// Every frame that is kept, whatever the filter, as a file that [`Log::parse`](super::Log::parse)
    /// takes. The lines stay as they are.
    pub fn export(&mut self) -> String {
        self.collect();
        while let Some(line) = self.decode_next() {
            self.ahead.push_back(line);
        }
        log::text(self.model, self.lines.iter().chain(&self.ahead))
    }
}
