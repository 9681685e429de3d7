//! What the view keeps across changes of tab and language.

use std::cell::OnceCell;

use wasm_bindgen::UnwrapThrowExt;

use super::review::Review;
use crate::ui::app::{App, ChannelList, use_channel_list};
use crate::ui::prelude::*;
use crate::ui::widgets::JobProgress;
use rigtab_engine::memories::WriteReport;
use rigtab_engine::sheet::{Copied, Feedback, ImportSource, Preview, Sheet};
use rigtab_engine::text::Message;

thread_local! {
    static STATE: OnceCell<State> = const { OnceCell::new() };
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Open {
    Preview,
    Review,
    History,
    Share,
    Keys,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Job {
    Reading,
    Writing,
}

/// Channels that were showing before the radio changed or was read, and can be brought in.
#[derive(Clone)]
pub struct Offer {
    pub question: Message,
    pub source: ImportSource,
}

#[derive(Clone, Copy)]
pub struct State {
    pub list: ChannelList,
    pub sheet: leptos::prelude::RwSignal<Sheet>,
    pub job: RwSignal<Option<Job>>,
    pub progress: JobProgress,
    pub dialog: RwSignal<Option<Open>>,
    pub preview: RwSignal<Option<Preview>>,
    pub review: RwSignal<Option<Review>>,
    pub outcome: RwSignal<Option<WriteReport>>,
    pub offer: RwSignal<Option<Offer>>,
    /// Shown under the grid until the next action.
    pub warning: RwSignal<Option<Message>>,
    pub copied: RwSignal<Option<Copied>>,
    pub exports_plain: RwSignal<bool>,
    pub is_printing: RwSignal<bool>,
}

impl State {
    pub fn provide() -> Self {
        let state = Self {
            list: use_channel_list(),
            sheet: use_channel_list().sheet,
            job: RwSignal::default(),
            progress: JobProgress::new(),
            dialog: RwSignal::default(),
            preview: RwSignal::default(),
            review: RwSignal::default(),
            outcome: RwSignal::default(),
            offer: RwSignal::default(),
            warning: RwSignal::default(),
            copied: RwSignal::new(None),
            exports_plain: RwSignal::default(),
            is_printing: RwSignal::default(),
        };
        STATE.with(|cell| *cell.get_or_init(|| state))
    }

    pub fn get() -> Self {
        STATE.with(|cell| cell.get().copied()).unwrap_throw()
    }

    /// Does something to the sheet, and tells the operator what came of it.
    pub fn act(self, action: impl FnOnce(&mut Sheet) -> Feedback) {
        let feedback = action(&mut self.sheet.write());
        self.tell(feedback);
    }

    pub fn tell(self, feedback: Feedback) {
        let (done, warning) = match feedback {
            Feedback::Quiet => (None, None),
            Feedback::Done(message) => (Some(message), None),
            Feedback::Warning(message) => (Some(Message::default()), Some(message)),
        };
        self.warning.set(warning);
        if let Some(done) = done {
            App::get().say(done);
        }
    }

    pub fn close_dialog(self) {
        self.dialog.set(None);
        self.preview.set(None);
        super::grid::catch_focus();
    }
}
