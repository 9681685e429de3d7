//! The command line, against `rigtab sim` on a pseudo-terminal.
#![cfg(unix)]

mod backups;
mod chirp;
mod controls;
mod decode;
#[path = "../engine/support/evidence.rs"]
#[allow(dead_code, reason = "each test binary reads its own part")]
mod evidence;
mod files;
mod harness;
mod judges;
mod lists;
mod questions;
mod reads;
mod scripts;
mod share;
#[path = "../engine/support/skip.rs"]
mod skip;
mod trips;
mod writes;
