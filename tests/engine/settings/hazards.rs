use rigtab_engine::settings::{Options, Snapshot};
use rigtab_sim::Contents;

use crate::settings::{SETTINGS, text, with};
use crate::support::Rig;

const CAREFUL: Options = Options {
    risk_hang: false,
    ..SETTINGS
};

#[test]
fn a_fragile_radio_is_backed_up_and_restored_without_the_items_that_hang_it() {
    let mut rig = Rig::new("ftx1-fragile", Contents::Empty);
    let own = rig.back_up(CAREFUL);
    assert_eq!(own.not_saved["030403"], "hangs");
    assert_eq!(own.not_saved["monitor"], "unavailable");
    assert_eq!(own.not_saved["0502-0506"], "never-read");
    assert!(text(&Snapshot::of(&own).unwrap().settings.not_saved()).contains("0502-0506"));

    let mut sturdy = Rig::new("ftx1", Contents::Empty);
    sturdy.port.radio().scramble_settings(5);
    let restore = rig.review(&sturdy.back_up(SETTINGS), CAREFUL);
    assert!(text(&restore.left).contains("030403 Equalizer low gain"));
    assert!(rig.restore(restore) > 200);
}

#[test]
fn a_radio_that_hangs_after_the_opt_in_is_told_what_to_do() {
    let error = Rig::new("ftx1-fragile", Contents::Empty)
        .try_snapshot(SETTINGS)
        .unwrap_err()
        .to_string();
    assert!(
        error.contains("010101 Treble gain") && error.contains("Switch it off and on"),
        "{error}"
    );
}

#[test]
fn ticking_everything_ticks_nothing_that_is_guarded() {
    let mut rig = Rig::new("ftx1", Contents::Empty);
    let guarded = [
        ("030112", "07"),
        ("030113", "+09"),
        ("070101", "1"),
        ("070106", "1"),
        ("vox", "1"),
        ("break-in", "1"),
    ];
    let never = [
        ("010115", "2"),
        ("030105", "0"),
        ("090102", "4"),
        ("090516", "1"),
    ];
    let backup = with(with(rig.back_up(SETTINGS), &guarded), &never);
    let mut restore = rig.review(&backup, SETTINGS);
    restore.tick_all(true);
    let offered: Vec<_> = restore
        .changes()
        .iter()
        .map(|change| (change.control().name, change.guard.is_some()))
        .collect();
    assert_eq!(offered, guarded.map(|(name, _)| (name, true)));
    assert_eq!(restore.left.len(), never.len());
    assert_eq!(rig.restore(restore), 0);
}

#[test]
fn the_safe_value_of_a_guarded_item_needs_no_tick() {
    let mut rig = Rig::new("ftx1", Contents::Empty);
    let backup = rig.back_up(CAREFUL);
    rig.port.operate(b"VX1;");
    let restore = rig.review(&backup, CAREFUL);
    assert_eq!((rig.restore(restore), rig.setting("VX")), (1, "0".into()));
}

#[test]
fn bad_values_are_named_and_never_sent() {
    let mut rig = Rig::new("ftx1", Contents::Empty);
    let edits = [
        ("010104", "9999"),
        ("050301", "1"),
        ("010315", "2"),
        ("ptt", "1"),
        ("keyer-memory-1", "CQ;TX1;"),
    ];
    let backup = with(rig.back_up(CAREFUL), &edits);
    let restore = rig.review(&backup, CAREFUL);
    let bad = text(&restore.bad);
    assert!(edits.iter().all(|(name, _)| bad.contains(name)), "{bad}");
    assert_eq!(rig.restore(restore), 0);
}

#[test]
fn a_backup_whose_numbering_is_in_doubt_sends_no_renumbered_item() {
    let mut rig = Rig::new("ftdx5000", Contents::Empty);
    let mut backup = with(rig.back_up(SETTINGS), &[("175", "077")]);
    backup.menu_edition = Some("late".into());
    assert!(
        Snapshot::of(&backup)
            .unwrap_err()
            .to_string()
            .contains("“late”")
    );

    backup.menu_edition = None;
    backup.menu.remove("112");
    let restore = rig.review(&backup, SETTINGS);
    assert!(restore.changes().is_empty() && text(&restore.bad).contains("“175”"));
}
