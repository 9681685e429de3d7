//! The small pieces that the view is built from. They take plain values, and [`live`] redraws them.

use crate::ui::app::{App, words};
use crate::ui::prelude::*;
use crate::ui::widgets::{Kind, notice_box};
use rigtab_engine::sheet::{Mark, Severity};
use rigtab_engine::text::Message;

const OPENS_MENU: &str = "opens-menu";

pub fn group(class: &'static str, children: Vec<AnyView>) -> AnyView {
    html("div").attr("class", class).child(children).into_any()
}

pub fn paragraph(class: &'static str, text: &str) -> AnyView {
    html("p")
        .attr("class", class)
        .child(text.to_owned())
        .into_any()
}

pub fn list(class: &'static str, items: &[Message]) -> AnyView {
    let items: Vec<_> = items
        .iter()
        .map(|item| html("li").child(words(item)))
        .collect();
    let is_empty = items.is_empty();
    html("ul")
        .attr("class", class)
        .attr("hidden", is_empty)
        .child(items)
        .into_any()
}

pub fn notice(kind: Kind, children: Vec<AnyView>) -> AnyView {
    any_notice(kind, false, children)
}

/// A notice that screen readers announce.
pub fn alert(kind: Kind, children: Vec<AnyView>) -> AnyView {
    any_notice(kind, true, children)
}

fn any_notice(kind: Kind, announce: bool, children: Vec<AnyView>) -> AnyView {
    notice_box(kind, announce).child(children).into_any()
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
    pub why_blocked: Option<&'static str>,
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
            why_blocked: None,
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
            why_blocked,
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
        let click = move |_| match why_blocked {
            Some(reason) => App::get().say(reason),
            None => press(),
        };
        html("button")
            .attr("class", class)
            .attr("title", why_blocked)
            .attr("aria-disabled", why_blocked.map(|_| "true"))
            .attr("popovertarget", menu)
            .attr("popovertargetaction", toggles)
            .on(ev::click, click)
            .child(label)
            .child(
                html("span")
                    .class("aside")
                    .attr("aria-hidden", "true")
                    .attr("data-text", aside),
            )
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
    each([
        opener,
        html("div")
            .attr("id", id)
            .class("menu")
            .attr("popover", "auto")
            .child(items)
            .into_any(),
    ])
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
        let input = html("input")
            .attr("type", "checkbox")
            .attr("disabled", is_checked.is_none())
            .on(ev::change, move |event| {
                change(event_target_checked(&event))
            })
            .prop("checked", is_checked == Some(true));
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
        let option = |(index, text): (usize, String)| {
            html("option").prop("selected", index == chosen).child(text)
        };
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
            html("select")
                .attr("aria-label", label)
                .on(ev::change, change)
                .child(options)
                .into_any(),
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
        html("input")
            .attr("type", "text")
            .attr("autocomplete", "off")
            .attr("spellcheck", "false")
            .attr("placeholder", hint)
            .attr("aria-invalid", (!is_valid).then_some("true"))
            .on(ev::input, move |event| change(event_target_value(&event)))
            .prop("value", value)
            .into_any()
    }
    labelled(
        class,
        label.into(),
        draw(hint, value, is_valid, Box::new(change)),
    )
}

pub fn labelled(class: &'static str, label: String, control: AnyView) -> AnyView {
    html("label")
        .attr("class", class)
        .child(html("span").child(label))
        .child(control)
        .into_any()
}

/// It scrolls by itself, by keyboard too.
pub fn table(label: &'static str, headings: &[&'static str], rows: Vec<Vec<AnyView>>) -> AnyView {
    let headings: Vec<_> = headings
        .iter()
        .map(|&heading| html("th").attr("scope", "col").child(heading))
        .collect();
    let row = |cells: Vec<AnyView>| {
        html("tr").child(
            cells
                .into_iter()
                .map(|cell| html("td").child(cell))
                .collect::<Vec<_>>(),
        )
    };
    let rows: Vec<_> = rows.into_iter().map(row).collect();
    html("div")
        .class("table-frame")
        .attr("role", "group")
        .attr("aria-label", label)
        .attr("tabindex", "0")
        .child(
            html("table")
                .child(html("thead").child(html("tr").child(headings)))
                .child(html("tbody").child(rows)),
        )
        .into_any()
}
