//! `rigtab controls`, `get`, `set` and `check`.

use std::time::Duration;

use futures::executor::block_on;
use rigtab::controls::{self, ControlError, Outcome, Reader, Reading, Transmit, Unkey};
use rigtab::jobs::{ConnectError, Radio, Watcher};
use rigtab::panel::retune;
use rigtab::radios::Model;
use rigtab::table::{Access, Flag, Row, Tables, Value};
use rigtab::text::{Message, Text, Words};
use rigtab::{message, text};

use crate::link::{LinkArgs, finish_interrupted_job, model_parser};
use crate::terminal::{self, JobBar};

/// As on the page.
const LONGEST_TRANSMISSION: Duration = Duration::from_secs(180);
const MAY_BE_KEYED: Text = text!(
    "The radio may still be transmitting: look at it",
    "無線機が送信したままの可能性があります。本体を確認してください"
);

#[derive(clap::Args)]
pub struct ListArgs {
    /// The model, as `rigtab radios` lists it
    #[arg(long, value_name = "ID", value_parser = model_parser())]
    radio: &'static Model,
}

#[derive(clap::Args)]
pub struct GetArgs {
    /// As `rigtab controls` lists them
    #[arg(value_name = "CONTROL", required_unless_present = "all")]
    controls: Vec<String>,
    /// Every control that can be read now
    #[arg(long, conflicts_with = "controls")]
    all: bool,
    #[command(flatten)]
    link: LinkArgs,
}

#[derive(clap::Args)]
pub struct SetArgs {
    /// As `rigtab controls` lists it
    control: String,
    /// In the control's unit. An action takes none
    #[arg(allow_negative_numbers = true)]
    value: Option<String>,
    /// Allow this to key the radio. The command waits for the transmission to end, and unkeys
    #[arg(long)]
    transmit: bool,
    /// Unkey after this long at the latest [default: 180; `ptt on` needs this or --stay-keyed]
    #[arg(long = "for", value_name = "SECONDS", requires = "transmit", value_parser = clap::value_parser!(u16).range(1..))]
    seconds: Option<u16>,
    /// End at once and leave the radio transmitting, until `rigtab set ptt off`
    #[arg(long, requires = "transmit", conflicts_with = "seconds")]
    stay_keyed: bool,
    /// Do not ask before a hazardous set
    #[arg(long)]
    yes: bool,
    #[command(flatten)]
    link: LinkArgs,
}

#[derive(clap::Args)]
pub struct CheckArgs {
    #[command(flatten)]
    link: LinkArgs,
}

pub fn list(args: &ListArgs) -> Result<(), Message> {
    let tables = Tables::of(args.radio);
    for first in tables.distinct_controls() {
        let rows = tables.controls.iter().filter(|row| row.name == first.name);
        let mut values: Vec<_> = rows
            .filter(|row| row.access() != Access::Action)
            .map(|row| (row.allowed().to_string(), row))
            .collect();
        values.dedup_by(|later, earlier| later.0 == earlier.0);
        let when = |row: &Row| {
            let conditions = row.conditions().filter(|_| values.len() > 1);
            conditions
                .map(|when| format!(" ({} {})", when.control, when.values))
                .collect::<String>()
        };
        let values: Vec<_> = values
            .iter()
            .map(|(allowed, row)| allowed.clone() + &when(row))
            .collect();
        terminal::say(
            [
                first.name,
                first.access().name(),
                &values.join("; "),
                first.command(),
            ]
            .join("\t"),
        );
    }
    Ok(())
}

