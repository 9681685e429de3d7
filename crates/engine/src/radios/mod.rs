//! The models. Each has a folder, and one line in the list below.

mod model;

pub use model::{Identity, Menu, Model, SplitMemory};

macro_rules! models {
    ($($folder:ident,)+) => {
        $(mod $folder;)+

        pub static MODELS: &[&Model] = &[$(&$folder::MODEL,)+];
    };
}

models! {
    ftx1,
    ftdx5000,
    ftdx9000,
    ic7100,
    ts450,
    ts690,
}

pub fn model(id: &str) -> Option<&'static Model> {
    MODELS.iter().copied().find(|model| model.id == id)
}
