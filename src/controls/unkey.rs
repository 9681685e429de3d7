//! Ending a transmission, however it was started.

use std::time::Duration;

use super::set::unless_refused;
use super::{ControlError, get, get_named};
use crate::collections::sort_by_number;
use crate::jobs::Radio;
use crate::link::LinkError;
use crate::table::{Access, Flag, Row, Tables, Value};

const ROUNDS: usize = 3;
/// Guess: long enough for a radio to return to receive.
const BETWEEN_ROUNDS: Duration = Duration::from_millis(150);

/// Sends the rows that stop a transmission. It succeeds only once the radio says that it is
/// receiving.
pub async fn unkey(radio: &mut Radio) -> Result<(), ControlError> {
    let tables = Tables::of(radio.model);
    let mut stops: Vec<_> = tables
        .controls
        .iter()
        .filter_map(|row| Stop::of(tables, row))
        .collect();
    sort_by_number(&mut stops, |stop| (stop.row.name != "ptt").into());
    let mut error = ControlError::StillTransmitting;
    for round in 0..ROUNDS {
        if round > 0 {
            radio.link.pause(BETWEEN_ROUNDS).await?;
        }
        error = match stop_all(radio, &stops, round > 0).await {
            Ok(true) => return Ok(()),
            Ok(false) => ControlError::StillTransmitting,
            Err(error) => {
                // A radio that cannot be heard may still hear.
                for stop in &stops {
                    let frame = radio.link.framing().wrap(&stop.body);
                    radio.link.send_unanswered(&frame).await?;
                }
                error
            }
        };
    }
    Err(error)
}

struct Stop {
    row: &'static Row,
    body: Vec<u8>,
}

impl Stop {
    fn of(tables: &Tables, row: &'static Row) -> Option<Self> {
        let named = row.flag_values(Flag::Stops).next().unwrap_or_default();
        let value = row.has(Flag::Stops).then(|| row.parse(named).ok())??;
        let frames = row.set_frames(&row.encode(&value).ok()?, "")?;
        Some(Self {
            row,
            body: tables.body(frames.first()?),
        })
    }

    /// Stopping a tuner also switches it in, so that is sent only if the tuner may be the cause.
    async fn is_needed(&self, radio: &mut Radio, still_keyed: bool) -> Result<bool, LinkError> {
        Ok(match self.row.access() {
            Access::Action => true,
            _ if self.row.name == "ptt" => true,
            Access::ReadWrite => match get(radio, self.row).await {
                Ok(reading) => self.row.applies(Flag::Transmits, &reading.value),
                Err(ControlError::Link(error)) => return Err(error),
                Err(_) => still_keyed,
            },
            _ => still_keyed,
        })
    }
}

/// Whether the radio is receiving afterwards.
async fn stop_all(
    radio: &mut Radio,
    stops: &[Stop],
    still_keyed: bool,
) -> Result<bool, ControlError> {
    for stop in stops {
        if stop.is_needed(radio, still_keyed).await? {
            // A radio refuses to stop what it lacks, or what is not running.
            unless_refused(radio.link.tell_once(&stop.body).await)?;
        }
    }
    Ok(get_named(radio, "transmitting").await?.value == Value::OFF)
}
