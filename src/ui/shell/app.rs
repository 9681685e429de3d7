//! The state that every view shares.

use std::cell::{Cell, OnceCell};
use std::rc::Rc;

use wasm_bindgen::UnwrapThrowExt;

use super::{Tab, language};
use crate::jobs::Host;
use crate::link::LinkError;
use crate::panel::Session;
use crate::radios::{self, MODELS, Model};
use crate::table::Tables;
use crate::text;
use crate::text::{Language, Message, Words};
use crate::ui::prelude::*;
use crate::ui::widgets::{Kind, Question};
use crate::web::host::BrowserHost;
use crate::web::local;

const MODEL_KEY: &str = "radio";
const NOTICES_KEPT: usize = 4;

thread_local! {
    static APP: OnceCell<App> = const { OnceCell::new() };
    static NOTICES_POSTED: Cell<u64> = const { Cell::new(0) };
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Connection {
    Closed,
    Open { is_demo: bool },
}

/// A notice above the view.
pub(super) struct Posted {
    pub number: u64,
    pub kind: Kind,
    pub message: Message,
}

#[derive(Clone, Copy)]
pub struct App {
    /// The radio in the picker. It does not change while connected.
    pub model: RwSignal<&'static Model>,
    pub tab: RwSignal<Tab>,
    pub(super) connection: RwSignal<Connection>,
    pub(super) session: RwSignal<Option<Session>>,
    pub(super) language: RwSignal<Language>,
    pub(super) is_dark: RwSignal<bool>,
    pub(super) status: RwSignal<Message>,
    pub(super) notices: RwSignal<Vec<Posted>>,
    pub(super) question: RwSignal<Option<Question>>,
    pub(super) jobs: RwSignal<u32>,
    pub(super) is_silent: RwSignal<bool>,
}

impl App {
    pub(super) fn provide() -> Self {
        let language = language::preferred();
        language::speak(language);
        let remembered = local::get(MODEL_KEY).and_then(|id| radios::model(&id));
        let app = Self {
            model: RwSignal::new(remembered.unwrap_or(MODELS[0])),
            tab: RwSignal::new(Tab::Panel),
            connection: RwSignal::new(Connection::Closed),
            session: RwSignal::new(None),
            language: RwSignal::new(language),
            is_dark: RwSignal::new(true),
            status: RwSignal::default(),
            notices: RwSignal::default(),
            question: RwSignal::default(),
            jobs: RwSignal::new(0),
            is_silent: RwSignal::new(false),
        };
        effect(move || _ = local::set(MODEL_KEY, app.model.get().id));
        effect(move || {
            // While the operator finds the port, so that connecting need not wait for them.
            let model = app.model.get();
            after_drawing(move || _ = Tables::of(model));
        });
        APP.with(|cell| *cell.get_or_init(|| app))
    }

    /// Works anywhere: in a component, a handler, or a task after an `await`.
    pub fn get() -> Self {
        APP.with(|cell| cell.get().copied()).unwrap_throw()
    }

    /// Tracked.
    pub fn is_connected(self) -> bool {
        matches!(self.connection.get(), Connection::Open { .. })
    }

    /// Whether the demo radio is connected. Its data must be kept apart from real ones'. Tracked.
    pub fn is_demo(self) -> bool {
        self.connection.get() == Connection::Open { is_demo: true }
    }

    /// The handle to the radio, which is a new one for each connection. Tracked.
    pub fn session(self) -> Option<Session> {
        self.session.get()
    }

    /// Calls `handler` after each connection ends. Call it in `provide_state`.
    pub fn on_disconnect(self, handler: impl Fn() + 'static) {
        let mut was_connected = false;
        effect(move || {
            let is_connected = self.is_connected();
            if was_connected && !is_connected {
                untrack(&handler);
            }
            was_connected = is_connected;
        });
    }

    /// Storage and the calendar, as the jobs of the present connection see them.
    pub fn host(self) -> Rc<dyn Host> {
        Rc::new(BrowserHost {
            is_demo: untrack(|| self.is_demo()),
        })
    }

    /// Puts a few words on the status line, which screen readers announce.
    pub fn say(self, words: impl Words) {
        self.status.set(words.to_message());
    }

    /// Shows a notice above the view until it is dismissed.
    pub fn notify(self, kind: Kind, words: impl Words) {
        self.add_notice(kind, words.to_message());
    }

    /// Takes down the notices that have ceased to be true.
    pub fn withdraw(self, is_outdated: fn(Kind, &Message) -> bool) {
        let is_kept = |notice: &Posted| !is_outdated(notice.kind, &notice.message);
        if !self.notices.read_untracked().iter().all(is_kept) {
            self.notices.write().retain(is_kept);
        }
    }

    /// A warning stays: it tells of something that the outage left to be done.
    pub(super) fn withdraw_outages(self) {
        self.withdraw(|kind, message| kind == Kind::Error && LinkError::is_outage_in(message));
    }

    /// Follows the connected radio falling silent, and answering again.
    pub fn set_silent(self, is_silent: bool) {
        if self.is_silent.get_untracked() == is_silent {
            return;
        }
        self.is_silent.set(is_silent);
        if is_silent {
            self.say(text!(
                "No answer from the radio. Check that it is switched on, and that its cable is in at both ends.",
                "無線機から応答がありません。電源と、ケーブルの両端を確認してください。"
            ));
        } else if self.session.get_untracked().is_some() {
            self.withdraw_outages();
            self.say(text!(
                "The radio answers again.",
                "無線機の応答が戻りました。"
            ));
        }
    }

    fn add_notice(self, kind: Kind, message: Message) {
        let mut notices = self.notices.write();
        if notices.iter().any(|shown| shown.message == message) {
            return;
        }
        if notices.len() == NOTICES_KEPT {
            notices.remove(0);
        }
        let number = NOTICES_POSTED.replace(NOTICES_POSTED.get() + 1);
        notices.push(Posted {
            number,
            kind,
            message,
        });
    }

    /// Asks in a dialog. True only if the operator presses `button`. Line breaks in `body` show.
    pub fn confirm<A: Words, B: Words, C: Words>(
        self,
        title: A,
        body: B,
        button: C,
    ) -> impl Future<Output = bool> + use<A, B, C> {
        self.ask(title.to_message(), body.to_message(), button.to_message())
    }

    fn ask(self, title: Message, body: Message, button: Message) -> impl Future<Output = bool> {
        let (question, answer) = Question::new(title, body, button);
        self.question.set(Some(question));
        async { answer.await.unwrap_or(false) }
    }
}
