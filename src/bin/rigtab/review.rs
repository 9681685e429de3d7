//! Showing a plan for the memories, carrying it out, and saying how that went.

use futures::executor::block_on;
use rigtab_engine::channel::Location;
use rigtab_engine::memories::{self, Content, Memories, Plan, WriteReport};
use rigtab_engine::message;
use rigtab_engine::radio::Radio;
use rigtab_engine::text::Message;

use crate::job_bar::JobBar;
use crate::terminal;

pub fn show(plan: &Plan) {
    list(plan);
    if !plan.changes.is_empty() {
        plan.notes()
            .iter()
            .for_each(|note| terminal::tell(format!("note: {note}")));
    }
    let count = |old: bool, new: bool| {
        plan.changes
            .iter()
            .filter(|change| (change.old.is_some(), change.new.is_some()) == (old, new))
            .count()
    };
    terminal::say(format!(
        "{} to add, {} to change, {} to erase, {} unchanged",
        count(false, true),
        count(true, true),
        count(true, false),
        plan.unchanged.len(),
    ));
}

fn list(plan: &Plan) {
    for change in &plan.changes {
        let slot = &change.slot.label;
        terminal::say(match (&change.old, &change.new) {
            (Some(old), Some(new)) => {
                format!("change {slot}: {}  ->  {}", old.summary(), new.summary())
            }
            (Some(old), None) => format!("erase {slot}: {}", old.summary()),
            (None, new) => format!(
                "add {slot}: {}",
                new.iter().map(|new| new.summary()).collect::<String>()
            ),
        });
        for difference in change.differences() {
            terminal::say(format!(
                "    {}: \"{}\" -> \"{}\"",
                difference.field.label(),
                difference.old,
                difference.new
            ));
        }
    }
    for slot in &plan.clear_by_hand {
        terminal::say(format!(
            "clear by hand {}: the radio cannot erase it over the wire",
            slot.label
        ));
    }
}

/// Gives the number of changes that were verified.
pub fn write(
    radio: &mut Radio,
    memories: &mut Memories,
    plan: &Plan,
    yes: bool,
) -> Result<usize, Message> {
    let outcome = apply(radio, memories, plan);
    conclude(radio, memories, outcome, yes)
}

/// Mends the slots that a damaged write has hit, if the operator agrees. `--yes` covers only those
/// that hold what the write sent: any other may be a channel that the operator has just stored.
pub fn conclude(
    radio: &mut Radio,
    memories: &mut Memories,
    mut outcome: WriteReport,
    yes: bool,
) -> Result<usize, Message> {
    let is_whole =
        |outcome: &WriteReport| outcome.unknown.is_empty() && outcome.untouched.is_empty();
    let (verified, mut standing) = (outcome.verified.len(), None);
    let (mut by_hand, mut rounds) = (Vec::new(), 0);
    while !outcome.strays.is_empty() && memories.is_complete() && rounds < 3 {
        rounds += 1;
        let has_doubtful = outcome.strays.iter().any(|stray| !stray.is_ours);
        outcome.strays.retain(|stray| stray.is_ours || !yes);
        let mend = memories::plan(memories, &outcome.mend());
        list(&mend);
        by_hand.extend(mend.clear_by_hand.iter().map(|slot| slot.label.clone()));
        by_hand.extend(mend.refused.iter().map(|refusal| refusal.label.clone()));
        by_hand.extend(
            outcome
                .strays
                .iter()
                .filter(|stray| stray.was == Content::Unread)
                .map(|stray| stray.slot.label.clone()),
        );
        let question = match has_doubtful {
            true => "Put these slots back, even if you changed them on the radio yourself?",
            false => "Put these slots back?",
        };
        if mend.changes.is_empty() || terminal::confirm(question, yes).is_err() {
            break;
        }
        // A slot that was passed over for holding something else has not had its own write.
        if !is_whole(&outcome) || has_doubtful {
            standing = standing.or(outcome.failure);
        }
        outcome = apply(radio, memories, &mend);
    }
    let left = (!by_hand.is_empty()).then(|| {
        message!(
            "check these slots, and clear or mend them on the radio if a damaged write landed there: {slots}",
            "次のチャンネルを確認し、壊れた書き込みが入っていれば無線機で消去または修正してください: {slots}",
            slots = Message::list(by_hand),
        )
    });
    let failures: Vec<_> = standing
        .or(outcome.failure)
        .into_iter()
        .chain(left)
        .collect();
    match failures.is_empty() {
        true => Ok(verified),
        false => Err(Message::join(failures, rigtab_engine::text!("; ", "。"))),
    }
}

pub fn apply(radio: &mut Radio, memories: &mut Memories, plan: &Plan) -> WriteReport {
    let outcome = block_on(memories::apply(radio, memories, plan, &JobBar::new()));
    if let Some((_, place)) = &outcome.backup {
        terminal::tell(format!("Backup: {place}"));
    }
    outcome.notes.iter().for_each(terminal::warn);
    for refusal in &outcome.refused {
        terminal::tell(format!("refused {}: {}", refusal.label, refusal.reason));
    }
    for stray in &outcome.strays {
        terminal::tell(stray.describe());
    }
    if outcome.failure.is_some() && !outcome.is_stale {
        let strays = outcome.strays.iter().filter(|stray| stray.is_ours);
        let strays: Vec<_> = strays.map(|stray| stray.slot.location).collect();
        let account = [
            ("verified", &outcome.verified),
            ("untouched", &outcome.untouched),
            ("unknown", &outcome.unknown),
            ("changed by a damaged write", &strays),
        ];
        for (state, locations) in account
            .into_iter()
            .filter(|(_, locations)| !locations.is_empty())
        {
            let label = |&location: &Location| plan.model.limits.label(location);
            terminal::tell(format!(
                "{state}: {}",
                Message::list(locations.iter().map(label))
            ));
        }
    }
    outcome
}
