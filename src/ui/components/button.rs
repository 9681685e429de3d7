//! Buttons, and the menus that they open.

use leptos::prelude::*;

use crate::ui::app::use_app;

/// Further attributes go on with `attr:`.
#[component]
pub fn Button(
    #[prop(into)] on_press: Callback<()>,
    /// Such as `primary`, `quiet` or `small`.
    #[prop(optional)]
    class: Option<&'static str>,
    /// Why it cannot be used now. It keeps its place in the tab order, and says this when pressed.
    #[prop(optional, into)]
    disabled_because: Signal<Option<&'static str>>,
    /// Makes it a toggle.
    #[prop(optional, into)]
    pressed: Option<Signal<bool>>,
    /// Drawn after the label but not part of the name: a shortcut or a count.
    #[prop(optional, into)]
    aside: Signal<Option<String>>,
    #[prop(optional)] children: Option<Children>,
) -> impl IntoView {
    let app = use_app();
    let click = move |_| match disabled_because.get_untracked() {
        Some(reason) => app.say(reason),
        None => on_press.run(()),
    };
    let aside = move || {
        let text = aside.get()?;
        Some(view! { <span class="aside" aria-hidden="true" data-text=text></span> })
    };
    view! {
        <button
            type="button"
            class=class
            title=move || disabled_because.get()
            aria-disabled=move || disabled_because.get().map(|_| "true")
            aria-pressed=move || pressed.map(|pressed| pressed.get().to_string())
            on:click=click
        >
            {children.map(|children| children())}
            {aside}
        </button>
    }
}

/// A button, and the panel that it opens. Escape or a click elsewhere closes the panel, as does a
/// [`Button`] in it that has `attr:popovertarget=id` and `attr:popovertargetaction="hide"`.
#[component]
pub fn Menu(id: &'static str, label: &'static str, children: Children) -> impl IntoView {
    view! {
        <button type="button" class="opens-menu" popovertarget=id>
            {label}
        </button>
        <div id=id class="menu" popover="auto">
            {children()}
        </div>
    }
}
