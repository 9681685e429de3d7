//! Channel lists as files.
