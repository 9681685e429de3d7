//! What a column of a list means.

use crate::channel::Field;
use crate::text;
use crate::text::Text;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Ignored,
    /// The slot's number.
    Location,
    /// The source radio's label for the slot.
    Slot,
    /// In a list with no tone mode, a filled tone cell turns that tone on.
    Field(Field),
    /// In our CSV, the value that CHIRP's column for this field cannot hold.
    Exact(Field),
    Transmit,
    /// Whether the transmit frequency counts.
    Split,
    /// A flag that forbids transmitting.
    ReceiveOnly,
    /// The tone that a repeater sends.
    DownlinkTone,
    /// A bandwidth, or a flag for narrow FM.
    Narrow,
    /// Yaesu's second mode column, which tells C4FM from FM.
    DigitalMode,
    Latitude,
    Longitude,
    Locator,
}

impl Role {
    /// What to offer the operator. A detected column may have another role.
    pub const CHOICES: &[Self] = &[
        Self::Ignored,
        Self::Location,
        Self::Field(Field::Name),
        Self::Field(Field::Frequency),
        Self::Transmit,
        Self::ReceiveOnly,
        Self::Field(Field::Duplex),
        Self::Field(Field::Offset),
        Self::Field(Field::Mode),
        Self::Narrow,
        Self::Field(Field::ToneMode),
        Self::Field(Field::RepeaterTone),
        Self::Field(Field::SquelchTone),
        Self::DownlinkTone,
        Self::Field(Field::Dcs),
        Self::Field(Field::Step),
        Self::Field(Field::Skip),
        Self::Field(Field::Comment),
        Self::Field(Field::YourCall),
        Self::Field(Field::Repeater1),
        Self::Field(Field::Repeater2),
        Self::Latitude,
        Self::Longitude,
        Self::Locator,
    ];

    pub const fn label(self) -> Text {
        match self {
            Self::Ignored => text!("Not used", "使用しない"),
            Self::Location => text!("Channel number", "チャンネル番号"),
            Self::Slot => text!("Slot", "スロット"),
            Self::Field(Field::Frequency) => text!("Receive frequency", "受信周波数"),
            Self::Field(field) | Self::Exact(field) => field.label(),
            Self::Transmit => text!("Transmit frequency", "送信周波数"),
            Self::ReceiveOnly => text!("Receive only", "受信専用"),
            Self::Split => text!("Split", "スプリット"),
            Self::DownlinkTone => text!("Downlink tone", "ダウンリンクトーン"),
            Self::Narrow => text!("Bandwidth", "帯域幅"),
            Self::DigitalMode => text!("Digital mode", "デジタルモード"),
            Self::Latitude => text!("Latitude", "緯度"),
            Self::Longitude => text!("Longitude", "経度"),
            Self::Locator => text!("Grid locator", "グリッドロケーター"),
        }
    }

    /// How many values [`Role::number`] has.
    pub(super) const COUNT: usize = 12 + 2 * Field::ALL.len();

    pub(super) const fn number(self) -> usize {
        match self {
            Self::Ignored => 0,
            Self::Location => 1,
            Self::Slot => 2,
            Self::Transmit => 3,
            Self::Split => 4,
            Self::DownlinkTone => 5,
            Self::Narrow => 6,
            Self::DigitalMode => 7,
            Self::Latitude => 8,
            Self::Longitude => 9,
            Self::Locator => 10,
            Self::ReceiveOnly => 11,
            Self::Field(field) => 12 + 2 * field as usize,
            Self::Exact(field) => 13 + 2 * field as usize,
        }
    }

    pub const fn takes_unit(self) -> bool {
        matches!(
            self,
            Self::Field(Field::Frequency | Field::Offset) | Self::Transmit
        )
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Unit {
    Megahertz,
    Kilohertz,
    Hertz,
}

impl Unit {
    pub const ALL: [Self; 3] = [Self::Megahertz, Self::Kilohertz, Self::Hertz];

    pub const fn name(self) -> &'static str {
        ["MHz", "kHz", "Hz"][self as usize]
    }
}

/// The operator's word on one column.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Assignment {
    pub role: Role,
    /// `None` leaves the unit to be recognised.
    pub unit: Option<Unit>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Column {
    /// Empty where the file gives none.
    pub heading: String,
    pub role: Role,
    /// For cells that name no unit themselves. `None` in a column of offsets judges each by size.
    pub unit: Option<Unit>,
    /// The first few cells that are not blank.
    pub samples: Vec<String>,
}
