//! Making a preset by ticking what the radio has now.

use leptos::prelude::*;
use leptos::task::spawn_local;
use rigtab_engine::channel::frequency::short_megahertz;
use rigtab_engine::presets::offered;
use rigtab_engine::settings::{Edition, find_edition, title};
use rigtab_engine::table::{Control, Findable, Flag};
use rigtab_engine::text::Message;

use super::shelf::{Shelf, use_shelf};
use crate::t;
use crate::ui::app::{NoticeKind, words};
use crate::ui::components::{Actions, Button, Checkbox, Dialog, Notice, SearchBox, TextBox};
use crate::ui::panel::state::{MAIN, use_panel};

/// With nothing else ticked, a preset is a bookmark.
const AT_FIRST: [&str; 3] = [MAIN, "mode", "data-mode"];
const MOST_FOUND: usize = 120;

async fn save(shelf: Shelf, name: String, ticked: Vec<&'static str>) -> Result<(), Message> {
    let preset = shelf.capture(name, ticked).await?;
    shelf.change(|setup| setup.add(preset))?;
    shelf.read_menu_values().await;
    Ok(())
}

#[component]
pub fn PresetMaker() -> impl IntoView {
    let (panel, shelf) = (use_panel(), use_shelf());
    let (live, model) = (shelf.live, shelf.live.app.model.get_untracked());
    let name = RwSignal::new(untrack(|| {
        let parts = [
            live.hertz(MAIN).map(short_megahertz),
            live.value_words("mode"),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join(" ")
    }));
    let holds = |name: &&'static str| {
        untrack(|| live.shown(live.sided(name))).is_some_and(|shown| shown.holds)
    };
    let ticked = RwSignal::new(AT_FIRST.into_iter().filter(holds).collect::<Vec<_>>());
    let (query, trouble) = (RwSignal::new(String::new()), RwSignal::new(None));
    let edition = RwSignal::new(Edition::None);
    if let Some(session) = live.session() {
        spawn_local(async move {
            if let Ok(Ok(found)) = session.run(find_edition).await {
                edition.try_set(found);
            }
        });
    }
    let listed = move || {
        let query = query.read();
        let is_listed = |control: &&Control| match query.trim().is_empty() {
            true => {
                control.has(Flag::Front) && !control.name.starts_with("sub-")
                    || ticked.read_untracked().contains(&control.name)
            }
            false => Findable::of(control).matches(&query),
        };
        offered(model, edition.get())
            .filter(is_listed)
            .take(MOST_FOUND)
            .collect::<Vec<_>>()
    };
    let why_not = move || match (name.read().trim(), ticked.read().len()) {
        ("", _) => Some(t!("Give it a name.", "名前を付けてください。")),
        (_, 0) => Some(t!(
            "Tick at least one item.",
            "項目を 1 つ以上選んでください。"
        )),
        _ => None,
    };
    let press = move || {
        let saving = save(
            shelf,
            name.read_untracked().trim().into(),
            ticked.get_untracked(),
        );
        spawn_local(async move {
            match saving.await {
                Ok(()) => panel.close_dialog(),
                Err(reason) => {
                    _ = trouble.try_set(Some(t!(
                        "Not saved: {reason}",
                        "保存していません：{reason}",
                        reason
                    )))
                }
            }
        });
    };
    let close = move || panel.close_dialog();
    view! {
        <Dialog title=t!("New preset", "プリセットを作る") wide=true on_close=close>
            <TextBox
                class="field"
                label=t!("Name", "名前")
                value=name
                on_input=move |typed| name.set(typed)
            />
            <p class="muted">
                {t!(
                    "It will set what you tick to what the radio has now, and leave the rest alone. Search for more controls, and for menu items.",
                    "選んだ項目だけを、無線機の現在の値に設定するキーを作ります。ほかの項目やメニューは検索できます。"
                )}
            </p>
            <SearchBox
                label=t!("Find an item", "項目を検索")
                placeholder=t!("Name or number", "名前や番号で検索")
                query
            />
            <div class="scroll preset-items" role="group" aria-label=t!("Items", "項目")>
                <For each=listed key=|control| control.name let:control>
                    <Tick control ticked />
                </For>
            </div>
            {move || {
                trouble.get().map(|text| view! { <Notice kind=NoticeKind::Error>{text}</Notice> })
            }}
            <Actions>
                <span class="muted preset-count">
                    {move || t!("{n} ticked", "{n} 項目を選択", n = ticked.read().len())}
                </span>
                <Button on_press=close>{t!("Cancel", "キャンセル")}</Button>
                <Button class="primary" on_press=press disabled_because=why_not>
                    {t!("Save preset", "保存")}
                </Button>
            </Actions>
        </Dialog>
    }
}

#[component]
fn Tick(control: &'static Control, ticked: RwSignal<Vec<&'static str>>) -> impl IntoView {
    let label = match control.is_menu {
        true => format!(
            "{} ({})",
            words(&title(control)),
            words(&control.group.label)
        ),
        false => words(&control.label),
    };
    let change = move |is_ticked: bool| {
        ticked.write().retain(|name| *name != control.name);
        ticked.write().extend(is_ticked.then_some(control.name));
    };
    view! {
        <Checkbox
            class="check"
            label
            checked=move || ticked.read().contains(&control.name)
            on_change=change
        />
    }
}
