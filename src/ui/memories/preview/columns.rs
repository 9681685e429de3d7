//! Saying what a file's column means, and in which unit.

use leptos::prelude::*;
use rigtab_engine::files::{Assignment, Column, Role, Unit};

use crate::t;
use crate::ui::app::words;
use crate::ui::components::Select;

#[component]
pub fn ColumnRow(
    index: usize,
    column: Column,
    /// The operator's word, if any.
    assigned: Option<Assignment>,
    #[prop(into)] on_assign: Callback<Assignment>,
) -> impl IntoView {
    let role = assigned.map_or(column.role, |it| it.role);
    let heading = match column.heading.is_empty() {
        true => (index + 1).to_string(),
        false => column.heading,
    };
    let unit = role.takes_unit().then(|| {
        let label = t!("Unit of column {heading}", "列 {heading} の単位", heading);
        let mut options: Vec<_> = Unit::ALL.iter().map(|it| it.name().to_owned()).collect();
        options.push(t!("by size", "値から判断").into());
        let unit = assigned.and_then(|it| it.unit).or(column.unit);
        let selected = unit.map_or(Unit::ALL.len(), |unit| unit as usize);
        let on_select = move |index: usize| {
            on_assign.run(Assignment {
                role,
                unit: Unit::ALL.get(index).copied(),
            })
        };
        view! { <Select class="bare" label options selected on_select /> }
    });

    let label = t!(
        "Meaning of column {heading}",
        "列 {heading} の意味",
        heading
    );
    let mut roles: Vec<_> = Role::CHOICES.iter().map(|&(role, _)| role).collect();
    if !roles.contains(&role) {
        roles.push(role);
    }
    let selected = roles.iter().position(|&it| it == role).unwrap_or(0);
    let options: Vec<_> = roles.iter().map(|role| words(&role.label())).collect();
    let on_select = move |index: usize| {
        on_assign.run(Assignment {
            role: roles[index],
            unit: None,
        })
    };
    view! {
        <tr>
            <td class="strong">{heading}</td>
            <td class="muted">{column.samples.join(" · ")}</td>
            <td>
                <div class="row">
                    <Select class="bare" label options selected on_select />
                    {unit}
                </div>
            </td>
        </tr>
    }
}
