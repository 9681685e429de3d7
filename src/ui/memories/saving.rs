//! Keeping each radio's list in the browser, and showing the one for the radio in the picker.

use std::cell::Cell;
use std::rc::Rc;

use gloo_timers::callback::Timeout;

use super::state::{Offer, State};
use crate::radios::Model;
use crate::sheet::{Region, Revision, Sheet, Source};
use crate::text::Message;
use crate::ui::prelude::*;
use crate::ui::shell::App;
use crate::ui::widgets::Kind;
use crate::web::{listen, local};
use crate::{message, text};

const REGION_KEY: &str = "region";
pub const READ_TWICE_KEY: &str = "read-twice";
/// Long enough to save a burst of edits once.
const SAVE_DELAY_MS: u32 = 100;

/// Where one list is kept.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Shelf {
    model: &'static Model,
    is_demo: bool,
}

impl Shelf {
    fn key(self, part: &str) -> String {
        [
            "list.",
            if self.is_demo { "demo." } else { "" },
            self.model.id,
            ".",
            part,
        ]
        .concat()
    }

    fn load(self) -> Sheet {
        let mut sheet = Sheet::new(self.model);
        sheet.set_region(match local::get(REGION_KEY) {
            Some(id) => Region::with_id(&id),
            None => window()
                .navigator()
                .language()
                .and_then(|tag| Region::guess(&tag)),
        });
        self.restore("baseline", &mut |json| sheet.restore_baseline(json));
        self.restore("edits", &mut |json| sheet.restore_edits(json));
        sheet
    }

    /// What cannot be opened is set aside, so that the next save does not destroy it.
    fn restore(self, part: &str, restore: &mut dyn FnMut(&str) -> bool) {
        let key = self.key(part);
        let Some(json) = local::get(&key).filter(|json| !restore(json)) else {
            return;
        };
        if local::set(&[&key, ".unreadable"].concat(), &json) {
            local::remove(&key);
        }
        App::get().notify(Kind::Warning, message!(
            "The {radio} list kept in this browser is damaged, or from a newer Rigtab, and has been set aside. The radio and its backups are not affected.",
            "このブラウザーに保存された {radio} のリストは、壊れているか新しい版の Rigtab のものなので、退避しました。無線機とバックアップには影響ありません。",
            radio = self.model.name,
        ));
    }
}

struct Keeper {
    state: State,
    shelf: Cell<Option<Shelf>>,
    saved: Cell<Revision>,
    is_save_due: Cell<bool>,
}

impl Keeper {
    fn open(&self, shelf: Shelf) {
        let sheet = shelf.load();
        self.shelf.set(Some(shelf));
        self.saved.set(sheet.revision());
        self.state.sheet.set(sheet);
    }

    /// False if the browser would not keep it.
    fn save(&self, with_baseline: bool) -> bool {
        let (Some(shelf), sheet) = (self.shelf.get(), self.state.sheet.read_untracked()) else {
            return true;
        };
        let (mut saved, now) = (self.saved.get(), sheet.revision());
        // The baseline goes first: it takes over the comments of the edits that were written.
        if with_baseline
            && saved.baseline != now.baseline
            && local::set(&shelf.key("baseline"), &sheet.stored_baseline())
        {
            saved.baseline = now.baseline;
        }
        if saved.edits != now.edits && local::set(&shelf.key("edits"), &sheet.stored_edits()) {
            saved.edits = now.edits;
        }
        self.saved.set(saved);
        let is_kept =
            saved.edits == now.edits && (saved.baseline == now.baseline || !with_baseline);
        if !is_kept {
            App::get().notify(Kind::Warning, text!(
                "This browser's storage is full or blocked, so the list will not survive a reload. Export it to keep it.",
                "ブラウザーの保存領域がいっぱいか使用できないため、再読み込みするとリストが失われます。CSV に書き出して保存してください。",
            ));
        }
        is_kept
    }

    fn change_shelf(&self, shelf: Shelf) {
        let (state, left) = (self.state, self.shelf.get());
        self.save(true);
        let rows = state.sheet.read_untracked().rows();
        // The demo's channels are made up, and are not for a real radio.
        if let Some(left) = left.filter(|left| !left.is_demo && !rows.is_empty()) {
            let name = list_name(left.model);
            let question = message!(
                "Each radio has its own list, and your {name} is kept. Copy its {n} {n:channel|channels} into this one?",
                "リストは無線機ごとに保存されます。{name}の {n} チャンネルをこのリストにコピーしますか？",
                name,
                n = rows.len(),
            );
            state.offer.set(Some(Offer {
                question,
                source: Source::of_rows(name, rows),
            }));
        }
        if !shelf.is_demo {
            state.offer.update(|offer| {
                drop(offer.take_if(|offer| offer.source.name == list_name(shelf.model)))
            });
        }
        state.outcome.set(None);
        state.warning.set(None);
        self.open(shelf);
        state.preview.update(|preview| {
            preview
                .iter_mut()
                .for_each(|preview| preview.fit_to(&state.sheet.read_untracked()))
        });
    }
}

fn list_name(model: &Model) -> Message {
    message!("{radio} list", "{radio} のリスト", radio = model.name)
}

pub fn keep_saved(state: State) {
    let app = App::get();
    let keeper = Rc::new(Keeper {
        state,
        shelf: Cell::new(None),
        saved: Cell::default(),
        is_save_due: Cell::new(false),
    });
    state
        .reads_twice
        .set(local::get(READ_TWICE_KEY).as_deref() == Some("on"));
    let wanted = move || Shelf {
        model: app.model.get(),
        is_demo: app.is_demo(),
    };
    keeper.open(untrack(wanted));

    let this = keeper.clone();
    effect(move || {
        let shelf = wanted();
        if this.shelf.get() != Some(shelf) {
            untrack(|| this.change_shelf(shelf));
        }
        let is_changed = state.sheet.read().revision() != this.saved.get();
        state.job.track();
        if is_changed && !this.is_save_due.replace(true) {
            let this = this.clone();
            let save = move || {
                this.is_save_due.set(false);
                // A job changes the baseline with every slot, so that waits until it ends.
                this.save(state.job.get_untracked().is_none());
            };
            Timeout::new(SAVE_DELAY_MS, save).forget();
        }
    });

    let this = keeper.clone();
    listen(&window(), "beforeunload", move |event| {
        if !this.save(true) {
            event.prevent_default();
        }
    });
    let this = keeper.clone();
    listen(&document(), "visibilitychange", move |_| {
        _ = this.save(true)
    });
    // Another tab has saved this list. Following it keeps the two from undoing each other's work.
    listen(&window(), "storage", move |event| {
        let key = js_sys::Reflect::get(&event, &"key".into())
            .ok()
            .and_then(|key| key.as_string())
            .unwrap_or_default();
        let is_ours = |shelf: &Shelf| {
            ["baseline", "edits"]
                .iter()
                .any(|part| key.ends_with(&shelf.key(part)))
        };
        if let Some(shelf) = keeper.shelf.get().filter(is_ours) {
            keeper.open(shelf);
        }
    });
}

pub fn set_region(state: State, region: Option<Region>) {
    local::set(REGION_KEY, region.map_or("none", |region| region.id));
    state.sheet.write().set_region(region);
}
