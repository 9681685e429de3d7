use rigtab_engine::settings::{Fate, Restore, Scope, Snapshot};
use rigtab_sim::Contents;
use rigtab_sim::faults::{Damage, Faults, Outage, Rate};

use crate::settings::restoring::{is_same, key};
use crate::settings::{SETTINGS, runs};
use crate::support::Rig;
use crate::support::evidence;

/// Each radio with a menu, in its late edition if it has one.
fn ids() -> Vec<&'static str> {
    let with_menu = evidence::ids().filter(|id| evidence::facts(id).menu_items > 0);
    let late = |id| {
        evidence::simulators(id)
            .into_iter()
            .find(|one| one.ends_with("-late"))
    };
    with_menu.map(|id| late(id).unwrap_or(id)).collect()
}

fn scrambled(id: &str, seed: u64) -> Rig {
    let rig = Rig::new(id, Contents::Empty);
    rig.port.radio().scramble_settings(seed);
    rig
}

fn losing(seed: u64) -> Faults {
    let damage = Damage {
        lost: Rate::OneIn(1000),
        ..Damage::default()
    };
    Faults {
        seed,
        to_radio: damage,
        from_radio: damage,
        ..Faults::default()
    }
}

#[test]
fn a_backup_over_a_line_that_loses_bytes_or_is_busy_is_right() {
    for id in ids() {
        let clean = scrambled(id, 1).back_up(SETTINGS);
        for seed in 0..4 {
            let mut rig = scrambled(id, 1);
            rig.port.set_faults(Faults {
                busy: Rate::OneIn(if seed % 2 == 0 { 50 } else { 5000 }),
                ..losing(seed)
            });
            assert_eq!(rig.back_up(SETTINGS), clean, "{id}, seed {seed}");
        }
    }
}

/// Restores over a faulty line, holds the outcome to the simulator's own account, and says whether
/// it was a success.
fn restore_through(id: &str, faults: Faults) -> bool {
    let (mut source, mut rig) = (scrambled(id, 1), scrambled(id, 2));
    let backup = Snapshot::of(&source.back_up(SETTINGS)).unwrap();
    let present = rig.try_snapshot(SETTINGS).unwrap();
    let mut restore = Restore::plan(&backup, present.clone(), Scope::Settings).unwrap();
    let (wanted, before) = (source.port.radio().settings(), rig.port.radio().settings());
    rig.port.set_faults(faults);
    let outcome = rig.write_settings(&mut restore, &());
    let after = rig.port.radio().settings();
    let context = format!("{id}, {faults:?}");

    assert_eq!(rig.port.radio().times_keyed(), 0, "{context}");
    if outcome.others_unchecked {
        assert!(outcome.failure.is_some(), "{context}");
    }
    // Some rows share a frame, and so a key.
    let controls: Vec<_> = present
        .settings
        .items
        .iter()
        .filter(|item| !item.control.is_menu)
        .map(|item| key(item.control))
        .collect();
    let has_own_key = |own: &String| controls.iter().filter(|key| *key == own).count() <= 1;
    for item in &present.settings.items {
        let key = key(item.control);
        let fate = outcome
            .items
            .iter()
            .find(|(change, _)| change.control() == item.control)
            .map(|(_, fate)| fate);
        let is_named = outcome
            .strays
            .iter()
            .any(|(was, _)| was.control == item.control);
        match fate {
            _ if !has_own_key(&key) => {}
            Some(Fate::Verified) => assert!(
                is_same(item.control, &after[&key], &wanted[&key]),
                "{key}: {context}"
            ),
            Some(Fate::Unknown | Fate::Refused(_)) => {
                assert!(outcome.failure.is_some(), "{key}: {context}")
            }
            _ if is_named => assert!(outcome.failure.is_some(), "{key}: {context}"),
            _ => assert_eq!(after.get(&key), before.get(&key), "{key}: {context}"),
        }
    }
    outcome.failure.is_none()
}

#[test]
fn a_restore_over_a_line_that_loses_bytes_finishes() {
    for id in ids() {
        let successes = (0..4)
            .filter(|&seed| restore_through(id, losing(seed)))
            .count();
        assert!(successes >= 3, "{id}: {successes}");
    }
}

#[test]
fn a_restore_over_a_line_that_corrupts_bytes_reports_no_false_success() {
    let ids = ids();
    for seed in 0..runs(3 * ids.len() as u64) {
        let damage = Damage {
            corrupted: Rate::OneIn(1500),
            ..Damage::default()
        };
        restore_through(
            ids[seed as usize % ids.len()],
            Faults {
                seed,
                to_radio: damage,
                from_radio: damage,
                ..Faults::default()
            },
        );
    }
}

#[test]
fn a_restore_that_is_cut_off_fails_and_says_where_it_was() {
    for (index, bytes) in (0..9000).step_by(1013).enumerate() {
        let outage = [Outage::Unplugged, Outage::Silent, Outage::RadioOff][index % 3];
        let to_radio = Damage {
            outage_after: Some((bytes, outage)),
            ..Damage::default()
        };
        assert!(
            !restore_through(
                ["ftx1", "ic7100"][index % 2],
                Faults {
                    to_radio,
                    ..Faults::default()
                }
            ),
            "{bytes}"
        );
    }
}
