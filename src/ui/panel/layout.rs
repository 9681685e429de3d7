//! The cards, lines and keys that the panel is laid out with.

use leptos::prelude::*;
use rigtab_engine::table::GROUPS;

use crate::ui::app::language;
use crate::ui::components::Button;

pub fn group_label(id: &str) -> &'static str {
    GROUPS
        .iter()
        .find(|group| group.id == id)
        .map_or("", |group| group.label.get(language()))
}

#[component]
pub fn Card(group: &'static str, children: Children) -> impl IntoView {
    view! {
        <section class="card panel-card" data-group=group aria-label=group_label(group)>
            <h2 class="caption">{group_label(group)}</h2>
            {children()}
        </section>
    }
}

/// A line of a card: a label, or a key in its place, and then an input.
#[component]
pub fn Line(
    /// The name of the input's control.
    #[prop(optional)]
    name: &'static str,
    children: Children,
) -> impl IntoView {
    view! {
        <div class="panel-line" data-control=name>
            {children()}
        </div>
    }
}

#[component]
pub fn Keys(children: Children) -> impl IntoView {
    view! { <div class="panel-keys">{children()}</div> }
}

/// A key that is not a control of the tables.
#[component]
pub fn Key(
    label: &'static str,
    /// What is printed on it, if not the label.
    #[prop(optional)]
    face: Option<&'static str>,
    #[prop(into)] on_press: Callback<()>,
) -> impl IntoView {
    view! {
        <Button class="key" on_press attr:aria-label=label attr:title=label>
            {face.unwrap_or(label)}
        </Button>
    }
}

/// A list of numbers for a setting of the page's own.
#[component]
pub fn NumberList(
    label: &'static str,
    numbers: &'static [u64],
    words: fn(u64) -> String,
    #[prop(into)] chosen: Signal<u64>,
    #[prop(into)] on_choose: Callback<u64>,
) -> impl IntoView {
    let option = |&number: &u64| view! { <option value=number>{words(number)}</option> };
    view! {
        <select
            class="input-list"
            aria-label=label
            prop:value=move || chosen.get().to_string()
            on:change:target=move |event| {
                if let Ok(number) = event.target().value().parse() {
                    on_choose.run(number);
                }
            }
        >
            {numbers.iter().map(option).collect_view()}
        </select>
    }
}
