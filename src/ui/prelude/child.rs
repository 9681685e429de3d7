//! What an element can hold.

use leptos::prelude::{self as full, AnyView};

/// Text, a view, or several. Each takes one place among its parent's children, even when it is
/// empty, so that those after it are kept when the parent is drawn again.
pub trait Child {
    fn into_any(self) -> AnyView;
}

pub fn nothing() -> AnyView {
    full::IntoAny::into_any(())
}

/// Several views side by side, as one.
pub fn each<T: Child>(children: impl IntoIterator<Item = T>) -> AnyView {
    let mut views = Vec::new();
    for child in children {
        views.push(child.into_any());
    }
    full::IntoAny::into_any(views)
}

impl Child for AnyView {
    fn into_any(self) -> AnyView {
        self
    }
}

impl Child for String {
    fn into_any(self) -> AnyView {
        full::IntoAny::into_any(self)
    }
}

impl Child for &str {
    #[inline(never)]
    fn into_any(self) -> AnyView {
        self.to_owned().into_any()
    }
}

impl<T: Child> Child for Option<T> {
    fn into_any(self) -> AnyView {
        self.map_or_else(nothing, T::into_any)
    }
}

impl<T: Child> Child for Vec<T> {
    fn into_any(self) -> AnyView {
        each(self)
    }
}

impl<T: Child, const N: usize> Child for [T; N] {
    fn into_any(self) -> AnyView {
        each(self)
    }
}
