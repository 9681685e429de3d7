use std::io::{BufRead, BufReader};

use serde_json::{Value, json};

use crate::harness::{Folder, Sim};
use rigtab_engine::channel::ToneStorage;
use rigtab_engine::radios::MODELS;

fn edit(folder: &Folder, from: &str, to: &str, change: impl FnOnce(&mut Value)) {
    let mut backup: Value = serde_json::from_str(&folder.get(from)).unwrap();
    change(&mut backup);
    folder.put(to, &backup.to_string());
}

#[test]
fn a_backup_brings_an_empty_radio_to_the_same_state_and_then_has_nothing_to_write() {
    for model in MODELS {
        // Only the full radio's tones can all be copied where the wire writes no pitch.
        let contents = match model.limits.tone_storage {
            ToneStorage::ReadOnly => "--fill",
            _ => "--demo",
        };
        let id = model.id;
        let (mut full, mut empty) = (Sim::start(id, &[contents]), Sim::start(id, &[]));
        let folder = Folder::new();
        folder.succeed(&format!("read {} full.json", full.link()));
        folder.succeed(&format!("read {} empty.json", empty.link()));
        assert!(
            folder
                .run("diff empty.json full.json")
                .out
                .contains("(empty)  ->  "),
            "{id}"
        );

        let write = format!("write {} --yes full.json", empty.link());
        assert!(
            !folder.succeed(&write).out.contains("Verified 0 changes"),
            "{id}"
        );
        assert_eq!(empty.state("memories"), full.state("memories"), "{id}");
        assert!(
            folder.succeed(&write).out.contains("Verified 0 changes"),
            "{id}"
        );
        assert_eq!(empty.state("complaints"), json!([]), "{id}");
    }
}

#[test]
fn hazards_are_left_and_a_guarded_item_needs_its_own_tick() {
    let (mut sim, folder) = (Sim::start("ftdx5000", &[]), Folder::new());
    folder.succeed(&format!("read {} --only menu now.json", sim.link()));
    edit(&folder, "now.json", "wish.json", |backup| {
        backup["menu"]["032"] = "3".into();
        backup["menu"]["039"] = "17".into();
        backup["controls"]["vox"] = "1".into();
        backup["controls"]["key-speed"] = "041".into();
    });
    let before = sim.state("settings");
    let write = format!("write {} wish.json", sim.link());
    assert!(
        folder
            .succeed(&format!("{write} --dry-run"))
            .out
            .contains("->  41 WPM")
    );
    assert!(folder.fail(&write).contains("not confirmed"));
    assert_eq!(folder.run(&format!("{write} --yes --tick voks")).status, 2);
    assert_eq!(sim.state("settings"), before);

    let ran = folder.succeed(&format!(
        "{write} --yes --tick 039 --tick 032 --backup-dir kept"
    ));
    assert!(ran.out.contains("Verified 2 changes"), "{ran:?}");
    assert!(
        ran.err.contains("left for the operator: 032 CAT rate"),
        "{ran:?}"
    );
    assert!(ran.err.contains("--tick vox"), "{ran:?}");
    let mut expected = before;
    (expected["menu 039"], expected["KS"]) = ("17".into(), "041".into());
    assert_eq!(sim.state("settings"), expected);

    let kept = std::fs::read_dir(folder.path("kept"))
        .unwrap()
        .next()
        .unwrap()
        .unwrap()
        .path();
    folder.succeed(&format!("diff now.json {}", kept.display()));
}

#[test]
fn only_one_part_is_read_or_written_when_asked() {
    let (demo, mut sim, folder) = (
        Sim::start("ts690", &["--demo"]),
        Sim::start("ts690", &[]),
        Folder::new(),
    );
    folder.succeed(&format!("read {} demo.json", demo.link()));
    edit(&folder, "demo.json", "both.json", |backup| {
        backup["controls"]["cw-pitch"] = "01".into()
    });
    folder.succeed(&format!("write {} --yes --only menu both.json", sim.link()));
    assert_eq!(
        (sim.state("memories"), &sim.state("settings")["PT"]),
        (json!({}), &json!("01"))
    );
    folder.succeed(&format!(
        "write {} --yes --only memories demo.json",
        sim.link()
    ));
    let memories = sim.state("memories");
    assert_ne!(memories, json!({}));
    assert_eq!(sim.state("settings")["PT"], "01");

    let ran = folder.succeed(&format!("read {} --only menu menu.json", sim.link()));
    assert!(ran.err.contains("no menu over the wire"));
    folder.succeed(&format!("write {} --yes --replace menu.json", sim.link()));
    assert_eq!(sim.state("memories"), memories);
    assert!(
        folder
            .fail(&format!("write {} --only memories menu.json", sim.link()))
            .contains("holds no memories")
    );
    assert_eq!(
        folder
            .run(&format!("read {} --only menu list.csv", sim.link()))
            .status,
        2
    );
}

