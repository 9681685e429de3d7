//! Naming the rows by a pattern.

use leptos::prelude::*;
use rigtab_engine::sheet::NamePattern;

use super::fault::{Fault, checked};
use crate::t;
use crate::ui::components::{Select, TextBox};
use crate::ui::memories::state::use_state;

const PROPOSED: &str = "{call} {town}";

#[component]
pub fn NameFields(fault: Fault) -> impl IntoView {
    let state = use_state();
    let typed = RwSignal::new(None::<String>);
    let set = move |text: Option<String>| {
        let pattern = text.as_deref().map(NamePattern::parse).transpose();
        if let Some(pattern) = checked(fault, pattern) {
            state.change_preview(|preview, sheet| preview.set_pattern(pattern, sheet));
        }
        typed.set(text);
    };
    let options = [
        t!("As they are", "そのまま"),
        t!("From a pattern", "パターンで付ける"),
    ];
    let parts = NamePattern::PARTS
        .map(|part| format!("{{{part}}}"))
        .join(" ");
    view! {
        <Select
            class="field"
            label=t!("Names", "名前の付け方")
            options=options.map(String::from).to_vec()
            selected=move || usize::from(typed.read().is_some())
            on_select=move |index: usize| set((index == 1).then(|| PROPOSED.into()))
        />
        <Show when=move || typed.read().is_some()>
            <TextBox
                class="field"
                label=t!("Pattern", "パターン")
                value=move || typed.get().unwrap_or_default()
                invalid=move || fault.read().is_some()
                on_input=move |text| set(Some(text))
            />
            <p class="grow muted parts">{parts.clone()}</p>
        </Show>
    }
}
