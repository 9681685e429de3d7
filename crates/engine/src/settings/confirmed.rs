//! The codes on which two reads have agreed. Each stands for one of the two reads next time.

use std::collections::BTreeMap;

use super::Item;
use crate::radio::Radio;
use crate::table::Control;

/// By menu number or control name. A value is never taken from here, so the worst that another
/// radio's or a damaged store can cost is a second read.
#[derive(Default)]
pub(super) struct Confirmed(BTreeMap<String, String>);

fn key(radio: &Radio) -> String {
    [radio.model.id, "-settings"].concat()
}

impl Confirmed {
    pub fn load(radio: &Radio) -> Self {
        let json = radio.host.last_read(&key(radio));
        let codes = json.and_then(|json| serde_json::from_slice(json.as_bytes()).ok());
        Self(codes.unwrap_or_default())
    }

    pub fn code(&self, control: &Control) -> Option<&str> {
        self.0.get(control.name).map(String::as_str)
    }

    pub fn learn(&mut self, items: &[Item]) {
        for item in items {
            if let Ok(code) = &item.code {
                self.0.insert(item.control.name.into(), code.clone());
            }
        }
    }

    pub fn save(&self, radio: &Radio) {
        let json = serde_json::to_string(&self.0).unwrap_or_default();
        radio.host.keep_read(&key(radio), &json);
    }
}
