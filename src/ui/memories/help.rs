//! What an empty list says, and the list of keys.

use super::parts::{self, close_button, group, paragraph, table};
use super::state::State;
use crate::t;
use crate::ui::prelude::*;

pub fn first_steps() -> AnyView {
    let step = |title, how| {
        group(
            "",
            vec![paragraph("strong", title), paragraph("muted", how)],
        )
    };
    group(
        "grid-overlay first-steps",
        vec![
            paragraph(
                "headline",
                t!("Start your channel list", "チャンネルリストを作りましょう"),
            ),
            step(
                t!("From your radio", "無線機から"),
                t!(
                    "Connect it, then read its channels.",
                    "接続して、チャンネルを読み込みます。"
                ),
            ),
            step(
                t!("From a file", "ファイルから"),
                t!(
                    "Drop a CHIRP, RepeaterBook or other CSV file here, or paste rows from a spreadsheet.",
                    "CHIRP などの CSV ファイルをここにドロップするか、表計算ソフトの行を貼り付けます。"
                ),
            ),
            step(
                t!("By hand", "手入力で"),
                t!(
                    "Click a Frequency cell and type, such as 145.500.",
                    "周波数のセルをクリックして、145.500 のように入力します。"
                ),
            ),
            paragraph(
                "muted",
                t!(
                    "Nothing changes on the radio until you review and write.",
                    "内容を確認して書き込むまで、無線機は変わりません。"
                ),
            ),
        ],
    )
}

pub fn keys_dialog(state: State) -> AnyView {
    let keys = [
        (
            "← ↑ ↓ → PageUp PageDown Home End",
            t!("Move; with Shift, select", "移動（Shift で範囲選択）"),
        ),
        (
            "Ctrl+↑ Ctrl+↓",
            t!(
                "Jump over a run of channels or of empty slots",
                "連続したチャンネルや空きの端へ移動"
            ),
        ),
        (
            "Shift+Space Ctrl+Space Ctrl+A",
            t!("Select rows, columns, everything", "行、列、全体を選択"),
        ),
        (
            "Enter F2",
            t!(
                "Edit the cell, or just start typing. The value goes into every selected row",
                "セルを編集（そのまま入力も可）。値は選択中のすべての行に入ります"
            ),
        ),
        (
            "Enter Tab Esc",
            t!(
                "While editing: keep and go down, keep and go right, cancel",
                "編集中: 確定して下へ、確定して右へ、取り消し"
            ),
        ),
        ("Alt+↓", t!("List the cell's choices", "選択肢を表示")),
        (
            "Delete",
            t!(
                "Clear the cells, or delete the selected whole rows",
                "セルを消去（行全体の選択中は行を削除）"
            ),
        ),
        (
            "Ctrl+C Ctrl+X Ctrl+V",
            t!(
                "Copy, cut, paste, also to and from a spreadsheet",
                "コピー、切り取り、貼り付け（表計算ソフトとも可）"
            ),
        ),
        ("Ctrl+Z Ctrl+Y", t!("Undo, redo", "元に戻す、やり直す")),
        ("Ctrl+D", t!("Fill down", "下へコピー")),
        ("Ctrl+F", t!("Find", "検索")),
        ("Ctrl+P", t!("Print a channel card", "チャンネル表を印刷")),
        (
            "Alt+Insert Alt+Delete",
            t!("Insert rows, delete rows", "行の挿入、削除"),
        ),
        ("Alt+Shift+↑ Alt+Shift+↓", t!("Move rows", "行の移動")),
        (
            "Alt+Enter",
            t!(
                "Accept what is offered under the grid, such as a shift or a tone",
                "表の下の提案（シフトやトーンなど）を採用"
            ),
        ),
        (
            "Ctrl+Enter",
            t!(
                "Tune the radio to the row",
                "この行の周波数に無線機を合わせる"
            ),
        ),
    ];
    let row = |(keys, what): (&str, &str)| {
        vec![
            group(
                "keys",
                keys.split(' ').map(|key| paragraph("key", key)).collect(),
            ),
            paragraph("", what),
        ]
    };
    let body = group(
        "stack",
        vec![
            table(
                t!("Keys", "キー"),
                &[t!("Keys", "キー"), t!("What they do", "動作")],
                keys.map(row).into(),
            ),
            paragraph(
                "muted",
                t!(
                    "On a Mac, ⌘ stands for Ctrl. Ctrl+click adds a row to the selection.",
                    "Mac では Ctrl の代わりに ⌘ を使います。Ctrl+クリックで選択に行を追加できます。"
                ),
            ),
        ],
    );
    parts::dialog(
        state,
        t!("Keyboard shortcuts", "キーボード操作"),
        true,
        body,
        group("actions", vec![close_button(state)]),
    )
}
