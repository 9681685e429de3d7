//! Giving back what a job has borrowed.

use super::descriptor::MultiFrame;
use super::receivers::{self, MAIN, SUB, claim, reads, shift, source};
use super::vfo;
use crate::drivers::driver::{DriverContext, require_receiving};
use crate::drivers::requests::try_request;
use crate::drivers::saved_state::SavedState;
use crate::drivers::yaesu::notes::{empty_channel_note, not_put_back_note};
use crate::drivers::yaesu::requests::{ask, ask_any};
use crate::link::{Link, LinkError};
use crate::text::Message;

/// A side that the job has not moved stays as the operator has it by now.
pub async fn put_back(
    driver: &MultiFrame,
    mut context: DriverContext<'_>,
) -> Result<Vec<Message>, LinkError> {
    if context.saved_state.is_of_first_release() {
        claim(context.saved_state, SUB);
        if context.saved_state.get("IF").is_some() {
            claim(context.saved_state, MAIN);
        }
    }
    let mut notes = Vec::new();
    let mut exact = vfo::put_back(driver, context.again()).await?;
    for side in [SUB, MAIN] {
        let [source_read, channel_read] = reads(side);
        let noted = [&source_read, &channel_read].map(|request| context.saved_state.get(request));
        let ([Some(source), Some(channel)], true) =
            (noted, context.saved_state.has_moved(&source_read))
        else {
            continue;
        };
        if !(source.starts_with(&source_read) && channel.starts_with(&channel_read)) {
            exact = false;
            continue;
        }
        let in_vfo = source.ends_with("00");
        let same_channel =
            ask(context.link, &channel_read, driver.selection_length()).await? == channel;
        if same_channel && receivers::source(driver, context.link, side).await? == source {
            continue;
        }
        // `MC` is also the way back to memory mode: `VM011` alone does nothing (report: captobie).
        let must_select = !same_channel || !in_vfo;
        if must_select && !shift(driver, context.again(), side, &channel).await? {
            require_receiving(driver, context.link).await?;
            notes.push(empty_channel_note(&channel[3..]));
        }
        exact &= match in_vfo {
            true => shift(driver, context.again(), side, &source).await?,
            false => receivers::source(driver, context.link, side).await? == source,
        };
    }
    if !exact {
        require_receiving(driver, context.link).await?;
        notes.push(not_put_back_note());
    }
    // Both sides may have had the same empty channel selected.
    notes.dedup();
    Ok(notes)
}

pub async fn looks_as_left(
    driver: &MultiFrame,
    context: DriverContext<'_>,
) -> Result<bool, LinkError> {
    let (link, saved_state) = (context.link, context.saved_state);
    if saved_state.is_of_first_release() {
        return looks_borrowed(driver, saved_state, link).await;
    }
    for (request, mut starts) in saved_state.left() {
        // On a memory these tell of the channel, and the VFO behind it cannot be seen.
        if matches!(request, "FA" | "MD0") && source(driver, link, MAIN).await? != "VM000" {
            continue;
        }
        let answer = match request {
            "VM0" => source(driver, link, MAIN).await?,
            "VM1" => source(driver, link, SUB).await?,
            _ => ask_any(link, request).await?,
        };
        if !starts.any(|start| answer.starts_with(start)) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// For a note that does not say what its job left. A read leaves SUB on a memory, and a write
/// leaves the main VFO on the frequency of the selected channel.
async fn looks_borrowed(
    driver: &MultiFrame,
    saved_state: &SavedState,
    link: &mut Link,
) -> Result<bool, LinkError> {
    let Some(before) = saved_state.get("IF") else {
        return Ok(!source(driver, link, SUB).await?.ends_with("00"));
    };
    let now = ask(link, "IF", driver.layout.length()).await?;
    let request = ask(link, "MC0", driver.selection_length())
        .await?
        .replacen("MC0", "MR", 1);
    let request = request.as_bytes();
    let stored = try_request(link, None, request, &driver.layout.answering(request)).await?;
    let frequency = |body: &[u8]| driver.layout.parse(body).map(|fields| fields.frequency);
    let left = [before.into_bytes(), stored.unwrap_or_default()];
    Ok(left
        .iter()
        .any(|body| frequency(body) == frequency(now.as_bytes())))
}
