//! The dialog behind [`App::confirm`](crate::ui::shell::App::confirm).

use futures::channel::oneshot;

use super::modal;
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

pub fn confirm_dialog(question: RwSignal<Option<Question>>) -> AnyView {
    let answer = move |is_yes| {
        let asked = question.write().take();
        if let Some(asked) = asked {
            asked.answer.send(is_yes).ok();
        }
    };
    live(move || {
        let [title, body, button] = (question.read().as_ref())
            .map(|asked| [&asked.title, &asked.body, &asked.button].map(|part| words(part)))?;
        Some(
            modal(&title, move || answer(false))
                .child(
                    html("p")
                        .attr("id", "question")
                        .class("question")
                        .child(body),
                )
                .child(
                    html("div")
                        .class("actions")
                        .child(
                            html("button")
                                .attr("autofocus", true)
                                .attr("aria-describedby", "question")
                                .on(ev::click, move |_| answer(false))
                                .child(t!("Cancel", "キャンセル")),
                        )
                        .child(
                            html("button")
                                .class("primary")
                                .on(ev::click, move |_| answer(true))
                                .child(button),
                        ),
                ),
        )
    })
}
