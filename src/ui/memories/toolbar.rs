//! Two rows of buttons: moving the list to and from the radio and files, and editing it.

use web_sys::HtmlInputElement;

use super::parts::{Button, checkbox, group, labelled, menu, paragraph, select, text_box};
use super::state::{Job, Open, State};
use super::{card, export, grid, import, radio, saving};
use crate::t;
use crate::ui::app::words;
use crate::ui::prelude::*;
use crate::web::files;
use rigtab_engine::sheet::{Feedback, Region, Sheet, Show, Status, View};

const EDIT_MENU: &str = "edit-menu";
const MORE_MENU: &str = "more-menu";

/// The sheet's figures that the toolbar shows, so that moving the cursor does not redraw it.
#[derive(Clone, PartialEq)]
struct Counts {
    channels: usize,
    pending: usize,
    faulty: usize,
    has_baseline: bool,
}

impl Counts {
    fn of(sheet: &Sheet) -> Self {
        Self {
            channels: sheet.channels().count(),
            pending: sheet.count(Status::is_pending),
            faulty: sheet.count(|status| status == Status::Faulty),
            has_baseline: sheet.count(|status| matches!(status, Status::Same | Status::Empty)) > 0,
        }
    }
}

/// What the editing tools show. Most edits change the counts, but not this.
#[derive(Clone, PartialEq)]
struct Tools {
    can_undo: bool,
    can_redo: bool,
    view: View,
    region: Option<Region>,
}

impl Tools {
    fn of(sheet: &Sheet) -> Self {
        Self {
            can_undo: sheet.can_undo(),
            can_redo: sheet.can_redo(),
            view: sheet.view().clone(),
            region: sheet.region(),
        }
    }
}

pub fn toolbar(state: State) -> AnyView {
    let counts = Memo::new(move |_| Counts::of(&state.sheet.read()));
    let tools = Memo::new(move |_| Tools::of(&state.sheet.read()));
    let is_empty = Memo::new(move |_| counts.read().channels == 0);
    let is_reading = Memo::new(move |_| state.job.get() == Some(Job::Reading));
    let if_unready = move || {
        if is_reading.get() {
            return Some(t!(
                "Wait for the read to end: its channels are not confirmed until then.",
                "読み込みが終わるまでお待ちください。それまでチャンネルの内容は未確認です。"
            ));
        }
        is_empty.get().then_some(t!(
            "The list has no channels yet.",
            "リストにまだチャンネルがありません。"
        ))
    };
    let transfer = vec![
        live(move || radio_buttons(state, &counts.read())),
        group(
            "cluster",
            vec![
                file_input(state),
                live(move || {
                    Button {
                        why_blocked: if_unready(),
                        ..Button::new("", t!("Export CSV", "CSV に書き出す"))
                    }
                    .on_press(move || export::export_csv(state))
                }),
                live(move || {
                    checkbox(
                        "check",
                        t!("CHIRP columns only", "CHIRP の列のみ").into(),
                        Some(state.exports_plain.get()),
                        move |is_on| state.exports_plain.set(is_on),
                    )
                }),
            ],
        ),
        live(move || paragraph("grow tally", &tally(state, &counts.read()))),
    ];
    let editing = vec![
        live(move || undo_buttons(state, &tools.read())),
        group(
            "cluster",
            vec![
                menu(EDIT_MENU, t!("Rows", "行の操作"), edit_items(state)),
                menu(
                    MORE_MENU,
                    t!("More", "その他"),
                    vec![
                        live(move || more_items(state, if_unready())),
                        live(move || options(state, tools.read().region)),
                    ],
                ),
            ],
        ),
        live(move || finder(state, &tools.read().view)),
    ];
    group(
        "toolbars",
        vec![group("toolbar", transfer), group("toolbar", editing)],
    )
}

fn radio_buttons(state: State, counts: &Counts) -> AnyView {
    let (why_blocked, has_changes) = (radio::why_blocked(), counts.pending > 0);
    // The likeliest next step stands out.
    let class = |is_next: bool| {
        if is_next && why_blocked.is_none() {
            "primary"
        } else {
            ""
        }
    };
    let read = Button {
        why_blocked,
        ..Button::new(
            class(!has_changes && !radio::is_read(state)),
            t!("Read from radio", "無線機から読み込む"),
        )
    };
    let aside = has_changes.then(|| counts.pending.to_string());
    let write = Button {
        why_blocked,
        aside,
        ..Button::new(class(has_changes), t!("Write to radio", "無線機に書き込む"))
    };
    group(
        "cluster",
        vec![
            read.on_press(move || radio::start_read(state)),
            write.on_press(move || radio::start_review(state, None)),
        ],
    )
}

fn file_input(state: State) -> AnyView {
    let pick = move |event| {
        let input = event_target::<HtmlInputElement>(&event);
        import::open_files(state, files::list(input.files()));
        // Otherwise picking the same file again would do nothing.
        input.set_value("");
    };
    let input = html("input")
        .attr("type", "file")
        .attr("multiple", true)
        .class("visually-hidden")
        .on(ev::change, pick);
    labelled(
        "button",
        t!("Import file", "ファイルを取り込む").into(),
        input.into_any(),
    )
}

fn tally(state: State, counts: &Counts) -> String {
    let mut parts = vec![t!(
        "{n} {n:channel|channels}",
        "{n} チャンネル",
        n = counts.channels
    )];
    parts.extend(
        (counts.pending > 0)
            .then(|| t!("{n} not written", "未書き込み {n} 件", n = counts.pending)),
    );
    parts.extend((counts.faulty > 0).then(|| {
        t!(
            "{n} with {n:an error|errors}",
            "エラー {n} 件",
            n = counts.faulty
        )
    }));
    if counts.has_baseline && !radio::is_read(state) && state.job.get().is_none() {
        parts.push(t!("as last read", "前回の読み込み時点").into());
    }
    parts.join(" · ")
}

