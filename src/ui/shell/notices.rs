//! The notices above the tab, and the dialog behind `App::confirm`.

use leptos::prelude::*;

use crate::t;
use crate::ui::app::{PostedNotice, use_app, words};
use crate::ui::components::{Actions, Button, Dialog, Notice};

#[component]
pub fn Notices() -> impl IntoView {
    let notices = use_app().notices;
    view! {
        <div class="app-notices">
            <For each=move || notices.get() key=PostedNotice::clone let:notice>
                <Dismissable notice />
            </For>
        </div>
    }
}

#[component]
fn Dismissable(notice: PostedNotice) -> impl IntoView {
    let app = use_app();
    let PostedNotice { kind, message } = notice;
    let text = words(&message);
    let dismiss = move || app.withdraw(|_, shown| *shown == message);
    view! {
        <Notice kind announce=true>
            <p>{text}</p>
            <Button class="quiet small" on_press=dismiss>
                {t!("Dismiss", "閉じる")}
            </Button>
        </Notice>
    }
}

#[component]
pub fn Confirmation() -> impl IntoView {
    let question = use_app().question;
    let answer = move |is_yes| {
        let asked = question.write().take();
        if let Some(asked) = asked {
            asked.answer.send(is_yes).ok();
        }
    };
    let asked = move || {
        (question.read().as_ref())
            .map(|asked| [&asked.title, &asked.body, &asked.button].map(|part| words(part)))
    };
    view! {
        <For each=asked key=Clone::clone let([title, body, button])>
            <Dialog title on_close=move || answer(false)>
                <p id="question" class="question">
                    {body}
                </p>
                <Actions>
                    <Button
                        on_press=move || answer(false)
                        attr:autofocus=true
                        attr:aria-describedby="question"
                    >
                        {t!("Cancel", "キャンセル")}
                    </Button>
                    <Button class="primary" on_press=move || answer(true)>
                        {button}
                    </Button>
                </Actions>
            </Dialog>
        </For>
    }
}
