//! Writing a plan: look again, back up, write, read back, and account for every slot.

use super::read::{Stage, in_slot, read_shift_size, read_slot};
use super::report::{is_echo, left_to_do, likely_cause, mismatch};
use super::{
    Change, Content, Memories, Plan, Refusal, Stray, Unfinished, WriteReport, is_as_read,
    not_as_read,
};
use crate::backup::Backup;
use crate::channel::{Channel, Duplex, Slot};
use crate::drivers::Record;
use crate::link::LinkError;
use crate::radio::{Radio, Watcher};
use crate::text::Message;
use crate::{message, text};

/// A clean line gets a second try, in case of a busy radio; a bad one gets more.
const TRIES: usize = 2;
const TRIES_ON_A_BAD_LINE: usize = 6;
/// So many refusals that left a slot half written point to a fault that the rest would meet too.
const MOST_HALF_WRITTEN: usize = 3;

/// What came of writing one slot.
enum Written {
    Right,
    /// Refused, or dropped without a word.
    Refused,
}

/// `memories` is what the plan was made from, and is kept true to the radio: a slot whose state is
/// no longer known becomes unread. To go on after a failure, read if need be, and plan again.
pub async fn apply(
    radio: &mut Radio,
    memories: &mut Memories,
    plan: &Plan,
    watcher: &dyn Watcher,
) -> WriteReport {
    let untouched = plan
        .changes
        .iter()
        .map(|change| change.slot.location)
        .collect();
    let outcome = WriteReport {
        untouched,
        ..WriteReport::default()
    };
    let mut job = Job {
        radio,
        memories,
        watcher,
        outcome,
        sent: Vec::new(),
        has_misfired: false,
    };
    let mut result = job.prove_radio(plan).await;
    if result.is_ok() && !plan.changes.is_empty() {
        result = job.back_up(plan).await;
        if result.is_ok() {
            result = job.write_all(plan).await;
        }
    }
    result = result.and(job.check_others().await);
    job.outcome.notes.extend(job.radio.put_back().await);
    let failures: Vec<_> = result
        .err()
        .into_iter()
        .chain(job.outcome.troubles())
        .collect();
    job.outcome.failure =
        (!failures.is_empty()).then(|| Message::join(failures, text!("; ", "。")));
    job.outcome
}

struct Job<'a> {
    radio: &'a mut Radio,
    memories: &'a mut Memories,
    watcher: &'a dyn Watcher,
    outcome: WriteReport,
    /// The changes whose frames have gone out.
    sent: Vec<&'a Change>,
    /// Some write did not verify at its first try, so it may have landed elsewhere.
    has_misfired: bool,
}

impl<'a> Job<'a> {
    fn learn(&mut self, slot: &Slot, record: Record) {
        self.watcher.slot(slot.location, &record);
        self.memories.set(slot.location, record);
    }

    /// Reads a slot that has been read before.
    async fn read_again(&mut self, slot: &Slot) -> Result<Record, Message> {
        let known = self.memories.record(slot.location);
        read_slot(self.radio, slot, known)
            .await
            .map_err(|error| in_slot(slot, &error))
    }

    /// Even "nothing to write" is true only of the radio that was read.
    async fn prove_radio(&mut self, plan: &Plan) -> Result<(), Message> {
        if !(self.memories.is_complete() || plan.changes.is_empty())
            || self.memories.model != self.radio.model
            || plan.model != self.radio.model
        {
            return Err(text!(
                "the whole radio must be read first, so that there is a backup",
                "バックアップを作るため、先に無線機全体を読み込む必要があります",
            )
            .into());
        }
        self.radio.refuse_if_transmitting().await?;
        let notes = self.radio.finish_interrupted_job().await;
        self.outcome.notes.extend(notes);
        if is_as_read(self.radio, self.memories, self.watcher).await? {
            return Ok(());
        }
        *self.memories = Memories::unread(self.radio.model);
        self.outcome.is_stale = true;
        Err(not_as_read())
    }

