//! The flags of `rigtab write`, for a channel list and for a backup.

use std::path::PathBuf;

use crate::link::LinkArgs;
use crate::list::ListArgs;
use crate::snapshot::BackupArgs;

#[derive(clap::Args)]
pub struct WriteArgs {
    /// Show the changes, and write nothing
    #[arg(long)]
    pub dry_run: bool,
    /// Write without asking
    #[arg(long, short)]
    pub yes: bool,
    /// Where the backup goes [default: rigtab/backups in your data folder]
    #[arg(long, value_name = "DIR")]
    pub backup_dir: Option<PathBuf>,
    /// Also erase the slots that a channel list does not name
    #[arg(long)]
    pub replace: bool,
    /// Restore this guarded menu item or control too, such as 030112 or vox; may be repeated
    #[arg(long, value_name = "ITEM")]
    pub tick: Vec<String>,
    #[command(flatten)]
    pub backup: BackupArgs,
    #[command(flatten)]
    pub list: ListArgs,
    #[command(flatten)]
    pub link: LinkArgs,
}
