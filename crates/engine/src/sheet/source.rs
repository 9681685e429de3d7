//! One list that is being imported: a file, pasted text, a link, or another radio's channels.

use crate::backup::Backup;
use crate::channel::Row;
use crate::files::{Import, ImportOptions, import};
use crate::radios::Model;
use crate::text::{Language, Message};

#[derive(Debug, Clone)]
pub struct ImportSource {
    pub name: Message,
    pub options: ImportOptions,
    pub import: Result<Import, Message>,
    /// The radio that it came from, where it says so.
    pub radio: Option<&'static Model>,
    bytes: Vec<u8>,
}

impl ImportSource {
    /// A channel list in any dialect, or a backup. The language hints at its encoding.
    pub fn of_bytes(name: Message, bytes: Result<Vec<u8>, Message>, language: Language) -> Self {
        let options = ImportOptions {
            language,
            ..Default::default()
        };
        let mut radio = None;
        let import =
            bytes.as_deref().map_err(Message::clone).and_then(|bytes| {
                match Backup::is_json(bytes) {
                    true => {
                        let memories = Backup::parse(bytes)?.memories()?;
                        radio = Some(memories.model);
                        Ok(Import::of_rows(memories.rows()))
                    }
                    false => import(bytes, &options),
                }
            });
        Self {
            name,
            options,
            import,
            radio,
            bytes: bytes.unwrap_or_default(),
        }
    }

    pub fn of_rows(name: Message, rows: Vec<Row>) -> Self {
        Self {
            name,
            options: ImportOptions::default(),
            import: Ok(Import::of_rows(rows)),
            radio: None,
            bytes: Vec::new(),
        }
    }

    /// Reads the text again. If that fails, the last reading stays, so that the choice can be mended.
    pub(super) fn set_options(&mut self, options: ImportOptions) -> Result<(), Message> {
        self.options = options;
        self.import = Ok(import(&self.bytes, &self.options)?);
        Ok(())
    }
}
