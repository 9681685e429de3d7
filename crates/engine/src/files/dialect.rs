//! The kinds of list that are told apart.

use crate::text;
use crate::text::Text;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    Rigtab,
    Chirp,
    RtSystems,
    Adms,
    Icom,
    RepeaterBook,
    RadioReference,
    YaesuTool,
    Hamlib,
    Kenwood,
    AnyTone,
    OpenGd77,
    Tyt,
    Btech,
    UkRepeater,
    SdrSharp,
    SdrPlusPlus,
    Gqrx,
    Hdsdr,
    HomeMade,
}

impl Dialect {
    pub const fn name(self) -> Text {
        match self {
            Self::Rigtab => text!("Rigtab", "Rigtab 形式"),
            Self::Chirp => text!("CHIRP", "CHIRP 形式"),
            Self::RtSystems => text!("RT Systems", "RT Systems 形式"),
            Self::Adms => text!("Yaesu ADMS", "八重洲 ADMS 形式"),
            Self::Icom => text!("Icom", "アイコム形式"),
            Self::RepeaterBook => text!("RepeaterBook", "RepeaterBook 形式"),
            Self::RadioReference => text!("RadioReference", "RadioReference 形式"),
            Self::YaesuTool => text!("Yaesu community tool", "八重洲機用の有志ツールの形式"),
            Self::Hamlib => text!("Hamlib rigmem", "Hamlib rigmem 形式"),
            Self::Kenwood => text!("Kenwood MCP", "ケンウッド MCP 形式"),
            Self::AnyTone => text!("AnyTone", "AnyTone 形式"),
            Self::OpenGd77 => text!("OpenGD77", "OpenGD77 形式"),
            Self::Tyt => text!("TYT", "TYT 形式"),
            Self::Btech => text!("BTECH and Vero", "BTECH・Vero 形式"),
            Self::UkRepeater => text!("ukrepeater.net", "ukrepeater.net 形式"),
            Self::SdrSharp => text!("SDR# bookmarks", "SDR# のブックマーク"),
            Self::SdrPlusPlus => text!("SDR++ bookmarks", "SDR++ のブックマーク"),
            Self::Gqrx => text!("GQRX bookmarks", "GQRX のブックマーク"),
            Self::Hdsdr => text!("HDSDR bookmarks", "HDSDR のブックマーク"),
            Self::HomeMade => text!("home-made sheet", "自作の表"),
        }
    }

    /// Whether cells mean what they mean to CHIRP.
    pub(super) fn is_chirp(self) -> bool {
        matches!(self, Self::Rigtab | Self::Chirp)
    }

    /// Whether people wrote it for people, so that it is not what any radio holds.
    pub(super) fn is_directory(self) -> bool {
        matches!(
            self,
            Self::HomeMade | Self::RepeaterBook | Self::RadioReference | Self::UkRepeater
        )
    }

    pub(super) fn is_bookmarks(self) -> bool {
        matches!(
            self,
            Self::SdrSharp | Self::SdrPlusPlus | Self::Gqrx | Self::Hdsdr
        )
    }
}
