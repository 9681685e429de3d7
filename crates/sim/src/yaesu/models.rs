//! What differs between the models.

use std::ops::RangeInclusive;

use super::meters::{Meter, Scale};

pub struct Model {
    /// The FTX-1 is a later design, with wider records and its own way of storing channels.
    pub is_ftx1: bool,
    /// Command tables. A row hides any later one with the same head.
    pub commands: &'static [&'static str],
    pub menu: &'static str,
    /// The flag of the menu rows that belong to another firmware.
    pub other_edition: &'static str,
    /// Pairs of a menu number (`?` is any digit) and a likely code, where the plain default would
    /// be odd. The CAT manuals give few factory settings.
    pub factory_menu: &'static [&'static str],
    pub cat_time_out_item: &'static str,
    /// The item for the transmit time-out, and the minutes in one of its steps.
    pub transmit_time_out_item: (&'static str, u64),
    pub quick_split_item: &'static str,
    pub coverage: &'static [RangeInclusive<i32>],
    /// The codes that `SH` takes and its factory setting: in SSB, in CW, RTTY and data, and then
    /// in each with `NA` on, if that matters. Empty if one setting serves all modes.
    pub widths: &'static [(&'static str, &'static str)],
    /// What `RM` reads, and what `MS` selects, in the order of their codes.
    pub meters: &'static [Meter],
    pub meter_switch: &'static [Meter],
    /// From tenths of a watt to the power meter's reading.
    pub power_scale: Scale,
    /// Whether a keyer text ends in `}`, which the radio adds if it is missing.
    pub ends_keyer_text: bool,
    /// Hamlib finds that the FTDX5000 refuses `FA` on the air, and one `FA;` after a set.
    pub is_slow_to_tune: bool,
    /// Hamlib finds that `VS0;VS;` mutes an FTDX9000.
    pub mutes_on_vfo_read: bool,
    /// Hangs on the menu items that Hamlib names, and refuses `ML` as one owner's radio did.
    pub is_fragile: bool,
}

impl Model {
    pub fn slot_width(&self) -> usize {
        if self.is_ftx1 { 5 } else { 3 }
    }

    pub fn frequency_width(&self) -> usize {
        if self.is_ftx1 { 9 } else { 8 }
    }

    pub fn menu_number_width(&self) -> usize {
        if self.is_ftx1 { 6 } else { 3 }
    }

    pub fn covers(&self, hertz: i32) -> bool {
        self.coverage.iter().any(|range| range.contains(&hertz))
    }

    /// The label of a slot, counted from 1 through the regular channels and then the PMS pairs.
    pub fn slot(&self, index: usize) -> String {
        match index.checked_sub(1000) {
            Some(edge) => format!("P-{:02}{}", edge / 2 + 1, ["L", "U"][edge % 2]),
            None => format!("{index:00$}", self.slot_width()),
        }
    }
}

pub fn find(id: &str) -> Option<&'static Model> {
    Some(match id {
        "ftx1" => &FTX1,
        "ftx1-field" => &Model {
            commands: &["PC\t[1][001..010|0.5..9.9]\t1010\tp", FTX1_COMMANDS],
            power_scale: &[(0, 0), (5, 55), (10, 73), (30, 113), (50, 139), (100, 189)],
            ..FTX1
        },
        "ftx1-fragile" => &Model {
            is_fragile: true,
            ..FTX1
        },
        "ftdx5000" => &FTDX5000,
        "ftdx5000-late" => &Model {
            other_edition: "edition=early",
            factory_menu: &[FTDX5000_MENU, "143 2 151 111111111111111 171 3 174 2"],
            ..FTDX5000
        },
        "ftdx9000" => &FTDX9000,
        _ => return None,
    })
}

const FTX1_COMMANDS: &str = include_str!("ftx1.txt");
const FTDX_COMMANDS: &str = include_str!("ftdx.txt");
/// The items ahead of where the numberings part.
const FTDX5000_MENU: &str = "001 0300 002 0000 003 0700 004 0000 005 2000 006 0000 024 0001 034 1 \
    037 +05 051 1000 057 2 059 2 064 2 065 30 073 0300 079 1000 081 0100 082 1000 098 1 \
    104 3";

