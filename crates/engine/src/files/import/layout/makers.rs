//! The layouts of other programs: the headings that tell each, and what they mean there.

use super::headings::Heading;
use crate::channel::{Field, Mode};
use crate::files::{Dialect, Role, Unit};

/// Headings are written as [`Heading::key`] gives them, between spaces.
pub struct Maker {
    pub dialect: Dialect,
    /// Sets of headings, of which a file must have one whole.
    signs: &'static [&'static str],
    pub unit: Unit,
    pub columns: &'static [(Role, &'static str)],
    /// Whether all other columns are settings that a channel has no place for. If not, the
    /// layout varies, and they have their everyday meanings.
    pub is_complete: bool,
    /// The modes that the first character of a mode cell stands for.
    pub mode_initials: &'static [(char, Mode)],
    /// The bandwidth cell of a narrow channel, where that is a code.
    pub narrow: Option<&'static str>,
    /// Whether `S` as a direction is a split, not simplex.
    pub s_is_split: bool,
}

const PLAIN: Maker = Maker {
    dialect: Dialect::HomeMade,
    signs: &[],
    unit: Unit::Megahertz,
    columns: &[],
    is_complete: false,
    mode_initials: &[],
    narrow: None,
    s_is_split: false,
};

const NAME: Role = Role::Field(Field::Name);
const FREQUENCY: Role = Role::Field(Field::Frequency);
const DUPLEX: Role = Role::Field(Field::Duplex);
const OFFSET: Role = Role::Field(Field::Offset);
const TONE_MODE: Role = Role::Field(Field::ToneMode);
const SENT: Role = Role::Field(Field::RepeaterTone);
const NEEDED: Role = Role::Field(Field::SquelchTone);
const DCS: Role = Role::Field(Field::Dcs);
const MODE: Role = Role::Field(Field::Mode);
const SKIP: Role = Role::Field(Field::Skip);
const COMMENT: Role = Role::Field(Field::Comment);

