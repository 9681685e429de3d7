//! What `get` and `set` offer to scripts.

use std::io::{BufRead, BufReader};

use serde_json::{Value, json};

use crate::harness::{Folder, Sim, finish};

#[test]
fn several_pairs_are_set_in_order_and_a_mistake_in_any_sends_nothing() {
    let (mut sim, folder) = (Sim::start("ts450", &[]), Folder::new());
    let link = sim.link();
    folder.fail(&format!("set {link} frequency 7.074 mode DATA-USB"));
    folder.fail(&format!("set {link} frequency 7.074 ptt on"));
    assert_eq!(
        folder
            .run(&format!("set {link} frequency 7.074 mode"))
            .status,
        2
    );
    assert_eq!(sim.state("bytes_to_radio"), 0);
    let ran = folder.succeed(&format!("set {link} mode CW rit-clear frequency 7.030"));
    assert_eq!(ran.out, "mode\tCW\nfrequency\t7030000\n");
}

#[test]
fn a_frequency_is_taken_as_the_page_takes_it_unless_it_is_hertz_in_range() {
    let (sim, folder) = (Sim::start("ic7100", &[]), Folder::new());
    let typed =
        ["14.074", "14074k", "14074", "14074000", "50313"].map(|it| format!("frequency {it}"));
    let ran = folder.succeed(&format!("set {} {}", sim.link(), typed.join(" ")));
    assert_eq!(
        ran.out,
        "frequency\t14074000\n".repeat(4) + "frequency\t50313\n"
    );
}

#[test]
fn menu_items_json_and_the_environment() {
    let (sim, folder) = (Sim::start("ic7100", &[]), Folder::new());
    let run = |arguments| {
        let mut command = folder.command(arguments);
        command
            .env("RIGTAB_RADIO", sim.id)
            .env("RIGTAB_PORT", &sim.port);
        let ran = finish(command.spawn().unwrap());
        serde_json::from_str::<Value>(&ran.out).unwrap_or_else(|_| panic!("{ran:?}"))
    };
    assert_eq!(
        run("set --json 165 0.7 mode CW tone 88.5 rit-clear"),
        json!({ "0165": 0.7, "mode": "CW", "tone": 88.5, "rit-clear": null })
    );
    assert_eq!(
        run("get --json 0165 vox-delay"),
        json!({ "0165": 0.7, "vox-delay": 700 })
    );
    assert!(
        folder
            .fail(&format!("get {} 9999", sim.link()))
            .contains("no menu item 9999")
    );
}

#[test]
fn watching_prints_each_change_and_ends_with_its_reader() {
    let (mut sim, folder) = (Sim::start("ts450", &[]), Folder::new());
    sim.ask("operate FA00007074000");
    let mut child = folder.spawn(&format!("get {} --watch --json frequency", sim.link()));
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    assert_eq!(lines.next().unwrap().unwrap(), r#"{"frequency":7074000}"#);
    sim.ask("operate FA00007030000");
    assert_eq!(lines.next().unwrap().unwrap(), r#"{"frequency":7030000}"#);
    drop(lines);
    sim.ask("operate FA00007040000");
    assert_eq!(finish(child).status, 0);
}

#[test]
fn completions_know_the_flags() {
    assert!(
        Folder::new()
            .succeed("completions bash")
            .out
            .contains("--time-limit")
    );
}
