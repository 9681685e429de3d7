//! The connected radio's controls as signals, and the way back for the operator's commands.

use std::collections::HashMap;
use std::time::Duration;

use leptos::prelude::*;
use leptos::task::spawn_local;
use rigtab_engine::channel::{Hertz, Mode};
use rigtab_engine::panel::sides;
use rigtab_engine::session::{
    Consent, Event, Pending, Session, SessionError, Shown, Status, Subscription,
    is_about_being_keyed,
};
use rigtab_engine::table::{Tables, Value};
use rigtab_engine::text::{Message, Words};
use rigtab_engine::{message, text};

use super::language::words;
use super::notices::NoticeKind;
use super::state::App;
use crate::web::clock;

/// Everything that it tells is tracked, unless it says otherwise.
#[derive(Clone, Copy)]
pub struct Live {
    pub app: App,
    pub status: RwSignal<Status>,
    /// What came of the last command, and when.
    pub remark: RwSignal<Option<(Message, Duration)>>,
    /// One for each control, so that a new value redraws only what shows it.
    triggers: StoredValue<HashMap<&'static str, ArcTrigger>>,
    /// A name is here once for each place that shows it.
    watched: RwSignal<Vec<&'static str>>,
    /// No memo: a view that reads a memo after one derived from it can miss its change.
    is_sub: RwSignal<bool>,
}

pub fn use_live() -> Live {
    expect_context()
}

impl Live {
    pub fn provide(app: App) -> Self {
        let live = Self {
            app,
            status: RwSignal::default(),
            remark: RwSignal::default(),
            triggers: StoredValue::default(),
            watched: RwSignal::default(),
            is_sub: RwSignal::default(),
        };
        let subscription = RwSignal::new_local(None);
        Effect::new(move || subscription.set(live.follow(app.session.get())));
        Effect::new(move || app.set_silent(live.status.read().is_silent));
        Effect::new(move || {
            if let Some(subscription) = &*subscription.read() {
                subscription.watch(live.watched.get());
            }
        });
        provide_context(live);
        live
    }

    fn follow(self, session: Option<Session>) -> Option<Subscription> {
        self.status
            .set(session.as_ref().map(Session::status).unwrap_or_default());
        self.follow_side(session.as_ref().and_then(|it| it.shown("vfo")).as_ref());
        let subscription = session?.subscribe(move |event| self.hear(event));
        // The session may have learnt something before it had a subscriber.
        self.triggers.read_value().values().for_each(Notify::notify);
        Some(subscription)
    }

    fn follow_side(self, vfo: Option<&Shown>) {
        let is_sub = sides::operates_sub(self.tables(), vfo.and_then(|it| it.value.as_ref()));
        (self.is_sub).maybe_update(|was| std::mem::replace(was, is_sub) != is_sub);
    }

    fn hear(self, event: Event) {
        match event {
            Event::Control(shown) => {
                if shown.control.name == "vfo" {
                    self.follow_side(Some(&shown));
                }
                if let Some(trigger) = self.triggers.read_value().get(shown.control.name) {
                    trigger.notify();
                }
            }
            Event::Status(status) => {
                let was = self.status.get_untracked();
                if (was.is_silent && !status.is_silent)
                    || (!was.is_transmit_enabled && status.is_transmit_enabled)
                {
                    self.remark.set(None);
                }
                self.status.set(status);
            }
            Event::Unkeyed => self
                .app
                .withdraw(|_, message| is_about_being_keyed(message)),
            Event::Read(..) => {}
            Event::Failed(error) => self.tell(error),
            Event::Alarm(alarm) => self.app.notify(NoticeKind::Warning, alarm),
        }
    }

    /// Not tracked.
    pub fn session(self) -> Option<Session> {
        self.app.session.get_untracked()
    }

