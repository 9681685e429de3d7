//! How Leptos draws an [`Element`](super::Element), and draws it again in place.

use std::any::Any;
use std::borrow::Cow;

use js_sys::Reflect;
use leptos::prelude::*;
use leptos::tachys::view::any_view::AnyViewState;
use send_wrapper::SendWrapper;
use wasm_bindgen::prelude::*;
use web_sys::{Element, Event, Node};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Apply {
    Attribute,
    Class,
    Property,
}

pub enum Setting {
    Fixed(&'static str, Apply, JsValue),
    Live(&'static str, Apply, Box<dyn Fn() -> JsValue>),
    Listener(Cow<'static, str>, Box<dyn Fn(Event)>),
    Reference(super::RwSignal<Option<Element>>),
}

pub struct Parts {
    tag: &'static str,
    namespace: Option<&'static str>,
    pub settings: Vec<Setting>,
    pub children: Vec<AnyView>,
}

impl Parts {
    pub fn new(tag: &'static str, namespace: Option<&'static str>) -> Self {
        Self {
            tag,
            namespace,
            settings: Vec::new(),
            children: Vec::new(),
        }
    }

    pub fn into_view(self: Box<Self>) -> AnyView {
        View(SendWrapper::new(self)).into_any()
    }
}

struct View(SendWrapper<Box<Parts>>);

struct Drawn {
    tag: &'static str,
    element: Element,
    /// The attributes that are ours to take away.
    attributes: Vec<&'static str>,
    /// Effects and listeners, which end when they are dropped.
    running: Vec<Box<dyn Any>>,
    children: Vec<AnyViewState>,
}

impl Render for View {
    type State = Drawn;

    fn build(self) -> Drawn {
        let element = match self.0.namespace {
            None => document().create_element(self.0.tag),
            namespace => document().create_element_ns(namespace, self.0.tag),
        };
        let mut drawn = Drawn {
            tag: self.0.tag,
            element: element.unwrap_throw(),
            attributes: Vec::new(),
            running: Vec::new(),
            children: Vec::new(),
        };
        self.rebuild(&mut drawn);
        drawn
    }

    fn rebuild(self, drawn: &mut Drawn) {
        if self.0.tag != drawn.tag {
            let mut new = self.build();
            drawn.insert_before_this(&mut new);
            return std::mem::replace(drawn, new).unmount();
        }
        let parts = self.0.take();
        // Children first: a select cannot take a value before it has the option.
        drawn.set_children(parts.children);
        drawn.set_settings(parts.settings);
    }
}

impl Drawn {
    fn set_children(&mut self, children: Vec<AnyView>) {
        while self.children.len() > children.len() {
            self.children.pop().unmount();
        }
        for (index, child) in children.into_iter().enumerate() {
            if let Some(old) = self.children.get_mut(index) {
                child.rebuild(old);
            } else {
                let mut new = child.build();
                new.mount(&self.element, None);
                self.children.push(new);
            }
        }
    }

    fn set_settings(&mut self, settings: Vec<Setting>) {
        self.running.clear();
        for name in self.attributes.drain(..) {
            // Taking one away only to put it back would have the browser style the element again.
            let sets_it = |setting: &Setting| matches!(setting, Setting::Fixed(own, Apply::Attribute, _) if *own == name);
            if !settings.iter().any(sets_it) {
                self.element.remove_attribute(name).ok();
            }
        }
        for setting in settings {
            let element = self.element.clone();
            if let Setting::Fixed(name, how, _) | Setting::Live(name, how, _) = setting {
                match how {
                    Apply::Attribute => self.attributes.push(name),
                    Apply::Class => self.attributes.push("class"),
                    Apply::Property => {}
                }
            }
            match setting {
                Setting::Fixed(name, how, value) => apply(&element, name, how, &value),
                Setting::Live(name, how, value) => {
                    let follow = move |last: Option<JsValue>| {
                        let value = value();
                        if how == Apply::Property || last.as_ref() != Some(&value) {
                            apply(&element, name, how, &value);
                        }
                        value
                    };
                    self.running.push(Box::new(RenderEffect::new(follow)));
                }
                Setting::Listener(event, handler) => {
                    let listener = gloo_events::EventListener::new_with_options(
                        &element,
                        event,
                        gloo_events::EventListenerOptions::enable_prevent_default(),
                        move |event| handler(event.clone()),
                    );
                    self.running.push(Box::new(listener));
                }
                Setting::Reference(reference) => reference.set(Some(element)),
            }
        }
    }
}

fn apply(element: &Element, name: &str, how: Apply, value: &JsValue) {
    match (how, value.as_bool()) {
        (Apply::Class, is_on) => {
            let classes = element.class_list();
            classes.toggle_with_force(name, is_on == Some(true)).ok();
        }
        // Setting an input's text, even to what it is, would end an input method's composing.
        (Apply::Property, _) if Reflect::get(element, &name.into()).as_ref() == Ok(value) => {}
        (Apply::Property, _) => _ = Reflect::set(element, &name.into(), value),
        (Apply::Attribute, Some(is_on)) => _ = element.toggle_attribute_with_force(name, is_on),
        (Apply::Attribute, None) if value.is_undefined() => _ = element.remove_attribute(name),
        (Apply::Attribute, None) => element.unchecked_ref::<AnyElement>().set(name, value),
    }
}

#[wasm_bindgen]
extern "C" {
    type AnyElement;

    /// Unlike web-sys's, it takes a number too.
    #[wasm_bindgen(method, js_name = setAttribute)]
    fn set(this: &AnyElement, name: &str, value: &JsValue);
}

impl Mountable for Drawn {
    fn unmount(&mut self) {
        self.element.unmount();
    }

    fn mount(&mut self, parent: &Element, marker: Option<&Node>) {
        self.element.mount(parent, marker);
    }

    fn insert_before_this(&self, child: &mut dyn Mountable) -> bool {
        self.element.insert_before_this(child)
    }

    fn elements(&self) -> Vec<Element> {
        self.element.elements()
    }
}

super::browser_only!(View);
