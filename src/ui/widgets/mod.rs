//! The parts that several views use. Their styles are in `style/base.css`.

mod confirm;
mod dialog;
mod focus;
mod notice;
mod progress;

pub use confirm::{Confirm, Question};
pub use dialog::Dialog;
pub use focus::{focus, focus_soon};
pub use notice::{Kind, Notice};
pub use progress::{JobProgress, ProgressBar};
