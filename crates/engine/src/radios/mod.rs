//! The models. Each has a folder, and one line in the list below.

mod families;
mod model;

pub use model::{Identity, Menu, Model};

/// Each line names a folder, and the tables in it that its `sim.toml` refers to. A maker's
/// models stand together, as the picker shows them.
macro_rules! models {
    ($($folder:ident [$($file:literal),*],)+) => {
        $(mod $folder;)+

        pub static MODELS: &[&Model] = &[$(&$folder::MODEL,)+];

        /// Each model's id, and the text of its simulator's profile.
        pub static SIM_PROFILES: &[(&str, &str)] = &[$((
            stringify!($folder),
            include_str!(concat!(stringify!($folder), "/sim.toml")),
        ),)+];

        static DATA_FILES: &[(&str, &str)] = &[$($((
            concat!(stringify!($folder), "/", $file),
            include_str!(concat!(stringify!($folder), "/", $file)),
        ),)*)+];
    };
}

models! {
    ftx1 ["menu.tsv", "sim.tsv", "sim-field.tsv"],
    ftdx5000 ["menu.tsv", "sim.tsv", "sim-ftdx.tsv"],
    ftdx9000 ["menu.tsv", "sim.tsv"],
    ft710 ["menu.tsv", "sim.tsv", "sim-shared.tsv"],
    ftdx10 ["menu.tsv", "sim.tsv"],
    ft991a ["menu.tsv", "sim.tsv", "sim-shared.tsv", "sim-plain.tsv"],
    ft891 ["menu.tsv", "sim.tsv"],
    ic7100 ["menu.tsv", "sim.tsv", "sim-icom.tsv", "sim-dstar.tsv"],
    ic7300 ["menu.tsv", "sim.tsv", "sim-later.tsv"],
    ic9700 ["menu.tsv", "sim.tsv"],
    ts450 ["sim.tsv"],
    ts690 [],
}

pub fn model(id: &str) -> Option<&'static Model> {
    MODELS.iter().copied().find(|model| model.id == id)
}

/// The text of a registered file, such as `ftx1/menu.tsv`. The simulator parses it by itself, so
/// that it stays a second reading of the manual.
pub fn data_file(path: &str) -> Option<&'static str> {
    DATA_FILES
        .iter()
        .find_map(|&(name, text)| (name == path).then_some(text))
}