    /// Not tracked: the model does not change while connected.
    pub fn tables(self) -> &'static Tables {
        Tables::of(self.app.model.get_untracked())
    }

    /// Whether the radio has a control of this name.
    pub fn has(self, name: &str) -> bool {
        self.tables().control(name).is_some()
    }

    /// Whether B, or the sub receiver, is being operated.
    pub fn is_sub(self) -> bool {
        self.is_sub.get()
    }

    /// The name of a control on the side that is being operated.
    pub fn sided(self, name: &'static str) -> &'static str {
        sides::on_side(self.tables(), name, self.is_sub()).unwrap_or(name)
    }

    /// Here, `split` always means that the VFO behind transmits.
    pub fn shown(self, name: &'static str) -> Option<Shown> {
        let mut shown = self.as_radio_has_it(name)?;
        if name == "split" {
            let is_split = sides::other_transmits(self.tables(), &|name| self.known(name));
            shown.value = is_split.map(Value::switch);
        }
        Some(shown)
    }

    fn as_radio_has_it(self, name: &'static str) -> Option<Shown> {
        self.triggers.write_value().entry(name).or_default().track();
        self.app.session.read().as_ref()?.shown(name)
    }

    fn known(self, name: &str) -> Option<Value> {
        self.as_radio_has_it(self.tables().control(name)?.name)?
            .value
    }

    /// As `rigtab get` prints it.
    pub fn radio_value(self, name: &'static str) -> Option<String> {
        let shown = self.as_radio_has_it(name)?;
        Some(shown.control.plain(&shown.value?))
    }

    pub fn value(self, name: &'static str) -> Option<Value> {
        self.shown(name)?.value
    }

    /// On the side that is being operated, as are `hertz`, `mode` and `value_words`.
    pub fn sided_value(self, name: &'static str) -> Option<Value> {
        self.value(self.sided(name))
    }

    pub fn hertz(self, name: &'static str) -> Option<Hertz> {
        self.sided_value(name)?.whole()?.try_into().ok()
    }

    pub fn mode(self, name: &'static str) -> Option<Mode> {
        Mode::parse(self.sided_value(name)?.choice()?)
    }

    pub fn value_words(self, name: &'static str) -> Option<String> {
        let shown = self.shown(self.sided(name))?;
        Some(words(&shown.control.words(&shown.value?)))
    }

    /// Has a control polled for as long as the calling view or effect lasts.
    pub fn watch(self, name: &'static str) {
        self.watched.write().push(name);
        on_cleanup(move || {
            let mut names = self.watched.write();
            if let Some(index) = names.iter().position(|own| *own == name) {
                names.swap_remove(index);
            }
        });
    }

    /// [`Live::watch`], on whichever side is being operated.
    pub fn watch_sided(self, name: &'static str) {
        Effect::new(move || self.watch(self.sided(name)));
    }

    /// Says what came of a command, on the status line and as [`Live::remark`].
    pub fn tell(self, outcome: impl Words) {
        let message = outcome.to_message();
        self.app.say(&message);
        self.remark.set(Some((message, clock::now())));
    }

    /// Sets the control of exactly this name, and tells the operator if that fails.
    pub fn set(self, name: &'static str, mut value: Value) {
        if name == "split" {
            if value == Value::OFF && untrack(|| self.known("split-key")) == Some(Value::ON) {
                self.set("split-key", Value::OFF);
            }
            value = Value::switch((value == Value::ON) != self.is_sub.get_untracked());
        }
        let Some(control) = untrack(|| self.shown(name)).map(|shown| shown.control) else {
            return;
        };
        let title = match value {
            Value::None => control.label.into(),
            _ => message!(
                "{label}: {value}",
                "{label}：{value}",
                label = control.label,
                value = control.words(&value)
            ),
        };
        self.ask_first(title, move |session, consent| {
            session.set(name, value.clone(), consent)
        });
    }

    /// Gives the session a command, and puts any warning that it carries to the operator first.
    fn ask_first(
        self,
        title: Message,
        command: impl Fn(&Session, Consent) -> Result<Pending, SessionError> + 'static,
    ) {
        let Some(session) = self.session() else {
            return;
        };
        match command(&session, Consent::NotAsked) {
            Ok(_) => {}
            Err(SessionError::AskFirst(warning)) => spawn_local(async move {
                if self
                    .app
                    .confirm(title, warning, text!("Go ahead", "実行"))
                    .await
                    && let Err(reason) = command(&session, Consent::Given)
                {
                    self.tell(reason);
                }
            }),
            Err(reason) => self.tell(reason),
        }
    }
}
