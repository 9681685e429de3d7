//! The port's settings, as a form.

use leptos::prelude::*;
use rigtab_engine::link::LineSettings;
use rigtab_engine::protocol::Framing;
use rigtab_engine::radios::Model;

use super::connector::Connector;
use crate::t;
use crate::ui::app::use_app;
use crate::ui::components::{Button, Labelled};

/// 00 is the broadcast address, and those from E0 are the controllers' and the protocol's own.
const CIV_ADDRESSES: std::ops::RangeInclusive<u8> = 0x01..=0xDF;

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
    bauds.sort_unstable();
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

#[component]
pub fn PortSettings() -> impl IntoView {
    let (model, connector) = (use_app().model, expect_context::<Connector>());
    let baud = move || {
        t!(
            " · {baud} baud",
            "・{baud} bps",
            baud = connector.line.get().baud
        )
    };
    let why_not = move || {
        (connector.line.get() == model.get().line)
            .then_some(t!("These are the defaults", "初期値のままです"))
    };
    view! {
        <details class="port-settings">
            <summary>
                {t!("Port settings", "ポートの設定")} <span class="muted">{baud}</span>
            </summary>
            <fieldset disabled=move || connector.is_working()>
                <For
                    each=move || settings(model.get())
                    key=move |setting| (model.get_untracked().id, setting.label)
                    let:setting
                >
                    <SettingField setting />
                </For>
                <Button
                    on_press=move || connector.keep_line(model.get_untracked().line)
                    disabled_because=why_not
                >
                    {t!("Defaults", "初期値に戻す")}
                </Button>
            </fieldset>
        </details>
    }
}

#[component]
fn SettingField(setting: Setting) -> impl IntoView {
    let connector = expect_context::<Connector>();
    let Setting {
        label,
        choices,
        get,
        set,
    } = setting;
    let current = move || get(&connector.line.read());
    // A setting that another one overrules has no value: flow control holds RTS on.
    let option = move |(value, name): (u32, String)| {
        view! {
            <option value=value prop:selected=move || current().unwrap_or(1) == value>
                {name}
            </option>
        }
    };
    let change = move |event| {
        let mut line = connector.line.get_untracked();
        set(
            &mut line,
            event_target_value(&event).parse().unwrap_or_default(),
        );
        connector.keep_line(line);
    };
    view! {
        <Labelled label class="field">
            <select disabled=move || current().is_none() on:change=change>
                {choices.into_iter().map(option).collect_view()}
            </select>
        </Labelled>
    }
}
