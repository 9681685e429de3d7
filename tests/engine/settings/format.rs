use fastrand::Rng;
use rigtab_engine::backup::Backup;
use rigtab_engine::settings::{Restore, Scope, Side, Snapshot, compare};
use rigtab_engine::table::{Flag, Tables};
use rigtab_sim::Contents;

use crate::settings::{EVERYTHING, runs, text};
use crate::support::Rig;

/// These files are never made again: every release must open them as they are.
const KEPT: [(&str, &str); 4] = [
    (
        "ftx1",
        include_str!("../../fixtures/backups/format-1-ftx1.json"),
    ),
    (
        "ftdx5000",
        include_str!("../../fixtures/backups/format-1-ftdx5000.json"),
    ),
    (
        "ic7100",
        include_str!("../../fixtures/backups/format-1-ic7100.json"),
    ),
    (
        "ts450",
        include_str!("../../fixtures/backups/format-1-ts450.json"),
    ),
];

#[test]
fn backups_of_format_1_are_restored() {
    for (id, json) in KEPT {
        let backup = Backup::parse(json.as_bytes()).unwrap();
        let mut rig = Rig::new(id, Contents::Empty);
        let restore = rig.review(&backup, EVERYTHING);
        assert_eq!(text(&restore.bad), "", "{id}");
        assert!(
            restore.ticked().count() > 0 && restore.all_slots().changes.len() >= 5,
            "{id}"
        );
        rig.restore(restore);
        let now = rig.back_up(EVERYTHING);
        assert!(
            backup.slots.iter().all(|slot| now.slots.contains(slot)),
            "{id}"
        );
        assert_eq!(
            now.controls["cw-pitch"], backup.controls["cw-pitch"],
            "{id}"
        );
    }
}

fn mutated(json: &str, rng: &mut Rng) -> Vec<u8> {
    let mut bytes = json.as_bytes().to_vec();
    for _ in 0..rng.usize(1..12) {
        let at = rng.usize(..bytes.len());
        // Mostly within a string, where the result is still JSON and so reaches the planner.
        let at = at
            + bytes[at..]
                .iter()
                .position(u8::is_ascii_alphanumeric)
                .unwrap_or(0);
        let pieces = [
            "",
            "0",
            "9",
            "F",
            ";",
            "-",
            "}",
            " ",
            "あ",
            "\\n",
            "\\u0000",
            ";TX1;",
            "FD",
            "99999999999999999999",
        ];
        match rng.u8(..40) {
            0 => bytes.truncate(at + 1),
            1 => bytes[at] = rng.u8(..),
            _ => {
                _ = bytes.splice(
                    at..at + rng.usize(..2),
                    pieces[rng.usize(..pieces.len())].bytes(),
                )
            }
        }
    }
    bytes
}

#[test]
fn no_edit_of_a_backup_panics_or_plans_a_frame_that_is_unsafe() {
    let mut planned = 0;
    for (id, json) in KEPT {
        let present = Rig::new(id, Contents::Demo)
            .try_snapshot(EVERYTHING)
            .unwrap();
        let (model, tables) = (present.model(), Tables::of(present.model()));
        for seed in 0..runs(150) {
            let bytes = mutated(json, &mut Rng::with_seed(seed));
            let Ok(backup) = Backup::parse(&bytes).and_then(|backup| Snapshot::of(&backup)) else {
                continue;
            };
            compare(Side::Radio(&backup), Side::Radio(&present));
            let Ok(restore) = Restore::plan(&backup, present.clone(), Scope::Everything) else {
                continue;
            };
            restore.shift_warnings(&restore.all_slots());
            planned += 1;
            for change in restore.changes() {
                let (control, code) = (change.control(), change.new.code.as_ref().unwrap());
                assert!(
                    !control.decode_sent(code).is_unknown() && !control.has(Flag::CutsLink),
                    "{id}, seed {seed}: {control:?}"
                );
                for frame in control.set_frames(code, &"0".repeat(40)).unwrap() {
                    let body = tables.body(&frame);
                    assert!(
                        model.framing.is_one_frame(&body) && !tables.may_key(&body),
                        "{id}, seed {seed}: {frame}"
                    );
                }
            }
        }
    }
    assert!(planned > 50, "{planned}");
}

#[test]
fn a_misspelt_part_is_refused_by_name_and_any_other_unknown_field_is_ignored() {
    let json = KEPT[1].1;
    for (part, typed) in [
        ("slots", "slot"),
        ("slots", "Slots"),
        ("slots", "solts"),
        ("menu", "menus"),
        ("controls", "contorls"),
        ("shift_sizes", "shift-sizes"),
    ] {
        let edited = json.replacen(&format!("\"{part}\""), &format!("\"{typed}\""), 1);
        let error = Backup::parse(edited.as_bytes()).unwrap_err().to_string();
        assert!(
            error.contains(&format!("“{typed}” where “{part}”")),
            "{error}"
        );
    }
    let bare = r#"{"format":1,"radio":"ts450","time":"","name":"Mine","comment":[],"controls":{}}"#;
    assert!(Backup::parse(bare.as_bytes()).is_ok());
}
