//! `rigtab read`.

use std::path::{Path, PathBuf};

use rigtab_engine::backup::Backup;
use rigtab_engine::files::{Style, export};
use rigtab_engine::memories::Memories;
use rigtab_engine::radio::Radio;
use rigtab_engine::settings::Scope;
use rigtab_engine::text;
use rigtab_engine::text::{Message, counts};

use crate::link::LinkArgs;
use crate::snapshot::{BackupArgs, hint_at_hangs, memories, snapshot};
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
        return save_backup(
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

fn save_backup(radio: &mut Radio, args: &BackupArgs, file: &Path) -> Result<(), Message> {
    let options = args.options();
    let snapshot = snapshot(radio, options)?;
    let backup = snapshot.to_backup(radio.host.time());
    host::save_reading(file, &backup.to_json(), |earlier| {
        Backup::parse(earlier).is_ok_and(|earlier| {
            let time = backup.time.clone();
            Backup { time, ..earlier } == backup
        })
    })?;
    if options.scope != Scope::Settings {
        terminal::say(counts::channels_read(snapshot.memories.channels().count()));
    }
    if options.scope != Scope::Memories {
        if radio.model.menu.is_none() {
            terminal::tell(format!(
                "note: the {} has no menu over the wire",
                radio.model.name
            ));
        }
        snapshot
            .settings
            .not_saved()
            .iter()
            .for_each(terminal::warn);
        hint_at_hangs(&snapshot);
        terminal::say(counts::settings_read(snapshot.settings.saved()));
    }
    Ok(())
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
