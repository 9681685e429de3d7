//! What the tab remembers across tabs and languages.

use leptos::prelude::*;
use leptos::task::spawn_local;
use rigtab_engine::memories;
use rigtab_engine::session::Session;
use rigtab_engine::settings::{
    Comparison, Edition, Item, Restore, RestoreReport, Scope, Snapshot, Unfinished,
};
use rigtab_engine::table::{Control, Value};
use rigtab_engine::text::Message;

use crate::ui::app::{
    App, Backups, ChannelList, JobProgress, NoticeKind, use_app, use_backups, use_channel_list,
};
use crate::web::backups::BackupEntry;
use crate::web::{clock, host};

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

#[derive(Clone, Copy)]
pub struct State {
    pub app: App,
    pub backups: Backups,
    pub list: ChannelList,

    /// What this connection has read.
    pub values: RwSignal<Vec<Item>>,
    /// When the oldest of them was read.
    pub read_at: RwSignal<String>,
    /// The values that are on their way to the radio. An item's last one counts.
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

    pub chosen: RwSignal<Option<Opened>>,
    pub scope: RwSignal<Scope>,
    pub unfinished: RwSignal<Option<Unfinished>>,

    pub step: RwSignal<Option<Step>>,
    pub progress: JobProgress,
    pub compared: RwSignal<Compared>,
    pub restore: RwSignal<Option<Restore>>,
    pub outcome: RwSignal<(RestoreReport, Option<memories::WriteReport>)>,
}

pub fn use_settings() -> State {
    expect_context()
}

impl State {
    pub fn provide() -> Self {
        let app = use_app();
        let state = Self {
            app,
            backups: use_backups(),
            list: use_channel_list(),
            values: RwSignal::default(),
            read_at: RwSignal::default(),
            pending: RwSignal::default(),
            edition: RwSignal::default(),
            is_loading: RwSignal::default(),
            trouble: RwSignal::default(),
            risk_hang: RwSignal::default(),
            query: RwSignal::default(),
            only_differing: RwSignal::default(),
            chosen: RwSignal::default(),
            scope: RwSignal::default(),
            unfinished: RwSignal::default(),
            step: RwSignal::default(),
            progress: JobProgress::new(),
            compared: RwSignal::default(),
            restore: RwSignal::default(),
            outcome: RwSignal::default(),
        };
        app.on_disconnect(host::forget_demo_notes);
        Effect::new(move || {
            app.session.track();
            state.forget_values();
            state.edition.set(None);
            state.risk_hang.set(false);
            state.leave(Step::Review);
        });
        provide_context(state);
        state
    }

    /// Runs a task, and shows why it failed.
    pub fn attempt(self, task: impl Future<Output = Result<(), Message>> + 'static) {
        spawn_local(async move {
            if let Err(reason) = task.await {
                self.app.notify(NoticeKind::Error, reason);
            }
        });
    }

    /// The connection, unless a job has it.
    pub fn free_session(self) -> Option<Session> {
        untrack(|| self.app.session.get().filter(|_| !self.app.is_busy()))
    }

    /// Closes this step's dialog, if it is the one that is open.
    pub fn leave(self, step: Step) {
        self.step
            .update(|open| _ = open.take_if(|open| *open == step));
    }

    /// Tracked.
    pub fn entry(self, id: u32) -> Option<BackupEntry> {
        let entries = self.backups.entries.read();
        entries.iter().find(|entry| entry.id == id).cloned()
    }

    /// Tracked.
    pub fn chosen_id(self) -> Option<u32> {
        self.chosen.read().as_ref().map(|chosen| chosen.id)
    }

    /// Tracked.
    pub fn chosen_entry(self) -> Option<BackupEntry> {
        self.entry(self.chosen_id()?)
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
    pub fn pending_value(self, control: &Control) -> Option<Value> {
        let pending = self.pending.read();
        let (_, value) = pending.iter().rfind(|(own, _)| *own == control)?;
        Some(value.clone())
    }

    /// Whether only what differs from the chosen backup is listed. Tracked.
    pub fn is_filtered(self) -> bool {
        self.only_differing.get() && self.can_filter()
    }

    pub fn can_filter(self) -> bool {
        self.app.is_connected()
            && self
                .chosen
                .read()
                .as_ref()
                .is_some_and(|chosen| chosen.snapshot.settings.saved() > 0)
    }
}
