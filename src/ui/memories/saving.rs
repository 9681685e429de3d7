//! Keeping each radio's list in the browser, and showing the one for the radio in the picker.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::time::Duration;

use leptos::ev;
use leptos::prelude::*;
use rigtab_engine::channel::{Location, Row};
use rigtab_engine::message;
use rigtab_engine::radios::Model;
use rigtab_engine::sheet::{ImportSource, Revision, Sheet};
use rigtab_engine::text::Message;

use super::displaced;
use super::shelf::Shelf;
use super::state::{Job, Offer, State};
use crate::ui::app::NoticeKind;
use crate::web::local;

/// Long enough to save a burst of edits once.
const SAVE_DELAY: Duration = Duration::from_millis(100);

/// What a shelf holds of a list.
struct Saved {
    shelf: Shelf,
    revision: Revision,
    on_radio: Vec<Row>,
    /// The slots that a write has changed since. Its backup has what they held.
    written: Vec<Location>,
}

impl Saved {
    fn of(shelf: Shelf, sheet: &Sheet) -> Self {
        Self {
            shelf,
            revision: sheet.revision(),
            on_radio: sheet.rows_on_radio(),
            written: Vec::new(),
        }
    }

    /// False if the browser would not keep it.
    fn update(&mut self, sheet: &Sheet, with_baseline: bool) -> bool {
        let (shelf, now) = (self.shelf, sheet.revision());
        // The baseline goes first: it takes over the comments of the edits that were written.
        if with_baseline
            && self.revision.baseline != now.baseline
            && displaced::keep(shelf, self.displaced(sheet))
            && local::set(&shelf.key("baseline"), &sheet.stored_baseline())
        {
            self.revision.baseline = now.baseline;
            self.on_radio = sheet.rows_on_radio();
            self.written.clear();
        }
        if self.revision.edits != now.edits
            && local::set(&shelf.key("edits"), &sheet.stored_edits())
        {
            self.revision.edits = now.edits;
        }
        self.revision.edits == now.edits
            && (self.revision.baseline == now.baseline || !with_baseline)
    }

    fn displaced(&self, sheet: &Sheet) -> Vec<Row> {
        let mut rows = sheet.displaced(&self.on_radio);
        rows.retain(|row| {
            row.location
                .is_none_or(|location| !self.written.contains(&location))
        });
        rows
    }
}

struct Keeper {
    state: State,
    saved: RefCell<Saved>,
    /// Other radios' lists that the browser would not keep. They last as long as the page.
    unsaved: RefCell<Vec<(Saved, Sheet)>>,
    is_save_due: Cell<bool>,
    was_writing: Cell<bool>,
    /// The last save of the list that is shown failed.
    is_behind: Cell<bool>,
}

impl Keeper {
    fn shelf(&self) -> Shelf {
        self.saved.borrow().shelf
    }

    /// Shows a shelf's list, and gives the one that was showing.
    fn open(&self, shelf: Shelf) -> (Saved, Sheet) {
        let mut unsaved = self.unsaved.borrow_mut();
        let (saved, sheet) = match unsaved.iter().position(|(saved, _)| saved.shelf == shelf) {
            Some(index) => unsaved.remove(index),
            None => {
                let sheet = shelf.load();
                (Saved::of(shelf, &sheet), sheet)
            }
        };
        self.is_behind.set(saved.revision != sheet.revision());
        (
            self.saved.replace(saved),
            std::mem::replace(&mut *self.state.sheet.write(), sheet),
        )
    }

