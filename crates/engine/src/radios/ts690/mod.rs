//! Kenwood TS-690S: a TS-450S with 6 m.

use super::families::kenwood;
use super::model::{Identity, Model};
use crate::channel::Limits;

pub static MODEL: Model = Model {
    id: "ts690",
    name: "TS-690S",
    identity: Identity {
        codes: &[b"011"],
        ..kenwood::FAMILY.identity
    },
    limits: &LIMITS,
    ..kenwood::FAMILY
};

static LIMITS: Limits = Limits {
    coverage: &[500_000..=30_000_000, 50_000_000..=54_000_000],
    ..kenwood::LIMITS
};
