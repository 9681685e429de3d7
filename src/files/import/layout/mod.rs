//! Working out a list's dialect, and what each of its columns means.

mod doubts;
mod guess;
mod headerless;
pub mod headings;
pub mod sample;
pub mod units;

use headings::{Heading, LOOSE};
use sample::Sample;
use units::{Scale, Source};

use super::number::{Number, UNITS};
use super::values::{self, Direction, is_frequency, is_positive};
use super::words::{excerpt, key, look_up};
use crate::channel::Field;
use crate::files::export::FIELDS;
use crate::files::{Ambiguity, Column, Dialect, ImportOptions, Role};
use crate::message;
use crate::text::Message;

pub const FREQUENCY: Role = Role::Field(Field::Frequency);
pub const COMMENT: Role = Role::Field(Field::Comment);

pub struct Layout {
    pub dialect: Dialect,
    pub separator: u8,
    /// 0 where there is no header.
    pub header_line: usize,
    /// How many cells a row should have.
    pub width: usize,
    pub columns: Vec<Column>,
    pub scales: Vec<Scale>,
    /// Whether `off` as a direction forbids transmitting, or only turns the shift off.
    pub off_forbids: bool,
    /// Whether some offset has a minus sign, so that those with none are upward.
    pub has_signed_offsets: bool,
    /// Whether spaces round a name belong to it, and were not put in to line the file up.
    pub keeps_spaces: bool,
    /// Whether channels are numbered `#1`, `#2`, so that `#` does not start a comment.
    pub numbers_with_hash: bool,
    pub notes: Vec<Message>,
    pub ambiguities: Vec<Ambiguity>,
    /// The column of each role, once the roles are settled.
    places: Option<[Option<usize>; Role::COUNT]>,
    assigned: Vec<usize>,
    is_transmit_guessed: bool,
}

impl Layout {
    pub fn of(text: &str, options: &ImportOptions) -> Result<Self, Message> {
        let mut sample = Sample::of(text);
        let has_numbers =
            (sample.rows.iter()).any(|row| row.filled().any(|cell| Number::parse(cell).is_some()));
        if sample.header.is_none() && !has_numbers {
            return Err(message!(
                "there is no channel list here: no heading such as Frequency, and no frequencies",
                "チャンネルリストが見つかりません。「周波数」などの見出しも、周波数の値もありません"
            ));
        }
        let headings = headings_of(&sample);
        // Titles, sections and empty slots would only blur what the columns hold.
        if sample.rows.iter().any(|row| row.filled().any(is_frequency)) {
            sample.rows.retain(|row| row.filled().any(is_frequency));
        }
        let mut layout = Self::new(&sample, &headings, options);
        if sample.header.is_some() {
            layout.follow_headings(&sample, &headings);
        } else if layout.recognise_adms(&sample).is_none() {
            layout.recognise_chirp(&sample);
        }
        if layout.dialect == Dialect::HomeMade {
            layout.guess(&sample);
        }
        layout.obey(options);
        let mut places = [None; Role::COUNT];
        for (at, column) in layout.columns.iter().enumerate().rev() {
            places[column.role.number()] = Some(at);
        }
        layout.places = Some(places);
        for at in 0..layout.columns.len() {
            if layout.columns[at].role.takes_unit() {
                layout.choose_unit(
                    &sample,
                    at,
                    headings.get(at).and_then(|heading| heading.unit),
                );
            }
        }
        layout.check_sides(&sample, &headings);
        layout.learn_habits(&sample, &headings);
        if layout.index(FREQUENCY).is_none() {
            layout.doubt(
                &[],
                message!(
                    "cannot tell which column holds the receive frequency; head it “Frequency”",
                    "受信周波数の列を判断できません。その列の見出しを「周波数」にしてください"
                ),
            );
        }
        Ok(layout)
    }

