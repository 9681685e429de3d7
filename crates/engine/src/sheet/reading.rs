//! Between the list and the radio: what a read changes, and what a write asks for.

use super::notes::Note;
use super::verdict::fingerprint;
use super::{Feedback, Place, Severity, Sheet, Status};
use crate::channel::{Channel, Location, Row, SlotKind};
use crate::drivers::Record;
use crate::memories::{Content, Memories, Plan, Refusal, Wanted, plan};
use crate::text::Message;
use crate::{message, text};

impl Place {
    /// It is edited, but the radio agrees, and no warning about transmitting is still to be seen.
    fn needs_no_write(&self) -> bool {
        let is_safe = self
            .verdict
            .marks
            .iter()
            .all(|mark| mark.severity == Severity::Loss);
        self.edit.is_some()
            && is_safe
            && matches!(self.verdict.status, Status::Same | Status::Empty)
    }
}

impl Sheet {
    /// Takes in one slot while a job is still running.
    pub fn learn_record(&mut self, location: Location, record: &Record) {
        let mut memories = Memories::unread(self.model);
        memories.shift_sizes.clone_from(&self.shift_sizes);
        memories.set(location, record.clone());
        self.learn(location, memories.content(location));
    }

    /// Takes in a whole or partial read. Edits stay, unless the radio already agrees with them.
    pub fn take_reading(&mut self, memories: &Memories) -> Feedback {
        self.drop_first_reads();
        self.learn_all(memories);
        for location in self.locations(&Place::needs_no_write) {
            self.settle(location);
        }
        let feedback = self.give_way(&|place| place.is_floating());
        self.refresh();
        feedback
    }

    /// After a write of `wanted`: the slots in `done` hold what the radio can make of it.
    pub fn take_write(&mut self, memories: &Memories, wanted: &Wanted, done: &[Location]) {
        self.learn_all(memories);
        for &location in done {
            // The row may have been edited again while the write ran.
            let is_as_written = |place: &Place| {
                place.drafts().is_empty()
                    && wanted.get(&location).map(Option::as_ref) == Some(place.channel())
            };
            let Some(place) = self.find(location).filter(|place| place.edit.is_some()) else {
                continue;
            };
            if is_as_written(place) {
                self.settle(location);
            } else if wanted.contains_key(&location) {
                self.acknowledge(location);
            }
        }
        if !done.is_empty() {
            // Taking back a write is History's job, and needs a review.
            self.undo.clear();
            self.redo.clear();
        }
        self.refresh();
    }

    /// Call before writing. A row whose write is cut short must stay in its slot to finish it.
    pub fn pin(&mut self, plan: &Plan) {
        for change in &plan.changes {
            let index = self.index(change.slot.location);
            if let Some(edit) = self
                .places
                .get_mut(index)
                .and_then(|place| place.edit.as_mut())
            {
                edit.entry.is_floating = false;
                self.revision.edits += 1;
            }
        }
    }

    /// The edits that can be written.
    pub fn wanted(&self) -> Wanted {
        let mut wanted = Wanted::new();
        for place in self
            .places
            .iter()
            .filter(|place| place.edit.is_some() && place.verdict.status != Status::Faulty)
        {
            wanted.insert(place.slot.location, place.channel().cloned());
        }
        wanted
    }

    /// What writing the list would do to a radio that holds `memories`, with faulty rows refused.
    pub fn plan(&self, memories: &Memories) -> Plan {
        let is_edited = |location| {
            self.find(location)
                .is_some_and(|place| place.edit.is_some() && place.verdict.status != Status::Faulty)
        };
        let mut wanted = self.wanted();
        // The radio's other channels take part, so that a shortened name stays distinct from theirs.
        for (location, channel) in memories
            .channels()
            .filter(|(location, _)| !is_edited(*location))
        {
            wanted.insert(location, Some(channel));
        }
        let mut plan = plan(memories, &wanted);
        plan.unchanged
            .retain(|change| is_edited(change.slot.location));
        for place in self
            .places
            .iter()
            .filter(|place| place.verdict.status == Status::Faulty)
        {
            let errors = place
                .verdict
                .marks
                .iter()
                .filter(|mark| mark.severity == Severity::Error);
            plan.refused.push(Refusal {
                location: place.slot.location,
                label: place.slot.label.clone(),
                reason: Message::join(errors.map(|mark| &mark.message), text!("; ", "。")),
            });
        }
        plan
    }

    /// Those of `rows` whose frequency is nowhere in the list.
    pub fn missing(&self, mut rows: Vec<Row>) -> Vec<Row> {
        let frequencies: Vec<_> = self
            .channels()
            .map(|(_, channel)| channel.frequency)
            .collect();
        rows.retain(|row| !frequencies.contains(&row.channel.frequency));
        rows
    }

    /// The slots where a write would replace or erase a channel that the operator had not seen.
    pub fn unseen(&self) -> Vec<Location> {
        self.locations(&|place| {
            place.verdict.hides_unseen && place.verdict.status != Status::Faulty
        })
    }

