//! The browser's services.
