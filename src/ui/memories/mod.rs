//! The Memories tab: the channel list, and everything between it, files and the radio.

mod bars;
mod card;
mod cell_bar;
mod columns;
mod cursor;
mod dialog;
mod displaced;
mod dstar;
mod export;
mod grid;
mod help;
mod history;
mod import;
mod keys;
mod menus;
mod preview;
mod radio;
mod review;
mod review_dialog;
mod saving;
mod share;
mod shelf;
mod standard;
mod state;
mod tab;
mod table;
mod toolbar;

pub use tab::{MemoriesTab, provide_state};
