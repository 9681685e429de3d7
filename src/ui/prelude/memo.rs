//! A memo that keeps its value in a box.

use std::any::Any;
use std::marker::PhantomData;
use std::ops::Deref;
use std::sync::Arc;

use leptos::prelude::{self as full, *};
use wasm_bindgen::UnwrapThrowExt;

type Shared = Arc<dyn Any + Send + Sync>;
/// Given the last value, gives the next, or `None` if it is the same.
type Recompute = Box<dyn Fn(Option<&Shared>) -> Option<Shared> + Send + Sync>;

#[derive(Clone, Copy)]
struct AnyMemo(full::Memo<Shared>);

impl AnyMemo {
    fn new(recompute: Recompute) -> Self {
        Self(full::Memo::new_owning(move |last: Option<Shared>| {
            let next = recompute(last.as_ref());
            let has_changed = next.is_some();
            (next.or(last).unwrap_throw(), has_changed)
        }))
    }

    fn get(self, is_tracked: bool) -> Shared {
        if is_tracked {
            self.0.track();
        }
        self.0.get_untracked()
    }
}

/// As Leptos's.
pub struct Memo<T>(AnyMemo, PhantomData<fn() -> T>);

impl<T: PartialEq + Send + Sync + 'static> Memo<T> {
    pub fn new(compute: impl Fn(Option<&T>) -> T + Send + Sync + 'static) -> Self {
        let recompute = move |last: Option<&Shared>| {
            let last = last.and_then(|last| last.downcast_ref());
            let next = compute(last);
            (last != Some(&next)).then(|| Arc::new(next) as Shared)
        };
        Self(AnyMemo::new(Box::new(recompute)), PhantomData)
    }

    pub fn track(self) {
        self.0.get(true);
    }

    pub fn read(self) -> Reader<T> {
        Reader(self.0.get(true), PhantomData)
    }

    pub fn read_untracked(self) -> Reader<T> {
        Reader(self.0.get(false), PhantomData)
    }

    pub fn get(self) -> T
    where
        T: Clone,
    {
        self.read().clone()
    }
}

impl<T> Clone for Memo<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Memo<T> {}

pub struct Reader<T>(Shared, PhantomData<T>);

impl<T: 'static> Deref for Reader<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0.downcast_ref().unwrap_throw()
    }
}
