//! The port's settings, which are remembered for each model.

use serde::{Deserialize, Serialize};

use super::Connector;
use crate::collections::sort_by_number;
use crate::link::LineSettings;
use crate::protocol::Framing;
use crate::radios::Model;
use crate::t;
use crate::ui::prelude::*;
use crate::ui::shell::App;
use crate::web::local;

const FORMAT: u8 = 1;
/// 00 is the broadcast address, and those from E0 are the controllers' and the protocol's own.
const CIV_ADDRESSES: std::ops::RangeInclusive<u8> = 0x01..=0xDF;

#[derive(Serialize, Deserialize)]
struct Stored {
    format: u8,
    line: LineSettings,
}

fn key(model: &Model) -> String {
    format!("line.{}", model.id)
}

pub fn remembered(model: &Model) -> LineSettings {
    let stored =
        local::get(&key(model)).and_then(|json| serde_json::from_slice(json.as_bytes()).ok());
    match stored {
        Some(Stored {
            format: FORMAT,
            line,
        }) if model.bauds.contains(&line.baud) && matches!(line.stop_bits, 1 | 2) => line,
        _ => model.line,
    }
}

pub fn remember(model: &Model, line: LineSettings) {
    let json = serde_json::to_string(&Stored {
        format: FORMAT,
        line,
    });
    local::set(&key(model), &json.unwrap_or_default());
}

/// One setting as a choice among numbers.
struct Setting {
    label: &'static str,
    choices: Vec<(u32, String)>,
    get: fn(&LineSettings) -> Option<u32>,
    set: fn(&mut LineSettings, u32),
}

fn settings(model: &Model) -> Vec<Setting> {
    let numbers = |numbers: &[u32]| {
        numbers
            .iter()
            .map(|number| (*number, number.to_string()))
            .collect()
    };
    let either = |no: &str, yes: &str| vec![(0, no.into()), (1, yes.into())];
    let levels = || either(t!("Off", "オフ"), t!("On", "オン"));
    let mut bauds = model.bauds.to_vec();
    sort_by_number(&mut bauds, |&baud| baud as usize);
    let mut settings = vec![
        Setting {
            label: t!("Baud rate", "通信速度"),
            choices: numbers(&bauds),
            get: |line| Some(line.baud),
            set: |line, baud| line.baud = baud,
        },
        Setting {
            label: t!("Stop bits", "ストップビット"),
            choices: numbers(&[1, 2]),
            get: |line| Some(line.stop_bits.into()),
            set: |line, bits| line.stop_bits = bits as u8,
        },
        Setting {
            label: t!("Flow control", "フロー制御"),
            choices: either(t!("None", "なし"), "RTS/CTS"),
            get: |line| Some(line.hardware_flow_control.into()),
            set: |line, on| line.hardware_flow_control = on == 1,
        },
        Setting {
            label: "RTS",
            choices: levels(),
            get: |line| (!line.hardware_flow_control).then_some(line.rts.into()),
            set: |line, on| line.rts = on == 1,
        },
        Setting {
            label: "DTR",
            choices: levels(),
            get: |line| Some(line.dtr.into()),
            set: |line, on| line.dtr = on == 1,
        },
    ];
    if let Framing::Civ { address: factory } = model.framing {
        let choice = |address: u8| {
            (
                if address == factory {
                    0
                } else {
                    address.into()
                },
                format!("{address:02X}h"),
            )
        };
        settings.push(Setting {
            label: t!("CI-V address", "CI-V アドレス"),
            choices: CIV_ADDRESSES.map(choice).collect(),
            get: |line| Some(line.civ_address.unwrap_or(0).into()),
            set: |line, address| {
                line.civ_address = Some(address as u8).filter(|address| *address != 0)
            },
        });
    }
    settings
}

pub fn port_settings(connector: Connector) -> Element {
    let model = App::get().model;
    let line = connector.line;
    let field = move |Setting {
                          label,
                          choices,
                          get,
                          set,
                      }| {
        let current = move || get(&line.read());
        let option = |(value, name): (u32, String)| {
            // A setting that another one overrules has no value: flow control holds RTS on.
            html("option")
                .attr("value", value)
                .prop("selected", move || current().unwrap_or(1) == value)
                .child(name)
        };
        let change = move |event| {
            let mut changed = line.get_untracked();
            set(
                &mut changed,
                event_target_value(&event).parse().unwrap_or_default(),
            );
            connector.keep_line(changed);
        };
        html("label")
            .class("field")
            .child(html("span").child(label))
            .child(
                html("select")
                    .attr("disabled", move || current().is_none())
                    .on(ev::change, change)
                    .child(each(choices.into_iter().map(option))),
            )
    };
    html("details")
        .class("port-settings")
        .child(
            html("summary")
                .child(t!("Port settings", "ポートの設定"))
                .child(html("span").class("muted").child(live(move || {
                    t!(" · {baud} baud", "・{baud} bps", baud = line.get().baud)
                }))),
        )
        .child(
            html("fieldset")
                .attr("disabled", move || connector.is_working())
                .child(remount(
                    move || model.get(),
                    move |model| each(settings(model).into_iter().map(field)),
                ))
                .child(
                    html("button")
                        .attr("aria-disabled", move || {
                            (line.get() == model.get().line).to_string()
                        })
                        .on(ev::click, move |_| {
                            connector.keep_line(model.get_untracked().line)
                        })
                        .child(t!("Defaults", "初期値に戻す")),
                ),
        )
}
