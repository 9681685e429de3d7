//! What sets one Yaesu apart from the others. Codes are written as in a menu table.

use std::collections::BTreeMap;
use std::ops::{Range, RangeInclusive};

use serde::Deserialize;

use crate::data_file::DataFile;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Profile {
    /// A row hides any later one with the same head.
    pub commands: Vec<DataFile>,
    #[serde(default)]
    pub unanswered_reads: Vec<String>,
    /// Reads that the manual lacks, and that count as a complaint.
    #[serde(default)]
    pub harmful_reads: Vec<String>,
    #[serde(default)]
    pub refused_commands: Vec<String>,

    pub frequency_width: usize,
    pub coverage: Vec<RangeInclusive<i32>>,
    /// How many codes of `BS` the band keys go through.
    pub band_count: usize,
    /// Kilohertz and mode, for each code of `BS` that is not as on the other models.
    #[serde(default)]
    pub own_bands: BTreeMap<String, (i32, char)>,
    pub factory_tone: i32,
    pub factory_shift: i32,
    /// The codes that `SH` takes and its factory setting: in SSB, in CW, RTTY and data, and then
    /// in each with `NA` on, if that matters. Empty if one setting serves all modes.
    pub widths: Vec<(String, String)>,
    /// Other modes, and the one code of `SH` in them if it is not `00`.
    #[serde(default)]
    pub fixed_widths: Vec<(String, String)>,
    /// The last digit of the `AC` that starts the tuner.
    pub tune_digit: String,

    /// What `RM` reads, and what `MS` selects, in the order of their codes.
    pub meters: Vec<Meter>,
    pub meter_switch: Vec<Meter>,
    /// Points from tenths of a watt to the power meter's reading.
    pub power_scale: Vec<(i32, i32)>,
    /// Tenths of a watt at `PC255`, where `PC` is a level and not watts.
    pub full_power: Option<i32>,

    pub memories: Memories,
    pub contents: Samples,
    pub menu: Menu,
    pub traits: Traits,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Meter {
    /// The main signal in receive, and the meter switch's choice in transmit.
    Shown,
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
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Memories {
    pub slot_width: usize,
    pub count: usize,
    pub slots: String,
    /// How the label of a scan edge starts, and what may follow.
    pub edge_slots: Option<(String, String)>,
    /// Slots that the manual has and this radio lacks.
    pub absent_slots: Option<String>,
    /// What follows the slot in `MW`.
    pub record: String,
    /// What follows the slot in `MZ`, where a channel can be split.
    pub split_record: Option<String>,
}

/// What the demo and a full radio are made from.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Samples {
    /// A mode that stands twice is picked twice as often.
    pub modes: String,
    pub fm_modes: String,
    /// How many there are.
    pub tone_modes: usize,
    /// Every channel of a full radio has the factory's tone, so that CAT alone can copy it.
    #[serde(default)]
    pub keeps_factory_tone: bool,
    /// Hertz and mode.
    pub demo_sub_vfo: Option<(i32, char)>,
}

/// The table, and the numbers of the items that the radio acts on.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Menu {
    pub table: DataFile,
    pub number_width: usize,
    /// The flag of the rows that belong to another firmware.
    pub other_edition: String,
    pub cat_time_out: String,
    /// With the minutes in one of its steps.
    pub transmit_time_out: (String, u64),
    #[serde(default)]
    pub transmit_inhibit: String,
    #[serde(default)]
    pub quick_split: String,
    /// The items that show MAIN's own shift, squelch type, tone and DCS code.
    #[serde(default)]
    pub live_items: Vec<String>,
    /// Numbers that may load, format, update or reset the radio.
    #[serde(default)]
    pub dangerous: Range<String>,
    /// A likely code by number (`?` is any digit that has no entry), where the plain default
    /// would be odd. The CAT manuals give few factory settings.
    pub factory: BTreeMap<String, String>,
    /// The same, for the items whose numbers depend on the firmware.
    #[serde(default)]
    pub factory_by_edition: BTreeMap<String, String>,
}

