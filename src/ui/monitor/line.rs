//! One frame, as a line of the list and in full.

use leptos::prelude::*;
use rigtab_engine::link::traffic::Direction;
use rigtab_engine::monitor::{Kind, Line};

use crate::t;
use crate::ui::app::words;

pub fn element_id(number: u64) -> String {
    format!("frame-{number}")
}

#[component]
pub fn FrameLine(line: Line, #[prop(into)] selected: Signal<bool>) -> impl IntoView {
    let class = match (line.kind, line.entry.direction) {
        (Kind::Refusal | Kind::Damaged | Kind::Unknown, _) => "monitor-line odd",
        (Kind::Echo | Kind::OtherStation | Kind::Resynchronising, _) => "monitor-line faint",
        (_, Direction::ToRadio) => "monitor-line sent",
        (_, Direction::FromRadio) => "monitor-line",
    };
    let (arrow, way) = match line.entry.direction {
        Direction::ToRadio => ("→", t!("sent", "無線機へ")),
        Direction::FromRadio => ("←", t!("received", "無線機から")),
    };
    // The words come first for those who listen; the style puts them last.
    view! {
        <div
            role="option"
            id=element_id(line.entry.number)
            class=class
            aria-selected=move || selected.get().to_string()
            aria-posinset=line.entry.number
            aria-setsize="-1"
        >
            <span class="kind">
                <span role="img" aria-label=way title=way>
                    {arrow}
                </span>
                " "
                {words(&line.kind.label())}
            </span>
            <span class="words" class:typed=line.is_typed>
                {words(&line.words)}
            </span>
            <span class="frame">{line.frame.clone()}</span>
            <span class="time">{line.seconds()}</span>
        </div>
    }
}

#[component]
pub fn WholeFrame(line: Line) -> impl IntoView {
    view! {
        <div
            class="monitor-detail"
            tabindex="0"
            role="group"
            aria-label=t!("The whole frame", "フレーム全体")
        >
            <p>{words(&line.words)}</p>
            <p class="mono muted">{line.frame}</p>
        </div>
    }
}
