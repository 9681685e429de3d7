//! Switching on a radio that is off.

use std::time::Duration;

use super::read::ask_model;
use super::{ControlError, Reading, SetOutcome};
use crate::link::LinkError;
use crate::radio::Radio;
use crate::table::{Tables, Value};

/// Twice the longest that is known: Hamlib gives an IC-7100 5.5 s.
const START_UP: Duration = Duration::from_secs(12);
const BETWEEN_ASKS: Duration = Duration::from_millis(500);

/// Switches the radio on, and waits until it answers. It does no harm to one that is on.
pub async fn wake(radio: &mut Radio) -> Result<SetOutcome, ControlError> {
    const NAME: &str = "power-switch";
    let tables = Tables::of(radio.model);
    let control = tables
        .control(NAME)
        .ok_or_else(|| ControlError::NoSuchControl(NAME.into()))?;
    let code = control.encode(&Value::ON).map_err(ControlError::Invalid)?;
    let link = &mut radio.link;
    let frame = control.set_frames(&code, "").unwrap_or_default().concat();
    let call = link.framing().wrap(&tables.body(&frame));
    radio.model.driver.wake(link, &call).await?;
    let deadline = link.now() + START_UP;
    loop {
        radio.link.pause(BETWEEN_ASKS).await?;
        match ask_model(radio).await {
            Ok(()) => break,
            Err(error) if error == LinkError::Disconnected || radio.link.now() > deadline => {
                return Err(error.into());
            }
            Err(_) => {}
        }
    }
    // The silences of starting up say nothing about the line.
    radio.link.forget_errors();
    Ok(SetOutcome::Confirmed(Reading {
        control,
        code,
        value: Value::ON,
    }))
}
