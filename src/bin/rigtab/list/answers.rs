//! The flags that answer what the importer asks.

use rigtab_engine::files::{self, Assignment, Import, ImportOptions, OddTransmit, Role, Unit};
use rigtab_engine::message;
use rigtab_engine::text::Message;

use crate::terminal;

#[derive(clap::Args)]
pub struct Answers {
    /// Say what a column holds, by its heading or its number from 1, as in 3=tone or QRG=receive:kHz
    #[arg(long, value_name = "COLUMN=MEANING", value_parser = column)]
    column: Vec<(String, Assignment)>,
    /// What to do with rows whose transmit frequency is no usual shift or pair of bands
    #[arg(long, value_name = "ANSWER")]
    odd_transmit: Option<Odd>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Odd {
    Keep,
    ReceiveOnly,
}

fn column(text: &str) -> Result<(String, Assignment), String> {
    let (column, meaning) = text.rsplit_once('=').ok_or("write it as COLUMN=MEANING")?;
    let (word, unit) = meaning
        .split_once(':')
        .map_or((meaning, None), |(word, unit)| (word, Some(unit)));
    let Some(&(role, _)) = Role::CHOICES.iter().find(|choice| choice.1 == word) else {
        let words: Vec<_> = Role::CHOICES.iter().map(|choice| choice.1).collect();
        return Err(format!("the meanings are {}", words.join(", ")));
    };
    let unit = unit.map(|name| {
        let named = |unit: &Unit| unit.name().eq_ignore_ascii_case(name) && role.takes_unit();
        (Unit::ALL.into_iter().find(named))
            .ok_or("receive, transmit and offset take a unit: MHz, kHz, Hz or GHz")
    });
    Ok((
        column.into(),
        Assignment {
            role,
            unit: unit.transpose()?,
        },
    ))
}

impl Answers {
    pub fn apply(&self, bytes: &[u8], options: &mut ImportOptions) -> Result<(), Message> {
        options.odd_transmit = match self.odd_transmit {
            None => OddTransmit::Ask,
            Some(Odd::Keep) => OddTransmit::Keep,
            Some(Odd::ReceiveOnly) => OddTransmit::ReceiveOnly,
        };
        if self.column.is_empty() {
            return Ok(());
        }
        let columns = files::import(bytes, options)?.columns;
        for (name, assignment) in &self.column {
            let numbered = (1..=columns.len()).position(|number| number.to_string() == *name);
            let headed =
                || (columns.iter()).position(|column| column.heading.eq_ignore_ascii_case(name));
            let at = numbered.or_else(headed).unwrap_or_else(|| {
                terminal::wrong_usage(format!("--column: the list has no column {name}"))
            });
            options.columns.insert(at, *assignment);
        }
        Ok(())
    }
}

/// Each ambiguity, with the flag that would confirm the guess.
pub fn questions(import: &Import) -> Message {
    let questions = import.ambiguities.iter().map(|ambiguity| {
        let question = ambiguity.message.clone();
        let guess = ambiguity.column.and_then(|at| {
            let column = &import.columns[at];
            let word = Role::CHOICES
                .iter()
                .find(|choice| choice.0 == column.role)?
                .1;
            let unit = column.unit.map(|unit| format!(":{}", unit.name()));
            Some(format!("{}={word}{}", at + 1, unit.unwrap_or_default()))
        });
        match guess {
            Some(guess) => message!(
                "{question} (--column answers this; the guess is --column {guess})",
                "{question}（--column で指定できます。推定は --column {guess} です）",
                question,
                guess
            ),
            None => question,
        }
    });
    Message::join(questions, rigtab_engine::text!("\n", "\n"))
}
