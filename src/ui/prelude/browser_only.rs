//! What Leptos asks of every view, though the page is never rendered on a server.

macro_rules! browser_only {
    ($view:ident) => {
        use leptos::attr::any_attribute::AnyAttribute;
        use leptos::tachys::hydration::Cursor;
        use leptos::tachys::view::{Position, PositionState};

        leptos::tachys::no_attrs!($view);

        impl RenderHtml for $view {
            type AsyncOutput = Self;
            type Owned = Self;

            const MIN_LENGTH: usize = 0;

            fn dry_resolve(&mut self) {}

            async fn resolve(self) -> Self {
                self
            }

            fn to_html_with_buf(
                self,
                _: &mut String,
                _: &mut Position,
                _: bool,
                _: bool,
                _: Vec<AnyAttribute>,
            ) {
            }

            fn hydrate<const FROM_SERVER: bool>(
                self,
                _: &Cursor,
                _: &PositionState,
            ) -> Self::State {
                self.build()
            }

            fn into_owned(self) -> Self {
                self
            }
        }
    };
}

pub(super) use browser_only;
