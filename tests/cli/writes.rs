//! `write` and `set` with an operator at the radio.

use std::io::{BufRead, BufReader, Write};
use std::process::Child;

use crate::harness::{Folder, Sim, finish};
use crate::lists::over_a_line_that_damages;

const HEADINGS: &str = "Location,Name,Frequency,Duplex,Offset,Tone,rToneFreq,Mode\n";

/// Starts a write, and waits for its question.
fn review(folder: &Folder, sim: &Sim) -> Child {
    let mut child = folder.spawn(&format!("write {} list.csv", sim.link()));
    let mut lines = BufReader::new(child.stdout.as_mut().unwrap()).lines();
    assert!(lines.any(|line| line.unwrap().contains("to add,")));
    child
}

#[test]
fn a_radio_reset_at_the_review_is_read_and_reviewed_again() {
    let (mut sim, folder) = (Sim::start("ts450", &[]), Folder::new());
    sim.ask("operate MW0 0100007100000100   ;");
    let rows = "1,,7.1,,,,,LSB\n2,,7.2,,,,,LSB\n";
    folder.put("list.csv", &[HEADINGS, rows].concat());
    let mut child = review(&folder, &sim);
    sim.ask("operate MW0 0100000000000000   ;");
    writeln!(child.stdin.as_mut().unwrap(), "y\ny").unwrap();
    let ran = finish(child);
    assert!(ran.err.contains("so it is read again"), "{ran:?}");
    assert!(
        ran.out
            .contains("2 to add, 0 to change, 0 to erase, 0 unchanged"),
        "{ran:?}"
    );
    assert!(ran.out.ends_with("Verified 2 changes\n"), "{ran:?}");
    assert_eq!(sim.state("memories").as_object().unwrap().len(), 2);
}

#[test]
fn a_refused_channel_is_named_and_does_not_block_the_rest() {
    let (mut sim, folder) = (Sim::start("ftx1", &[]), Folder::new());
    let rows = "1,,165.975,-,0.6,,,FM\n2,,7.2,,,,,LSB\n";
    folder.put("list.csv", &[HEADINGS, rows].concat());
    let said = folder.fail(&format!("write {} --yes list.csv", sim.link()));
    assert!(
        said.contains("refused 001: 165.975 MHz is probably outside"),
        "{said}"
    );
    assert!(said.contains("verified: 002"), "{said}");
    assert!(sim.state("memories").get("00002").is_some());
}

#[test]
fn yes_does_not_erase_a_channel_that_the_operator_stores_during_the_write() {
    let folder = Folder::new();
    folder.put("list.csv", &[HEADINGS, "70,,7.1,,,,,LSB\n"].concat());
    // The operator stores channel 60 just as the write for 70 goes astray into 50.
    let change = ("MW0 70", "MW0 6000021222000200   ;MW0 50");
    let (ran, after) = over_a_line_that_damages("ts450", &folder, "--yes list.csv", change);
    assert_eq!(ran.status, 1, "{ran:?}");
    assert!(
        ran.err.contains("60 was empty, and is now 21.222000 USB"),
        "{ran:?}"
    );
    assert!(after["60"].starts_with("21222000 Hz USB"));
    assert!(after["70"].starts_with("7100000 Hz LSB"));
    assert_eq!(after.get("50"), None);
}

#[test]
fn set_does_not_key_on_a_borrowed_frequency() {
    let (mut sim, folder) = (
        Sim::start("ftdx5000", &["--demo", "--baud", "38400"]),
        Folder::new(),
    );
    let before = sim.state("tuning");
    let rows: String = (40..90)
        .map(|slot| format!("{slot},,7.{slot:03},,,,,LSB\n"))
        .collect();
    folder.put("list.csv", &[HEADINGS, &rows].concat());
    let link = format!("{} --baud 38400", sim.link());
    let mut child = folder.spawn(&format!("write {link} --yes list.csv"));
    while sim.state("memory_writes") == 0 {
        assert_eq!(child.try_wait().unwrap(), None);
        std::thread::sleep(std::time::Duration::from_millis(2));
    }
    sim.ask("operate TX1;");
    assert!(finish(child).err.contains("transmitting"));
    sim.ask("operate TX0;");
    assert_ne!(sim.state("tuning"), before);

    folder.succeed(&format!("set {link} ptt on --transmit --stay-keyed"));
    assert_eq!(sim.state("tuning"), before);
}
