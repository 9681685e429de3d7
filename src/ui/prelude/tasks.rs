//! Effects and tasks.

use leptos::prelude::Effect;

use crate::link::LocalBoxFuture;

/// Runs soon, and again whenever a signal that it read has changed.
pub fn effect(run: impl FnMut() + 'static) {
    fn boxed(run: Box<dyn FnMut()>) {
        Effect::new(run);
    }
    boxed(Box::new(run));
}

pub fn spawn_local(task: impl Future<Output = ()> + 'static) {
    fn boxed(task: LocalBoxFuture<'static, ()>) {
        leptos::task::spawn_local(task);
    }
    boxed(Box::pin(task));
}
