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
    /// A tone setting of a split's transmit side.
    SplitSide(Field),
    Transmit,
    /// Whether the transmit frequency counts.
    Split,
    /// A flag that forbids transmitting.
    ReceiveOnly,
    /// A flag that allows it.
    MayTransmit,
    /// A flag that exchanges the two frequencies.
    Reverse,
    /// A flag for transmitting on a repeater's output.
    TalkAround,
    /// Whether the squelch waits for the listed tone, or opens to any carrier.
    SquelchMode,
    /// One of any number of columns that show a mode without naming it, such as a colour code.
    ModeSign,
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
    /// What to offer the operator, each with its word on the command line. A detected column may
    /// have another role.
    pub const CHOICES: &[(Self, &str)] = &[
        (Self::Ignored, "unused"),
        (Self::Location, "number"),
        (Self::Field(Field::Name), "name"),
        (Self::Field(Field::Frequency), "receive"),
        (Self::Transmit, "transmit"),
        (Self::ReceiveOnly, "receive-only"),
        (Self::Field(Field::Duplex), "duplex"),
        (Self::Field(Field::Offset), "offset"),
        (Self::Field(Field::Mode), "mode"),
        (Self::ModeSign, "mode-sign"),
        (Self::Narrow, "bandwidth"),
        (Self::Field(Field::ToneMode), "tone-mode"),
        (Self::Field(Field::RepeaterTone), "tone"),
        (Self::Field(Field::SquelchTone), "squelch-tone"),
        (Self::DownlinkTone, "downlink-tone"),
        (Self::Field(Field::Dcs), "dcs"),
        (Self::Field(Field::Step), "step"),
        (Self::Field(Field::Skip), "skip"),
        (Self::Field(Field::Comment), "comment"),
        (Self::Field(Field::YourCall), "ur"),
        (Self::Field(Field::Repeater1), "rpt1"),
        (Self::Field(Field::Repeater2), "rpt2"),
        (Self::Latitude, "latitude"),
        (Self::Longitude, "longitude"),
        (Self::Locator, "locator"),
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
            Self::SplitSide(_) => text!("Tone of a split", "スプリットのトーン"),
            Self::MayTransmit => text!("Transmit allowed", "送信許可"),
            Self::Reverse => text!("Reverse", "リバース"),
            Self::TalkAround => text!("Talk-around", "トークアラウンド"),
            Self::SquelchMode => text!("Squelch mode", "スケルチ方式"),
            Self::ModeSign => text!("Sign of the mode", "モードの手がかり"),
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
    pub(super) const COUNT: usize = 17 + 3 * Field::ALL.len();

    #[inline(always)]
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
            Self::MayTransmit => 12,
            Self::Reverse => 13,
            Self::TalkAround => 14,
            Self::SquelchMode => 15,
            Self::ModeSign => 16,
            Self::Field(field) => 17 + 3 * field as usize,
            Self::Exact(field) => 18 + 3 * field as usize,
            Self::SplitSide(field) => 19 + 3 * field as usize,
        }
    }

    /// Whether several columns may have it at once.
    pub(super) const fn is_shared(self) -> bool {
        matches!(
            self,
            Self::Ignored | Self::ModeSign | Self::Field(Field::Comment)
        )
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
    Gigahertz,
}

impl Unit {
    pub const ALL: [Self; 4] = [
        Self::Megahertz,
        Self::Kilohertz,
        Self::Hertz,
        Self::Gigahertz,
    ];
    /// Those that lists use without saying so.
    pub(super) const USUAL: [Self; 3] = [Self::Megahertz, Self::Kilohertz, Self::Hertz];

    pub const fn name(self) -> &'static str {
        ["MHz", "kHz", "Hz", "GHz"][self as usize]
    }
}

/// The operator's word on rows whose transmit frequency fails the check for sense.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum OddTransmit {
    #[default]
    Ask,
    Keep,
    ReceiveOnly,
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
