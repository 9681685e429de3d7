//! One item of the menu: its name, and its value or the input that sets it.

use leptos::prelude::*;
use leptos::task::spawn_local;
use rigtab_engine::controls::ControlError;
use rigtab_engine::settings::{Gap, Item};
use rigtab_engine::table::{Control, Findable, Flag, Input, Value};

use super::items::{self, element_id};
use super::state::{State, use_settings};
use crate::t;
use crate::ui::app::words;
use crate::ui::components::{Button, ControlInput};

#[derive(Clone, Copy)]
pub struct Line {
    control: &'static Control,
    /// The radio's value, or with no radio the chosen backup's.
    item: Memo<Option<Item>>,
    /// The chosen backup's value, where the radio's differs from it.
    saved: Memo<Option<Item>>,
    pub is_shown: Memo<bool>,
}

impl Line {
    pub fn new(state: State, control: &'static Control) -> Self {
        let in_backup = Memo::new(move |_| {
            let chosen = state.chosen.read();
            chosen.as_ref()?.snapshot.settings.find(control).cloned()
        });
        let item = Memo::new(move |_| match state.app.is_connected() {
            true => state.value(control),
            false => in_backup.get(),
        });
        let saved = Memo::new(move |_| {
            let saved = in_backup.get()?;
            item.read().as_ref()?.differs_from(&saved).then_some(saved)
        });
        let findable = Findable::of(control);
        let is_shown = Memo::new(move |_| {
            findable.matches(&state.query.read())
                && (!state.is_filtered() || saved.read().is_some())
        });
        Self {
            control,
            item,
            saved,
            is_shown,
        }
    }
}

#[component]
pub fn SettingLine(line: Line) -> impl IntoView {
    let state = use_settings();
    let Line {
        control,
        item,
        saved,
        is_shown,
    } = line;
    // Not the value: the input must outlive a change of that, or it would lose the focus.
    let settable = Memo::new(move |_| {
        let item = item.get().filter(|item| item.code.is_ok())?;
        state.app.is_connected().then_some(item.control)
    });
    let value = move || match settable.get() {
        Some(control) => view! { <SettingInput control item /> }.into_any(),
        // On its own: a view that reads a memo after one derived from it can miss its change.
        None => (move || fixed_value(state, control, item.get())).into_any(),
    };
    let in_backup = move || {
        let value = saved.get()?.words_beside(&item.get()?);
        Some(t!(
            "In the backup: {value}",
            "バックアップでは {value}",
            value
        ))
    };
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
    let caution = match control.has(Flag::AsRead) {
        true => Some((
            t!("backup only", "バックアップのみ"),
            words(&ControlError::NotSettable(control)),
        )),
        false => (control.warning(&Value::Unknown(String::new())))
            .map(|warning| (t!("asks first", "要確認"), words(&warning))),
    };
    let caution = caution.map(|(mark, reason)| view! { <small title=reason>{mark}</small> });
    view! {
        <li id=element_id(control) hidden=move || !is_shown.get()>
            <code>{control.is_menu.then_some(control.name)}</code>
            <span>{label} {caution}</span>
            <div class="setting-value">{value} <p class="setting-saved">{in_backup}</p></div>
        </li>
    }
}

#[component]
fn SettingInput(control: &'static Control, item: Memo<Option<Item>>) -> impl IntoView {
    let state = use_settings();
    let value = Memo::new(move |_| {
        (state.pending_value(control)).or_else(|| item.read().as_ref()?.value())
    });
    let on_set = move |value| spawn_local(items::set(state, control, value));
    view! { <ControlInput control value on_set /> }
}

/// Stands where there is nothing to set. Tracked.
fn fixed_value(state: State, control: &Control, item: Option<Item>) -> AnyView {
    let is_connected = state.app.is_connected();
    let (class, text) = match item {
        None if is_connected => ("muted", "…".into()),
        None if state.chosen_id().is_some() => ("muted", t!("not saved", "保存なし").into()),
        None => ("muted allowed", words(&control.allowed())),
        Some(Item {
            code: Err(Gap::Hangs),
            ..
        }) if is_connected => return view! { <ReadAnyway /> }.into_any(),
        Some(Item { code: Err(gap), .. }) => ("muted gap", words(&gap.reason())),
        Some(item) => ("", words(&item.words())),
    };
    view! { <p class=class>{text}</p> }.into_any()
}

#[component]
fn ReadAnyway() -> impl IntoView {
    let state = use_settings();
    view! {
        <Button class="small" on_press=move || spawn_local(items::opt_in(state))>
            {t!("May hang the radio: read anyway…", "止まるおそれあり: 読み出す…")}
        </Button>
    }
}
