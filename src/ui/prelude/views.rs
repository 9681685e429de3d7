//! The parts of a view that change. Use these in place of bare closures, `Show` and `For`.

use std::sync::Arc;

use leptos::prelude::*;

use super::Child;
use super::keyed::Keyed;

type Shared<T> = Arc<dyn Fn() -> T + Send + Sync>;

/// Draws again whenever a signal that `draw` reads has changed. Elements are kept, and so is focus.
pub fn live<V: Child>(draw: impl Fn() -> V + Send + Sync + 'static) -> AnyView {
    fn boxed(draw: Shared<AnyView>) -> AnyView {
        IntoAny::into_any(move || draw())
    }
    boxed(Arc::new(move || Child::into_any(draw())))
}

/// One view for each key, which is drawn once and lasts for as long as its key does.
pub fn keyed<V: Child>(
    keys: impl Fn() -> Vec<u64> + Send + Sync + 'static,
    draw: impl Fn(u64) -> V + Send + Sync + 'static,
) -> AnyView {
    fn boxed(keys: Shared<Vec<u64>>, draw: Arc<dyn Fn(u64) -> AnyView + Send + Sync>) -> AnyView {
        let parent = Owner::current().unwrap_or_default();
        live(move || {
            IntoAny::into_any(Keyed {
                keys: keys(),
                draw: draw.clone(),
                parent: parent.clone(),
            })
        })
    }
    boxed(
        Arc::new(keys),
        Arc::new(move |key| Child::into_any(draw(key))),
    )
}

/// Unlike [`live`], it keeps no element: each new value gets a view of its own.
pub fn remount<T: Clone + PartialEq + Send + Sync + 'static, V: Child>(
    value: impl Fn() -> T + Send + Sync + 'static,
    draw: impl Fn(T) -> V + Send + Sync + 'static,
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

pub fn only_while<V: Child>(
    condition: impl Fn() -> bool + Send + Sync + 'static,
    draw: impl Fn() -> V + Send + Sync + 'static,
) -> AnyView {
    keyed(move || vec![0; usize::from(condition())], move |_| draw())
}
