//! The command line, against `rigtab sim` on a pseudo-terminal.
#![cfg(unix)]

mod harness;
mod lists;
