//! The command line: the page's engine, for scripts and tests.

mod controls;
mod convert;
mod decode;
mod diff;
mod get;
mod host;
mod job_bar;
mod link;
mod list;
mod read;
mod restore;
mod review;
mod serial;
mod set;
mod share;
mod signals;
mod sim;
mod snapshot;
mod standard;
mod terminal;
mod write;
mod write_args;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use rigtab_engine::radios::MODELS;

const EXAMPLES: &str = "\
Examples:
  rigtab read --radio ic7100 --port /dev/ttyUSB0 channels.csv
  rigtab read --radio ic7100 --port /dev/ttyUSB0 backup.json
  rigtab write --radio ftx1 --port COM5 --dry-run repeaters.csv
  rigtab convert --radio ts690 --skip-unfit -o fitted.csv repeaters.csv
  rigtab write --radio ic7100 --port COM5 --standard europe:calling,ft8
  rigtab diff last-year.json backup.json
  rigtab get --radio ts450 --port /dev/ttyUSB0 frequency mode
  rigtab share --radio ts450 --port /dev/ttyUSB0 --transmit
  rigtab sim --radio ftx1 --demo

Exit status: 0 done and verified, 1 failed or refused, 2 wrong usage.";

/// Control and program amateur transceivers. Tested against simulators only.
#[derive(Parser)]
#[command(name = "rigtab", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// List the radios, each with its id first
    Radios,
    /// Read the radio into a channel list (.csv) or a backup (.json)
    Read(read::Args),
    /// Write a channel list or a backup to the radio: review, back up, write, verify
    Write(write_args::WriteArgs),
    /// Turn any channel list into our CSV, fitted to a radio if one is named
    Convert(convert::Args),
    /// List the standard channels that --standard gives: name, count, title and source
    Standard(standard::Args),
    /// Compare two channel lists or backups; exit 1 if they differ
    Diff(diff::Args),
    /// List a radio's controls: name, access, values and wire command
    Controls(controls::ListArgs),
    /// Read controls or menu items, once or as they change
    Get(get::Args),
    /// Set controls or menu items, and read each back
    Set(set::Args),
    /// Share the radio with WSJT-X, fldigi and loggers, as Hamlib's rigctld does
    Share(share::Args),
    /// Try every read, and print a report to attach to a bug report
    Check(controls::CheckArgs),
    /// Decode FT8 or FT4 in a WAV file: dB, seconds late, hertz and text
    Decode(decode::Args),
    /// Serve a simulated radio on a pseudo-terminal, whose path is printed first
    Sim(sim::Args),
    /// Print a shell's completion script
    Completions { shell: clap_complete::Shell },
}

fn main() -> ExitCode {
    let result = match Cli::parse().command {
        Command::Radios => {
            for model in MODELS {
                terminal::say(format!("{}\t{}", model.id, model.full_name()));
            }
            Ok(())
        }
        Command::Read(args) => read::run(&args),
        Command::Write(args) => write::run(&args),
        Command::Convert(args) => convert::run(&args),
        Command::Standard(args) => standard::run(&args),
        Command::Diff(args) => match diff::run(&args) {
            Ok(false) => return ExitCode::FAILURE,
            other => other.map(drop),
        },
        Command::Controls(args) => controls::list(&args),
        Command::Get(args) => get::run(&args),
        Command::Set(args) => set::run(&args),
        Command::Share(args) => share::run(&args),
        Command::Check(args) => controls::check(&args),
        Command::Decode(args) => decode::run(&args),
        Command::Sim(args) => sim::run(args),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "rigtab", &mut script);
            terminal::say(String::from_utf8_lossy(&script).trim_end());
            Ok(())
        }
    };
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(reason) => {
            terminal::tell(format!("error: {reason}"));
            ExitCode::FAILURE
        }
    }
}
