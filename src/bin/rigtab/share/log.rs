//! Remarks on standard error. A terminal that is paused, or a pipe that nobody reads, must not
//! hold up an unkey, so a thread of their own writes them.

use std::fmt::Display;
use std::sync::LazyLock;
use std::sync::mpsc::{SyncSender, sync_channel};

use crate::terminal;

static LINES: LazyLock<SyncSender<String>> = LazyLock::new(|| {
    let (sender, lines) = sync_channel(256);
    std::thread::spawn(|| lines.into_iter().for_each(terminal::tell));
    sender
});

pub fn tell(line: impl Display) {
    LINES.try_send(line.to_string()).ok();
}

pub fn warn(line: impl Display) {
    tell(format!("warning: {line}"));
}
