//! Telling an IC-7100 from other Icoms, which may answer `19 00` with whatever address they have.

use super::{HEAD, LENGTH, VACANT};
use crate::drivers::try_request;
use crate::link::{Link, LinkError};

/// Menu item 0018, an offset of three bytes. Guess: on other models that number is a shorter item.
const OFFSET_ITEM: &[u8] = &[0x1A, 0x05, 0x00, 0x18];
/// The call channel 430-C1. A scan edge would not do, since the IC-9700's may have the same shape
/// (guess), but its channels end at 0107.
const CALL_CHANNEL: &[u8] = &[0x1A, 0x00, 0x01, 0x01, 0x08];

/// The menu item is the quicker, and is enough beside the right ID.
pub async fn is_ic7100(link: &mut Link, is_own_id: bool) -> Result<bool, LinkError> {
    if is_own_id && read(link, OFFSET_ITEM).await?.len() == OFFSET_ITEM.len() + 3 {
        return Ok(true);
    }
    // The line may have lost a byte of it.
    for _ in 0..4 {
        let body = read(link, CALL_CHANNEL).await?;
        if body.starts_with(CALL_CHANNEL) && (body.len() == LENGTH || body[HEAD..] == [VACANT]) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Whatever the radio answers to this command, and nothing if it refuses.
async fn read(link: &mut Link, request: &[u8]) -> Result<Vec<u8>, LinkError> {
    let answer = try_request(link, None, request, &|body| body.starts_with(&request[..2])).await?;
    Ok(answer.unwrap_or_default())
}
