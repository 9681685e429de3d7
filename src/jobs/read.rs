//! Reading memories.

use std::time::Duration;

use super::{Memories, Progress, Radio, Watcher};
use crate::channel::frequency::short_megahertz;
use crate::channel::{Hertz, Location, ShiftBand, ShiftSizes, Slot};
use crate::drivers::{Record, demand};
use crate::link::LinkError;
use crate::protocol::ascii::number;
use crate::text::{Message, Text};
use crate::{message, text};

/// How many reads may go by without two in a row agreeing.
const MOST_READS: usize = 10;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct ReadOptions {
    /// Read each slot until two reads agree, even on a line that has shown no error. There is no
    /// checksum, so nothing else can see one changed digit.
    pub twice: bool,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Reading {
    /// As far as the job got.
    pub memories: Memories,
    /// Why some slots are unread.
    pub failure: Option<Message>,
    pub notes: Vec<Message>,
}

/// Reads every slot, and leaves the radio as it was.
pub async fn read(radio: &mut Radio, options: ReadOptions, watcher: &dyn Watcher) -> Reading {
    let mut reading = Reading {
        memories: Memories::unread(radio.model),
        failure: None,
        notes: Vec::new(),
    };
    reading.failure = read_all(radio, &mut reading, options, watcher).await.err();
    reading.notes.extend(radio.put_back().await);
    let odd = reading.memories.not_understood();
    if !odd.is_empty() {
        reading.notes.push(message!(
            "These slots hold something that the manual does not describe: {slots}. They are kept in backups and never overwritten, but cannot be shown or exported.",
            "次のチャンネルには説明書にない内容が入っています: {slots}。バックアップには残り、上書きもしませんが、表示と書き出しはできません。",
            slots = Message::list(odd.into_iter().map(|location| radio.model.limits.label(location))),
        ));
    }
    reading
}

async fn read_all(
    radio: &mut Radio,
    reading: &mut Reading,
    options: ReadOptions,
    watcher: &dyn Watcher,
) -> Result<(), Message> {
    let memories = &mut reading.memories;
    radio.refuse_if_transmitting().await?;
    memories.firmware = radio.firmware().await?;
    memories.shift_sizes = read_shift_sizes(radio).await?;
    for band in radio.model.limits.shift_bands() {
        if !memories.shift_sizes.contains_key(band.menu) {
            reading.notes.push(message!(
                "The radio would not tell menu {menu}, so its repeater shift is taken to be {size} MHz.",
                "メニュー {menu} を読み出せなかったため、レピーターのシフト幅は {size} MHz とみなします。",
                menu = band.menu, size = short_megahertz(band.factory),
            ));
        }
    }

    let mut job = Job {
        radio,
        memories,
        watcher,
        suspects: Vec::new(),
    };
    let mut read_once = Vec::new();
    let mut result = job.read_slots(options.twice, &mut read_once).await;
    // The line was no better before it showed its first error.
    if job.radio.link.errors() > 0 {
        if result.is_ok() {
            result = job.confirm(&mut read_once).await;
        }
        read_once
            .iter()
            .for_each(|slot| job.memories.forget(slot.location));
    }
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
    watcher: &'a dyn Watcher,
    /// Slots that a damaged read may have written to, in order, with what they were known to hold by then.
    suspects: Vec<(Location, Option<Record>)>,
}

impl Job<'_> {
    async fn read(
        &mut self,
        slot: &Slot,
        expected: Option<&Record>,
        twice: bool,
    ) -> Result<(), Message> {
        let record = read_slot(self.radio, slot, expected, twice).await;
        for location in std::mem::take(&mut self.radio.suspects) {
            if let Err(place) = self
                .suspects
                .binary_search_by_key(&location, |suspect| suspect.0)
            {
                let known = self.memories.record(location).cloned();
                self.suspects.insert(place, (location, known));
            }
        }
        let record = record.map_err(|error| in_slot(slot, &error))?;
        self.watcher.slot(slot.location, &record);
        self.memories.set(slot.location, record);
        Ok(())
    }

    async fn read_slots(&mut self, twice: bool, read_once: &mut Vec<Slot>) -> Result<(), Message> {
        let limits = self.radio.model.limits;
        let mut stage = Stage::new(
            text!("Reading", "読み込み中"),
            limits.locations.clone().count(),
            self.radio,
            self.watcher,
        );
        for slot in limits.slots() {
            stage.next(self.radio)?;
            self.read(&slot, None, twice).await?;
            if self.radio.link.errors() == 0 && !twice {
                read_once.push(slot);
            }
        }
        Ok(())
    }

    /// Takes each slot off the list once a second read has agreed.
    async fn confirm(&mut self, read_once: &mut Vec<Slot>) -> Result<(), Message> {
        let mut stage = Stage::new(
            text!("Confirming", "再確認中"),
            read_once.len(),
            self.radio,
            self.watcher,
        );
        while let Some(slot) = read_once.last() {
            stage.next(self.radio)?;
            let first = self.memories.record(slot.location).cloned();
            self.read(slot, first.as_ref(), true).await?;
            read_once.pop();
        }
        Ok(())
    }

    /// Names each slot that this job's own damaged requests may have changed.
    async fn check_suspects(&mut self) -> Vec<Message> {
        let model = self.radio.model;
        let (mut found, mut is_line_up) = (Vec::new(), true);
        while !self.suspects.is_empty() {
            let (location, before) = self.suspects.remove(0);
            let slot = (model.limits.describe)(location);
            is_line_up = is_line_up && self.read(&slot, None, true).await.is_ok();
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

/// Reads until the record can be believed: it is the `expected` one, or two reads agree, or it is
/// a first and sensible read on a line that has been clean.
pub(super) async fn read_slot(
    radio: &mut Radio,
    slot: &Slot,
    expected: Option<&Record>,
    twice: bool,
) -> Result<Record, LinkError> {
    let driver = radio.model.driver;
    let (mut last, mut error) = (None, None);
    for _ in 0..MOST_READS {
        let record = match driver.read(radio.bench(), slot).await {
            Ok(record) => record,
            Err(refused @ LinkError::Refused { .. }) if error.is_none() => {
                error = Some(refused);
                continue;
            }
            Err(error) => return Err(error),
        };
        let is_clean = !twice && expected.is_none() && radio.link.errors() == 0;
        let is_sensible = || record.is_empty() || driver.decode(slot, &record).is_some();
        if [expected, last.as_ref()].contains(&Some(&record)) || (is_clean && is_sensible()) {
            return Ok(record);
        }
        if last.replace(record).is_some() {
            radio.link.note_error();
        }
    }
    let answer = radio
        .link
        .framing()
        .show(&last.unwrap_or_default().concat());
    Err(LinkError::Garbled {
        request: slot.label.clone(),
        answer,
    })
}

/// The menu's shift for each band, leaving out those that the radio refuses to tell.
pub async fn read_shift_sizes(radio: &mut Radio) -> Result<ShiftSizes, LinkError> {
    let mut sizes = ShiftSizes::new();
    for band in radio.model.limits.shift_bands() {
        sizes.extend(
            read_shift_size(radio, band, None)
                .await?
                .map(|size| (band.menu.into(), size)),
        );
    }
    Ok(sizes)
}

/// Reads until it is the `expected` size or two reads agree, since it decides where every repeater
/// channel of the band transmits.
pub(super) async fn read_shift_size(
    radio: &mut Radio,
    band: &ShiftBand,
    expected: Option<Hertz>,
) -> Result<Option<Hertz>, LinkError> {
    let prefix = radio.model.menu.map_or("", |menu| menu.prefix);
    let request = format!("{prefix}{}", band.menu).into_bytes();
    let size = |body: &[u8]| {
        let digits = body
            .strip_prefix(&request[..])
            .filter(|digits| digits.len() == 4)?;
        Some(number(digits, 0..4)? * band.unit)
    };
    let mut last = None;
    for _ in 0..MOST_READS {
        let next = match demand(&mut radio.link, None, &request, &|body| {
            size(body).is_some()
        })
        .await
        {
            Err(LinkError::Refused { .. }) => break,
            answer => size(&answer?),
        };
        if next == last || next == expected {
            return Ok(next);
        }
        last = next;
    }
    Ok(None)
}

pub(super) fn in_slot(slot: &Slot, error: &dyn crate::text::Words) -> Message {
    message!(
        "slot {slot}: {error}",
        "チャンネル {slot}: {error}",
        slot = slot.label,
        error
    )
}

/// Reports a pass over some slots, and ends it when the operator cancels.
pub(crate) struct Stage<'a> {
    progress: Progress,
    start: Duration,
    watcher: &'a dyn Watcher,
}

impl<'a> Stage<'a> {
    pub fn new(stage: Text, total: usize, radio: &Radio, watcher: &'a dyn Watcher) -> Self {
        let progress = Progress {
            stage,
            done: 0,
            total,
            elapsed: Duration::ZERO,
        };
        Self {
            progress,
            start: radio.link.now(),
            watcher,
        }
    }

    /// Call before each slot.
    pub fn next(&mut self, radio: &Radio) -> Result<(), Message> {
        if self.watcher.is_cancelled() {
            return Err(text!("cancelled", "キャンセルされました").into());
        }
        self.progress.elapsed = radio.link.now().saturating_sub(self.start);
        self.watcher.progress(self.progress);
        self.progress.done = self.progress.total.min(self.progress.done + 1);
        Ok(())
    }
}
