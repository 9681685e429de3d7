//! The session's values as signals, and the way back for the operator's wishes.

use std::cell::{OnceCell, RefCell};

use std::time::Duration;

use wasm_bindgen::UnwrapThrowExt;

use super::meters::History;
use crate::ui::app::{App, words};
use crate::ui::prelude::*;
use crate::ui::widgets::Kind;
use crate::web::clock;
use rigtab_engine::channel::Hertz;
use rigtab_engine::panel::sides;
use rigtab_engine::session::{
    Consent, Declined, Event, Session, Shown, Status, USUAL_TIME_LIMIT, is_about_being_keyed,
};
use rigtab_engine::table::{Tables, Value};
use rigtab_engine::text::{Message, Words};
use rigtab_engine::{message, text};

/// How often peaks fall and the strip chart moves.
pub const TICK: Duration = Duration::from_millis(250);
const REMARK_SHOWN: Duration = Duration::from_secs(6);

thread_local! {
    static PANEL: OnceCell<Panel> = const { OnceCell::new() };
    /// One for each control, so that a new value redraws only what shows it.
    static TRIGGERS: RefCell<Vec<(&'static str, ArcTrigger)>> = const { RefCell::new(Vec::new()) };
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Overlay {
    AllControls,
    Recall,
    Shortcuts,
}

/// What outlives a change of tab or language.
#[derive(Clone, Copy)]
pub struct Panel {
    pub status: RwSignal<Status>,
    pub time_limit: RwSignal<Duration>,
    pub step: RwSignal<Hertz>,
    /// The group that is open in the drawer.
    pub drawer: RwSignal<&'static str>,
    pub dialog: RwSignal<Option<Overlay>>,
    /// What has been typed over the frequency to begin with, while it is being typed.
    pub typing: RwSignal<Option<String>>,
    pub has_letter_keys: RwSignal<bool>,
    /// False for a connection's first moments, when only the VFOs are drawn.
    pub shows_all: RwSignal<bool>,
    /// What was last told, and when.
    remark: RwSignal<Option<(Message, Duration)>>,
    pub now: RwSignal<Duration>,
    pub history: RwSignal<History>,
    /// Where each band was left, for a radio with no band keys of its own.
    pub band_stack: RwSignal<Vec<(Hertz, Value)>>,
    pub is_sub: Memo<bool>,
    /// A name is here once for each place that shows it.
    watched: RwSignal<Vec<&'static str>>,
    drafts: RwSignal<Vec<&'static str>>,
}

impl Panel {
    pub fn get() -> Self {
        PANEL.with(|cell| cell.get().copied()).unwrap_throw()
    }
}

pub fn provide() {
    let panel = Panel {
        status: RwSignal::default(),
        time_limit: RwSignal::new(USUAL_TIME_LIMIT),
        step: RwSignal::new(100),
        drawer: RwSignal::new(""),
        dialog: RwSignal::default(),
        typing: RwSignal::default(),
        has_letter_keys: RwSignal::new(true),
        shows_all: RwSignal::new(false),
        remark: RwSignal::default(),
        now: RwSignal::default(),
        history: RwSignal::default(),
        band_stack: RwSignal::default(),
        is_sub: Memo::new(|_| sides::operates_sub(tables(), value("vfo").as_ref())),
        watched: RwSignal::default(),
        drafts: RwSignal::default(),
    };
    PANEL.with(|cell| _ = cell.set(panel));
    let app = App::get();
    effect(move || {
        let session = app.session();
        panel
            .status
            .set(session.as_ref().map(Session::status).unwrap_or_default());
        panel.history.set(History::default());
        panel.band_stack.set(Vec::new());
        panel.shows_all.set(false);
        if let Some(session) = session {
            session.listen(hear);
            // The session may have learnt something before it had a listener.
            TRIGGERS
                .with_borrow(|triggers| triggers.iter().for_each(|(_, trigger)| trigger.notify()));
        }
    });
    effect(move || app.set_silent(panel.status.get().is_silent));
    effect(move || {
        if let Some(session) = app.session() {
            session.set_time_limit(panel.time_limit.get());
            session.watch(panel.watched.get());
        }
    });
}

fn hear(event: Event) {
    match event {
        Event::Control(shown) => trigger(shown.control.name).notify(),
        Event::Status(status) => {
            let panel = Panel::get();
            let was = panel.status.get_untracked();
            if (was.is_silent && !status.is_silent)
                || (!was.is_transmit_enabled && status.is_transmit_enabled)
            {
                panel.remark.set(None);
            }
            panel.status.set(status);
        }
        Event::Unkeyed => App::get().withdraw(|_, message| is_about_being_keyed(message)),
        Event::Notice(notice) => tell(&notice),
        Event::Alarm(alarm) => App::get().notify(Kind::Warning, alarm),
    }
}

fn trigger(name: &'static str) -> ArcTrigger {
    TRIGGERS.with_borrow_mut(|triggers| {
        let index = triggers
            .iter()
            .position(|(own, _)| *own == name)
            .unwrap_or_else(|| {
                triggers.push((name, ArcTrigger::new()));
                triggers.len() - 1
            });
        triggers[index].1.clone()
    })
}

pub fn tables() -> &'static Tables {
    Tables::of(App::get().model.get())
}

/// Not tracked.
pub fn session() -> Option<Session> {
    untrack(|| App::get().session())
}

/// Tracked, as are `value` and `sided`.
pub fn shown(name: &'static str) -> Option<Shown> {
    let mut shown = as_radio_has_it(name)?;
    // On the page, split always means that the VFO behind transmits.
    if name == "split" {
        shown.value = sides::other_transmits(tables(), &known).map(Value::switch);
    }
    Some(shown)
}

fn as_radio_has_it(name: &'static str) -> Option<Shown> {
    trigger(name).track();
    App::get().session()?.shown(name)
}

fn known(name: &str) -> Option<Value> {
    as_radio_has_it(tables().control(name)?.name)?.value
}

pub fn value(name: &'static str) -> Option<Value> {
    shown(name)?.value
}

/// The name of a control on the side that is being operated.
pub fn sided(name: &'static str) -> &'static str {
    sides::on_side(tables(), name, Panel::get().is_sub.get()).unwrap_or(name)
}

pub fn hertz(name: &'static str) -> Option<Hertz> {
    value(sided(name))?.whole()?.try_into().ok()
}

/// Has a control polled for as long as the calling view or effect lasts.
pub fn watch(name: &'static str) {
    let watched = Panel::get().watched;
    watched.update(|names| names.push(name));
    on_cleanup(move || {
        watched.update(|names| {
            if let Some(index) = names.iter().position(|own| *own == name) {
                names.swap_remove(index);
            }
        });
    });
}

/// [`watch`], on whichever side is being operated.
pub fn watch_sided(names: &'static [&'static str]) {
    effect(move || names.iter().for_each(|name| watch(sided(name))));
}

/// Keeps [`Panel::now`] going for as long as the calling view lasts.
pub fn keep_time() {
    if let Ok(timer) = set_interval_with_handle(|| Panel::get().now.set(clock::now()), TICK) {
        on_cleanup(move || timer.clear());
    }
}

pub fn note_draft(name: &'static str, is_begun: bool) {
    Panel::get().drafts.update(|names| {
        if is_begun {
            names.push(name);
        } else if let Some(index) = names.iter().position(|own| *own == name) {
            names.swap_remove(index);
        }
    });
}

pub fn close_dialog() {
    Panel::get().dialog.set(None);
}

/// Says what came of a command, on the display and on the status line.
pub fn tell(reason: &dyn Words) {
    App::get().say(reason);
    Panel::get()
        .remark
        .set(Some((reason.to_message(), clock::now())));
}

pub fn recent_remark() -> Option<String> {
    let panel = Panel::get();
    let (reason, when) = panel.remark.get()?;
    (panel.now.get() < when + REMARK_SHOWN).then(|| words(&reason))
}

pub fn set(name: &'static str, mut value: Value) {
    if let Some(number) = name.strip_prefix("keyer-play-")
        && Panel::get()
            .drafts
            .get_untracked()
            .contains(&format!("keyer-memory-{number}").as_str())
    {
        return tell(&text!(
            "Not sent: the radio still has the old text. Press Set to store the new one first.",
            "送信していません。無線機には古い電文が入っています。先に「設定」で新しい電文を保存してください。"
        ));
    }
    if name == "split" {
        if value == Value::OFF && untrack(|| known("split-key")) == Some(Value::ON) {
            set("split-key", Value::OFF);
        }
        value = Value::switch((value == Value::ON) != *Panel::get().is_sub.read_untracked());
    }
    let Some(control) = untrack(|| shown(name)).map(|shown| shown.control) else {
        return;
    };
    let what = match value {
        Value::None => control.label.into(),
        _ => message!(
            "{label}: {value}",
            "{label}：{value}",
            label = control.label,
            value = control.words(&value)
        ),
    };
    ask_first(
        what,
        Box::new(move |session, consent| session.set(name, value.clone(), consent)),
    );
}

type Command = Box<dyn Fn(&Session, Consent) -> Result<(), Declined>>;

/// Gives the session a command, and puts any warning that it carries to the operator first.
pub fn ask_first(title: Message, command: Command) {
    let Some(session) = session() else { return };
    match command(&session, Consent::NotAsked) {
        Ok(()) => {}
        Err(Declined::Because(reason)) => tell(&reason),
        Err(Declined::AskFirst(warning)) => spawn_local(async move {
            if App::get()
                .confirm(title, warning, text!("Go ahead", "実行"))
                .await
                && let Err(Declined::Because(reason)) = command(&session, Consent::Given)
            {
                tell(&reason);
            }
        }),
    }
}
