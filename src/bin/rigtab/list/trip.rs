//! The flags that cut a list to a route and name its rows.

use std::path::Path;

use rigtab_engine::channel::Names;
use rigtab_engine::files::{DistanceUnit, Import, Listing, Reach, Route, read_gpx};
use rigtab_engine::message;
use rigtab_engine::sheet::{NamePattern, Namer};
use rigtab_engine::text::Message;

use super::file::contents;
use crate::terminal::{self, file_error};

#[derive(clap::Args)]
pub struct Trip {
    /// Put rows in driving order along these locators and coordinates ("JN44 45.07,7.69"), or a .gpx file
    #[arg(long, value_name = "PLACES|FILE.gpx", allow_hyphen_values = true)]
    route: Option<String>,
    /// Keep only the rows this near to the route, as in 30km or 20mi
    #[arg(long, value_name = "DISTANCE", requires = "route", value_parser = distance)]
    within: Option<(u32, DistanceUnit)>,
    /// Name the rows from {call} {town} {name} {comment} {group} {frequency} {band} {mode}; {town:6} takes 6 letters
    #[arg(long, value_name = "PATTERN", value_parser = NamePattern::parse)]
    names: Option<NamePattern>,
}

fn distance(text: &str) -> Result<(u32, DistanceUnit), &'static str> {
    let text = text.to_ascii_lowercase();
    let with_unit =
        |unit: DistanceUnit| Some((unit.parse(text.strip_suffix(unit.symbol())?)?, unit));
    (DistanceUnit::ALL.into_iter().find_map(with_unit))
        .ok_or("write it with its unit: 30km or 20mi")
}

impl Trip {
    pub fn is_asked_for(&self) -> bool {
        self.route.is_some() || self.names.is_some()
    }

    pub fn apply(&self, import: &mut Import, names: Names) -> Result<(), Message> {
        import
            .listings
            .resize(import.rows.len(), Listing::default());
        if let Some(route) = &self.route {
            let (within, unit) = self.within.unzip();
            let (route, unit) = (load(route)?, unit.unwrap_or_default());
            cut(
                import,
                &Reach {
                    route,
                    within,
                    unit,
                },
            )?;
        }
        if let Some(pattern) = &self.names {
            let mut namer = Namer::new(pattern, names);
            for (row, listing) in import.rows.iter_mut().zip(&import.listings) {
                row.channel.name = namer.name(&row.channel, listing);
            }
        }
        Ok(())
    }
}

fn load(route: &str) -> Result<Route, Message> {
    let path = Path::new(route);
    if path
        .extension()
        .is_some_and(|it| it.eq_ignore_ascii_case("gpx"))
    {
        return read_gpx(&contents(path)?).map_err(|error| file_error(path, error));
    }
    Route::parse(route).map_err(|reason| terminal::wrong_usage(format!("--route: {reason}")))
}

fn cut(import: &mut Import, reach: &Reach) -> Result<(), Message> {
    let fixes = reach.route.fixes(&import.positions);
    let unplaced = fixes.iter().filter(|fix| fix.is_none()).count();
    if unplaced == fixes.len() {
        return Err(message!(
            "--route needs a list with latitudes and longitudes, or locators",
            "--route には、緯度と経度かロケーターのあるリストが必要です"
        ));
    }
    let mut kept = reach.route.order(&fixes);
    kept.retain(|&index| !reach.excludes(fixes[index]));
    if kept.is_empty() {
        return Err(message!(
            "no row is that near to the route, so nothing was written",
            "ルートの近くに該当する行がないため、何も書き込んでいません"
        ));
    }
    terminal::tell(format!("Kept {} of {} rows", kept.len(), fixes.len()));
    if unplaced > 0 {
        terminal::warn(message!(
            "{n} {n:row has|rows have} no position, and {n:was|were} kept",
            "位置のない {n} 行は残しました",
            n = unplaced
        ));
    }
    import.rows = picked(&import.rows, &kept);
    import.positions = picked(&import.positions, &kept);
    import.listings = picked(&import.listings, &kept);
    // Their own numbers would undo the driving order.
    if reach.route.is_line() {
        import.rows.iter_mut().for_each(|row| row.location = None);
    }
    Ok(())
}

fn picked<T: Clone>(items: &[T], indices: &[usize]) -> Vec<T> {
    indices.iter().map(|&index| items[index].clone()).collect()
}
