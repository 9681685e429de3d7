//! The menu as a list, with its search and filter.

use super::dialogs::not_covered;
use super::items::{self, element_id};
use super::state::State;
use crate::t;
use crate::ui::app::{App, words};
use crate::ui::components::ControlInput;
use crate::ui::memories;
use crate::ui::memories::parts::{
    Button, alert, button, checkbox, group, notice, paragraph, select,
};
use crate::ui::prelude::*;
use crate::ui::widgets::Kind;
use rigtab_engine::radios::Model;
use rigtab_engine::settings::{Edition, Gap, Item, Settings, rows};
use rigtab_engine::table::{Control, Input, Value};

#[derive(Clone, Copy)]
struct Line {
    control: &'static Control,
    /// The radio's value, or with no radio the chosen backup's.
    item: Memo<Option<Item>>,
    /// The chosen backup's value, where the radio's differs from it.
    saved: Memo<Option<Item>>,
    is_shown: Memo<bool>,
}

pub fn list(state: State) -> AnyView {
    let app = App::get();
    let table = Memo::new(move |_| {
        let edition = match app.is_connected() {
            true => state.edition.get().flatten(),
            false => state
                .chosen
                .read()
                .as_ref()
                .and_then(|chosen| chosen.snapshot.settings.edition),
        };
        (app.model.get(), edition)
    });
    effect(move || {
        _ = (app.session(), app.is_busy(), state.is_filtered());
        state.query.track();
        state.edition.track();
        state.risk_hang.track();
        items::load_soon(state);
    });
    // What was read earlier may have been changed on the radio since.
    let compared =
        Memo::new(move |_| Some(state.chosen.read().as_ref()?.id).filter(|_| state.is_filtered()));
    effect(move || {
        if compared.get().is_some() {
            state.forget_values();
            items::load_soon(state);
        }
    });
    let search = html("input")
        .attr("type", "search")
        .attr("aria-label", t!("Search the settings", "設定を検索"))
        .attr("placeholder", t!("Name or number", "名前や番号で検索"))
        .on(ev::input, move |event| {
            state.query.set(event_target_value(&event))
        })
        .prop("value", move || state.query.get());
    let tools = vec![
        search.into_any(),
        live(move || jump(table.get())),
        live(move || filter(state)),
        live(move || read_again(state)),
    ];
    html("section")
        .class("settings-menu")
        .attr("aria-label", t!("Menu", "メニュー"))
        .child(group("settings-tools", tools))
        .child(live(move || remarks(state)))
        .child(
            html("div")
                .class("settings-list")
                .attr("role", "group")
                .attr("tabindex", "0")
                .attr("aria-label", t!("Items", "項目"))
                .on(ev::scroll, move |_| items::load_soon(state))
                .child(remount(
                    move || table.get(),
                    move |table| groups(state, table),
                )),
        )
        .into_any()
}

