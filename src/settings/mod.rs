//! Menu backup, comparison and restore.
