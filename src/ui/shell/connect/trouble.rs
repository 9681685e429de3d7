//! Why there is no connection, and what to try next.

use rigtab_engine::radios::Model;
use rigtab_engine::table::{Tables, Value};
use rigtab_engine::text;
use rigtab_engine::text::{Message, Text};

use crate::t;
use crate::ui::app::{NoticeKind, words};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Attempt {
    /// Ask for a port, and try the remembered settings.
    Pick,
    /// The rest use the port that was picked last.
    Again,
    OtherBauds,
    SwitchOn,
    /// The port that has come back after being unplugged.
    Returned,
    Demo,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Trouble {
    Cancelled,
    NoPortPicked,
    /// With the browser's reason.
    NoPicker(String),
    CannotOpen(String),
    /// `baud` is `None` once every rate has been tried.
    NoAnswer {
        baud: Option<u32>,
        had_bad_bytes: bool,
    },
    WrongModel(Message, Option<&'static Model>),
    Unplugged(Return),
}

/// Whether a lost port has come back.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Return {
    NotYet,
    Back,
    /// A port like it is there, but so is or was another.
    Unclear,
}

const DRIVER: Text = text!(
    "If the port is not in the list, plug the cable in again, use one that carries data, and install its driver.",
    "ポートが一覧にないときは、データ通信用のケーブルを挿し直し、ドライバーをインストールしてください。",
);
const WHY_NOT_OPEN: [Text; 3] = [
    text!(
        "Another program or tab may hold it. Close WSJT-X, flrig, your logger or another Rigtab, or disconnect there.",
        "ほかのプログラムやタブが使用中かもしれません。WSJT-X、flrig、ログソフト、別の Rigtab を終了するか、そちらで切断してください。",
    ),
    text!(
        "On Linux, join the port's group (dialout, or uucp on Arch) and log in again.",
        "Linux では、ポートのグループ（dialout、Arch では uucp）に加わってからログインし直してください。",
    ),
    text!(
        "Check that the cable is still plugged in.",
        "ケーブルが抜けていないか確認してください。"
    ),
];
const BAD_BYTES: Text = text!(
    "Bytes came that could not be read, which points to a wrong baud rate.",
    "読み取れないデータを受信しました。通信速度が違う可能性があります。",
);
const EACH_TRY_PULSES: Text = text!(
    "Each further try opens the port again, which pulses RTS and DTR.",
    "試すたびにポートを開き直すため、RTS と DTR が一瞬オンになります。",
);

pub struct Advice {
    pub kind: NoticeKind,
    pub heading: String,
    pub points: Vec<Text>,
    pub offers: Vec<(&'static str, Attempt)>,
    /// The model that answered in place of the one picked.
    pub found: Option<&'static Model>,
}

impl Trouble {
    pub fn status(&self) -> Text {
        match self {
            Self::Unplugged(_) => text!("The connection was lost", "接続が切れました"),
            _ => text!("Not connected", "接続していません"),
        }
    }

    pub fn advice(&self, model: &'static Model) -> Option<Advice> {
        let again = (t!("Try again", "再試行"), Attempt::Again);
        let name = model.name;
        let (kind, heading, points, offers) = match self {
            Self::Cancelled => return None,
            Self::NoPortPicked => (
                NoticeKind::Info,
                t!("No port was picked.", "ポートが選択されませんでした。").into(),
                vec![DRIVER],
                vec![],
            ),
            Self::NoPicker(reason) => {
                let heading = t!(
                    "The browser would not show its list of ports: {reason}",
                    "ブラウザーがポートの一覧を表示しませんでした: {reason}",
                    reason
                );
                let allow = text!(
                    "Allow serial ports in this site's settings, and open the page in a tab of its own.",
                    "サイトの設定でシリアルポートを許可し、このページを単独のタブで開いてください。"
                );
                (NoticeKind::Error, heading, vec![allow], vec![])
            }
            Self::CannotOpen(reason) => {
                let heading = t!(
                    "The port could not be opened. ({reason})",
                    "ポートを開けませんでした。（{reason}）",
                    reason
                );
                (NoticeKind::Error, heading, WHY_NOT_OPEN.into(), vec![again])
            }
            Self::NoAnswer {
                baud,
                had_bad_bytes,
            } => {
                let heading = match baud {
                    Some(baud) => t!(
                        "No answer from the {name} at {baud} baud.",
                        "{name} から応答がありません（{baud} bps）。",
                        name,
                        baud
                    ),
                    None => t!(
                        "No answer from the {name} at any baud rate.",
                        "どの通信速度でも {name} から応答がありません。",
                        name
                    ),
                };
                let points = had_bad_bytes.then_some(BAD_BYTES).into_iter();
                let points = points
                    .chain(model.checklist.iter().copied())
                    .chain([EACH_TRY_PULSES]);
                let mut offers = vec![again];
                if model.bauds.len() > 1 && baud.is_some() {
                    offers.push((
                        t!("Search other baud rates", "ほかの通信速度を探す"),
                        Attempt::OtherBauds,
                    ));
                }
                if can_be_switched_on(model) {
                    offers.push((t!("Switch it on", "電源を入れる"), Attempt::SwitchOn));
                }
                (NoticeKind::Error, heading, points.collect(), offers)
            }
            Self::WrongModel(reason, _) => {
                let pick = text!(
                    "Nothing was changed on it. Pick the right radio or the right port.",
                    "無線機には何も変更していません。正しい機種かポートを選んでください。"
                );
                (
                    NoticeKind::Error,
                    as_sentence(words(reason)),
                    vec![pick],
                    vec![],
                )
            }
            Self::Unplugged(port) => {
                let heading = t!(
                    "The connection was lost: the port was unplugged or closed. Your edits are kept.",
                    "ケーブルが抜かれたかポートが閉じられたため、接続が切れました。編集内容は残っています。"
                );
                let next = match port {
                    Return::NotYet => text!(
                        "Plug it in again. If nothing changes here, press Connect.",
                        "ケーブルを挿し直してください。この表示が変わらなければ「接続」を押してください。"
                    ),
                    Return::Back => text!("The port is there again.", "ポートが戻りました。"),
                    Return::Unclear => text!(
                        "Several ports look alike, and the wrong one could key a transmitter. Press Connect and pick the radio's.",
                        "見分けのつかないポートが複数あり、間違えると送信するおそれがあります。「接続」を押して無線機のポートを選んでください。",
                    ),
                };
                let offer =
                    (*port == Return::Back).then(|| (t!("Reconnect", "再接続"), Attempt::Returned));
                (
                    NoticeKind::Warning,
                    heading.into(),
                    vec![next],
                    offer.into_iter().collect(),
                )
            }
        };
        Some(Advice {
            kind,
            heading,
            points,
            offers,
            found: match self {
                Self::WrongModel(_, found) => *found,
                _ => None,
            },
        })
    }
}

fn can_be_switched_on(model: &'static Model) -> bool {
    Tables::of(model)
        .control("power-switch")
        .is_some_and(|control| control.encode(&Value::ON).is_ok())
}

fn as_sentence(mut clause: String) -> String {
    if let Some(first) = clause.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    clause + t!(".", "。")
}
