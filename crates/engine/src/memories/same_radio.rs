//! Proving cheaply that the radio on the line is still the one that was read.

use super::read::{Stage, in_slot, read_slot};
use super::{Content, Memories};
use crate::channel::{Location, ToneMode};
use crate::radio::{Radio, Watcher};
use crate::text;
use crate::text::Message;

/// A reset, or a second radio, differs in nearly every used slot. These take about a second on the
/// slowest line.
const USED: usize = 4;
const EMPTY: usize = 3;

/// False if the line has been silent since the read, or a spread of used and empty slots is not as
/// it was. The radio must then be read again before anything is written, or said to need no write.
pub async fn is_as_read(
    radio: &mut Radio,
    memories: &Memories,
    watcher: &dyn Watcher,
) -> Result<bool, Message> {
    if radio.link.has_been_silent() {
        return Ok(false);
    }
    let sample = sample(memories);
    let stage = text!("Checking the radio", "無線機を確認中");
    let mut stage = Stage::new(stage, sample.len(), radio, watcher);
    for location in sample {
        stage.next(radio)?;
        let slot = radio.model.limits.describe(location);
        let known = memories.record(location);
        let record = read_slot(radio, &slot, known).await;
        let record = record.map_err(|error| in_slot(&slot, &error))?;
        if !known.is_some_and(|known| memories.same(&slot, known, &record)) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// [`is_as_read`] as a job of its own, which leaves the radio as it was. Adds to `notes`.
pub async fn check_radio(
    radio: &mut Radio,
    memories: &Memories,
    watcher: &dyn Watcher,
    notes: &mut Vec<Message>,
) -> Result<bool, Message> {
    radio.refuse_if_transmitting().await?;
    notes.extend(radio.finish_interrupted_job().await);
    let verdict = is_as_read(radio, memories, watcher).await;
    notes.extend(radio.put_back().await);
    verdict
}

pub fn not_as_read() -> Message {
    text!(
        "the radio has been changed, reset or swapped since it was read, or the line has been silent, so no channel was written; read it and review the changes again",
        "読み込み後に無線機の内容が変わったか、リセット、交換、通信の途絶があったため、チャンネルは書き込んでいません。読み込み直して変更内容を確認してください",
    )
    .into()
}

fn sample(memories: &Memories) -> Vec<Location> {
    let moves_receiver = memories.model.driver.borrows_receivers();
    let (mut used, mut with_tone, mut empty) = (Vec::new(), Vec::new(), Vec::new());
    for location in memories.model.limits.locations() {
        match memories.content(location) {
            Content::Used(channel) if moves_receiver && channel.tones.mode != ToneMode::None => {
                with_tone.push(location);
            }
            Content::Used(_) => used.push(location),
            Content::Empty => empty.push(location),
            Content::Unread => {}
        }
    }
    let mut sample = spread(&used, USED);
    sample.extend(spread(&with_tone, USED - sample.len()));
    // Radios are filled from the bottom, so another's channels are likeliest in the first gaps.
    let gaps = &empty[..empty.len().min(20)];
    sample.extend(spread(gaps, EMPTY - 1));
    sample.extend(empty.get(gaps.len() + empty.len() / 3));
    sample
}

/// The first, the last, and others at even distances.
fn spread(locations: &[Location], count: usize) -> Vec<Location> {
    let count = count.min(locations.len());
    let pick = |index| locations[index * (locations.len() - 1) / (count - 1).max(1)];
    (0..count).map(pick).collect()
}
