//! The editable channel list.
