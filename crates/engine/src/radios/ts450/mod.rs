//! Kenwood TS-450S.

use super::families::kenwood;
use super::model::{Identity, Model};

pub static MODEL: Model = Model {
    id: "ts450",
    name: "TS-450S",
    identity: Identity {
        codes: &[b"010"],
        ..kenwood::FAMILY.identity
    },
    ..kenwood::FAMILY
};
