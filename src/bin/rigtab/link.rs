//! The flags that say which radio, and connecting to it.

use std::path::Path;
use std::rc::Rc;

use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use futures::executor::block_on;
use rigtab_engine::link::{LineSettings, Port};
use rigtab_engine::protocol::civ;
use rigtab_engine::radio::{ConnectError, Radio};
use rigtab_engine::radios::{self, MODELS, Model};
use rigtab_engine::text::{Message, Words};
use rigtab_engine::{message, text};

use crate::host::Files;
use crate::serial::{Serial, Yielding};

#[derive(clap::Args)]
#[command(next_help_heading = "Link")]
pub struct LinkArgs {
    /// The model, as `rigtab radios` lists it
    #[arg(long, value_name = "ID", env = "RIGTAB_RADIO", value_parser = model_parser())]
    pub radio: &'static Model,
    /// The serial port. Opening it pulses RTS and DTR, which keys some interfaces
    #[arg(long, value_name = "PATH", env = "RIGTAB_PORT")]
    port: String,
    /// [default: the model's factory rate]
    #[arg(long, value_name = "N", env = "RIGTAB_BAUD", value_parser = clap::value_parser!(u32).range(1..))]
    baud: Option<u32>,
    /// [default: the model's]
    #[arg(long, value_name = "1|2", value_parser = clap::value_parser!(u8).range(1..=2))]
    stop_bits: Option<u8>,
    /// [default: none]
    #[arg(long)]
    flow_control: Option<Flow>,
    /// [default: on where the radio needs it to answer]
    #[arg(long)]
    rts: Option<Level>,
    /// [default: off]
    #[arg(long)]
    dtr: Option<Level>,
    /// An Icom's address in hexadecimal [default: the model's]
    #[arg(long, value_name = "HEX", value_parser = civ_address)]
    civ_address: Option<u8>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Flow {
    None,
    Hardware,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Level {
    On,
    Off,
}

pub fn model_parser() -> impl TypedValueParser<Value = &'static Model> {
    let ids = PossibleValuesParser::new(MODELS.iter().map(|model| model.id));
    ids.try_map(|id| radios::model(&id).ok_or("no such radio"))
}

/// Puts back what an interrupted job had borrowed, and says so.
pub fn finish_interrupted_job(radio: &mut Radio) {
    let notes = block_on(radio.finish_interrupted_job());
    notes.iter().for_each(crate::terminal::warn);
}

fn civ_address(text: &str) -> Result<u8, &'static str> {
    let digits = text.trim_start_matches("0x").trim_end_matches(['h', 'H']);
    let address = u8::from_str_radix(digits, 16)
        .ok()
        .filter(|address| (1..civ::OUR_ADDRESS).contains(address));
    address.ok_or("an address is hexadecimal, from 01 to DF")
}

impl LinkArgs {
    /// Connects and checks the model. It sends one harmless read and nothing else.
    pub fn connect(&self) -> Result<Radio, Message> {
        self.connect_keeping_backups_in(None)
    }

    /// Connects for a job, and first puts back what an interrupted one had borrowed.
    pub fn connect_for_job(&self, backup_dir: Option<&Path>) -> Result<Radio, Message> {
        let mut radio = self.connect_keeping_backups_in(backup_dir)?;
        finish_interrupted_job(&mut radio);
        Ok(radio)
    }

    fn connect_keeping_backups_in(&self, backup_dir: Option<&Path>) -> Result<Radio, Message> {
        let mut radio = self.open(backup_dir)?;
        block_on(radio.identify()).map_err(|error| self.explain(&error))?;
        Ok(radio)
    }

    /// Opens the port and sends nothing, for a radio that may be off.
    pub fn open(&self, backup_dir: Option<&Path>) -> Result<Radio, Message> {
        self.open_as(backup_dir, |port| Box::new(port))
    }

    /// [`LinkArgs::open`] for a session, whose clients must run while it waits for the radio.
    pub fn open_for_session(&self) -> Result<Radio, Message> {
        self.open_as(None, |port| Box::new(Yielding(port)))
    }

    fn open_as(
        &self,
        backup_dir: Option<&Path>,
        wrap: fn(Serial) -> Box<dyn Port>,
    ) -> Result<Radio, Message> {
        let factory = self.radio.line;
        let line = LineSettings {
            baud: self.baud.unwrap_or(factory.baud),
            stop_bits: self.stop_bits.unwrap_or(factory.stop_bits),
            hardware_flow_control: self
                .flow_control
                .map_or(factory.hardware_flow_control, |flow| flow == Flow::Hardware),
            rts: self.rts.map_or(factory.rts, |level| level == Level::On),
            dtr: self.dtr.map_or(factory.dtr, |level| level == Level::On),
            civ_address: self.civ_address,
        };
        let port = Serial::open(&self.port, line).map_err(|error| message!(
            "cannot open {port}: {error}. Check the name, that no other program or browser tab holds it, and on Linux that you are in its group (dialout or uucp)",
            "{port} を開けません: {error}。名前、他のプログラムやタブが使用中でないこと、Linux ではグループ（dialout または uucp）を確認してください",
            port = self.port, error = error.to_string(),
        ))?;
        Ok(Radio::unchecked(
            wrap(port),
            self.radio,
            line,
            Rc::new(Files::new(&self.port, backup_dir)),
        ))
    }

    pub fn explain(&self, error: &ConnectError) -> Message {
        let mut lines = vec![message!(
            "{port}: {error}",
            "{port}: {error}",
            port = self.port,
            error
        )];
        if let ConnectError::NoAnswer { model, baud } = error {
            lines.extend(model.checklist.iter().map(Words::to_message));
            let others: Vec<_> = model.bauds.iter().filter(|&other| other != baud).collect();
            lines.extend((!others.is_empty()).then(|| {
                message!(
                    "The radio's other rates, for --baud, are {rates}.",
                    "--baud に指定できる他の速度は {rates} です。",
                    rates = Message::list(others),
                )
            }));
        }
        Message::join(lines, text!("\n  - ", "\n  - "))
    }
}
