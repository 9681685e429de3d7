//! The list as a CSV file.

use leptos::prelude::*;
use rigtab_engine::files::{self, Style};
use rigtab_engine::sheet::Status;
use rigtab_engine::text::Message;
use rigtab_engine::{message, text};

use super::state::State;
use crate::ui::app::NoticeKind;
use crate::web::{clock, files::download};

pub fn export_csv(state: State) {
    let (app, sheet) = (state.app, state.sheet.read_untracked());
    let style = if state.exports_plain.get_untracked() {
        Style::Plain
    } else {
        Style::Full
    };
    let rows = sheet.rows();
    let export = files::export(&rows, style);
    let name = format!("{}-{}.csv", sheet.model().id, today());
    if let Err(reason) = download(&name, "text/csv", export.for_spreadsheets().as_bytes()) {
        return app.notify(NoticeKind::Error, reason);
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
            NoticeKind::Info,
            message!(
                "About {name}:\n{caveats}",
                "{name} について:\n{caveats}",
                name,
                caveats = Message::join(caveats, text!("\n", "\n"))
            ),
        );
    }
}

pub fn today() -> String {
    clock::date_and_time()
        .chars()
        .take("2026-01-31".len())
        .collect()
}
