//! Reading memories.

use std::time::Duration;

use super::{Memories, Progress, Radio, Watcher};
use crate::channel::frequency::short_megahertz;
use crate::channel::{ShiftSizes, Slot};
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

    let slots: Vec<Slot> = radio.model.limits.slots().collect();
    let mut stage = Stage::new(text!("Reading", "読み込み中"), slots.len(), radio, watcher);
    let mut read_once = Vec::new();
    for slot in slots {
        stage.next(radio)?;
        let record = read_slot(radio, &slot, None, options.twice)
            .await
            .map_err(|error| in_slot(&slot, &error))?;
        watcher.slot(slot.location, &record);
        memories.set(slot.location, record);
        if radio.link.errors() == 0 && !options.twice {
            read_once.push(slot);
        }
    }
    if radio.link.errors() == 0 {
        return Ok(());
    }

    // The line was no better before it showed its first error.
    let mut stage = Stage::new(
        text!("Confirming", "再確認中"),
        read_once.len(),
        radio,
        watcher,
    );
    let firsts: Vec<_> = read_once
        .iter()
        .map(|slot| memories.record(slot.location).cloned())
        .collect();
    read_once
        .iter()
        .for_each(|slot| memories.forget(slot.location));
    for (slot, first) in read_once.iter().zip(firsts) {
        stage.next(radio)?;
        let record = read_slot(radio, slot, first.as_ref(), true)
            .await
            .map_err(|error| in_slot(slot, &error))?;
        watcher.slot(slot.location, &record);
        memories.set(slot.location, record);
    }
    Ok(())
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

/// The menu's shift for each band, leaving out those that the radio refuses to tell. Each is read
/// until two reads agree, since it decides where every repeater channel transmits.
pub async fn read_shift_sizes(radio: &mut Radio) -> Result<ShiftSizes, LinkError> {
    let mut sizes = ShiftSizes::new();
    let prefix = radio.model.menu.map_or("", |menu| menu.prefix);
    for band in radio.model.limits.shift_bands() {
        let request = format!("{prefix}{}", band.menu).into_bytes();
        let count = |body: &[u8]| {
            number(
                body.strip_prefix(&request[..])
                    .filter(|digits| digits.len() == 4)?,
                0..4,
            )
        };
        let mut last = None;
        for _ in 0..MOST_READS {
            let next = match demand(&mut radio.link, None, &request, &|body| {
                count(body).is_some()
            })
            .await
            {
                Err(LinkError::Refused { .. }) => break,
                answer => count(&answer?),
            };
            if next == last {
                sizes.extend(next.map(|count| (band.menu.into(), count * band.unit)));
                break;
            }
            last = next;
        }
    }
    Ok(sizes)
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
pub(super) struct Stage<'a> {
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
        self.progress.done += 1;
        Ok(())
    }
}
