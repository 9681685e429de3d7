//! Reaching a drawn element from an effect or a handler.

use std::marker::PhantomData;

use wasm_bindgen::JsCast;

use super::RwSignal;

/// The element that was given this, from when it is drawn until its view has gone.
pub struct NodeRef<T>(
    pub(super) RwSignal<Option<web_sys::Element>>,
    PhantomData<fn() -> T>,
);

impl<T: JsCast> NodeRef<T> {
    pub fn new() -> Self {
        Self(RwSignal::default(), PhantomData)
    }

    pub fn get(self) -> Option<T> {
        self.0.track();
        self.get_untracked()
    }

    pub fn get_untracked(self) -> Option<T> {
        let element = self.0.try_get_untracked()??;
        Some(element.unchecked_into())
    }
}

impl<T> Clone for NodeRef<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for NodeRef<T> {}
