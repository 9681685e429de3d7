//! The side of the view that makes, lists and uses backups.

use web_sys::HtmlInputElement;

use super::state::State;
use super::store::{self, attempt};
use super::{items, jobs, unfinished};
use crate::t;
use crate::ui::app::{App, words};
use crate::ui::memories;
use crate::ui::memories::local_time;
use crate::ui::memories::parts::{
    Button, button, checkbox, group, labelled, list, paragraph, select, text_box,
};
use crate::ui::prelude::*;
use crate::web::database::BackupEntry;
use crate::web::files;
use rigtab_engine::settings::Scope;
use rigtab_engine::table::{Flag, Tables};

const SCOPES: [Scope; 3] = [Scope::Everything, Scope::Settings, Scope::Memories];

pub fn backups(state: State) -> AnyView {
    let (name, other) = (RwSignal::new(String::new()), RwSignal::new(None));
    let heading = t!("Backups", "バックアップ");
    html("section")
        .class("settings-backups")
        .attr("aria-label", heading)
        .child(
            html("h2")
                .attr("id", "backups-heading")
                .attr("tabindex", "-1")
                .child(heading),
        )
        .child(live(move || unfinished::reminder(state)))
        .child(live(move || maker(state, name)))
        .child(
            html("div")
                .class("backup-list")
                .attr("role", "radiogroup")
                .attr("aria-label", t!("Saved backups", "保存済みのバックアップ"))
                .child(live(move || entries(state))),
        )
        .child(live(move || {
            store::chosen_entry(state).map_or_else(nothing, |entry| chosen(state, &entry, other))
        }))
        .into_any()
}

fn maker(state: State, name: RwSignal<String>) -> AnyView {
    let app = App::get();
    let usual = t!("Backup", "バックアップ");
    let hint = t!("Name (optional)", "名前（省略可）");
    let named = text_box(
        "bare grow",
        t!("Name for a new backup", "新しいバックアップの名前"),
        hint,
        name.get(),
        true,
        move |typed| name.set(typed),
    );
    let back_up = Button {
        why_blocked: memories::why_blocked(),
        ..Button::new("primary", t!("Back up now", "バックアップ"))
    }
    .on_press(move || {
        let typed = std::mem::take(&mut *name.write());
        attempt(jobs::back_up(
            state,
            if typed.trim().is_empty() {
                usual
            } else {
                typed.trim()
            }
            .into(),
        ));
    });
    let pick = move |event| {
        let input = event_target::<HtmlInputElement>(&event);
        for file in files::list(input.files()) {
            attempt(store::add_file(state, file));
        }
        // Otherwise picking the same file again would do nothing.
        input.set_value("");
    };
    let file = html("input")
        .attr("type", "file")
        .attr("accept", ".json,application/json")
        .class("visually-hidden")
        .on(ev::change, pick);
    let mut parts = vec![
        group("row", vec![named, back_up]),
        labelled(
            "button",
            t!("Open a backup file", "バックアップファイルを開く").into(),
            file.into_any(),
        ),
    ];

    let n = Tables::of(app.model.get())
        .menu
        .iter()
        .filter(|control| control.has(Flag::Hangs))
        .count();
    if n > 0 {
        let label = t!(
            "Include the {n} {n:item|items} that may cause a hang",
            "止まるおそれのある {n} 項目も含める",
            n
        );
        parts.push(checkbox(
            "check",
            label,
            app.is_connected().then(|| state.risk_hang.get()),
            move |is_on| {
                state.risk_hang.set(false);
                if is_on {
                    spawn_local(items::opt_in(state));
                }
            },
        ));
    }
    group("stack", parts)
}

fn entries(state: State) -> AnyView {
    let chosen = state.chosen.read().as_ref().map(|chosen| chosen.id);
    let entry = |entry: &BackupEntry| {
        let id = entry.id;
        html("label")
            .child(
                html("input")
                    .attr("type", "radio")
                    .attr("name", "backup")
                    .on(ev::change, move |_| attempt(store::choose(state, id)))
                    .prop("checked", chosen == Some(id)),
            )
            .child(html("span").child(words(&store::name(entry))))
            .child(" ")
            .child(html("small").child(local_time(&entry.time)))
            .into_any()
    };
    let mut entries: Vec<_> = state.entries.read().iter().map(entry).collect();
    if entries.is_empty() {
        entries.push(paragraph("muted", match App::get().is_demo() {
            true => t!("The demo has no backups yet. They are kept apart from a real radio's.", "デモのバックアップはまだありません。実機のものとは別に保存されます。"),
            false => t!("No backups of this model yet. One holds its memories, its menu and its knobs.", "この機種のバックアップはまだありません。メモリー、メニュー、つまみの位置をまとめて保存できます。"),
        }));
    }
    group("", entries)
}

