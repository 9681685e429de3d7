//! The state that the tabs share, as context. It imports no view.

pub mod language;
mod notices;
mod progress;
mod state;
mod tab;

pub use language::{language, words};
pub use notices::{NoticeKind, PostedNotice, Question};
pub use progress::JobProgress;
pub use state::{App, Connection, JobGuard, use_app};
pub use tab::Tab;