    /// Leaves the [`unseen`](Self::unseen) channels be: rows over them go to free slots.
    pub fn spare_unseen(&mut self) -> Feedback {
        let erases = self.locations(&|place| place.verdict.hides_unseen && place.is_vacant());
        self.replace_edits(
            text!("keeping the radio's channels", "無線機のチャンネルを残す"),
            erases
                .into_iter()
                .map(|location| (location, None))
                .collect(),
        );
        let feedback = self.give_way(&|place| place.verdict.hides_unseen);
        self.refresh();
        feedback
    }

    /// Of the rows that may move, moves those that hide an unseen channel to free slots, and keeps
    /// the regular ones in their order.
    fn give_way(&mut self, may_move: &dyn Fn(&Place) -> bool) -> Feedback {
        let movers = self.locations(&|place| may_move(place) && place.channel().is_some());
        let mut free = self.locations(&Place::is_vacant);
        let (mut edits, mut queue, mut seats) = (Vec::new(), Vec::new(), Vec::new());
        let mut moved = 0_usize;
        for location in movers {
            let (place, mut seat) = (self.place(location), location);
            if place.verdict.hides_unseen {
                let takes = |free: &Location| {
                    let slot = &self.place(*free).slot;
                    slot.band == place.slot.band && slot.kind == place.slot.kind
                };
                let later = free.iter().position(|free| *free > location && takes(free));
                let Some(index) = later.or_else(|| free.iter().position(takes)) else {
                    continue;
                };
                seat = free.remove(index);
                edits.push((location, None));
                moved += 1;
            }
            if place.slot.kind == SlotKind::Regular {
                queue.push(place.entry());
                seats.insert(seats.partition_point(|&other| other < seat), seat);
            } else {
                edits.push((seat, self.edit_for(seat, place.entry())));
            }
        }
        if moved == 0 {
            return Feedback::Quiet;
        }
        edits.extend(
            seats
                .into_iter()
                .zip(queue)
                .map(|(seat, entry)| (seat, self.edit_for(seat, entry))),
        );
        self.replace_edits(
            text!("moving rows to free slots", "空きチャンネルへの移動"),
            edits,
        );
        Feedback::Warning(message!(
            "The radio has {n:a channel|channels} in {n} {n:slot|slots} that your new rows were to take, so those rows have moved to free slots.",
            "追加した行の入る予定だった {n} チャンネルは無線機で使用中のため、行を空きチャンネルへ移しました。",
            n = moved,
        ))
    }

    fn learn_all(&mut self, memories: &Memories) {
        if memories.model != self.model {
            return;
        }
        if !memories.shift_sizes.is_empty() {
            self.shift_sizes.clone_from(&memories.shift_sizes);
        }
        for location in self.limits().locations() {
            self.learn(location, memories.content(location));
        }
    }

    /// A slot that could not be read goes on showing what it last held.
    fn learn(&mut self, location: Location, content: Content) {
        let channel = match content {
            Content::Unread => return,
            Content::Empty => None,
            Content::Used(channel) => Some(channel),
        };
        // An edit of nothing but the comment must not hold the row against what the radio now has.
        let is_only_a_note = |place: &Place| {
            let basis = place.edit.as_ref().and_then(|edit| edit.basis);
            place.needs_no_write()
                && basis.is_some()
                && basis == fingerprint(place.channel(), self.limits())
        };
        if self.find(location).is_some_and(is_only_a_note) {
            self.settle(location);
        }
        self.set_baseline(location, channel);
    }

    pub(super) fn set_baseline(&mut self, location: Location, mut channel: Option<Channel>) {
        let (limits, index) = (self.limits(), self.index(location));
        let Some(place) = self.places.get_mut(index) else {
            return;
        };
        if let Some(channel) = &mut channel {
            place.annotate(channel, limits);
        }
        (place.is_read, place.on_radio, place.confirmed) = (true, channel, None);
        self.revision.baseline += 1;
        self.judge(location);
    }

    /// Drops an edit that the radio now holds, and keeps what the radio has no place for.
    fn settle(&mut self, location: Location) {
        let limits = self.limits();
        let place = self.place_mut(location);
        if let Some(channel) = place.edit.take().and_then(|edit| edit.entry.channel) {
            place.keep_note(Note::of(&channel, limits));
        }
        let on_radio = place.on_radio.take();
        self.revision.edits += 1;
        self.set_baseline(location, on_radio);
    }

    /// What the slot now holds is the operator's own doing, and so no surprise.
    fn acknowledge(&mut self, location: Location) {
        let basis = fingerprint(self.place(location).on_radio.as_ref(), self.limits());
        if let Some(edit) = &mut self.place_mut(location).edit {
            edit.basis = basis;
        }
        self.revision.edits += 1;
        self.judge(location);
    }
}
