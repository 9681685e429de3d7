//! What the view remembers across tabs and languages.

use std::cell::OnceCell;

use wasm_bindgen::UnwrapThrowExt;

use crate::ui::app::App;
use crate::ui::prelude::*;
use crate::ui::widgets::JobProgress;
use crate::web::database::BackupEntry;
use crate::web::{clock, host};
use rigtab_engine::memories;
use rigtab_engine::settings::{
    Comparison, Edition, Item, Restore, RestoreReport, Scope, Snapshot, Unfinished,
};
use rigtab_engine::table::{Control, Value};
use rigtab_engine::text::Message;

thread_local! {
    static STATE: OnceCell<State> = const { OnceCell::new() };
}

/// The dialog that is open.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Step {
    Working,
    Compared,
    Review,
    Restored,
}

#[derive(Clone, PartialEq)]
pub struct Opened {
    pub id: u32,
    pub snapshot: Snapshot,
}

#[derive(Clone, Default)]
pub struct Compared {
    /// What the two sides are called.
    pub sides: [Message; 2],
    pub is_with_radio: bool,
    pub comparison: Comparison,
}

#[derive(Clone, Copy, Default)]
pub struct State {
    /// What this connection has read.
    pub values: RwSignal<Vec<Item>>,
    /// When the oldest of them was read.
    pub read_at: RwSignal<String>,
    /// The wishes for the items that are being set. An item's last one counts.
    pub pending: RwSignal<Vec<(&'static Control, Value)>>,
    /// `None` until the radio has been asked.
    pub edition: RwSignal<Option<Edition>>,
    pub is_loading: RwSignal<bool>,
    /// Why the values stopped loading.
    pub trouble: RwSignal<Option<Message>>,
    /// Lasts for one connection.
    pub risk_hang: RwSignal<bool>,
    pub query: RwSignal<String>,
    pub only_differing: RwSignal<bool>,

    /// This radio's backups, newest first.
    pub entries: RwSignal<Vec<BackupEntry>>,
    pub chosen: RwSignal<Option<Opened>>,
    pub scope: RwSignal<Scope>,
    pub unfinished: RwSignal<Option<Unfinished>>,

    pub step: RwSignal<Option<Step>>,
    pub progress: JobProgress,
    pub compared: RwSignal<Compared>,
    pub restore: RwSignal<Option<Restore>>,
    pub outcome: RwSignal<(RestoreReport, Option<memories::WriteReport>)>,
}

impl State {
    pub fn provide() {
        let (app, state) = (App::get(), Self::default());
        STATE.with(|cell| cell.set(state).ok());
        app.on_disconnect(host::forget_demo_notes);
        effect(move || {
            app.session();
            state.forget_values();
            state.edition.set(None);
            state.risk_hang.set(false);
            state
                .step
                .update(|step| *step = step.filter(|step| *step != Step::Review));
        });
    }

    pub fn get() -> Self {
        STATE.with(|cell| cell.get().copied()).unwrap_throw()
    }

    pub fn forget_values(self) {
        self.values.set(Vec::new());
        self.trouble.set(None);
    }

    /// After a failure, so that a radio that has just been revived is not hung again unasked.
    pub fn withdraw_opt_in(self) {
        if self.risk_hang.get_untracked() {
            self.risk_hang.set(false);
        }
    }

    pub fn learn(self, items: &[Item]) {
        let mut values = self.values.write();
        values.retain(|old| {
            !items
                .iter()
                .any(|item| item.control.name == old.control.name)
        });
        if values.is_empty() {
            self.read_at.set(clock::date_and_time());
        }
        values.extend_from_slice(items);
    }

    /// Tracked.
    pub fn value(self, control: &Control) -> Option<Item> {
        self.values
            .read()
            .iter()
            .find(|item| item.control.name == control.name)
            .cloned()
    }

    /// Tracked.
    pub fn wish(self, control: &Control) -> Option<Value> {
        Some(
            self.pending
                .read()
                .iter()
                .rfind(|(own, _)| *own == control)?
                .1
                .clone(),
        )
    }

    /// Whether only what differs from the chosen backup is listed. Tracked.
    pub fn is_filtered(self) -> bool {
        self.only_differing.get() && self.can_filter()
    }

    pub fn can_filter(self) -> bool {
        App::get().is_connected()
            && self
                .chosen
                .read()
                .as_ref()
                .is_some_and(|chosen| chosen.snapshot.settings.saved() > 0)
    }
}
