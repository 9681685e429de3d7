//! Seeded damage to lists and links. `RIGTAB_FUZZ_RUNS` sets how many runs each test makes.

use fastrand::Rng;
use rigtab_engine::files::{
    Assignment, ImportOptions, Role, Style, Unit, clipboard, export, import, share_link,
};

use crate::files::export::format_1_rows;
use crate::files::{clean, fixtures};

const PIECES: &[&str] = &[
    ",",
    ";",
    "\t",
    "\"",
    "\n",
    "\r",
    " ",
    ".",
    "-",
    "+",
    "#",
    "0",
    "99999999999999999999",
    "0.0000000000000000001",
    "kHz",
    "DV",
    "split",
    "Cross",
    "D",
    "１",
    "é",
    "\u{FEFF}",
    "\0",
    "(",
    "'",
    "/",
    "Frequency",
    "18446744073709551615",
];

fn seeds() -> std::ops::Range<u64> {
    0..std::env::var("RIGTAB_FUZZ_RUNS").map_or(400, |runs| runs.parse().expect("a number of runs"))
}

fn damage(bytes: &mut Vec<u8>, rng: &mut Rng) {
    for _ in 0..rng.usize(1..8) {
        let start = rng.usize(..=bytes.len());
        let end = bytes.len().min(start + rng.usize(..12));
        match rng.u8(..16) {
            0 => bytes.truncate(start),
            1 => drop(bytes.drain(..start)),
            2 => bytes.insert(start, rng.u8(..)),
            3..6 => drop(bytes.drain(start..end)),
            6..10 => drop(bytes.splice(start..end, rng.choice(PIECES).unwrap().bytes())),
            _ => drop(bytes.splice(start..start, rng.choice(PIECES).unwrap().bytes())),
        }
    }
}

#[test]
fn whatever_is_read_from_a_damaged_list_can_be_exported_and_read_again() {
    let mut paths: Vec<_> = std::fs::read_dir(fixtures().join("lists"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    paths.sort();
    let lists: Vec<_> = paths
        .iter()
        .map(|path| std::fs::read(path).unwrap())
        .collect();
    for seed in seeds() {
        let mut rng = Rng::with_seed(seed);
        let mut bytes = rng.choice(&lists).unwrap().clone();
        damage(&mut bytes, &mut rng);
        let mut options = ImportOptions {
            downlink_squelch: rng.bool(),
            ..Default::default()
        };
        if rng.u8(..4) == 0 {
            let (role, unit) = (
                rng.choice(Role::CHOICES).unwrap().0,
                rng.choice(Unit::ALL).filter(|_| rng.bool()),
            );
            options
                .columns
                .insert(rng.usize(..24), Assignment { role, unit });
        }
        let run = || {
            clipboard::split(&String::from_utf8_lossy(&bytes)).unwrap();
            let Ok(list) = import(&bytes, &options) else {
                return;
            };
            let again = clean(export(&list.rows, Style::Full).text);
            let channels = |rows: Vec<rigtab_engine::channel::Row>| -> Vec<_> {
                rows.into_iter().map(|row| row.channel).collect()
            };
            assert_eq!(list.positions.len(), list.rows.len());
            assert_eq!(channels(again.rows), channels(list.rows));
        };
        let text = String::from_utf8_lossy(&bytes);
        assert!(
            std::panic::catch_unwind(run).is_ok(),
            "seed {seed}:\n{text}"
        );
    }
}

#[test]
fn a_damaged_link_never_gives_another_list() {
    let fragment = share_link::encode(&format_1_rows(), rigtab_engine::radios::MODELS[0]);
    let list = share_link::decode(&fragment).unwrap().unwrap();
    for seed in seeds() {
        let mut bytes = fragment.clone().into_bytes();
        damage(&mut bytes, &mut Rng::with_seed(seed));
        if let Some(Ok(decoded)) = share_link::decode(&String::from_utf8_lossy(&bytes)) {
            assert_eq!(decoded, list, "seed {seed}");
        }
    }
}
