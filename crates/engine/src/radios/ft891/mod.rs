//! Yaesu FT-891.

use super::families::ft;
use super::model::{Identity, Menu, Model};
use crate::channel::{Limits, Mode, Shifts};
use crate::drivers::yaesu::{Tag, Tagged};
use crate::text;

pub static MODEL: Model = Model {
    id: "ft891",
    name: "FT-891",
    identity: Identity {
        codes: &[b"0650"],
        firmware: Some(b"EX1801"),
        ..ft::FAMILY.identity
    },
    checklist: &[
        ft::CABLE,
        ft::ENHANCED_PORT,
        text!(
            "Match the baud rate to menu 05-06 CAT RATE (4800 from the factory).",
            "通信速度をメニュー 05-06 CAT RATE（初期値 4800）に合わせてください。"
        ),
        text!(
            "The radio is silent while RTS is low: turn RTS on here, or menu 05-08 CAT RTS off.",
            "RTS がオフだと無線機は応答しません。ここで RTS をオンにするか、メニュー 05-08 CAT RTS をオフにしてください。"
        ),
        ft::USB_DRIVER,
    ],
    limits: &LIMITS,
    driver: &Tagged {
        tag: Tag::WholeUnsure,
        can_hide_name: true,
        ..ft::DRIVER
    },
    controls: &[ft::CONTROLS, include_str!("controls.tsv")],
    menu: Some(Menu {
        prefix: "EX",
        table: include_str!("menu.tsv"),
        never_read: Some(("1701", text!("Reset", "リセット"))),
    }),
    ..ft::FAMILY
};

static LIMITS: Limits = Limits {
    coverage: &[30_000..=56_000_000],
    modes: &[
        Mode::Lsb,
        Mode::Usb,
        Mode::Cw,
        Mode::Fm,
        Mode::Am,
        Mode::Rtty,
        Mode::Cwr,
        Mode::DataLsb,
        Mode::Rttyr,
        Mode::Nfm,
        Mode::DataUsb,
        Mode::Nam,
    ],
    shifts: Shifts::PerBand(&[ft::ten_metres("0904"), ft::six_metres("0905")]),
    extras: &[],
    out_of_reach: Some(text!(
        "DCS, split frequencies, scan skip marks, memory groups, filter settings, and the 60 m and emergency channels",
        "DCS、スプリット周波数、スキャンのスキップ指定、メモリーグループ、フィルターの設定、60 m 帯と非常連絡用のチャンネル",
    )),
    ..ft::LIMITS
};
