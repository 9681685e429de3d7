//! Picking files.

use leptos::prelude::*;
use web_sys::File;

use super::fields::Labelled;
use crate::web::files;

#[component]
pub fn FileButton(
    label: &'static str,
    #[prop(optional)] accept: Option<&'static str>,
    #[prop(optional)] multiple: bool,
    #[prop(into)] on_pick: Callback<Vec<File>>,
) -> impl IntoView {
    view! {
        <Labelled class="button" label>
            <input
                type="file"
                class="visually-hidden"
                accept=accept
                multiple=multiple
                on:change:target=move |event| {
                    on_pick.run(files::list(event.target().files()));
                    event.target().set_value("");
                }
            />
        </Labelled>
    }
}
