//! A table of channels, as the preview and the review show it: its cells, its order and filters,
//! and the remarks that many rows share.

use rustc_hash::FxHashMap;

use super::Severity;
use super::view::{order, sort_key};
use crate::bands::Band;
use crate::channel::frequency::plain_megahertz;
use crate::channel::{Channel, Duplex, Field, Mode};
use crate::text;
use crate::text::{Language, Message, Text};

/// From this many rows on, a remark stands once above the table.
const SHARED_FROM: usize = 3;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Heading {
    Name,
    Frequency,
    Transmit,
    Tone,
    Mode,
    YourCall,
    Repeater1,
    Repeater2,
    Slot,
    Along,
    Distance,
    Line,
    Action,
}

impl Heading {
    pub(super) const CHANNEL: [Self; 5] = [
        Self::Name,
        Self::Frequency,
        Self::Transmit,
        Self::Tone,
        Self::Mode,
    ];
    pub(super) const ROUTE: [Self; 3] = [Self::YourCall, Self::Repeater1, Self::Repeater2];

    pub fn label(self) -> Text {
        match self {
            Self::Name => Field::Name.label(),
            Self::Frequency => Field::Frequency.label(),
            Self::Transmit => text!("Transmit", "送信"),
            Self::Tone => text!("Tone", "トーン"),
            Self::Mode => Field::Mode.label(),
            Self::YourCall => text!("UR", "UR"),
            Self::Repeater1 => text!("R1", "R1"),
            Self::Repeater2 => text!("R2", "R2"),
            Self::Slot => text!("Slot", "登録先"),
            Self::Along => text!("Along", "起点から"),
            Self::Distance => text!("Away", "距離"),
            Self::Line => text!("Line", "行"),
            Self::Action => text!("Action", "操作"),
        }
    }

    /// Blank under a heading that is not about the channel itself.
    pub fn text(self, channel: &Channel, language: Language) -> String {
        let call = |field: Field| match field.is_in_use(channel) {
            true => field.get(channel),
            false => String::new(),
        };
        match self {
            Self::Name => channel.name.clone(),
            Self::Frequency => plain_megahertz(channel.frequency),
            Self::Transmit => match (channel.duplex, channel.transmit_frequency()) {
                (Duplex::Off, _) => text!("never", "送信禁止").get(language).into(),
                (_, transmit) => transmit.map_or("?".into(), plain_megahertz),
            },
            Self::Tone => channel.tones.summary(),
            Self::Mode => channel.mode.name().into(),
            Self::YourCall => call(Field::YourCall),
            Self::Repeater1 => call(Field::Repeater1),
            Self::Repeater2 => call(Field::Repeater2),
            _ => String::new(),
        }
    }
}

/// What a table is made from. Rows are known by an index, and made into text only when asked for.
pub trait Tabular {
    /// Every row's index, in the order in which they stand unsorted.
    fn indices(&self) -> Vec<usize>;

    fn headings(&self) -> Vec<Heading>;

    /// `None` for a line that could not be read.
    fn channel(&self, index: usize) -> Option<&Channel>;

    fn cell(&self, index: usize, heading: Heading, language: Language) -> TableCell;

    /// Those that other rows may have too.
    fn remarks(&self, index: usize) -> Vec<(Severity, &Message)>;

    /// What is said of this row alone.
    fn details(&self, index: usize) -> Vec<Remark>;
}

#[derive(Debug, Clone, PartialEq, Eq, Default)]
pub struct TableCell {
    pub text: String,
    /// What it was, where that differs.
    pub was: Option<String>,
}

impl TableCell {
    pub(super) fn plain(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            was: None,
        }
    }

    pub(super) fn changed(was: Option<String>, text: String) -> Self {
        let was = was.filter(|was| was.trim_end() != text.trim_end());
        Self { text, was }
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Remark {
    /// `None` for a plain fact.
    pub severity: Option<Severity>,
    pub message: Message,
    /// Its number among the shared remarks, from 1.
    pub number: Option<usize>,
}

impl Remark {
    pub(super) fn new(severity: Option<Severity>, message: Message) -> Self {
        Self {
            severity,
            message,
            number: None,
        }
    }
}

/// A remark that many rows have, but for its figures and quoted words.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct SharedRemark {
    pub key: u64,
    pub severity: Severity,
    /// The first row's.
    pub message: Message,
    /// Whether other rows have other figures or quoted words.
    pub varies: bool,
    pub rows: Vec<usize>,
}

fn likeness(message: &Message) -> u64 {
    let mut is_quoted = false;
    let wording = message.get(Language::English).chars().filter(|&it| {
        is_quoted = it == '“' || is_quoted && it != '”';
        !is_quoted && !matches!(it, '0'..='9' | '.')
    });
    // A keyed hash would take several times as long over ten thousand rows.
    wording.fold(0, |key: u64, it| {
        key.wrapping_mul(1_000_003).wrapping_add(it.into())
    })
}

