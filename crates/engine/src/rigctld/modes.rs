//! Modes under Hamlib's names.

use crate::table::{Control, Tables, Value};

pub(super) struct Mode {
    /// The first is the one that is answered.
    names: &'static [&'static str],
    bit: u8,
    /// As the tables spell it.
    ours: &'static [&'static str],
}

const fn mode(names: &'static [&str], bit: u8, ours: &'static [&str]) -> Mode {
    Mode { names, bit, ours }
}

static MODES: &[Mode] = &[
    mode(&["AM"], 0, &["AM"]),
    mode(&["CW"], 1, &["CW"]),
    mode(&["USB"], 2, &["USB"]),
    mode(&["LSB"], 3, &["LSB"]),
    mode(&["RTTY"], 4, &["RTTY", "FSK"]),
    mode(&["FM"], 5, &["FM"]),
    mode(&["WFM"], 6, &["WFM"]),
    mode(&["CWR", "CW-R"], 7, &["CWR"]),
    mode(&["RTTYR", "RTTY-R"], 8, &["RTTYR", "FSKR"]),
    mode(&["PKTLSB", "LSB-D"], 10, &["DATA-LSB"]),
    mode(&["PKTUSB", "USB-D"], 11, &["DATA-USB"]),
    mode(&["PKTFM", "FM-D"], 12, &["DATA-FM"]),
    mode(&["FMN"], 21, &["NFM"]),
    mode(&["PKTAM", "AM-D"], 22, &["DATA-AM"]),
    mode(&["D-STAR"], 24, &["DV", "DD"]),
    mode(&["AMN"], 29, &["NAM"]),
    mode(&["PSK"], 30, &["PSK"]),
    mode(&["C4FM"], 33, &["DN", "VW"]),
    mode(&["PKTFMN"], 34, &["DATA-NFM"]),
];

impl Mode {
    pub fn named(name: &str) -> Option<&'static Self> {
        let is_it = |own: &&str| own.eq_ignore_ascii_case(name);
        MODES.iter().find(|mode| mode.names.iter().any(is_it))
    }

    /// `is_data` is the switch of a radio that keeps data apart from the mode.
    pub fn of(value: &Value, is_data: bool) -> Option<&'static Self> {
        let find = |ours: &str| MODES.iter().find(|mode| mode.ours.contains(&ours));
        let as_data = find(&format!("DATA-{value}")).filter(|_| is_data);
        as_data.or_else(|| find(value.choice()?))
    }

    /// Those that the radio can be set to.
    pub fn all(tables: &Tables) -> impl Iterator<Item = &'static Self> {
        let (control, switch) = (tables.control("mode"), tables.control("data-mode"));
        MODES.iter().filter(move |mode| {
            control.is_some_and(|control| mode.setting(control, switch).is_some())
        })
    }

    pub fn name(&self) -> &'static str {
        self.names[0]
    }

    pub fn mask(&self) -> u64 {
        1 << self.bit
    }

    /// The value for the mode's control, and whether the data switch goes on.
    pub fn setting(&self, control: &Control, switch: Option<&Control>) -> Option<(Value, bool)> {
        let taken = |name| Some(Value::Choice(name)).filter(|value| control.encode(value).is_ok());
        if let Some(value) = self.ours.iter().find_map(|name| taken(*name)) {
            return Some((value, false));
        }
        let value = taken(self.ours[0].strip_prefix("DATA-")?)?;
        let has_switch = switch?
            .conditions()
            .all(|when| when.control != control.name || when.is_met_by(&value));
        has_switch.then_some((value, true))
    }
}
