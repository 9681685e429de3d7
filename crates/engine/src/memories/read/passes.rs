//! The passes of a read: every slot, then those that nothing has yet confirmed.

use super::slot::{Seen, look, read_slot};
use super::{Stage, in_slot};
use crate::channel::{Location, Slot};
use crate::drivers::Record;
use crate::link::LinkError;
use crate::memories::Memories;
use crate::radio::{Radio, Watcher};
use crate::text::{Message, Text};
use crate::{message, text};

/// So many refusals in a row are followed by the fence, which costs a read about 3 %.
const LONGEST_RUN: u32 = 32;

/// Leaves in `memories` only what is confirmed.
pub async fn read_slots(
    radio: &mut Radio,
    memories: &mut Memories,
    earlier: &Memories,
    watcher: &dyn Watcher,
) -> Result<(), Message> {
    let mut job = Job {
        first: Memories::unread(radio.model),
        radio,
        memories,
        earlier,
        watcher,
        suspects: Vec::new(),
    };
    let result = job.run().await;
    let failures: Vec<_> = result
        .err()
        .into_iter()
        .chain(job.check_suspects().await)
        .collect();
    if failures.is_empty() {
        Ok(())
    } else {
        Err(Message::join(failures, text!("; ", "。")))
    }
}

struct Job<'a> {
    radio: &'a mut Radio,
    memories: &'a mut Memories,
    earlier: &'a Memories,
    /// What the first pass gave.
    first: Memories,
    watcher: &'a dyn Watcher,
    /// Slots that a damaged read may have written to, in order, with what they were known to hold by then.
    suspects: Vec<(Location, Option<Record>)>,
}

impl<'a> Job<'a> {
    /// A refusal never confirms an earlier read's "empty": one lost byte would then hide a channel
    /// stored since. It takes one in each pass, and an answer comes between the passes.
    async fn run(&mut self) -> Result<(), Message> {
        let trouble = |radio: &Radio| (radio.link.errors(), radio.link.spells());
        let at_start = trouble(self.radio);
        let slots: Vec<_> = self.radio.model.limits.slots().collect();

        let mut stage = self.stage(text!("Reading", "読み込み中"), &slots);
        let mut unconfirmed = Vec::new();
        for slot in &slots {
            stage.next(self.radio)?;
            let (seen, known) = (self.look(slot).await?, self.earlier.record(slot.location));
            let record = match seen {
                Seen::Answer(record) if Some(&record) == known => {
                    self.believe(slot, record);
                    continue;
                }
                // A channel that has gone is worth the full proof at once.
                Seen::Refusal if known.is_some_and(|known| !known.is_empty()) => {
                    self.settle(slot, None).await?;
                    continue;
                }
                Seen::Answer(record) => record,
                Seen::Refusal => Record::new(),
            };
            self.watcher.first_read(slot.location, &record);
            self.first.set(slot.location, record);
            unconfirmed.push(slot);
        }
        self.end_run(1).await?;

        let mut stage = self.stage(text!("Confirming", "再確認中"), &unconfirmed);
        let mut refused = Vec::new();
        for slot in unconfirmed {
            stage.next(self.radio)?;
            match (self.look(slot).await?, self.first.record(slot.location)) {
                (Seen::Refusal, Some(first)) if first.is_empty() => refused.push(slot),
                (Seen::Answer(record), Some(first)) if record == *first => {
                    self.believe(slot, record)
                }
                (seen, _) => {
                    self.radio.link.note_error();
                    let second = match &seen {
                        Seen::Answer(record) => Some(record),
                        Seen::Refusal => None,
                    };
                    self.settle(slot, second).await?;
                }
            }
        }
        self.end_run(1).await?;

        if trouble(self.radio) == at_start {
            refused
                .into_iter()
                .for_each(|slot| self.believe(slot, Record::new()));
            return Ok(());
        }
        // Where there was one spell or lost byte, two may have hit the same slot.
        let mut stage = self.stage(
            text!("Checking the empty slots", "空きチャンネルを確認中"),
            &refused,
        );
        for slot in refused {
            stage.next(self.radio)?;
            self.settle(slot, Some(&Record::new())).await?;
        }
        Ok(())
    }

    fn stage<T>(&self, name: Text, slots: &[T]) -> Stage<'a> {
        Stage::new(name, slots.len(), self.radio, self.watcher)
    }

    /// Has the radio answer something, if it has refused this many requests in a row.
    async fn end_run(&mut self, length: u32) -> Result<(), LinkError> {
        if self.radio.link.refusals_in_a_row() >= length {
            self.radio.link.wait_out_spell().await?;
        }
        Ok(())
    }

    async fn look(&mut self, slot: &Slot) -> Result<Seen, Message> {
        self.end_run(LONGEST_RUN).await?;
        let seen = look(self.radio, slot).await;
        self.note_suspects();
        seen.map_err(|error| in_slot(slot, &error))
    }

    async fn settle(&mut self, slot: &Slot, expected: Option<&Record>) -> Result<(), Message> {
        let record = read_slot(self.radio, slot, expected).await;
        self.note_suspects();
        self.believe(slot, record.map_err(|error| in_slot(slot, &error))?);
        Ok(())
    }

    fn believe(&mut self, slot: &Slot, record: Record) {
        self.watcher.slot(slot.location, &record);
        self.memories.set(slot.location, record);
    }

    fn note_suspects(&mut self) {
        for location in std::mem::take(&mut self.radio.suspects) {
            if let Err(place) = self
                .suspects
                .binary_search_by_key(&location, |suspect| suspect.0)
            {
                let known = self
                    .memories
                    .record(location)
                    .or(self.first.record(location));
                let known = known.or(self.earlier.record(location));
                self.suspects.insert(place, (location, known.cloned()));
            }
        }
    }

    /// Names each slot that this job's own damaged requests may have changed.
    async fn check_suspects(&mut self) -> Vec<Message> {
        let model = self.radio.model;
        let (mut found, mut is_line_up) = (Vec::new(), true);
        while !self.suspects.is_empty() {
            let (location, before) = self.suspects.remove(0);
            let slot = model.limits.describe(location);
            is_line_up = is_line_up && self.settle(&slot, None).await.is_ok();
            let now = self.memories.record(location).filter(|_| is_line_up);
            if now.is_some_and(|now| {
                Some(now) == before.as_ref() || !model.driver.looks_overwritten(now)
            }) {
                continue;
            }
            let old = before.and_then(|before| self.memories.decode(&slot, &before));
            found.push(in_slot(&slot, &match old {
                Some(old) => message!(
                    "a request that the line damaged may have replaced its name, which was “{name}”",
                    "回線で壊れた要求により名前が書き換わったおそれがあります。元の名前は「{name}」です",
                    name = old.name,
                ),
                None => message!(
                    "a request that the line damaged may have replaced its name: check it",
                    "回線で壊れた要求により名前が書き換わったおそれがあります。確認してください",
                ),
            }));
        }
        found
    }
}
