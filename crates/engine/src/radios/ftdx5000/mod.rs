//! Yaesu FTDX5000.

use super::families::ftdx;
use super::model::{Identity, Menu, Model};
use crate::channel::{Limits, ShiftBand, Shifts};
use crate::text;

pub static MODEL: Model = Model {
    id: "ftdx5000",
    name: "FTDX5000",
    identity: Identity {
        codes: &[b"0362"],
        ..ftdx::FAMILY.identity
    },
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
    controls: &[ftdx::CONTROLS, include_str!("controls.tsv")],
    menu: Some(Menu {
        prefix: "EX",
        table: include_str!("menu.tsv"),
        never_read: None,
    }),
    ..ftdx::FAMILY
};

static LIMITS: Limits = Limits {
    // Guess: where one band's menu item ends.
    shifts: Shifts::PerBand(&[
        ShiftBand {
            band: 28_000_000..=29_700_000,
            menu: "081",
            digits: 4,
            unit: 1000,
            factory: 100_000,
        },
        ShiftBand {
            band: 50_000_000..=54_000_000,
            menu: "082",
            digits: 4,
            unit: 1000,
            factory: 1_000_000,
        },
    ]),
    ..ftdx::LIMITS
};
