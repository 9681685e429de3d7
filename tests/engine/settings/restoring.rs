use std::cell::Cell;

use rigtab_engine::backup::Backup;
use rigtab_engine::radio::{Progress, Watcher};
use rigtab_engine::settings::{Change, Fate, Gap, Options, Restore, Snapshot, kept_controls};
use rigtab_engine::table::{Control, Flag};
use rigtab_sim::Contents;

use crate::settings::{EVERYTHING, SETTINGS, text, with};
use crate::support::Rig;
use crate::support::evidence;

const NEVER_SENT: [Flag; 4] = [Flag::CutsLink, Flag::Resets, Flag::Clock, Flag::ReadOnly];

/// Where the simulator's own account of its settings has this row.
pub fn key(control: &Control) -> String {
    match control.is_menu {
        true => format!("menu {}", control.name),
        false if control.name.starts_with("my-call") => "1F 00".into(),
        false => control.command().into(),
    }
}

/// Padding after a text, and a second code for one choice, make no other setting.
pub fn is_same(control: &Control, one: &str, other: &str) -> bool {
    one == other
        || control
            .normalise(one)
            .is_some_and(|code| Some(code) == control.normalise(other))
}

fn tick_guarded(restore: &mut Restore) {
    for control in restore
        .changes()
        .iter()
        .map(Change::control)
        .collect::<Vec<_>>()
    {
        restore.tick(control, true);
    }
}

/// What follows the transmitting side is restored unasked only on the backup's own.
fn scramble_on_side_a(rig: &mut Rig, seed: u64) {
    use rigtab_engine::controls::{Transmit, set_named};
    rig.port.radio().scramble_settings(seed);
    let controls = &rigtab_engine::table::Tables::of(rig.radio.model).controls;
    if controls.iter().any(|control| control.has(Flag::ByBand)) {
        let set = set_named(&mut rig.radio, "split", "off", Transmit::Forbidden);
        futures::executor::block_on(set).unwrap();
    }
}

#[test]
fn after_a_restore_only_the_hazardous_items_differ_and_a_second_writes_nothing() {
    for id in evidence::ids().flat_map(evidence::simulators) {
        let mut original = Rig::new(id, Contents::Full(1));
        scramble_on_side_a(&mut original, 11);
        let backup = original.back_up(EVERYTHING);
        let mut rig = Rig::new(id, Contents::Full(2));
        scramble_on_side_a(&mut rig, 12);
        let (wanted, scrambled) = (
            original.port.radio().settings(),
            rig.port.radio().settings(),
        );
        let tuning = rig.port.radio().tuning();
        let edition = Snapshot::of(&backup).unwrap().settings.edition;
        let model = rig.radio.model;
        let differing = |rig: &Rig| -> Vec<&Control> {
            let now = rig.port.radio().settings();
            let saved = kept_controls(model, edition).filter(|control| {
                !control.has(Flag::Live) && !backup.not_saved.contains_key(control.name)
            });
            saved
                .filter(|control| {
                    !is_same(
                        control,
                        now.get(&key(control))
                            .unwrap_or_else(|| panic!("{id}: no {}", key(control))),
                        &wanted[&key(control)],
                    )
                })
                .collect()
        };
        assert!(!differing(&rig).is_empty(), "{id}");
        assert!(backup.not_saved.len() <= 4, "{id}: {:?}", backup.not_saved);

        let restore = rig.review(&backup, EVERYTHING);
        assert_eq!(text(&restore.bad), "", "{id}");
        let left = text(&restore.left);
        rig.restore(restore);
        for control in differing(&rig) {
            let mut hazards = NEVER_SENT.iter().chain(&[Flag::Arms, Flag::Calibration]);
            assert!(
                hazards.any(|flag| control.has(*flag)),
                "{id}: {control:?} differs"
            );
            assert_eq!(
                rig.setting(&key(control)),
                scrambled[&key(control)],
                "{id}: {control:?}"
            );
        }
        assert_eq!(
            rig.port.radio().memories(),
            original.port.radio().memories(),
            "{id}"
        );
        assert_eq!(rig.port.radio().tuning(), tuning, "{id}");

        let mut again = rig.review(&backup, EVERYTHING);
        let done = |rig: &Rig| {
            let (radio, backups) = (rig.port.radio(), rig.host.backups.borrow().len());
            (radio.memory_writes(), radio.settings(), backups)
        };
        let before = done(&rig);
        assert_eq!(rig.restore(again.clone()), 0, "{id}");
        assert_eq!(done(&rig), before, "{id}");

        tick_guarded(&mut again);
        rig.restore(again);
        for control in differing(&rig) {
            assert!(
                NEVER_SENT.iter().any(|flag| control.has(*flag)),
                "{id}: {control:?} differs"
            );
            assert!(
                left.contains(control.name),
                "{id}: {control:?} is not listed as left"
            );
        }
        for control in kept_controls(model, edition)
            .filter(|control| NEVER_SENT.iter().any(|flag| control.has(*flag)))
        {
            assert_eq!(
                rig.setting(&key(control)),
                scrambled[&key(control)],
                "{id}: {control:?} was sent"
            );
        }
    }
}

