//! How reading or setting a row can fail.

use std::borrow::Cow;

use super::Reading;
use crate::link::LinkError;
use crate::table::{Control, Flag, Value};
use crate::text::{Language, Message, Words};
use crate::{display_in_english, message, text};

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum ControlError {
    NoSuchControl(String),
    NotReadable(&'static Control),
    NotSettable(&'static Control),
    /// No row of this name holds in the radio's present state.
    NotNow(&'static Control),
    /// The value is not allowed. Nothing was set.
    Invalid(Message),
    /// The set would key the radio. Nothing was set.
    NeedsTransmit(&'static Control),
    /// The radio refused the read, or a set that cannot be read back.
    Refused(&'static Control),
    /// The radio refused or ignored the set, and holds `actual`.
    Differs {
        wanted: Value,
        actual: Reading,
    },
    StillTransmitting,
    Link(LinkError),
}

impl ControlError {
    /// The radio's real value, where a failed set found it out.
    pub fn actual(&self) -> Option<&Reading> {
        match self {
            Self::Differs { actual, .. } => Some(actual),
            _ => None,
        }
    }

    pub(super) fn of(control: &'static Control, error: LinkError) -> Self {
        match error {
            LinkError::Refused { .. } => Self::Refused(control),
            other => Self::Link(other),
        }
    }
}

impl From<LinkError> for ControlError {
    fn from(error: LinkError) -> Self {
        Self::Link(error)
    }
}

impl From<ControlError> for Message {
    fn from(error: ControlError) -> Self {
        error.to_message()
    }
}

impl Words for ControlError {
    fn words(&self, language: Language) -> Cow<'_, str> {
        let message = match self {
            Self::NoSuchControl(name) => message!("this radio has no control named {name}", "この無線機に {name} という項目はありません", name),
            Self::NotReadable(control) => message!("{label} cannot be read", "{label}は読み出せません", label = control.label),
            Self::NotSettable(control) if control.has(Flag::AsRead) => message!(
                "{label} can only be backed up and restored, since no second source confirms this item: change it on the radio",
                "{label}は資料の裏付けが取れていないため、バックアップと復元だけができます。変更は無線機で行ってください",
                label = control.label
            ),
            Self::NotSettable(control) if control.conditions().next().is_none() => message!("{label} cannot be set", "{label}は設定できません", label = control.label),
            Self::NotSettable(control) | Self::NotNow(control) => message!(
                "{label} is not available with the present {controls}",
                "{label}は、現在の {controls} では使えません",
                label = control.label,
                controls = Message::list(control.conditions().map(|when| when.control))
            ),
            Self::Invalid(cause) => return cause.words(language),
            Self::NeedsTransmit(control) => message!(
                "{label} would key the radio, and transmit is not enabled",
                "{label}は送信を伴いますが、送信が許可されていません",
                label = control.label
            ),
            Self::Refused(control) => message!(
                "the radio refused {label}: it may be busy, or lack this in its present mode, firmware or options",
                "無線機が{label}を受け付けませんでした。処理中か、現在のモード・ファームウェア・オプションでは使えない可能性があります",
                label = control.label
            ),
            Self::Differs { wanted, actual } => message!(
                "the radio did not take {wanted} for {label}, which is now {actual}",
                "無線機は{label}の設定（{wanted}）を受け付けませんでした。現在の値は {actual} です",
                wanted = actual.control.words(wanted),
                label = actual.control.label,
                actual = actual.words()
            ),
            Self::StillTransmitting => text!(
                "the radio is still transmitting: release its PTT, stop it on its panel or switch it off",
                "無線機がまだ送信しています。PTT を離すか、本体で停止するか、電源を切ってください"
            )
            .into(),
            Self::Link(error) => return error.words(language),
        };
        message.get(language).to_owned().into()
    }
}

display_in_english!(ControlError);

impl std::error::Error for ControlError {}
