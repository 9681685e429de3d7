//! What a model tells the procedures.

use crate::drivers::yaesu::record::Layout;

pub struct MultiFrame {
    pub layout: Layout,
    pub name_length: usize,
    /// What `CN10;` answers for a channel after `MW`, which resets its tone.
    pub tone_after_write: &'static [u8],
}

impl MultiFrame {
    /// The length of the answer to `MC0;` or `MC1;`.
    pub(super) fn selection_length(&self) -> usize {
        self.layout.head() + 1
    }
}
