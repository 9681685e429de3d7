//! The loop. In order: unkey, the operator's sets, a job, an awaited read, the most overdue poll.

mod polling;
mod unkeying;

use std::pin::pin;
use std::rc::Rc;
use std::time::Duration;

use futures::future::{Either, select};

use super::error::SessionError;
use super::events::Ending;
use super::push::Push;
use super::raw::cuts_link;
use super::requests::Request;
use super::state::{Job, Shared, State};
use crate::controls::{self, ControlError, SetOutcome, Transmit};
use crate::link::{Disconnected, LinkError};
use crate::panel::retune;
use crate::protocol::Framing;
use crate::radio::Radio;
use crate::table::{Control, Tables, Value};

const RAW_ANSWER_TIME: Duration = Duration::from_millis(250);

pub use unkeying::is_about_being_keyed;

pub(super) struct Scheduler {
    radio: Radio,
    tables: &'static Tables,
    shared: Rc<Shared>,
    push: Push,
    /// The operator has been told that disconnecting would leave the radio keyed.
    may_leave_keyed: bool,
    /// What the memory's split was last read for.
    recalled: Option<polling::Recalled>,
    was_ignored: bool,
}

/// Only a lost port ends the loop. Every other failure is dealt with where it happens.
type Going<T = ()> = Result<T, Disconnected>;

fn unless_lost<T>(result: Result<T, impl Into<ControlError>>) -> Going<Result<T, ControlError>> {
    match result.map_err(Into::into) {
        Err(ControlError::Link(LinkError::Disconnected)) => Err(Disconnected),
        other => Ok(other),
    }
}

impl Scheduler {
    pub fn new(radio: Radio, shared: Rc<Shared>) -> Self {
        Self {
            tables: Tables::of(radio.model),
            radio,
            shared,
            push: Push::default(),
            may_leave_keyed: false,
            recalled: None,
            was_ignored: false,
        }
    }

    pub async fn run(mut self) -> Ending {
        self.inherit_transmission();
        let is_lost = self.serve().await.is_err();
        self.bequeath_transmission();
        let Self { radio, shared, .. } = self;
        drop(radio);
        let was_keyed = shared.change(|state| {
            let was_keyed = state.guard.is_keyed();
            state.has_ended = true;
            (state.is_busy, state.guard) = Default::default();
            let mut waiting = std::mem::take(&mut state.unkeying);
            while let Some((request, reply)) = state.requests.pop() {
                state.settle(&request);
                waiting.push(reply);
            }
            for reply in waiting {
                reply.send(Err(LinkError::Disconnected.into())).ok();
            }
            state.end_reading(None, &Err(LinkError::Disconnected.into()));
            state.jobs.clear();
            state.leaving.clear();
            state.live.forget();
            was_keyed
        });
        shared.subscribers.take();
        Ending {
            is_lost,
            warning: was_keyed.then(|| unkeying::LEFT_KEYED.into()),
        }
    }

    async fn serve(&mut self) -> Going {
        self.read_tuning().await?;
        let shared = self.shared.clone();
        loop {
            self.hear_pushes();
            self.watch_the_clock();
            if shared.state.borrow().guard.is_unkey_wanted() {
                self.unkey().await?;
            } else if !shared.state.borrow().leaving.is_empty() {
                if self.leave().await? {
                    return Ok(());
                }
            } else if let Some((request, reply)) = shared.change(|state| state.requests.pop()) {
                let mut result = None;
                let granting = async {
                    result = Some(self.grant(&request).await?);
                    Ok(())
                };
                let going = unless(&shared, |state| state.guard.is_unkey_wanted(), granting).await;
                shared.change(|state| {
                    state.settle(&request);
                    // It may have been cut short, before it was read back.
                    if state.guard.is_unkey_wanted() && !request.keys() {
                        state.polls.refresh(None);
                    }
                    match result {
                        Some(result) => state.answer(reply, result.map_err(Into::into)),
                        None if going.is_err() => {
                            _ = reply.send(Err(LinkError::Disconnected.into()))
                        }
                        None => {}
                    }
                });
                going?;
            } else if let Some(job) = shared.change(|state| state.jobs.pop_front()) {
                self.lend(job).await?;
            } else if shared.state.borrow().is_silent {
                unless(&shared, State::has_work, self.probe()).await?;
            } else {
                unless(
                    &shared,
                    |state| state.guard.is_unkey_wanted(),
                    self.poll_or_wait(),
                )
                .await?;
            }
        }
    }

    fn hear(&self, body: &[u8]) {
        let (frame, now) = (self.tables.frame(body), self.radio.link.now());
        self.shared.change(|state| state.hear(&frame, now));
    }

    /// Call before taking in an answer: what was set aside while waiting for it is older.
    fn hear_pushes(&mut self) {
        for body in self.radio.link.take_pushes() {
            let (frame, now) = (self.tables.frame(&body), self.radio.link.now());
            self.shared.change(|state| {
                state.hear(&frame, now);
                state.polls.note_push(&frame, now);
            });
        }
    }

