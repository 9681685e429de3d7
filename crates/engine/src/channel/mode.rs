//! Operating modes: CHIRP's, and the finer ones that our radios store.

macro_rules! modes {
    ($($mode:ident $name:literal,)+) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Mode { $($mode,)+ }

        impl Mode {
            pub const ALL: &[Self] = &[$(Self::$mode,)+];

            pub const fn name(self) -> &'static str {
                [$($name,)+][self as usize]
            }
        }
    };
}

modes! {
    Fm "FM", Nfm "NFM", Wfm "WFM", Am "AM", Nam "NAM", Usb "USB", Lsb "LSB",
    Cw "CW", Cwr "CWR", Ncw "NCW", Ncwr "NCWR",
    Rtty "RTTY", Rttyr "RTTYR", Fsk "FSK", Fskr "FSKR", Dig "DIG", Pkt "PKT",
    Dv "DV", Dn "DN", Dmr "DMR", P25 "P25", Nxdn "NXDN", Auto "Auto",
    DataUsb "DATA-USB", DataLsb "DATA-LSB", DataFm "DATA-FM", DataNfm "DATA-NFM",
    DataAm "DATA-AM", Psk "PSK", Vw "VW", Dd "DD",
}

impl Mode {
    pub fn parse(text: &str) -> Option<Self> {
        let named = |mode: &Self| mode.name().eq_ignore_ascii_case(text.trim());
        Self::ALL.iter().copied().find(named)
    }

    /// The nearest mode that CHIRP accepts.
    pub fn for_chirp(self) -> Self {
        match self {
            Self::DataUsb | Self::DataLsb | Self::Psk => Self::Dig,
            Self::DataFm | Self::DataNfm => Self::Pkt,
            Self::DataAm => Self::Am,
            Self::Vw => Self::Dn,
            Self::Dd => Self::Dv,
            other => other,
        }
    }

    pub fn is_fm(self) -> bool {
        matches!(self, Self::Fm | Self::Nfm | Self::DataFm | Self::DataNfm)
    }

    /// The narrow form of an FM mode.
    pub(super) fn narrow(self) -> Option<Self> {
        match self {
            Self::Fm | Self::Nfm => Some(Self::Nfm),
            Self::DataFm | Self::DataNfm => Some(Self::DataNfm),
            _ => None,
        }
    }

    /// The same mode by another maker's name.
    pub(super) fn synonym(self) -> Option<Self> {
        match self {
            Self::Rtty => Some(Self::Fsk),
            Self::Fsk => Some(Self::Rtty),
            Self::Rttyr => Some(Self::Fskr),
            Self::Fskr => Some(Self::Rttyr),
            _ => None,
        }
    }

    /// What can stand in, best first. Nothing stands in for digital voice: an analogue channel on
    /// a digital repeater only interferes.
    pub(super) fn substitutes(self) -> &'static [Self] {
        match self {
            Self::Nfm | Self::Wfm | Self::Auto => &[Self::Fm],
            Self::Nam | Self::DataAm => &[Self::Am],
            Self::Ncw => &[Self::Cw],
            Self::Ncwr => &[Self::Cwr],
            Self::Dig | Self::Psk | Self::DataUsb => &[Self::DataUsb, Self::Usb],
            Self::DataLsb => &[Self::Lsb],
            Self::Pkt | Self::DataFm | Self::DataNfm => &[Self::DataFm, Self::Fm],
            _ => &[],
        }
    }
}
