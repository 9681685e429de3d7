//! Building an element, in the manner of Leptos's builder syntax but with one type for every tag.

use std::borrow::Cow;

use leptos::ev::EventDescriptor;
use leptos::prelude::AnyView;
use wasm_bindgen::{JsCast, JsValue};

use super::render::{Apply, Parts, Setting};
use super::{Child, NodeRef};

#[must_use]
pub struct Element(Box<Parts>);

pub fn html(tag: &'static str) -> Element {
    Element(Box::new(Parts::new(tag, None)))
}

pub fn svg(tag: &'static str) -> Element {
    Element(Box::new(Parts::new(
        tag,
        Some("http://www.w3.org/2000/svg"),
    )))
}

impl Element {
    /// `false` and `None` leave it out, and `true` gives it no value.
    pub fn attr(self, name: &'static str, value: impl Binding) -> Self {
        value.bind(self, name, Apply::Attribute)
    }

    pub fn class(self, class: &'static str) -> Self {
        self.attr("class", class)
    }

    /// Goes after [`Element::class`], which would replace it.
    pub fn class_if(self, name: &'static str, is_on: impl Binding) -> Self {
        is_on.bind(self, name, Apply::Class)
    }

    /// For the state of an input, of which an attribute gives only the default.
    pub fn prop(self, name: &'static str, value: impl Binding) -> Self {
        value.bind(self, name, Apply::Property)
    }

    pub fn on<E: EventDescriptor<EventType: JsCast>>(
        self,
        event: E,
        handler: impl Fn(E::EventType) + 'static,
    ) -> Self {
        let handler = move |event: web_sys::Event| handler(event.unchecked_into());
        self.listen(event.name(), Box::new(handler))
    }

    pub fn node_ref<T>(self, node: NodeRef<T>) -> Self {
        self.with(Setting::Reference(node.0))
    }

    pub fn child(self, child: impl Child) -> Self {
        self.push(child.into_any())
    }

    #[inline(never)]
    fn fix(self, name: &'static str, apply: Apply, value: JsValue) -> Self {
        self.with(Setting::Fixed(name, apply, value))
    }

    #[inline(never)]
    fn follow(self, name: &'static str, apply: Apply, value: Box<dyn Fn() -> JsValue>) -> Self {
        self.with(Setting::Live(name, apply, value))
    }

    #[inline(never)]
    fn listen(self, event: Cow<'static, str>, handler: Box<dyn Fn(web_sys::Event)>) -> Self {
        self.with(Setting::Listener(event, handler))
    }

    fn with(mut self, setting: Setting) -> Self {
        self.0.settings.push(setting);
        self
    }

    #[inline(never)]
    fn push(mut self, child: AnyView) -> Self {
        self.0.children.push(child);
        self
    }
}

impl Child for Element {
    fn into_any(self) -> AnyView {
        self.0.into_view()
    }
}

/// A value, or a closure that gives one and is run again whenever a signal that it read changes.
pub trait Binding {
    fn bind(self, element: Element, name: &'static str, apply: Apply) -> Element;
}

impl<F: Fn() -> T + 'static, T: Into<JsValue>> Binding for F {
    fn bind(self, element: Element, name: &'static str, apply: Apply) -> Element {
        element.follow(name, apply, Box::new(move || self().into()))
    }
}

macro_rules! fixed_bindings {
    ($($type:ty),+) => {$(
        impl Binding for $type {
            #[inline(never)]
            fn bind(self, element: Element, name: &'static str, apply: Apply) -> Element {
                element.fix(name, apply, self.into())
            }
        }
    )+};
}

fixed_bindings!(&str, String, Option<&str>, Option<String>, bool, u32, usize);
