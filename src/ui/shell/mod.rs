//! The frame around the views: the header, the tabs, connecting and the status line.

mod app;
mod connect;
mod frame;
mod job_guard;
mod language;
mod tabs;
mod theme;
mod updates;

pub use app::App;
pub use job_guard::JobGuard;
pub use language::{fixed_words, language, own_words, words};
pub use tabs::{Tab, View};

use super::views::VIEWS;
use crate::text::encoding;
use crate::ui::prelude::*;
use crate::web::{clock, files};

pub fn start() {
    clock::start();
    encoding::lend_decoder(files::decode);
    if let Some(placeholder) = document().get_element_by_id("loading") {
        placeholder.remove();
    }
    mount_to_body(|| {
        let app = App::provide();
        let connector = connect::Connector::new(app);
        let updates = updates::Updates::watch();
        job_guard::guard_jobs(app);
        theme::apply_theme(app);
        for view in VIEWS {
            (view.provide_state)();
        }
        // Words are plain strings, so another language builds the frame afresh.
        remount(
            move || app.language.get(),
            move |_| frame::frame(connector, updates),
        )
    });
}
