//! The standard channels: `rigtab standard`, and the flag that takes them in place of a file.

use rigtab_engine::files::Import;
use rigtab_engine::sheet::Region;
use rigtab_engine::standard::{source, topics};
use rigtab_engine::text::{Language, Message};

use crate::terminal;

/// For the lists that hold everywhere.
const WORLD: &str = "world";

#[derive(clap::Args)]
pub struct Args {
    /// Only this region's lists
    #[arg(value_parser = Choice::parse, value_name = "REGION")]
    choice: Option<Choice>,
}

/// A region, and some or all of its topics.
#[derive(Clone)]
pub struct Choice {
    region: Option<Region>,
    topics: Vec<&'static str>,
}

impl Choice {
    /// `europe`, or `europe:calling,ft8`.
    pub fn parse(text: &str) -> Result<Self, String> {
        let (id, wanted) = text.split_once(':').unwrap_or((text, ""));
        let region = Region::with_id(id);
        if region.is_none() && id != WORLD {
            let ids: Vec<_> = Region::ALL.iter().map(|region| region.id).collect();
            return Err(format!("the regions are {} and {WORLD}", ids.join(", ")));
        }
        let all: Vec<_> = topics(region).map(|topic| topic.id).collect();
        let known = |wanted: &str| {
            let found = all.iter().copied().find(|&id| id == wanted.trim());
            found.ok_or_else(|| format!("the lists of {id} are {}", all.join(", ")))
        };
        let topics = match wanted {
            "" => all.clone(),
            _ => wanted.split(',').map(known).collect::<Result<_, _>>()?,
        };
        Ok(Self { region, topics })
    }

    pub fn import(&self) -> Result<Import, Message> {
        source(
            self.region,
            &|it| self.topics.contains(&it.id),
            Language::English,
        )
        .import
    }
}

pub fn run(args: &Args) -> Result<(), Message> {
    for region in Region::ALL.iter().copied().map(Some).chain([None]) {
        for topic in topics(region) {
            let is_it = |it: &Choice| it.region == region && it.topics.contains(&topic.id);
            if args.choice.as_ref().is_none_or(is_it) {
                terminal::say(format!(
                    "{}:{}\t{}\t{}\t{}",
                    region.map_or(WORLD, |region| region.id),
                    topic.id,
                    topic.rows(region).len(),
                    topic.label,
                    topic.sources(region).join("; ")
                ));
            }
        }
    }
    Ok(())
}
