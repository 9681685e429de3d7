//! Memory access, per family.
