//! What the tab keeps across changes of tab and language.

use leptos::prelude::*;
use rigtab_engine::memories::WriteReport;
use rigtab_engine::sheet::{Copied, Feedback, ImportSource, Preview, Sheet};
use rigtab_engine::text::Message;

use super::cursor::catch_focus;
use super::review::Review;
use crate::ui::app::{App, ChannelList, JobProgress, use_app, use_channel_list};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Open {
    Preview,
    Review,
    History,
    Share,
    Keys,
    Columns,
    DStar,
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
    pub app: App,
    pub list: ChannelList,
    pub sheet: RwSignal<Sheet>,
    pub job: RwSignal<Option<Job>>,
    pub progress: JobProgress,
    pub dialog: RwSignal<Option<Open>>,
    pub preview: RwSignal<Option<Preview>>,
    /// The preview is of the standard channels, and offers the choice of them.
    pub previews_standard: RwSignal<bool>,
    pub review: RwSignal<Option<Review>>,
    pub outcome: RwSignal<Option<WriteReport>>,
    pub offer: RwSignal<Option<Offer>>,
    /// Shown under the grid until the next action.
    pub warning: RwSignal<Option<Message>>,
    pub copied: RwSignal<Option<Copied>>,
    pub exports_plain: RwSignal<bool>,
    pub is_printing: RwSignal<bool>,
}

pub fn use_state() -> State {
    expect_context()
}

impl State {
    pub fn provide() -> Self {
        let list = use_channel_list();
        let state = Self {
            app: use_app(),
            list,
            sheet: list.sheet,
            job: RwSignal::default(),
            progress: JobProgress::new(),
            dialog: RwSignal::default(),
            preview: RwSignal::default(),
            previews_standard: RwSignal::default(),
            review: RwSignal::default(),
            outcome: RwSignal::default(),
            offer: RwSignal::default(),
            warning: RwSignal::default(),
            copied: RwSignal::new(None),
            exports_plain: RwSignal::default(),
            is_printing: RwSignal::default(),
        };
        provide_context(state);
        state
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
            self.app.say(done);
        }
    }

    pub fn change_preview(self, change: impl FnOnce(&mut Preview, &Sheet)) {
        if let Some(preview) = &mut *self.preview.write() {
            change(preview, &self.sheet.read_untracked());
        }
    }

    /// Something of the preview, or the default once that has closed. Tracked.
    pub fn with_preview<T: Default>(self, read: impl FnOnce(&Preview) -> T) -> T {
        self.preview.read().as_ref().map(read).unwrap_or_default()
    }

    pub fn close_dialog(self) {
        self.dialog.set(None);
        self.preview.set(None);
        catch_focus();
    }
}
