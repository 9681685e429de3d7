//! `rigtab write` with a backup.

use futures::executor::block_on;
use rigtab_engine::backup::Backup;
use rigtab_engine::radio::Radio;
use rigtab_engine::radios::Model;
use rigtab_engine::settings::{self, Options, Restore, Scope, Snapshot, Unfinished, title};
use rigtab_engine::table::Tables;
use rigtab_engine::text::{Message, counts};
use rigtab_engine::{message, text};

use crate::job_bar::JobBar;
use crate::review;
use crate::snapshot::{hint_at_hangs, snapshot};
use crate::terminal::{self, file_error};
use crate::write_args::WriteArgs;

pub fn run(args: &WriteArgs, bytes: &[u8]) -> Result<(), Message> {
    let model = args.link.radio;
    require_known(model, &args.tick);
    let open = || {
        let backup = Backup::parse(bytes)?;
        backup.require_model(model)?;
        let backup = Snapshot::of(&backup)?;
        backup
            .narrow(args.backup.options().scope)
            .map(|scope| (backup, scope))
    };
    let (backup, scope) = open().map_err(|error| file_error(args.list.path(), error))?;

    let mut radio = args.link.connect_for_job(args.backup_dir.as_deref())?;
    if let Some(Unfinished { place, .. }) = Unfinished::find(&*radio.host, model) {
        terminal::warn(format!(
            "an earlier restore did not finish; only this backup undoes all of it: {place}"
        ));
    }
    let present = snapshot(
        &mut radio,
        Options {
            scope,
            ..args.backup.options()
        },
    )?;
    let mut restore = Restore::plan(&backup, present, scope)?;
    let rows = restore.changes().iter().map(settings::Change::control);
    for control in rows
        .filter(|control| args.tick.iter().any(|name| name == control.name))
        .collect::<Vec<_>>()
    {
        restore.tick(control, true);
    }
    let slots = restore.all_slots();
    let refused = slots
        .refused
        .iter()
        .map(|refusal| format!("slot {}: {}", refusal.label, refusal.reason));
    settle(
        &restore
            .bad
            .iter()
            .map(Message::to_string)
            .chain(refused)
            .collect::<Vec<_>>(),
        args.list.skip_unfit,
    )?;

    if scope != Scope::Memories {
        show(&restore);
    }
    restore
        .shift_warnings(&slots)
        .iter()
        .for_each(terminal::warn);
    if scope != Scope::Settings {
        for change in slots.changes.iter().chain(&slots.unchanged) {
            for loss in &change.losses {
                terminal::warn(format!("slot {}: {}", change.slot.label, loss.message));
            }
        }
        review::show(&slots);
    }
    restore.not_covered.iter().for_each(terminal::warn);
    if args.dry_run {
        terminal::say("Dry run: nothing was written");
        return Ok(());
    }
    if restore.ticked().count() + slots.changes.len() > 0 {
        terminal::confirm("Write these changes?", args.yes)?;
    }
    carry_out(&mut radio, restore, args.yes)
}

fn require_known(model: &'static Model, ticks: &[String]) {
    let is_known = |name: &&String| {
        Tables::of(model)
            .rows()
            .any(|control| control.name == **name)
    };
    if let Some(name) = ticks.iter().find(|name| !is_known(name)) {
        terminal::wrong_usage(format!(
            "--tick: the {} has no menu item or control {name}",
            model.name
        ));
    }
}

/// Names what cannot be restored. Unless leaving it out was allowed, it is an error.
fn settle(problems: &[String], skip_unfit: bool) -> Result<(), Message> {
    for problem in problems {
        terminal::tell(format!(
            "{}: {problem}",
            if skip_unfit { "skipped" } else { "error" }
        ));
    }
    (problems.is_empty() || skip_unfit).then_some(()).ok_or_else(|| {
        text!(
            "the backup holds values that cannot be restored, so nothing was written; --skip-unfit restores the rest",
            "復元できない値があるため何も書き込んでいません。--skip-unfit を指定すると残りを復元します"
        )
        .into()
    })
}

fn show(restore: &Restore) {
    for change in restore.changes() {
        let (old, new) = (
            change.old.words_beside(&change.new),
            change.new.words_beside(&change.old),
        );
        let line = format!("{}: {old}  ->  {new}", title(change.control()));
        match (change.is_ticked, change.guard) {
            (true, None) => terminal::say(format!("set {line}")),
            (true, Some(guard)) => terminal::say(format!("set {line}\n    {guard}")),
            (false, guard) => terminal::warn(format!(
                "left unless you give --tick {}: {line}. {}",
                change.control().name,
                guard.map_or("", |guard| guard.en)
            )),
        }
    }
    for left in &restore.left {
        terminal::warn(format!("left for the operator: {left}"));
    }
    if !restore.left.is_empty() {
        hint_at_hangs(&restore.present);
    }
    let ticked = restore.ticked().count();
    if ticked > 0 {
        terminal::tell(format!("note: {}", restore.note()));
    }
    let left = restore.left.len() + restore.changes().len() - ticked;
    terminal::say(message!(
        "{ticked} {ticked:setting|settings} to change, {left} left for the operator",
        "変更する設定 {ticked} 件、手動で設定する項目 {left} 件",
        ticked,
        left
    ));
}

fn carry_out(radio: &mut Radio, mut restore: Restore, yes: bool) -> Result<(), Message> {
    let outcome = block_on(restore.write_settings(radio, &JobBar::new()));
    if let Some((_, place)) = &outcome.backup {
        terminal::tell(format!("Backup: {place}"));
    }
    outcome.notes.iter().for_each(terminal::warn);
    if outcome.failure.is_some() {
        terminal::tell(message!(
            "{n} {n:setting is|settings are} verified",
            "{n} 件の設定を確認しました",
            n = outcome.verified()
        ));
        outcome.troubles().iter().for_each(terminal::tell);
    }
    let slots = match &outcome.slots {
        Some(_) if !restore.present.has_memories() => 0,
        Some(plan) => review::write(radio, &mut restore.present.memories, plan, yes)?,
        None => {
            terminal::tell("The memories are untouched");
            0
        }
    };
    if let Some(reason) = outcome.failure {
        terminal::tell(message!(
            "{slots} {slots:slot is|slots are} verified",
            "{slots} 件のスロットを確認しました",
            slots
        ));
        return Err(reason);
    }
    Unfinished::forget(&*radio.host, radio.model);
    if let n @ 1.. = outcome.left.len() {
        terminal::warn(message!(
            "{n} {n:item|items}, named above, may still differ from the backup",
            "上記の {n} 項目はバックアップと異なるままの可能性があります",
            n
        ));
    }
    terminal::say(counts::changes_verified(outcome.verified() + slots));
    Ok(())
}
