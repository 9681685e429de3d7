//! The rows that the grid shows, as a link.

use leptos::prelude::*;
use leptos::task::spawn_local;
use rigtab_engine::files::share_link;

use super::dialog::TabDialog;
use super::state::use_state;
use crate::t;
use crate::ui::app::NoticeKind;
use crate::ui::components::{Button, Labelled, Notice};
use crate::web::clipboard;

/// Mail and chat programs begin to cut links at about this length.
const SAFE_LINK_LENGTH: usize = 2000;

#[component]
pub fn ShareDialog() -> impl IntoView {
    let sheet = use_state().sheet.read_untracked();
    let rows = sheet.shown_rows();
    let address = window().location().href().unwrap_or_default();
    let page = address.split('#').next().unwrap_or_default();
    let url = format!("{page}#{}", share_link::encode(&rows, sheet.model()));
    let about = t!(
        "This link carries the {n} {n:channel|channels} now shown, comments included; nothing is uploaded. Whoever opens it sees an import preview, and their radio does not change.",
        "このリンクには表示中の {n} チャンネルがコメントごと入っています。アップロードは行いません。開いた人には取り込みのプレビューが表示されるだけで、無線機は変わりません。",
        n = rows.len()
    );
    let if_long = (url.len() > SAFE_LINK_LENGTH).then(|| {
        let warning = t!("It is {n} characters long, and some mail and chat programs cut long links. Show fewer rows, or send a CSV file.", "リンクは {n} 文字あります。メールやチャットでは途中で切れることがあるため、表示する行を絞るか、CSV ファイルで送ってください。", n = url.len());
        view! {
            <Notice kind=NoticeKind::Warning>
                <p>{warning}</p>
            </Notice>
        }
    });
    let url = StoredValue::new(url);
    let result = RwSignal::new("");
    let copy = move || {
        let url = url.get_value();
        spawn_local(async move {
            result.try_set(match clipboard::copy(&url).await {
                true => t!("Copied.", "コピーしました。"),
                false => t!(
                    "The browser would not copy it. Select the link and copy it yourself.",
                    "コピーできませんでした。リンクを選択してコピーしてください。"
                ),
            });
        });
    };
    let action = move || {
        view! {
            <Button class="primary" on_press=copy>
                {t!("Copy link", "リンクをコピー")}
            </Button>
        }
    };
    view! {
        <TabDialog title=t!("Share this list", "リストを共有") wide=false action>
            <p>{about}</p>
            <Labelled class="field" label=t!("Link", "リンク")>
                <input
                    type="text"
                    readonly
                    prop:value=url.get_value()
                    on:focus:target=|event| event.target().select()
                />
            </Labelled>
            {if_long}
            <p class="muted" aria-live="polite">
                {result}
            </p>
        </TabDialog>
    }
}
