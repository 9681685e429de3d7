//! The parts that several views use. Their styles are in `style/base.css`.

mod confirm;
mod dialog;
mod focus;
mod notice;
mod progress;

pub use confirm::{Question, confirm_dialog};
pub use dialog::{dialog_body, modal};
pub use focus::{focus, focus_soon};
pub use notice::{Kind, notice_box};
pub use progress::{JobProgress, progress_bar};
