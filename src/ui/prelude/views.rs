//! The parts of a view that change. Use these in place of bare closures, `Show` and `For`.

use std::sync::Arc;

use leptos::prelude::*;

type Shared<T> = Arc<dyn Fn() -> T + Send + Sync>;

/// Draws again whenever a signal that `draw` reads has changed. Elements are kept, and so is focus.
pub fn live<V: IntoAny>(draw: impl Fn() -> V + Send + Sync + 'static) -> AnyView {
    fn boxed(draw: Shared<AnyView>) -> AnyView {
        (move || draw()).into_any()
    }
    boxed(Arc::new(move || draw().into_any()))
}

pub fn live_text<T: Into<String>>(text: impl Fn() -> T + Send + Sync + 'static) -> AnyView {
    live(move || text().into())
}

/// One view for each key, which is drawn once and lasts for as long as its key does.
pub fn keyed(
    keys: impl Fn() -> Vec<u64> + Send + Sync + 'static,
    draw: impl Fn(u64) -> AnyView + Send + Sync + 'static,
) -> AnyView {
    fn boxed(keys: Shared<Vec<u64>>, draw: Arc<dyn Fn(u64) -> AnyView + Send + Sync>) -> AnyView {
        view! { <For each=move || keys() key=|key| *key children=move |key| draw(key) /> }
            .into_any()
    }
    boxed(Arc::new(keys), Arc::new(draw))
}

/// Unlike [`live`], it keeps no element: each new value gets a view of its own.
pub fn remount<T: Clone + PartialEq + Send + Sync + 'static>(
    value: impl Fn() -> T + Send + Sync + 'static,
    draw: impl Fn(T) -> AnyView + Send + Sync + 'static,
) -> AnyView {
    let numbered = super::Memo::new(move |last: Option<&(u64, T)>| {
        let value = value();
        let number = last.map_or(0, |(number, last)| number + u64::from(*last != value));
        (number, value)
    });
    keyed(
        move || vec![numbered.read().0],
        move |_| {
            let value = numbered.read_untracked().1.clone();
            draw(value)
        },
    )
}

pub fn only_while(
    condition: impl Fn() -> bool + Send + Sync + 'static,
    draw: impl Fn() -> AnyView + Send + Sync + 'static,
) -> AnyView {
    keyed(move || vec![0; usize::from(condition())], move |_| draw())
}
