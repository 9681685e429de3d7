//! What goes into every contact.

use leptos::prelude::*;
use rigtab_engine::logbook::Station;

use crate::t;
use crate::ui::app::use_log;
use crate::ui::components::TextBox;

#[component]
pub fn StationFields() -> impl IntoView {
    view! {
        <div class="card log-station" role="group" aria-label=t!("My station", "自局")>
            <StationBox label=t!("My call", "自局のコール") part=|it| &mut it.call />
            <StationBox
                label=t!("My locator", "グリッドロケーター")
                part=|it| &mut it.locator
            />
            <StationBox
                label=t!("My park or summit", "運用中の公園・山頂")
                part=|it| &mut it.place
            />
            <StationBox
                label=t!(
                    "Watts, if the radio does not tell", "出力 W（無線機が返さない場合）"
                )
                part=|it| &mut it.watts
            />
        </div>
    }
}

#[component]
fn StationBox(label: &'static str, part: fn(&mut Station) -> &mut String) -> impl IntoView {
    let log = use_log();
    view! {
        <TextBox
            class="field"
            label
            value=Signal::derive(move || part(&mut log.station.get()).clone())
            on_input=move |typed| log.change_station(|station| *part(station) = typed)
        />
    }
}
