//! Control and menu tables.
