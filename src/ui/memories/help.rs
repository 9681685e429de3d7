//! What an empty list says, and the list of keys.

use leptos::prelude::*;

use super::dialog::TabDialog;
use super::state::use_state;
use super::{import, radio, standard};
use crate::t;
use crate::ui::components::{Button, FileButton, Table};

#[component]
pub fn FirstSteps() -> impl IntoView {
    let state = use_state();
    let by_hand = t!(
        "Or click a Frequency cell and type, such as 145.500. Nothing changes on the radio until you review and write.",
        "周波数のセルをクリックして 145.500 のように入力することもできます。内容を確認して書き込むまで、無線機は変わりません。"
    );
    let [of_standard, of_radio, of_file] = [
        t!(
            "Calling frequencies, FT8, satellites and more, for your region.",
            "お住まいの地域の呼出周波数、FT8、衛星などです。"
        ),
        t!(
            "Start from the channels that it holds.",
            "登録済みのチャンネルから始めます。"
        ),
        t!(
            "From CHIRP, RepeaterBook or a spreadsheet. Dropping and pasting work too.",
            "CHIRP や表計算ソフトのファイルです。ドロップや貼り付けもできます。"
        ),
    ];
    view! {
        <div class="grid-overlay first-steps">
            <p class="headline">
                {t!("Start your channel list", "チャンネルリストを作りましょう")}
            </p>
            <div>
                <Button class="primary" on_press=move || standard::offer(state)>
                    {t!("Add standard channels…", "標準チャンネルを追加…")}
                </Button>
                <p class="muted">{of_standard}</p>
            </div>
            <div>
                <Button
                    disabled_because=move || state.app.why_blocked()
                    on_press=move || radio::start_read(state)
                >
                    {t!("Read your radio", "無線機を読む")}
                </Button>
                <p class="muted">{of_radio}</p>
            </div>
            <div>
                <FileButton
                    label=t!("Import a list", "リストを開く")
                    multiple=true
                    on_pick=move |files| import::open_files(state, files)
                />
                <p class="muted">{of_file}</p>
            </div>
            <p class="muted">{by_hand}</p>
        </div>
    }
}

#[component]
pub fn KeysDialog() -> impl IntoView {
    let headings = [t!("Keys", "キー"), t!("What they do", "動作")];
    let more = t!(
        "On a Mac, ⌘ stands for Ctrl. Ctrl+click adds a row to the selection.",
        "Mac では Ctrl の代わりに ⌘ を使います。Ctrl+クリックで選択に行を追加できます。"
    );
    view! {
        <TabDialog title=t!("Keyboard shortcuts", "キーボード操作")>
            <Table label=headings[0] headings>
                {shortcuts().map(|(keys, what)| view! { <Shortcut keys what /> })}
            </Table>
            <p class="muted">{more}</p>
        </TabDialog>
    }
}

#[component]
fn Shortcut(keys: &'static [&'static str], what: &'static str) -> impl IntoView {
    let keys = keys.iter().map(|&key| view! { <p class="key">{key}</p> });
    view! {
        <tr>
            <td>
                <div class="keys">{keys.collect_view()}</div>
            </td>
            <td>{what}</td>
        </tr>
    }
}

fn shortcuts() -> [(&'static [&'static str], &'static str); 16] {
    [
        (
            &["←", "↑", "↓", "→", "PageUp", "PageDown", "Home", "End"],
            t!("Move; with Shift, select", "移動（Shift で範囲選択）"),
        ),
        (
            &["Ctrl+↑", "Ctrl+↓"],
            t!(
                "Jump over a run of channels or of empty slots",
                "連続したチャンネルや空きの端へ移動"
            ),
        ),
        (
            &["Shift+Space", "Ctrl+Space", "Ctrl+A"],
            t!("Select rows, columns, everything", "行、列、全体を選択"),
        ),
        (
            &["Enter", "F2"],
            t!(
                "Edit the cell, or just start typing. The value goes into every selected row",
                "セルを編集（そのまま入力も可）。値は選択中のすべての行に入ります"
            ),
        ),
        (
            &["Enter", "Tab", "Esc"],
            t!(
                "While editing: keep and go down, keep and go right, cancel",
                "編集中: 確定して下へ、確定して右へ、取り消し"
            ),
        ),
        (&["Alt+↓"], t!("List the cell's choices", "選択肢を表示")),
        (
            &["Delete"],
            t!(
                "Clear the cells, or delete the selected whole rows",
                "セルを消去（行全体の選択中は行を削除）"
            ),
        ),
        (
            &["Ctrl+C", "Ctrl+X", "Ctrl+V"],
            t!(
                "Copy, cut, paste, also to and from a spreadsheet",
                "コピー、切り取り、貼り付け（表計算ソフトとも可）"
            ),
        ),
        (
            &["Ctrl+Z", "Ctrl+Y"],
            t!("Undo, redo", "元に戻す、やり直す"),
        ),
        (&["Ctrl+D"], t!("Fill down", "下へコピー")),
        (&["Ctrl+F"], t!("Find", "検索")),
        (
            &["Ctrl+P"],
            t!("Print a channel card", "チャンネル表を印刷"),
        ),
        (
            &["Alt+Insert", "Alt+Delete"],
            t!("Insert rows, delete rows", "行の挿入、削除"),
        ),
        (&["Alt+Shift+↑", "Alt+Shift+↓"], t!("Move rows", "行の移動")),
        (
            &["Alt+Enter"],
            t!(
                "Accept what is offered under the grid, such as a shift or a tone",
                "表の下の提案（シフトやトーンなど）を採用"
            ),
        ),
        (
            &["Ctrl+Enter"],
            t!(
                "Tune the radio to the row",
                "この行の周波数に無線機を合わせる"
            ),
        ),
    ]
}
