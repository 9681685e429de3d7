//! Requests on a line that may damage them.

use crate::link::{Accept, Link, LinkError};

/// How many reads may go by without two in a row agreeing.
pub(crate) const MOST_READS: usize = 10;

/// A request that lost a byte is refused like any other, so no refusal is believed at first.
/// On a line that has shown errors it takes more.
fn refusals_needed(link: &Link) -> usize {
    if link.errors() == 0 { 2 } else { 3 }
}

/// Sends `set`, if any, and reads. `None` if the radio goes on refusing.
pub(super) async fn try_request(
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

/// Accepts an answer that repeats the request and has this many bytes in all.
pub(super) fn echoing(request: &[u8], length: usize) -> impl Fn(&[u8]) -> bool {
    move |body| body.len() == length && body.starts_with(request)
}
