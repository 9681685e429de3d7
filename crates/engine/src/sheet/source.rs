//! One list that is being imported: a file, pasted text, a link, or another radio's channels.

use crate::backup::Backup;
use crate::channel::Row;
use crate::files::{Import, ImportOptions, Worksheet, import_text, import_workbook};
use crate::radios::Model;
use crate::text::{Language, Message};

#[derive(Debug, Clone)]
pub struct ImportSource {
    pub name: Message,
    pub options: ImportOptions,
    pub import: Result<Import, Message>,
    /// The radio that it came from, where it says so.
    pub radio: Option<&'static Model>,
    contents: Contents,
}

/// Kept, to be read again with other options.
#[derive(Debug, Clone)]
enum Contents {
    Text(Vec<u8>),
    Workbook(Vec<Worksheet>),
}

impl ImportSource {
    /// The text of a channel list in any dialect, or a backup. The language hints at its encoding.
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
                    false => import_text(bytes, &options),
                }
            });
        Self {
            name,
            options,
            import,
            radio,
            contents: Contents::Text(bytes.unwrap_or_default()),
        }
    }

    pub fn of_workbook(name: Message, sheets: Result<Vec<Worksheet>, Message>) -> Self {
        let options = ImportOptions::default();
        let read = sheets.as_deref().map_err(Message::clone);
        Self {
            name,
            import: read.and_then(|sheets| import_workbook(sheets, &options)),
            options,
            radio: None,
            contents: Contents::Workbook(sheets.unwrap_or_default()),
        }
    }

    pub fn of_rows(name: Message, rows: Vec<Row>) -> Self {
        Self {
            name,
            options: ImportOptions::default(),
            import: Ok(Import::of_rows(rows)),
            radio: None,
            contents: Contents::Text(Vec::new()),
        }
    }

    /// Reads the text again. If that fails, the last reading stays, so that the choice can be mended.
    pub(super) fn set_options(&mut self, options: ImportOptions) -> Result<(), Message> {
        self.options = options;
        self.import = Ok(match &self.contents {
            Contents::Text(bytes) => import_text(bytes, &self.options)?,
            Contents::Workbook(sheets) => import_workbook(sheets, &self.options)?,
        });
        Ok(())
    }
}
