//! The lines of the history. Only those in sight are drawn.
//!
//! It is a list box and not a live region, so a screen reader speaks only the line that is asked
//! for. Scrolling back or picking a line pauses it, so that nothing moves under the reader.

use leptos::ev::KeyboardEvent;

use super::state::State;
use crate::t;
use crate::ui::app::{App, words};
use crate::ui::prelude::*;
use rigtab_engine::link::traffic::Direction;
use rigtab_engine::monitor::{Kind, Line};

/// Drawn beyond each edge, so that scrolling shows no gap.
const SPARE_LINES: usize = 8;
/// The least that `--line-height` can be.
const LINE_PIXELS: usize = 24;
const PAGE_LINES: usize = 10;

pub fn list(state: State) -> AnyView {
    let element = NodeRef::<web_sys::HtmlElement>::new();
    let scroll_top = RwSignal::new(0);
    let shown = move || state.counts.get().shown;
    let line_at = move |index| {
        state
            .with_history(|history| history.shown(index).cloned())
            .flatten()
    };
    let drawn = Memo::new(move |_| {
        let (shown, top) = (shown(), scroll_top.get());
        let screen = document().body().map_or(0, |body| body.client_height());
        let count = screen as usize / LINE_PIXELS + 2 * SPARE_LINES;
        let height = element.get().map_or(0, |list| list.scroll_height());
        let at_top = (top as u64 * shown as u64 / height.max(1) as u64) as usize;
        let last_page = shown.saturating_sub(count);
        let first = match state.is_paused.get() {
            true => at_top.saturating_sub(SPARE_LINES).min(last_page),
            false => last_page,
        };
        let number = |index| state.with_history(|history| Some(history.shown(index)?.entry.number));
        let numbers = (first..shown.min(first + count)).filter_map(|index| number(index).flatten());
        (first, numbers.collect::<Vec<_>>())
    });
    let selected = Memo::new(move |_| state.selected.get().and_then(line_at));
    let selected_number = move || selected.read().as_ref().map(|line| line.entry.number);

    // After the page has been laid out: the pane for the whole frame takes room from the list.
    let bring_into_sight = move || {
        let Some(list) = element.get_untracked() else {
            return;
        };
        let all = list
            .first_element_child()
            .map_or(0, |lines| lines.client_height());
        let height = all / state.counts.get_untracked().shown.max(1) as i32;
        let top = state
            .selected
            .get_untracked()
            .map_or(all, |index| index as i32 * height);
        list.set_scroll_top(
            list.scroll_top()
                .max(top + height - list.client_height())
                .min(top),
        );
        scroll_top.set(list.scroll_top());
    };
    let mut is_first_run = true;
    effect(move || {
        state.selected.track();
        let is_following = !state.is_paused.get();
        if is_following {
            state.counts.track();
        }
        if std::mem::take(&mut is_first_run)
            || is_following
            || state.selected.get_untracked().is_some()
        {
            request_animation_frame(move || {
                // The operator may have scrolled back meanwhile.
                if !(is_following && state.is_paused.get_untracked()) {
                    bring_into_sight();
                }
            });
        }
    });
    let scrolled = move |_| {
        let Some(list) = element.get_untracked() else {
            return;
        };
        let (top, below) = (
            list.scroll_top(),
            list.scroll_height() - list.client_height(),
        );
        if top < scroll_top.get_untracked() && below - top > LINE_PIXELS as i32 {
            state.set_paused(true);
        }
        scroll_top.set(top);
    };
    let select = move |index: usize| {
        state.set_paused(true);
        state.selected.set(Some(index));
    };
    let step = move |event: KeyboardEvent| {
        let Some(last) = state.counts.get_untracked().shown.checked_sub(1) else {
            return;
        };
        let from = state.selected.get_untracked().unwrap_or(last + 1);
        let wanted = match event.key().as_str() {
            "ArrowUp" => from.saturating_sub(1),
            "ArrowDown" => from + 1,
            "PageUp" => from.saturating_sub(PAGE_LINES),
            "PageDown" => from + PAGE_LINES,
            "Home" => 0,
            "End" => last,
            _ => return,
        };
        event.prevent_default();
        event.stop_propagation();
        select(wanted.min(last));
    };
    // Old lines leave the front, so only a line's number lasts.
    let index_of = move |number| {
        let (first, numbers) = &*drawn.read_untracked();
        Some(first + numbers.iter().position(|own| *own == number)?)
    };
    let control = move |number: u64| {
        index_of(number)
            .and_then(line_at)
            .map(|line| {
                html("div")
                    .attr("role", "option")
                    .attr("id", format!("frame-{number}"))
                    .attr("class", class(&line))
                    .attr("aria-selected", move || {
                        (selected_number() == Some(number)).to_string()
                    })
                    .attr("aria-posinset", number.to_string())
                    .attr("aria-setsize", "-1")
                    .on(ev::click, move |_| _ = index_of(number).map(select))
                    .child(cells(&line))
                    .into_any()
            })
            .into_any()
    };
    let active = move || {
        let number = selected_number().filter(|number| drawn.read().1.contains(number))?;
        Some(format!("frame-{number}"))
    };
    html("div")
        .class("monitor-log")
        .child(
            html("div")
                .class("monitor-list")
                .node_ref(element)
                .attr("role", "listbox")
                .attr("tabindex", "0")
                .attr("aria-label", t!("Frames", "フレーム"))
                .attr("aria-activedescendant", active)
                .attr("hidden", move || shown() == 0)
                .on(ev::scroll, scrolled)
                .on(ev::keydown, step)
                .child(
                    html("div")
                        .attr("style", move || {
                            format!("--lines:{};--first:{}", shown(), drawn.read().0)
                        })
                        .child(keyed(move || drawn.get().1, control)),
                ),
        )
        .child(
            html("p")
                .class("monitor-empty")
                .attr("hidden", move || shown() != 0)
                .child(live(move || why_empty(state))),
        )
        .child(live(move || {
            selected.get().map(|line| {
                html("div")
                    .class("monitor-detail")
                    .attr("tabindex", "0")
                    .attr("role", "group")
                    .attr("aria-label", t!("The whole frame", "フレーム全体"))
                    .child(html("p").child(words(&line.words)))
                    .child(html("p").class("mono muted").child(line.frame))
            })
        }))
        .child(
            html("div")
                .class("monitor-foot")
                .child(
                    html("span")
                        .attr("id", "monitor-counts")
                        .child(live(move || counts(state))),
                )
                .child(html("span").attr("id", "monitor-privacy").child(t!(
                    "An exported log may hold call signs and positions.",
                    "保存したログにはコールサインや位置情報が含まれることがあります。"
                ))),
        )
        .into_any()
}

