//! Reading a file that a flag or an argument names.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use rigtab_engine::files;
use rigtab_engine::text::Message;

use crate::terminal::file_error;

/// A whole file, unless it is past the limit.
pub fn contents(path: &Path) -> Result<Vec<u8>, Message> {
    let mut bytes = Vec::new();
    let limited = File::open(path).map(|file| file.take(files::MAX_BYTES as u64 + 1));
    limited
        .and_then(|mut file| file.read_to_end(&mut bytes))
        .map_err(|error| file_error(path, error))?;
    files::check_size(bytes.len() as u64).map_err(|error| file_error(path, error))?;
    Ok(bytes)
}