#[rustfmt::skip]
const MAKERS: &[Maker] = &[
    Maker {
        dialect: Dialect::Rigtab,
        signs: &["frequency rtonefreq ctonefreq slot"],
        columns: &[(Role::Slot, "slot")],
        ..PLAIN
    },
    Maker {
        dialect: Dialect::Chirp,
        signs: &["frequency rtonefreq", "frequency ctonefreq", "frequency duplex dtcscode"],
        ..PLAIN
    },
    Maker {
        dialect: Dialect::RtSystems,
        signs: &["receivefrequency offsetdirection"],
        columns: &[
            (Role::Field(Field::DigitalSquelch), "digitalsquelch"),
            // The names of the split's columns are a guess.
            (Role::SplitSide(Field::ToneMode), "splittonemode"),
            (Role::SplitSide(Field::RepeaterTone), "splitctcss"),
            (Role::SplitSide(Field::SquelchTone), "splitrxctcss"),
            (Role::SplitSide(Field::Dcs), "splitdcs"),
            (Role::SplitSide(Field::DcsPolarity), "splitdcspolarity"),
        ],
        ..PLAIN
    },
    Maker {
        dialect: Dialect::Icom,
        signs: &["frequency dup repeatertone"],
        columns: &[
            (Role::DigitalMode, "data"),
            (Role::Transmit, "frequency2 frequencytx"),
            (Role::Field(Field::TransmitMode), "mode2"),
            (Role::SplitSide(Field::ToneMode), "tone2"),
            (Role::SplitSide(Field::RepeaterTone), "repeatertone2"),
            (Role::SplitSide(Field::SquelchTone), "tsqlfrequency2"),
            (Role::SplitSide(Field::Dcs), "dtcscode2"),
            (Role::SplitSide(Field::DcsPolarity), "dtcspolarity2"),
        ],
        ..PLAIN
    },
    Maker {
        dialect: Dialect::Kenwood,
        signs: &["rxfreq tctdcs shiftsplit"],
        columns: &[
            (Role::Location, "ch"), (NAME, "mname"), (FREQUENCY, "rxfreq"),
            (Role::Transmit, "txfreq"), (DUPLEX, "shiftsplit"), (OFFSET, "offset"),
            (Role::Reverse, "rev"), (TONE_MODE, "tctdcs"), (SENT, "tofreq"), (NEEDED, "ctfreq"),
            (DCS, "dcscode"), (SKIP, "lout"), (Role::Field(Field::Step), "rxstep"),
        ],
        s_is_split: true,
        ..PLAIN
    },
    Maker {
        dialect: Dialect::AnyTone,
        signs: &["receivefrequency transmitfrequency channeltype ctcssdcsencode"],
        columns: &[
            (Role::Location, "no"), (NAME, "channelname"), (FREQUENCY, "receivefrequency"),
            (Role::Transmit, "transmitfrequency"), (Role::ReceiveOnly, "pttprohibit txprohibit"),
            (Role::Reverse, "reverse"), (Role::TalkAround, "talkaround talkaroundsimplex"),
            (MODE, "channeltype"), (Role::Narrow, "bandwidth"), (SENT, "ctcssdcsencode"),
            (NEEDED, "ctcssdcsdecode"), (Role::SquelchMode, "squelchmode"),
        ],
        is_complete: true,
        // A mixed channel, `A+D TX A` or `D+A TX D`, starts with what it transmits.
        mode_initials: &[('A', Mode::Fm), ('D', Mode::Dmr)],
        ..PLAIN
    },
    Maker {
        dialect: Dialect::OpenGd77,
        signs: &["channelnumber channeltype rxfrequency txfrequency colourcode rxtone txtone"],
        columns: &[
            (Role::Location, "channelnumber"), (NAME, "channelname"), (FREQUENCY, "rxfrequency"),
            (Role::Transmit, "txfrequency"), (Role::ReceiveOnly, "rxonly"), (MODE, "channeltype"),
            (Role::Narrow, "bandwidth"), (SENT, "txtone"), (NEEDED, "rxtone"), (SKIP, "allskip"),
        ],
        is_complete: true,
        mode_initials: &[('A', Mode::Fm), ('D', Mode::Dmr)],
        ..PLAIN
    },
    Maker {
        dialect: Dialect::Tyt,
        signs: &["channelmode channelname rxfrequency txfrequency admitcriteria ctcssdcsenc"],
        columns: &[
            (NAME, "channelname"), (FREQUENCY, "rxfrequency"), (Role::Transmit, "txfrequency"),
            (Role::ReceiveOnly, "rxonly"), (MODE, "channelmode"), (Role::Narrow, "bandwidth"),
            (SENT, "ctcssdcsenc"), (NEEDED, "ctcssdcsdec"),
        ],
        is_complete: true,
        mode_initials: &[('1', Mode::Fm), ('2', Mode::Dmr)],
        narrow: Some("0"),
        ..PLAIN
    },
    Maker {
        dialect: Dialect::Btech,
        signs: &["title txfreq rxfreq txsubaudioctcssfreqdcsnumber"],
        unit: Unit::Hertz,
        columns: &[
            (NAME, "title"), (FREQUENCY, "rxfreq"), (Role::Transmit, "txfreq"),
            (SENT, "txsubaudioctcssfreqdcsnumber"), (NEEDED, "rxsubaudioctcssfreqdcsnumber"),
            (Role::Narrow, "bandwidth1250025000"), (Role::TalkAround, "talkaround0off1on"),
            (Role::ReceiveOnly, "txdis0off1on"), (MODE, "rxmodulation0fm1am"),
        ],
        is_complete: true,
        mode_initials: &[('0', Mode::Fm), ('1', Mode::Am)],
        ..PLAIN
    },
    Maker {
        dialect: Dialect::RepeaterBook,
        signs: &["outputfreq inputfreq uplinktone"],
        columns: &[(COMMENT, "location")],
        s_is_split: true,
        ..PLAIN
    },
    Maker {
        dialect: Dialect::RadioReference,
        signs: &["frequencyoutput frequencyinput alphatag"],
        columns: &[(Role::DownlinkTone, "pltone"), (Role::Ignored, "tag")],
        ..PLAIN
    },
    Maker {
        dialect: Dialect::UkRepeater,
        signs: &["callsign tx rx modes ctcsscc"],
        columns: &[
            (FREQUENCY, "tx"), (Role::Transmit, "rx"), (SENT, "ctcsscc"), (COMMENT, "where"),
            (Role::Locator, "qthr"), (Role::Ignored, "channel"),
        ],
        // A letter for each mode, analogue first: `AM` is FM and DMR.
        mode_initials: &[
            ('A', Mode::Fm), ('D', Mode::Dv), ('M', Mode::Dmr), ('F', Mode::Dn), ('P', Mode::P25),
            ('N', Mode::Nxdn),
        ],
        ..PLAIN
    },
    Maker {
        dialect: Dialect::YaesuTool,
        signs: &["frequency memorytag squelchtype", "rxfreq txfreq sqltype", "vfoa repeatershift"],
        columns: &[(Role::Ignored, "channeltype")],
        ..PLAIN
    },
    Maker {
        dialect: Dialect::Hamlib,
        signs: &["num freq channeldesc", "num freq rptrshift", "num freq width", "num freq banknum"],
        unit: Unit::Hertz,
        ..PLAIN
    },
    Maker {
        dialect: Dialect::SdrSharp,
        signs: &["frequency name detectortype"],
        unit: Unit::Hertz,
        // Its `Shift` is a converter's, not a repeater's.
        columns: &[
            (FREQUENCY, "frequency"), (NAME, "name"), (MODE, "detectortype"),
            (Role::Narrow, "filterbandwidth"), (COMMENT, "groupname"),
        ],
        is_complete: true,
        ..PLAIN
    },
    Maker {
        dialect: Dialect::SdrPlusPlus,
        signs: &["frequency bookmark demodulator list"],
        unit: Unit::Hertz,
        columns: &[(NAME, "bookmark"), (MODE, "demodulator"), (COMMENT, "list")],
        ..PLAIN
    },
    Maker {
        dialect: Dialect::Gqrx,
        signs: &["frequency name modulation bandwidth tags"],
        unit: Unit::Hertz,
        columns: &[(COMMENT, "tags")],
        ..PLAIN
    },
    Maker {
        dialect: Dialect::Hdsdr,
        signs: &["name lo tune mode"],
        unit: Unit::Hertz,
        columns: &[(NAME, "name"), (FREQUENCY, "tune"), (MODE, "mode")],
        is_complete: true,
        ..PLAIN
    },
];

impl Maker {
    pub fn of(headings: &[Heading]) -> &'static Self {
        let has = |key: &str| headings.iter().any(|heading| heading.key == key);
        let is_signed = |maker: &&Self| maker.signs.iter().any(|keys| keys.split(' ').all(has));
        MAKERS.iter().find(is_signed).unwrap_or(&PLAIN)
    }
}
