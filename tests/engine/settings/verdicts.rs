//! A verdict rests on fresh values and says what it leaves out, and a restore stops when it must.

use std::cell::Cell;

use rigtab_engine::backup::Backup;
use rigtab_engine::radio::{Progress, Watcher};
use rigtab_engine::settings::{Fate, Options, Restore, Side, Snapshot, Unfinished, compare};
use rigtab_engine::table::Tables;
use rigtab_sim::Contents;

use crate::settings::{EVERYTHING, SETTINGS, text, with};
use crate::support::Rig;

const CAREFUL: Options = Options {
    risk_hang: false,
    ..EVERYTHING
};

/// Acts as the setting with this index is about to be written. True cancels the job.
struct AtWrite<F>(usize, F, Cell<bool>);

impl<F: Fn() -> bool> Watcher for AtWrite<F> {
    fn progress(&self, progress: Progress) {
        if progress.stage.en == "Writing settings" && progress.done == self.0 {
            self.2.set(self.1());
        }
    }

    fn is_cancelled(&self) -> bool {
        self.2.get()
    }
}

fn scrambled_backup(id: &str, options: Options) -> Backup {
    let mut source = Rig::new(id, Contents::Demo);
    source.port.radio().scramble_settings(4);
    source.back_up(options)
}

#[test]
fn a_comparison_names_all_that_it_did_not_cover() {
    let mut backup = Rig::new("ftx1", Contents::Empty).back_up(CAREFUL);
    backup.slots.remove(4);
    backup.controls.remove("key-speed");
    let snapshot = Snapshot::of(&backup).unwrap();
    let comparison = compare(Side::Radio(&snapshot), Side::Radio(&snapshot));
    assert_eq!(
        comparison.verdict().to_string(),
        "0 differences in what could be compared"
    );
    let notes = text(&comparison.notes);
    let menu = Tables::of(snapshot.model())
        .menu
        .iter()
        .map(|control| control.name);
    let unsaved: Vec<_> = menu
        .filter(|name| !backup.menu.contains_key(*name))
        .collect();
    assert!(unsaved.len() >= 33 && unsaved.contains(&"010315"));
    for name in unsaved
        .into_iter()
        .chain(["0502-0506", "(key-speed)", "slot 005"])
    {
        assert!(notes.contains(name), "{name}: {notes}");
    }
}

#[test]
fn a_restore_names_what_it_left_different_and_what_the_backup_lacks() {
    let mut rig = Rig::new("ftdx5000", Contents::Empty);
    let edits = [
        ("032", "3"),
        ("vox", "1"),
        ("key-speed", "044"),
        ("001", "x"),
    ];
    let mut backup = with(
        Rig::new("ftdx5000", Contents::Demo).back_up(EVERYTHING),
        &edits,
    );
    let mut restore = rig.review(&backup, EVERYTHING);
    restore.tick_slot(2, false);
    let outcome = rig.write_settings(&mut restore, &());
    let left = text(&outcome.left);
    for part in [
        "032 CAT rate",
        "(vox): on in the backup, off",
        "Channel 02",
        "“x”",
    ] {
        assert!(left.contains(part), "{part}: {left}");
    }
    assert_eq!((outcome.left.len(), outcome.failure), (4, None), "{left}");

    backup.slots.clear();
    let not_covered = text(&rig.review(&backup, SETTINGS).not_covered);
    assert!(
        not_covered.contains("(not in the backup): all memories"),
        "{not_covered}"
    );
}

#[test]
fn a_setting_that_agreed_at_the_review_and_has_changed_since_stops_the_restore() {
    let mut rig = Rig::new("ftdx9000", Contents::Empty);
    let backup = with(rig.back_up(SETTINGS), &[("af-gain", "033")]);
    let mut restore = rig.review(&backup, SETTINGS);
    rig.port.operate(b"KS013;");
    let settings = rig.port.radio().settings();
    let failure = rig.write_settings(&mut restore, &()).failure.unwrap();
    assert!(failure.to_string().contains("(key-speed)"), "{failure}");
    assert_eq!(rig.port.radio().settings(), settings);
}

#[test]
fn a_radio_reset_at_the_review_of_a_restore_gets_no_backup_and_no_write() {
    let mut rig = Rig::new("ftdx9000", Contents::Demo);
    let backup = with(rig.back_up(EVERYTHING), &[("af-gain", "033")]);
    let mut restore = rig.review(&backup, EVERYTHING);
    rig.port.swap_radio("ftdx9000", Contents::Empty);
    let settings = rig.port.radio().settings();
    let failure = rig.write_settings(&mut restore, &()).failure;
    assert_eq!(failure, Some(rigtab_engine::memories::not_as_read()));
    assert_eq!(rig.port.radio().settings(), settings);
    assert_eq!(rig.host.backups.borrow().len(), 0);
}

