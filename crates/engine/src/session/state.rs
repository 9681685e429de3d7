//! What the handle and the loop share.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::future::poll_fn;
use std::rc::Rc;
use std::task::{Poll, Waker};
use std::time::Duration;

use futures::channel::oneshot;

use super::live::{Live, Shown};
use super::polls::Polls;
use super::requests::{Request, Wishes};
use super::transmit::Guard;
use crate::channel::Hertz;
use crate::link::traffic::Traffic;
use crate::link::{LinkError, LocalBoxFuture};
use crate::protocol::Framing;
use crate::radio::Radio;
use crate::radios::Model;
use crate::table::{Tables, Value};
use crate::text;
use crate::text::Message;

/// It is given the radio, or the reason why it cannot have it.
pub(super) type Job =
    Box<dyn for<'a> FnOnce(Result<&'a mut Radio, Message>) -> LocalBoxFuture<'a, ()>>;

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Event {
    Control(Shown),
    Status(Status),
    /// A command failed or was refused.
    Notice(Message),
    /// Something about transmitting that the operator must not miss.
    Alarm(Message),
    /// The radio has confirmed an unkey, so what was said of its being keyed is out of date.
    Unkeyed,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Status {
    pub is_transmit_enabled: bool,
    pub time_limit: Duration,
    /// We keyed the radio, and have no proof yet that it has stopped.
    pub is_keyed: bool,
    /// The radio says so, whoever keyed it.
    pub is_transmitting: bool,
    /// A job has the line.
    pub is_busy: bool,
    /// The radio does not answer. Most likely it is switched off.
    pub is_silent: bool,
    /// Where the recalled channel transmits, if it is split and the panel is on screen.
    pub memory_split: Option<Hertz>,
}

pub(super) struct State {
    pub live: Live,
    pub polls: Polls,
    pub requests: Wishes,
    pub guard: Guard,
    pub jobs: VecDeque<Job>,
    /// Those who wait for the session to end.
    pub leaving: Vec<oneshot::Sender<Result<(), Message>>>,
    pub notices: Vec<Event>,
    pub is_busy: bool,
    pub is_silent: bool,
    pub has_ended: bool,
    pub memory_split: Option<Hertz>,
}

impl State {
    /// Takes in an answer or a push message.
    pub fn hear(&mut self, frame: &str, now: Duration) {
        if let Some(transmitting) = self.live.hear(frame) {
            self.guard.hear(now, &transmitting);
        }
    }

    pub fn status(&self) -> Status {
        Status {
            is_transmit_enabled: self.guard.is_enabled,
            time_limit: self.guard.time_limit,
            is_keyed: self.guard.is_keyed(),
            is_transmitting: self.live.is_transmitting(),
            is_busy: self.is_busy,
            is_silent: self.is_silent,
            memory_split: self.memory_split,
        }
    }

    /// A wish that cannot go now is refused, so that it never takes effect long after it was made.
    pub fn admit(&self, request: &Request) -> Result<(), Message> {
        if self.has_ended || !self.leaving.is_empty() {
            return Err(LinkError::Disconnected.into());
        }
        Err(Message::from(if request.keys() && !self.guard.is_enabled {
            text!(
                "That could key the radio, and transmit is not enabled.",
                "送信を伴う可能性がありますが、送信が許可されていません。"
            )
        } else if self.is_busy {
            text!(
                "The radio is being read or written. Try again when that has finished.",
                "無線機の読み書き中です。終わってからやり直してください。"
            )
        } else if self.is_silent && !request.suits_a_silent_radio() {
            text!(
                "The radio does not answer. Is it switched on?",
                "無線機から応答がありません。電源は入っていますか。"
            )
        } else if self.guard.is_keyed() && request.may_cut_the_link() {
            text!(
                "That could cut the link while the radio is keyed. Stop transmitting first.",
                "送信中に通信が切れるおそれがあります。先に送信を止めてください。"
            )
        } else {
            return Ok(());
        }))
    }

    pub fn queue(&mut self, request: Request) -> Result<(), Message> {
        let wanted = request.wanted();
        self.requests.push(request)?;
        if let Some((name, value)) = wanted {
            self.live.want(name, Some(value));
        }
        Ok(())
    }

    pub fn drop_requests(&mut self, unwanted: fn(&Request) -> bool) {
        for request in self.requests.remove(unwanted) {
            self.settle(&request);
        }
    }

    /// A wish is over, so its control shows the radio's value again, unless another is waiting.
    pub fn settle(&mut self, request: &Request) {
        if let Some((name, _)) = request.wanted() {
            let waiting: Option<Value> = self.requests.latest(name);
            self.live.want(name, waiting);
        }
    }

    /// Whether the loop has more to do than poll.
    pub fn has_work(&self) -> bool {
        self.guard.is_unkey_wanted()
            || !self.requests.is_empty()
            || !self.jobs.is_empty()
            || !self.leaving.is_empty()
    }
}

type Listener = Rc<dyn Fn(Event)>;

pub(super) struct Shared {
    pub model: &'static Model,
    pub framing: Framing,
    pub traffic: Traffic,
    pub state: RefCell<State>,
    pub listener: RefCell<Option<Listener>>,
    told: Cell<Status>,
    sleeper: Cell<Option<Waker>>,
}

impl Shared {
    pub fn new(radio: &Radio) -> Self {
        let tables = Tables::of(radio.model);
        let state = State {
            live: Live::new(tables),
            polls: Polls::new(tables, radio.link.line()),
            requests: Wishes::default(),
            guard: Guard::default(),
            jobs: VecDeque::new(),
            leaving: Vec::new(),
            notices: Vec::new(),
            is_busy: false,
            is_silent: false,
            has_ended: false,
            memory_split: None,
        };
        Self {
            model: radio.model,
            framing: radio.link.framing(),
            traffic: radio.link.traffic(),
            told: Cell::new(state.status()),
            state: RefCell::new(state),
            listener: RefCell::default(),
            sleeper: Cell::default(),
        }
    }

    /// Changes the state, then wakes the loop and tells the listener.
    pub fn change<T>(&self, change: impl FnOnce(&mut State) -> T) -> T {
        let result = change(&mut self.state.borrow_mut());
        self.publish();
        result
    }

    fn publish(&self) {
        if let Some(sleeper) = self.sleeper.take() {
            sleeper.wake();
        }
        let mut state = self.state.borrow_mut();
        let mut events: Vec<_> = state
            .live
            .take_changes()
            .into_iter()
            .map(Event::Control)
            .collect();
        let status = state.status();
        if self.told.replace(status) != status {
            events.push(Event::Status(status));
        }
        events.append(&mut state.notices);
        drop(state);
        let listener = self.listener.borrow().clone();
        if let Some(listener) = listener {
            events.into_iter().for_each(&*listener);
        }
    }

    /// For the loop alone: there is room for one sleeper.
    pub async fn until(&self, is_met: fn(&State) -> bool) {
        poll_fn(|context| {
            if is_met(&self.state.borrow()) {
                return Poll::Ready(());
            }
            self.sleeper.set(Some(context.waker().clone()));
            Poll::Pending
        })
        .await;
    }
}
