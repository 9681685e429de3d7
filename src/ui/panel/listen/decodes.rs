//! The FT8 or FT4 messages of each slot.

use leptos::prelude::*;
use rigtab_dsp::{Decode, Mode};
use rigtab_engine::bands::Band;
use rigtab_engine::channel::frequency::short_megahertz;
use rigtab_engine::files::Position;
use rigtab_engine::table::Value;

use super::state::use_listening;
use crate::t;
use crate::ui::app::{Live, NoticeKind};
use crate::ui::components::{Button, Notice, Table};
use crate::ui::panel::layout::Keys;
use crate::ui::panel::state::MAIN;

/// Seconds. Stations' own delays have a median well under this.
const CLOCK_IS_OFF: f32 = 1.5;

/// The mode's usual frequency on this band, or else on the nearest that the radio covers.
fn usual_dial(live: Live, mode: Mode) -> Option<u64> {
    let (present, control) = (live.hertz(MAIN)?, live.tables().control(MAIN)?);
    let covered = mode
        .dials()
        .filter(|&dial| control.encode(&Value::from_whole(dial as i64)).is_ok());
    covered.min_by_key(|&dial| {
        (
            Band::amateur(dial) != Band::amateur(present),
            dial.abs_diff(present),
        )
    })
}

fn go_to(live: Live, dial: u64) {
    live.set(live.sided(MAIN), Value::from_whole(dial as i64));
    if !matches!(
        live.sided_value("mode"),
        Some(Value::Choice("USB" | "DATA-USB"))
    ) {
        live.set(live.sided("mode"), Value::Choice("USB"));
    }
}

#[component]
pub fn DecodeKeys() -> impl IntoView {
    let listening = use_listening();
    let (live, decoding) = (listening.live, listening.decoding);
    let key = move |mode: Mode| {
        let pressed = Signal::derive(move || decoding.mode.get() == Some(mode));
        let press =
            move || decoding.choose((!pressed.get() || decoding.has_failed.get()).then_some(mode));
        view! {
            <Button class="key" pressed on_press=press>
                {mode.name()}
            </Button>
        }
    };
    let dial = Memo::new(move |_| usual_dial(live, decoding.mode.get()?));
    let label = move || {
        dial.get().map(|dial| {
            t!(
                "Tune to {megahertz} MHz",
                "{megahertz} MHz に移る",
                megahertz = short_megahertz(dial)
            )
        })
    };
    view! {
        <Keys>
            {Mode::ALL.map(key)} <Show when=move || dial.get().is_some()>
                <Button
                    class="key"
                    on_press=move || dial.get().into_iter().for_each(|dial| go_to(live, dial))
                >
                    {label}
                </Button>
            </Show>
        </Keys>
    }
}

#[component]
pub fn Decodes() -> impl IntoView {
    let decoding = use_listening().decoding;
    let median = Memo::new(move |_| {
        decoding
            .slots
            .read()
            .first()
            .map(|slot| slot.report.median_delay)
    });
    let summary = move || match median.get() {
        Some(delay) => t!(
            "Median delay {delay} s",
            "遅れの中央値 {delay} 秒",
            delay = tenths(delay)
        ),
        None => t!(
            "Messages appear at the end of each slot.",
            "各周期の終わりにメッセージを表示します。"
        )
        .into(),
    };
    let clock = move || {
        let delay = median.get().filter(|delay| delay.abs() >= CLOCK_IS_OFF)?;
        let seconds = format!("{:.0}", delay.abs());
        let words = match delay > 0.0 {
            true => t!(
                "The computer's clock seems about {seconds} s fast. Decoding follows the signals, but set the clock before you transmit.",
                "パソコンの時計が約 {seconds} 秒進んでいるようです。デコードは信号に追従しますが、送信の前に時計を合わせてください。",
                seconds
            ),
            false => t!(
                "The computer's clock seems about {seconds} s slow. Decoding follows the signals, but set the clock before you transmit.",
                "パソコンの時計が約 {seconds} 秒遅れているようです。デコードは信号に追従しますが、送信の前に時計を合わせてください。",
                seconds
            ),
        };
        Some(view! { <Notice kind=NoticeKind::Warning>{words}</Notice> })
    };
    let headings = vec![
        "UTC",
        "dB",
        t!("Delay", "遅れ"),
        "Hz",
        t!("Message", "メッセージ"),
        "km",
        t!("Bearing", "方位"),
    ];
    view! {
        <div class="decodes">
            <Show when=move || decoding.has_failed.get()>
                <Notice kind=NoticeKind::Error>
                    {t!(
                        "The decoder could not be started. It is fetched on first use: go online and reload the page.",
                        "デコーダーを起動できませんでした。初回はダウンロードが必要です。オンラインでページを再読み込みしてください。"
                    )}
                </Notice>
            </Show>
            {clock}
            <Table label=t!("Decoded messages", "デコードしたメッセージ") headings>
                <For each=move || decoding.slots.get() key=|slot| slot.number let:slot>
                    {(slot.report.decodes.into_iter().enumerate())
                        .map(|(index, decode)| {
                            view! { <Row time=slot.report.slot is_first=index == 0 decode /> }
                        })
                        .collect_view()}
                </For>
            </Table>
            <p class="panel-label">{summary}</p>
        </div>
    }
}

fn tenths(seconds: f32) -> String {
    // Adding zero turns -0.0 into 0.0.
    format!("{:.1}", (seconds * 10.0).round() / 10.0 + 0.0)
}

#[component]
fn Row(time: f64, is_first: bool, decode: Decode) -> impl IntoView {
    let listening = use_listening();
    let Decode {
        decibels,
        delay,
        hertz,
        message,
    } = decode;
    let seconds = time as u64 % 86_400;
    let there = message.locator.as_deref().and_then(Position::from_locator);
    let path = move || Position::from_locator(&listening.log.station.read().locator).zip(there);
    let is_for_me = Memo::new(move |_| message.to.contains(&listening.own_call()));
    let is_logged = move |call: &String| listening.log.book.read().has_worked(call);
    let is_worked = Memo::new(move |_| message.from.as_ref().is_some_and(is_logged));
    view! {
        <tr class:first=is_first class:cq=message.is_cq class:mine=is_for_me>
            <td>{format!("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)}</td>
            <td>{decibels}</td>
            <td>{tenths(delay)}</td>
            <td>{hertz.round() as i32}</td>
            <td>
                <span class="decode-text">{message.text}</span>
                {move || {
                    is_worked
                        .get()
                        .then(|| {
                            view! { <span class="decode-tag">{t!("in log", "交信済")}</span> }
                        })
                }}
                {move || {
                    is_for_me
                        .get()
                        .then(|| {
                            view! { <span class="decode-tag">{t!("for you", "自局宛")}</span> }
                        })
                }}
            </td>
            <td>{move || path().map(|(here, there)| here.kilometres_to(there))}</td>
            <td>{move || path().map(|(here, there)| format!("{}°", here.bearing_to(there)))}</td>
        </tr>
    }
}
