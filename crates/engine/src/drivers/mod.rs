//! Memory access, per family: read, write and erase one slot.

pub mod ftdx;
pub mod ftx1;
pub mod icom;
pub mod kenwood;
mod saved_state;
pub mod yaesu;

use std::collections::BTreeSet;

pub use saved_state::SavedState;

use crate::channel::{Channel, Location, Slot};
use crate::link::{Accept, Link, LinkError, LocalBoxFuture};
use crate::text::Message;

/// The bodies of the frames that a radio sent for one slot. An empty slot has none.
pub type Record = Vec<Vec<u8>>;

pub type Step<'a, T> = LocalBoxFuture<'a, Result<T, LinkError>>;

/// A link, and what the job has borrowed of the radio over it.
pub struct DriverContext<'a> {
    pub link: &'a mut Link,
    pub saved_state: &'a mut SavedState,
    /// Slots that a damaged read may have written to.
    pub suspects: &'a mut BTreeSet<Location>,
}

pub trait Driver: Sync {
    /// The channel in a record that is not empty, or `None` if it makes no sense for this slot.
    /// Where the menu gives a shift its size, the offset is left unknown.
    fn decode(&self, slot: &Slot, record: &Record) -> Option<Channel>;

    /// The record for a fitted channel. Bytes that mean nothing to us are kept from `old`.
    fn encode(&self, slot: &Slot, channel: &Channel, old: &Record) -> Record;

    /// One read, which proves nothing by itself. A Yaesu's refusal is given as an empty record.
    fn read<'a>(&'a self, context: DriverContext<'a>, slot: &'a Slot) -> Step<'a, Record>;

    /// Turns `old`, which the slot is known to hold, into `new`, and gives what it then reads.
    ///
    /// Every frame that names a slot must change that slot visibly, and be read back before
    /// another can hide it. Only so does a frame that a bad line sent elsewhere come to light.
    fn write<'a>(
        &'a self,
        context: DriverContext<'a>,
        slot: &'a Slot,
        old: &'a Record,
        new: &'a Record,
    ) -> Step<'a, Record>;

    fn is_transmitting<'a>(&'a self, link: &'a mut Link) -> Step<'a, bool>;

    /// Whether the radio is this model, where its ID cannot settle that. `is_own_id` is false if it
    /// answered with the address that the operator gave.
    fn is_this_model<'a>(&'a self, _link: &'a mut Link, _is_own_id: bool) -> Step<'a, bool> {
        Box::pin(async { Ok(true) })
    }

    /// Puts the radio on this channel.
    fn recall<'a>(&'a self, link: &'a mut Link, slot: &'a Slot) -> Step<'a, ()>;

    /// Whether a suspect's record looks as a damaged read would leave it.
    fn looks_overwritten(&self, _record: &Record) -> bool {
        false
    }

    /// Whether a read moves the radio's receivers, so that the operator must keep hands off.
    fn borrows_receivers(&self) -> bool {
        false
    }

    /// Undoes what was borrowed, and says what could not be put back.
    fn put_back<'a>(&'a self, _bench: DriverContext<'a>) -> Step<'a, Vec<Message>> {
        Box::pin(async { Ok(Vec::new()) })
    }
}

impl DriverContext<'_> {
    pub fn again(&mut self) -> DriverContext<'_> {
        DriverContext {
            link: self.link,
            saved_state: self.saved_state,
            suspects: self.suspects,
        }
    }
}

/// A request that lost a byte is refused like any other, so no refusal is believed at first.
/// On a line that has shown errors it takes more.
fn refusals_needed(link: &Link) -> usize {
    if link.errors() == 0 { 2 } else { 3 }
}

/// Sends `set`, if any, and reads. `None` if the radio goes on refusing.
async fn try_request(
    link: &mut Link,
    set: Option<&[u8]>,
    request: &[u8],
    accept: Accept<'_>,
) -> Result<Option<Vec<u8>>, LinkError> {
    match require_answer(link, set, request, accept).await {
        Err(LinkError::Refused { .. }) => Ok(None),
        other => other.map(Some),
    }
}

/// [`try_request`], where a refusal that stands is an error.
pub(crate) async fn require_answer(
    link: &mut Link,
    set: Option<&[u8]>,
    request: &[u8],
    accept: Accept<'_>,
) -> Result<Vec<u8>, LinkError> {
    let mut refusals = 0;
    loop {
        let answer = match set {
            Some(set) => link.tell_and_ask(set, request, accept).await,
            None => link.ask(request, accept).await,
        };
        match answer {
            Err(LinkError::Refused { .. }) if refusals + 1 < refusals_needed(link) => refusals += 1,
            Ok(_) if refusals > 0 => {
                link.note_error();
                return answer;
            }
            _ => return answer,
        }
    }
}

/// Retuning under a transmission would move the signal. Asked twice, so that one damaged digit
/// does not end a long job.
pub(crate) async fn require_receiving(
    driver: &dyn Driver,
    link: &mut Link,
) -> Result<(), LinkError> {
    let is_on_air = driver.is_transmitting(link).await? && driver.is_transmitting(link).await?;
    if is_on_air {
        Err(LinkError::Transmitting)
    } else {
        Ok(())
    }
}

/// Accepts an answer that repeats the request and has this many bytes in all.
fn echoing(request: &[u8], length: usize) -> impl Fn(&[u8]) -> bool {
    move |body| body.len() == length && body.starts_with(request)
}

/// The entry of `table` for a code, where `codes` lists the codes in the table's order.
fn look_up<T: Copy>(codes: &[u8], table: &[T], code: u8) -> Option<T> {
    table
        .get(codes.iter().position(|&known| known == code)?)
        .copied()
}

/// The reverse of [`look_up`]. Fitting leaves only values that are in the table.
fn code_of<T: PartialEq>(codes: &[u8], table: &[T], value: &T) -> u8 {
    codes[table.iter().position(|known| known == value).unwrap_or(0)]
}
