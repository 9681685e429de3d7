//! Working out a list's dialect, and what each of its columns means.

mod doubts;
mod guess;
mod headerless;
pub mod headings;
mod makers;
mod refine;
pub mod sample;
mod sides;
pub mod units;

use headings::{Heading, LOOSE};
use makers::Maker;
use sample::Sample;
use units::{Scale, UnitOrigin};

use super::number::{Number, UNITS};
use super::signs::Marker;
use super::values::{self, Direction, is_frequency};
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
    pub maker: &'static Maker,
    /// The columns that show a mode, and how.
    pub markers: Vec<(usize, Marker)>,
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
            layout.guess(&sample, &headings);
        }
        layout.obey(options);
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
        layout.turn_tones(&headings);
        let mut places = [None; Role::COUNT];
        for (at, column) in layout.columns.iter().enumerate() {
            places[column.role.number()].get_or_insert(at);
            if column.role == Role::ModeSign {
                let by_values = match sample.mostly(at, &guess::is_mode) {
                    true => Marker::Type,
                    false => Marker::Prose,
                };
                let headed = headings.get(at).and_then(|heading| heading.marker);
                layout.markers.push((at, headed.unwrap_or(by_values)));
            }
        }
        layout.places = Some(places);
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
        let maker = Maker::of(headings);
        Self {
            dialect: maker.dialect,
            maker,
            markers: Vec::new(),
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
        let maker = self.maker;
        let listed = |heading: &Heading| look_up(&heading.key, maker.columns);
        let is_tone = |heading: &Heading| heading.role == Role::Field(Field::RepeaterTone);
        let lacks_tone = !maker.is_complete
            && !self.dialect.is_chirp()
            && !headings.iter().any(|it| {
                is_tone(it) && it.rank != LOOSE
                    || listed(it) == Some(Role::Field(Field::RepeaterTone))
            });
        for (at, heading) in headings.iter().enumerate() {
            self.columns[at].role = listed(heading).unwrap_or(match self.dialect {
                Dialect::HomeMade => heading.role,
                Dialect::RtSystems if at == 0 && heading.key.is_empty() => Role::Location,
                _ if lacks_tone && is_tone(heading) => heading.role,
                // A program's other columns are often filler, so only known headings count.
                _ if heading.rank == LOOSE || maker.is_complete && heading.role != COMMENT => {
                    Role::Ignored
                }
                _ => heading.role,
            });
        }
        for (at, heading) in headings.iter().enumerate() {
            if !self.dialect.is_chirp() && listed(heading).is_none() {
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

    fn obey(&mut self, options: &ImportOptions) {
        let width = self.columns.len();
        for (&at, assignment) in options.columns.iter().filter(|&(&at, _)| at < width) {
            let (old, new) = (self.columns[at].role, assignment.role);
            if let Some(holder) = self.index(new).filter(|_| !new.is_shared()) {
                let is_swap = matches!(
                    (old, new),
                    (FREQUENCY, Role::Transmit) | (Role::Transmit, FREQUENCY)
                );
                self.columns[holder].role = if is_swap { old } else { Role::Ignored };
                self.ambiguities
                    .retain(|doubt| doubt.column != Some(holder));
            }
            self.columns[at].role = new;
            if assignment.unit.is_some() && new.takes_unit() {
                (self.columns[at].unit, self.scales[at].source) =
                    (assignment.unit, UnitOrigin::Operator);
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
                    .is_some_and(|number| number.sign == Some(crate::bands::Sign::Minus))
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