fn undo_buttons(state: State, tools: &Tools) -> AnyView {
    let undo = Button {
        why_blocked: (!tools.can_undo)
            .then_some(t!("Nothing to undo.", "元に戻す操作はありません。")),
        ..Button::new("", t!("Undo", "元に戻す"))
    };
    let redo = Button {
        why_blocked: (!tools.can_redo)
            .then_some(t!("Nothing to redo.", "やり直す操作はありません。")),
        ..Button::new("", t!("Redo", "やり直す"))
    };
    group(
        "cluster",
        vec![
            undo.on_press(move || state.act(Sheet::undo)),
            redo.on_press(move || state.act(Sheet::redo)),
        ],
    )
}

fn edit_items(state: State) -> Vec<AnyView> {
    let item = |label, keys: &str, action: fn(&mut Sheet) -> Feedback| {
        Button {
            menu: Some(EDIT_MENU),
            aside: Some(keys.into()),
            ..Button::new("quiet", label)
        }
        .on_press(move || {
            state.act(action);
            request_animation_frame(grid::focus_cell);
        })
    };
    let tune = Button {
        menu: Some(EDIT_MENU),
        aside: Some("Ctrl+Enter".into()),
        ..Button::new("quiet", t!("Tune to this row", "この行に同調"))
    };
    let sort = |sheet: &mut Sheet| sheet.cycle_sort(sheet.cursor_field());
    vec![
        group(
            "",
            vec![
                item(
                    t!("Insert empty rows", "空の行を挿入"),
                    "Alt+Insert",
                    Sheet::insert_rows,
                ),
                item(
                    t!("Delete rows", "行を削除"),
                    "Alt+Delete",
                    Sheet::delete_rows,
                ),
                item(t!("Move up", "上へ移動"), "Alt+Shift+↑", |sheet| {
                    sheet.move_rows(-1)
                }),
                item(t!("Move down", "下へ移動"), "Alt+Shift+↓", |sheet| {
                    sheet.move_rows(1)
                }),
                item(t!("Fill down", "下へコピー"), "Ctrl+D", Sheet::fill_down),
            ],
        ),
        group(
            "",
            vec![
                item(
                    t!("Sort the view by this column", "この列で表示を並べ替え"),
                    "",
                    sort,
                ),
                item(
                    t!(
                        "Renumber in the sorted order",
                        "並べ替えた順に番号を振り直す"
                    ),
                    "",
                    Sheet::keep_sorted_order,
                ),
                item(t!("Close gaps", "空きを詰める"), "", Sheet::close_gaps),
            ],
        ),
        group(
            "",
            vec![
                item(
                    t!("Discard these rows' edits", "選択行の編集を破棄"),
                    "",
                    Sheet::revert_rows,
                ),
                item(
                    t!("Discard all edits", "すべての編集を破棄"),
                    "",
                    Sheet::revert_all,
                ),
            ],
        ),
        group("", vec![tune.on_press(move || radio::tune(state))]),
    ]
}

fn more_items(state: State, if_unready: Option<&'static str>) -> AnyView {
    let item = |label, why_blocked| Button {
        menu: Some(MORE_MENU),
        why_blocked,
        ..Button::new("quiet", label)
    };
    let opens = |open| move || state.dialog.set(Some(open));
    group(
        "",
        vec![
            item(t!("History of writes…", "書き込み履歴…"), None).on_press(opens(Open::History)),
            item(t!("Share as a link…", "リンクで共有…"), if_unready).on_press(opens(Open::Share)),
            item(
                t!("Print a channel card…", "チャンネル表を印刷…"),
                if_unready,
            )
            .on_press(move || card::print(state)),
            item(t!("Keyboard shortcuts…", "キーボード操作…"), None).on_press(opens(Open::Keys)),
        ],
    )
}

fn options(state: State, region: Option<Region>) -> AnyView {
    let names = Region::ALL
        .iter()
        .map(|region| words(&region.label))
        .chain([t!("No suggestions", "提案しない").into()])
        .collect();
    let chosen = Region::ALL
        .iter()
        .position(|&known| Some(known) == region)
        .unwrap_or(Region::ALL.len());
    group(
        "options",
        vec![select(
            "field",
            t!(
                "Region, for usual repeater shifts",
                "地域（レピーターの標準シフト）"
            )
            .into(),
            names,
            chosen,
            move |index| saving::set_region(state, Region::ALL.get(index).copied()),
        )],
    )
}

fn finder(state: State, view: &View) -> AnyView {
    let set = move |edit: &dyn Fn(&mut View)| {
        let mut sheet = state.sheet.write();
        let mut view = sheet.view().clone();
        edit(&mut view);
        let feedback = sheet.set_view(view);
        drop(sheet);
        state.tell(feedback);
    };
    let names = Show::ALL.iter().map(|show| words(&show.label())).collect();
    group(
        "cluster finder",
        vec![
            text_box(
                "bare find",
                t!("Find", "検索"),
                t!("Find", "検索"),
                view.find.clone(),
                true,
                move |text| set(&|view| view.find.clone_from(&text)),
            ),
            select(
                "bare",
                t!("Show", "表示").into(),
                names,
                view.show as usize,
                move |index| set(&|view| view.show = Show::ALL[index]),
            ),
        ],
    )
}