#[test]
fn a_bad_backup_is_named_before_anything_is_written() {
    let (mut sim, folder) = (Sim::start("ftdx9000", &[]), Folder::new());
    folder.succeed(&format!("read {} --only menu good.json", sim.link()));
    let before = sim.state("settings");
    let write = format!("write {} --yes bad.json", sim.link());
    edit(&folder, "good.json", "bad.json", |backup| {
        backup["radio"] = "ftdx5000".into()
    });
    assert!(folder.fail(&write).contains("FTDX5000"));
    folder.put("bad.json", &folder.get("good.json")[..900]);
    assert!(folder.fail(&write).contains("truncated"));
    edit(&folder, "good.json", "bad.json", |backup| {
        backup["controls"]["key-speed"] = "041".into();
        backup["controls"]["ptt"] = "1".into();
        backup["menu"]["001"] = "0;TX1".into();
    });
    let said = folder.fail(&write);
    assert!(said.contains("“ptt”") && said.contains("“0;TX1”"), "{said}");
    assert_eq!(sim.state("settings"), before);

    assert!(
        folder
            .succeed(&format!("{write} --skip-unfit"))
            .out
            .contains("Verified 1 change\n")
    );
    assert_eq!(sim.state("times_keyed"), 0);
}

#[test]
fn the_items_that_may_hang_are_read_only_with_the_flag() {
    let (sim, folder) = (Sim::start("ftx1", &[]), Folder::new());
    let ran = folder.succeed(&format!("read {} --only menu safe.json", sim.link()));
    assert!(
        ran.err.contains("030403 Equalizer low gain") && ran.err.contains("--risk-hang"),
        "{ran:?}"
    );
    folder.succeed(&format!(
        "read {} --only menu --risk-hang all.json",
        sim.link()
    ));
    let saved = |name| {
        serde_json::from_str::<Value>(&folder.get(name)).unwrap()["menu"]["030403"].is_string()
    };
    assert_eq!((saved("safe.json"), saved("all.json")), (false, true));
}

#[test]
fn diff_compares_lists_with_lists_and_with_backups() {
    let (sim, folder) = (Sim::start("ic7100", &["--demo"]), Folder::new());
    folder.succeed(&format!("read {} radio.json", sim.link()));
    folder.succeed(&format!("read {} radio.csv", sim.link()));
    assert_eq!(folder.succeed("diff radio.csv radio.json").out, "");

    folder.put(
        "a.csv",
        "Location,Name,Frequency,Mode\n1,HOME,145.5,FM\n2,OLD,145.525,FM\n",
    );
    folder.put("b.csv", "Location,Name,Frequency,Mode\n1,AWAY,145.5,FM\n");
    let ran = folder.run("diff a.csv b.csv");
    assert_eq!(ran.status, 1);
    assert_eq!(
        ran.out,
        "Channel 1, Name: HOME  ->  AWAY\nChannel 2: 145.525000 FM OLD  ->  (empty)\n"
    );

    folder.put(
        "c.csv",
        "Location,Name,Frequency,Mode\n1,AWAY,145.5,FM\n2,ODD,high,FM\n",
    );
    assert!(folder.fail("diff b.csv c.csv").contains("c.csv: line 3"));
}

#[test]
fn a_read_keeps_the_file_that_it_replaces_unless_that_is_the_same() {
    let (full, reset) = (Sim::start("ts450", &["--demo"]), Sim::start("ts450", &[]));
    for name in ["radio.json", "radio.csv"] {
        let folder = Folder::new();
        let kept = |sim: &Sim| {
            let said = folder.succeed(&format!("read {} {name}", sim.link())).err;
            let path = said
                .lines()
                .find_map(|line| line.strip_prefix("The earlier file is kept as "));
            path.map(|path| std::fs::read_to_string(path).unwrap())
        };
        assert_eq!((kept(&full), kept(&full)), (None, None), "{name}");
        let whole = folder.get(name);
        assert_eq!(kept(&reset), Some(whole.clone()), "{name}");
        assert_ne!(folder.get(name), whole, "{name}");
    }
}

#[test]
fn a_verdict_says_what_it_did_not_cover_and_a_misspelt_part_is_refused() {
    let (sim, folder) = (Sim::start("ftx1", &[]), Folder::new());
    folder.succeed(&format!("read {} --only menu menu.json", sim.link()));
    let said = folder.succeed("diff menu.json menu.json").err;
    assert!(
        said.ends_with("0 differences in what could be compared\n"),
        "{said}"
    );
    let write = format!("write {} --yes menu.json", sim.link());
    let restored = folder.succeed(&write).err;
    assert!(restored.contains("all memories"), "{restored}");
    for said in [said, restored] {
        assert!(said.contains("010321") && said.contains("030403"), "{said}");
    }
    folder.put(
        "menu.json",
        &folder.get("menu.json").replace("\"slots\"", "\"slotz\""),
    );
    assert!(folder.fail(&write).contains("“slotz”"));
}

#[test]
fn a_restore_after_a_killed_one_names_the_backup_that_undoes_both() {
    let (demo, folder) = (Sim::start("ts450", &["--demo"]), Folder::new());
    let sim = Sim::start("ts450", &["--baud", "38400"]);
    folder.succeed(&format!("read {} demo.json", demo.link()));
    let write = format!("write {} --yes demo.json", sim.link());
    let mut killed = folder.spawn(&write);
    let mut said = BufReader::new(killed.stderr.take().unwrap()).lines();
    let first = said.find_map(|line| Some(line.ok()?.strip_prefix("Backup: ")?.to_owned()));
    killed.kill().unwrap();
    killed.wait().unwrap();
    let warning = format!("only this backup undoes all of it: {}", first.unwrap());
    assert!(folder.succeed(&write).err.contains(&warning));
    assert!(!folder.succeed(&write).err.contains("did not finish"));
}