    fn new(sample: &Sample, headings: &[Heading], options: &ImportOptions) -> Self {
        let header = sample.header.as_ref();
        let widest = sample
            .rows
            .iter()
            .map(|row| row.cells.len())
            .max()
            .unwrap_or(0);
        let column = |at: usize| Column {
            heading: header.map_or("", |header| header.cell(at)).into(),
            role: headings
                .get(at)
                .map_or(Role::Ignored, |heading| heading.role),
            unit: None,
            samples: sample.cells(at).take(5).map(excerpt).collect(),
        };
        let columns: Vec<_> = (0..widest.max(headings.len())).map(column).collect();
        Self {
            dialect: headings::dialect(headings),
            separator: sample.separator,
            header_line: header.map_or(0, |header| header.line),
            width: header.map_or(widest, |header| header.cells.len()),
            scales: vec![Scale::default(); columns.len()],
            columns,
            off_forbids: false,
            has_signed_offsets: false,
            keeps_spaces: header
                .is_some_and(|header| header.cells.iter().all(|cell| cell.trim() == cell)),
            numbers_with_hash: false,
            notes: Vec::new(),
            ambiguities: Vec::new(),
            places: None,
            assigned: options.columns.keys().copied().collect(),
            is_transmit_guessed: false,
        }
    }

    pub fn index(&self, role: Role) -> Option<usize> {
        match &self.places {
            Some(places) => places[role.number()],
            None => self.columns.iter().position(|column| column.role == role),
        }
    }

    /// How a message names a column.
    pub fn title(&self, at: usize) -> Message {
        match self
            .columns
            .get(at)
            .filter(|column| !column.heading.is_empty())
        {
            Some(column) => message!(
                "“{heading}”",
                "「{heading}」",
                heading = excerpt(&column.heading)
            ),
            None => message!("column {n}", "{n} 列目", n = at + 1),
        }
    }

    fn set_role(&mut self, at: usize, role: Role) {
        if let Some(column) = self.columns.get_mut(at) {
            column.role = role;
        }
    }

    fn follow_headings(&mut self, sample: &Sample, headings: &[Heading]) {
        for (at, heading) in headings.iter().enumerate() {
            self.columns[at].role = match (self.dialect, heading.key.as_str()) {
                (Dialect::Rigtab, "slot") => Role::Slot,
                (Dialect::RtSystems, "") if at == 0 => Role::Location,
                (Dialect::RadioReference, "pltone") => Role::DownlinkTone,
                (Dialect::RadioReference, "tag") => Role::Ignored,
                (Dialect::RepeaterBook, "location") => COMMENT,
                (Dialect::HomeMade, _) => heading.role,
                (Dialect::Icom, _) if heading.role == Role::Transmit => heading.role,
                // A program's other columns are often filler, so only known headings count.
                _ if heading.rank == LOOSE => Role::Ignored,
                _ => heading.role,
            };
        }
        if !self.dialect.is_chirp() {
            for (at, heading) in headings.iter().enumerate() {
                self.columns[at].role = self.refine(sample, at, heading);
            }
        }
        for at in 0..headings.len() {
            self.yield_to_better(sample, headings, at);
        }
        // CHIRP needs no more than Location and Frequency.
        let is_chirps = |(at, column): (usize, &Column)| match column.role {
            Role::Location => at == 0 && headings[0].key == "location",
            Role::Field(field) => {
                FIELDS.0.contains(&field) && key(&column.heading) == key(field.heading())
            }
            _ => false,
        };
        let lacks = |field| self.index(Role::Field(field)).is_none();
        if self.dialect == Dialect::HomeMade
            && self.index(Role::Location).is_some()
            && self.columns.iter().enumerate().all(is_chirps)
            && (lacks(Field::Offset) || !lacks(Field::Duplex))
        {
            self.dialect = Dialect::Chirp;
        }
    }

