//! What outlives a change of tab or language.

use std::time::Duration;

use leptos::prelude::*;
use leptos::task::spawn_local;
use rigtab_engine::controls::check::Report;
use rigtab_engine::monitor::{Filter, History, Line};
use rigtab_engine::text::Message;

use crate::ui::app::{App, JobProgress, Tab, language, use_app};
use crate::web::clock;

const TICK: Duration = Duration::from_millis(100);
/// Catching up on a long history must not freeze the page.
const LINES_PER_TICK: usize = 1500;

#[derive(Clone, Copy, PartialEq, Eq, Default)]
pub struct Counts {
    pub held: usize,
    pub shown: usize,
    pub waiting: usize,
}

#[derive(Clone, Copy)]
pub struct Monitor {
    pub app: App,
    /// Of the present connection, or else the last.
    history: StoredValue<Option<History>, LocalStorage>,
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

pub fn use_monitor() -> Monitor {
    expect_context()
}

pub fn provide_state() {
    let app = use_app();
    let monitor = Monitor {
        app,
        history: StoredValue::new_local(None),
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
    provide_context(monitor);
    Effect::new(move || {
        let Some(session) = app.session.get() else {
            return;
        };
        let history = History::new(session.model(), session.traffic());
        monitor.history.set_value(Some(history));
        monitor.report.set(None);
        monitor.set_paused(false);
        untrack(|| monitor.apply_filter());
        spawn_local(async move {
            while app.session.get_untracked().as_ref() == Some(&session) {
                clock::sleep(TICK).await;
                monitor.tick();
            }
        });
    });
}

impl Monitor {
    pub fn with_history<T>(self, use_it: impl FnOnce(&mut History) -> T) -> Option<T> {
        self.history.write_value().as_mut().map(use_it)
    }

    /// The line at this index among those shown.
    pub fn line(self, index: usize) -> Option<Line> {
        self.with_history(|history| history.shown(index).cloned())?
    }

    pub fn select(self, index: usize) {
        self.set_paused(true);
        self.selected.set(Some(index));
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

    /// Tracks the filter.
    pub fn apply_filter(self) {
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
        let app = self.app;
        self.with_history(History::collect);
        if app.tab.get_untracked() != Tab::Monitor {
            return;
        }
        let most = match self.is_paused.get_untracked() {
            true => 0,
            // No more ticks will come.
            false if app.session.get_untracked().is_none() => History::CAPACITY,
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