    /// Returns whether the session ends.
    async fn leave(&mut self) -> Going<bool> {
        let status = self.shared.state.borrow().status();
        if status.is_keyed && !std::mem::replace(&mut self.may_leave_keyed, true) {
            for waiting in self
                .shared
                .change(|state| std::mem::take(&mut state.leaving))
            {
                waiting.send(Err(SessionError::StillKeyed)).ok();
            }
            return Ok(false);
        }
        if !status.is_silent {
            // Whatever comes of it, the operator has asked to go.
            self.push.restore(&mut self.radio).await.ok();
        }
        Ok(true)
    }

    async fn grant(&mut self, request: &Request) -> Going<Result<(), ControlError>> {
        if request.keys() {
            let through = if let Request::Set { control, .. } = request {
                Some(*control)
            } else {
                None
            };
            self.shared
                .change(|state| state.guard.key(self.radio.link.now(), through));
        }
        match request {
            Request::Set { control, value } => self.set(control, value, request.keys()).await,
            Request::Raw(command) => {
                self.shared.change(|state| state.polls.refresh(None));
                let link = &mut self.radio.link;
                let sent = unless_lost(link.send_unanswered(&command.bytes).await)?;
                let time = link.line().time_of(command.bytes.len()) + RAW_ANSWER_TIME;
                unless_lost(link.pause(time).await)?.ok();
                Ok(sent)
            }
        }
    }

    async fn set(
        &mut self,
        control: &'static Control,
        value: &Value,
        keys: bool,
    ) -> Going<Result<(), ControlError>> {
        // An earlier set may have changed the VFO or the mode, and with it the frame to send.
        let holding = self.shared.state.borrow().live.holding(control.name);
        let Some(control) = holding else {
            return Ok(Err(ControlError::NotNow(control)));
        };
        if control.name == "push" {
            self.push = Push::Left {
                is_on: *value == Value::ON,
            };
        }
        let transmit = if keys {
            Transmit::Allowed
        } else {
            Transmit::Forbidden
        };
        let is_detour = {
            let live = &self.shared.state.borrow().live;
            retune::needs_detour(self.tables, control.name, value, &|name| live.actual(name))
        };
        let result = unless_lost(match is_detour {
            true => retune::tune(&mut self.radio, control.name, value).await,
            false => controls::set(&mut self.radio, control, value, transmit).await,
        })?;
        if is_detour && result.is_ok() {
            self.catch_up_with_detour(control.name).await?;
        }
        // The radio reports the set as well as answering its read. During a drag, the spare frame
        // would pass for the answer to the next set, and the radio would fall ever further behind.
        let is_followed = !self.shared.state.borrow().requests.is_empty();
        if is_followed && self.push.is_on() && self.shared.framing == Framing::Ascii {
            self.ask_identity().await?.ok();
        }
        self.hear_pushes();
        self.shared.change(|state| {
            let actual = match &result {
                Ok(SetOutcome::Confirmed(reading)) => Some(reading),
                Ok(_) => None,
                Err(error) => error.actual(),
            };
            if let Some(actual) = actual.filter(|_| control.can_read()) {
                state.live.learn(control, actual.value.clone());
            }
            match (
                control.group.id,
                actual.and_then(|actual| actual.value.number()),
            ) {
                ("memory", _) | ("tuning", None) => state.polls.refresh(None),
                (group, None) => state.polls.refresh(Some(group)),
                _ => {}
            }
        });
        if matches!(result, Err(ControlError::Link(_)))
            || cuts_link(control, value)
            || control.name == "power-switch"
        {
            self.check_presence().await?;
        }
        Ok(result.map(drop))
    }

    async fn lend(&mut self, job: Job) -> Going {
        let silences = self.radio.link.silences();
        let was_keyed = self.shared.change(|state| {
            state.is_busy = !state.guard.is_keyed();
            if state.is_busy {
                state.end_reading(None, &Err(SessionError::Busy));
            }
            !state.is_busy
        });
        let ready = match was_keyed {
            true => Err(SessionError::Keyed),
            false => {
                // They would take the job's share of the line. Failing to stop them only slows it.
                self.push.restore(&mut self.radio).await.ok();
                self.radio
                    .refuse_if_transmitting()
                    .await
                    .map_err(Into::into)
            }
        };
        job(ready.map(|()| &mut self.radio)).await;
        // They may be about a VFO that the job had borrowed.
        self.radio.link.take_pushes();
        self.shared.change(|state| {
            state.is_busy = false;
            state.polls.refresh(None);
        });
        self.recalled = None;
        if self.radio.link.silences() != silences || self.shared.state.borrow().is_silent {
            self.check_presence().await?;
        }
        Ok(())
    }
}

/// Does the work, but drops it as soon as something more pressing comes up.
async fn unless(
    shared: &Shared,
    is_pressing: fn(&State) -> bool,
    work: impl Future<Output = Going>,
) -> Going {
    match select(pin!(shared.until(is_pressing)), pin!(work)).await {
        Either::Left(_) => Ok(()),
        Either::Right((result, _)) => result,
    }
}
