//! The commands' short, long and extended forms, and the forms of their answers.

use super::error::{Failure, Outcome};

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Verb {
    short: Option<char>,
    pub name: &'static str,
    arguments: usize,
    /// What the extended form calls each value of the answer.
    labels: &'static [&'static str],
}

/// As a count of arguments: the rest of the line is one.
const TEXT: usize = usize::MAX;

/// A space stands for no short form.
const fn verb(short: char, name: &'static str, arguments: usize, labels: &'static [&str]) -> Verb {
    Verb {
        short: if short == ' ' { None } else { Some(short) },
        name,
        arguments,
        labels,
    }
}

#[rustfmt::skip]
static VERBS: &[Verb] = &[
    verb('F', "set_freq", 1, &[]),
    verb('f', "get_freq", 0, &["Frequency"]),
    verb('M', "set_mode", 2, &[]),
    verb('m', "get_mode", 0, &["Mode", "Passband"]),
    verb('V', "set_vfo", 1, &[]),
    verb('v', "get_vfo", 0, &["VFO"]),
    verb('S', "set_split_vfo", 2, &[]),
    verb('s', "get_split_vfo", 0, &["Split", "TX VFO"]),
    verb('I', "set_split_freq", 1, &[]),
    verb('i', "get_split_freq", 0, &["TX Frequency"]),
    verb('X', "set_split_mode", 2, &[]),
    verb('x', "get_split_mode", 0, &["TX Mode", "TX Passband"]),
    verb('K', "set_split_freq_mode", 3, &[]),
    verb('k', "get_split_freq_mode", 0, &["TX Frequency", "TX Mode", "TX Passband"]),
    verb('T', "set_ptt", 1, &[]),
    verb('t', "get_ptt", 0, &["PTT"]),
    verb('J', "set_rit", 1, &[]),
    verb('j', "get_rit", 0, &["RIT"]),
    verb('Z', "set_xit", 1, &[]),
    verb('z', "get_xit", 0, &["XIT"]),
    verb('R', "set_rptr_shift", 1, &[]),
    verb('r', "get_rptr_shift", 0, &["Rptr Shift"]),
    verb('O', "set_rptr_offs", 1, &[]),
    verb('o', "get_rptr_offs", 0, &["Rptr Offset"]),
    verb('C', "set_ctcss_tone", 1, &[]),
    verb('c', "get_ctcss_tone", 0, &["CTCSS Tone"]),
    verb('D', "set_dcs_code", 1, &[]),
    verb('d', "get_dcs_code", 0, &["DCS Code"]),
    verb(' ', "set_ctcss_sql", 1, &[]),
    verb(' ', "get_ctcss_sql", 0, &["CTCSS Sql"]),
    verb(' ', "set_dcs_sql", 1, &[]),
    verb(' ', "get_dcs_sql", 0, &["DCS Sql"]),
    verb('L', "set_level", 2, &[]),
    verb('l', "get_level", 1, &[]),
    verb('U', "set_func", 2, &[]),
    verb('u', "get_func", 1, &[]),
    verb('b', "send_morse", TEXT, &[]),
    verb(' ', "stop_morse", 0, &[]),
    verb(' ', "wait_morse", 0, &[]),
    verb('_', "get_info", 0, &["Info"]),
    verb(' ', "get_vfo_info", 1, &["Freq", "Mode", "Width", "Split", "SatMode"]),
    verb(' ', "get_powerstat", 0, &["Power Status"]),
    verb(' ', "get_lock_mode", 0, &["Locked"]),
    verb(' ', "chk_vfo", 0, &[]),
    verb(' ', "dump_state", 0, &[]),
    verb('1', "dump_caps", 0, &[]),
    verb('q', "quit", 0, &[]),
    verb('Q', "quit", 0, &[]),
];

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Command<'a> {
    pub verb: &'static Verb,
    pub arguments: Vec<&'a str>,
    /// What divides the parts of an extended answer.
    separator: Option<char>,
}

/// Commands may follow each other with or without a space. If one cannot be read none is run,
/// since its arguments would pass for commands.
pub(super) fn parse(line: &str) -> Outcome<Vec<Command<'_>>> {
    let (mut rest, mut commands) = (line.trim(), Vec::new());
    while !rest.is_empty() && !rest.starts_with('#') {
        commands.push(Command::take(&mut rest)?);
        rest = rest.trim_start();
    }
    Ok(commands)
}

