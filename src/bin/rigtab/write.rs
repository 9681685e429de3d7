//! `rigtab write`.

use rigtab_engine::backup::Backup;
use rigtab_engine::memories::{Memories, Unfinished, arrange, arrange_after, not_as_read};
use rigtab_engine::text::{Message, counts};

use crate::write_args::WriteArgs;
use crate::{restore, review, snapshot, terminal};

pub fn run(args: &WriteArgs) -> Result<(), Message> {
    let model = args.link.radio;
    let placement = args.list.placement(model.limits);
    let bytes = args.list.contents()?;
    if Backup::is_json(&bytes) {
        // With --start, --route or --names, a backup is only a list of channels to place.
        if args.list.start.is_none() && !args.list.trip.is_asked_for() {
            return restore::run(args, &bytes);
        }
        Backup::parse(&bytes)?.require_model(model)?;
    }
    args.backup.require_memories();
    let list = args.list.load(&bytes, model.limits.names)?;
    if list.has_problems() && !args.list.skip_unfit {
        // The radio is not needed to say no, nor to name the other rows that would stop the write.
        let unfit = arrange(&Memories::empty(model), &list.rows, placement, false).unfit;
        return args.list.settle(&list, &unfit);
    }
    if list.has_problems() && args.replace {
        args.list.settle(&list, &[])?;
        return Err(rigtab_engine::text!(
            "a row that cannot be read may name a slot that would be erased, so nothing was written; mend it first",
            "読めない行が指すチャンネルを消去してしまうおそれがあるため、何も書き込んでいません。先に修正してください",
        )
        .into());
    }

    let mut radio = args.link.connect_for_job(args.backup_dir.as_deref())?;
    let mut agreed = None;
    let verified = loop {
        let mut memories = snapshot::memories(&mut radio, args.backup.read_twice)?;
        let unfinished = Unfinished::load(&*radio.host, model);
        let arrangement =
            arrange_after(&unfinished, &memories, &list.rows, placement, args.replace);
        let plan = &arrangement.plan;
        if agreed.as_ref() != Some(plan) {
            // `--yes` was given for the radio as it was at the start.
            if args.yes && agreed.is_some() {
                return Err(not_as_read());
            }
            list.warn_of_losses(&arrangement);
            args.list.settle(&list, &arrangement.unfit)?;
            review::show(plan);
            if args.dry_run {
                terminal::say("Dry run: nothing was written");
                return Ok(());
            }
            if !plan.changes.is_empty() {
                terminal::confirm("Write these changes?", args.yes)?;
            }
        }
        let outcome = review::apply(&mut radio, &mut memories, plan);
        if !outcome.is_stale || agreed.replace(arrangement.plan).is_some() {
            break review::conclude(&mut radio, &mut memories, outcome, args.yes)?;
        }
        terminal::warn("the radio is not as it was read, so it is read again");
    };
    terminal::say(counts::changes_verified(verified));
    Ok(())
}
