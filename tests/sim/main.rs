//! The simulators, judged by the manuals and by Hamlib.

#[path = "../engine/support/evidence.rs"]
#[allow(dead_code, reason = "each test binary reads its own part")]
mod evidence;
mod hamlib;
mod icom;
mod kenwood;
mod line;
#[cfg(unix)]
#[path = "../engine/support/skip.rs"]
mod skip;
mod yaesu;
