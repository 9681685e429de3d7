//! The contacts, newest first.

use leptos::prelude::*;
use leptos::task::spawn_local;
use rigtab_engine::logbook::{Change, Contact, Id};
use rigtab_engine::message;

use super::editor::Editor;
use crate::t;
use crate::ui::app::{NoticeKind, use_app, use_log};
use crate::ui::components::{Button, Notice, Table};
use crate::web::focus::focus_soon;

const PAGE: usize = 50;

#[component]
pub fn ContactList(found: Memo<Vec<Id>>) -> impl IntoView {
    let (app, log) = (use_app(), use_log());
    let (shown, editing) = (RwSignal::new(PAGE), RwSignal::new(None));
    let deleted = RwSignal::new(Vec::<Contact>::new());
    let commit = move |change: Change, then: Box<dyn FnOnce()>| {
        spawn_local(async move {
            match log.commit(&change).await {
                Ok(()) => then(),
                Err(reason) => app.notify(
                    NoticeKind::Error,
                    message!(
                        "The log is unchanged: {reason}",
                        "ログは変更していません：{reason}",
                        reason
                    ),
                ),
            }
        });
    };
    let delete = move |(id, contact): (Id, Contact)| {
        let offer_undo = move || {
            deleted.try_update(|all| all.push(contact));
            focus_soon("log-undo");
        };
        commit(Change::removing(id), Box::new(offer_undo));
    };
    let undo = move || {
        if let Some(contact) = deleted.write().pop() {
            let keep_offering = contact.clone();
            spawn_local(async move {
                if let Err(reason) = log.commit(&Change::adding(contact)).await {
                    deleted.try_update(|all| all.push(keep_offering));
                    app.notify(NoticeKind::Error, reason);
                }
            });
        }
    };
    let undo_offer = move || {
        let text = t!(
            "Deleted {call}.",
            "{call} を削除しました。",
            call = deleted.read().last()?.get("CALL").to_owned()
        );
        Some(view! {
            <Notice kind=NoticeKind::Info>
                {text} " " <Button class="small" attr:id="log-undo" on_press=undo>
                    {t!("Undo", "元に戻す")}
                </Button>
            </Notice>
        })
    };
    let rows = move || {
        let (book, ids) = (log.book.read(), found.read());
        let first = ids.iter().take(shown.get());
        first
            .filter_map(|&id| Some((id, book.get(id)?.clone())))
            .collect::<Vec<_>>()
    };
    let headings = [
        "UTC",
        t!("Call", "コール"),
        "MHz",
        t!("Band", "バンド"),
        t!("Mode", "モード"),
        t!("Sent", "送"),
        t!("Received", "受"),
        t!("Name", "名前"),
        t!("Park or summit", "公園・山頂"),
        t!("Remark", "備考"),
        t!("Actions", "操作"),
    ];
    view! {
        {undo_offer}
        <Show when=move || log.book.read().count() != 0 fallback=Empty>
            <Table label=t!("Contacts", "交信") headings>
                <For each=rows key=|row| row.clone() let:row>
                    <Row row on_edit=move |row| editing.set(Some(row)) on_delete=delete />
                </For>
            </Table>
        </Show>
        <Show when=move || { found.read().len() > shown.get() }>
            <Button class="log-more" on_press=move || *shown.write() += 4 * PAGE>
                {t!("Show more", "さらに表示")}
            </Button>
        </Show>
        {move || {
            editing
                .get()
                .map(|(id, contact)| {
                    view! { <Editor id contact on_close=move || editing.set(None) /> }
                })
        }}
    }
}

#[component]
fn Empty() -> impl IntoView {
    view! {
        <p class="muted log-empty">
            {t!(
                "No contacts yet. On the Panel, type a call sign and press Enter; or import your log as ADIF.",
                "交信はまだありません。パネルでコールサインを入力して Enter を押すか、ADIF を取り込んでください。"
            )}
        </p>
    }
}

#[component]
fn Row(
    row: (Id, Contact),
    #[prop(into)] on_edit: Callback<(Id, Contact)>,
    #[prop(into)] on_delete: Callback<(Id, Contact)>,
) -> impl IntoView {
    let contact = &row.1;
    let call = contact.get("CALL").to_owned();
    let when = format!(
        "{} {}",
        contact.date(),
        contact.time().chars().take(5).collect::<String>()
    );
    let cells = [
        contact.get("FREQ"),
        contact.get("BAND"),
        contact.mode(),
        contact.get("RST_SENT"),
        contact.get("RST_RCVD"),
        contact.get("NAME"),
        contact.place(),
        contact.get("COMMENT"),
    ]
    .map(|cell| view! { <td>{cell.to_owned()}</td> });
    let (edit, delete) = (
        t!("Edit {call}", "{call} を編集", call),
        t!("Delete {call}", "{call} を削除", call),
    );
    let row = StoredValue::new(row);
    view! {
        <tr>
            <td>{when}</td>
            <th scope="row">{call}</th>
            {cells}
            <td>
                <Button
                    class="quiet small"
                    attr:aria-label=edit
                    on_press=move || on_edit.run(row.get_value())
                >
                    {t!("Edit", "編集")}
                </Button>
                <Button
                    class="quiet small"
                    attr:aria-label=delete
                    on_press=move || on_delete.run(row.get_value())
                >
                    {t!("Delete", "削除")}
                </Button>
            </td>
        </tr>
    }
}