#[derive(Debug, Clone, PartialEq, Eq, Default)]
pub struct Query {
    /// Words that must all stand somewhere in a row.
    pub find: String,
    /// One of [`Choices::bands`].
    pub band: Option<&'static str>,
    pub mode: Option<Mode>,
    pub only_remarks: bool,
    /// With whether it is descending.
    pub sort: Option<(Heading, bool)>,
}

impl Query {
    /// Ascending, then descending, then unsorted.
    pub fn cycle_sort(&mut self, heading: Heading) {
        self.sort = match self.sort.filter(|sort| sort.0 == heading) {
            None => Some((heading, false)),
            Some((_, is_descending)) => (!is_descending).then_some((heading, true)),
        };
    }
}

/// What a table's rows can be filtered by.
#[derive(Debug, Clone, PartialEq, Eq, Default)]
pub struct Choices {
    /// By name, from the lowest. A blank stands for all that is outside the amateur bands.
    pub bands: Vec<&'static str>,
    pub modes: Vec<Mode>,
}

fn band_of(channel: &Channel) -> &'static str {
    Band::amateur(channel.frequency).map_or("", |band| band.name)
}

impl dyn Tabular + '_ {
    pub fn choices(&self) -> Choices {
        let (mut bands, mut modes) = (Vec::new(), Vec::new());
        for channel in self.indices().into_iter().filter_map(|at| self.channel(at)) {
            let band = Band::amateur(channel.frequency);
            let band = band.map_or((u64::MAX, ""), |band| (band.start(), band.name));
            if let Err(at) = bands.binary_search(&band) {
                bands.insert(at, band);
            }
            if let Err(at) = modes.binary_search(&channel.mode) {
                modes.insert(at, channel.mode);
            }
        }
        let bands = bands.into_iter().map(|(_, name)| name).collect();
        Choices { bands, modes }
    }

    /// The indices of the rows that `query` shows, in its order.
    pub fn shown(&self, query: &Query, language: Language) -> Vec<usize> {
        let (find, headings) = (query.find.trim().to_lowercase(), self.headings());
        let has_words = |index| {
            let cells = headings
                .iter()
                .map(|&it| self.cell(index, it, language).text);
            let comment = self.channel(index).map(|channel| channel.comment.clone());
            let remarks = self.row_remarks(index, &[]).into_iter();
            let remarks = remarks.map(|remark| remark.message.get(language).into());
            let text = cells.chain(comment).chain(remarks).collect::<Vec<_>>();
            let text = text.join(" ").to_lowercase();
            find.split_whitespace().all(|word| text.contains(word))
        };
        let mut shown = self.indices();
        shown.retain(|&index| {
            let channel = self.channel(index);
            query
                .band
                .is_none_or(|band| channel.map(band_of) == Some(band))
                && query
                    .mode
                    .is_none_or(|mode| channel.map(|it| it.mode) == Some(mode))
                && !(query.only_remarks && self.row_remarks(index, &[]).is_empty())
                && (find.is_empty() || has_words(index))
        });
        let Some((heading, is_descending)) = query.sort else {
            return shown;
        };
        // A distance is sorted without its unit.
        let key = |&index: &usize| {
            let text = self.cell(index, heading, language).text;
            sort_key(text.split('\u{a0}').next().unwrap_or_default())
        };
        let keys: Vec<_> = shown.iter().map(key).collect();
        let order = order(&keys, is_descending).into_iter();
        order.map(|at| shown[at]).collect()
    }

    /// In the order of their first rows.
    pub fn shared_remarks(&self) -> Vec<SharedRemark> {
        let (mut shared, mut places) = (Vec::<SharedRemark>::new(), FxHashMap::default());
        let mut last: Option<(&Message, u64)> = None;
        for index in self.indices() {
            for (severity, message) in self.remarks(index) {
                let same = last.filter(|(before, _)| *before == message);
                let key = same.map_or_else(|| likeness(message), |(_, key)| key);
                last = Some((message, key));
                let at = *places.entry(key).or_insert(shared.len());
                if at == shared.len() {
                    shared.push(SharedRemark {
                        key,
                        severity,
                        message: message.clone(),
                        varies: false,
                        rows: Vec::new(),
                    });
                }
                let remark = &mut shared[at];
                remark.varies |= remark.message != *message;
                if remark.rows.last() != Some(&index) {
                    remark.rows.push(index);
                }
            }
        }
        shared.retain(|remark| remark.rows.len() >= SHARED_FROM);
        shared
    }

    /// All that is said of a row. What is among `shared` has its number there.
    pub fn row_remarks(&self, index: usize, shared: &[SharedRemark]) -> Vec<Remark> {
        let numbered = |(severity, message): (Severity, &Message)| {
            let key = likeness(message);
            Remark {
                number: shared.iter().position(|it| it.key == key).map(|at| at + 1),
                ..Remark::new(Some(severity), message.clone())
            }
        };
        let mut remarks = self.details(index);
        remarks.extend(self.remarks(index).into_iter().map(numbered));
        remarks
    }
}