#[test]
fn a_restore_writes_nothing_more_once_the_microphone_is_keyed() {
    let keys: [(&str, &[u8]); 4] = [
        ("ftx1", b"TX1;"),
        ("ftdx5000", b"TX1;"),
        ("ftdx9000", b"TX1;"),
        ("ic7100", &[0x1C, 0x00, 0x01]),
    ];
    for (id, key) in keys {
        let mut rig = Rig::new(id, Contents::Empty);
        let mut restore = rig.review(&scrambled_backup(id, SETTINGS), SETTINGS);
        let (port, when_keyed) = (rig.port.clone(), Cell::new(None));
        let press = || {
            port.operate(key);
            when_keyed.set(Some(port.radio().settings()));
            false
        };
        let outcome = rig.write_settings(&mut restore, &AtWrite(5, press, Cell::default()));
        assert_eq!(Some(rig.port.radio().settings()), when_keyed.take(), "{id}");
        assert!(
            outcome
                .items
                .iter()
                .all(|(_, fate)| matches!(fate, Fate::Verified | Fate::Untouched))
        );
        assert_eq!((outcome.verified(), &outcome.slots), (5, &None), "{id}");
        assert!(
            outcome
                .failure
                .unwrap()
                .to_string()
                .contains("transmitting"),
            "{id}"
        );
    }
}

#[test]
fn a_restore_that_follows_an_unfinished_one_points_to_the_first_backup() {
    let mut rig = Rig::new("ftdx5000", Contents::Empty);
    let (backup, model) = (scrambled_backup("ftdx5000", EVERYTHING), rig.radio.model);
    let mut occasions = Vec::new();
    for _ in 0..3 {
        let mut restore = rig.review(&backup, EVERYTHING);
        let outcome = rig.write_settings(&mut restore, &AtWrite(3, || true, Cell::default()));
        assert!(Unfinished::find(&*rig.host, model).is_some());
        occasions.push((
            outcome.backup.unwrap().0.occasion.unwrap(),
            outcome.follows.is_some(),
        ));
    }
    let expected = [
        ("before-restore", false),
        ("partway", true),
        ("partway", true),
    ];
    assert_eq!(
        occasions,
        expected.map(|(name, follows)| (name.to_owned(), follows))
    );
}

#[test]
fn a_restore_of_channels_alone_still_backs_up_the_settings() {
    let mut rig = Rig::new("ftdx5000", Contents::Empty);
    let before = rig.back_up(EVERYTHING);
    let Backup { slots, .. } = Rig::new("ftdx5000", Contents::Demo).back_up(EVERYTHING);
    let mut restore = rig.review(
        &Backup {
            slots,
            ..before.clone()
        },
        EVERYTHING,
    );
    assert_eq!(restore.ticked().count(), 0);
    let (kept, _) = rig.write_settings(&mut restore, &()).backup.unwrap();
    assert_eq!((kept.menu, kept.slots), (before.menu, before.slots));
}

#[test]
fn power_is_ticked_only_on_the_side_and_band_that_it_was_saved_from() {
    let mut rig = Rig::new("ftx1", Contents::Empty);
    rig.port.operate(b"FA014250000;");
    rig.port.operate(b"FB014200000;");
    let backup = with(rig.back_up(SETTINGS), &[("power", "047")]);
    assert_eq!(backup.transmit_band.as_deref(), Some("A 14"));
    let ticks =
        |restore: &Restore| Vec::from_iter(restore.changes().iter().map(|change| change.is_ticked));
    let mut on_its_band = rig.review(&backup, SETTINGS);
    assert_eq!(ticks(&on_its_band), [true]);
    let of_no_band = Backup {
        transmit_band: None,
        ..backup.clone()
    };
    assert_eq!(ticks(&rig.review(&of_no_band, SETTINGS)), [false]);
    for elsewhere in [&b"FT1;"[..], b"FA028400000;", b"FT0;"] {
        rig.port.operate(elsewhere);
        assert_eq!(ticks(&rig.review(&backup, SETTINGS)), [false]);
    }
    let failure = rig.write_settings(&mut on_its_band, &()).failure.unwrap();
    assert!(failure.to_string().contains("(power)"), "{failure}");
}
