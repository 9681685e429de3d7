//! The box for raw commands.

use leptos::ev::{KeyboardEvent, SubmitEvent};
use leptos::prelude::*;
use leptos::task::spawn_local;
use rigtab_engine::monitor::History;
use rigtab_engine::protocol::Framing;
use rigtab_engine::session::{Consent, SessionError};
use rigtab_engine::text::{Message, Words};
use rigtab_engine::{message, text};

use super::state::{Monitor, use_monitor};
use crate::t;
use crate::ui::app::{use_app, words};
use crate::ui::components::bind_value;

const COMMANDS_KEPT: usize = 100;

#[component]
pub fn CommandBox() -> impl IntoView {
    let (app, monitor) = (use_app(), use_monitor());
    let input = NodeRef::new();
    bind_value(input, monitor.typed.into());
    let error = RwSignal::new(None::<Message>);
    // How far back the arrow keys have gone, and what was typed before they did.
    let recall = StoredValue::new((0_usize, String::new()));
    let submit = move |event: SubmitEvent| {
        event.prevent_default();
        recall.set_value(Default::default());
        error.set(None);
        spawn_local(async move { _ = error.try_set(send(monitor).await.err()) });
    };
    let browse = move |event: KeyboardEvent| {
        let (commands, (back, mut draft)) = (monitor.commands.get_untracked(), recall.get_value());
        let wanted = match event.key().as_str() {
            _ if event.is_composing() => return,
            "ArrowUp" => commands.len().min(back + 1),
            "ArrowDown" => back.saturating_sub(1),
            _ => return,
        };
        event.prevent_default();
        if back == 0 {
            draft = monitor.typed.get_untracked();
        }
        monitor.typed.set(
            commands
                .get(commands.len() - wanted)
                .unwrap_or(&draft)
                .clone(),
        );
        recall.set_value((wanted, draft));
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
    let meaning = move || {
        let typed = monitor.typed.get();
        match monitor
            .with_history(|history| history.decoder().explain(&typed).words)
            .flatten()
        {
            Some(meaning) => words(&meaning),
            None => t!(
                "↑ and ↓ bring back earlier commands.",
                "↑ ↓ で以前のコマンドを呼び出せます。"
            )
            .into(),
        }
    };
    let edit = move |event| {
        error.set(None);
        monitor.typed.set(event_target_value(&event));
    };
    let is_invalid = move || error.read().is_some();
    view! {
        <form class="monitor-command" on:submit=submit>
            <input
                class="mono"
                node_ref=input
                aria-label=t!("Raw command", "コマンド")
                placeholder=example
                aria-describedby="monitor-hint"
                aria-invalid=move || is_invalid().to_string()
                autocomplete="off"
                autocapitalize="off"
                spellcheck="false"
                disabled=move || !app.is_connected()
                on:input=edit
                on:keydown=browse
            />
            <button type="submit" disabled=move || !app.is_connected()>
                {t!("Send", "送る")}
            </button>
            <div id="monitor-hint">
                <Show when=is_invalid fallback=move || view! { <p>{meaning}</p> }>
                    <p role="alert" class="error">
                        {move || error.get().map(|error| words(&error))}
                    </p>
                </Show>
            </div>
        </form>
    }
}

async fn send(monitor: Monitor) -> Result<(), Message> {
    let (app, typed) = (monitor.app, monitor.typed.get_untracked().trim().to_owned());
    let explained = monitor.with_history(|history| history.decoder().explain(&typed));
    let (Some(session), Some(explained)) = (app.session.get_untracked(), explained) else {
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
    monitor.with_history(|history| {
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
    monitor.set_paused(false);
    monitor.typed.set(String::new());
    monitor.commands.update(|commands| {
        commands.retain(|earlier| *earlier != typed);
        if commands.len() == COMMANDS_KEPT {
            commands.remove(0);
        }
        commands.push(typed);
    });
    Ok(())
}
