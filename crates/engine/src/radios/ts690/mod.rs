//! Kenwood TS-690S: a TS-450S with 6 m.

use super::{Identity, Model, ts450};
use crate::channel::Limits;

pub static MODEL: Model = Model {
    id: "ts690",
    name: "TS-690S",
    identity: Identity {
        codes: &[b"011"],
        ..ts450::MODEL.identity
    },
    limits: &LIMITS,
    ..ts450::MODEL
};

static LIMITS: Limits = Limits {
    coverage: &[500_000..=30_000_000, 50_000_000..=54_000_000],
    locations: 0..=99,
    ..ts450::LIMITS
};
