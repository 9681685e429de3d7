//! Multi-step work on a radio.
