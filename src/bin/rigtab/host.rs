//! Backups and notes as files, and saving a file without risking the one before it.

use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use rigtab::jobs::Host;
use rigtab::link::LocalBoxFuture;
use rigtab::text::{Message, Words};
use tempfile::NamedTempFile;

use crate::terminal::file_error;

pub struct Files {
    backups: PathBuf,
    /// Of this port, since two radios of one model may be attached.
    notes: PathBuf,
}

impl Files {
    pub fn new(port: &str, backup_dir: Option<&Path>) -> Self {
        let data = dirs::data_dir().map_or_else(|| ".rigtab".into(), |data| data.join("rigtab"));
        Self {
            backups: backup_dir.map_or_else(|| data.join("backups"), Path::to_owned),
            notes: data
                .join("ports")
                .join(port.replace(|c: char| !c.is_ascii_alphanumeric(), "_")),
        }
    }

    fn store(&self, stem: &str, json: &str) -> io::Result<PathBuf> {
        fs::create_dir_all(&self.backups)?;
        let mut file = written_in(&self.backups, json)?;
        let mut path = self.backups.join(format!("{stem}.json"));
        for copy in 2.. {
            match file.persist_noclobber(&path) {
                Err(failed) if failed.error.kind() == ErrorKind::AlreadyExists => {
                    file = failed.file
                }
                Err(failed) => return Err(failed.error),
                Ok(_) => break,
            }
            path.set_file_name(format!("{stem}_{copy}.json"));
        }
        Ok(path)
    }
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

/// The file is whole and new, or as it was.
pub fn save(path: &Path, text: &str) -> Result<(), Message> {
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

fn written_in(folder: &Path, text: &str) -> io::Result<NamedTempFile> {
    let mut file = tempfile::Builder::new()
        .prefix(".rigtab")
        .make_in(folder, |path| fs::File::create_new(path))?;
    file.write_all(text.as_bytes())?;
    file.as_file().sync_all()?;
    Ok(file)
}
