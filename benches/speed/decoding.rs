//! The FT8 and FT4 decoder beside WSJT-X's `jt9 -d 3`.

use std::collections::BTreeSet;
use std::path::Path;

use rigtab_dsp::message::pack;
use rigtab_dsp::{Decoder, Mode};

use crate::judges::{self, messages};

const TRIES: u64 = 20;
const NOISE_SLOTS: u64 = 1000;

/// The processor time of the programs that have ended, in seconds. Linux counts hundredths.
fn children_time() -> f64 {
    let stat = std::fs::read_to_string("/proc/self/stat").unwrap();
    let fields = stat.rsplit_once(") ").unwrap().1.split(' ');
    fields
        .skip(13)
        .take(2)
        .map(|ticks| ticks.parse::<f64>().unwrap())
        .sum::<f64>()
        / 100.0
}

/// What Rigtab and `jt9` find in a file, and the processor time of each.
fn both(mode: Mode, file: &Path) -> [(BTreeSet<String>, f64); 2] {
    let folder = tempfile::tempdir().unwrap();
    let (start, arguments) = (
        children_time(),
        ["decode", "--mode", mode.name(), file.to_str().unwrap()],
    );
    let ours =
        messages(&judges::output(env!("CARGO_BIN_EXE_rigtab"), &arguments, folder.path()).unwrap());
    let between = children_time();
    let theirs = judges::jt9(mode, file, folder.path()).expect("jt9 is needed");
    [(ours, between - start), (theirs, children_time() - between)]
}

fn off_the_air() {
    let Some(files) = judges::recordings() else {
        return println!("\nRIGTAB_RECORDINGS is not set, so no off-air slots are decoded");
    };
    let results: Vec<_> = files.iter().map(|file| both(Mode::Ft8, file)).collect();
    println!(
        "\n{} off-air FT8 slots: messages, and processor time a slot",
        files.len()
    );
    for (side, name) in ["rigtab", "jt9 -d 3"].into_iter().enumerate() {
        let count: usize = results.iter().map(|result| result[side].0.len()).sum();
        let time: f64 = results.iter().map(|result| result[side].1).sum();
        println!("{name:9}{count:6}{:7.2} s", time / files.len() as f64);
    }
    let shared: usize = results
        .iter()
        .map(|[ours, theirs]| ours.0.intersection(&theirs.0).count())
        .sum();
    println!("{:9}{shared:6}", "both");
    // Nobody knows what was sent, but a false message has a made-up sender, who is heard only once.
    let all: Vec<_> = results
        .iter()
        .flat_map(|[ours, theirs]| ours.0.union(&theirs.0))
        .collect();
    let is_heard_again = |word: &str| {
        word.len() > 4
            && word != "<...>"
            && all
                .iter()
                .filter(|text| text.split(' ').any(|other| other == word))
                .count()
                > 1
    };
    let extra = results
        .iter()
        .flat_map(|[ours, theirs]| ours.0.difference(&theirs.0));
    let doubtful: Vec<_> = extra
        .filter(|text| !text.split(' ').any(is_heard_again))
        .collect();
    println!("Rigtab's alone, with no call that is heard elsewhere: {doubtful:?}");
}

fn in_white_noise(mode: Mode, levels: [f32; 3]) {
    let folder = tempfile::tempdir().unwrap();
    let (file, text) = (folder.path().join("000000_000000.wav"), "K1ABC W9XYZ EN37");
    println!(
        "\nOne {} signal in white noise, decoded of {TRIES}: rigtab, jt9 -d 3",
        mode.name()
    );
    for decibels in levels {
        let mut counts = [0; 2];
        for seed in 0..TRIES {
            let signal = (
                pack(text).unwrap(),
                600.0 + 97.3 * seed as f64,
                0.013 * seed as f64,
                decibels,
            );
            judges::save(&file, &judges::slot(mode, seed, &[signal]));
            for (count, (found, _)) in counts.iter_mut().zip(both(mode, &file)) {
                *count += usize::from(found.contains(text));
            }
        }
        println!("{decibels:4} dB{:5}{:5}", counts[0], counts[1]);
    }
    let mut decoder = Decoder::new(mode);
    let invented: usize = (0..NOISE_SLOTS)
        .map(|seed| decoder.decode(&judges::slot(mode, seed, &[])).len())
        .sum();
    println!("Messages in {NOISE_SLOTS} slots of noise alone: {invented}");
}

pub fn beside_jt9() {
    off_the_air();
    in_white_noise(Mode::Ft8, [-20.0, -21.0, -22.0]);
    in_white_noise(Mode::Ft4, [-17.0, -18.0, -19.0]);
}
