//! The list as a CSV file and a link.

use wasm_bindgen::JsCast;

use super::parts::{self, button, close_button, group, labelled, notice, paragraph};
use super::state::State;
use crate::t;
use crate::ui::app::App;
use crate::ui::prelude::*;
use crate::ui::widgets::Kind;
use crate::web::{clipboard, clock, files::download};
use rigtab_engine::backup::Backup;
use rigtab_engine::channel::Row;
use rigtab_engine::files::{self, Style, share_link};
use rigtab_engine::sheet::Status;
use rigtab_engine::text::Message;
use rigtab_engine::{message, text};

/// Mail and chat programs begin to cut links at about this length.
const SAFE_LINK_LENGTH: usize = 2000;

pub fn export_csv(state: State) {
    let (app, sheet) = (App::get(), state.sheet.read_untracked());
    let style = if state.exports_plain.get_untracked() {
        Style::Plain
    } else {
        Style::Full
    };
    let rows = sheet.rows();
    let export = files::export(&rows, style);
    let name = [sheet.model().id, "-", today().as_str(), ".csv"].concat();
    if let Err(reason) = download(&name, "text/csv", export.for_spreadsheets().as_bytes()) {
        return app.notify(Kind::Error, reason);
    }
    app.say(message!(
        "Saved {n} {n:channel|channels} as {name}.",
        "{n} チャンネルを {name} に保存しました。",
        n = rows.len(),
        name
    ));
    let mut caveats = [export.dropped, export.lost_in_chirp].concat();
    if sheet.count(|status| status == Status::Faulty) > 0 {
        caveats.push(
            text!(
                "text that is marked as unreadable in the list is not in the file",
                "リストで読み取れないと表示されている入力は、ファイルに含まれません"
            )
            .into(),
        );
    }
    if sheet.has_unread_slots()
        && sheet.count(|status| matches!(status, Status::Same | Status::Empty)) > 0
    {
        caveats.push(
            text!(
                "some slots have not been read, so the radio may hold more",
                "未読込のチャンネルがあるため、無線機にはほかにも登録があるかもしれません"
            )
            .into(),
        );
    }
    if !caveats.is_empty() {
        app.notify(
            Kind::Info,
            message!(
                "About {name}:\n{caveats}",
                "{name} について:\n{caveats}",
                name,
                caveats = Message::join(caveats, text!("\n", "\n"))
            ),
        );
    }
}

pub fn download_backup(backup: &Backup) {
    let name = [&backup.radio, "-", &backup.time.replace(':', ""), ".json"].concat();
    if let Err(reason) = download(&name, "application/json", backup.to_json().as_bytes()) {
        App::get().notify(Kind::Error, reason);
    }
}

pub fn today() -> String {
    clock::date_and_time()
        .chars()
        .take("2026-01-31".len())
        .collect()
}

/// The channels that the grid shows, in its order, so that a filter picks what is printed or shared.
pub fn shown_rows(state: State) -> Vec<Row> {
    state.sheet.read_untracked().shown_rows()
}

pub fn share_dialog(state: State) -> AnyView {
    let (rows, page) = (
        shown_rows(state),
        window().location().href().unwrap_or_default(),
    );
    let url = [
        page.split('#').next().unwrap_or_default(),
        "#",
        &share_link::encode(&rows, state.sheet.read_untracked().model()),
    ]
    .concat();
    let said = RwSignal::new("");
    let about = t!(
        "This link carries the {n} {n:channel|channels} now shown, comments included; nothing is uploaded. Whoever opens it sees an import preview, and their radio does not change.",
        "このリンクには表示中の {n} チャンネルがコメントごと入っています。アップロードは行いません。開いた人には取り込みのプレビューが表示されるだけで、無線機は変わりません。",
        n = rows.len(),
    );
    let select_all = |event: web_sys::FocusEvent| {
        event
            .target()
            .into_iter()
            .for_each(|box_| box_.unchecked_ref::<web_sys::HtmlInputElement>().select())
    };
    let link_box = html("input")
        .attr("type", "text")
        .attr("readonly", true)
        .on(ev::focus, select_all)
        .prop("value", url.clone());
    let mut body = vec![
        paragraph("", &about),
        labelled("field", t!("Link", "リンク").into(), link_box.into_any()),
    ];
    if url.len() > SAFE_LINK_LENGTH {
        body.push(notice(Kind::Warning, vec![paragraph("", &t!(
            "It is {n} characters long, and some mail and chat programs cut long links. Show fewer rows, or send a CSV file.",
            "リンクは {n} 文字あります。メールやチャットでは途中で切れることがあるため、表示する行を絞るか、CSV ファイルで送ってください。",
            n = url.len(),
        ))]));
    }
    body.push(
        html("div")
            .attr("aria-live", "polite")
            .child(live(move || paragraph("muted", said.get())))
            .into_any(),
    );
    let copy = button(
        "primary",
        t!("Copy link", "リンクをコピー"),
        move || {
            let url = url.clone();
            spawn_local(async move {
                let is_copied = clipboard::copy(&url).await;
                said.set(match is_copied {
                    true => t!("Copied.", "コピーしました。"),
                    false => t!(
                        "The browser would not copy it. Select the link and copy it yourself.",
                        "コピーできませんでした。リンクを選択してコピーしてください。"
                    ),
                });
            });
        },
    );
    parts::dialog(
        state,
        t!("Share this list", "リストを共有"),
        false,
        group("stack", body),
        group("actions", vec![close_button(state), copy]),
    )
}