/// The lasting controls, from whatever part of the panel, make one group after the menu's.
fn grouped((model, edition): (&'static Model, Edition)) -> Vec<(String, Vec<&'static Control>)> {
    let all: Vec<_> = rows(model, edition).collect();
    let heading = |control: &Control| match control.is_menu {
        true => words(&control.group.label),
        false => t!(
            "Knobs and switches kept in backups",
            "バックアップに含まれるつまみ・スイッチ"
        )
        .into(),
    };
    let runs = all.chunk_by(|one, next| {
        one.is_menu == next.is_menu && (!one.is_menu || one.group == next.group)
    });
    runs.map(|run| (heading(run[0]), run.to_vec())).collect()
}

fn jump(table: (&'static Model, Edition)) -> AnyView {
    let label = t!("Go to a group", "グループへ移動");
    let names = grouped(table).into_iter().map(|(heading, _)| heading);
    let options = std::iter::once(format!("{label}…")).chain(names).collect();
    select("bare", label.into(), options, 0, |index| {
        if let Some(heading) = document().get_element_by_id(&format!("settings-group-{index}")) {
            heading.scroll_into_view();
        }
    })
}

fn filter(state: State) -> AnyView {
    let label = t!(
        "Only what differs from the chosen backup",
        "選んだバックアップと異なる項目だけ"
    );
    let is_checked = state.can_filter().then(|| state.only_differing.get());
    checkbox("check", label.into(), is_checked, move |is_on| {
        state.only_differing.set(is_on)
    })
}

fn read_again(state: State) -> AnyView {
    let why_blocked = memories::why_blocked();
    Button {
        why_blocked,
        ..Button::new("", t!("Read again", "読み直す"))
    }
    .on_press(move || {
        state.forget_values();
        items::load_soon(state);
    })
}

fn remarks(state: State) -> AnyView {
    let app = App::get();
    let model = app.model.get();
    let info = |text: &str| notice(Kind::Info, vec![paragraph("", text)]);
    let mut remarks = Vec::new();
    if model.menu.is_none() {
        remarks.push(info(&t!(
            "The {name} has no menu over the cable: set it on the radio itself. A backup holds its memories and what is listed here.",
            "{name} のメニューはケーブル経由では扱えません。無線機本体で設定してください。バックアップにはメモリーと、ここに示す項目が入ります。",
            name = model.name
        )));
    }
    if !app.is_connected() {
        remarks.push(info(match state.chosen.read().is_some() {
            true => t!("These are the chosen backup's values. Connect a radio to change or restore them.", "選んだバックアップの値を表示しています。変更や復元には無線機を接続してください。"),
            false => t!("Connect a radio to see and change its settings, or choose a backup to look through.", "無線機を接続すると設定を表示・変更できます。バックアップを選んで内容を見ることもできます。"),
        }));
    }
    if let Some(reason) = state.trouble.get() {
        let text = t!(
            "The settings could not be read: {reason}.",
            "設定を読み出せませんでした: {reason}。",
            reason
        );
        remarks.push(alert(Kind::Warning, vec![paragraph("", &text)]));
    }
    group("stack", remarks)
}

/// Every word must be there. A number may be typed as the FTX-1's manual prints it, `03-01-12`.
fn matches(query: &str, text: &str) -> bool {
    let query: String = query
        .chars()
        .map(|c| rigtab_engine::text::narrow(c).to_ascii_lowercase())
        .collect();
    query
        .split_whitespace()
        .all(|word| text.contains(word) || text.contains(&word.replace('-', "")))
}

fn line(state: State, control: &'static Control) -> Line {
    let app = App::get();
    let in_backup = Memo::new(move |_| {
        state
            .chosen
            .read()
            .as_ref()?
            .snapshot
            .settings
            .find(control)
            .cloned()
    });
    let item = Memo::new(move |_| match app.is_connected() {
        true => state.value(control),
        false => in_backup.get(),
    });
    let saved = Memo::new(move |_| {
        in_backup.get().filter(|saved| {
            item.read()
                .as_ref()
                .is_some_and(|item| item.differs_from(saved))
        })
    });
    let text = [
        control.name,
        control.label.en,
        control.label.ja,
        &words(&control.group.label),
    ]
    .join(" ")
    .to_ascii_lowercase();
    let is_shown = Memo::new(move |_| {
        matches(&state.query.read(), &text) && (!state.is_filtered() || saved.read().is_some())
    });
    Line {
        control,
        item,
        saved,
        is_shown,
    }
}

fn groups(state: State, table: (&'static Model, Edition)) -> AnyView {
    let mut all = Vec::new();
    let mut sections = Vec::new();
    for (heading, rows) in grouped(table) {
        let lines: Vec<_> = rows
            .into_iter()
            .map(|control| line(state, control))
            .collect();
        let entries: Vec<_> = lines.iter().map(|line| entry(state, *line)).collect();
        all.extend(&lines);
        let is_hidden = move || !lines.iter().any(|line| line.is_shown.get());
        let id = format!("settings-group-{}", sections.len() + 1);
        sections.push(
            html("div")
                .attr("id", id)
                .attr("hidden", is_hidden)
                .child(html("h3").child(heading))
                .child(html("ul").child(entries))
                .into_any(),
        );
    }
    let total = all.len();
    let is_compared = Memo::new(move |_| state.is_filtered() && state.values.read().len() >= total);
    let count = move || {
        let shown = all
            .iter()
            .filter(|line: &&Line| line.is_shown.get())
            .count();
        match shown {
            _ if state.is_filtered() && !is_compared.get() => {
                t!("Comparing…", "比較しています…").into()
            }
            _ if state.is_filtered() => t!(
                "{shown} {shown:item differs|items differ}, as read at {time}",
                "{shown} 項目が異なります（{time} の読み出し）",
                shown,
                time = memories::local_time(&state.read_at.read())
            ),
            _ if state.query.read().trim().is_empty() => String::new(),
            _ => t!(
                "{shown} {shown:item matches|items match}",
                "{shown} 項目が見つかりました",
                shown
            ),
        }
    };
    each([
        html("p")
            .class("settings-count")
            .attr("aria-live", "polite")
            .child(live(count))
            .into_any(),
        live(move || {
            if is_compared.get() {
                not_compared(state, table)
            } else {
                nothing()
            }
        }),
        each(sections),
    ])
}

fn not_compared(state: State, (model, edition): (&'static Model, Edition)) -> AnyView {
    let now = Settings {
        edition,
        items: state.values.get_untracked(),
        ..Settings::unread(model)
    };
    let chosen = state.chosen.read();
    let lines = chosen
        .as_ref()
        .map(|chosen| chosen.snapshot.settings.not_compared(&now));
    group(
        "settings-count",
        vec![not_covered(&lines.unwrap_or_default())],
    )
}

fn entry(state: State, line: Line) -> AnyView {
    let Line {
        control,
        item,
        saved,
        is_shown,
    } = line;
    // The input must outlive a change of its value, or it would lose the focus.
    let form = Memo::new(move |_| match item.get() {
        Some(Item {
            control,
            code: Ok(_),
        }) if App::get().is_connected() => Some(Item {
            control,
            code: Ok(String::new()),
        }),
        other => other,
    });
    let value = live(move || match form.get() {
        Some(Item {
            control,
            code: Ok(_),
        }) if App::get().is_connected() => input(state, control, item),
        other => fixed(state, control, other),
    });
    let in_backup = move || {
        let (saved, item) = saved.get().zip(item.get())?;
        Some(t!(
            "In the backup: {value}",
            "バックアップでは {value}",
            value = saved.words_beside(&item)
        ))
    };
    let caution = control
        .warning(&Value::Unknown(String::new()))
        .map(|warning| words(&warning));
    // Keys side by side have no room for the unit.
    let label = match control.input() {
        Input::Choice(_) if !control.unit.is_empty() => t!(
            "{label} ({unit})",
            "{label}（{unit}）",
            label = control.label,
            unit = control.unit_words()
        ),
        _ => words(&control.label),
    };
    let tag = caution.is_some().then_some(t!("asks first", "要確認"));
    html("li")
        .attr("id", element_id(control))
        .attr("hidden", move || !is_shown.get())
        .child(html("code").child(if control.is_menu { control.name } else { "" }))
        .child(
            html("span")
                .child(label)
                .child(html("small").attr("title", caution).child(tag)),
        )
        .child(
            html("div").class("setting-value").child(value).child(
                html("p")
                    .class("setting-saved")
                    .child(live(move || in_backup().unwrap_or_default())),
            ),
        )
        .into_any()
}

fn input(state: State, control: &'static Control, item: Memo<Option<Item>>) -> AnyView {
    let value = Memo::new(move |_| {
        state
            .wish(control)
            .or_else(|| item.read().as_ref()?.value())
    });
    let on_set = Callback::new(move |value| spawn_local(items::set(state, control, value)));
    let value = leptos::prelude::Signal::derive(move || value.get());
    leptos::prelude::IntoAny::into_any(leptos::view! { <ControlInput control value on_set /> })
}

fn fixed(state: State, control: &'static Control, item: Option<Item>) -> AnyView {
    let is_connected = App::get().is_connected();
    match item {
        None if is_connected => paragraph("muted", "…"),
        None if state.chosen.read().is_some() => paragraph("muted", t!("not saved", "保存なし")),
        None => paragraph("muted allowed", &words(&control.allowed())),
        Some(Item { code: Ok(_), .. }) => paragraph(
            "",
            &item.map(|item| words(&item.words())).unwrap_or_default(),
        ),
        Some(Item {
            code: Err(Gap::Hangs),
            ..
        }) if is_connected => button(
            "small",
            t!(
                "May hang the radio: read anyway…",
                "止まるおそれあり: 読み出す…"
            ),
            move || spawn_local(items::opt_in(state)),
        ),
        Some(Item { code: Err(gap), .. }) => paragraph("muted gap", &words(&gap.reason())),
    }
}