    /// Makes sure that the slots are as the review showed them, then stores the backup.
    async fn back_up(&mut self, plan: &Plan) -> Result<(), Message> {
        for band in plan.model.limits.shift_bands() {
            let uses_it = |channel: &Channel| {
                matches!(channel.duplex, Duplex::Plus | Duplex::Minus)
                    && band.band.contains(&channel.frequency)
            };
            if !plan
                .changes
                .iter()
                .any(|change| change.new.as_ref().is_some_and(uses_it))
            {
                continue;
            }
            let reviewed = plan.shift_sizes.get(band.menu).copied();
            let size = read_shift_size(self.radio, band, reviewed).await?;
            self.memories
                .shift_sizes
                .extend(size.map(|size| (band.menu.into(), size)));
            if size != reviewed {
                return Err(text!(
                    "the repeater shifts in the radio's menu have changed since the review; review the changes again",
                    "確認後に無線機のメニューのシフト幅が変わりました。もう一度変更内容を確認してください",
                )
                .into());
            }
        }

        let mut stage = Stage::new(
            text!("Backing up", "バックアップ中"),
            plan.changes.len(),
            self.radio,
            self.watcher,
        );
        let mut moved = Vec::new();
        for change in &plan.changes {
            stage.next(self.radio)?;
            let record = self.read_again(&change.slot).await?;
            if self.radio.suspects.contains(&change.slot.location) {
                self.compare(&change.slot, record);
            } else {
                self.learn(&change.slot, record);
            }
            if self.memories.content(change.slot.location)
                != change.old.clone().map_or(Content::Empty, Content::Used)
            {
                moved.push(&change.slot.label);
            }
        }
        if !moved.is_empty() {
            return Err(message!(
                "these slots have changed on the radio since it was read: {slots}; review the changes again",
                "読み込み後に無線機側で次のチャンネルが変わりました: {slots}。もう一度変更内容を確認してください",
                slots = Message::list(moved),
            ));
        }

        let mut backup = Backup::of(self.memories, self.radio.host.time());
        backup.about_to_write.clone_from(&self.outcome.untouched);
        backup.note_plan(plan);
        let place = backup.store(self.radio, self.watcher).await?;
        self.outcome.backup = Some((backup, place));
        Ok(())
    }

    async fn write_all(&mut self, plan: &'a Plan) -> Result<(), Message> {
        let mut stage = Stage::new(
            text!("Writing", "書き込み中"),
            plan.changes.len(),
            self.radio,
            self.watcher,
        );
        let mut homeless = Vec::new();
        for change in &plan.changes {
            stage.next(self.radio)?;
            let location = change.slot.location;
            let old = change.old.as_ref();
            if old.is_some_and(|old| homeless.contains(&old.frequency)) {
                self.outcome.notes.push(message!(
                    "Slot {slot} is kept, since its channel could not be written to its new slot.",
                    "移動先に書き込めなかったため、チャンネル {slot} は残してあります。",
                    slot = change.slot.label,
                ));
            } else {
                let written = self.write_one(change).await;
                written.map_err(|reason| in_slot(&change.slot, &reason))?;
            }
            if !self.outcome.verified.contains(&location) {
                homeless.extend(change.new.as_ref().map(|new| new.frequency));
            }
            if self.outcome.unknown.len() >= MOST_HALF_WRITTEN {
                return Err(text!(
                    "several channels were taken only in part, so the rest were not tried",
                    "一部しか書き込めないチャンネルが続いたため、残りは試していません",
                )
                .into());
            }
        }
        Ok(())
    }

    /// Books the slot as unknown for as long as it is.
    async fn write_one(&mut self, change: &'a Change) -> Result<(), Message> {
        let (slot, location) = (&change.slot, change.slot.location);
        let (model, host) = (self.radio.model, self.radio.host.clone());
        // A long write gives the operator time to store a channel here, which no backup holds.
        let before = self.memories.record(location).cloned().unwrap_or_default();
        let record = read_slot(self.radio, slot, Some(&before)).await?;
        if let Some(stray) = self.take_in(slot, record) {
            // One that an earlier frame has hit is mended by its own write.
            if !(stray.is_ours && self.has_misfired) {
                self.book(stray);
                return Ok(());
            }
        }
        self.radio.refuse_if_transmitting().await?;

        self.outcome.untouched.retain(|&other| other != location);
        self.outcome.unknown.push(location);
        self.sent.push(change);
        if change.old.is_none() {
            Unfinished::note(&*host, model, location, change.new.as_ref());
        }
        let written = self.write(change, &change.record).await;
        if matches!(written, Ok(Written::Refused)) {
            self.outcome.refused.push(Refusal {
                location,
                label: slot.label.clone(),
                reason: likely_cause(model.limits, change),
            });
            // A part of it may have been taken.
            if !self.holds(slot, &before) && (slot.can_erase || !before.is_empty()) {
                self.write(change, &before).await?;
            }
        }
        let is_right = matches!(written, Ok(Written::Right));
        if is_right {
            self.outcome.verified.push(location);
            let left = left_to_do(self.memories.content(location), change);
            self.outcome.notes.extend(left);
        } else if self.holds(slot, &before) {
            let untouched = &mut self.outcome.untouched;
            untouched.insert(untouched.partition_point(|&it| it < location), location);
        } else {
            return written.map(drop);
        }
        self.outcome.unknown.pop();
        if is_right || change.old.is_none() {
            Unfinished::note(&*host, model, location, None);
        }
        written.map(drop)
    }

    fn holds(&self, slot: &Slot, record: &Record) -> bool {
        let known = self.memories.record(slot.location);
        known.is_some_and(|known| self.memories.same(slot, known, record))
    }

