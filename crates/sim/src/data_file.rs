//! The tables that a profile refers to.

use rigtab_engine::radios::data_file;
use serde::Deserialize;

/// A file's text. A profile gives its path, `ID/NAME`, which may lead to a sibling's folder.
#[derive(Deserialize)]
#[serde(try_from = "String")]
pub struct DataFile {
    #[serde(skip)]
    pub text: &'static str,
}

impl TryFrom<String> for DataFile {
    type Error = String;

    fn try_from(path: String) -> Result<Self, String> {
        let text = data_file(&path).ok_or(format!("{path} is not registered in radios/mod.rs"))?;
        Ok(Self { text })
    }
}

/// The first cells of each row of these tables. A missing cell is empty.
pub fn rows<const CELLS: usize>(files: &[DataFile]) -> impl Iterator<Item = [&'static str; CELLS]> {
    let lines = files.iter().flat_map(|file| file.text.lines());
    lines.filter(|line| !line.starts_with('#')).map(|line| {
        let mut cells = line.split('\t');
        std::array::from_fn(|_| cells.next().unwrap_or(""))
    })
}