/// `other` is the id of the backup to compare with; `None` is the radio, or else the first there is.
fn chosen(state: State, entry: &BackupEntry, other: RwSignal<Option<u32>>) -> AnyView {
    let Some(opened) = &*state.chosen.read() else {
        return nothing();
    };
    let own = RwSignal::new(entry.clone());
    let rename = move |event| {
        attempt(store::rename(
            state,
            BackupEntry {
                name: event_target_value(&event).trim().into(),
                ..own.get_untracked()
            },
        ))
    };
    let name = html("input")
        .attr("type", "text")
        .attr("autocomplete", "off")
        .attr("placeholder", words(&store::name(entry)))
        .on(ev::change, rename)
        .prop("value", entry.name.clone());

    let scopes = [
        t!("Everything", "すべて"),
        t!("Menu and knobs only", "メニューとつまみだけ"),
        t!("Memories only", "メモリーだけ"),
    ];
    let scope = SCOPES
        .iter()
        .position(|scope| *scope == state.scope.get())
        .unwrap_or(0);
    let scope = select(
        "field",
        t!("Compare or restore", "比較・復元の範囲").into(),
        scopes.map(Into::into).into(),
        scope,
        move |index| state.scope.set(SCOPES[index]),
    );

    let mut others: Vec<_> = state
        .entries
        .read()
        .iter()
        .filter(|other| other.id != entry.id)
        .cloned()
        .map(Some)
        .collect();
    if App::get().is_connected() || others.is_empty() {
        others.insert(0, None);
    }
    let ids: Vec<_> = others
        .iter()
        .map(|other| other.as_ref().map(|other| other.id))
        .collect();
    let picked = ids.iter().position(|id| *id == other.get()).unwrap_or(0);
    let names = others.iter().map(|other| {
        other
            .as_ref()
            .map_or(t!("The radio now", "現在の無線機").into(), |other| {
                words(&store::name_and_time(other))
            })
    });
    let with = select(
        "field grow",
        t!("Compare with", "比較する相手").into(),
        names.collect(),
        picked,
        move |index| other.set(ids[index]),
    );
    let partner = others.swap_remove(picked);
    let compare = Button {
        why_blocked: memories::why_blocked().filter(|_| partner.is_none()),
        ..Button::new("", t!("Compare", "比較"))
    }
    .on_press(move || {
        attempt(jobs::compare_with(
            state,
            own.get_untracked(),
            partner.clone(),
        ))
    });

    let actions = vec![
        Button {
            why_blocked: memories::why_blocked(),
            ..Button::new("primary", t!("Restore…", "復元…"))
        }
        .on_press(move || attempt(jobs::review(state))),
        button("", t!("Download", "ダウンロード"), move || {
            attempt(store::download(own.get_untracked()))
        }),
        button("quiet", t!("Delete…", "削除…"), move || {
            attempt(store::delete(state, own.get_untracked()))
        }),
    ];
    let lacking = opened.snapshot.settings.not_saved();
    let lacking = html("details")
        .attr("hidden", lacking.is_empty())
        .child(html("summary").child(t!("What it could not save", "保存できなかった項目")))
        .child(list("", &lacking));
    let holds = t!(
        "It holds {what}.",
        "{what}が入っています。",
        what = opened.snapshot.summary()
    );
    let advice = t!(
        "A browser can lose what it stores: download the backups that matter.",
        "ブラウザーの保存内容は消えることがあります。大切なバックアップはダウンロードしてください。"
    );
    group(
        "card stack",
        vec![
            labelled(
                "field",
                t!("Chosen backup", "選んだバックアップ").into(),
                name.into_any(),
            ),
            paragraph("", &holds),
            lacking.into_any(),
            scope,
            group("row compare-with", vec![with, compare]),
            group("row", actions),
            paragraph("muted advice", advice),
        ],
    )
}