#[test]
fn a_backup_changes_nothing_on_the_radio() {
    for id in evidence::ids().flat_map(evidence::simulators) {
        let mut rig = Rig::new(id, Contents::Demo);
        let state = |rig: &Rig| {
            let radio = rig.port.radio();
            (
                radio.settings(),
                radio.memories(),
                radio.tuning(),
                radio.complaints().len(),
            )
        };
        let before = state(&rig);
        rig.back_up(EVERYTHING);
        assert_eq!(state(&rig), before, "{id}");
    }
}

#[test]
fn a_backup_of_one_menu_edition_is_restored_to_the_other() {
    for (from, to, shift) in [
        ("ftdx5000", "ftdx5000-late", 1),
        ("ftdx5000-late", "ftdx5000", -1),
    ] {
        let (mut source, mut target) = (
            Rig::new(from, Contents::Empty),
            Rig::new(to, Contents::Empty),
        );
        source.port.radio().scramble_settings(3);
        let backup = source.back_up(SETTINGS);
        assert_eq!(
            backup.menu_edition.as_deref(),
            Some(if shift == 1 { "early" } else { "late" })
        );
        let mut restore = target.review(&backup, SETTINGS);
        let left = text(&restore.left);
        assert!(
            left.contains("My bands") && restore.bad.is_empty(),
            "{left}"
        );
        assert_eq!(
            left.contains("Audio peak filter width"),
            shift == -1,
            "{left}"
        );
        tick_guarded(&mut restore);
        target.restore(restore);
        for early in (112..=176).filter(|&early| early != 150) {
            let own = if shift == 1 { early } else { early + 1 };
            assert_eq!(
                target.setting(&format!("menu {}", own + shift)),
                source.setting(&format!("menu {own}")),
                "{from} {own}"
            );
        }
    }
}

#[test]
fn what_the_firmware_lacks_is_listed_and_stops_nothing() {
    let mut early = Rig::new("ic7100-early", Contents::Empty);
    let backup = early.back_up(SETTINGS);
    assert_eq!(backup.not_saved["0217"], "unavailable");
    assert_eq!(backup.menu.len(), 220);
    assert!(text(&Snapshot::of(&backup).unwrap().settings.not_saved()).contains("0217"));

    let later = Rig::new("ic7100", Contents::Empty).back_up(SETTINGS);
    let restore = early.review(&later, SETTINGS);
    assert!(text(&restore.left).contains(Gap::Unavailable.reason().en));
    early.restore(restore);
}

#[test]
fn a_power_that_the_attached_head_cannot_give_is_left() {
    let mut field = Rig::new("ftx1-field", Contents::Empty);
    let backup = Rig::new("ftx1", Contents::Empty).back_up(SETTINGS);
    let restore = field.review(&with(backup.clone(), &[("power", "080")]), SETTINGS);
    assert!(text(&restore.left).contains("(power): 80 W in the backup") && restore.bad.is_empty());
    let restore = field.review(&with(backup, &[("power", "007")]), SETTINGS);
    field.restore(restore);
    assert_eq!(field.back_up(SETTINGS).controls["power"], "007");
}

