//! How an exchange can fail.

use std::borrow::Cow;

use super::Disconnected;
use crate::text::{Language, Message, Text, Words};
use crate::{display_in_english, message, text};

const WHAT_TO_CHECK: Text = text!(
    "check that it is switched on, and that its cable is in at both ends",
    "電源と、ケーブルの両端を確認してください"
);

/// Frames are held as people read them.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum LinkError {
    NoAnswer {
        request: String,
        attempts: u8,
    },
    /// Malformed, out of range, or impossible just now: the radio does not say which.
    Refused {
        request: String,
    },
    /// The radio refused everything, for longer than a busy spell lasts.
    Busy,
    Garbled {
        request: String,
        answer: String,
    },
    /// It held an end mark or a line break, and was not sent.
    NotOneFrame {
        request: String,
    },
    /// The radio is on the air, so a command that would retune it was not sent.
    Transmitting,
    /// The operator moved a control that a job had borrowed.
    Disturbed,
    Disconnected,
}

impl LinkError {
    /// Whether a message gives silence or a lost port as its reason.
    pub fn is_outage_in(message: &Message) -> bool {
        let words = message.get(Language::English);
        words.contains(WHAT_TO_CHECK.en) || words.contains(&Self::Disconnected.to_string())
    }
}

impl From<Disconnected> for LinkError {
    fn from(_: Disconnected) -> Self {
        Self::Disconnected
    }
}

impl From<LinkError> for Message {
    fn from(error: LinkError) -> Self {
        error.to_message()
    }
}

impl Words for LinkError {
    fn words(&self, language: Language) -> Cow<'_, str> {
        let message = match self {
            Self::NoAnswer { request, attempts } => message!(
                "no answer from the radio to {request} after {attempts} {attempts:attempt|attempts}: {advice}",
                "{request} を {attempts} 回送りましたが、無線機から応答がありません。{advice}",
                request,
                attempts,
                advice = WHAT_TO_CHECK,
            ),
            Self::Refused { request } => {
                message!(
                    "the radio refused {request}",
                    "無線機が {request} を受け付けませんでした",
                    request
                )
            }
            Self::Garbled { request, answer } => message!(
                "{request} was answered with {answer}, which could not be read",
                "{request} への応答 {answer} を読み取れませんでした",
                request,
                answer,
            ),
            Self::NotOneFrame { request } => message!(
                "{request} was not sent: it holds a character that would end the command",
                "{request} はコマンドの終端になる文字を含むため送信しませんでした",
                request,
            ),
            Self::Busy => text!(
                "the radio keeps refusing every command; close any menu on it, stop any scan, and try again",
                "無線機がすべてのコマンドを拒否し続けています。無線機のメニューを閉じ、スキャンを止めてからやり直してください"
            )
            .into(),
            Self::Disturbed => text!(
                "the radio's controls were moved while it was in use; keep your hands off it and try again",
                "処理中に無線機が操作されました。無線機に触れずにやり直してください"
            )
            .into(),
            Self::Transmitting => text!(
                "the radio is transmitting; try again when it receives",
                "無線機が送信中です。受信に戻ってからやり直してください"
            )
            .into(),
            Self::Disconnected => text!(
                "the serial port was closed or unplugged",
                "シリアルポートが閉じられたか、ケーブルが抜かれました",
            )
            .into(),
        };
        message.get(language).to_owned().into()
    }
}

display_in_english!(LinkError);

impl std::error::Error for LinkError {}
