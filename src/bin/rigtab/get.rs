//! `rigtab get`.

use std::collections::BTreeMap;
use std::pin::pin;

use futures::channel::mpsc;
use futures::executor::block_on;
use futures::future::{join, select};
use futures::{FutureExt, StreamExt};
use rigtab_engine::controls::{self, ControlError, Reader};
use rigtab_engine::link::LinkError;
use rigtab_engine::radio::Radio;
use rigtab_engine::session::{Event, Session, SessionError};
use rigtab_engine::table::{Control, Tables};
use rigtab_engine::text;
use rigtab_engine::text::Message;
use serde_json::json;

use crate::controls::{Results, as_json, as_line, holding, named};
use crate::link::LinkArgs;
use crate::{signals, terminal};

#[derive(clap::Args)]
pub struct Args {
    /// As `rigtab controls` lists them, or menu items by number
    #[arg(value_name = "CONTROL", required_unless_present = "all")]
    controls: Vec<String>,
    /// Every control that can be read now
    #[arg(long, conflicts_with = "controls")]
    all: bool,
    /// Go on, and print each change, until Ctrl-C
    #[arg(long)]
    watch: bool,
    /// Print one JSON object; with --watch, one for each change
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    link: LinkArgs,
}

pub fn run(args: &Args) -> Result<(), Message> {
    let mut wanted = Vec::new();
    for name in &args.controls {
        let control = named(args.link.radio, name)?;
        if !control.can_read() {
            return Err(ControlError::NotReadable(control).into());
        }
        if args.watch && (control.is_menu || !control.is_swept()) {
            terminal::wrong_usage(format!("{name} cannot be watched; get it without --watch"));
        }
        wanted.push(control);
    }
    if args.watch {
        let all = Tables::of(args.link.radio).distinct_controls();
        wanted.extend(all.filter(|control| args.all && control.is_swept()));
        return watch(args, &wanted);
    }
    let mut radio = args.link.connect()?;
    let mut results = Results::new(args.json);
    if args.all {
        return get_all(&mut radio, &mut results);
    }
    let (mut reader, mut failures) = (Reader::default(), Vec::new());
    for first in wanted {
        let control = holding(&mut radio, &mut reader, first);
        match control.and_then(|control| block_on(reader.get(&mut radio, control))) {
            Ok(reading) => results.add(reading.control, Some(&reading.value)),
            Err(error @ ControlError::Link(_)) => return Err(error.into()),
            Err(error) => failures.push(error),
        }
    }
    match failures.is_empty() {
        true => Ok(()),
        false => Err(Message::join(failures, text!("\nerror: ", "\nエラー: "))),
    }
}

fn get_all(radio: &mut Radio, results: &mut Results) -> Result<(), Message> {
    let mut refused = Vec::new();
    for (control, result) in block_on(controls::get_all(radio))? {
        match result {
            Ok(reading) => results.add(reading.control, Some(&reading.value)),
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

fn watch(args: &Args, wanted: &[&'static Control]) -> Result<(), Message> {
    let mut radio = args.link.open_for_session()?;
    block_on(radio.identify()).map_err(|error| args.link.explain(&error))?;
    let stopped = signals::until_stopped();
    let (session, running) = Session::start(radio);
    let (sender, mut events) = mpsc::unbounded();
    let end = sender.clone();
    let subscription = session.subscribe(move |event| _ = sender.unbounded_send(event));
    let names: Vec<_> = wanted.iter().map(|control| control.name).collect();
    match args.all {
        true => subscription.watch(names.clone()),
        false => subscription.follow(names.clone()),
    }
    let (mut printed, mut was_silent) = (BTreeMap::new(), false);
    let printing = async {
        while let Some(event) = events.next().await {
            let (control, value) = match event {
                Event::Control(shown) if names.contains(&shown.control.name) => {
                    (shown.control, shown.value)
                }
                Event::Status(status) => {
                    if !std::mem::replace(&mut was_silent, status.is_silent) && status.is_silent {
                        terminal::warn(SessionError::Silent);
                        printed.clear();
                    }
                    continue;
                }
                _ => continue,
            };
            let Some(value) = value else { continue };
            let line = match args.json {
                true => json!({ control.name: as_json(Some(&value)) }).to_string(),
                false => as_line(control, &value),
            };
            let is_new = printed.insert(control.name, line.clone()).as_ref() != Some(&line);
            if is_new && !terminal::is_heard(line) {
                return;
            }
        }
    };
    let leaving = async {
        select(pin!(stopped), pin!(printing)).await;
        // It puts push messages back as they were.
        session.disconnect().await.ok();
    };
    let running = running.inspect(|_| end.close_channel());
    let (ending, ()) = async_io::block_on(join(running, leaving));
    signals::end_job();
    match ending.is_lost {
        true => Err(LinkError::Disconnected.into()),
        false => Ok(()),
    }
}
