//! Backing up, comparing and restoring, against the simulators.

mod as_read;
mod comparing;
mod confirming;
mod faults;
mod format;
mod hazards;
mod restoring;
mod shifts;
mod verdicts;

use crate::support::Rig;
use futures::executor::block_on;
use rigtab_engine::backup::Backup;
use rigtab_engine::memories::{self};
use rigtab_engine::radio::Watcher;
use rigtab_engine::settings::{Options, Restore, RestoreReport, Scope, Snapshot, read_snapshot};
use rigtab_engine::text::Message;

const EVERYTHING: Options = Options {
    scope: Scope::Everything,
    twice: false,
    risk_hang: true,
};
const SETTINGS: Options = Options {
    scope: Scope::Settings,
    ..EVERYTHING
};

impl Rig {
    fn try_snapshot(&mut self, options: Options) -> Result<Snapshot, Message> {
        block_on(read_snapshot(
            &mut self.radio,
            options,
            &(),
            &mut Vec::new(),
        ))
    }

    /// As it comes back from a file.
    fn back_up(&mut self, options: Options) -> Backup {
        let json = self
            .try_snapshot(options)
            .unwrap()
            .to_backup("2026-01-31T12:00:00Z".into())
            .to_json();
        Backup::parse(json.as_bytes()).unwrap()
    }

    fn review(&mut self, backup: &Backup, options: Options) -> Restore {
        Restore::plan(
            &Snapshot::of(backup).unwrap(),
            self.try_snapshot(options).unwrap(),
            options.scope,
        )
        .unwrap()
    }

    fn write_settings(&mut self, restore: &mut Restore, watcher: &dyn Watcher) -> RestoreReport {
        block_on(restore.write_settings(&mut self.radio, watcher))
    }

    /// Gives the number of changes, all of which must verify.
    fn restore(&mut self, mut restore: Restore) -> usize {
        let outcome = self.write_settings(&mut restore, &());
        assert_eq!(
            outcome.failure,
            None,
            "{:?}: {:?}",
            self.radio.model,
            outcome.troubles()
        );
        let plan = outcome.slots.as_ref().unwrap();
        let slots = block_on(memories::apply(
            &mut self.radio,
            &mut restore.present.memories,
            plan,
            &(),
        ));
        assert_eq!(slots.failure, None, "{:?}", self.radio.model);
        assert_eq!(self.port.radio().complaints(), [""; 0]);
        assert_eq!(self.port.radio().times_keyed(), 0);
        outcome.verified() + slots.verified.len()
    }

    fn setting(&self, key: &str) -> String {
        self.port.radio().settings()[key].clone()
    }
}

fn with(mut backup: Backup, changes: &[(&str, &str)]) -> Backup {
    for &(name, code) in changes {
        let is_menu = name.starts_with(|first: char| first.is_ascii_digit());
        let saved = if is_menu {
            &mut backup.menu
        } else {
            &mut backup.controls
        };
        saved.insert(name.into(), code.into());
    }
    backup
}

fn text(messages: &[Message]) -> String {
    messages
        .iter()
        .map(|message| format!("{message}\n"))
        .collect()
}

fn runs(usual: u64) -> u64 {
    std::env::var("RIGTAB_FUZZ_RUNS").map_or(usual, |runs| runs.parse().unwrap())
}
