//! The loop that owns the link.
