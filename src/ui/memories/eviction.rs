//! A browser that has not promised to keep the backups may delete them when it needs room.

use super::parts::paragraph;
use super::state::State;
use crate::t;
use crate::ui::app::App;
use crate::ui::prelude::*;
use crate::web::database;

/// Of the backup that was last stored. The demo's do not matter.
pub fn may_be_evicted() -> bool {
    !database::is_persistent() && !untrack(|| App::get().is_demo())
}

/// Goes beside the button that downloads the backup.
pub fn eviction_warning() -> AnyView {
    if !may_be_evicted() {
        return nothing();
    }
    paragraph(
        "",
        t!(
            "Download the backup: this browser has not promised to keep it, and may delete it to make room.",
            "バックアップをダウンロードしてください。ブラウザーは保存を保証しておらず、容量が足りなくなると削除することがあります。"
        ),
    )
}

/// Goes under the result of a write.
pub fn after_write(state: State) -> AnyView {
    match &*state.outcome.read() {
        Some(outcome) if outcome.backup.is_some() => eviction_warning(),
        _ => nothing(),
    }
}
