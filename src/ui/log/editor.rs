//! Correcting a contact. Fields that are not shown stay as they are.

use leptos::ev::SubmitEvent;
use leptos::prelude::*;
use leptos::task::spawn_local;
use rigtab_engine::logbook::{Change, Contact, Id, Part};

use crate::t;
use crate::ui::app::{NoticeKind, use_log, words};
use crate::ui::components::{Actions, Button, Dialog, Notice, TextBox};

#[component]
pub fn Editor(id: Id, contact: Contact, #[prop(into)] on_close: Callback<()>) -> impl IntoView {
    let log = use_log();
    let boxes = Part::ALL.map(|part| (part, RwSignal::new(part.of(&contact))));
    let trouble = RwSignal::new(None);
    let save = move |event: SubmitEvent| {
        event.prevent_default();
        let edited = Part::edit(
            &contact,
            boxes.map(|(part, typed)| (part, typed.get_untracked())),
        );
        spawn_local(async move {
            match async { log.commit(&Change::replacing(id, edited?)).await }.await {
                Ok(()) => _ = on_close.try_run(()),
                Err(reason) => {
                    _ = trouble.try_set(Some(t!(
                        "Not saved: {reason}.",
                        "保存していません：{reason}。",
                        reason
                    )))
                }
            }
        });
    };
    let field = |(part, typed): (Part, RwSignal<String>)| {
        view! {
            <TextBox
                class="field"
                label=words(&part.label())
                value=typed
                on_input=move |text| typed.set(text)
            />
        }
    };
    view! {
        <Dialog title=t!("Edit a contact", "交信を編集") on_close>
            <form class="stack" on:submit=save>
                <div class="log-fields">{boxes.map(field)}</div>
                {move || {
                    trouble
                        .get()
                        .map(|text| view! { <Notice kind=NoticeKind::Error>{text}</Notice> })
                }}
                <Actions>
                    <Button on_press=on_close>{t!("Cancel", "キャンセル")}</Button>
                    <button type="submit" class="primary">
                        {t!("Save", "保存")}
                    </button>
                </Actions>
            </form>
        </Dialog>
    }
}
