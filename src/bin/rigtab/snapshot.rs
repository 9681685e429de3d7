//! Reading the radio, as `read` and `write` both do.

use futures::executor::block_on;
use rigtab_engine::memories::{self, Memories, ReadOptions};
use rigtab_engine::message;
use rigtab_engine::radio::Radio;
use rigtab_engine::settings::{self, Options, Scope, Snapshot};
use rigtab_engine::text::Message;

use crate::job_bar::JobBar;
use crate::terminal;

/// The flags that `read` and `write` share.
#[derive(clap::Args)]
pub struct BackupArgs {
    /// Only this part of a backup; the menu includes the lasting controls
    #[arg(long, value_name = "PART")]
    only: Option<Part>,
    /// Also read the menu items that are reported to hang some radios until switched off and on
    #[arg(long)]
    risk_hang: bool,
    /// Make both reads of everything now, and let no earlier read stand for one
    #[arg(long)]
    pub read_twice: bool,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Part {
    Memories,
    Menu,
}

impl BackupArgs {
    pub fn options(&self) -> Options {
        let scope = match self.only {
            None => Scope::Everything,
            Some(Part::Memories) => Scope::Memories,
            Some(Part::Menu) => Scope::Settings,
        };
        Options {
            scope,
            twice: self.read_twice,
            risk_hang: self.risk_hang,
        }
    }

    /// Call where the file is a channel list.
    pub fn require_memories(&self) {
        if self.only == Some(Part::Menu) {
            terminal::wrong_usage("--only menu needs a .json backup: a channel list has no menu");
        }
    }
}

pub fn snapshot(radio: &mut Radio, options: Options) -> Result<Snapshot, Message> {
    if options.scope != Scope::Settings && radio.model.driver.borrows_receivers() {
        terminal::tell("Keep your hands off the radio until this has finished.");
    }
    let mut notes = Vec::new();
    let read = block_on(settings::read_snapshot(
        radio,
        options,
        &JobBar::new(),
        &mut notes,
    ));
    notes.iter().for_each(terminal::warn);
    read.map_err(|reason| {
        message!(
            "the read did not finish: {reason}",
            "読み込みが完了しませんでした: {reason}",
            reason
        )
    })
}

pub fn hint_at_hangs(snapshot: &Snapshot) {
    if snapshot
        .settings
        .items
        .iter()
        .any(|item| item.code == Err(settings::Gap::Hangs))
    {
        terminal::tell(
            "note: --risk-hang opts in to the items that are reported to hang the radio",
        );
    }
}

/// Every slot, or an error.
pub fn memories(radio: &mut Radio, twice: bool) -> Result<Memories, Message> {
    if radio.model.driver.borrows_receivers() {
        terminal::tell("Keep your hands off the radio until this has finished.");
    }
    let reading = block_on(memories::read(radio, ReadOptions { twice }, &JobBar::new()));
    reading.notes.iter().for_each(terminal::warn);
    match reading.failure {
        Some(reason) => Err(message!(
            "the read did not finish: {reason}",
            "読み込みが完了しませんでした: {reason}",
            reason
        )),
        None => Ok(reading.memories),
    }
}
