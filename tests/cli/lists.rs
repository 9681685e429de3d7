use std::io::{Read, Write};
use std::process::Command;
use std::time::Instant;

use rigtab_engine::radios::MODELS;
use rigtab_sim::{Contents, Snapshot};
use serialport::{SerialPort, TTYPort};

use crate::harness::{Folder, Ran, Sim, finish};

const LIST: &str = "\
Location,Name,Frequency,Duplex,Offset,Tone,rToneFreq,Mode
5,Net,7.100000,,0,,88.5,LSB
6,Hill,29.620000,-,0.1,Tone,123.0,FM
";

#[test]
fn radios_are_listed_with_the_id_first() {
    let out = Folder::new().succeed("radios").out;
    let ids: Vec<_> = out
        .lines()
        .map(|line| line.split('\t').next().unwrap())
        .collect();
    assert_eq!(ids, MODELS.iter().map(|model| model.id).collect::<Vec<_>>());
}

#[test]
fn a_full_radio_goes_through_csv_to_an_empty_one_and_a_second_write_sends_nothing() {
    for model in MODELS {
        let (mut full, mut empty, folder) = (
            Sim::start(model.id, &["--fill"]),
            Sim::start(model.id, &[]),
            Folder::new(),
        );
        let slots = model.limits.slots().count();
        assert_eq!(
            folder.succeed(&format!("read {} all.csv", full.link())).out,
            format!("Read {slots} channels\n")
        );

        let write = format!("write {} --yes all.csv", empty.link());
        assert!(
            folder
                .succeed(&write)
                .out
                .ends_with(&format!("Verified {slots} changes\n")),
            "{model:?}"
        );
        assert_eq!(empty.state("memories"), full.state("memories"), "{model:?}");

        let writes = empty.state("memory_writes");
        assert!(folder.succeed(&write).out.ends_with("Verified 0 changes\n"));
        assert_eq!(empty.state("memory_writes"), writes);
        assert_eq!(empty.state("complaints"), serde_json::json!([]));
        assert_eq!(
            folder
                .succeed(&format!("convert --radio {} all.csv", model.id))
                .out,
            folder.get("all.csv")
        );
    }
}

#[test]
fn each_bad_row_is_named_by_its_line_and_the_radio_is_unchanged() {
    let (mut sim, folder) = (Sim::start("ts450", &["--demo"]), Folder::new());
    folder.put("far.csv", &format!("{LIST}7,Far,145.5,,0,,88.5,FM\n"));
    folder.put(
        "both.csv",
        &format!("{LIST}7,Far,145.5,,0,,88.5,FM\n8,Odd,14.x,,0,,88.5,USB\n"),
    );

    let far = folder.fail(&format!("write {} --yes far.csv", sim.link()));
    assert!(
        far.contains("line 4: the frequency 145.5 MHz is out of range"),
        "{far}"
    );
    let both = folder.fail(&format!("write {} --yes both.csv", sim.link()));
    assert!(
        both.contains("line 4:") && both.contains("line 5:") && both.contains("14.x"),
        "{both}"
    );
    assert_eq!(sim.state("memory_writes"), 0);

    let skipping = folder.succeed(&format!("write {} --yes --skip-unfit both.csv", sim.link()));
    assert!(skipping.err.contains("skipped: line 4") && skipping.err.contains("skipped: line 5"));
    assert!(skipping.out.ends_with("Verified 2 changes\n"));
}

#[test]
fn the_wrong_model_is_named_and_the_radio_is_unchanged() {
    let (mut sim, folder) = (Sim::start("ftdx9000", &["--demo"]), Folder::new());
    folder.put("list.csv", LIST);
    let error = folder.fail(&format!(
        "write --radio ftdx5000 --port {} --yes list.csv",
        sim.port
    ));
    assert!(
        error.contains("this radio is a Yaesu FTDX9000, not a Yaesu FTDX5000"),
        "{error}"
    );
    assert_eq!(sim.state("memory_writes"), 0);
}

#[test]
fn a_silent_radio_gets_its_checklist_and_the_old_file_stays() {
    let (mut sim, folder) = (Sim::start("ftx1", &["--demo"]), Folder::new());
    sim.ask("off");
    folder.put("old.csv", LIST);
    let error = folder.fail(&format!("read {} old.csv", sim.link()));
    assert!(
        error.contains("no answer from the FTX-1 at 38400 baud")
            && error.contains("Enhanced COM port"),
        "{error}"
    );
    assert_eq!(folder.get("old.csv"), LIST);
}

#[test]
fn a_write_needs_a_yes_and_a_stored_backup() {
    let (mut sim, folder) = (Sim::start("ic7100", &["--demo"]), Folder::new());
    folder.put("list.csv", LIST);
    let write = format!("write {} list.csv", sim.link());

    let review = folder.succeed(&format!("{write} --dry-run"));
    assert!(
        review
            .out
            .contains("29.620000 FM -0.100000 Tone 123.0 Hill")
            && review.err.contains("simulator only"),
        "{review:?}"
    );
    assert!(folder.fail(&write).contains("not confirmed"));
    assert!(
        folder
            .fail(&format!("{write} --yes --backup-dir list.csv/backups"))
            .contains("backup could not be stored")
    );
    assert_eq!(sim.state("memory_writes"), 0);

    let before = sim.state("memories");
    let mut asking = folder.spawn(&format!("{write} --backup-dir kept"));
    writeln!(asking.stdin.as_mut().unwrap(), "y").unwrap();
    assert!(finish(asking).out.ends_with("Verified 2 changes\n"));
    assert_ne!(sim.state("memories"), before);

    let backup = std::fs::read_dir(folder.path("kept"))
        .unwrap()
        .next()
        .unwrap()
        .unwrap()
        .path();
    folder.succeed(&format!("write {} --yes {}", sim.link(), backup.display()));
    assert_eq!(sim.state("memories"), before);
}

