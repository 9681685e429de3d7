//! The side and band that the radio transmits on, which some of its controls follow.

use crate::bands::Band;
use crate::controls::{ControlError, Reader};
use crate::link::LinkError;
use crate::radio::Radio;
use crate::table::{Flag, Tables, Value};
use crate::text;
use crate::text::Text;

pub(super) const OTHER_BAND: Text = text!(
    "This follows the transmitting side and band, and the backup may be from another than the one in use.",
    "送信側とバンドごとに異なる値です。バックアップは現在とは別の送信側・バンドのものかもしれません。"
);

/// Such as `A 14`. `None` if no control follows it, or two reads do not agree.
pub(super) async fn read_band(radio: &mut Radio) -> Result<Option<String>, LinkError> {
    let controls = &Tables::of(radio.model).controls;
    if !controls.iter().any(|control| control.has(Flag::ByBand)) {
        return Ok(None);
    }
    let mut last = None;
    for _ in 0..4 {
        let band = match ask(radio).await {
            Err(ControlError::Link(error @ LinkError::Disconnected)) => return Err(error),
            band => band.ok().flatten(),
        };
        if band.is_some() && band == last {
            return Ok(band);
        }
        last = band;
    }
    Ok(None)
}

async fn ask(radio: &mut Radio) -> Result<Option<String>, ControlError> {
    let mut reader = Reader::default();
    let (side, control) = match reader.get_named(radio, "split").await?.value == Value::ON {
        true => ("B", "sub-frequency"),
        false => ("A", "frequency"),
    };
    let hertz = reader.get_named(radio, control).await?.value.whole();
    // Guess: a frequency outside the amateur bands counts with the nearest.
    let band = hertz.and_then(|hertz| Band::nearest_amateur(hertz.try_into().ok()?));
    Ok(band.map(|band| format!("{side} {}", band.name)))
}
