//! Undoing a past write from its backup.

use rigtab_engine::backup::{Backup};
use rigtab_engine::memories::{Undoing, Wanted, plan};
use rigtab_sim::{Contents};

use super::*;
use crate::support::Rig;

const NONE: [Location; 0] = [];

/// Writes these kilohertz, and gives the backup as History would open it.
fn write(rig: &mut Rig, slots: &[(Location, u64)]) -> Backup {
    let wanted = slots.iter().map(|&(at, it)| (at, Some(channel("A", it))));
    let (wanted, mut memories): (Wanted, _) = (wanted.collect(), rig.read());
    let plan = plan(&memories, &wanted);
    let outcome = rig.apply(&mut memories, &plan);
    assert_eq!(outcome.failure, None);
    Backup::parse(outcome.backup.unwrap().0.to_json().as_bytes()).unwrap()
}

#[test]
fn a_slot_that_was_written_again_is_later_work() {
    for model in radios::MODELS {
        let mut rig = Rig::new(model.id, Contents::Empty);
        let mut first = write(&mut rig, &[(1, 29_100), (2, 29_200)]);
        let later_work = |backup: &Backup, next, rig: &mut Rig| {
            Undoing::of(backup, next).unwrap().later_work(&rig.read())
        };
        assert_eq!(later_work(&first, None, &mut rig), NONE, "{}", model.id);

        let second = write(&mut rig, &[(2, 29_300), (3, 29_400)]);
        assert_eq!(later_work(&first, None, &mut rig), [2], "{}", model.id);
        first.about_to_hold.clear();
        assert_eq!(later_work(&first, Some(&second), &mut rig), [2]);

        // With the later write taken back, nothing is in the way.
        write(&mut rig, &[(2, 29_200)]);
        assert_eq!(later_work(&first, Some(&second), &mut rig), NONE);
    }
}

#[test]
fn a_stored_backup_says_what_its_write_left() {
    let json = include_bytes!("../../fixtures/history/format-1-ts450.json");
    let undoing = Undoing::of(&Backup::parse(json).unwrap(), None).unwrap();
    let holding = |kilohertz| radio("ts450", &[(1, channel("", kilohertz))]);
    assert_eq!(undoing.later_work(&holding(29_100)), NONE);
    assert_eq!(undoing.later_work(&holding(29_200)), [1]);
}
