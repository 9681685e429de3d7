//! What can be read or set only on the recalled channel.

use std::time::Duration;

use super::descriptor::Tagged;
use super::record::Parts;
use crate::channel::Slot;
use crate::drivers::driver::{DriverContext, require_receiving};
use crate::drivers::requests::{echoing, require_answer};
use crate::drivers::yaesu::notes::not_put_back_note;
use crate::drivers::yaesu::one_receiver::Receiver;
use crate::drivers::yaesu::requests::{ask, offer, read_confirmed, set_until};
use crate::link::{Link, LinkError};
use crate::text::Message;

/// For a hand on the knob to come to rest.
const PAUSE_FOR_KNOB: Duration = Duration::from_millis(300);
const TRIES_FOR_KNOB: usize = 10;

pub fn receiver(driver: &Tagged) -> Receiver<'_> {
    Receiver {
        driver,
        layout: driver.layout,
        way_back: driver.way_back,
    }
}

/// Call before anything that may put the radio on this channel.
pub async fn borrow(
    driver: &Tagged,
    mut context: DriverContext<'_>,
    parts: &Parts,
) -> Result<(), LinkError> {
    let receiver = receiver(driver);
    if context.saved_state.get("IF").is_none() {
        // A scanning radio drops writes without a word (report: cjenschede).
        let is_scanning = ask(context.link, "SC", 3).await? != "SC0"
            && ask(context.link, "SC", 3).await? != "SC0";
        if is_scanning {
            set_until(context.link, "SC0", "SC", "SC0").await?;
        }
        if is_b_in_front(driver, context.link).await? {
            context.saved_state.note([("VS".into(), "VS1".into())]);
            context.saved_state.may_leave("VS", "VS0");
            choose_vfo(driver, context.link, "VS0").await?;
        }
        receiver.borrow(context.again()).await?;
        let scan = is_scanning.then(|| ("SC".into(), "SC1".into()));
        context.saved_state.note(scan);
    }
    let showing = receiver.showing(&parts.main);
    context.saved_state.may_leave("IF", &showing);
    Ok(())
}

pub async fn put_back(
    driver: &Tagged,
    mut context: DriverContext<'_>,
) -> Result<Vec<Message>, LinkError> {
    let (receiver, saved) = (receiver(driver), &context.saved_state);
    let status = ask(context.link, "IF", driver.layout.length()).await?;
    let is_unmoved = saved.get("IF").as_ref() == Some(&status)
        && saved.get("MC") == Some(receiver.selected(context.link, &status).await?);
    let mut notes = match is_unmoved {
        true => Vec::new(),
        false => receiver.put_back(context.again()).await?,
    };
    if let Some(chosen) = context.saved_state.get("VS") {
        choose_vfo(driver, context.link, &chosen).await?;
    }
    if context.saved_state.get("SC").is_some() {
        notes.push(not_put_back_note());
        notes.dedup();
    }
    Ok(notes)
}

pub async fn recall(driver: &Tagged, link: &mut Link, slot: &Slot) -> Result<(), LinkError> {
    if is_b_in_front(driver, link).await? {
        choose_vfo(driver, link, "VS0").await?;
    }
    receiver(driver).recall(link, slot).await
}

async fn is_b_in_front(driver: &Tagged, link: &mut Link) -> Result<bool, LinkError> {
    Ok(driver.has_vfo_choice && read_confirmed(link, "VS", 3).await? == "VS1")
}

async fn choose_vfo(driver: &Tagged, link: &mut Link, set: &str) -> Result<(), LinkError> {
    require_receiving(driver, link).await?;
    let is_chosen = set_until(link, set, "VS", set).await?;
    is_chosen.then_some(()).ok_or(LinkError::Refused {
        request: format!("{set};"),
    })
}

async fn select(
    driver: &Tagged,
    mut context: DriverContext<'_>,
    parts: &Parts,
) -> Result<(), LinkError> {
    borrow(driver, context.again(), parts).await?;
    require_receiving(driver, context.link).await?;
    let address = String::from_utf8_lossy(&parts.main[2..driver.layout.head()]);
    let set = format!("MC{address}");
    if set_until(context.link, &set, "MC", &set).await? {
        let showing = receiver(driver).showing(&parts.main);
        context.saved_state.has_left("IF", &showing);
        return Ok(());
    }
    require_receiving(driver, context.link).await?;
    Err(LinkError::Refused { request: set + ";" })
}

/// Whether the radio is still on the channel that was selected.
async fn has_stayed(
    driver: &Tagged,
    context: DriverContext<'_>,
    parts: &Parts,
) -> Result<bool, LinkError> {
    let (receiver, address) = (receiver(driver), 2..driver.layout.head());
    let status = ask(context.link, "IF", driver.layout.length()).await?;
    // 5 is a scan edge.
    let has_stayed = status.as_bytes()[address.clone()] == parts.main[address]
        && matches!(receiver.source(&status), "1" | "5");
    if has_stayed {
        // The line may have damaged the frequency that was read before.
        let showing = receiver.showing(status.as_bytes());
        context.saved_state.may_leave("IF", &showing);
    }
    Ok(has_stayed)
}

/// `CN` tells of whatever the radio is on, so its answer counts only if that is still the channel.
/// Guess: it works on every model as on the FT-991A.
pub async fn read_code(
    driver: &Tagged,
    mut context: DriverContext<'_>,
    parts: &Parts,
) -> Result<Option<Vec<u8>>, LinkError> {
    let Some(request) = parts.code_request(driver) else {
        return Ok(None);
    };
    for _ in 0..TRIES_FOR_KNOB {
        select(driver, context.again(), parts).await?;
        let answer = require_answer(context.link, None, &request, &echoing(&request, 7)).await?;
        if has_stayed(driver, context.again(), parts).await? {
            return Ok(Some(answer));
        }
        context.link.pause(PAUSE_FOR_KNOB).await?;
    }
    Err(LinkError::Disturbed)
}

/// Sends sets that change the recalled channel itself. Each comes with its read.
pub async fn edit(
    driver: &Tagged,
    mut context: DriverContext<'_>,
    parts: &Parts,
    sets: &[(String, String)],
) -> Result<(), LinkError> {
    for (set, request) in sets {
        select(driver, context.again(), parts).await?;
        set_until(context.link, set, request, set).await?;
        if !has_stayed(driver, context.again(), parts).await? {
            // Another channel may have got it, so the job must check them all.
            context.link.note_error();
        }
    }
    Ok(())
}

/// Goes to where the operator had the radio, since only a fresh recall shows what a channel kept.
pub async fn leave(
    driver: &Tagged,
    context: DriverContext<'_>,
    parts: &Parts,
) -> Result<(), LinkError> {
    let (receiver, saved_state) = (receiver(driver), context.saved_state);
    let (Some(status), Some(selected)) = (saved_state.get("IF"), saved_state.get("MC")) else {
        return Ok(());
    };
    let (set, shown) = match receiver.source(&status) {
        "0" => (
            receiver.tuning_set(&status),
            driver.layout.addressed(&parts.main, status.as_bytes()),
        ),
        _ => (selected, status.into_bytes()),
    };
    saved_state.may_leave("IF", &receiver.showing(&shown));
    require_receiving(driver, context.link).await?;
    offer(context.link, &set).await
}
