//! What the loop does when nothing is asked of it: polling, and noticing that the radio is off.

use std::time::Duration;

use super::{Going, Scheduler, unless, unless_lost};
use crate::controls::ControlError;
use crate::link::LinkError;
use crate::panel::sides::{is_on_memory, operates_sub, own_name};
use crate::panel::vfo::memory_split;
use crate::session::error::SessionError;
use crate::session::events::Event;
use crate::session::polls::{Next, Reply, is_answer};
use crate::session::push::Push;
use crate::table::{Control, Value};

const BETWEEN_PROBES: Duration = Duration::from_secs(1);

/// The side, channel and frequency of a recalled memory.
pub(super) type Recalled = (bool, [Option<Value>; 2]);

impl Scheduler {
    /// The frequency and the mode, each after whatever decides which read gives it.
    pub(super) async fn read_tuning(&mut self) -> Going {
        let (tables, mut sent) = (self.tables, Vec::new());
        for wanted in ["frequency", "mode"] {
            let rows = tables.controls.iter().filter(|row| row.name == wanted);
            let deciding = rows.flat_map(Control::conditions).map(|when| when.control);
            for name in deciding.chain([wanted]) {
                let unknown = {
                    let live = &self.shared.state.borrow().live;
                    live.holding(name).filter(|_| live.actual(name).is_none())
                };
                // A radio that is off leaves them all unknown, and each read costs a time-out.
                let read = unknown.and_then(Control::read_frame);
                if let Some(read) = read.filter(|read| !sent.contains(read)) {
                    sent.push(read);
                    self.poll(read).await?;
                }
            }
        }
        Ok(())
    }

    pub(super) async fn poll_or_wait(&mut self) -> Going {
        let (shared, now) = (self.shared.clone(), self.radio.link.now());
        let awaited = shared.state.borrow().reading.first().map(|(read, _)| *read);
        if let Some(read) = awaited {
            shared.change(|state| state.polls.catch_up(&mut state.live));
            return self.poll(read).await;
        }
        // With no control on screen they would only have to be stopped again for the next job.
        if self.push == Push::Untried && shared.state.borrow().polls.is_watched() {
            unless_lost(self.push.turn_on(&mut self.radio).await)?.ok();
            let control = self
                .tables
                .control("push")
                .filter(|control| control.can_read());
            if let Some(control) = control {
                shared.change(|state| state.live.learn(control, Value::switch(self.push.is_on())));
            }
            return Ok(());
        }
        if self.follow_memory().await? {
            return Ok(());
        }
        let (next, deadline) = shared.change(|state| {
            if state.live.actual("push") == Some(Value::OFF) && self.push.is_on() {
                self.push = Push::Untried;
                state.polls.refresh(None);
            }
            state.polls.set_pushing(self.push.is_on());
            (
                state
                    .polls
                    .next(&mut state.live, now, state.guard.is_keyed()),
                state.guard.deadline(),
            )
        });
        match next {
            Next::Read(read) => self.poll(read).await,
            Next::WaitUntil(due) => {
                let listening = self
                    .radio
                    .link
                    .listen(deadline.map_or(due, |deadline| deadline.min(due)));
                let listening = async { unless_lost(listening.await).map(drop) };
                unless(
                    &shared,
                    |state| state.has_work() || state.polls.needs_plan,
                    listening,
                )
                .await
            }
        }
    }

    /// Reads where a memory transmits, once for each that is recalled. Returns whether it did.
    async fn follow_memory(&mut self) -> Going<bool> {
        let recalled = {
            let state = self.shared.state.borrow();
            let known = |name: &str| state.live.actual(name);
            let is_sub = operates_sub(self.tables, known("vfo").as_ref());
            // A Kenwood shows the transmit frequency while keyed, and cannot change channel.
            if state.live.is_transmitting() && self.recalled.is_some() {
                return Ok(false);
            }
            let is_wanted = state.polls.is_watched() && is_on_memory(self.tables, is_sub, &known);
            let own = |name| known(own_name(self.tables, name, is_sub)?);
            is_wanted.then(|| (is_sub, ["memory-channel", "frequency"].map(own)))
        };
        let Some((is_sub, [_, receive])) = recalled.clone() else {
            self.recalled = None;
            if self.shared.state.borrow().memory_split.is_some() {
                self.shared.change(|state| state.memory_split = None);
            }
            return Ok(false);
        };
        if recalled == self.recalled {
            return Ok(false);
        }
        let split = unless_lost(memory_split(&mut self.radio, is_sub).await)?;
        let is_apart = |&hertz: &u64| Some(Value::from_whole(hertz as i64)) != receive;
        self.recalled = recalled;
        self.shared
            .change(|state| state.memory_split = split.ok().flatten().filter(is_apart));
        Ok(true)
    }

