//! Yaesu FTDX5000.

use super::{Identity, Menu, Model};
use crate::channel::{Limits, ShiftBand};
use crate::drivers::ftdx;
use crate::protocol::Framing;
use crate::{text};

pub static MODEL: Model = Model {
    id: "ftdx5000",
    maker: "Yaesu",
    name: "FTDX5000",
    framing: Framing::Ascii,
    line: ftdx::LINE,
    bauds: &[4800, 38400, 9600, 19200],
    identity: Identity {
        request: b"ID",
        codes: &[b"0362"],
        firmware: None,
    },
    port_advice: ftdx::PORT_ADVICE,
    checklist: &[
        ftdx::CABLE,
        text!(
            "Match the baud rate to menu 032 CAT RATE (4800 from the factory).",
            "通信速度をメニュー 032 CAT RATE（初期値 4800）に合わせてください。"
        ),
        text!(
            "The radio is silent while RTS is low: turn RTS on here, or menu 034 CAT RTS off.",
            "RTS がオフだと無線機は応答しません。ここで RTS をオンにするか、メニュー 034 CAT RTS をオフにしてください。"
        ),
        ftdx::ADAPTER,
    ],
    limits: &LIMITS,
    driver: &ftdx::Ftdx,
    split_memory: None,
    controls: include_str!("controls.tsv"),
    menu: Some(Menu {
        prefix: "EX",
        table: include_str!("menu.tsv"),
        never_read: None,
    }),
};

// Guess: where one band's menu item ends.
static LIMITS: Limits = ftdx::limits(&[
    ShiftBand {
        band: 28_000_000..=29_700_000,
        menu: "081",
        unit: 1000,
        factory: 100_000,
    },
    ShiftBand {
        band: 50_000_000..=54_000_000,
        menu: "082",
        unit: 1000,
        factory: 1_000_000,
    },
]);
