//! Multi-step work on a radio: identify, read, plan, apply.

mod apply;
mod arrange;
mod backup;
mod host;
mod identify;
mod memories;
mod plan;
mod radio;
mod read;
mod undoing;

pub use apply::{Outcome, Stray, apply};
pub use arrange::{Arrangement, arrange};
pub use backup::{Backup, SavedSlot};
pub use host::{Host, Progress, Watcher};
pub use identify::ConnectError;
pub use memories::{Content, Memories};
pub use plan::{Change, Plan, Refusal, Wanted, plan};
pub use radio::Radio;
pub(crate) use read::Stage;
pub use read::{ReadOptions, Reading, read, read_shift_sizes};
pub use undoing::Undoing;
