//! The lines of the history. Only those in sight are drawn.
//!
//! It is a list box and not a live region, so a screen reader speaks only the line that is asked
//! for. Scrolling back or picking a line pauses it, so that nothing moves under the reader.

use leptos::ev::KeyboardEvent;
use leptos::html::Div;
use leptos::prelude::*;

use super::line::{FrameLine, WholeFrame, element_id};
use super::state::{Monitor, use_monitor};
use crate::t;

/// Drawn beyond each edge, so that scrolling shows no gap.
const SPARE_LINES: usize = 8;
/// The least that `--line-height` can be.
const LINE_PIXELS: usize = 24;
const PAGE_LINES: usize = 10;

#[component]
pub fn FrameList() -> impl IntoView {
    let monitor = use_monitor();
    let element = NodeRef::<Div>::new();
    let scroll_top = RwSignal::new(0);
    let shown = move || monitor.counts.get().shown;
    // The index of the first line drawn, and the number of each.
    let drawn = Memo::new(move |_| {
        let (shown, top) = (shown(), scroll_top.get());
        let screen = document().body().map_or(0, |body| body.client_height());
        let count = screen as usize / LINE_PIXELS + 2 * SPARE_LINES;
        let height = element.get().map_or(0, |list| list.scroll_height());
        let at_top = (top as u64 * shown as u64 / height.max(1) as u64) as usize;
        let last_page = shown.saturating_sub(count);
        let first = match monitor.is_paused.get() {
            true => at_top.saturating_sub(SPARE_LINES).min(last_page),
            false => last_page,
        };
        let number =
            |index| monitor.with_history(|history| Some(history.shown(index)?.entry.number));
        let numbers = (first..shown.min(first + count)).filter_map(|index| number(index).flatten());
        (first, numbers.collect::<Vec<_>>())
    });
    let selected = Memo::new(move |_| monitor.line(monitor.selected.get()?));
    let selected_number = move || selected.read().as_ref().map(|line| line.entry.number);
    keep_in_sight(monitor, element, scroll_top);

    let scrolled = move |_| {
        let Some(list) = element.try_get_untracked().flatten() else {
            return;
        };
        let top = list.scroll_top();
        let below = list.scroll_height() - list.client_height() - top;
        if top < scroll_top.get_untracked() && below > LINE_PIXELS as i32 {
            monitor.set_paused(true);
        }
        scroll_top.set(top);
    };
    // Old lines leave the front, so only a line's number lasts.
    let index_of = move |number| {
        let (first, numbers) = &*drawn.read_untracked();
        Some(first + numbers.iter().position(|own| *own == number)?)
    };
    let line = move |number| {
        let line = monitor.line(index_of(number)?)?;
        let is_selected = move || selected_number() == Some(number);
        let select = move |_| {
            if let Some(index) = index_of(number) {
                monitor.select(index);
            }
        };
        Some(view! { <FrameLine line selected=is_selected on:click=select /> })
    };
    let active = move || {
        selected_number()
            .filter(|number| drawn.read().1.contains(number))
            .map(element_id)
    };
    view! {
        <div class="monitor-log">
            <div
                class="monitor-list"
                node_ref=element
                role="listbox"
                tabindex="0"
                aria-label=t!("Frames", "フレーム")
                aria-activedescendant=active
                hidden=move || shown() == 0
                on:scroll=scrolled
                on:keydown=move |event| step(monitor, &event)
            >
                <div
                    style=("--lines", move || shown().to_string())
                    style=("--first", move || drawn.read().0.to_string())
                >
                    <For each=move || drawn.get().1 key=|number| *number children=line />
                </div>
            </div>
            <p class="monitor-empty" hidden=move || shown() != 0>
                {move || why_empty(monitor)}
            </p>
            {move || selected.get().map(|line| view! { <WholeFrame line /> })}
            <div class="monitor-foot">
                <span id="monitor-counts">{move || counts(monitor)}</span>
                <span id="monitor-privacy">
                    {t!(
                        "An exported log may hold call signs and positions.",
                        "保存したログにはコールサインや位置情報が含まれることがあります。"
                    )}
                </span>
            </div>
        </div>
    }
}

/// Scrolls to the selected line, or with the newest while the list runs.
fn keep_in_sight(monitor: Monitor, element: NodeRef<Div>, scroll_top: RwSignal<i32>) {
    let scroll = move || {
        let Some(list) = element.try_get_untracked().flatten() else {
            return;
        };
        let all = list
            .first_element_child()
            .map_or(0, |lines| lines.client_height());
        let height = all / monitor.counts.get_untracked().shown.max(1) as i32;
        let top = monitor
            .selected
            .get_untracked()
            .map_or(all, |index| index as i32 * height);
        let least = top + height - list.client_height();
        list.set_scroll_top(list.scroll_top().max(least).min(top));
        scroll_top.set(list.scroll_top());
    };
    Effect::new(move |last_run: Option<()>| {
        let has_selection = monitor.selected.get().is_some();
        let is_following = !monitor.is_paused.get();
        if is_following {
            monitor.counts.track();
        }
        if last_run.is_none() || is_following || has_selection {
            // After the page has been laid out: the whole frame takes room from the list.
            request_animation_frame(move || {
                // The operator may have scrolled back meanwhile.
                if !(is_following && monitor.is_paused.get_untracked()) {
                    scroll();
                }
            });
        }
    });
}

fn step(monitor: Monitor, event: &KeyboardEvent) {
    let Some(last) = monitor.counts.get_untracked().shown.checked_sub(1) else {
        return;
    };
    let from = monitor.selected.get_untracked().unwrap_or(last + 1);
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
    monitor.select(wanted.min(last));
}

fn why_empty(monitor: Monitor) -> &'static str {
    match monitor.counts.get().held {
        0 if monitor.app.is_connected() => t!("Nothing has passed yet.", "まだ通信はありません。"),
        0 => t!(
            "Connect a radio, or try a demo, to see each command and answer here in words.",
            "無線機かデモに接続すると、コマンドと応答が意味つきでここに表示されます。"
        ),
        _ if monitor.filter.read().trim().is_empty() => t!(
            "Only routine polls so far. Turn a knob, or send a command below.",
            "いまのところ定期読み出しだけです。つまみを回すか、下の欄からコマンドを送ってみてください。"
        ),
        _ => t!(
            "No frame matches the filter.",
            "絞り込みに一致するフレームはありません。"
        ),
    }
}

fn counts(monitor: Monitor) -> String {
    let counts = monitor.counts.get();
    let (shown, held, waiting) = (counts.shown, counts.held, counts.waiting);
    let mut text = t!(
        "{shown} of {held} {held:frame|frames}",
        "{held} フレーム中 {shown} 件",
        shown,
        held
    );
    if monitor.is_paused.get() {
        text += &t!(
            " · paused, {waiting} waiting",
            "・一時停止中（{waiting} 件が待機）",
            waiting
        );
    }
    text
}
