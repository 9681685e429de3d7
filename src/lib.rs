//! The Rigtab page: its views, and the browser's services. It is internal and may change in any
//! release. Scripts should use the command line and its file formats, which stay compatible.

#![cfg(feature = "web")]

pub mod ui;
pub mod web;
