//! What the tab's dialogs have in common.

use leptos::prelude::*;

use super::state::use_state;
use crate::t;
use crate::ui::components::{Actions, Button, Dialog, DialogBody};

#[component]
pub fn TabDialog(
    title: &'static str,
    #[prop(default = true)] wide: bool,
    /// The label of the button that closes it.
    #[prop(default = t!("Close", "閉じる"))]
    close: &'static str,
    /// Goes before the buttons.
    #[prop(optional, into)]
    hint: Option<Signal<String>>,
    /// The button that carries it out.
    #[prop(optional, into)]
    action: ViewFn,
    children: Children,
) -> impl IntoView {
    let state = use_state();
    view! {
        <Dialog title wide on_close=move || state.close_dialog()>
            <DialogBody label=title>
                <div class="stack">{children()}</div>
            </DialogBody>
            <Actions>
                {hint.map(|hint| view! { <p class="grow muted">{hint}</p> })}
                <Button on_press=move || state.close_dialog()>{close}</Button> {action.run()}
            </Actions>
        </Dialog>
    }
}
