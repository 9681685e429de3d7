//! The profiles, read from each model's `sim.toml`.
//!
//! Beside its family's keys, a file may have:
//! - `like = "ID"`, to start from a sibling's profile and give only what differs;
//! - `[variants.NAME]`, with what differs in other hardware or firmware. Its id is `ID-NAME`.
//!
//! Such a difference replaces one key, or one key of a table such as `[traits]`.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use rigtab_engine::radios::SIM_PROFILES;
use serde::Deserialize;
use toml::{Table, Value};

use crate::{icom, kenwood, yaesu};

#[derive(Deserialize)]
pub struct Profile {
    /// The usual speed of the line.
    pub baud: u32,
    /// With the start and stop bits.
    pub bits_per_byte: u32,
    /// Whether its CI-V port gives nothing back but the answers.
    #[serde(default)]
    pub lacks_echo: bool,
    #[serde(flatten)]
    pub family: Family,
}

#[derive(Deserialize)]
#[serde(tag = "family", rename_all = "lowercase")]
pub enum Family {
    Yaesu(Box<yaesu::Profile>),
    Icom(Box<icom::Profile>),
    Kenwood(kenwood::Profile),
}

/// The files are part of the program, so a mistake in one is a bug that any test finds.
static PROFILES: LazyLock<BTreeMap<String, Profile>> = LazyLock::new(|| {
    let mut profiles = BTreeMap::new();
    for (id, _) in SIM_PROFILES {
        profiles.extend(load(id).unwrap_or_else(|error| panic!("{id}/sim.toml: {error}")));
    }
    profiles
});

pub fn find(id: &str) -> Option<&'static Profile> {
    PROFILES.get(id)
}

type Error = Box<dyn std::error::Error>;

/// A model's profile and those of its variants, by id.
fn load(id: &str) -> Result<Vec<(String, Profile)>, Error> {
    let (plain, variants) = keys(id)?;
    let mut profiles = vec![(id.into(), plain.clone().try_into()?)];
    for (name, differences) in variants {
        let variant = overlaid(plain.clone(), differences.try_into()?);
        profiles.push((format!("{id}-{name}"), variant.try_into()?));
    }
    Ok(profiles)
}

/// A model's keys with those that it inherits, and its own variants.
fn keys(id: &str) -> Result<(Table, Table), Error> {
    let file = SIM_PROFILES.iter().find(|(other, _)| *other == id);
    let mut own: Table = file.ok_or(format!("no model is called {id}"))?.1.parse()?;
    let variants = own.remove("variants").map(Value::try_into).transpose()?;
    if let Some(sibling) = own.remove("like") {
        own = overlaid(keys(&sibling.try_into::<String>()?)?.0, own);
    }
    Ok((own, variants.unwrap_or_default()))
}

fn overlaid(mut base: Table, differences: Table) -> Table {
    for (key, new) in differences {
        match (base.get_mut(&key), new) {
            (Some(Value::Table(old)), Value::Table(new)) => old.extend(new),
            (_, new) => _ = base.insert(key, new),
        }
    }
    base
}
