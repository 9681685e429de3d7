//! The dialog behind [`App::confirm`](crate::ui::shell::App::confirm).

use futures::channel::oneshot;

use super::Dialog;
use crate::t;
use crate::text::Message;
use crate::ui::prelude::*;
use crate::ui::shell::words;

/// Dropping it answers no.
pub struct Question {
    title: Message,
    body: Message,
    button: Message,
    answer: oneshot::Sender<bool>,
}

impl Question {
    pub fn new(title: Message, body: Message, button: Message) -> (Self, oneshot::Receiver<bool>) {
        let (answer, answered) = oneshot::channel();
        (
            Self {
                title,
                body,
                button,
                answer,
            },
            answered,
        )
    }
}

#[component]
pub fn Confirm(question: RwSignal<Option<Question>>) -> impl IntoView {
    let answer = move |is_yes| {
        let asked = question.write().take();
        if let Some(asked) = asked {
            asked.answer.send(is_yes).ok();
        }
    };
    live(move || {
        let [title, body, button] = (question.read().as_ref())
            .map(|asked| [&asked.title, &asked.body, &asked.button].map(|part| words(part)))?;
        Some(view! {
            <Dialog title on_close=move |()| answer(false)>
                <p id="question" class="question">{body}</p>
                <div class="actions">
                    <button autofocus aria-describedby="question" on:click=move |_| answer(false)>{t!("Cancel", "キャンセル")}</button>
                    <button class="primary" on:click=move |_| answer(true)>{button}</button>
                </div>
            </Dialog>
        }.into_any())
    })
}
