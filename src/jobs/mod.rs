//! Multi-step work on a radio: identify, read, plan, apply.

mod apply;
mod arrange;
mod backup;
mod host;
mod identify;
mod memories;
mod outcome;
mod plan;
mod radio;
mod read;
mod same_radio;
mod undoing;
mod unfinished;

pub use apply::apply;
pub use arrange::{Arrangement, arrange, arrange_after};
pub use backup::{Backup, SavedSlot};
pub use host::{Host, Progress, Watcher};
pub use identify::ConnectError;
pub use memories::{Content, Memories};
pub use outcome::{Outcome, Stray};
pub use plan::{Change, Plan, Refusal, Wanted, plan};
pub use radio::Radio;
pub(crate) use read::Stage;
pub use read::{ReadOptions, Reading, read, read_shift_sizes};
pub use same_radio::{check_radio, is_as_read, not_as_read};
pub use undoing::Undoing;
pub use unfinished::Unfinished;