/// Each is off unless the profile names it.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Traits {
    /// It has `MT`.
    pub stores_names: bool,
    /// `MT` has a digit before the name, which says if the display shows it.
    pub can_hide_name: bool,
    /// `MT` has the whole record and a digit before the name, and makes a channel by itself.
    pub name_follows_record: bool,
    /// The read of `MT` is refused.
    pub refuses_name_read: bool,
    /// The channel and source in `MR` and `MT` tell what the radio is on, not what was asked for.
    pub answers_name_selected_channel: bool,
    /// Otherwise only `CN` reaches a channel's tone, and `MA` leaves the VFO's alone.
    pub record_holds_tone: bool,
    /// `CN` has a selector for tone or DCS.
    pub has_dcs: bool,
    /// Tone mode 4 sends DCS without needing it.
    pub can_send_dcs_alone: bool,
    /// Mode `E` is C4FM, in which a read of `NA` hangs the radio.
    pub has_c4fm_for_psk: bool,
    pub lacks_transmit_clarifier: bool,
    /// A used slot keeps its tone and DCS code through a write.
    pub write_keeps_tone: bool,
    /// A written clarifier reads back as zero and off.
    pub write_drops_clarifier: bool,
    /// A write can turn a clarifier on, but not off.
    pub write_keeps_clarifier_on: bool,
    pub drops_writes_while_scanning: bool,
    /// `CN`, `CT`, `RT` and `XT` change the recalled channel itself, until the power goes or for
    /// good if it is written again.
    pub edits_recalled_channel: bool,
    pub write_recalls_channel: bool,
    pub write_clears_name: bool,
    pub refuses_write_to_channel_in_use: bool,
    /// `AM` stores a recalled channel, and not the VFO behind it.
    pub stores_what_is_tuned: bool,
    /// Sets are lost for 100 ms after `AM`.
    pub is_busy_after_store: bool,
    pub bare_vm_may_store: bool,
    /// A channel with a minus shift has a clarifier of `-0000`.
    pub signs_clarifier_by_shift: bool,

    /// Each side has its own channel, which `IF` shows only once recalled and `SV` swaps.
    pub sides_are_receivers: bool,
    /// Otherwise (a guess) the radio tunes off the channel.
    pub refuses_tuning_a_memory: bool,
    /// `FA` on a memory goes to the VFO, where the read of `MC` is refused.
    pub frequency_leaves_memory: bool,
    /// `IF` gives channel 000 unless one is recalled.
    pub hides_channel_off_memory: bool,
    pub refuses_shift_read_outside_fm: bool,
    pub refuses_mode_on_air: bool,
    /// `CT` and the channel record disagree on 1 and 2.
    pub swaps_tone_modes: bool,
    pub takes_tone_mode_only_in_fm: bool,
    /// It refuses `FA` on the air, and one `FA;` after a change of band.
    pub is_slow_to_tune: bool,
    /// `VS0;VS;` mutes the receiver.
    pub mutes_on_vfo_read: bool,
    /// `FT0` and `FT1` toggle; `FT2` and `FT3` choose.
    pub transmit_side_toggles: bool,
    /// MAIN is the VFO that `VS` chose. Only the commands that name A or B stay with theirs.
    pub main_is_chosen_vfo: bool,
    /// `VS` also sets `FT`.
    pub chosen_side_transmits: bool,

    /// `RM` gives a second reading.
    pub answers_meters_in_pairs: bool,
    /// `RI0` gives them all.
    pub answers_indicators_together: bool,
    /// It takes `AC1`, and of `AC0` only the stop.
    pub own_tuner_is_external: bool,
    /// The `AC` that starts the tuner stops it if it is running.
    pub tune_toggles: bool,
    /// A keyer text ends in `}`, which the radio adds if it is missing.
    pub ends_keyer_text: bool,
    /// A second `PS1;`, one to two seconds after the first, switches it on.
    pub wakes_over_cat: bool,
    /// A read of a menu item flagged `hangs` hangs it.
    pub hangs_on_marked_items: bool,
}

impl Profile {
    pub fn covers(&self, hertz: i32) -> bool {
        self.coverage.iter().any(|range| range.contains(&hertz))
    }

    /// The label of a slot, counted from 1 through the regular channels and then the PMS pairs.
    pub fn slot(&self, index: usize) -> String {
        let Memories {
            slot_width, slots, ..
        } = &self.memories;
        let last_regular = slots.rsplit("..").next().map_or(0, super::number) as usize;
        match (
            index.checked_sub(last_regular + 1),
            &self.memories.edge_slots,
        ) {
            (Some(edge), Some((start, _))) => {
                let digits = slot_width - start.len() - 1;
                format!("{start}{:0digits$}{}", edge / 2 + 1, ["L", "U"][edge % 2])
            }
            _ => format!("{index:0slot_width$}"),
        }
    }

    /// Whether `MT` has a digit before the name.
    pub fn has_name_digit(&self) -> bool {
        self.traits.can_hide_name || self.traits.name_follows_record
    }
}
