//! Writing a plan: look again, back up, write, read back, and account for every slot.

use super::read::{Stage, in_slot, read_shift_size, read_slot};
use super::{Backup, Change, Content, Memories, Plan, Radio, Wanted, Watcher};
use crate::channel::{Channel, Duplex, Location, Slot, differences};
use crate::collections::gather;
use crate::drivers::Record;
use crate::link::LinkError;
use crate::text::Message;
use crate::{message, text};

/// A clean line gets a second try, in case of a busy radio; a bad one gets more.
const TRIES: usize = 2;
const TRIES_ON_A_BAD_LINE: usize = 6;

#[derive(Debug, Clone, PartialEq, Eq, Default)]
pub struct Outcome {
    /// Written, and read back right.
    pub verified: Vec<Location>,
    /// Planned, and still as they were.
    pub untouched: Vec<Location>,
    /// Written to, and not seen to be right.
    pub unknown: Vec<Location>,
    /// Other slots found changed after a write went wrong.
    pub strays: Vec<Stray>,
    /// A write went wrong and the other slots could not all be checked, so any may have changed.
    pub others_unchecked: bool,
    /// `None` only if every change is verified and nothing else changed.
    pub failure: Option<Message>,
    pub notes: Vec<Message>,
    /// The backup from before the first write, and where it is stored.
    pub backup: Option<(Backup, Message)>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Stray {
    pub slot: Slot,
    pub was: Content,
    pub now: Content,
}

impl Outcome {
    /// What would put the strays back, to be planned and reviewed like any other write.
    pub fn mend(&self) -> Wanted {
        let wanted = self.strays.iter().filter_map(|stray| match &stray.was {
            Content::Unread => None,
            Content::Empty => Some((stray.slot.location, None)),
            Content::Used(channel) => Some((stray.slot.location, Some(channel.clone()))),
        });
        gather(wanted)
    }
}

/// `memories` is what the plan was made from, and is kept true to the radio: a slot whose state is
/// no longer known becomes unread. To go on after a failure, read if need be, and plan again.
pub async fn apply(
    radio: &mut Radio,
    memories: &mut Memories,
    plan: &Plan,
    watcher: &dyn Watcher,
) -> Outcome {
    let untouched = plan
        .changes
        .iter()
        .map(|change| change.slot.location)
        .collect();
    let outcome = Outcome {
        untouched,
        ..Outcome::default()
    };
    if plan.changes.is_empty() {
        return outcome;
    }
    let mut job = Job {
        radio,
        memories,
        watcher,
        outcome,
        has_misfired: false,
    };
    let mut result = job.back_up(plan).await;
    if result.is_ok() {
        result = job.write_all(plan).await;
    }
    result = result.and(job.check_others().await);
    job.outcome.notes.extend(job.radio.put_back().await);
    job.outcome.failure = result.err();
    job.outcome
}

struct Job<'a> {
    radio: &'a mut Radio,
    memories: &'a mut Memories,
    watcher: &'a dyn Watcher,
    outcome: Outcome,
    /// Some write did not verify at its first try, so it may have landed elsewhere.
    has_misfired: bool,
}

