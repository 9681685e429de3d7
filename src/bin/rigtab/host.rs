//! Backups and notes as files, and saving a file without risking the one before it.

use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use rigtab_engine::link::LocalBoxFuture;
use rigtab_engine::radio::Host;
use rigtab_engine::text::{Message, Words};
use tempfile::NamedTempFile;

use crate::terminal::{self, file_error};

pub struct Files {
    backups: PathBuf,
    /// Of this port, since two radios of one model may be attached.
    notes: PathBuf,
    reads: PathBuf,
}

pub fn data_folder() -> PathBuf {
    dirs::data_dir().map_or_else(|| ".rigtab".into(), |data| data.join("rigtab"))
}

impl Files {
    pub fn new(port: &str, backup_dir: Option<&Path>) -> Self {
        let data = data_folder();
        Self {
            backups: backup_dir.map_or_else(|| data.join("backups"), Path::to_owned),
            reads: data.join("last-read"),
            notes: data
                .join("ports")
                .join(port.replace(|c: char| !c.is_ascii_alphanumeric(), "_")),
        }
    }

    fn store(&self, stem: &str, json: &str) -> io::Result<PathBuf> {
        fs::create_dir_all(&self.backups)?;
        persist_as_new(
            written_in(&self.backups, json)?,
            &self.backups,
            stem,
            "json",
        )
    }
}

/// Names the file `stem.extension`, or where that is taken `stem_2.extension`, and so on.
fn persist_as_new(
    mut file: NamedTempFile,
    folder: &Path,
    stem: &str,
    extension: &str,
) -> io::Result<PathBuf> {
    let mut path = folder.join(format!("{stem}.{extension}"));
    for copy in 2.. {
        match file.persist_noclobber(&path) {
            Err(failed) if failed.error.kind() == ErrorKind::AlreadyExists => file = failed.file,
            Err(failed) => return Err(failed.error),
            Ok(_) => break,
        }
        path.set_file_name(format!("{stem}_{copy}.{extension}"));
    }
    Ok(path)
}

impl Host for Files {
    fn time(&self) -> String {
        format!("{:.0}", jiff::Timestamp::now())
    }

    fn store_backup<'a>(
        &'a self,
        radio_id: &'a str,
        time: &'a str,
        json: &'a str,
    ) -> LocalBoxFuture<'a, Result<Message, Message>> {
        Box::pin(async move {
            let path = self.store(&format!("{radio_id}-{}", time.replace(':', "")), json);
            let path = path.map_err(|error| file_error(&self.backups, error))?;
            Ok(path.display().to_string().to_message())
        })
    }

    fn last_read(&self, key: &str) -> Option<String> {
        fs::read_to_string(self.reads.join(key)).ok()
    }

    fn keep_read(&self, key: &str, json: &str) {
        fs::create_dir_all(&self.reads)
            .and_then(|()| fs::write(self.reads.join(key), json))
            .ok();
    }

    fn note(&self, key: &str) -> Option<String> {
        fs::read_to_string(self.notes.join(key)).ok()
    }

    fn set_note(&self, key: &str, value: Option<&str>) {
        let path = self.notes.join(key);
        match value {
            Some(value) => fs::create_dir_all(&self.notes)
                .and_then(|()| fs::write(path, value))
                .ok(),
            None => fs::remove_file(path)
                .and_then(|()| fs::remove_dir(&self.notes))
                .ok(),
        };
    }
}

/// [`save`] for what was read from a radio, which may have been reset, or be another one. So a file
/// that is there is first copied beside itself, unless `is_same` finds nothing to lose in it.
pub fn save_reading(
    path: &Path,
    text: &str,
    is_same: impl Fn(&[u8]) -> bool,
) -> Result<(), Message> {
    let keep = |existing: fs::Metadata| -> io::Result<()> {
        let earlier = fs::read(path)?;
        if earlier.is_empty() || is_same(&earlier) {
            return Ok(());
        }
        let target = fs::canonicalize(path)?;
        let folder = target.parent().unwrap_or(&target);
        let [stem, extension] = [path.file_stem(), path.extension()]
            .map(|part| part.unwrap_or_default().to_string_lossy());
        let time = jiff::Timestamp::try_from(existing.modified()?).map_err(io::Error::other)?;
        let stem = format!("{stem}.earlier-{}", format!("{time:.0}").replace(':', ""));
        let file = written_in(folder, earlier)?;
        file.as_file().set_permissions(existing.permissions())?;
        let copy = persist_as_new(file, folder, &stem, &extension)?;
        terminal::tell(format!("The earlier file is kept as {}", copy.display()));
        Ok(())
    };
    let existing = fs::metadata(path).ok().filter(fs::Metadata::is_file);
    existing
        .map_or(Ok(()), keep)
        .map_err(|error| file_error(path, error))?;
    save(path, text)
}

/// The file is whole and new, or as it was.
pub fn save(path: &Path, text: impl AsRef<[u8]>) -> Result<(), Message> {
    let text = text.as_ref();
    let replace = || {
        let existing = fs::metadata(path).ok();
        // A device or a pipe cannot be replaced, and has nothing to lose.
        if existing
            .as_ref()
            .is_some_and(|existing| !existing.is_file())
        {
            return fs::write(path, text);
        }
        let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let file = written_in(target.parent().unwrap_or(&target), text)?;
        if let Some(existing) = existing {
            file.as_file().set_permissions(existing.permissions())?;
        }
        file.persist(target)
            .map(drop)
            .map_err(|failed| failed.error)
    };
    replace().map_err(|error| file_error(path, error))
}

fn written_in(folder: &Path, text: impl AsRef<[u8]>) -> io::Result<NamedTempFile> {
    let mut file = tempfile::Builder::new()
        .prefix(".rigtab")
        .make_in(folder, |path| fs::File::create_new(path))?;
    file.write_all(text.as_ref())?;
    file.as_file().sync_all()?;
    Ok(file)
}
