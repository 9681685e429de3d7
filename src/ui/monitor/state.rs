//! What outlives a change of tab or language.

use std::cell::OnceCell;
use std::time::Duration;

use wasm_bindgen::UnwrapThrowExt;

use crate::ui::app::{App, Tab, language};
use crate::ui::prelude::*;
use crate::ui::widgets::JobProgress;
use crate::web::clock;
use rigtab_engine::controls::check::Report;
use rigtab_engine::monitor::{Filter, History};
use rigtab_engine::text::Message;

const TICK: Duration = Duration::from_millis(100);
/// Catching up on a long history must not freeze the page.
const LINES_PER_TICK: usize = 1500;

thread_local! {
    static STATE: OnceCell<State> = const { OnceCell::new() };
}

#[derive(Clone, Copy, PartialEq, Eq, Default)]
pub struct Counts {
    pub held: usize,
    pub shown: usize,
    pub waiting: usize,
}

#[derive(Clone, Copy)]
pub struct State {
    /// Of the present connection, or else the last.
    history: RwSignal<Option<History>>,
    /// Fires when the history may have changed.
    pub counts: RwSignal<Counts>,
    pub filter: RwSignal<String>,
    pub hides_routine: RwSignal<bool>,
    pub is_paused: RwSignal<bool>,
    /// Among the lines shown. Only a paused list has one.
    pub selected: RwSignal<Option<usize>>,
    pub typed: RwSignal<String>,
    /// Oldest first.
    pub commands: RwSignal<Vec<String>>,
    pub check: JobProgress,
    pub is_checking: RwSignal<bool>,
    pub report: RwSignal<Option<Report>>,
}

pub fn provide_state() {
    let app = App::get();
    let state = State {
        history: RwSignal::new(None),
        counts: RwSignal::default(),
        filter: RwSignal::default(),
        hides_routine: RwSignal::new(true),
        is_paused: RwSignal::new(false),
        selected: RwSignal::new(None),
        typed: RwSignal::default(),
        commands: RwSignal::default(),
        check: JobProgress::new(),
        is_checking: RwSignal::new(false),
        report: RwSignal::new(None),
    };
    STATE.with(|cell| _ = cell.set(state));
    effect(move || {
        let Some(session) = app.session() else { return };
        let history = History::new(session.model(), session.traffic());
        state.history.set(Some(history));
        state.report.set(None);
        state.set_paused(false);
        untrack(|| state.apply_filter());
        spawn_local(async move {
            while untrack(|| app.session()).as_ref() == Some(&session) {
                clock::sleep(TICK).await;
                state.tick();
            }
        });
    });
}

impl State {
    pub fn get() -> Self {
        STATE.with(|cell| cell.get().copied()).unwrap_throw()
    }

    /// Call as the view is built.
    pub fn open(self) {
        self.selected.set(None);
        effect(move || self.apply_filter());
    }

    pub fn with_history<T>(self, use_it: impl FnOnce(&mut History) -> T) -> Option<T> {
        self.history.write().as_mut().map(use_it)
    }

    pub fn set_paused(self, is_paused: bool) {
        if self.is_paused.get_untracked() != is_paused {
            self.is_paused.set(is_paused);
        }
        if !is_paused {
            self.selected.set(None);
            self.tick();
        }
    }

    pub fn clear(self) {
        self.with_history(History::clear);
        self.set_paused(false);
    }

    fn apply_filter(self) {
        let filter = Filter {
            text: self.filter.get(),
            language: language(),
            hides_routine: self.hides_routine.get(),
        };
        self.with_history(|history| history.set_filter(filter));
        self.selected.set(None);
        self.tick();
    }

    fn tick(self) {
        let app = App::get();
        self.with_history(History::collect);
        if app.tab.get_untracked() != Tab::Monitor {
            return;
        }
        let most = match self.is_paused.get_untracked() {
            true => 0,
            // No more ticks will come.
            false if untrack(|| app.session()).is_none() => History::CAPACITY,
            false => LINES_PER_TICK,
        };
        let advanced = self.with_history(|history| {
            let replies = history.advance(most);
            let counts = Counts {
                held: history.lines().len(),
                shown: history.shown_count(),
                waiting: history.waiting(),
            };
            (replies, counts)
        });
        let (replies, counts) = advanced.unwrap_or_default();
        self.counts.set(counts);
        if !replies.is_empty() {
            app.say(Message::list(replies));
        }
    }
}
