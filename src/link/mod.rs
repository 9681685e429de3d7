//! The line to a radio.
