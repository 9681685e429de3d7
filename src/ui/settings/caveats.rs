//! What a comparison or a restore leaves out. Each is empty if it has no lines.

use leptos::prelude::*;
use rigtab_engine::text::Message;

use crate::t;
use crate::ui::app::{NoticeKind, words};
use crate::ui::components::{MessageList, Notice};

/// More would push the rest of a dialog out of sight.
const MOST_LINES_UNFOLDED: usize = 5;
const MOST_BYTES_UNFOLDED: usize = 400;

/// Goes with every verdict.
#[component]
pub fn NotCovered(lines: Vec<Message>) -> impl IntoView {
    let heading = t!(
        "Not covered, and so may differ",
        "対象外の項目（異なっている可能性があります）"
    );
    // One line can be long: the list of what may hang an FTX-1 would fill the dialog.
    let open = lines.iter().map(|line| words(line).len()).sum::<usize>() < MOST_BYTES_UNFOLDED;
    view! { <Folded kind=NoticeKind::Info heading lines open /> }
}

#[component]
pub fn NotRestored(heading: String, lines: Vec<Message>) -> impl IntoView {
    let open = lines.len() <= MOST_LINES_UNFOLDED;
    view! { <Folded kind=NoticeKind::Warning heading lines open /> }
}

#[component]
fn Folded(
    kind: NoticeKind,
    #[prop(into)] heading: String,
    lines: Vec<Message>,
    open: bool,
) -> impl IntoView {
    (!lines.is_empty()).then(|| {
        view! {
            <Notice kind>
                <details open=open>
                    <summary class="strong">{heading}</summary>
                    <MessageList items=lines />
                </details>
            </Notice>
        }
    })
}
