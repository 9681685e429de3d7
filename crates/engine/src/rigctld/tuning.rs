//! Frequency, mode, VFO, split and RIT, in the terms of whichever rows the radio has.

use super::command::whole;
use super::error::{Failure, Outcome};
use super::modes::Mode;
use super::rig::Rig;
use crate::controls::{self, ControlError, Reader, Transmit};
use crate::panel::sides;
use crate::radio::Radio;
use crate::session::SessionError;
use crate::table::{Control, Decimal, Tables, Value};
use crate::{message, text};

/// A radio that lands this near has only rounded to its step. Clients read back what it took.
const ROUNDING: u64 = 100;
/// Guess: no RIT that can only be stepped goes further than this many steps.
const MOST_RIT_STEPS: usize = 250;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Vfo {
    Front,
    /// The one that transmits in split.
    Behind,
}

/// As the tables spell it. `None` is whichever is in front.
fn vfo_named(name: &str) -> Outcome<Option<&'static str>> {
    match name {
        "VFOA" | "Main" | "MainA" => Ok(Some("A")),
        "VFOB" | "Sub" | "MainB" => Ok(Some("B")),
        "MEM" => Ok(Some("memory")),
        "currVFO" | "VFO" | "RX" => Ok(None),
        _ => Err(Failure::Invalid),
    }
}

fn vfo_name(ours: &str) -> &'static str {
    match ours {
        "B" => "VFOB",
        "memory" => "MEM",
        _ => "VFOA",
    }
}

fn opposite(vfo: &str) -> &'static str {
    if vfo == "B" { "A" } else { "B" }
}

