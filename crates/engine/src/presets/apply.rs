//! Making a preset from the radio, and setting one.

use super::preset::{Preset, offered};
use crate::controls::{self, ControlError, Reader, Reading, Transmit};
use crate::panel::{retune, sides};
use crate::radio::Radio;
use crate::settings::{Edition, find_edition, title};
use crate::table::Tables;
use crate::text::Message;
use crate::{message, text};

#[derive(Debug, Default)]
pub struct Applied {
    /// Sets back what was changed, last first.
    pub undo: Preset,
    /// Empty only if every value has been read back after the last set.
    pub failures: Vec<Message>,
}

/// Where a preset's names lead on this radio, now.
struct Lookup {
    edition: Edition,
    is_sub: bool,
}

impl Lookup {
    async fn of(radio: &mut Radio, mut names: impl Iterator<Item = &str>) -> Result<Self, Message> {
        let tables = Tables::of(radio.model);
        let edition = match names.any(|name| tables.control(name).is_none()) {
            true => find_edition(radio).await?,
            false => None,
        };
        let vfo = Reader::default().value(radio, "vfo").await?;
        Ok(Self {
            edition,
            is_sub: sides::operates_sub(tables, vfo.as_ref()),
        })
    }

    async fn read(&self, radio: &mut Radio, name: &str) -> Result<Reading, ControlError> {
        let tables = Tables::of(radio.model);
        let lacking = || ControlError::NoSuchControl(name.into());
        let control = offered(radio.model, self.edition)
            .find(|own| own.name == name)
            .ok_or_else(lacking)?;
        if control.is_menu {
            return controls::get(radio, control).await;
        }
        if self.is_sub && sides::is_for_main_only(tables, name) {
            return Err(ControlError::NotSettable(control));
        }
        let sided = sides::on_side(tables, name, self.is_sub).ok_or_else(lacking)?;
        controls::get_named(radio, sided).await
    }

    /// What is kept must not rest on one answer, which a changed digit could have spoilt.
    async fn read_twice(&self, radio: &mut Radio, name: &str) -> Result<Reading, Message> {
        let (first, second) = (self.read(radio, name).await?, self.read(radio, name).await?);
        if first != second {
            let item = title(first.control);
            return Err(message!(
                "{item} changed while it was read; try again",
                "{item}が読み出し中に変わりました。やり直してください",
                item
            ));
        }
        Ok(second)
    }
}

/// The radio's present values of these controls and menu items.
pub async fn capture(radio: &mut Radio, name: String, ticked: &[&str]) -> Result<Preset, Message> {
    let lookup = Lookup::of(radio, ticked.iter().copied()).await?;
    let mut preset = Preset {
        name,
        values: Vec::new(),
        menu_edition: lookup.edition.map(Into::into),
    };
    for control in offered(radio.model, lookup.edition).filter(|own| ticked.contains(&own.name)) {
        let now = lookup.read_twice(radio, control.name).await?;
        // One that the radio shows but cannot be given is refused here, with the reason.
        now.control.encode(&now.value)?;
        preset
            .values
            .push((control.name.into(), now.control.plain(&now.value)));
    }
    Ok(preset)
}

/// Asking about its [warnings](Preset::warnings) first is the caller's business.
pub async fn apply(radio: &mut Radio, preset: &Preset) -> Result<Applied, Message> {
    let names = preset.values.iter().map(|(name, _)| name.as_str());
    let lookup = Lookup::of(radio, names).await?;
    if lookup.edition.is_some() && lookup.edition != preset.menu_edition.as_deref() {
        return Err(text!(
            "it was made on firmware that numbers the menu differently; make it again on this radio",
            "メニュー番号の異なるファームウェアで作られています。この無線機で作り直してください"
        )
        .into());
    }
    let mut applied = Applied {
        undo: Preset {
            values: Vec::new(),
            ..preset.clone()
        },
        failures: Vec::new(),
    };
    for (name, typed) in &preset.values {
        if let Err(reason) = radio.refuse_if_transmitting().await {
            applied.failures.push(reason.into());
            return Ok(applied);
        }
        let result = set(radio, &lookup, (name, typed), &mut applied.undo).await;
        applied.failures.extend(result.err());
    }
    // A later set, such as of the mode, can change an earlier one.
    if applied.failures.is_empty() {
        for (name, typed) in &preset.values {
            applied
                .failures
                .extend(verify(radio, &lookup, (name, typed)).await.err());
        }
    }
    Ok(applied)
}

async fn set(
    radio: &mut Radio,
    lookup: &Lookup,
    (name, typed): (&str, &str),
    undo: &mut Preset,
) -> Result<(), Message> {
    let Reading {
        control,
        value: old,
        ..
    } = lookup.read_twice(radio, name).await?;
    let value = control.parse(typed)?;
    if value == old {
        return Ok(());
    }
    // Before the set: a lost answer does not mean a lost command.
    undo.values.insert(0, (name.into(), control.plain(&old)));
    match retune::is_tuning(control.name) {
        true => retune::tune(radio, control.name, &value).await?,
        false => controls::set(radio, control, &value, Transmit::Forbidden).await?,
    };
    Ok(())
}

async fn verify(
    radio: &mut Radio,
    lookup: &Lookup,
    (name, typed): (&str, &str),
) -> Result<(), Message> {
    let actual = lookup.read(radio, name).await?;
    let wanted = actual.control.parse(typed)?;
    match wanted == actual.value {
        true => Ok(()),
        false => Err(ControlError::Differs { wanted, actual }.into()),
    }
}
