//! Small pieces that take plain values. Each `view!` adds its own code to the page, so the view is
//! built from these few, and [`live`] redraws them in place.

use super::state::State;
use crate::sheet::{Mark, Severity};
use crate::text::Message;
use crate::ui::prelude::*;
use crate::ui::shell::{App, words};
use crate::ui::widgets::{Dialog, Kind, Notice};

const OPENS_MENU: &str = "opens-menu";

pub fn group(class: &'static str, children: Vec<AnyView>) -> AnyView {
    view! { <div class=class>{children}</div> }.into_any()
}

pub fn paragraph(class: &'static str, text: &str) -> AnyView {
    view! { <p class=class>{text.to_owned()}</p> }.into_any()
}

pub fn list(class: &'static str, items: &[Message]) -> AnyView {
    let items: Vec<_> = items
        .iter()
        .map(|item| view! { <li>{words(item)}</li> })
        .collect();
    let is_empty = items.is_empty();
    view! { <ul class=class hidden=is_empty>{items}</ul> }.into_any()
}

pub fn notice(kind: Kind, children: Vec<AnyView>) -> AnyView {
    any_notice(kind, false, children)
}

/// A notice that screen readers announce.
pub fn alert(kind: Kind, children: Vec<AnyView>) -> AnyView {
    any_notice(kind, true, children)
}

fn any_notice(kind: Kind, announce: bool, children: Vec<AnyView>) -> AnyView {
    view! { <Notice kind announce>{children}</Notice> }.into_any()
}

pub fn mark(mark: &Mark) -> AnyView {
    paragraph(mark_class(mark.severity), &words(&mark.message))
}

pub fn mark_class(severity: Severity) -> &'static str {
    match severity {
        Severity::Loss => "mark loss",
        Severity::Transmit => "mark transmit",
        Severity::Error => "mark fault",
    }
}

pub struct Button {
    pub class: &'static str,
    pub label: &'static str,
    /// Why it cannot be used now. It keeps its place in the tab order, and says this when pressed.
    pub hindrance: Option<&'static str>,
    /// Drawn after the label but not part of the name: a shortcut or a count.
    pub aside: Option<String>,
    /// The id of the menu that it opens, or closes from within.
    pub menu: Option<&'static str>,
}

impl Button {
    pub fn new(class: &'static str, label: &'static str) -> Self {
        Self {
            class,
            label,
            hindrance: None,
            aside: None,
            menu: None,
        }
    }

    pub fn on_press(self, press: impl Fn() + 'static) -> AnyView {
        self.draw(Box::new(press))
    }

    fn draw(self, press: Box<dyn Fn()>) -> AnyView {
        let Self {
            class,
            label,
            hindrance,
            aside,
            menu,
        } = self;
        let toggles = menu.map(|_| {
            if class == OPENS_MENU {
                "toggle"
            } else {
                "hide"
            }
        });
        let click = move |_| match hindrance {
            Some(reason) => App::get().say(reason),
            None => press(),
        };
        view! {
            <button class=class title=hindrance aria-disabled=hindrance.map(|_| "true") popovertarget=menu popovertargetaction=toggles on:click=click>
                {label}<span class="aside" aria-hidden="true" data-text=aside></span>
            </button>
        }
        .into_any()
    }
}

pub fn button(class: &'static str, label: &'static str, press: impl Fn() + 'static) -> AnyView {
    Button::new(class, label).on_press(press)
}

/// A button, and the panel that it opens. Escape or a click elsewhere closes the panel.
pub fn menu(id: &'static str, label: &'static str, items: Vec<AnyView>) -> AnyView {
    let opener = Button {
        menu: Some(id),
        ..Button::new(OPENS_MENU, label)
    }
    .on_press(|| ());
    view! { {opener}<div id=id class="menu" popover="auto">{items}</div> }.into_any()
}

/// With the class `bare`, the label is for screen readers only.
pub fn checkbox(
    class: &'static str,
    label: String,
    is_checked: Option<bool>,
    change: impl Fn(bool) + 'static,
) -> AnyView {
    fn draw(
        class: &'static str,
        label: String,
        is_checked: Option<bool>,
        change: Box<dyn Fn(bool)>,
    ) -> AnyView {
        let input = view! {
            <input type="checkbox" disabled=is_checked.is_none() prop:checked=is_checked == Some(true) on:change=move |event| change(event_target_checked(&event)) />
        };
        labelled(class, label, input.into_any())
    }
    draw(class, label, is_checked, Box::new(change))
}

pub fn select(
    class: &'static str,
    label: String,
    options: Vec<String>,
    chosen: usize,
    pick: impl Fn(usize) + 'static,
) -> AnyView {
    fn draw(
        class: &'static str,
        label: String,
        options: Vec<String>,
        chosen: usize,
        pick: Box<dyn Fn(usize)>,
    ) -> AnyView {
        let option = |(index, text): (usize, String)| view! { <option prop:selected=index == chosen>{text}</option> };
        let options: Vec<_> = options.into_iter().enumerate().map(option).collect();
        let change = move |event| {
            pick(
                event_target::<web_sys::HtmlSelectElement>(&event)
                    .selected_index()
                    .max(0) as usize,
            )
        };
        labelled(
            class,
            label.clone(),
            view! { <select aria-label=label on:change=change>{options}</select> }.into_any(),
        )
    }
    draw(class, label, options, chosen, Box::new(pick))
}

pub fn text_box(
    class: &'static str,
    label: &str,
    hint: &'static str,
    value: String,
    is_valid: bool,
    change: impl Fn(String) + 'static,
) -> AnyView {
    fn draw(
        hint: &'static str,
        value: String,
        is_valid: bool,
        change: Box<dyn Fn(String)>,
    ) -> AnyView {
        view! {
            <input type="text" autocomplete="off" spellcheck="false" placeholder=hint aria-invalid=(!is_valid).then_some("true")
                prop:value=value on:input=move |event| change(event_target_value(&event)) />
        }
        .into_any()
    }
    labelled(
        class,
        label.into(),
        draw(hint, value, is_valid, Box::new(change)),
    )
}

pub fn labelled(class: &'static str, label: String, control: AnyView) -> AnyView {
    view! { <label class=class><span>{label}</span>{control}</label> }.into_any()
}

/// It scrolls by itself, by keyboard too.
pub fn table(label: &'static str, headings: &[&'static str], rows: Vec<Vec<AnyView>>) -> AnyView {
    let headings: Vec<_> = headings
        .iter()
        .map(|&heading| view! { <th scope="col">{heading}</th> })
        .collect();
    let row = |cells: Vec<AnyView>| view! { <tr>{cells.into_iter().map(|cell| view! { <td>{cell}</td> }).collect::<Vec<_>>()}</tr> };
    let rows: Vec<_> = rows.into_iter().map(row).collect();
    view! {
        <div class="table-frame" role="group" aria-label=label tabindex="0">
            <table><thead><tr>{headings}</tr></thead><tbody>{rows}</tbody></table>
        </div>
    }
    .into_any()
}

/// Only the body scrolls, so that the buttons are always in sight.
pub(super) fn dialog(
    state: State,
    title: &'static str,
    wide: bool,
    body: AnyView,
    actions: AnyView,
) -> AnyView {
    view! {
        <Dialog title wide on_close=move |()| state.close_dialog()>
            <div class="dialog-body" role="group" aria-label=title tabindex="0">{body}</div>
            {actions}
        </Dialog>
    }
    .into_any()
}

pub(super) fn close_button(state: State) -> AnyView {
    button("", crate::t!("Close", "閉じる"), move || {
        state.close_dialog()
    })
}
