//! The toolbar's two menus.

use leptos::prelude::*;
use rigtab_engine::sheet::{Feedback, Region, Sheet};

use super::cursor::focus_cell;
use super::state::{Open, use_state};
use super::{card, radio, shelf};
use crate::t;
use crate::ui::app::words;
use crate::ui::components::{Button, Menu, Select};

const ROWS_MENU: &str = "edit-menu";
const MORE_MENU: &str = "more-menu";

#[component]
fn MenuItem(
    /// The id of the menu, which it closes.
    menu: &'static str,
    label: &'static str,
    #[prop(optional)] keys: &'static str,
    #[prop(optional, into)] disabled_because: Signal<Option<&'static str>>,
    #[prop(into)] on_press: Callback<()>,
) -> impl IntoView {
    view! {
        <Button
            class="quiet"
            attr:popovertarget=menu
            attr:popovertargetaction="hide"
            aside=Some(keys.to_owned())
            disabled_because
            on_press
        >
            {label}
        </Button>
    }
}

#[component]
fn EditItem(
    label: &'static str,
    #[prop(optional)] keys: &'static str,
    edit: fn(&mut Sheet) -> Feedback,
) -> impl IntoView {
    let state = use_state();
    let on_press = move || {
        state.act(edit);
        request_animation_frame(focus_cell);
    };
    view! { <MenuItem menu=ROWS_MENU label keys on_press /> }
}

#[component]
pub fn RowsMenu() -> impl IntoView {
    let state = use_state();
    view! {
        <Menu id=ROWS_MENU label=t!("Rows", "行の操作")>
            <div>
                <EditItem
                    label=t!("Insert empty rows", "空の行を挿入")
                    keys="Alt+Insert"
                    edit=Sheet::insert_rows
                />
                <EditItem
                    label=t!("Delete rows", "行を削除")
                    keys="Alt+Delete"
                    edit=Sheet::delete_rows
                />
                <EditItem
                    label=t!("Move up", "上へ移動")
                    keys="Alt+Shift+↑"
                    edit=|sheet| sheet.move_rows(-1)
                />
                <EditItem
                    label=t!("Move down", "下へ移動")
                    keys="Alt+Shift+↓"
                    edit=|sheet| sheet.move_rows(1)
                />
                <EditItem
                    label=t!("Fill down", "下へコピー")
                    keys="Ctrl+D"
                    edit=Sheet::fill_down
                />
            </div>
            <div>
                <EditItem
                    label=t!("Sort the view by this column", "この列で表示を並べ替え")
                    edit=|sheet| sheet.cycle_sort(sheet.cursor_field())
                />
                <EditItem
                    label=t!(
                        "Renumber in the sorted order", "並べ替えた順に番号を振り直す"
                    )
                    edit=Sheet::keep_sorted_order
                />
                <EditItem label=t!("Close gaps", "空きを詰める") edit=Sheet::close_gaps />
            </div>
            <div>
                <EditItem
                    label=t!("Discard these rows' edits", "選択行の編集を破棄")
                    edit=Sheet::revert_rows
                />
                <EditItem
                    label=t!("Discard all edits", "すべての編集を破棄")
                    edit=Sheet::revert_all
                />
            </div>
            <div>
                <MenuItem
                    menu=ROWS_MENU
                    label=t!("Tune to this row", "この行に同調")
                    keys="Ctrl+Enter"
                    on_press=move || radio::tune(state)
                />
            </div>
        </Menu>
    }
}

#[component]
pub fn MoreMenu(
    /// Why the list cannot leave the page yet.
    why_unready: Memo<Option<&'static str>>,
) -> impl IntoView {
    let state = use_state();
    let open = move |dialog| move || state.dialog.set(Some(dialog));
    view! {
        <Menu id=MORE_MENU label=t!("More", "その他")>
            <div>
                <MenuItem
                    menu=MORE_MENU
                    label=t!("History of writes…", "書き込み履歴…")
                    on_press=open(Open::History)
                />
                <MenuItem
                    menu=MORE_MENU
                    label=t!("Share as a link…", "リンクで共有…")
                    disabled_because=why_unready
                    on_press=open(Open::Share)
                />
                <MenuItem
                    menu=MORE_MENU
                    label=t!("Print a channel card…", "チャンネル表を印刷…")
                    disabled_because=why_unready
                    on_press=move || card::print(state)
                />
                <MenuItem
                    menu=MORE_MENU
                    label=t!("Keyboard shortcuts…", "キーボード操作…")
                    on_press=open(Open::Keys)
                />
            </div>
            <div class="options">
                <RegionChoice />
            </div>
        </Menu>
    }
}

#[component]
fn RegionChoice() -> impl IntoView {
    let state = use_state();
    let label = t!(
        "Region, for usual repeater shifts",
        "地域（レピーターの標準シフト）"
    );
    let mut options: Vec<_> = Region::ALL.iter().map(|it| words(&it.label)).collect();
    options.push(t!("No suggestions", "提案しない").into());
    let selected = Memo::new(move |_| {
        let region = state.sheet.read().region();
        (Region::ALL.iter().position(|&known| Some(known) == region)).unwrap_or(Region::ALL.len())
    });
    let on_select = move |index: usize| {
        let region = Region::ALL.get(index).copied();
        shelf::remember_region(region);
        state.sheet.write().set_region(region);
    };
    view! { <Select class="field" label options selected on_select /> }
}
