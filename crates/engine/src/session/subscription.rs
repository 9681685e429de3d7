//! One client's share of a session: its events, and the controls that it wants kept fresh.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::events::Event;
use super::state::{Shared, Subscriber};

/// Dropping it ends the events and the watching.
#[must_use]
pub struct Subscription {
    shared: Rc<Shared>,
    subscriber: Rc<Subscriber>,
}

impl Subscription {
    pub(super) fn new(shared: Rc<Shared>, listener: Box<dyn Fn(Event)>) -> Self {
        let subscriber = Rc::new(Subscriber {
            listener,
            watched: Default::default(),
            followed: Default::default(),
        });
        shared.subscribers.borrow_mut().push(subscriber.clone());
        Self { shared, subscriber }
    }

    /// Replaces this client's list. A control is polled once, however many clients watch it.
    /// Frequency, mode and the transmit state are always kept.
    pub fn watch(&self, names: Vec<&'static str>) {
        self.subscriber.watched.replace(names);
        self.merge_watch_lists();
    }

    /// [`Subscription::watch`] with a second list, of controls that another program keeps asking
    /// for. They are polled several times a second, and go first.
    pub fn follow(&self, names: Vec<&'static str>) {
        self.subscriber.followed.replace(names);
        self.merge_watch_lists();
    }

    fn merge_watch_lists(&self) {
        let (mut watched, mut followed) = (BTreeSet::new(), BTreeSet::new());
        for subscriber in self.shared.subscribers.borrow().iter() {
            watched.extend(subscriber.watched.borrow().iter());
            followed.extend(subscriber.followed.borrow().iter());
        }
        self.shared
            .change(|state| state.polls.watch(watched, followed));
    }
}

impl Drop for Subscription {
    fn drop(&mut self) {
        (self.shared.subscribers.borrow_mut()).retain(|other| !Rc::ptr_eq(other, &self.subscriber));
        self.merge_watch_lists();
    }
}
