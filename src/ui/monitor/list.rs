//! The lines of the history. Only those in sight are drawn.
//!
//! It is a list box and not a live region, so a screen reader speaks only the line that is asked
//! for. Scrolling back or picking a line pauses it, so that nothing moves under the reader.

use leptos::ev::KeyboardEvent;
use leptos::html;

use super::state::State;
use crate::link::traffic::Direction;
use crate::monitor::{Kind, Line};
use crate::t;
use crate::ui::prelude::*;
use crate::ui::shell::{App, words};

/// Drawn beyond each edge, so that scrolling shows no gap.
const SPARE_LINES: usize = 8;
/// The least that `--line-height` can be.
const LINE_PIXELS: usize = 24;
const PAGE_LINES: usize = 10;

pub fn list(state: State) -> AnyView {
    let element = NodeRef::<html::Div>::new();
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
        let Some(list) = element.try_get_untracked().flatten() else {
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
    let row = move |number: u64| {
        index_of(number)
            .and_then(line_at)
            .map(|line| {
                view! {
                    <div role="option" id=format!("frame-{number}") class=class(&line)
                        aria-selected=move || (selected_number() == Some(number)).to_string()
                        aria-posinset=number.to_string() aria-setsize="-1"
                        on:click=move |_| _ = index_of(number).map(select)>
                        {cells(&line)}
                    </div>
                }
                .into_any()
            })
            .into_any()
    };
    let active = move || {
        let number = selected_number().filter(|number| drawn.read().1.contains(number))?;
        Some(format!("frame-{number}"))
    };
    view! {
        <div class="monitor-log">
            <div class="monitor-list" node_ref=element role="listbox" tabindex="0"
                aria-label=t!("Frames", "フレーム") aria-activedescendant=active hidden=move || shown() == 0
                on:scroll=scrolled on:keydown=step>
                <div style=move || format!("--lines:{};--first:{}", shown(), drawn.read().0)>
                    {keyed(move || drawn.get().1, row)}
                </div>
            </div>
            <p class="monitor-empty" hidden=move || shown() != 0>{live_text(move || why_empty(state))}</p>
            {live(move || selected.get().map(|line| view! {
                <div class="monitor-detail" tabindex="0" role="group" aria-label=t!("The whole frame", "フレーム全体")>
                    <p>{words(&line.words)}</p>
                    <p class="mono muted">{line.frame}</p>
                </div>
            }.into_any()))}
            <div class="monitor-foot">
                <span id="monitor-counts">{live_text(move || counts(state))}</span>
                <span id="monitor-privacy">{t!(
                    "An exported log may hold call signs and positions.",
                    "保存したログにはコールサインや位置情報が含まれることがあります。"
                )}</span>
            </div>
        </div>
    }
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
    view! {
        <span class="kind"><span role="img" aria-label=way title=way>{arrow}</span>" "{words(&line.kind.label())}</span>
        <span class="words" class:typed=line.is_typed>{words(&line.words)}</span>
        <span class="frame">{line.frame.clone()}</span>
        <span class="time">{line.seconds()}</span>
    }
    .into_any()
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
