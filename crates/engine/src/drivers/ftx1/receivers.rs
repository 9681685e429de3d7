//! Borrowing the FTX-1's two sides, and giving them back.

use std::time::Duration;

use super::{Ftx1, LAYOUT, vfo};
use crate::drivers::yaesu::{
    ask, empty_channel_note, not_put_back_note, read_confirmed, set_until,
};
use crate::drivers::{
    DriverContext, SavedState, echoing, require_answer, require_receiving, try_request,
};
use crate::link::{Link, LinkError};
use crate::text::Message;

pub const MAIN: char = '0';
pub const SUB: char = '1';

/// For a hand on the knob to come to rest.
const PAUSE_FOR_KNOB: Duration = Duration::from_millis(300);
const TRIES_FOR_KNOB: usize = 10;

/// The saved_state's keys for a side's source, which is its VFO or a memory, and its selected channel.
fn reads(side: char) -> [String; 2] {
    [format!("VM{side}"), format!("MC{side}")]
}

/// What `VM0;` or `VM1;` would answer. They are never asked: with one byte lost they are the bare
/// `VM;`, which may store the VFO over a channel.
pub async fn source(link: &mut Link, side: char) -> Result<String, LinkError> {
    let request = if side == MAIN { b"IF" } else { b"OI" };
    let status = require_answer(link, None, request, &LAYOUT.answering(request)).await?;
    let code = match LAYOUT.parse(&status).map(|fields| fields.source) {
        Some(b'1') => "11",
        Some(b'2') => "10",
        Some(b'5') => "21",
        _ => "00",
    };
    Ok(format!("VM{side}{code}"))
}

async fn source_surely(link: &mut Link, side: char) -> Result<String, LinkError> {
    let first = source(link, side).await?;
    match source(link, side).await? == first {
        true => Ok(first),
        false => source(link, side).await,
    }
}

async fn set_source(link: &mut Link, side: char, set: &str) -> Result<bool, LinkError> {
    for _ in 0..3 {
        match link.tell(set.as_bytes()).await {
            Ok(()) | Err(LinkError::Refused { .. }) => {}
            Err(error) => return Err(error),
        }
        if source(link, side).await? == set {
            return Ok(true);
        }
        require_receiving(&Ftx1, link).await?;
    }
    Ok(false)
}

fn other(side: char) -> char {
    if side == MAIN { SUB } else { MAIN }
}

/// Notes how a side is before its first move. The other is noted too, since one damaged digit
/// would move that one instead.
async fn borrow(context: DriverContext<'_>, side: char) -> Result<(), LinkError> {
    let mut answers = Vec::new();
    for each in [other(side), side] {
        let [source, channel] = reads(each);
        if context.saved_state.has_moved(&source) {
            if each == side {
                return Ok(());
            }
        } else if each == side || context.saved_state.get(&source).is_none() {
            answers.push((source, source_surely(context.link, each).await?));
            let selected = read_confirmed(context.link, &channel, 8).await?;
            answers.push((channel, selected));
        }
    }
    context.saved_state.note(answers);
    claim(context.saved_state, side);
    Ok(())
}

/// From here on the side is the job's to put back.
fn claim(saved_state: &mut SavedState, side: char) {
    for request in reads(side) {
        if let Some(answer) = saved_state
            .get(&request)
            .filter(|_| !saved_state.has_moved(&request))
        {
            saved_state.has_left(&request, &answer);
        }
    }
}

/// Sends `MC` or `VM` for a borrowed side, until the radio shows it. False if it will not.
async fn shift(context: DriverContext<'_>, side: char, set: &str) -> Result<bool, LinkError> {
    let (link, saved_state, request) = (context.link, context.saved_state, &set[..3]);
    let [source, channel] = reads(side);
    // A channel's source is 11, or 21 if it is a scan edge.
    let on_memory = ["11", "21"].map(|code| [&source, code].concat());
    saved_state.may_leave(request, set);
    if request == channel {
        for start in &on_memory {
            saved_state.may_leave(&source, start);
        }
    }
    // Either side may be the one that transmits.
    require_receiving(&Ftx1, link).await?;
    let errors = link.errors();
    let done = match request == channel {
        true => set_until(link, set, request, set).await?,
        false => set_source(link, side, set).await?,
    };
    if link.errors() > errors {
        claim(saved_state, other(side));
    }
    if done {
        saved_state.has_left(request, set);
        if request == channel {
            saved_state.has_left(&source, &on_memory.join(" "));
        }
    }
    Ok(done)
}

async fn require_shift(
    mut context: DriverContext<'_>,
    side: char,
    set: String,
) -> Result<(), LinkError> {
    borrow(context.again(), side).await?;
    if shift(context.again(), side, &set).await? {
        return Ok(());
    }
    require_receiving(&Ftx1, context.link).await?;
    Err(LinkError::Refused { request: set + ";" })
}