#[test]
fn only_what_is_ticked_is_written_and_a_level_gets_its_exact_step() {
    let mut rig = Rig::new("ftdx5000", Contents::Empty);
    rig.port.operate(b"AG0128;");
    let backup = with(
        Rig::new("ftdx5000", Contents::Demo).back_up(EVERYTHING),
        &[("af-gain", "127"), ("key-speed", "044")],
    );
    let mut expected = rig.port.radio().settings();
    let mut restore = rig.review(&backup, EVERYTHING);
    restore.tick_all(false);
    restore.tick(
        restore
            .changes()
            .iter()
            .map(Change::control)
            .find(|control| control.name == "af-gain")
            .unwrap(),
        true,
    );
    restore.tick_slot(2, true);
    assert_eq!(rig.restore(restore), 2);
    expected.insert("AG0".into(), "127".into());
    assert_eq!(rig.port.radio().settings(), expected);
    assert_eq!(rig.port.radio().memories().len(), 1);
}

fn two_changes() -> (Rig, Restore) {
    let mut rig = Rig::new("ftdx9000", Contents::Demo);
    let backup = with(
        rig.back_up(EVERYTHING),
        &[("af-gain", "033"), ("key-speed", "044")],
    );
    let restore = rig.review(&backup, EVERYTHING);
    (rig, restore)
}

#[test]
fn the_present_state_is_stored_first_or_nothing_is_written() {
    let (mut rig, mut restore) = two_changes();
    let (before, settings) = (rig.back_up(EVERYTHING), rig.port.radio().settings());
    rig.host.is_full.set(true);
    let outcome = rig.write_settings(&mut restore, &());
    assert!(
        outcome
            .failure
            .unwrap()
            .to_string()
            .contains("could not be stored")
    );
    assert_eq!(
        (outcome.slots, rig.port.radio().settings()),
        (None, settings)
    );

    rig.host.is_full.set(false);
    rig.restore(restore);
    let occasion = Some(Backup::BEFORE_RESTORE.into());
    assert_eq!(
        *rig.host.backups.borrow(),
        [Backup { occasion, ..before }.to_json()]
    );
}

#[test]
fn a_setting_changed_since_the_review_stops_the_restore() {
    let (mut rig, mut restore) = two_changes();
    rig.port.operate(b"KS013;");
    let settings = rig.port.radio().settings();
    assert!(
        rig.write_settings(&mut restore, &())
            .failure
            .unwrap()
            .to_string()
            .contains("key-speed")
    );
    assert_eq!(rig.port.radio().settings(), settings);
}

#[test]
fn nothing_is_written_while_the_radio_transmits() {
    let (mut rig, mut restore) = two_changes();
    rig.port.operate(b"TX1;");
    let outcome = rig.write_settings(&mut restore, &());
    assert!(
        outcome
            .items
            .iter()
            .all(|(_, fate)| *fate == Fate::Untouched)
    );
    assert!(
        outcome
            .failure
            .unwrap()
            .to_string()
            .contains("transmitting")
    );
}

/// Acts as the first setting is about to be written.
struct AtFirstWrite<F>(F, Cell<bool>);

impl<F: Fn() -> bool> Watcher for AtFirstWrite<F> {
    fn progress(&self, progress: Progress) {
        if progress.stage.en == "Writing settings" && progress.done == 0 {
            self.1.set(self.0());
        }
    }

    fn is_cancelled(&self) -> bool {
        self.1.get()
    }
}

#[test]
fn a_cancelled_restore_accounts_for_each_item_and_can_be_finished() {
    let (mut rig, mut restore) = two_changes();
    let outcome = rig.write_settings(&mut restore, &AtFirstWrite(|| true, Cell::default()));
    let fates: Vec<_> = outcome.items.iter().map(|(_, fate)| fate.clone()).collect();
    assert_eq!(fates, [Fate::Verified, Fate::Untouched]);
    assert!(outcome.failure.is_some() && outcome.slots.is_none());
    assert!(text(&outcome.troubles()).contains("Untouched: "));

    let backup = with(
        rig.back_up(SETTINGS),
        &[("af-gain", "033"), ("key-speed", "044")],
    );
    let rest = rig.review(
        &backup,
        Options {
            twice: true,
            ..SETTINGS
        },
    );
    assert_eq!(rig.restore(rest), 1);
}

#[test]
fn another_setting_that_changes_during_the_writes_is_reported() {
    let (mut rig, mut restore) = two_changes();
    let port = rig.port.clone();
    let turn_a_knob = || {
        port.operate(b"MG201;");
        false
    };
    let outcome = rig.write_settings(&mut restore, &AtFirstWrite(turn_a_knob, Cell::default()));
    assert!(outcome.failure.is_some());
    assert!(text(&outcome.troubles()).contains("(mic-gain) was"));
}