/// The first row of a control, so that a wrong name is refused before the port is opened.
fn named(model: &'static Model, name: &str) -> Result<&'static Row, Message> {
    Tables::of(model).control(name).ok_or_else(|| {
        message!(
            "{error}; `rigtab controls --radio {id}` lists them",
            "{error}。`rigtab controls --radio {id}` で一覧を表示できます",
            error = ControlError::NoSuchControl(name.into()),
            id = model.id
        )
    })
}

fn show(reading: &Reading) {
    terminal::say(format!(
        "{}\t{}",
        reading.row.name,
        reading.row.plain(&reading.value)
    ));
}

pub fn get(args: &GetArgs) -> Result<(), Message> {
    for name in &args.controls {
        let row = named(args.link.radio, name)?;
        if !row.can_read() {
            return Err(ControlError::NotReadable(row).into());
        }
    }
    let mut radio = args.link.connect()?;
    if args.all {
        return get_all(&mut radio);
    }
    let (mut reader, mut failures) = (Reader::default(), Vec::new());
    for name in &args.controls {
        match block_on(reader.get_named(&mut radio, name)) {
            Ok(reading) => show(&reading),
            Err(error @ ControlError::Link(_)) => return Err(error.into()),
            Err(error) => failures.push(error),
        }
    }
    match failures.is_empty() {
        true => Ok(()),
        false => Err(Message::join(failures, text!("\nerror: ", "\nエラー: "))),
    }
}

fn get_all(radio: &mut Radio) -> Result<(), Message> {
    let mut refused = Vec::new();
    for (row, result) in block_on(controls::get_all(radio))? {
        match result {
            Ok(reading) => show(&reading),
            Err(ControlError::NotNow(_)) => {}
            Err(ControlError::Refused(_)) => refused.push(row.name),
            Err(error) => terminal::warn(format!("{}: {error}", row.name)),
        }
    }
    if !refused.is_empty() {
        terminal::warn(format!(
            "refused by the radio, which may lack them in this mode, firmware or options: {}",
            refused.join(", ")
        ));
    }
    Ok(())
}

pub fn set(args: &SetArgs) -> Result<(), Message> {
    let mut row = named(args.link.radio, &args.control)?;
    let mut connected = None;
    // Only the radio can say which row holds. Any other mistake is found before the port is opened.
    if row.conditions().next().is_some() && !retune::is_tuning(row.name) {
        let radio = connected.insert(args.link.connect_for_job(None)?);
        row = block_on(Reader::default().find(radio, row.name))?;
    }
    let value = args.value_for(row)?;
    if row.applies(Flag::Stops, &value) {
        return stop(&args.link, row, &value);
    }
    let keys = row.applies(Flag::Transmits, &value);
    if keys {
        args.check_permission(row)?;
    }
    if let Some(warning) = row.warning(&value) {
        terminal::confirm(format!("{}: {warning} Go on?", row.label), args.yes)?;
    }
    let wakes = row.name == "power-switch" && value == Value::ON;
    let mut radio = match connected {
        Some(radio) => radio,
        None if wakes => args.link.open(None)?,
        None => args.link.connect_for_job(None)?,
    };
    if keys && radio.is_borrowed() {
        return Err(text!(
            "the radio may be on a frequency that an interrupted job left, so it was not keyed",
            "中断された処理が残した周波数のままのおそれがあるため、送信していません",
        )
        .into());
    }
    let outcome = if keys {
        let mut unkey = Unkey::after(Some(row));
        let result = args.key(&mut radio, row, &value, &mut unkey);
        unkey.note().into_iter().for_each(terminal::warn);
        return result;
    } else if retune::is_tuning(row.name) {
        block_on(retune::tune(&mut radio, row.name, &value))?
    } else {
        block_on(controls::set(&mut radio, row, &value, Transmit::Forbidden))?
    };
    if wakes {
        block_on(radio.identify()).map_err(|error| error.to_message())?;
        finish_interrupted_job(&mut radio);
    }
    report(row, &outcome);
    Ok(())
}

/// The stop leaves before the radio is asked who it is, since it may hear without being heard.
fn stop(link: &LinkArgs, row: &'static Row, value: &Value) -> Result<(), Message> {
    let mut radio = link.open(None)?;
    let _uninterrupted = JobBar::new();
    // Whatever holds the radio keyed, `ptt off` is to end it.
    let mut unkey = Unkey::after(Some(row).filter(|row| row.name != "ptt"));
    let result = block_on(async {
        // A keyer's or a voice memory's stop is for that alone.
        let is_whole = row.can_read();
        if is_whole {
            unkey.begin(&mut radio, false).await?;
        }
        if let Err(error) = radio.identify().await {
            match error {
                ConnectError::WrongModel { .. } if is_whole => Unkey::take_back(&mut radio).await,
                ConnectError::WrongModel { .. } => Ok(()),
                _ if is_whole => unkey.without_answers(&mut radio).await,
                _ => unkey.begin(&mut radio, true).await,
            }
            .ok();
            return Err(Message::join(
                [link.explain(&error), MAY_BE_KEYED.into()],
                text!("\n", "\n"),
            ));
        }
        if !is_whole {
            return Ok(controls::set(&mut radio, row, value, Transmit::Forbidden).await?);
        }
        unkey.finish(&mut radio).await.map_err(may_be_keyed)?;
        Ok(Outcome::Confirmed(controls::get(&mut radio, row).await?))
    });
    unkey.note().into_iter().for_each(terminal::warn);
    result.map(|outcome| report(row, &outcome))
}

fn report(row: &Row, outcome: &Outcome) {
    match outcome {
        Outcome::Confirmed(reading) => show(reading),
        Outcome::Sent => terminal::tell(format!(
            "{} was sent; the radio has no way to read it back",
            row.name
        )),
        Outcome::Unconfirmed => terminal::warn(format!(
            "{} was sent, but could not be read back; look at the radio",
            row.name
        )),
    }
}

fn may_be_keyed(error: ControlError) -> Message {
    match error {
        ControlError::Link(_) => {
            Message::join([error.to_message(), MAY_BE_KEYED.into()], text!(". ", "。"))
        }
        _ => error.to_message(),
    }
}

impl SetArgs {
    fn value_for(&self, row: &'static Row) -> Result<Value, Message> {
        match (row.access(), &self.value) {
            (Access::ReadOnly, _) => Err(ControlError::NotSettable(row).into()),
            (Access::Action, None) => Ok(Value::None),
            (Access::Action, Some(_)) => {
                terminal::wrong_usage(format!("{} is an action, and takes no value", row.name))
            }
            (_, None) => {
                terminal::wrong_usage(format!("{} needs a value: {}", row.name, row.allowed()))
            }
            (_, Some(typed)) => row.parse(typed),
        }
    }

    fn check_permission(&self, row: &Row) -> Result<(), Message> {
        // Tuning and playing end by themselves; these do not.
        let is_latch = matches!(row.name, "ptt" | "mox");
        let flags = match (self.transmit, is_latch) {
            (false, false) => "--transmit",
            (_, true) if self.seconds.is_none() && !self.stay_keyed => {
                "--transmit --for SECONDS, or --transmit --stay-keyed"
            }
            _ => return Ok(()),
        };
        Err(message!(
            "{name} keys the radio, so it needs {flags}; nothing was sent",
            "{name} は送信を伴うため {flags} が必要です。何も送信していません",
            name = row.name,
            flags
        ))
    }

    fn key(
        &self,
        radio: &mut Radio,
        row: &'static Row,
        value: &Value,
        unkey: &mut Unkey,
    ) -> Result<(), Message> {
        // From here on, whatever would end or suspend the program unkeys instead.
        let interrupt = JobBar::new();
        if !self.stay_keyed {
            let limit = self.seconds.map_or(LONGEST_TRANSMISSION, |seconds| {
                Duration::from_secs(seconds.into())
            });
            block_on(controls::transmit_for(
                radio, row, value, limit, &interrupt, unkey,
            ))
            .map_err(may_be_keyed)?;
            terminal::tell(format!(
                "{} was sent, and the radio is now receiving",
                row.name
            ));
            return uninterrupted(&interrupt);
        }
        let result =
            block_on(controls::set(radio, row, value, Transmit::Allowed)).map_err(Message::from);
        match result.and_then(|outcome| uninterrupted(&interrupt).map(|()| outcome)) {
            Ok(outcome) => {
                report(row, &outcome);
                terminal::warn("the radio is left keyed; `rigtab set ptt off` unkeys it");
                Ok(())
            }
            Err(error) => {
                block_on(unkey.begin(radio, false)).ok();
                block_on(unkey.finish(radio)).map_err(may_be_keyed)?;
                Err(error)
            }
        }
    }
}

fn uninterrupted(interrupt: &JobBar) -> Result<(), Message> {
    match interrupt.is_cancelled() {
        true => Err(text!("interrupted", "中断されました").into()),
        false => Ok(()),
    }
}

pub fn check(args: &CheckArgs) -> Result<(), Message> {
    let mut radio = args.link.connect()?;
    let report = block_on(controls::check::run(&mut radio, &JobBar::new()));
    terminal::say(report.text().trim_end());
    match report.passed() {
        true => Ok(()),
        false => Err(report.summary()),
    }
}
