//! The kit that every tab is built from. Its styles are in `style/base.css`.

mod button;
mod dialog;
mod disclosure;
mod fields;
mod file_button;
mod inputs;
mod marks;
mod menu_item;
mod notice;
mod pin_button;
mod plan;
mod progress;
mod region_choice;
mod search_box;
mod table;
mod write_outcome;

pub use button::{Button, Menu};
pub use dialog::{Actions, Dialog, DialogBody};
pub use disclosure::Disclosure;
pub use fields::{Checkbox, Labelled, Select, TextBox, bind_value};
pub use file_button::FileButton;
pub use inputs::{ControlInput, Look};
pub use marks::{Marks, Remark, mark_class};
pub use menu_item::{MenuItemInput, MenuItemLabel};
pub use notice::{MessageList, Notice};
pub use pin_button::PinButton;
pub use plan::{ChangeCells, PlanWarnings, change_headings};
pub use progress::ProgressBar;
pub use region_choice::RegionChoice;
pub use search_box::SearchBox;
pub use table::Table;
pub use write_outcome::{EvictionWarning, WriteOutcome};
