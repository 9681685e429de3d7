//! The ways in which a list arrives: the file picker, a drop, a paste and a link. Each ends in the
//! preview, and none changes anything by itself.

use leptos::ev;
use leptos::prelude::*;
use leptos::task::spawn_local;
use rigtab_engine::files::{is_workbook, share_link};
use rigtab_engine::sheet::{ImportSource, Pasted, Preview};
use rigtab_engine::text;
use rigtab_engine::text::Words;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{ClipboardEvent, DragEvent, Element, Event, File};

use super::state::{Open, State};
use crate::ui::app::Tab;
use crate::ui::app::language;
use crate::web::{files, workbooks};

pub fn preview(state: State, sources: Vec<ImportSource>) {
    state
        .preview
        .set(Some(Preview::new(sources, &state.sheet.read_untracked())));
    state.previews_standard.set(false);
    state.dialog.set(Some(Open::Preview));
    state.app.tab.set(Tab::Memories);
}

pub fn open_files(state: State, chosen: Vec<File>) {
    spawn_local(async move {
        let mut sources = Vec::new();
        for file in chosen {
            let name = file.name().to_message();
            sources.push(match files::read(&file).await {
                Ok(bytes) if is_workbook(&bytes) => {
                    ImportSource::of_workbook(name, workbooks::read(&bytes).await)
                }
                bytes => ImportSource::of_bytes(name, bytes, language()),
            });
        }
        if !sources.is_empty() {
            preview(state, sources);
        }
    });
}

/// False if the text is not a share link.
fn open_link(state: State, text: &str) -> bool {
    let Some(bytes) = share_link::decode(text) else {
        return false;
    };
    let mut source =
        ImportSource::of_bytes(text!("Shared link", "共有リンク").into(), bytes, language());
    source.radio = share_link::radio(text);
    preview(state, vec![source]);
    true
}

pub fn pasted_text(event: &Event) -> String {
    let data = event.unchecked_ref::<ClipboardEvent>().clipboard_data();
    data.and_then(|data| data.get_data("text/plain").ok())
        .unwrap_or_default()
}

pub fn paste(state: State, text: &str) {
    if text.is_empty() || (!text.trim().contains(char::is_whitespace) && open_link(state, text)) {
        return;
    }
    let pasted = state
        .sheet
        .write()
        .paste(text, state.copied.read_untracked().as_ref());
    match pasted {
        Pasted::Cells(feedback) => state.tell(feedback),
        Pasted::List => preview(
            state,
            vec![ImportSource::of_bytes(
                text!("Pasted text", "貼り付けたテキスト").into(),
                Ok(text.into()),
                language(),
            )],
        ),
    }
}

/// Keeps the browser from opening dragged files itself. It gives them only once they are dropped.
fn claim_files(event: &DragEvent) -> Vec<File> {
    let data = (event.data_transfer())
        .filter(|data| data.types().includes(&"Files".into(), 0) && !event.default_prevented());
    if data.is_some() {
        event.prevent_default();
    }
    files::list(data.and_then(|data| data.files()))
}

pub fn listen_for_lists(state: State) {
    let follow_link = move || {
        let location = window().location();
        if open_link(state, &location.hash().unwrap_or_default()) {
            // Otherwise every reload would offer the list again.
            let page =
                location.pathname().unwrap_or_default() + &location.search().unwrap_or_default();
            window()
                .history()
                .and_then(|history| history.replace_state_with_url(&JsValue::NULL, "", Some(&page)))
                .ok();
        }
    };
    follow_link();
    window_event_listener(ev::hashchange, move |_| follow_link());

    // On the window, so that a view that takes drops of its own comes first.
    window_event_listener(ev::dragover, |event| _ = claim_files(&event));
    window_event_listener(ev::drop, move |event| {
        open_files(state, claim_files(&event))
    });
    window_event_listener(ev::paste, move |event| {
        let target = event
            .target()
            .and_then(|target| target.dyn_into::<Element>().ok());
        let has_own_use = target
            .and_then(|target| target.closest("input[type=text], textarea, dialog").ok()?)
            .is_some();
        if state.app.tab.get_untracked() == Tab::Memories && !has_own_use {
            paste(state, &pasted_text(&event));
        }
    });
}
