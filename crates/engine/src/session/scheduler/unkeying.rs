//! The loop's first duty: ending a transmission that we started.

use super::{Going, Scheduler, unless_lost};
use crate::controls::{ControlError, Unkey};
use crate::session::events::Event;
use crate::session::requests::Request;
use crate::table::Value;
use crate::text::{Language, Message, Text};
use crate::{message, text};

pub(super) const LEFT_KEYED: Text = text!(
    "The link ended while the radio was keyed, and it may still be transmitting. Stop it on its panel or switch it off. Connecting again stops it too.",
    "送信中に通信が切れました。無線機が送信を続けている可能性があります。本体で止めるか、電源を切ってください。再接続しても停止します。"
);
const NOT_CONFIRMED: Text = text!("The unkey was not confirmed", "送信の停止を確認できません");

/// Whether [`Event::Unkeyed`] outdates this message.
pub fn is_about_being_keyed(message: &Message) -> bool {
    let words = message.get(Language::English);
    words == LEFT_KEYED.en || words.starts_with(NOT_CONFIRMED.en)
}

impl Scheduler {
    /// The key of the note that names the control through which the radio was left keyed.
    fn keyed_note(&self) -> String {
        format!("keyed-{}", self.radio.model.id)
    }

    pub(super) fn inherit_transmission(&self) {
        if let Some(name) = self.radio.host.note(&self.keyed_note()) {
            self.radio.host.set_note(&self.keyed_note(), None);
            let through = self.tables.control(&name);
            self.shared.change(|state| state.guard.inherit(through));
        }
    }

    pub(super) fn bequeath_transmission(&self) {
        let guard = &self.shared.state.borrow().guard;
        if guard.is_keyed() {
            let name = guard.keyed_through().map_or("raw", |control| control.name);
            self.radio.host.set_note(&self.keyed_note(), Some(name));
        }
    }

    pub(super) fn watch_the_clock(&self) {
        let now = self.radio.link.now();
        self.shared.change(|state| {
            if state.guard.deadline().is_none_or(|deadline| now < deadline) {
                return;
            }
            if !state.guard.is_retrying() {
                state.notices.push(Event::Alarm(
                    text!(
                        "The transmit time limit was reached.",
                        "送信時間の上限に達しました。"
                    )
                    .into(),
                ));
            }
            state.drop_requests(Request::keys);
            state.guard.release();
        });
    }

    pub(super) async fn unkey(&mut self) -> Going {
        let (through, may_be_running) = {
            let guard = &self.shared.state.borrow().guard;
            (
                guard.keyed_through(),
                guard.may_be_running() && !guard.is_retrying(),
            )
        };
        let mut unkey = Unkey::after(through);
        unless_lost(unkey.begin(&mut self.radio, may_be_running).await)?.ok();
        let result = unless_lost(unkey.finish(&mut self.radio).await)?;
        self.hear_pushes();
        let now = self.radio.link.now();
        self.may_leave_keyed &= result.is_err();
        self.shared.change(|state| {
            match &result {
                Ok(()) => {
                    for control in ["transmitting", "ptt"]
                        .iter()
                        .filter_map(|name| self.tables.control(name))
                    {
                        state.live.learn(control, Value::OFF);
                    }
                    state.notices.push(Event::Unkeyed);
                }
                Err(_) if state.guard.is_retrying() => {}
                Err(reason) => state.notices.push(Event::Alarm(message!(
                    "{what}: {reason}.",
                    "{what}。{reason}。",
                    what = NOT_CONFIRMED,
                    reason
                ))),
            }
            if let Some(note) = unkey.note().filter(|_| !state.guard.is_retrying()) {
                state.notices.push(Event::Alarm(note.into()));
            }
            if result.is_err() {
                state.drop_requests(Request::keys);
            }
            // A failure is an alarm already, so only those who wait are told again.
            for reply in state.unkeying.drain(..) {
                reply.send(result.clone().map_err(Into::into)).ok();
            }
            state.guard.unkeyed(now, result.is_ok());
            state.polls.refresh(Some("transmit"));
        });
        // Its repeats leave no time for the polls that would notice.
        if matches!(result, Err(ControlError::Link(_))) {
            self.check_presence().await?;
        }
        Ok(())
    }
}
