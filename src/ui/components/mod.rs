//! The kit that every tab is built from. Its styles are in `style/base.css`.

mod button;
mod dialog;
mod fields;
mod inputs;
mod notice;
mod progress;
mod table;

pub use button::{Button, Menu};
pub use dialog::{Actions, Dialog, DialogBody};
pub use fields::{Checkbox, Labelled, Select, TextBox, bind_value};
pub use inputs::{ControlInput, Look};
pub use notice::{MessageList, Notice};
pub use progress::ProgressBar;
pub use table::Table;