    async fn write(&mut self, change: &Change, new: &Record) -> Result<Written, Message> {
        let (slot, driver) = (&change.slot, self.radio.model.driver);
        let first = self.memories.record(slot.location).cloned();
        let first = first.unwrap_or_default();
        let (mut old, mut tries) = (first.clone(), 0);
        loop {
            tries += 1;
            self.memories.forget(slot.location);
            let errors = self.radio.link.errors();
            let written = driver.write(self.radio.context(), slot, &old, new).await;
            // A frame that had to be sent again may have gone somewhere the first time.
            self.has_misfired |= self.radio.link.errors() > errors;
            let is_refused = match written {
                Ok(held) if self.memories.has_taken(slot, &held, new) => {
                    self.learn(slot, held);
                    return Ok(Written::Right);
                }
                Ok(_) => false,
                Err(LinkError::Refused { .. }) => true,
                Err(error) => {
                    self.has_misfired |= error != LinkError::Transmitting;
                    return Err(error.into());
                }
            };
            self.has_misfired |= !is_refused;
            // A radio on the air refuses much, and must not be pressed.
            self.radio.refuse_if_transmitting().await?;
            let held = read_slot(self.radio, slot, None).await?;
            self.learn(slot, held.clone());
            let is_right = self.memories.has_taken(slot, &held, new);
            if is_right || (tries > 1 && held != old) {
                self.radio.link.note_error();
                self.has_misfired = true;
            }
            if is_right {
                return Ok(Written::Right);
            }
            old = held;
            let is_clean = self.radio.link.errors() == 0;
            if tries >= if is_clean { TRIES } else { TRIES_ON_A_BAD_LINE } {
                // A radio that stores something else would do the same to the next channel.
                return match is_refused || self.holds(slot, &first) {
                    true => Ok(Written::Refused),
                    false => Err(mismatch(self.memories.content(slot.location), change)),
                };
            }
        }
    }

    /// Checks the slots that a damaged frame may have reached: after a misfire, all of them. If that
    /// cannot be finished, those that were not checked become unread.
    async fn check_others(&mut self) -> Result<(), Message> {
        let limits = self.radio.model.limits;
        let mut left = std::mem::take(&mut self.radio.suspects);
        if self.has_misfired {
            left.extend(limits.locations());
        }
        let mut stage = Stage::new(
            text!("Checking the other slots", "他のチャンネルを確認中"),
            left.len(),
            self.radio,
            self.watcher,
        );
        while let Some(location) = left.pop_first() {
            let slot = limits.describe(location);
            let record = match stage.next(self.radio) {
                Ok(()) if self.outcome.unknown.contains(&location) => continue,
                Ok(()) => self.read_again(&slot).await,
                Err(cancelled) => Err(cancelled),
            };
            left.extend(std::mem::take(&mut self.radio.suspects));
            match record {
                Ok(record) => self.compare(&slot, record),
                Err(reason) => {
                    left.into_iter()
                        .chain([location])
                        .for_each(|location| self.memories.forget(location));
                    self.outcome.others_unchecked = true;
                    self.outcome.notes.push(text!(
                "A write went wrong and the other slots could not be checked. A damaged write can land in another slot, so read the radio again and compare it with the backup.",
                "書き込みに異常があり、他のチャンネルを確認できませんでした。壊れた書き込みは別のチャンネルに入ることがあるため、読み込み直してバックアップと比べてください。",
            ).into());
                    return Err(reason);
                }
            }
        }
        Ok(())
    }

    /// Makes a stray of a slot that does not hold what it is known to.
    fn compare(&mut self, slot: &Slot, record: Record) {
        if let Some(stray) = self.take_in(slot, record) {
            self.book(stray);
        }
    }

    /// Learns a record, and says how it differs from what was known.
    fn take_in(&mut self, slot: &Slot, record: Record) -> Option<Stray> {
        if self.holds(slot, &record) {
            return None;
        }
        let was = self.memories.content(slot.location);
        let is_renamed = self.radio.model.driver.looks_overwritten(&record);
        self.learn(slot, record);
        let now = self.memories.content(slot.location);
        let only_name_differs = match (&was, &now) {
            (Content::Used(was), Content::Used(now)) => {
                let name = was.name.clone();
                *was == Channel {
                    name,
                    ..now.clone()
                }
            }
            _ => false,
        };
        Some(Stray {
            slot: slot.clone(),
            is_ours: (is_renamed && only_name_differs && self.radio.link.errors() > 0)
                || (self.has_misfired && self.sent.iter().any(|sent| is_echo(sent, &was, &now))),
            was,
            now,
        })
    }

    fn book(&mut self, stray: Stray) {
        let is_other = |&location: &u32| location != stray.slot.location;
        self.outcome.verified.retain(is_other);
        self.outcome.untouched.retain(is_other);
        self.outcome.strays.push(stray);
    }
}
