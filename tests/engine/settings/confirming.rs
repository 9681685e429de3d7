//! A value is believed only when two reads agree, and a busy radio lacks nothing.

use std::time::Duration;

use rigtab_engine::settings::Options;
use rigtab_sim::Contents;
use rigtab_sim::faults::{Faults, Rate};

use crate::settings::{SETTINGS, with};
use crate::support::Rig;
use crate::support::evidence;

fn scrambled(id: &str) -> Rig {
    let rig = Rig::new(id, Contents::Empty);
    rig.port.radio().scramble_settings(1);
    rig
}

/// How many times a backup of the settings writes to the line.
fn requests(rig: &mut Rig, options: Options) -> u32 {
    let before = rig.radio.link.writes();
    rig.back_up(options);
    rig.radio.link.writes() - before
}

#[test]
fn one_changed_digit_reaches_no_backup_at_a_first_read_or_a_later_one() {
    for id in evidence::ids() {
        let clean = scrambled(id).back_up(SETTINGS);
        let answers = clean.menu.len() as u64 + clean.controls.len() as u64;
        for at in (0..answers).step_by(answers as usize / 5 + 1) {
            let mut rig = scrambled(id);
            for _ in 0..2 {
                rig.port.set_faults(Faults {
                    seed: at,
                    changed_digit: Rate::After(at),
                    ..Faults::default()
                });
                assert_eq!(rig.back_up(SETTINGS), clean, "{id}, answer {at}");
            }
        }
    }
}

#[test]
fn a_digit_that_looks_like_the_backups_value_does_not_hide_a_difference() {
    let mut rig = Rig::new("ftdx5000", Contents::Empty);
    rig.port.operate(b"KS020;");
    let wish = Rig::new("ftdx5000", Contents::Empty).back_up(SETTINGS);
    rig.port.line().change_digit(b"KS", 4);
    let restore = rig.review(&with(wish, &[("key-speed", "021")]), SETTINGS);
    assert_eq!((rig.restore(restore), rig.setting("KS")), (1, "021".into()));
}

#[test]
fn only_what_is_new_or_changed_is_asked_twice_unless_both_reads_are_wanted_now() {
    let mut rig = scrambled("ftdx9000");
    let first = requests(&mut rig, SETTINGS);
    let unchanged = requests(&mut rig, SETTINGS);
    assert!(unchanged < first * 11 / 20, "{unchanged} of {first}");
    let other = if rig.setting("KS") == "013" {
        "KS014;"
    } else {
        "KS013;"
    };
    rig.port.operate(other.as_bytes());
    assert_eq!(requests(&mut rig, SETTINGS), unchanged + 1);
    let twice = Options {
        twice: true,
        ..SETTINGS
    };
    assert_eq!(requests(&mut rig, twice), first);
}

#[test]
fn a_busy_spell_of_3_seconds_costs_a_backup_and_a_restore_nothing() {
    for id in evidence::ids() {
        let clean = scrambled(id).back_up(SETTINGS);
        let items = clean.menu.len() as u64 + clean.controls.len() as u64;
        for at in (0..4 * items).step_by(items as usize * 2 / 3 + 1) {
            let spell = Faults {
                spell: Rate::After(at),
                spell_lasts: Duration::from_secs(3),
                ..Faults::default()
            };
            let mut rig = scrambled(id);
            rig.port.set_faults(spell);
            assert_eq!(rig.back_up(SETTINGS), clean, "{id}, request {at}");

            let mut rig = Rig::new(id, Contents::Empty);
            let restore = rig.review(&clean, SETTINGS);
            let ticked = restore.ticked().count();
            rig.port.set_faults(spell);
            assert_eq!(rig.restore(restore), ticked, "{id}, request {at}");
        }
    }
}
