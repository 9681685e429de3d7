//! The engine behind the Rigtab page and the `rigtab` command line.
//!
//! Every module is internal and may change in any release. Scripts should use the command line
//! and its file formats, which stay compatible.

#[doc(hidden)]
pub mod channel;
mod collections;
#[doc(hidden)]
pub mod controls;
#[doc(hidden)]
pub mod drivers;
#[doc(hidden)]
pub mod files;
#[doc(hidden)]
pub mod jobs;
#[doc(hidden)]
pub mod link;
#[doc(hidden)]
pub mod monitor;
#[doc(hidden)]
pub mod panel;
#[doc(hidden)]
pub mod protocol;
#[doc(hidden)]
pub mod radios;
#[doc(hidden)]
pub mod settings;
#[doc(hidden)]
pub mod sheet;
#[doc(hidden)]
pub mod sim;
#[doc(hidden)]
pub mod table;
#[doc(hidden)]
pub mod text;
#[cfg(feature = "web")]
#[doc(hidden)]
pub mod ui;
#[cfg(feature = "web")]
#[doc(hidden)]
pub mod web;
