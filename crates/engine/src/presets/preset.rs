//! What a preset holds, and what it may hold.

use serde::{Deserialize, Serialize};

use crate::message;
use crate::radios::Model;
use crate::settings::{Edition, Gap, kept_controls, shift_warning, title};
use crate::table::{Access, Control, Flag, Tables};
use crate::text::Message;

#[derive(Debug, Clone, PartialEq, Eq, Hash, Default, Serialize, Deserialize)]
pub struct Preset {
    pub name: String,
    /// A control's name or a menu item's number, and its value as `rigtab get` prints it. They
    /// are set in this order, on the VFO in front.
    pub values: Vec<(String, String)>,
    /// The numbering that its menu items have, where the model's firmware has more than one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub menu_edition: Option<String>,
}

/// What can be set and read back without keying, in an order that can be set: tuning first.
pub fn offered(model: &'static Model, edition: Edition) -> impl Iterator<Item = &'static Control> {
    const NEVER: [Flag; 5] = [
        Flag::Transmits,
        Flag::Stops,
        Flag::Resets,
        Flag::Clock,
        Flag::NoRead,
    ];
    // The session owns `push`, and `vfo` would change what the other names mean.
    const NOT_SETTINGS: [&str; 3] = ["push", "vfo", "power-switch"];
    let menu = kept_controls(model, edition).filter(|item| item.is_menu);
    Tables::of(model)
        .distinct_controls()
        .chain(menu)
        .filter(move |control| {
            control.access() == Access::ReadWrite
                && Gap::unasked(control, edition, false).is_none()
                && !NEVER.iter().any(|&flag| control.has(flag))
                && (control.is_menu || control.group.id != "memory")
                && !NOT_SETTINGS.contains(&control.name)
        })
}

impl Preset {
    /// What the operator must agree to first. Each row of a name counts, whichever will hold.
    pub fn warnings(&self, model: &'static Model) -> Vec<Message> {
        let edition = self.menu_edition.as_deref();
        let warning = |(name, typed): &(String, String)| {
            let rows = Tables::of(model).rows().filter(|row| row.name == name);
            rows.filter(|row| row.edition().is_none_or(|own| Some(own) == edition))
                .find_map(|row| {
                    let own = row.warning(&row.parse(typed).ok()?).map(Message::from);
                    let warning = own.or_else(|| shift_warning(model, row))?;
                    Some(message!(
                        "{item}: {warning}",
                        "{item}：{warning}",
                        item = title(row),
                        warning
                    ))
                })
        };
        self.values.iter().filter_map(warning).collect()
    }
}
