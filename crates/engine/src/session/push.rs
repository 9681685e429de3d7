//! Push messages: turned on while they are of use, and put back as they were.

use crate::controls::{self, ControlError, Transmit};
use crate::radio::Radio;
use crate::table::{Control, Tables, Value};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub(super) enum Push {
    /// As the operator had it, and not looked at since.
    #[default]
    Untried,
    /// We turned it on, and owe turning it off.
    Borrowed,
    /// The radio's own setting, on or off, which is left alone.
    Left { is_on: bool },
}

impl Push {
    pub fn is_on(self) -> bool {
        matches!(self, Self::Borrowed | Self::Left { is_on: true })
    }

    pub async fn turn_on(&mut self, radio: &mut Radio) -> Result<(), ControlError> {
        *self = Self::Left { is_on: false };
        let tables = Tables::of(radio.model);
        let Some(control) = tables.control("push") else {
            return Ok(());
        };
        // Guess: where it cannot be read it is off, as after switching on.
        let is_on = control.can_read() && controls::get(radio, control).await?.value == Value::ON;
        // A menu item would stay changed for good if the page were closed, and CI-V transceive
        // also retunes other radios on the bus.
        let is_in_menu = |item: &Control| item.read_frame() == control.read_frame();
        if is_on || tables.menu.iter().any(is_in_menu) {
            *self = Self::Left { is_on };
            return Ok(());
        }
        *self = Self::Borrowed;
        controls::set(radio, control, &Value::ON, Transmit::Forbidden)
            .await
            .map(drop)
    }

    pub async fn restore(&mut self, radio: &mut Radio) -> Result<(), ControlError> {
        if *self == Self::Borrowed {
            controls::set_named(radio, "push", "off", Transmit::Forbidden).await?;
            *self = Self::Untried;
        }
        Ok(())
    }
}
