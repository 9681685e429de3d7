//! Effects and tasks.

use gloo_timers::callback::Timeout;
use leptos::prelude::{Effect, request_animation_frame};

use rigtab_engine::link::LocalBoxFuture;

/// Runs soon, and again whenever a signal that it read has changed.
pub fn effect(run: impl FnMut() + 'static) {
    fn boxed(run: Box<dyn FnMut()>) {
        Effect::new(run);
    }
    boxed(Box::new(run));
}

/// Runs once the changes so far are on the screen.
pub fn after_drawing(run: impl FnOnce() + 'static) {
    fn boxed(run: Box<dyn FnOnce()>) {
        request_animation_frame(|| _ = Timeout::new(0, run).forget());
    }
    boxed(Box::new(run));
}

pub fn spawn_local(task: impl Future<Output = ()> + 'static) {
    fn boxed(task: LocalBoxFuture<'static, ()>) {
        leptos::task::spawn_local(task);
    }
    boxed(Box::pin(task));
}
