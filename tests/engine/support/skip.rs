//! For what a contributor's machine may lack. CI must have it all.

use std::io::Write;

pub fn skip_outside_ci(reason: &str) {
    assert!(
        std::env::var_os("CI").is_none(),
        "cannot be skipped under CI: {reason}"
    );
    // Not `eprintln!`, whose output a passing test hides.
    writeln!(std::io::stderr(), "skipped: {reason}").ok();
}
