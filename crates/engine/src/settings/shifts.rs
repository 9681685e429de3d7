//! The Yaesus keep only a shift's direction in a channel, and its size in a menu item for each band.

use super::{Item, title};
use crate::channel::{Hertz, ShiftBand, ShiftSizes};
use crate::message;
use crate::radios::Model;
use crate::table::Control;
use crate::text::Message;

pub(super) fn band_of(model: &Model, control: &Control) -> Option<&'static ShiftBand> {
    model
        .limits
        .shift_bands()
        .iter()
        .find(|band| band.menu == control.name)
}

pub(super) fn is_shift(model: &Model, control: &Control) -> bool {
    band_of(model, control).is_some()
}

/// The size that this item gives to its band. Empty for any other item.
pub fn shift_size(model: &Model, item: &Item) -> ShiftSizes {
    let size = band_of(model, item.control).and_then(|band| {
        let count: u16 = item.code.as_ref().ok()?.parse().ok()?;
        Some((band.menu.into(), Hertz::from(count) * band.unit))
    });
    size.into_iter().collect()
}

/// What the operator must be told before this item is changed, if it is a shift's size.
pub fn shift_warning(model: &Model, control: &Control) -> Option<Message> {
    is_shift(model, control).then(|| {
        message!(
            "Changing {item} moves the transmit frequency of every channel with a repeater shift in that band, even those that are not written.",
            "{item} を変更すると、書き込まないチャンネルも含め、そのバンドでシフトを使うすべてのチャンネルの送信周波数が変わります。",
            item = title(control)
        )
    })
}
