//! Talking to the person at the terminal: results, warnings and questions.

use std::fmt::Display;
use std::io::{self, Write};

use rigtab_engine::message;
use rigtab_engine::text::Message;

/// A result, on standard output.
pub fn say(line: impl Display) {
    // A reader that has gone, such as `head`, must not end a job half way.
    is_heard(line);
}

/// [`say`], and whether anyone still reads.
pub fn is_heard(line: impl Display) -> bool {
    writeln!(io::stdout(), "{}", harmless(line)).is_ok()
}

/// Anything else, on standard error.
pub fn tell(line: impl Display) {
    writeln!(io::stderr(), "{}", harmless(line)).ok();
}

pub fn warn(line: impl Display) {
    tell(format!("warning: {line}"));
}

/// Names come from strangers' files, and must not steer the terminal.
pub fn harmless(line: impl Display) -> String {
    let is_risky = |character: char| character.is_control() && !matches!(character, '\n' | '\t');
    line.to_string().replace(is_risky, "\u{FFFD}")
}

/// Ends with status 2, as for any other mistake in the arguments.
pub fn wrong_usage(reason: impl Display) -> ! {
    clap::Error::raw(
        clap::error::ErrorKind::ValueValidation,
        harmless(reason) + "\n",
    )
    .exit()
}

/// Goes on only if the answer is yes, or `--yes` was given.
pub fn confirm(question: impl Display, yes: bool) -> Result<(), Message> {
    if yes {
        return Ok(());
    }
    write!(io::stderr(), "{} [y/N] ", harmless(question)).ok();
    let mut answer = String::new();
    io::stdin().read_line(&mut answer).ok();
    if matches!(answer.trim().to_lowercase().as_str(), "y" | "yes") {
        return Ok(());
    }
    tell("");
    Err(rigtab_engine::text!(
        "not confirmed, so nothing was sent; --yes skips the question",
        "確認がなかったため何も送信していません。--yes で確認を省略できます",
    )
    .into())
}

pub fn file_error(path: &std::path::Path, error: impl Display) -> Message {
    message!(
        "{path}: {error}",
        "{path}: {error}",
        path = path.display().to_string(),
        error = error.to_string()
    )
}
