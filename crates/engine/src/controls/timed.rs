//! A transmission that is seen through to its end.

use std::time::Duration;

use super::{ControlError, SetOutcome, Transmit, Unkey, get_named, set};
use crate::radio::{Radio, Watcher};
use crate::table::{Control, Value};

const BETWEEN_POLLS: Duration = Duration::from_millis(100);
/// With break-in a radio receives between words; at 4 WPM that lasts 2.1 s.
const LONGEST_GAP: Duration = Duration::from_millis(2500);

/// Keys the radio, waits until it stops by itself, `limit` passes or the watcher cancels, and then
/// unkeys it. Whatever fails on the way, unkeying is still tried, and its failure comes first.
pub async fn transmit_for(
    radio: &mut Radio,
    control: &'static Control,
    value: &Value,
    limit: Duration,
    watcher: &dyn Watcher,
    unkey: &mut Unkey,
) -> Result<SetOutcome, ControlError> {
    let deadline = radio.link.now() + limit;
    let result = match set(radio, control, value, Transmit::Allowed).await {
        Ok(outcome) => wait(radio, deadline, watcher).await.map(|()| outcome),
        failure => failure,
    };
    let is_unheard = matches!(result, Err(ControlError::Link(_)));
    unkey.begin(radio, is_unheard).await?;
    unkey.finish(radio).await?;
    result
}

async fn wait(
    radio: &mut Radio,
    deadline: Duration,
    watcher: &dyn Watcher,
) -> Result<(), ControlError> {
    let mut last_keyed = radio.link.now();
    loop {
        let now = radio.link.now();
        if now >= deadline || now > last_keyed + LONGEST_GAP || watcher.is_cancelled() {
            return Ok(());
        }
        if get_named(radio, "transmitting").await?.value != Value::OFF {
            last_keyed = radio.link.now();
        }
        let left = deadline.saturating_sub(radio.link.now());
        radio.link.pause(BETWEEN_POLLS.min(left)).await?;
    }
}
