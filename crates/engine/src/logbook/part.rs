//! The parts of a contact that can be corrected.

use super::contact::{Contact, in_capitals};
use crate::text;
use crate::text::{Message, Text};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Part {
    Call,
    Date,
    Time,
    Frequency,
    Mode,
    Watts,
    Sent,
    Received,
    Name,
    Place,
    MyPlace,
    Remark,
}

impl Part {
    pub const ALL: [Self; 12] = [
        Self::Call,
        Self::Date,
        Self::Time,
        Self::Frequency,
        Self::Mode,
        Self::Watts,
        Self::Sent,
        Self::Received,
        Self::Name,
        Self::Place,
        Self::MyPlace,
        Self::Remark,
    ];

    fn field_and_label(self) -> (&'static str, Text) {
        match self {
            Self::Call => ("CALL", text!("Call", "コール")),
            Self::Date => ("QSO_DATE", text!("Date (UTC)", "日付（UTC）")),
            Self::Time => ("TIME_ON", text!("Time (UTC)", "時刻（UTC）")),
            Self::Frequency => ("FREQ", text!("MHz", "MHz")),
            Self::Mode => ("MODE", text!("Mode", "モード")),
            Self::Watts => ("TX_PWR", text!("Watts", "出力（W）")),
            Self::Sent => ("RST_SENT", text!("Sent", "送ったレポート")),
            Self::Received => ("RST_RCVD", text!("Received", "受けたレポート")),
            Self::Name => ("NAME", text!("Name", "名前")),
            Self::Place => (
                "SIG_INFO",
                text!("Their park or summit", "相手の公園・山頂"),
            ),
            Self::MyPlace => (
                "MY_SIG_INFO",
                text!("My park or summit", "自局の公園・山頂"),
            ),
            Self::Remark => ("COMMENT", text!("Remark", "備考")),
        }
    }

    pub fn label(self) -> Text {
        self.field_and_label().1
    }

    pub fn of(self, contact: &Contact) -> String {
        match self {
            Self::Date => contact.date(),
            Self::Time => contact.time(),
            Self::Mode => contact.mode().into(),
            Self::Place => contact.place().into(),
            _ => contact.get(self.field_and_label().0).into(),
        }
    }

    /// Only the parts that were typed over change.
    pub fn edit(
        contact: &Contact,
        typed: impl IntoIterator<Item = (Self, String)>,
    ) -> Result<Contact, Message> {
        let mut edited = contact.clone();
        for (part, typed) in typed
            .into_iter()
            .filter(|(part, typed)| part.of(contact) != *typed)
        {
            let field = part.field_and_label().0;
            match part {
                Self::Date | Self::Time => {
                    edited.set(field, &in_capitals(&typed).replace(['-', '/', ':'], ""))
                }
                Self::Frequency => edited.set_frequency(&typed)?,
                Self::Mode => edited.set_mode(&typed),
                Self::Place => edited.set_place("", &typed),
                Self::MyPlace => edited.set_place("MY_", &typed),
                Self::Name | Self::Remark => edited.set(field, typed.trim()),
                _ => edited.set(field, &in_capitals(&typed)),
            }
        }
        edited.check().map(|()| edited)
    }
}
