//! The bookmarks of SDR# (XML) and SDR++ (JSON), set out as a table like any other list.

use std::collections::BTreeMap;

use serde::Deserialize;

use crate::message;
use crate::text::Message;

/// SDR++ stores a mode as its place here.
const DEMODULATORS: [&str; 8] = ["NFM", "WFM", "AM", "DSB", "USB", "CW", "LSB", "RAW"];

#[derive(Deserialize)]
struct Manager {
    #[serde(default)]
    lists: BTreeMap<String, List>,
    /// Where one list was exported alone.
    #[serde(default)]
    bookmarks: BTreeMap<String, Bookmark>,
}

#[derive(Deserialize)]
struct List {
    bookmarks: Option<BTreeMap<String, Bookmark>>,
}

#[derive(Deserialize)]
struct Bookmark {
    frequency: f64,
    #[serde(default)]
    bandwidth: f64,
    mode: usize,
}

#[derive(Deserialize)]
struct MemoryEntries {
    #[serde(default, rename = "MemoryEntry")]
    entries: Vec<MemoryEntry>,
}

#[derive(Deserialize, Default)]
#[serde(default, rename_all = "PascalCase")]
struct MemoryEntry {
    frequency: String,
    name: String,
    detector_type: String,
    filter_bandwidth: String,
    group_name: String,
}

fn start(bytes: &[u8]) -> String {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(512)]);
    start.replace(|c: char| c.is_whitespace() || c == '\u{FEFF}', "")
}

/// Whether this JSON is SDR++'s, going by its first key.
pub fn is_sdr_plus_plus(bytes: &[u8]) -> bool {
    let start = start(bytes);
    let keys = ["{\"bookmark", "{\"lists\"", "{\"selectedList\""];
    keys.iter().any(|key| start.starts_with(key))
}

/// A header and then a line for each bookmark, if these are bookmarks.
pub fn table(bytes: &[u8]) -> Option<Result<String, Message>> {
    let bytes = bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(bytes);
    let start = start(bytes);
    let table = if is_sdr_plus_plus(bytes) {
        of_sdr_plus_plus(bytes).map_err(|error| error.to_string())
    } else if start.starts_with('<') && start.contains("<ArrayOfMemoryEntry") {
        of_sdr_sharp(bytes).map_err(|error| error.to_string())
    } else {
        return None;
    };
    Some(table.map_err(|error| {
        message!(
            "the bookmarks are damaged: {error}",
            "ブックマークが壊れています: {error}",
            error
        )
    }))
}

fn of_sdr_plus_plus(bytes: &[u8]) -> serde_json::Result<String> {
    let Manager { lists, bookmarks } = serde_json::from_slice(bytes)?;
    let lists = (lists.into_iter()).map(|(name, list)| (name, list.bookmarks.unwrap_or_default()));
    let mut table = line(["Frequency", "Bookmark", "Demodulator", "Bandwidth", "List"]);
    for (list, bookmarks) in lists.chain([(String::new(), bookmarks)]) {
        for (name, bookmark) in bookmarks {
            let number = bookmark.mode.to_string();
            let mode = DEMODULATORS.get(bookmark.mode).copied().unwrap_or(&number);
            let [frequency, bandwidth] = [bookmark.frequency, bookmark.bandwidth]
                .map(|hertz| (hertz.round() as i64).to_string());
            table += &line([&frequency, &name, mode, &bandwidth, &list]);
        }
    }
    Ok(table)
}

fn of_sdr_sharp(bytes: &[u8]) -> Result<String, quick_xml::DeError> {
    let MemoryEntries { entries } = quick_xml::de::from_reader(bytes)?;
    let mut table = line([
        "Frequency",
        "Name",
        "DetectorType",
        "FilterBandwidth",
        "GroupName",
    ]);
    for entry in entries {
        table += &line([
            &entry.frequency,
            &entry.name,
            &entry.detector_type,
            &entry.filter_bandwidth,
            &entry.group_name,
        ]);
    }
    Ok(table)
}

fn line(cells: [&str; 5]) -> String {
    let quoted = |cell: &str| {
        format!(
            "\"{}\"",
            cell.replace(char::is_control, " ").replace('"', "\"\"")
        )
    };
    cells.map(quoted).join("\t") + "\n"
}
