//! Reading and setting a table's rows on a live radio.
