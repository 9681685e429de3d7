//! Saving a log or a report.

use crate::ui::app::{App, NoticeKind};
use crate::web::{clock, files};

/// Downloads text as `rigtab-ftx1-log-2026-01-31T120000Z.txt`.
pub fn download(app: App, model_id: &str, what: &str, text: &str) {
    let time = clock::date_and_time().replace(':', "");
    let name = format!("rigtab-{model_id}-{what}-{time}.txt");
    if let Err(reason) = files::download(&name, "text/plain", text.as_bytes()) {
        app.notify(NoticeKind::Error, reason);
    }
}
