//! The preview that every import shows: which rows go, where to, and what fitting does to them.

use super::duplicates::{Duplicates, Likeness, is_same_station, reaches_the_same};
use super::{ImportSource, Mark, NamePattern, Namer, Sheet};
use crate::channel::fit::{Loss, Target, fit_quietly, keep_narrow};
use crate::channel::place::{Placement, label_if_special};
use crate::channel::{Channel, Field, Limits, Location, Row, SlotKind};
use crate::files::{Fix, Import, ImportOptions, Listing, Position, Reach, Site};
use crate::memories::{Memories, Wanted, plan};
use crate::message;
use crate::text::Message;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Group {
    pub name: String,
    /// A bank or a range of slots, as typed. Blank for any free slots.
    pub slots: String,
}

#[derive(Debug, Clone)]
pub struct Preview {
    pub sources: Vec<ImportSource>,
    pub rows: Vec<PreviewRow>,
    pub placement: Placement,
    /// Why the list's own numbers are not proposed, where it has some.
    pub against_own_numbers: Option<Message>,
    /// Why the operator's last choice of columns cannot be used.
    pub objection: Option<Message>,
    /// What the list holds already.
    known: Duplicates,
    /// Where each of the file's groups goes. Empty unless the rows are placed by group.
    pub groups: Vec<Group>,
    pub(super) limits: &'static Limits,
    pub(super) reach: Option<Reach>,
    /// The indices of `rows`, in the order in which they take slots.
    pub(super) order: Vec<usize>,
    pattern: Option<NamePattern>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct PreviewRow {
    /// An index into [`Preview::sources`].
    pub source: usize,
    pub row: Row,
    pub class: Class,
    pub fate: Fate,
    /// An index into its source's rows.
    at: usize,
    pub(super) position: Option<Position>,
    pub(super) fix: Option<Fix>,
    /// As the radio would hold it, if it goes.
    pub(super) fitted: Option<Box<Channel>>,
    /// What fitting did when it last went. Unticking keeps them, so that they can tick it again.
    pub(super) marks: Vec<Mark>,
    refusal: Option<Loss>,
    /// `None` for a row that cannot be a duplicate.
    likeness: Option<Likeness>,
    /// The operator's word on whether it goes.
    choice: Option<bool>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Class {
    Fits,
    Duplicate,
    DigitalOnly,
    Unfit,
    TooFar,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Fate {
    Goes {
        location: Location,
        /// The summary of the channel that is there now, unless the row only restates it.
        replaces: Option<String>,
        marks: Vec<Mark>,
    },
    LeftOut,
    /// It is chosen, but has no slot, or does not fit the one that it got.
    NoPlace(Message),
    /// It fits nowhere on this radio.
    Refused(Message),
}

impl Preview {
    pub fn new(sources: Vec<ImportSource>, sheet: &Sheet) -> Self {
        let mut preview = Self {
            sources,
            rows: Vec::new(),
            placement: Placement::FirstFree,
            against_own_numbers: None,
            objection: None,
            known: Duplicates::default(),
            groups: Vec::new(),
            limits: sheet.limits(),
            reach: None,
            order: Vec::new(),
            pattern: None,
        };
        preview.fit_to(sheet);
        preview
    }

    /// Starts again from the sources, and proposes a placement.
    pub fn fit_to(&mut self, sheet: &Sheet) {
        (self.known, self.limits) = (Duplicates::default(), sheet.limits());
        for (slot, channel) in sheet
            .channels()
            .filter(|(slot, _)| slot.kind == SlotKind::Regular)
        {
            self.known.note(&Likeness::of(
                channel,
                sheet
                    .trial_fit(channel, slot.kind)
                    .as_ref()
                    .unwrap_or(channel),
            ));
        }
        self.rows = Vec::with_capacity(self.imports().map(|import| import.rows.len()).sum());
        for (source, import) in self
            .sources
            .iter()
            .enumerate()
            .filter_map(|(index, source)| Some((index, source.import.as_ref().ok()?)))
        {
            for (at, (row, &position)) in import.rows.iter().zip(&import.positions).enumerate() {
                let mut row = row.clone();
                keep_narrow(&mut row.channel, sheet.limits());
                label_if_special(&mut row, sheet.limits(), &|location| {
                    Some(sheet.channel(location)?.frequency)
                });
                let (refusal, likeness) = sheet.try_row(&row);
                self.rows.push(PreviewRow {
                    source,
                    row,
                    class: Class::Fits,
                    fate: Fate::LeftOut,
                    at,
                    position,
                    fix: None,
                    fitted: None,
                    marks: Vec::new(),
                    refusal,
                    likeness,
                    choice: None,
                });
            }
        }
        self.locate();
        if self.pattern.is_some() {
            self.rename(sheet);
        }
        // Seen at a glance, this spares a long list from being placed twice.
        let can_go =
            |row: &&PreviewRow| row.refusal.is_none() && row.row.kind() == SlotKind::Regular;
        let missing = self
            .rows
            .iter()
            .filter(can_go)
            .filter_map(|row| row.row.location)
            .find(|&location| sheet.find(location).is_none());
        self.against_own_numbers = missing.map(|location| {
            message!(
                "this model has no slot {location}",
                "この機種にチャンネル {location} はありません",
                location
            )
        });
        if missing.is_none() && self.has_own_numbers() && !self.is_along_a_line() {
            self.set_placement(Placement::OwnNumbers, sheet);
            self.against_own_numbers = self
                .rows
                .iter()
                .find_map(|row| row.objection_to_own_number(sheet));
            if self.against_own_numbers.is_none() {
                return;
            }
        }
        self.set_placement(Placement::FirstFree, sheet);
    }

    pub fn has_own_numbers(&self) -> bool {
        self.rows.iter().any(|row| row.row.location.is_some())
    }

    pub fn set_placement(&mut self, placement: Placement, sheet: &Sheet) {
        self.placement = placement;
        self.groups.clear();
        self.arrange(sheet);
    }

    /// Names the rows by a pattern, or without one, as their files do.
    pub fn set_pattern(&mut self, pattern: Option<NamePattern>, sheet: &Sheet) {
        if pattern != self.pattern {
            self.pattern = pattern;
            self.rename(sheet);
            self.arrange(sheet);
        }
    }

    fn rename(&mut self, sheet: &Sheet) {
        let mut namer = (self.pattern.as_ref()).map(|it| Namer::new(it, self.limits.names));
        if let Some(namer) = &mut namer {
            sheet.channels().for_each(|(_, it)| namer.reserve(it));
        }
        let unsaid = Listing::default();
        for row in &mut self.rows {
            let Ok(import) = &self.sources[row.source].import else {
                continue;
            };
            let given = &import.rows[row.at].channel;
            row.row.channel.name = match &mut namer {
                Some(namer) => namer.name(given, import.listings.get(row.at).unwrap_or(&unsaid)),
                None => given.name.clone(),
            };
            (row.refusal, row.likeness) = sheet.try_row(&row.row);
        }
    }

    pub(super) fn listing(&self, index: usize) -> Option<&Listing> {
        let row = self.rows.get(index)?;
        let import = self.sources[row.source].import.as_ref().ok()?;
        import.listings.get(row.at)
    }

    pub(super) fn site(&self, index: usize) -> Site {
        let row = &self.rows[index];
        let import = self.sources[row.source].import.as_ref();
        import.map(|it| it.site(row.at)).unwrap_or_default()
    }

    pub fn set_options(&mut self, source: usize, options: ImportOptions, sheet: &Sheet) {
        self.objection = self
            .sources
            .get_mut(source)
            .and_then(|source| source.set_options(options).err());
        self.fit_to(sheet);
    }

    /// Ticks or unticks the rows for which `which`, given a row and its index, is true.
    pub fn choose(
        &mut self,
        which: &dyn Fn(usize, &PreviewRow) -> bool,
        is_chosen: bool,
        sheet: &Sheet,
    ) {
        for (index, row) in self.rows.iter_mut().enumerate() {
            if which(index, row) {
                row.choice = Some(is_chosen);
            }
        }
        self.arrange(sheet);
    }

    pub(super) fn imports(&self) -> impl Iterator<Item = &Import> {
        self.sources
            .iter()
            .filter_map(|source| source.import.as_ref().ok())
    }

    /// While this holds, the rows are only a guess.
    pub fn is_ambiguous(&self) -> bool {
        self.objection.is_some() || self.imports().any(|import| !import.ambiguities.is_empty())
    }

    pub fn going(&self) -> usize {
        self.rows
            .iter()
            .filter(|row| matches!(row.fate, Fate::Goes { .. }))
            .count()
    }

    pub fn count(&self, class: Class) -> usize {
        self.rows.iter().filter(|row| row.class == class).count()
    }

    pub(super) fn arrange(&mut self, sheet: &Sheet) {
        let (mut indices, mut duplicates) = (Vec::new(), self.known.clone());
        duplicates.make_room(self.rows.len());
        for &index in &self.order {
            let row = &mut self.rows[index];
            let is_too_far = self.reach.as_ref().is_some_and(|it| it.excludes(row.fix));
            if row.classify(self.placement, is_too_far, &mut duplicates, sheet) {
                indices.push(index);
            }
        }
        let (mut wanted, mut sources) = (Wanted::new(), vec![0; sheet.places.len()]);
        for (result, index) in self.slots_for(&indices, sheet).into_iter().zip(indices) {
            match result {
                Ok(location) => {
                    sources[sheet.index(location)] = index;
                    wanted.insert(location, Some(self.rows[index].row.channel.clone()));
                }
                Err(reason) => self.rows[index].find_no_place(reason),
            }
        }

        let mut radio = Memories::empty(sheet.model);
        radio.shift_sizes.clone_from(&sheet.shift_sizes);
        let plan = plan(&radio, &wanted);
        for refusal in plan.refused {
            self.rows[sources[sheet.index(refusal.location)]].find_no_place(refusal.reason);
        }
        for change in plan.changes {
            let location = change.slot.location;
            let row = &mut self.rows[sources[sheet.index(location)]];
            let replaces = sheet
                .channel(location)
                .filter(|old| {
                    let mut forms = change.new.iter().chain([&row.row.channel]);
                    !is_same_station(old, &row.row.channel)
                        || !forms.any(|new| reaches_the_same(old, new))
                })
                .map(Channel::summary);
            row.marks = Mark::of_losses(&change.losses, sheet.limits());
            row.fitted = change.new.map(Box::new);
            row.fate = Fate::Goes {
                location,
                replaces,
                marks: row.marks.clone(),
            };
        }
    }
}

impl PreviewRow {
    /// Says whether the row is to be given a slot.
    fn classify(
        &mut self,
        placement: Placement,
        is_too_far: bool,
        duplicates: &mut Duplicates,
        sheet: &Sheet,
    ) -> bool {
        self.fitted = None;
        let (has_twin, is_repeat) = self
            .likeness
            .as_ref()
            .filter(|_| !is_too_far)
            .map(|likeness| duplicates.note(likeness))
            .unwrap_or_default();
        let own = self
            .row
            .location
            .filter(|_| placement == Placement::OwnNumbers);
        let updates_itself = own
            .and_then(|own| sheet.channel(own))
            .is_some_and(|old| is_same_station(old, &self.row.channel));
        self.class = match &self.refusal {
            _ if is_too_far => Class::TooFar,
            Some(refusal) if refusal.field == Field::Mode => Class::DigitalOnly,
            Some(_) => Class::Unfit,
            None if has_twin && !updates_itself => Class::Duplicate,
            None => Class::Fits,
        };
        self.fate = self.refusal.as_ref().map_or(Fate::LeftOut, |refusal| {
            Fate::Refused(refusal.message.clone())
        });
        // A list that numbers its rows may repeat one on purpose.
        let is_needless = is_repeat && own.is_none();
        self.refusal.is_none() && !is_too_far && self.choice.unwrap_or(!is_needless)
    }

    fn find_no_place(&mut self, reason: Message) {
        (self.class, self.fate) = (Class::Unfit, Fate::NoPlace(reason));
    }

    fn objection_to_own_number(&self, sheet: &Sheet) -> Option<Message> {
        match &self.fate {
            Fate::NoPlace(reason)
                if self.row.location.is_some() && self.row.kind() == SlotKind::Regular =>
            {
                Some(reason.clone())
            }
            Fate::Goes { location, .. }
                if (sheet.channel(*location))
                    .is_some_and(|old| !is_same_station(old, &self.row.channel)) =>
            {
                Some(message!(
                    "slot {slot} holds a different channel",
                    "チャンネル {slot} には別の内容が入っています",
                    slot = sheet.place(*location).slot.label,
                ))
            }
            _ => None,
        }
    }
}

impl Sheet {
    /// Why a row fits nowhere, and what it would be a duplicate of.
    fn try_row(&self, row: &Row) -> (Option<Loss>, Option<Likeness>) {
        let trial = self.trial_fit(&row.channel, row.kind());
        let fitted = (trial.as_ref().ok()).filter(|_| row.kind() == SlotKind::Regular);
        let likeness = fitted.map(|fitted| Likeness::of(&row.channel, fitted));
        (trial.err(), likeness)
    }

    /// Fits a channel to a slot of its kind, before it has one.
    fn trial_fit(&self, channel: &Channel, kind: SlotKind) -> Result<Channel, Loss> {
        let slot = self.limits().slot_for(kind, channel.frequency);
        fit_quietly(
            channel,
            Target {
                limits: self.limits(),
                shift_sizes: &self.shift_sizes,
                slot: &slot,
            },
        )
    }
}