/// Selects a channel, which also puts that side in memory mode. It is checked because a failed
/// `MC` leaves the channel before it selected, and `AM` would overwrite that (report: ew1abz).
pub async fn select(
    context: DriverContext<'_>,
    side: char,
    address: &[u8],
) -> Result<(), LinkError> {
    let set = format!("MC{side}{}", String::from_utf8_lossy(address));
    require_shift(context, side, set).await
}

pub async fn go_to_vfo(context: DriverContext<'_>, side: char) -> Result<(), LinkError> {
    require_shift(context, side, format!("VM{side}00")).await
}

async fn is_on_channel(link: &mut Link, side: char, address: &[u8]) -> Result<bool, LinkError> {
    let [_, channel] = reads(side);
    Ok(ask(link, &channel, 8).await?.as_bytes().ends_with(address)
        && !source(link, side).await?.ends_with("00"))
}

/// `MW` is refused for the channel that the radio is on (report: cjenschede). Guess: on either side.
pub async fn step_off(mut context: DriverContext<'_>, address: &[u8]) -> Result<(), LinkError> {
    for side in [MAIN, SUB] {
        if is_on_channel(context.link, side, address).await? {
            go_to_vfo(context.again(), side).await?;
        }
    }
    Ok(())
}

/// Recalls the channel on the SUB side, which leaves the main receiver alone. `CN` tells of
/// whatever that side is on, so its answer counts only if the side is still on the channel.
pub async fn read_on_channel(
    mut context: DriverContext<'_>,
    address: &[u8],
    request: &[u8],
) -> Result<Vec<u8>, LinkError> {
    for _ in 0..TRIES_FOR_KNOB {
        select(context.again(), SUB, address).await?;
        let answer = require_answer(context.link, None, request, &echoing(request, 7)).await?;
        if is_on_channel(context.link, SUB, address).await? {
            return Ok(answer);
        }
        context.link.pause(PAUSE_FOR_KNOB).await?;
    }
    Err(LinkError::Disturbed)
}

pub async fn recall(link: &mut Link, address: &str) -> Result<(), LinkError> {
    confirm(link, &format!("MC{MAIN}{address}")).await
}

/// Sends a set whose read is its command and side, and whose answer repeats it.
async fn confirm(link: &mut Link, set: &str) -> Result<(), LinkError> {
    let done = set_until(link, set, &set[..3], set).await?;
    done.then_some(()).ok_or_else(|| LinkError::Refused {
        request: format!("{set};"),
    })
}

/// A side that the job has not moved stays as the operator has it by now.
pub async fn put_back(mut context: DriverContext<'_>) -> Result<Vec<Message>, LinkError> {
    if context.saved_state.is_of_first_release() {
        claim(context.saved_state, SUB);
        if context.saved_state.get("IF").is_some() {
            claim(context.saved_state, MAIN);
        }
    }
    let mut notes = Vec::new();
    let mut exact = vfo::put_back(context.again()).await?;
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
        let same_channel = ask(context.link, &channel_read, 8).await? == channel;
        if same_channel && self::source(context.link, side).await? == source {
            continue;
        }
        // `MC` is also the way back to memory mode: `VM011` alone does nothing (report: captobie).
        let must_select = !same_channel || !in_vfo;
        if must_select && !shift(context.again(), side, &channel).await? {
            require_receiving(&Ftx1, context.link).await?;
            notes.push(empty_channel_note(&channel[3..]));
        }
        exact &= match in_vfo {
            true => shift(context.again(), side, &source).await?,
            false => self::source(context.link, side).await? == source,
        };
    }
    if !exact {
        require_receiving(&Ftx1, context.link).await?;
        notes.push(not_put_back_note());
    }
    // Both sides may have had the same empty channel selected.
    notes.dedup();
    Ok(notes)
}

/// For a note that does not say what its job left. A read leaves SUB on a memory, and a write
/// leaves the main VFO on the frequency of the selected channel.
pub async fn looks_borrowed(saved_state: &SavedState, link: &mut Link) -> Result<bool, LinkError> {
    let Some(before) = saved_state.get("IF") else {
        return Ok(!source(link, SUB).await?.ends_with("00"));
    };
    let now = ask(link, "IF", LAYOUT.length()).await?;
    let request = ask(link, "MC0", 8).await?.replacen("MC0", "MR", 1);
    let request = request.as_bytes();
    let stored = try_request(link, None, request, &LAYOUT.answering(request)).await?;
    let frequency = |body: &[u8]| LAYOUT.parse(body).map(|fields| fields.frequency);
    let left = [before.into_bytes(), stored.unwrap_or_default()];
    Ok(left
        .iter()
        .any(|body| frequency(body) == frequency(now.as_bytes())))
}
