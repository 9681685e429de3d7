//! A table in a frame of its own.

use leptos::prelude::*;

/// It scrolls by itself, by keyboard too. The children are its `<tr>`s.
#[component]
pub fn Table(
    label: &'static str,
    #[prop(into)] headings: Vec<&'static str>,
    children: Children,
) -> impl IntoView {
    let heading = |text| view! { <th scope="col">{text}</th> };
    view! {
        <div class="table-frame" role="group" aria-label=label tabindex="0">
            <table>
                <thead>
                    <tr>{headings.into_iter().map(heading).collect_view()}</tr>
                </thead>
                <tbody>{children()}</tbody>
            </table>
        </div>
    }
}
