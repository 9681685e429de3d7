//! The control and menu tables, and the codec for their values. `docs/dev/tables.md` has the format.

mod codec;
mod control;
mod flags;
mod frames;
mod inherit;
mod parse;
mod pattern;
mod pieces;
mod range;
mod search;
mod tables;
#[cfg(test)]
mod tests;
mod text_field;
mod value;
mod words;

pub use crate::decimal::Decimal;
pub use control::{Access, Control, Group};
pub use flags::{Condition, Flag};
pub use frames::Carried;
pub use parse::GROUPS;
pub use search::Findable;
pub use tables::Tables;
pub use value::{Input, Value};
