//! The command line, against `rigtab sim` on a pseudo-terminal.
#![cfg(unix)]

mod backups;
mod controls;
mod files;
mod harness;
mod lists;
mod questions;
mod reads;
mod writes;