impl Job<'_> {
    fn learn(&mut self, slot: &Slot, record: Record) {
        self.watcher.slot(slot.location, &record);
        self.memories.set(slot.location, record);
    }

    /// Reads a slot that has been read before.
    async fn read_again(&mut self, slot: &Slot) -> Result<Record, Message> {
        let known = self.memories.record(slot.location);
        read_slot(self.radio, slot, known, true)
            .await
            .map_err(|error| in_slot(slot, &error))
    }

    /// Makes sure that the radio is as the review showed it, then stores the backup.
    async fn back_up(&mut self, plan: &Plan) -> Result<(), Message> {
        if !self.memories.is_complete()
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

    async fn write_all(&mut self, plan: &Plan) -> Result<(), Message> {
        let mut stage = Stage::new(
            text!("Writing", "書き込み中"),
            plan.changes.len(),
            self.radio,
            self.watcher,
        );
        for change in &plan.changes {
            stage.next(self.radio)?;
            let location = self.outcome.untouched.remove(0);
            if let Err(reason) = self.write(change).await {
                self.outcome.unknown.push(location);
                return Err(in_slot(&change.slot, &reason));
            }
            self.outcome.verified.push(location);
        }
        Ok(())
    }

    async fn write(&mut self, change: &Change) -> Result<(), Message> {
        let (slot, driver) = (&change.slot, self.radio.model.driver);
        let mut tries = 0;
        loop {
            tries += 1;
            let old = self
                .memories
                .record(slot.location)
                .cloned()
                .unwrap_or_default();
            self.memories.forget(slot.location);
            let errors = self.radio.link.errors();
            let written = driver
                .write(self.radio.bench(), slot, &old, &change.record)
                .await;
            let is_right =
                |job: &Self, held: &Record| job.memories.same(slot, held, &change.record);
            // A frame that had to be sent again may have gone somewhere the first time.
            self.has_misfired |= self.radio.link.errors() > errors;
            let refusal = match written {
                Ok(held) if is_right(self, &held) => {
                    self.learn(slot, held);
                    return Ok(());
                }
                Ok(_) => None,
                Err(refusal @ LinkError::Refused { .. }) => Some(Message::from(refusal)),
                Err(LinkError::Transmitting) => return Err(LinkError::Transmitting.into()),
                Err(error) => {
                    self.has_misfired = true;
                    return Err(error.into());
                }
            };
            self.has_misfired = true;
            let held = read_slot(self.radio, slot, None, true).await?;
            self.learn(slot, held.clone());
            if is_right(self, &held) || (tries > 1 && held != old) {
                self.radio.link.note_error();
            }
            if is_right(self, &held) {
                return Ok(());
            }
            if tries
                >= if self.radio.link.errors() == 0 {
                    TRIES
                } else {
                    TRIES_ON_A_BAD_LINE
                }
            {
                return Err(refusal.unwrap_or_else(|| self.mismatch(change)));
            }
        }
    }

    fn mismatch(&self, change: &Change) -> Message {
        let details = match (self.memories.content(change.slot.location), &change.new) {
            (Content::Used(held), Some(wanted)) => {
                Message::list(differences(&held, wanted).into_iter().map(|difference| {
                    message!(
                        "{field} reads “{held}”, not “{wanted}”",
                        "{field}が「{wanted}」ではなく「{held}」",
                        field = difference.field.label(),
                        held = difference.old,
                        wanted = difference.new,
                    )
                }))
            }
            (Content::Used(held), None) => message!(
                "it still holds {held}",
                "{held} が残っています",
                held = held.summary()
            ),
            (Content::Empty, _) => text!("it is empty", "空のままです").into(),
            (Content::Unread, _) => {
                text!("its record makes no sense", "内容を解釈できません").into()
            }
        };
        message!(
            "it did not verify: {details}",
            "読み戻した内容が一致しません: {details}",
            details
        )
    }

    /// Checks the slots that a damaged frame may have reached: after a misfire, all of them. If that
    /// cannot be finished, those that were not checked become unread.
    async fn check_others(&mut self) -> Result<(), Message> {
        let limits = self.radio.model.limits;
        let mut left = std::mem::take(&mut self.radio.suspects);
        if self.has_misfired {
            left.extend(limits.locations.clone());
        }
        let mut stage = Stage::new(
            text!("Checking the other slots", "他のチャンネルを確認中"),
            left.len(),
            self.radio,
            self.watcher,
        );
        while let Some(location) = left.pop_first() {
            let slot = (limits.describe)(location);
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
        if self.outcome.strays.is_empty() {
            return Ok(());
        }
        Err(message!(
            "a damaged write changed other slots: {slots}",
            "壊れた書き込みにより他のチャンネルが変わりました: {slots}",
            slots = Message::list(self.outcome.strays.iter().map(|stray| &stray.slot.label)),
        ))
    }

    /// Makes a stray of a slot that does not hold what it is known to.
    fn compare(&mut self, slot: &Slot, record: Record) {
        if self
            .memories
            .record(slot.location)
            .is_some_and(|known| self.memories.same(slot, known, &record))
        {
            return;
        }
        let was = self.memories.content(slot.location);
        self.learn(slot, record);
        self.outcome
            .verified
            .retain(|&location| location != slot.location);
        self.outcome
            .untouched
            .retain(|&location| location != slot.location);
        self.outcome.strays.push(Stray {
            slot: slot.clone(),
            was,
            now: self.memories.content(slot.location),
        });
    }
}