const FTX1: Model = {
    use Meter::*;
    Model {
        is_ftx1: true,
        commands: &[FTX1_COMMANDS],
        menu: include_str!("../../../engine/src/radios/ftx1/menu.tsv"),
        other_edition: "edition=late",
        factory_menu: &[
            "010?04 0300 010?05 1000 010?06 3000 010112 3 010116 06 010212 3 \
            010316 0100 010317 1000 010318 0012 010319 0100 010412 3 010416 05 010513 05 010514 1 \
            020104 0160 020105 0500 020106 1500 020113 04 020201 3 020203 05 020205 0001 \
            020211 05 030105 3 030110 3 030114 1 030202 1 030501 060 030503 100 030504 100 \
            030506 100 030507 100 030705 100 030706 100 030708 050 030709 050 040101 FTX-1 \
            060109 APYX01 060301 0 06030? /> 08020? 1 090?02 3 090?05 0160 090?06 0500 \
            090?07 1500",
        ],
        cat_time_out_item: "030106",
        transmit_time_out_item: ("030112", 1),
        quick_split_item: "",
        // As Hamlib lists it.
        coverage: &[
            30_000..=56_000_000,
            76_000_000..=108_000_000,
            118_000_000..=164_000_000,
            430_000_000..=470_000_000,
        ],
        widths: &[("00..23", "20"), ("00..21", "10")],
        meters: &[
            Shown,
            Main,
            Sub,
            Compression,
            Alc,
            Power,
            Swr,
            Current,
            Voltage,
        ],
        meter_switch: &[Power, Compression, Alc, Voltage, Current, Swr],
        power_scale: &[
            (0, 0),
            (8, 10),
            (80, 50),
            (260, 100),
            (540, 150),
            (920, 200),
            (1400, 250),
        ],
        is_slow_to_tune: false,
        mutes_on_vfo_read: false,
        is_fragile: false,
        ends_keyer_text: true,
    }
};

const FTDX5000: Model = {
    use Meter::*;
    Model {
        is_ftx1: false,
        commands: &[include_str!("ftdx5000.txt"), FTDX_COMMANDS],
        menu: include_str!("../../../engine/src/radios/ftdx5000/menu.tsv"),
        factory_menu: &[FTDX5000_MENU, "142 2 150 11111111111111 170 3 173 2"],
        cat_time_out_item: "033",
        transmit_time_out_item: ("039", 1),
        quick_split_item: "037",
        coverage: &[30_000..=60_000_000],
        widths: &[
            ("00|07..13|15..25", "13"),
            ("00|10..16", "16"),
            ("00..07", "07"),
            ("00..10", "10"),
        ],
        meter_switch: &[Compression, Alc, Power, Swr, Current, Voltage],
        power_scale: &[
            (0, 0),
            (100, 55),
            (200, 75),
            (600, 125),
            (1000, 161),
            (2000, 225),
        ],
        is_slow_to_tune: true,
        mutes_on_vfo_read: false,
        ..FTX1
    }
};

const FTDX9000: Model = {
    use Meter::*;
    Model {
        commands: &[include_str!("ftdx9000.txt"), FTDX_COMMANDS],
        menu: include_str!("../../../engine/src/radios/ftdx9000/menu.tsv"),
        factory_menu: &[
            "001 0300 002 0000 003 0700 004 0000 005 2000 006 0000 007 0300 008 0000 \
            009 0700 010 0000 011 2000 012 0000 026 0001 036 1 039 +05 047 1000 049 2 051 2 056 2 \
            057 30 064 0300 066 1000 068 0100 069 1000 078 3 139 2 145 1111111111111 173 3 176 2",
        ],
        cat_time_out_item: "035",
        transmit_time_out_item: ("041", 5),
        quick_split_item: "039",
        widths: &[],
        ends_keyer_text: false,
        meters: &[
            Shown,
            Sub,
            Voltage,
            Swr,
            Main,
            Sub,
            Compression,
            Alc,
            Power,
            Swr,
            Current,
            Voltage,
            Microphone,
            Bias,
            Temperature,
        ],
        meter_switch: &[Power, Microphone, Current, Swr, Compression],
        power_scale: &[
            (0, 0),
            (100, 35),
            (200, 53),
            (600, 97),
            (1000, 137),
            (2000, 197),
        ],
        is_slow_to_tune: false,
        mutes_on_vfo_read: true,
        ..FTDX5000
    }
};
