//! `rigtab share`: the rigctld protocol on a local port.

mod direct;
mod log;
mod pairing;
mod relay;
mod sockets;

use std::time::Duration;

use clap::{ArgMatches, Command, FromArgMatches};
use rigtab_engine::rigctld;
use rigtab_engine::session::{TIME_LIMITS, USUAL_TIME_LIMIT};
use rigtab_engine::text::Message;

use crate::link::LinkArgs;
use crate::signals;

#[derive(clap::Args)]
pub struct Args {
    /// Share the radio that the page holds, instead of opening a port
    #[arg(long)]
    page: bool,
    /// Offer a new pairing code, for another browser or another address of the page
    #[arg(long, requires = "page")]
    pair: bool,
    /// The port on 127.0.0.1 for other programs; 0 picks a free one
    #[arg(long, value_name = "PORT", default_value_t = rigctld::USUAL_PORT)]
    listen: u16,
    /// Let other programs key the radio. With --page, the page decides that
    #[arg(long, conflicts_with = "page")]
    transmit: bool,
    /// Unkey after this long
    #[arg(long, value_name = "SECONDS", requires = "transmit", default_value_t = USUAL_TIME_LIMIT.as_secs(),
        value_parser = clap::value_parser!(u64).range(TIME_LIMITS.start().as_secs()..=TIME_LIMITS.end().as_secs()))]
    time_limit: u64,
    /// The port for the page, which must be the one in its content security policy
    #[arg(long, hide = true, default_value_t = rigctld::relay::PORT)]
    page_port: u16,
    #[command(flatten)]
    link: UnlessPage,
}

/// `--page` needs no link, and ignores one that the environment gives.
struct UnlessPage(Option<LinkArgs>);

impl clap::Args for UnlessPage {
    fn augment_args(command: Command) -> Command {
        let relax = |argument: clap::Arg| argument.required(false).required_unless_present("page");
        (LinkArgs::augment_args(command).mut_arg("radio", relax)).mut_arg("port", relax)
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for UnlessPage {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        Ok(Self(LinkArgs::from_arg_matches(matches).ok()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|new| *self = new)
    }
}

pub fn run(args: &Args) -> Result<(), Message> {
    let listener = sockets::listen(args.listen)?;
    let result = match args.link.0.as_ref().filter(|_| !args.page) {
        Some(link) => {
            let limit = args.transmit.then(|| Duration::from_secs(args.time_limit));
            async_io::block_on(direct::run(link, &listener, limit))
        }
        None => async_io::block_on(relay::run(&listener, args.page_port, args.pair)),
    };
    signals::end_job();
    result
}
