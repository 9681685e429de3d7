//! The box for raw commands.

use leptos::ev::{KeyboardEvent, SubmitEvent};

use super::state::State;
use crate::t;
use crate::ui::app::{App, words};
use crate::ui::prelude::*;
use rigtab_engine::monitor::History;
use rigtab_engine::protocol::Framing;
use rigtab_engine::session::{Consent, SessionError};
use rigtab_engine::text::{Message, Words};
use rigtab_engine::{message, text};

const COMMANDS_KEPT: usize = 100;

pub fn command_box(state: State) -> AnyView {
    let app = App::get();
    let error = RwSignal::new(None::<Message>);
    // How far back the arrow keys have gone, and what was typed before they did.
    let recall = RwSignal::new((0_usize, String::new()));
    let submit = move |event: SubmitEvent| {
        event.prevent_default();
        recall.set(Default::default());
        error.set(None);
        spawn_local(async move { error.set(send(state).await.err()) });
    };
    let browse = move |event: KeyboardEvent| {
        let (commands, (back, mut draft)) =
            (state.commands.get_untracked(), recall.get_untracked());
        let wanted = match event.key().as_str() {
            _ if event.is_composing() => return,
            "ArrowUp" => commands.len().min(back + 1),
            "ArrowDown" => back.saturating_sub(1),
            _ => return,
        };
        event.prevent_default();
        if back == 0 {
            draft = state.typed.get_untracked();
        }
        state.typed.set(
            commands
                .get(commands.len() - wanted)
                .unwrap_or(&draft)
                .clone(),
        );
        recall.set((wanted, draft));
    };
    let example = move || {
        let model = app.model.get();
        let request = model.framing.show(model.identity.request);
        match model.framing {
            Framing::Ascii => t!(
                "Raw command, such as {request};",
                "コマンド（例：{request};）",
                request
            ),
            Framing::Civ { .. } => t!(
                "Raw command in hexadecimal, such as {request}",
                "16 進数のコマンド（例：{request}）",
                request
            ),
        }
    };
    let hint = move || match error.get() {
        Some(error) => html("p")
            .attr("role", "alert")
            .class("error")
            .child(words(&error))
            .into_any(),
        None => html("p")
            .child(meaning(state, &state.typed.get()).map_or_else(
                || {
                    t!(
                        "↑ and ↓ bring back earlier commands.",
                        "↑ ↓ で以前のコマンドを呼び出せます。"
                    )
                    .into()
                },
                |meaning| words(&meaning),
            ))
            .into_any(),
    };
    html("form")
        .class("monitor-command")
        .on(ev::submit, submit)
        .child(
            html("input")
                .class("mono")
                .attr("aria-label", t!("Raw command", "コマンド"))
                .attr("placeholder", example)
                .attr("aria-describedby", "monitor-hint")
                .attr("aria-invalid", move || error.read().is_some().to_string())
                .attr("autocomplete", "off")
                .attr("autocapitalize", "off")
                .attr("spellcheck", "false")
                .attr("disabled", move || !app.is_connected())
                .on(ev::input, move |event| {
                    error.set(None);
                    state.typed.set(event_target_value(&event));
                })
                .on(ev::keydown, browse)
                .prop("value", move || state.typed.get()),
        )
        .child(
            html("button")
                .attr("disabled", move || !app.is_connected())
                .child(t!("Send", "送る")),
        )
        .child(html("div").attr("id", "monitor-hint").child(live(hint)))
        .into_any()
}

fn meaning(state: State, typed: &str) -> Option<Message> {
    state.with_history(|history| history.decoder().explain(typed).words)?
}

async fn send(state: State) -> Result<(), Message> {
    let (app, typed) = (App::get(), state.typed.get_untracked().trim().to_owned());
    let explained = state.with_history(|history| history.decoder().explain(&typed));
    let (Some(session), Some(explained)) = (untrack(|| app.session()), explained) else {
        return Ok(());
    };
    // The session asks about all that the tables lack, and they lack the memory frames.
    let mut consent = if explained.only_reads_memories {
        Consent::Given
    } else {
        Consent::NotAsked
    };
    while let Err(declined) = session.send_raw(&typed, consent) {
        let warning = match declined {
            SessionError::AskFirst(warning) => warning,
            reason => return Err(reason.into()),
        };
        let parts = [
            Some(typed.to_message()),
            explained.words.clone(),
            Some(warning.into()),
        ];
        let body = Message::join(parts.into_iter().flatten(), text!("\n\n", "\n\n"));
        let title = text!("Send this command?", "このコマンドを送りますか？");
        if !app
            .confirm(title, body, text!("Send anyway", "それでも送る"))
            .await
        {
            return Ok(());
        }
        consent = Consent::Given;
    }
    state.with_history(|history| {
        // An earlier poll with the same bytes must not be taken for it.
        history.collect();
        history.advance(History::CAPACITY);
        history.decoder().expect(&typed);
    });
    app.say(message!(
        "Your command: {typed}",
        "入力したコマンド：{typed}",
        typed
    ));
    state.set_paused(false);
    state.typed.set(String::new());
    state.commands.update(|commands| {
        commands.retain(|earlier| *earlier != typed);
        if commands.len() == COMMANDS_KEPT {
            commands.remove(0);
        }
        commands.push(typed);
    });
    Ok(())
}