#[test]
fn replacing_erases_or_lists_the_rest() {
    let folder = Folder::new();
    folder.put("list.csv", LIST);
    let mut kenwood = Sim::start("ts690", &["--demo"]);
    folder.succeed(&format!(
        "write {} --yes --replace --start 10 list.csv",
        kenwood.link()
    ));
    let memories = kenwood.state("memories");
    assert_eq!(
        memories.as_object().unwrap().keys().collect::<Vec<_>>(),
        ["10", "11"]
    );

    let yaesu = Sim::start("ftdx5000", &["--demo"]);
    assert!(
        folder
            .succeed(&format!("write {} --yes --replace list.csv", yaesu.link()))
            .out
            .contains("clear by hand 01")
    );
}

#[test]
fn ctrl_c_puts_the_radio_back_and_leaves_the_old_file() {
    let (mut sim, folder) = (
        Sim::start("ftx1", &["--fill", "--baud", "38400"]),
        Folder::new(),
    );
    folder.put("old.csv", LIST);
    let before = sim.state("tuning");
    let reading = folder.spawn(&format!("read {} old.csv", sim.link()));
    // Each look is an exchange with the simulator, and the read goes on for half a minute.
    assert!((0..1_000_000).any(|_| sim.state("tuning") != before));
    assert!(
        Command::new("kill")
            .args(["-INT", &reading.id().to_string()])
            .status()
            .unwrap()
            .success()
    );

    let ran = finish(reading);
    assert!(ran.status == 1 && ran.err.contains("cancelled"), "{ran:?}");
    assert_eq!(
        (sim.state("tuning"), folder.get("old.csv")),
        (before, LIST.into())
    );
}

#[test]
fn convert_keeps_a_list_or_fits_it() {
    let folder = Folder::new();
    folder.put("list.csv", LIST);
    assert!(
        folder
            .succeed("convert list.csv")
            .out
            .contains("\r\n6,Hill,29.620000,-,0.100000,Tone,123.0,")
    );

    let fitted = folder.succeed("convert --radio ts450 --start 20 --plain -o out.csv list.csv");
    assert!(
        fitted.out.is_empty()
            && fitted
                .err
                .contains("line 3: the offset is stored as a split"),
        "{fitted:?}"
    );
    assert!(
        folder
            .get("out.csv")
            .contains("\r\n21,,29.620000,split,29.520000,Tone,")
    );
}

#[test]
fn wrong_usage_is_status_two() {
    let folder = Folder::new();
    folder.put("list.csv", LIST);
    let mistakes = [
        "read --radio ts450 list.csv",
        "read --radio ts450 --port none list.txt",
        "convert --radio ts2000 list.csv",
        "convert --radio ts450 --start 100 list.csv",
        "sim --radio ts2000",
    ];
    for arguments in mistakes {
        assert_eq!(folder.run(arguments).status, 2, "{arguments}");
    }
}

/// Serves a demo radio until the command ends, turning `from` into `to` the first time it passes.
pub fn over_a_line_that_damages(
    id: &str,
    folder: &Folder,
    flags: &str,
    (from, to): (&str, &str),
) -> (Ran, Snapshot) {
    let (mut line, far_end) = TTYPort::pair().unwrap();
    let mut radio = rigtab_sim::radio(id, Contents::Demo).unwrap();
    let mut child = folder.spawn(&format!(
        "write --radio {id} --port {} {flags}",
        far_end.name().unwrap()
    ));
    drop(child.stdin.take());
    let (start, mut damages, mut bytes) = (Instant::now(), 1, [0; 256]);
    while child.try_wait().unwrap().is_none() {
        let count = line.read(&mut bytes).unwrap_or(0);
        let sent = String::from_utf8_lossy(&bytes[..count]);
        let arrived = sent.replacen(from, to, damages);
        damages -= usize::from(arrived != sent);
        line.write_all(&radio.receive(start.elapsed(), arrived.as_bytes()))
            .unwrap();
    }
    assert_eq!(damages, 0);
    (finish(child), radio.memories())
}

#[test]
fn a_write_that_lands_in_another_slot_is_mended_or_named() {
    let folder = Folder::new();
    folder.put("list.csv", "Location,Frequency,Mode\n42,7.1,LSB\n");
    let before = rigtab_sim::radio("ftdx5000", Contents::Demo)
        .unwrap()
        .memories();

    let (ran, mut after) =
        over_a_line_that_damages("ftdx5000", &folder, "--yes list.csv", ("MW042", "MW002"));
    assert!(
        ran.status == 0 && ran.err.contains("changed by a damaged write: 02"),
        "{ran:?}"
    );
    assert!(after.remove("042").unwrap().starts_with("7100000 Hz"));
    assert_eq!(after, before);

    let (ran, _) =
        over_a_line_that_damages("ftdx5000", &folder, "--yes list.csv", ("MW042", "MW062"));
    assert!(
        ran.status == 1 && ran.err.contains("if a damaged write landed there: 62"),
        "{ran:?}"
    );
}
