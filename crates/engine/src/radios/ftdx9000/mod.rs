//! Yaesu FTDX9000: D, Contest and MP.

use super::families::ftdx;
use super::model::{Identity, Menu, Model};
use crate::channel::{Limits, ShiftBand, Shifts};
use crate::text;

pub static MODEL: Model = Model {
    id: "ftdx9000",
    name: "FTDX9000",
    identity: Identity {
        codes: &[b"0101", b"0102", b"0103"],
        ..ftdx::FAMILY.identity
    },
    checklist: &[
        ftdx::CABLE,
        text!(
            "Match the baud rate to menu 034 CAT RATE (4800 from the factory).",
            "通信速度をメニュー 034 CAT RATE（初期値 4800）に合わせてください。"
        ),
        text!(
            "The radio is silent while RTS is low: turn RTS on here, or menu 036 CAT RTS off.",
            "RTS がオフだと無線機は応答しません。ここで RTS をオンにするか、メニュー 036 CAT RTS をオフにしてください。"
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
            menu: "068",
            digits: 4,
            unit: 1000,
            factory: 100_000,
        },
        ShiftBand {
            band: 50_000_000..=54_000_000,
            menu: "069",
            digits: 4,
            unit: 1000,
            factory: 1_000_000,
        },
    ]),
    ..ftdx::LIMITS
};
