//! What a list says of a row that no channel has a place for.

/// Each is blank where the list does not say.
#[derive(Debug, Clone, PartialEq, Eq, Default)]
pub struct Listing {
    pub group: String,
    pub call: String,
    pub town: String,
}