    /// Of the columns that claim one role, the best keeps it.
    fn yield_to_better(&mut self, sample: &Sample, headings: &[Heading], at: usize) {
        let role = self.columns[at].role;
        let merit = |at: usize| {
            let has_values = match role {
                FREQUENCY | Role::Transmit => sample.any(at, &is_positive),
                _ => self.dialect != Dialect::HomeMade || sample.cells(at).next().is_some(),
            };
            (has_values, std::cmp::Reverse(headings[at].rank))
        };
        if matches!(role, Role::Ignored | COMMENT) {
            return;
        }
        let mut rivals =
            (0..headings.len()).filter(|&other| other != at && self.columns[other].role == role);
        let Some(better) = rivals.find(|&other| (merit(other), at) > (merit(at), other)) else {
            return;
        };
        let matters = role.takes_unit() || role == Role::Field(Field::RepeaterTone);
        let is_close = merit(better) == merit(at)
            || role == FREQUENCY && merit(at).0 && headings[better].rank == LOOSE;
        if matters
            && is_close
            && sample
                .rows
                .iter()
                .any(|row| row.cell(at) != row.cell(better))
        {
            let message = message!(
                "{first} and {second} both seem to hold the {role}; rename or remove one of them",
                "{first}と{second}のどちらも{role}のようです。片方の見出しを変えるか、列を削除してください",
                first = self.title(better),
                second = self.title(at),
                role = role.label(),
            );
            self.doubt(&[better, at], message);
        }
        let is_name = role == Role::Field(Field::Name) && self.dialect == Dialect::HomeMade;
        self.columns[at].role = if is_name { COMMENT } else { Role::Ignored };
    }

    fn obey(&mut self, options: &ImportOptions) {
        let width = self.columns.len();
        for (&at, assignment) in options.columns.iter().filter(|&(&at, _)| at < width) {
            let (old, new) = (self.columns[at].role, assignment.role);
            if let Some(holder) = self
                .index(new)
                .filter(|_| !matches!(new, Role::Ignored | COMMENT))
            {
                let is_swap = matches!(
                    (old, new),
                    (FREQUENCY, Role::Transmit) | (Role::Transmit, FREQUENCY)
                );
                self.columns[holder].role = if is_swap { old } else { Role::Ignored };
            }
            self.columns[at].role = new;
            if assignment.unit.is_some() && new.takes_unit() {
                (self.columns[at].unit, self.scales[at].source) =
                    (assignment.unit, Source::Operator);
            }
        }
    }

    fn learn_habits(&mut self, sample: &Sample, headings: &[Heading]) {
        self.keeps_spaces &= self.dialect.is_chirp();
        self.numbers_with_hash = self.dialect == Dialect::HomeMade
            && !sample.rows.is_empty()
            && sample.rows.iter().all(sample::is_comment);
        self.has_signed_offsets = self.index(Role::Field(Field::Offset)).is_some_and(|at| {
            sample.any(at, &|cell| {
                Number::parse(cell)
                    .is_some_and(|number| number.sign == Some(super::number::Sign::Minus))
            })
        });
        // A sheet that has another way to say simplex, or CHIRP's heading, means CHIRP's `off`.
        let is_like_chirp = |at: usize| {
            let is_simplex =
                |cell: &str| cell.is_empty() || values::direction(cell) == Some(Direction::Simplex);
            headings
                .get(at)
                .is_some_and(|heading| heading.key == "duplex")
                || sample.rows.iter().any(|row| is_simplex(row.cell(at)))
        };
        self.off_forbids = match self.dialect {
            Dialect::HomeMade => self
                .index(Role::Field(Field::Duplex))
                .is_some_and(is_like_chirp),
            dialect => dialect.is_chirp(),
        };
    }
}

/// A row of units under the header belongs to it.
fn headings_of(sample: &Sample) -> Vec<Heading> {
    let cells = sample.header.iter().flat_map(|header| &header.cells);
    let mut headings: Vec<_> = cells.map(|cell| Heading::of(cell)).collect();
    if let Some(under) = sample
        .rows
        .first()
        .filter(|row| !row.filled().any(is_frequency))
    {
        for (at, heading) in headings.iter_mut().enumerate() {
            heading.unit = heading.unit.or(look_up(&key(under.cell(at)), &UNITS));
        }
    }
    headings
}
