//! A session as the commands need it: values that are never stale, and sets that are read back.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::future::pending;
use std::rc::Rc;
use std::time::Duration;

use futures::StreamExt;
use futures::channel::mpsc;

use super::error::{Failure, Outcome};
use crate::controls::ControlError;
use crate::link::LinkError;
use crate::panel::sides;
use crate::session::{Consent, Event, Session, SessionError, Subscription};
use crate::table::{Control, Flag, Tables, Value};

const FRESH_FOR: Duration = Duration::from_millis(500);
/// A control is followed until no client has asked for it for this long.
const FOLLOWED_FOR: Duration = Duration::from_secs(10);
/// Kept known with no client, so that one that comes during a job can still be answered.
const BASICS: &str = "vfo split split-key sub-frequency sub-mode data-mode width";
const TRIES: usize = 3;

pub(super) type Clock = Rc<dyn Fn() -> Duration>;
type Times = RefCell<BTreeMap<&'static str, Duration>>;

pub(super) struct Rig {
    pub session: Session,
    pub tables: &'static Tables,
    /// What was last set on a radio that does not tell.
    pub chosen_vfo: Cell<Option<&'static str>>,
    pub chosen_split_mode: RefCell<Option<Value>>,
    clock: Clock,
    subscription: Subscription,
    /// When each read that was answered was last sent.
    answered: Rc<Times>,
    /// When each control was last asked for.
    asked: Times,
}

impl Rig {
    pub fn new(session: Session, clock: Clock) -> Self {
        let (tables, answered) = (Tables::of(session.model()), Rc::<Times>::default());
        let (times, now) = (answered.clone(), clock.clone());
        let subscription = session.subscribe(move |event| {
            if let Event::Read(read, took) = event {
                times.borrow_mut().insert(read, now().saturating_sub(took));
            }
        });
        let basics = BASICS.split(' ');
        subscription.watch(
            basics
                .filter(|name| tables.control(name).is_some())
                .collect(),
        );
        Self {
            session,
            tables,
            chosen_vfo: Cell::default(),
            chosen_split_mode: RefCell::default(),
            clock,
            subscription,
            answered,
            asked: Times::default(),
        }
    }

    pub fn now(&self) -> Duration {
        (self.clock)()
    }

    /// The polls are the only timer that a client of a session has.
    pub async fn next_read(&self) {
        let (sender, mut reads) = mpsc::unbounded();
        let _subscription = self.session.subscribe(move |event| {
            if let Event::Read(..) = event {
                sender.unbounded_send(()).ok();
            }
        });
        if reads.next().await.is_none() {
            pending().await
        }
    }

    pub fn stop_following(&self) {
        self.asked.take();
        self.subscription.follow(Vec::new());
    }

    fn follow(&self, name: &'static str) {
        let (now, mut asked) = (self.now(), self.asked.borrow_mut());
        let is_new = asked.insert(name, now).is_none();
        let count = asked.len();
        asked.retain(|_, time| now < *time + FOLLOWED_FOR);
        if is_new || asked.len() != count {
            self.subscription.follow(asked.keys().copied().collect());
        }
    }

    /// The row that holds now, by fresh values of whatever decides that.
    pub async fn row(&self, name: &str) -> Outcome<&'static Control> {
        let rows = (self.tables.controls.iter()).filter(|control| control.name == name);
        let mut deciding: Vec<_> = (rows.flat_map(Control::conditions))
            .map(|when| when.control)
            .collect();
        deciding.sort_unstable();
        deciding.dedup();
        for other in deciding {
            Box::pin(self.optional(other)).await?;
        }
        let shown = self.session.shown(name).filter(|shown| shown.holds);
        Ok(shown.ok_or(Failure::Unavailable)?.control)
    }

    /// During a job it is the value from before, since the job may have borrowed the VFO.
    pub async fn value(&self, name: &str) -> Outcome<Value> {
        for _ in 0..TRIES {
            let status = self.session.status();
            if status.is_silent {
                return Err(SessionError::Silent.into());
            }
            let control = self.row(name).await?;
            let read = control.read_frame().filter(|_| control.is_swept());
            let read = read.ok_or(Failure::Unavailable)?;
            self.follow(control.name);
            let is_outdated = self.session.is_outdated(control);
            let is_refused = self.session.shown(name).is_some_and(|it| it.is_refused);
            if is_refused && !is_outdated {
                return Err(Failure::Unavailable);
            }
            let answered = self.answered.borrow().get(read).copied();
            let is_fresh = answered.is_some_and(|time| self.now() <= time + FRESH_FOR);
            if is_outdated || !is_fresh || self.session.actual(name).is_none() {
                match self.session.read(control).await {
                    Err(SessionError::Busy) if self.session.actual(name).is_some() => {}
                    other => other?,
                }
            }
            // The answer may have moved the control to another row.
            if let Some(value) = self.session.actual(name) {
                return Ok(value);
            }
        }
        Err(Failure::Unavailable)
    }

    /// `None` for what the radio lacks, or will not tell now.
    pub async fn optional(&self, name: &str) -> Outcome<Option<Value>> {
        match self.value(name).await {
            Err(failure) if failure.is_outage() => Err(failure),
            value => Ok(value.ok()),
        }
    }

    pub async fn whole(&self, name: &str) -> Outcome<i64> {
        self.value(name).await?.whole().ok_or(Failure::Unavailable)
    }

    pub async fn is_on_sub(&self) -> Outcome<bool> {
        let vfo = self.optional("vfo").await?;
        Ok(sides::operates_sub(self.tables, vfo.as_ref()))
    }

    /// The name of a control on the side that is being operated.
    pub async fn front(&self, name: &str) -> Outcome<&'static str> {
        let is_sub = self.is_on_sub().await?;
        let name = sides::on_side(self.tables, name, is_sub)
            .filter(|_| !is_sub || !sides::is_for_main_only(self.tables, name));
        name.ok_or(Failure::Unavailable)
    }

    pub async fn set(&self, name: &str, value: Value) -> Outcome {
        let control = self.row(name).await?;
        // VOX and break-in key the radio later, so they need the same leave as PTT.
        let is_allowed =
            control.applies(Flag::Arms, &value) && self.session.status().is_transmit_enabled;
        let consent = if is_allowed {
            Consent::Given
        } else {
            Consent::NotAsked
        };
        let mut result = Ok(());
        for _ in 0..TRIES {
            result = self.session.set(name, value.clone(), consent)?.await;
            if result != Err(SessionError::Superseded) {
                break;
            }
        }
        Ok(result?)
    }

    /// [`Rig::set`], unless a new read shows that there is no need. Clients repeat their split
    /// and mode before every transmission and during it, when a radio may refuse them.
    pub async fn ensure(&self, name: &str, value: Value) -> Outcome {
        let control = self.row(name).await?;
        if control.is_swept() {
            self.session.read(control).await?;
            if self.session.actual(name).as_ref() == Some(&value) {
                return Ok(());
            }
        }
        self.set(name, value).await
    }

    /// Sets a value as the tables spell it.
    pub async fn set_typed(&self, name: &str, typed: &str) -> Outcome {
        let value = self.row(name).await?.parse(typed);
        self.set(name, value.map_err(ControlError::Invalid)?).await
    }
}

pub(super) fn no_radio() -> Failure {
    LinkError::Disconnected.into()
}
