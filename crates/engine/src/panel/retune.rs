//! Tuning where one frame is not enough: from a memory, or into another band.

use super::sides::{Known, is_on_memory, own_name};
use crate::bands::{Band, SAME_BAND};
use crate::controls::{self, ControlError, Reader, SetOutcome, Transmit};
use crate::link::LinkError;
use crate::radio::Radio;
use crate::table::{Control, Tables, Value};

/// Whether setting this control moves a VFO.
pub fn is_tuning(name: &str) -> bool {
    matches!(
        name.trim_start_matches("sub-"),
        "frequency" | "band" | "band-up" | "band-down"
    )
}

/// What has to be sent before a set that tunes.
#[derive(Default, PartialEq)]
struct Detour {
    leaves_memory: bool,
    /// A Yaesu changes antenna and the band's other settings only with its band command (Hamlib).
    band: Option<(&'static Control, Value)>,
}

impl Detour {
    fn of(tables: &'static Tables, name: &str, value: &Value, known: Known<'_>) -> Self {
        let is_sub = name.starts_with("sub-");
        let own = |name| tables.control(own_name(tables, name, is_sub)?);
        // An FTDX tunes off a memory by itself, and has no set that leaves one.
        let can_leave = own("memory-mode").is_none_or(Control::can_set);
        let band = || {
            let (from, to) = (known(name)?.whole()?, value.whole()?);
            let band = Band::of(to.try_into().ok()?)?;
            let is_change = from.abs_diff(to) > SAME_BAND
                && Band::of(from.try_into().ok()?) != Some(band)
                && name.ends_with("frequency");
            // Guess: a band command that names no side may act on the one in front.
            let is_aimed =
                tables.control("sub-band").is_some() || known("vfo") != Some(Value::Choice("B"));
            let control = own("band").filter(|_| is_change && is_aimed)?;
            Some((control, control.parse(band.name).ok()?))
        };
        Self {
            leaves_memory: can_leave && is_on_memory(tables, is_sub, known),
            band: band(),
        }
    }
}

/// Whether, by what is known, this set needs [`tune`].
pub fn needs_detour(tables: &'static Tables, name: &str, value: &Value, known: Known<'_>) -> bool {
    is_tuning(name) && Detour::of(tables, name, value, known) != Detour::default()
}

/// Sets a control that [tunes](is_tuning). From a memory it goes to the VFO first. A frequency
/// keeps the mode that was shown.
pub async fn tune(
    radio: &mut Radio,
    name: &str,
    value: &Value,
) -> Result<SetOutcome, ControlError> {
    let tables = Tables::of(radio.model);
    let own = |other| own_name(tables, other, name.starts_with("sub-")).unwrap_or_default();
    if let Some(control) = tables.control(name) {
        control.encode(value).map_err(ControlError::Invalid)?;
    }
    let mut detour = look(radio, name, value).await?;
    let mut mode = None;
    if detour != Detour::default() {
        if controls::get_named(radio, "transmitting").await?.value != Value::OFF {
            return Err(LinkError::Transmitting.into());
        }
        mode = Some(controls::get_named(radio, own("mode")).await?);
    }
    if detour.leaves_memory {
        let steps: &[_] = match own("memory-mode") {
            "" => &[("vfo", "A"), ("split", "off")],
            switch => &[(switch, "off")],
        };
        for (other, typed) in steps {
            controls::set_named(radio, other, typed, Transmit::Forbidden).await?;
        }
        detour = look(radio, name, value).await?;
    }
    if let Some((control, band)) = detour.band {
        controls::set(radio, control, &band, Transmit::Forbidden).await?;
    }
    let control = Reader::default().find(radio, name).await?;
    let outcome = controls::set(radio, control, value, Transmit::Forbidden).await?;
    if let Some(mode) = mode
        && name.ends_with("frequency")
        && mode.control.encode(&mode.value).is_ok()
    {
        controls::set(radio, mode.control, &mode.value, Transmit::Forbidden).await?;
    }
    Ok(outcome)
}

async fn look(radio: &mut Radio, name: &str, value: &Value) -> Result<Detour, ControlError> {
    let tables = Tables::of(radio.model);
    let memory_mode = own_name(tables, "memory-mode", name.starts_with("sub-"));
    let (mut reader, mut values) = (Reader::default(), Vec::new());
    for name in [name, "vfo", memory_mode.unwrap_or_default()] {
        values.push((name, reader.value(radio, name).await?));
    }
    let known = |name: &str| values.iter().find(|(own, _)| *own == name)?.1.clone();
    Ok(Detour::of(tables, name, value, &known))
}
