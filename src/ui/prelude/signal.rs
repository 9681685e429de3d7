//! A signal that keeps its value in a box.

use std::any::Any;
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut};

use leptos::prelude::{self as full, *};
use wasm_bindgen::UnwrapThrowExt;

type Boxed = Box<dyn Any>;

/// All that is done without knowing the type.
#[derive(Clone, Copy)]
struct AnySignal(full::RwSignal<Boxed, LocalStorage>);

impl AnySignal {
    fn new(value: Boxed) -> Self {
        Self(full::RwSignal::new_local(value))
    }

    fn read(self, is_tracked: bool) -> Box<dyn Deref<Target = Boxed>> {
        if is_tracked {
            self.0.track();
        }
        Box::new(self.0.read_untracked())
    }

    fn is_alive(self) -> bool {
        !self.0.is_disposed()
    }

    fn write(self) -> Option<Box<dyn DerefMut<Target = Boxed>>> {
        Some(Box::new(self.0.try_write_untracked()?))
    }

    fn set(self, value: Boxed) {
        self.0.set(value);
    }

    fn notify(self) {
        self.0.notify();
    }
}

/// As Leptos's. What is only ever read untracked also serves as its `StoredValue`.
pub struct RwSignal<T>(AnySignal, PhantomData<fn() -> T>);

impl<T: 'static> RwSignal<T> {
    pub fn new(value: T) -> Self {
        Self(AnySignal::new(Box::new(value)), PhantomData)
    }

    pub fn track(self) {
        self.0.0.track();
    }

    pub fn notify(self) {
        self.0.notify();
    }

    pub fn read(self) -> Reader<T> {
        Reader(self.0.read(true), PhantomData)
    }

    pub fn read_untracked(self) -> Reader<T> {
        Reader(self.0.read(false), PhantomData)
    }

    pub fn write(self) -> Writer<T> {
        self.writer(Some(self.0)).unwrap_throw()
    }

    pub fn write_untracked(self) -> Writer<T> {
        self.writer(None).unwrap_throw()
    }

    /// Like `update`, it does nothing once the view that made the signal has gone.
    pub fn set(self, value: T) {
        self.0.set(Box::new(value));
    }

    pub fn update(self, change: impl FnOnce(&mut T)) {
        if let Some(mut writer) = self.writer(Some(self.0)) {
            change(&mut writer);
        }
    }

    fn writer(self, notified: Option<AnySignal>) -> Option<Writer<T>> {
        Some(Writer(self.0.write()?, Notifier(notified), PhantomData))
    }
}

impl<T: Clone + 'static> RwSignal<T> {
    pub fn get(self) -> T {
        self.read().clone()
    }

    pub fn get_untracked(self) -> T {
        self.read_untracked().clone()
    }

    /// `None` once the view that made the signal has gone.
    pub fn try_get_untracked(self) -> Option<T> {
        self.0.is_alive().then(|| self.get_untracked())
    }
}

impl<T: Default + 'static> Default for RwSignal<T> {
    fn default() -> Self {
        Self::new(T::default())
    }
}

impl<T> Clone for RwSignal<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for RwSignal<T> {}

pub struct Reader<T>(Box<dyn Deref<Target = Boxed>>, PhantomData<T>);

/// Fields are dropped in order, so the value is free again before anyone is told of the change.
pub struct Writer<T>(
    Box<dyn DerefMut<Target = Boxed>>,
    #[expect(dead_code, reason = "kept for its drop")] Notifier,
    PhantomData<T>,
);

struct Notifier(Option<AnySignal>);

impl Drop for Notifier {
    fn drop(&mut self) {
        if let Some(signal) = self.0 {
            signal.notify();
        }
    }
}

impl<T: 'static> Deref for Reader<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0.downcast_ref().unwrap_throw()
    }
}

impl<T: 'static> Deref for Writer<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0.downcast_ref().unwrap_throw()
    }
}

impl<T: 'static> DerefMut for Writer<T> {
    fn deref_mut(&mut self) -> &mut T {
        self.0.downcast_mut().unwrap_throw()
    }
}
