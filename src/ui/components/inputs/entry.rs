//! Typed values: text, dates, and numbers with a wide range.

use leptos::ev::KeyboardEvent;
use leptos::html;
use leptos::prelude::*;
use rigtab_engine::table::{Flag, Input};

use super::field::Field;
use crate::t;
use crate::ui::app::words;

#[component]
pub fn Entry(field: Field, on_draft: Option<Callback<bool>>) -> impl IntoView {
    let control = field.control;
    let element = NodeRef::<html::Input>::new();
    let is_edited = RwSignal::new(false);
    let held = move || {
        field
            .value
            .get()
            .map(|value| control.plain(&value))
            .unwrap_or_default()
    };
    // What is being typed is never replaced by what the radio reports.
    Effect::new(move || {
        if let (Some(input), held, false) = (element.get(), held(), is_edited.get()) {
            if input.value() != held {
                input.set_value(&held);
            }
            input.set_custom_validity("");
        }
    });
    Effect::new(move || {
        if let Some(on_draft) = on_draft.filter(|_| is_edited.get()) {
            on_draft.run(true);
            on_cleanup(move || _ = on_draft.try_run(false));
        }
    });
    let send = move || {
        let Some(input) = element.get_untracked() else {
            return;
        };
        match control.parse(&input.value()) {
            Ok(value) => {
                // Text for a control that cannot be read stays, to be sent again.
                is_edited.set(!control.can_read());
                field.on_set.run(value);
            }
            Err(reason) => {
                input.set_custom_validity(&words(&reason));
                input.report_validity();
            }
        }
    };
    let press = move |event: KeyboardEvent| match event.key().as_str() {
        _ if event.is_composing() || event.repeat() => {}
        "Enter" => {
            // Or the same key would press a button in the question that may follow.
            event.prevent_default();
            send();
        }
        "Escape" if control.can_read() && is_edited.get_untracked() => {
            event.prevent_default();
            is_edited.set(false);
        }
        _ => {}
    };
    let example = match control.input() {
        Input::Composite { example } => Some(example),
        _ => None,
    };
    let transmits = control.has(Flag::Transmits);
    let verb = if transmits {
        t!("Send", "送信")
    } else {
        t!("Set", "設定")
    };
    view! {
        <div class="input-entry">
            <input
                node_ref=element
                aria-label=field.accessible_name()
                title=words(&control.allowed())
                placeholder=example
                autocomplete="off"
                spellcheck="false"
                disabled=field.disabled
                on:input:target=move |event| {
                    is_edited.set(true);
                    event.target().set_custom_validity("");
                }
                on:keydown=press
            />
            <span class="input-unit">{words(&control.unit_words())}</span>
            <button
                class="key"
                class:transmit=transmits
                aria-label=format!("{verb}: {}", field.label())
                disabled=field.disabled
                hidden=move || control.can_read() && !is_edited.get()
                on:click=move |_| send()
            >
                {verb}
            </button>
        </div>
    }
}
