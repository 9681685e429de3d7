//! `rigtab controls`, `get`, `set` and `check`.

use std::time::Duration;

use futures::executor::block_on;
use rigtab_engine::controls::{self, ControlError, Reader, Reading, SetOutcome, Transmit, Unkey};
use rigtab_engine::panel::retune;
use rigtab_engine::radio::{ConnectError, Radio, Watcher};
use rigtab_engine::radios::Model;
use rigtab_engine::table::{Access, Control, Flag, Tables, Value};
use rigtab_engine::text::{Message, Text, Words};
use rigtab_engine::{message, text};

use crate::job_bar::JobBar;
use crate::link::{LinkArgs, finish_interrupted_job, model_parser};
use crate::terminal;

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
        let rows = tables
            .controls
            .iter()
            .filter(|control| control.name == first.name);
        let mut values: Vec<_> = rows
            .filter(|control| control.access() != Access::Action)
            .map(|control| (control.allowed().to_string(), control))
            .collect();
        values.dedup_by(|later, earlier| later.0 == earlier.0);
        let when = |control: &Control| {
            let conditions = control.conditions().filter(|_| values.len() > 1);
            conditions
                .map(|when| format!(" ({} {})", when.control, when.values))
                .collect::<String>()
        };
        let values: Vec<_> = values
            .iter()
            .map(|(allowed, control)| allowed.clone() + &when(control))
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
fn named(model: &'static Model, name: &str) -> Result<&'static Control, Message> {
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
        reading.control.name,
        reading.control.plain(&reading.value)
    ));
}

pub fn get(args: &GetArgs) -> Result<(), Message> {
    for name in &args.controls {
        let control = named(args.link.radio, name)?;
        if !control.can_read() {
            return Err(ControlError::NotReadable(control).into());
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
    for (control, result) in block_on(controls::get_all(radio))? {
        match result {
            Ok(reading) => show(&reading),
            Err(ControlError::NotNow(_)) => {}
            Err(ControlError::Refused(_)) => refused.push(control.name),
            Err(error) => terminal::warn(format!("{}: {error}", control.name)),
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
    let mut control = named(args.link.radio, &args.control)?;
    let mut connected = None;
    // Only the radio can say which row holds. Any other mistake is found before the port is opened.
    if control.conditions().next().is_some() && !retune::is_tuning(control.name) {
        let radio = connected.insert(args.link.connect_for_job(None)?);
        control = block_on(Reader::default().find(radio, control.name))?;
    }
    let value = args.value_for(control)?;
    if control.applies(Flag::Stops, &value) {
        return stop(&args.link, control, &value);
    }
    let keys = control.applies(Flag::Transmits, &value);
    if keys {
        args.check_permission(control)?;
    }
    if let Some(warning) = control.warning(&value) {
        terminal::confirm(format!("{}: {warning} Go on?", control.label), args.yes)?;
    }
    let wakes = control.name == "power-switch" && value == Value::ON;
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
        let mut unkey = Unkey::after(Some(control));
        let result = args.key(&mut radio, control, &value, &mut unkey);
        unkey.note().into_iter().for_each(terminal::warn);
        return result;
    } else if retune::is_tuning(control.name) {
        block_on(retune::tune(&mut radio, control.name, &value))?
    } else {
        block_on(controls::set(
            &mut radio,
            control,
            &value,
            Transmit::Forbidden,
        ))?
    };
    if wakes {
        block_on(radio.identify()).map_err(|error| error.to_message())?;
        finish_interrupted_job(&mut radio);
    }
    report(control, &outcome);
    Ok(())
}

/// The stop leaves before the radio is asked who it is, since it may hear without being heard.
fn stop(link: &LinkArgs, control: &'static Control, value: &Value) -> Result<(), Message> {
    let mut radio = link.open(None)?;
    let _uninterrupted = JobBar::new();
    // Whatever holds the radio keyed, `ptt off` is to end it.
    let mut unkey = Unkey::after(Some(control).filter(|control| control.name != "ptt"));
    let result = block_on(async {
        // A keyer's or a voice memory's stop is for that alone.
        let is_whole = control.can_read();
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
            return Ok(controls::set(&mut radio, control, value, Transmit::Forbidden).await?);
        }
        unkey.finish(&mut radio).await.map_err(may_be_keyed)?;
        Ok(SetOutcome::Confirmed(
            controls::get(&mut radio, control).await?,
        ))
    });
    unkey.note().into_iter().for_each(terminal::warn);
    result.map(|outcome| report(control, &outcome))
}

fn report(control: &Control, outcome: &SetOutcome) {
    match outcome {
        SetOutcome::Confirmed(reading) => show(reading),
        SetOutcome::Sent => terminal::tell(format!(
            "{} was sent; the radio has no way to read it back",
            control.name
        )),
        SetOutcome::Unconfirmed => terminal::warn(format!(
            "{} was sent, but could not be read back; look at the radio",
            control.name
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
    fn value_for(&self, control: &'static Control) -> Result<Value, Message> {
        match (control.access(), &self.value) {
            (Access::ReadOnly, _) => Err(ControlError::NotSettable(control).into()),
            (Access::Action, None) => Ok(Value::None),
            (Access::Action, Some(_)) => {
                terminal::wrong_usage(format!("{} is an action, and takes no value", control.name))
            }
            (_, None) => terminal::wrong_usage(format!(
                "{} needs a value: {}",
                control.name,
                control.allowed()
            )),
            (_, Some(typed)) => control.parse(typed),
        }
    }

    fn check_permission(&self, control: &Control) -> Result<(), Message> {
        // Tuning and playing end by themselves; these do not.
        let is_latch = matches!(control.name, "ptt" | "mox");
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
            name = control.name,
            flags
        ))
    }

    fn key(
        &self,
        radio: &mut Radio,
        control: &'static Control,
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
                radio, control, value, limit, &interrupt, unkey,
            ))
            .map_err(may_be_keyed)?;
            terminal::tell(format!(
                "{} was sent, and the radio is now receiving",
                control.name
            ));
            return uninterrupted(&interrupt);
        }
        let result = block_on(controls::set(radio, control, value, Transmit::Allowed))
            .map_err(Message::from);
        match result.and_then(|outcome| uninterrupted(&interrupt).map(|()| outcome)) {
            Ok(outcome) => {
                report(control, &outcome);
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
    terminal::tell(report.request());
    match report.passed() {
        true => Ok(()),
        false => Err(report.summary()),
    }
}