    /// The next step of the dial must find the radio on its VFO, at the new frequency.
    pub(super) async fn catch_up_with_detour(&mut self, name: &str) -> Going {
        let own = |other| own_name(self.tables, other, name.starts_with("sub-"));
        for name in [own("memory-mode").or(own("vfo")), own("mode")] {
            let control = name.and_then(|name| self.tables.control(name));
            if let Some(read) = control.and_then(Control::read_frame) {
                self.poll(read).await?;
            }
        }
        Ok(())
    }

    pub(super) async fn poll(&mut self, read: &'static str) -> Going {
        let tables = self.tables;
        let accept = |body: &[u8]| is_answer(tables, read, &tables.frame(body));
        let (request, start) = (tables.body(read), self.radio.link.now());
        let result = unless_lost(self.radio.link.ask_once(&request, &accept).await)?;
        self.hear_pushes();
        let reply = match result {
            Ok(answer) => {
                self.hear(&answer);
                let framing = self.radio.link.framing();
                let bytes = framing.wrap(&request).len() + framing.wrap(&answer).len();
                Reply::Answered(bytes, self.radio.link.now() - start)
            }
            Err(ControlError::Link(LinkError::NoAnswer { .. })) => Reply::Ignored,
            Err(_) => Reply::Refused,
        };
        let now = self.radio.link.now();
        let is_ignored = reply == Reply::Ignored;
        let is_ignored_again = std::mem::replace(&mut self.was_ignored, is_ignored) && is_ignored;
        let has_failed_twice = self.shared.change(|state| {
            let has_failed_twice = state.polls.note(read, now, reply);
            if let Reply::Answered(_, took) = reply {
                state.notices.push(Event::Read(read, took));
                state.end_reading(Some(read), &Ok(()));
            } else if is_ignored_again {
                // Proving the radio silent takes longer than other programs wait.
                state.end_reading(None, &Err(SessionError::Silent));
            } else if has_failed_twice {
                let request = read.into();
                state.end_reading(Some(read), &Err(LinkError::Refused { request }.into()));
            }
            has_failed_twice
        });
        if has_failed_twice {
            if is_ignored && !self.check_presence().await? {
                return Ok(());
            }
            self.shared.change(|state| state.live.refuse(read));
        }
        Ok(())
    }

    pub(super) async fn ask_identity(&mut self) -> Going<Result<Vec<u8>, ControlError>> {
        let request = self.radio.model.identity.request;
        unless_lost(
            self.radio
                .link
                .ask_once(request, &|body| body.starts_with(request))
                .await,
        )
    }

    /// Finds out whether the radio answers at all, and follows it going off or coming back.
    pub(super) async fn check_presence(&mut self) -> Going<bool> {
        let result = self.ask_identity().await?;
        let is_silent = matches!(result, Err(ControlError::Link(LinkError::NoAnswer { .. })));
        if is_silent == self.shared.state.borrow().is_silent {
            return Ok(!is_silent);
        }
        self.recalled = None;
        if !is_silent {
            self.radio.link.forget_errors();
            // If only the cable was out, push messages are still on, and still ours to restore.
            if self.push != Push::Borrowed
                || unless_lost(self.push.restore(&mut self.radio).await)?.is_ok()
            {
                self.push = Push::Untried;
            }
        }
        self.shared.change(|state| {
            state.is_silent = is_silent;
            state.drop_requests(|request| !request.suits_a_silent_radio());
            state.end_reading(None, &Err(SessionError::Silent));
            state.guard.release();
            state.polls.forget_failures();
            state.live.forget();
            state.memory_split = None;
        });
        Ok(!is_silent)
    }

    pub(super) async fn probe(&mut self) -> Going {
        unless_lost(self.radio.link.pause(BETWEEN_PROBES).await)?.ok();
        self.check_presence().await.map(drop)
    }
}
