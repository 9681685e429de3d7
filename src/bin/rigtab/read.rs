//! `rigtab read`.

use std::path::PathBuf;

use futures::executor::block_on;
use rigtab_engine::files::{Style, export};
use rigtab_engine::memories::{self, Memories, ReadOptions};
use rigtab_engine::radio::Radio;
use rigtab_engine::text::{Message, counts};
use rigtab_engine::{message, text};

use crate::backup::{self, BackupArgs};
use crate::link::LinkArgs;
use crate::terminal::JobBar;
use crate::{host, terminal};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    backup: BackupArgs,
    /// A .csv file for the channel list, or a .json file for a backup
    file: PathBuf,
    #[command(flatten)]
    link: LinkArgs,
}

pub fn run(args: &Args) -> Result<(), Message> {
    let extension = args
        .file
        .extension()
        .map(|extension| extension.to_ascii_lowercase());
    let is_backup = match extension.as_ref().and_then(|extension| extension.to_str()) {
        Some("csv") => false,
        Some("json") => true,
        _ => terminal::wrong_usage(
            "the file's name must end in .csv (a channel list) or .json (a backup)",
        ),
    };
    if is_backup {
        return backup::save(
            &mut args.link.connect_for_job(None)?,
            &args.backup,
            &args.file,
        );
    }
    args.backup.require_memories();
    let mut radio = args.link.connect_for_job(None)?;
    let memories = memories(&mut radio, args.backup.read_twice)?;
    let list = channel_list(&memories)?;
    host::save_reading(&args.file, &list, |earlier| earlier == list.as_bytes())?;
    terminal::say(counts::channels_read(memories.channels().count()));
    Ok(())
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

fn channel_list(memories: &Memories) -> Result<String, Message> {
    if !memories.not_understood().is_empty() {
        return Err(text!(
            "a channel list would lack those slots: read to a .json backup, which keeps them, then convert that with --skip-unfit",
            "チャンネルリストではそれらが欠けてしまいます。.json のバックアップに読み込み、--skip-unfit を付けて変換してください",
        )
        .into());
    }
    let export = export(&memories.rows(), Style::Full);
    export.dropped.iter().for_each(terminal::warn);
    Ok(export.text)
}
