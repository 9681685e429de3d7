//! Time, and sleeps that stay punctual in a hidden tab.
//!
//! A hidden tab's timers fire a second late, but a worker's do not. So one alarm, set for the
//! earliest sleeper, runs in a worker. It runs in the page too, in case the worker cannot start.

use std::cell::RefCell;
use std::pin::Pin;
use std::task::{Context, Poll, Waker};
use std::time::Duration;

use gloo_timers::callback::Timeout;
use leptos::prelude::window;
use web_sys::{Performance, Worker};

use super::events::listen;

/// Far below the 2^31 ms at which a browser's timer overflows.
const LONGEST_ALARM: Duration = Duration::from_secs(3600);

thread_local! {
    static PERFORMANCE: Option<Performance> = window().performance();
    static WORKER: Option<Worker> = Worker::new("clock.js")
        .inspect(|worker| listen(worker, "message", |_| ring()))
        .ok();
    static ALARM: RefCell<Alarm> = RefCell::default();
}

#[derive(Default)]
struct Alarm {
    sleepers: Vec<(u64, Duration, Waker)>,
    last_id: u64,
    set_for: Option<(Duration, Timeout)>,
}

impl Alarm {
    fn ring_by(&mut self, deadline: Duration) {
        if self
            .set_for
            .as_ref()
            .is_some_and(|(time, _)| *time <= deadline)
        {
            return;
        }
        let wait = deadline.saturating_sub(now()).min(LONGEST_ALARM);
        let millis = wait.as_micros().div_ceil(1000) as u32;
        WORKER.with(|worker| worker.as_ref().map(|it| it.post_message(&millis.into())));
        self.set_for = Some((deadline, Timeout::new(millis, ring)));
    }
}

fn ring() {
    ALARM.with_borrow_mut(|alarm| {
        alarm.set_for = None;
        let now = now();
        for (.., waker) in alarm.sleepers.extract_if(.., |(_, time, _)| *time <= now) {
            waker.wake();
        }
        if let Some(next) = alarm.sleepers.iter().map(|(_, time, _)| *time).min() {
            alarm.ring_by(next);
        }
    });
}

/// Starts the worker now, while the site is still of the version that was loaded.
pub fn start() {
    WORKER.with(|_| ());
}

/// The time since the page was opened.
pub fn now() -> Duration {
    let millis = PERFORMANCE.with(|clock| clock.as_ref().map_or(0.0, Performance::now));
    Duration::from_micros((millis * 1000.0) as u64)
}

/// Now, in UTC, as `2026-01-31T12:00:00Z`.
pub fn date_and_time() -> String {
    String::from(js_sys::Date::new_0().to_iso_string().slice(0, 19)) + "Z"
}

pub fn sleep(time: Duration) -> Sleep {
    sleep_until(now().saturating_add(time))
}

pub fn sleep_until(deadline: Duration) -> Sleep {
    let id = ALARM.with_borrow_mut(|alarm| {
        alarm.last_id += 1;
        alarm.last_id
    });
    Sleep { id, deadline }
}

#[must_use]
pub struct Sleep {
    id: u64,
    deadline: Duration,
}

impl Sleep {
    fn leave(&self, alarm: &mut Alarm) {
        alarm.sleepers.retain(|(id, ..)| *id != self.id);
    }
}

impl Future for Sleep {
    type Output = ();

    fn poll(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<()> {
        if now() >= self.deadline {
            return Poll::Ready(());
        }
        ALARM.with_borrow_mut(|alarm| {
            self.leave(alarm);
            alarm
                .sleepers
                .push((self.id, self.deadline, context.waker().clone()));
            alarm.ring_by(self.deadline);
        });
        Poll::Pending
    }
}

impl Drop for Sleep {
    fn drop(&mut self) {
        ALARM.with_borrow_mut(|alarm| self.leave(alarm));
    }
}
