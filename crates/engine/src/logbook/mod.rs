//! The log of contacts, with ADIF in and out. `docs/log.md` describes it.

mod adif;
mod book;
mod contact;
mod entry;
mod journal;
mod part;

pub use book::{Imported, Logbook};
pub use contact::Contact;
pub use entry::{DATA_MODES, Entry, OnAir, Station, usual_report};
pub use journal::{Change, Id};
pub use part::Part;
