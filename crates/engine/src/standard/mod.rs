//! The standard channels of each region. Each list is a file of our CSV in `lists/`, under two
//! comment lines that name its source and what it was checked against.

use crate::channel::Row;
use crate::files::{ImportOptions, Listing, import_text};
use crate::sheet::{ImportSource, Region};
use crate::text;
use crate::text::{Language, Text};

#[derive(Debug)]
pub struct Topic {
    pub id: &'static str,
    pub label: Text,
    lists: &'static [List],
}

#[derive(Debug)]
struct List {
    /// Their ids, between spaces. None stands for everywhere.
    regions: &'static str,
    file: &'static str,
}

macro_rules! topic {
    ($id:literal, $en:literal, $ja:literal, $($regions:literal => $file:literal),+) => {
        Topic {
            id: $id,
            label: text!($en, $ja),
            lists: &[$(List {
                regions: $regions,
                file: include_str!(concat!("lists/", $file, ".csv")),
            }),+],
        }
    };
}

/// The most wanted come first, since a small radio runs out of slots.
static TOPICS: [Topic; 11] = [
    topic!("calling", "Calling", "呼出周波数",
        "north-america" => "calling-north-america", "europe uk" => "calling-europe",
        "japan" => "calling-japan", "australia" => "calling-australia"),
    topic!("ft8", "FT8", "FT8", "" => "ft8", "japan" => "ft8-japan"),
    topic!("digital", "FT4 and WSPR", "FT4・WSPR", "" => "digital"),
    topic!("60m", "60 m", "5 MHz 帯",
        "north-america" => "60m-north-america", "europe" => "60m-europe", "uk" => "60m-uk"),
    topic!("aprs", "APRS", "APRS",
        "north-america" => "aprs-north-america", "europe uk" => "aprs-europe",
        "japan" => "aprs-japan", "australia" => "aprs-australia"),
    topic!("satellites", "FM satellites and ISS", "FM 衛星・ISS", "" => "satellites"),
    topic!("weather", "Weather", "気象", "north-america" => "weather-north-america"),
    topic!("marine", "Marine", "国際 VHF", "" => "marine"),
    topic!("air", "Air emergency", "航空緊急", "" => "air"),
    topic!("time", "Time signals", "標準電波", "" => "time", "europe uk" => "time-europe"),
    topic!("licence-free", "Licence-free", "免許不要の無線",
        "north-america" => "licence-free-north-america", "europe uk" => "licence-free-europe",
        "japan" => "licence-free-japan", "australia" => "licence-free-australia"),
];

/// Those that have channels in a region, or without one, everywhere.
pub fn topics(region: Option<Region>) -> impl Iterator<Item = &'static Topic> {
    (TOPICS.iter()).filter(move |topic| topic.files(region).next().is_some())
}

impl Topic {
    fn files(&self, region: Option<Region>) -> impl Iterator<Item = &'static str> + use<> {
        let id = region.map_or("", |region| region.id);
        let applies = move |list: &&List| {
            list.regions.is_empty() || list.regions.split(' ').any(|it| it == id)
        };
        self.lists.iter().filter(applies).map(|list| list.file)
    }

    pub fn sources(&self, region: Option<Region>) -> Vec<&'static str> {
        let source = |file: &'static str| file.lines().next()?.strip_prefix("# Source: ");
        self.files(region).filter_map(source).collect()
    }

    /// Without numbers, so that they take free slots.
    pub fn rows(&self, region: Option<Region>) -> Vec<Row> {
        let read = |file: &str| {
            let table = file.splitn(3, '\n').last()?;
            import_text(table.as_bytes(), &ImportOptions::default()).ok()
        };
        let rows = self.files(region).filter_map(read).flat_map(|it| it.rows);
        let unnumbered = |row| Row {
            location: None,
            ..row
        };
        rows.map(unnumbered).collect()
    }
}

/// The `wanted` topics as one list, in which each is a group.
pub fn source(
    region: Option<Region>,
    wanted: &dyn Fn(&Topic) -> bool,
    language: Language,
) -> ImportSource {
    let (mut rows, mut listings) = (Vec::new(), Vec::new());
    for topic in topics(region).filter(|topic| wanted(topic)) {
        for row in topic.rows(region) {
            let line = rows.len() + 1;
            rows.push(Row { line, ..row });
            listings.push(Listing {
                group: topic.label.get(language).into(),
                ..Listing::default()
            });
        }
    }
    let mut source =
        ImportSource::of_rows(text!("Standard channels", "標準チャンネル").into(), rows);
    if let Ok(import) = &mut source.import {
        import.listings = listings;
    }
    source
}
