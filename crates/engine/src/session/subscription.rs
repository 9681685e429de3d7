//! One client's share of a session: its events, and the controls that it wants kept fresh.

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

    fn merge_watch_lists(&self) {
        let names = (self.shared.subscribers.borrow().iter())
            .flat_map(|subscriber| subscriber.watched.borrow().clone())
            .collect();
        self.shared.change(|state| state.polls.watch(names));
    }
}

impl Drop for Subscription {
    fn drop(&mut self) {
        (self.shared.subscribers.borrow_mut()).retain(|other| !Rc::ptr_eq(other, &self.subscriber));
        self.merge_watch_lists();
    }
}
