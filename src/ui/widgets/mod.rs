//! The builder's widgets, for the tabs that still use it.

mod dialog;
mod notice;

pub use crate::ui::app::{JobProgress, NoticeKind as Kind};
pub use crate::web::focus::{focus, focus_soon};
pub use dialog::{dialog_body, modal};
pub use notice::notice_box;

pub fn progress_bar(job: JobProgress) -> leptos::prelude::AnyView {
    use crate::ui::components::ProgressBar;
    use leptos::prelude::*;
    view! { <ProgressBar job /> }.into_any()
}