fn class(line: &Line) -> &'static str {
    match (line.kind, line.entry.direction) {
        (Kind::Refusal | Kind::Damaged | Kind::Unknown, _) => "monitor-line odd",
        (Kind::Echo | Kind::OtherStation | Kind::Resynchronising, _) => "monitor-line faint",
        (_, Direction::ToRadio) => "monitor-line sent",
        (_, Direction::FromRadio) => "monitor-line",
    }
}

fn cells(line: &Line) -> AnyView {
    let (arrow, way) = match line.entry.direction {
        Direction::ToRadio => ("→", t!("sent", "無線機へ")),
        Direction::FromRadio => ("←", t!("received", "無線機から")),
    };
    // The words come first for those who listen; the style puts them last.
    each([
        html("span")
            .class("kind")
            .child(
                html("span")
                    .attr("role", "img")
                    .attr("aria-label", way)
                    .attr("title", way)
                    .child(arrow),
            )
            .child(" ")
            .child(words(&line.kind.label())),
        html("span")
            .class("words")
            .class_if("typed", line.is_typed)
            .child(words(&line.words)),
        html("span").class("frame").child(line.frame.clone()),
        html("span").class("time").child(line.seconds()),
    ])
}

fn why_empty(state: State) -> &'static str {
    match state.counts.get().held {
        0 if App::get().is_connected() => t!("Nothing has passed yet.", "まだ通信はありません。"),
        0 => t!(
            "Connect a radio, or try a demo, to see each command and answer here in words.",
            "無線機かデモに接続すると、コマンドと応答が意味つきでここに表示されます。"
        ),
        _ if state.filter.read().trim().is_empty() => t!(
            "Only routine polls so far. Turn a knob, or send a command below.",
            "いまのところ定期読み出しだけです。つまみを回すか、下の欄からコマンドを送ってみてください。"
        ),
        _ => t!(
            "No frame matches the filter.",
            "絞り込みに一致するフレームはありません。"
        ),
    }
}

fn counts(state: State) -> String {
    let counts = state.counts.get();
    let (shown, held, waiting) = (counts.shown, counts.held, counts.waiting);
    let mut text = t!(
        "{shown} of {held} {held:frame|frames}",
        "{held} フレーム中 {shown} 件",
        shown,
        held
    );
    if state.is_paused.get() {
        text += &t!(
            " · paused, {waiting} waiting",
            "・一時停止中（{waiting} 件が待機）",
            waiting
        );
    }
    text
}
