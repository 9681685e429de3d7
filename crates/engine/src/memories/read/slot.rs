//! Reading one slot so that it can be believed.

use crate::channel::Slot;
use crate::drivers::{MOST_READS, Record};
use crate::link::LinkError;
use crate::radio::Radio;

/// One read of a slot.
pub enum Seen {
    Answer(Record),
    /// What a Yaesu says of an empty slot, of a damaged request, and while it is busy.
    Refusal,
}

pub async fn look(radio: &mut Radio, slot: &Slot) -> Result<Seen, LinkError> {
    let driver = radio.model.driver;
    let record = match driver.read(radio.context(), slot).await {
        // A part of a used slot was refused, as when the operator changes it just then.
        Err(LinkError::Refused { .. }) => driver.read(radio.context(), slot).await?,
        record => record?,
    };
    Ok(
        match record.is_empty() && radio.link.refusals_in_a_row() > 0 {
            true => Seen::Refusal,
            false => Seen::Answer(record),
        },
    )
}

/// Reads until it is the `expected` record or two reads agree. A Yaesu's slot is empty if it is
/// refused both just before and just after an answer to the fence, which no one spell can do.
pub async fn read_slot(
    radio: &mut Radio,
    slot: &Slot,
    expected: Option<&Record>,
) -> Result<Record, LinkError> {
    let (mut last, mut refusals, mut is_fenced) = (None, 0, false);
    for _ in 0..2 * MOST_READS {
        let Seen::Answer(record) = look(radio, slot).await? else {
            refusals += 1;
            if refusals < refusals_needed(radio, expected) {
                continue;
            }
            if is_fenced {
                return Ok(Record::new());
            }
            (refusals, is_fenced) = (0, !radio.link.wait_out_spell().await?);
            continue;
        };
        if refusals > 0 || is_fenced {
            radio.link.note_error();
        }
        (refusals, is_fenced) = (0, false);
        if [expected, last.as_ref()].contains(&Some(&record)) {
            return Ok(record);
        }
        if last.replace(record).is_some() {
            radio.link.note_error();
        }
    }
    Err(match last {
        Some(last) => LinkError::Garbled {
            request: slot.label.clone(),
            answer: radio.link.framing().show(&last.concat()),
        },
        None => LinkError::Busy,
    })
}

/// On each side of the fence. A troubled line takes more, and so does a slot not known to be empty.
fn refusals_needed(radio: &Radio, expected: Option<&Record>) -> usize {
    let is_troubled = radio.link.errors() > 0 || radio.link.spells() > 0;
    match (is_troubled, expected.is_some_and(Vec::is_empty)) {
        (false, true) => 1,
        (true, false) => 3,
        _ => 2,
    }
}
