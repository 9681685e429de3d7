//! Why typed text cannot be used.

use leptos::prelude::*;
use rigtab_engine::sheet::Severity;
use rigtab_engine::text::Message;

use crate::ui::components::Remark;

/// While it holds a reason, nothing can be added.
pub type Fault = RwSignal<Option<Message>>;

/// Gives the value, or notes why there is none.
pub fn checked<T>(fault: Fault, result: Result<T, Message>) -> Option<T> {
    fault.set(result.as_ref().err().cloned());
    result.ok()
}

#[component]
pub fn FaultLine(fault: Fault) -> impl IntoView {
    let line = move || Some(view! { <Remark severity=Severity::Error message=fault.get()? /> });
    view! {
        <div class="fault-line" aria-live="polite">
            {line}
        </div>
    }
}