impl Rig {
    async fn on(&self, vfo: Vfo, name: &str) -> Outcome<Option<&'static str>> {
        let is_sub = self.is_on_sub().await? != (vfo == Vfo::Behind);
        Ok(sides::own_name(self.tables, name, is_sub))
    }

    async fn needed_on(&self, vfo: Vfo, name: &str) -> Outcome<&'static str> {
        self.on(vfo, name).await?.ok_or(Failure::Unavailable)
    }

    pub async fn frequency(&self, vfo: Vfo) -> Outcome<i64> {
        self.whole(self.needed_on(vfo, "frequency").await?).await
    }

    pub async fn set_frequency(&self, vfo: Vfo, typed: &str) -> Outcome {
        let (hertz, name) = (whole(typed)?, self.needed_on(vfo, "frequency").await?);
        let is_near = |value: &Value| {
            value
                .whole()
                .is_some_and(|own| own.abs_diff(hertz) < ROUNDING)
        };
        let mut value = Value::from_whole(hertz);
        let nearest = self.row(name).await?.nearest(Decimal::from_whole(hertz));
        value = nearest.filter(is_near).unwrap_or(value);
        match self.set(name, value).await {
            Err(Failure::Session(SessionError::Control(error)))
                if error.actual().is_some_and(|actual| is_near(&actual.value)) =>
            {
                Ok(())
            }
            other => other,
        }
    }

    /// With its width, or 0 where the radio does not give that in hertz.
    pub async fn mode(&self, vfo: Vfo) -> Outcome<Vec<String>> {
        let value = self.value(self.needed_on(vfo, "mode").await?).await?;
        let of_side = async |name| self.optional(self.on(vfo, name).await?.unwrap_or("")).await;
        let is_data = of_side("data-mode").await? == Some(Value::ON);
        let width = of_side("width").await?.and_then(|width| width.whole());
        let mode = Mode::of(&value, is_data).map_or("None", Mode::name);
        Ok(vec![mode.into(), width.unwrap_or(0).to_string()])
    }

    /// A width of -1 or 0 leaves the radio's own for that mode.
    pub async fn set_mode(&self, vfo: Vfo, name: &str, width: &str) -> Outcome {
        let (mode, width) = (Mode::named(name).ok_or(Failure::Invalid)?, whole(width)?);
        let own = self.on(vfo, "mode").await?;
        let control = self.row(own.unwrap_or("mode")).await?;
        let settable = match control.can_set() {
            true => control,
            false => self.row("mode").await?,
        };
        let switch = (self.on(vfo, "data-mode").await?).and_then(|name| self.tables.control(name));
        let (value, is_data) = mode.setting(settable, switch).ok_or_else(|| {
            let name = mode.name();
            ControlError::Invalid(message!(
                "this radio has no mode {name}",
                "この無線機に {name} というモードはありません",
                name
            ))
        })?;
        if vfo == Vfo::Behind && (own.is_none() || !control.can_set()) {
            if own.is_some() && self.value(control.name).await? == value {
                return Ok(());
            }
            return self.set_mode_behind(value).await;
        }
        self.ensure(control.name, value).await?;
        if let Some(switch) = switch {
            match self.ensure(switch.name, Value::switch(is_data)).await {
                Err(Failure::Unavailable) if !is_data => {}
                other => other?,
            }
        }
        let Some(name) = self.on(vfo, "width").await?.filter(|_| width > 0) else {
            return Ok(());
        };
        let nearest = match self.row(name).await {
            Err(Failure::Unavailable) => None,
            row => Some(row?).filter(|row| row.can_set()),
        };
        match nearest.and_then(|row| row.nearest(Decimal::from_whole(width))) {
            Some(width) => self.ensure(name, width).await,
            None => Ok(()),
        }
    }

    /// As a job, so that other clients never see the VFO behind in front.
    async fn set_mode_behind(&self, mode: Value) -> Outcome {
        let status = self.session.status();
        let is_on_air = status.is_keyed || status.is_transmitting;
        if is_on_air && self.chosen_split_mode.borrow().as_ref() == Some(&mode) {
            return Ok(());
        }
        if status.is_busy {
            return Err(SessionError::Busy.into());
        }
        let typed = mode.to_string();
        let job = async move |radio: &mut Radio| visit_vfo_behind(radio, &typed).await;
        self.session.run(job).await??;
        self.chosen_split_mode.replace(Some(mode));
        Ok(())
    }

    async fn vfo_in_front(&self) -> Outcome<&'static str> {
        if !self.tables.control("vfo").is_some_and(Control::can_read) {
            self.value("frequency").await?;
            return Ok(self.chosen_vfo.get().unwrap_or("A"));
        }
        let told = self.optional("vfo").await?.and_then(|vfo| vfo.choice());
        Ok(told.unwrap_or("A"))
    }

    pub async fn vfo(&self) -> Outcome<&'static str> {
        Ok(vfo_name(self.vfo_in_front().await?))
    }

    pub async fn vfo_called(&self, name: &str) -> Outcome<Vfo> {
        let front = self.vfo_in_front().await?;
        let is_front = name != "TX" && vfo_named(name)?.is_none_or(|vfo| vfo == front);
        Ok(
            match is_front || (name == "TX" && !self.is_split().await?) {
                true => Vfo::Front,
                false => Vfo::Behind,
            },
        )
    }

    pub async fn set_vfo(&self, name: &str) -> Outcome {
        let Some(vfo) = vfo_named(name)? else {
            return Ok(());
        };
        if vfo == "A" && self.tables.control("vfo").is_none() {
            return Ok(());
        }
        self.ensure("vfo", Value::Choice(vfo)).await?;
        self.chosen_vfo.set(Some(vfo));
        Ok(())
    }

    pub async fn is_split(&self) -> Outcome<bool> {
        self.value("split").await?;
        for name in ["vfo", "split-key"] {
            self.optional(name).await?;
        }
        let known = |name: &str| self.session.actual(name);
        sides::other_transmits(self.tables, &known).ok_or(Failure::Unavailable)
    }

    pub async fn split(&self) -> Outcome<Vec<String>> {
        let (is_split, front) = (self.is_split().await?, self.vfo_in_front().await?);
        let transmitting = if is_split { opposite(front) } else { front };
        Ok(vec![
            u8::from(is_split).to_string(),
            vfo_name(transmitting).into(),
        ])
    }

    /// Whichever VFO a client names, it is the one behind that transmits.
    pub async fn set_split(&self, is_on: bool) -> Outcome {
        if !is_on && self.optional("split-key").await? == Some(Value::ON) {
            self.set("split-key", Value::OFF).await?;
        }
        let value = Value::switch(is_on != self.is_on_sub().await?);
        self.ensure("split", value).await
    }

    /// RIT and XIT share one offset.
    pub async fn set_rit(&self, hertz: i64) -> Outcome {
        self.front("rit").await?;
        let name = self.front("rit-offset").await?;
        let (control, value) = (self.row(name).await?, Value::from_whole(hertz));
        if control.can_set() {
            return self.set(name, value).await;
        }
        control.encode(&value).map_err(ControlError::Invalid)?;
        let (step, leap) = match hertz {
            0.. => ("rit-up", "rit-up-by"),
            _ => ("rit-down", "rit-down-by"),
        };
        self.set(self.front("rit-clear").await?, Value::None)
            .await?;
        let can_leap = self.tables.control(leap).is_some();
        if can_leap && hertz != 0 {
            self.set(leap, Value::from_whole(hertz.abs())).await?;
        }
        let offset = async || {
            self.session.read(control).await?;
            self.whole(name).await
        };
        let (mut reached, mut size) = (offset().await?.abs(), 10);
        if !can_leap && hertz != 0 {
            self.set(step, Value::None).await?;
            size = offset().await?.abs().max(1);
            let steps = (hertz.abs() + size / 2) / size;
            for _ in (1..steps).take(MOST_RIT_STEPS) {
                self.set(step, Value::None).await?;
            }
            reached = offset().await?.abs();
        }
        match (reached - hertz.abs()).abs() < size {
            true => Ok(()),
            false => Err(Failure::refused(text!(
                "the radio's RIT did not reach that offset",
                "RIT が指定の周波数になりませんでした"
            ))),
        }
    }
}

/// Sets the mode of the VFO behind, on a radio that has no command for that.
async fn visit_vfo_behind(radio: &mut Radio, mode: &str) -> Result<(), ControlError> {
    if Tables::of(radio.model).control("vfo").is_none() {
        let swap = Reader::default().find(radio, "swap-vfos").await?;
        controls::set(radio, swap, &Value::None, Transmit::Forbidden).await?;
        let result = controls::set_named(radio, "mode", mode, Transmit::Forbidden).await;
        controls::set(radio, swap, &Value::None, Transmit::Forbidden).await?;
        return result.map(drop);
    }
    let front = controls::get_named(radio, "vfo").await?.value.to_string();
    let split = controls::get_named(radio, "split").await?.value.to_string();
    let mut set = async |name, typed: &str| {
        let outcome = controls::set_named(radio, name, typed, Transmit::Forbidden).await;
        outcome.map(drop)
    };
    let mut result = set("vfo", opposite(&front)).await;
    if result.is_ok() {
        result = set("mode", mode).await;
    }
    set("vfo", &front).await?;
    if front != "memory" {
        set("split", &split).await?;
    }
    result
}