fn take_word<'a>(rest: &mut &'a str) -> &'a str {
    let text = rest.trim_start();
    let (word, after) = text.split_at(text.find(char::is_whitespace).unwrap_or(text.len()));
    *rest = after;
    word
}

fn take_char(rest: &mut &str, is_wanted: fn(char) -> bool) -> Option<char> {
    let first = rest.chars().next().filter(|first| is_wanted(*first))?;
    *rest = &rest[first.len_utf8()..];
    Some(first)
}

impl<'a> Command<'a> {
    fn take(rest: &mut &'a str) -> Outcome<Self> {
        let prefix = take_char(rest, |first| "+;|,".contains(first));
        let verb = match take_char(rest, |_| true).ok_or(Failure::Invalid)? {
            '\\' => {
                let name = take_word(rest);
                VERBS.iter().find(|verb| verb.name == name)
            }
            short => VERBS.iter().find(|verb| verb.short == Some(short)),
        };
        let verb = verb.ok_or(Failure::Unavailable)?;
        let mut arguments = Vec::new();
        if verb.arguments == TEXT {
            // Or else "bye", typed at a terminal, would send YE.
            let text = rest.strip_prefix([' ', '\t']).ok_or(Failure::Invalid)?;
            arguments.push(text.trim());
            *rest = "";
        }
        while arguments.len() < verb.arguments && verb.arguments != TEXT && arguments != ["?"] {
            let word = Some(take_word(rest)).filter(|word| !word.is_empty());
            arguments.push(word.ok_or(Failure::Invalid)?);
        }
        Ok(Self {
            verb,
            arguments,
            separator: prefix.map(|prefix| if prefix == '+' { '\n' } else { prefix }),
        })
    }

    pub fn answer(&self, outcome: &Outcome<Vec<String>>) -> String {
        let name = self.verb.name;
        let (values, code) = match outcome {
            Ok(values) => (&values[..], 0),
            Err(failure) => (&[][..], failure.code()),
        };
        let report = format!("RPRT {code}");
        let Some(separator) = self.separator else {
            // Hamlib's clients wait for a report after the values of these.
            let is_reported = values.is_empty()
                || matches!(name, "get_lock_mode" | "dump_caps")
                || (name.starts_with("set_") && self.arguments == ["?"]);
            let lines = values.iter().chain(is_reported.then_some(&report));
            return lines.map(|line| format!("{line}\n")).collect();
        };
        if let ("chk_vfo", [value]) = (name, values) {
            return format!("ChkVFO: {value}\n");
        }
        let mut answer = format!("{name}:");
        for argument in &self.arguments {
            answer += &format!(" {argument}");
        }
        for (index, value) in values.iter().enumerate() {
            answer += &match self.verb.labels.get(index) {
                Some(label) => format!("{separator}{label}: {value}"),
                None => format!("{separator}{value}"),
            };
        }
        format!("{answer}{separator}{report}\n")
    }
}

/// A number as C prints one. It is finite, and small enough to count in thousandths.
pub(super) fn number(word: &str) -> Outcome<f64> {
    let number = word.replace(',', ".").parse::<f64>().ok();
    number
        .filter(|number| number.abs() < 1e12)
        .ok_or(Failure::Invalid)
}

pub(super) fn whole(word: &str) -> Outcome<i64> {
    Ok(number(word)?.round() as i64)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn names(line: &str) -> Vec<&'static str> {
        let commands = parse(line).unwrap_or_default();
        commands.iter().map(|command| command.verb.name).collect()
    }

    #[test]
    fn a_line_may_hold_several_commands() {
        assert_eq!(names("fmv"), ["get_freq", "get_mode", "get_vfo"]);
        assert_eq!(names("F7074000 +\\get_ptt # T 1"), ["set_freq", "get_ptt"]);
        assert_eq!(parse("b CQ  T 1").unwrap()[0].arguments, ["CQ  T 1"]);
    }

    #[test]
    fn nothing_is_taken_from_a_line_that_is_partly_unknown() {
        for line in ["bye", "set_ptt 1", "\\nonsense T 1", "T 1 ~", "T", "b"] {
            assert_eq!(names(line), [""; 0], "{line}");
        }
    }

    proptest! {
        #[test]
        fn any_line_is_refused_or_answered(line in "\\PC{0,40}|[-+;|\\\\?# \tbfFmMlLTé1.]{0,20}") {
            for command in parse(&line).unwrap_or_default() {
                prop_assert!(command.answer(&Ok(vec![])).ends_with('\n'));
            }
        }
    }
}