    /// False if the browser would not keep every list.
    fn save(&self, with_baseline: bool) -> bool {
        let (mut saved, mut unsaved) = (self.saved.borrow_mut(), self.unsaved.borrow_mut());
        if self.state.job.get_untracked().is_none() && self.was_writing.take() {
            let outcome = self.state.outcome.read_untracked();
            saved
                .written
                .extend(outcome.iter().flat_map(|outcome| &outcome.verified));
        }
        let is_kept = saved.update(&self.state.sheet.read_untracked(), with_baseline);
        self.is_behind.set(!is_kept);
        if !is_kept {
            self.state.app.notify(NoticeKind::Warning, message!(
                "This browser's storage is full or blocked, so the {radio} list will not survive a reload. Export it to keep it.",
                "ブラウザーの保存領域がいっぱいか使用できないため、再読み込みすると {radio} のリストが失われます。CSV に書き出して保存してください。",
                radio = saved.shelf.model.name,
            ));
        }
        unsaved.retain_mut(|(saved, sheet)| !saved.update(sheet, true));
        is_kept && unsaved.is_empty()
    }

    fn change_shelf(&self, shelf: Shelf) {
        let (state, left) = (self.state, self.shelf());
        self.save(true);
        let rows = state.sheet.read_untracked().rows();
        // The demo's channels are made up, and are not for a real radio.
        if !left.is_demo && !rows.is_empty() {
            let name = list_name(left.model);
            let question = message!(
                "Each radio has its own list, and your {name} is kept. Copy its {n} {n:channel|channels} into this one?",
                "リストは無線機ごとに保存されます。{name}の {n} チャンネルをこのリストにコピーしますか？",
                name,
                n = rows.len(),
            );
            state.offer.set(Some(Offer {
                question,
                source: ImportSource::of_rows(name, rows),
            }));
        }
        if !shelf.is_demo {
            state.offer.update(|offer| {
                drop(offer.take_if(|offer| offer.source.name == list_name(shelf.model)))
            });
        }
        state.outcome.set(None);
        state.warning.set(None);
        let is_behind = self.is_behind.get();
        let left = self.open(shelf);
        self.unsaved.borrow_mut().extend(is_behind.then_some(left));
        displaced::offer(state, shelf);
        state.change_preview(|preview, sheet| preview.fit_to(sheet));
    }
}

fn list_name(model: &Model) -> Message {
    message!("{radio} list", "{radio} のリスト", radio = model.name)
}

pub fn keep_saved(state: State) {
    let shelf = untrack(|| Shelf::in_use(state.app));
    let sheet = shelf.load();
    let keeper = Rc::new(Keeper {
        state,
        saved: RefCell::new(Saved::of(shelf, &sheet)),
        unsaved: RefCell::default(),
        is_save_due: Cell::new(false),
        was_writing: Cell::new(false),
        is_behind: Cell::new(false),
    });
    state.sheet.set(sheet);
    displaced::offer(state, shelf);

    let this = keeper.clone();
    Effect::new(move || {
        let shelf = Shelf::in_use(state.app);
        if this.shelf() != shelf {
            untrack(|| this.change_shelf(shelf));
        }
        let is_changed = state.sheet.read().revision() != this.saved.borrow().revision;
        if let Some(job) = state.job.get() {
            this.was_writing.set(job == Job::Writing);
        }
        if is_changed && !this.is_save_due.replace(true) {
            let this = this.clone();
            let save = move || {
                this.is_save_due.set(false);
                // A job changes the baseline with every slot, so that waits until it ends.
                this.save(state.job.get_untracked().is_none());
            };
            set_timeout(save, SAVE_DELAY);
        }
    });

    let this = keeper.clone();
    window_event_listener(ev::beforeunload, move |event| {
        if !this.save(true) {
            event.prevent_default();
        }
    });
    let this = keeper.clone();
    window_event_listener(ev::visibilitychange, move |_| _ = this.save(true));
    // Another tab has saved this list. Following it keeps the two from undoing each other's work.
    window_event_listener(ev::storage, move |event| {
        let key = event.key().unwrap_or_default();
        let shelf = keeper.shelf();
        let is_ours = ["baseline", "edits"]
            .iter()
            .any(|part| key.ends_with(&shelf.key(part)));
        // What this tab could not save exists nowhere else.
        if is_ours && !keeper.is_behind.get() {
            let (_, earlier) = keeper.open(shelf);
            state.sheet.write().carry_on_from(&earlier);
        }
    });
}
