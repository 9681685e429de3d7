//! The grid as a component.

use std::rc::Rc;

use leptos::html::Div;
use leptos::prelude::*;

use super::events::{self, Listeners};
use super::surface::Grid;
use crate::t;
use crate::ui::memories::state::use_state;

#[component]
pub fn ChannelGrid() -> impl IntoView {
    let state = use_state();
    let [root, head, body] = [(); 3].map(|()| NodeRef::<Div>::new());
    // The effect holds the listeners, so they go when the view does.
    Effect::new(move |kept: Option<Option<(Rc<Grid>, Listeners)>>| {
        state.sheet.track();
        let (grid, listeners) = kept.flatten().or_else(|| {
            let grid = Rc::new(Grid::new(
                state,
                root.get()?.into(),
                head.get()?.into(),
                body.get()?.into(),
            ));
            let listeners = events::listen(&grid);
            Some((grid, listeners))
        })?;
        grid.paint();
        Some((grid, listeners))
    });
    view! {
        <div class="grid-holder">
            <div
                node_ref=root
                class="grid"
                role="grid"
                aria-label=t!("Memory channels", "メモリーチャンネル")
                aria-multiselectable="true"
            >
                <div node_ref=head class="grid-row grid-head" role="row" aria-rowindex="1"></div>
                <div node_ref=body class="grid-body" role="rowgroup"></div>
            </div>
        </div>
    }
}
