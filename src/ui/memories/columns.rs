//! Hiding the grid's columns, and setting their widths without a pointer.

use leptos::prelude::*;
use rigtab_engine::channel::Field;
use rigtab_engine::sheet::Layout;

use super::dialog::TabDialog;
use super::shelf::remember_layout;
use super::state::{State, use_state};
use crate::t;
use crate::ui::app::words;
use crate::ui::components::{Button, Checkbox};

/// In pixels, for each press.
const STEP: u32 = 16;

pub fn change_layout(state: State, change: &dyn Fn(&mut Layout)) {
    let mut sheet = state.sheet.write();
    let mut layout = sheet.layout().clone();
    change(&mut layout);
    remember_layout(sheet.model(), &layout);
    sheet.set_layout(layout);
}

/// In pixels, where a rem has 16. These put an IC-7100's calls in sight at 1280.
pub fn usual_width(field: Field) -> u32 {
    match field {
        Field::Name => 148,
        Field::Comment => 160,
        Field::Duplex | Field::RepeaterTone => 80,
        Field::Dcs => 60,
        Field::Skip | Field::Filter => 72,
        Field::SquelchTone => 108,
        Field::DigitalCode => 120,
        Field::ReceiveClarifier | Field::TransmitClarifier | Field::DigitalSquelch => 136,
        Field::Mode | Field::ToneMode => 96,
        Field::YourCall | Field::Repeater1 | Field::Repeater2 => 92,
        _ => 104,
    }
}

#[component]
pub fn ColumnsDialog() -> impl IntoView {
    let state = use_state();
    let fields = state.sheet.read_untracked().fields().to_vec();
    let reset = move || change_layout(state, &|layout| *layout = Layout::default());
    let action = move || view! { <Button on_press=reset>{t!("Reset", "初期状態に戻す")}</Button> };
    view! {
        <TabDialog title=t!("Columns", "列の設定") wide=false action>
            <p class="muted">
                {t!(
                    "A hidden column keeps its values. You can also drag a heading's right edge.",
                    "非表示の列の値は残ります。見出しの右端をドラッグしても幅を変えられます。"
                )}
            </p>
            <div class="column-choices">
                {fields.into_iter().map(|field| view! { <ColumnChoice field /> }).collect_view()}
            </div>
        </TabDialog>
    }
}

#[component]
fn ColumnChoice(field: Field) -> impl IntoView {
    let state = use_state();
    let name = field.label();
    let width = move || {
        state
            .sheet
            .read()
            .layout()
            .width(field)
            .unwrap_or(usual_width(field))
    };
    let resize = move |width| change_layout(state, &|layout| layout.set_width(field, width));
    view! {
        <Checkbox
            class="check"
            label=words(&name)
            checked=move || !state.sheet.read().layout().is_hidden(field)
            disabled=!Layout::can_hide(field)
            on_change=move |is_on: bool| change_layout(state, &|it| it.set_hidden(field, !is_on))
        />
        <Button
            class="small"
            attr:aria-label=t!("Narrower: {name}", "{name}を狭く", name)
            on_press=move || resize(width() - STEP)
        >
            "−"
        </Button>
        <span class="muted">{move || format!("{} px", width())}</span>
        <Button
            class="small"
            attr:aria-label=t!("Wider: {name}", "{name}を広く", name)
            on_press=move || resize(width() + STEP)
        >
            "+"
        </Button>
    }
}
