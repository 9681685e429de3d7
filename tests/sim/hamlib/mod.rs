//! Hamlib's `rigctl`, an outside reading of the manuals, drives `rigtab sim`.
//!
//! Each value is set by one run of `rigctl`, found in the simulator's state, and read by another
//! run, so that Hamlib's cache cannot supply it. Written against Hamlib 4.5.4, which has no FTX-1.
#![cfg(unix)]

use std::io::{self, BufRead, BufReader, Lines, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::Value;

struct Case {
    id: &'static str,
    hamlib_model: &'static str,
    /// How the simulator shows CW in a VFO's description.
    cw: &'static str,
    /// Where it shows split, and how when on and off.
    split: [&'static str; 3],
    /// Hamlib's name and value for a level, then the simulator's setting and code.
    levels: &'static [[&'static str; 4]],
    /// Frames that Hamlib sends and the radio lacks. The simulator refuses them.
    lacks: &'static [&'static str],
}

const FTDX5000: Case = Case {
    id: "ftdx5000",
    hamlib_model: "1032",
    cw: "mode 3",
    split: ["/settings/FT", "1", "0"],
    levels: &[
        ["AF", "0.200000", "AG0", "051"],
        ["RF", "0.400000", "RG0", "102"],
        ["RFPOWER", "0.600000", "PC", "153"],
        ["KEYSPD", "27", "KS", "027"],
    ],
    lacks: &[],
};

const TS450: Case = Case {
    id: "ts450",
    hamlib_model: "2003",
    cw: "Hz CW",
    split: ["/tuning/transmit on", "VFO B", "VFO A"],
    levels: &[["CWPITCH", "750", "PT", "07"]],
    // A probe for the tone unit; `TO` can only be set.
    lacks: &["TO;"],
};

#[test]
fn rigctl_drives_the_ftdx5000() {
    drive(FTDX5000);
}

#[test]
fn rigctl_drives_the_ftdx9000() {
    drive(Case {
        id: "ftdx9000",
        hamlib_model: "1030",
        ..FTDX5000
    });
}

#[test]
fn rigctl_drives_the_ic7100() {
    drive(Case {
        id: "ic7100",
        hamlib_model: "3070",
        cw: "Hz 03",
        split: ["/tuning/split", "on", "off"],
        levels: &[
            ["AF", "0.200000", "14 01", "0051"],
            ["RF", "0.400000", "14 02", "0102"],
            ["RFPOWER", "0.600000", "14 0A", "0153"],
            ["KEYSPD", "27", "14 0C", "0128"],
        ],
        // A read of the power switch, which can only be set.
        lacks: &["18"],
    });
}

#[test]
fn rigctl_drives_the_ts450() {
    drive(TS450);
}

#[test]
fn rigctl_drives_the_ts690() {
    // Hamlib offers only the meters as levels here, and asks for a later Kenwood's power switch.
    drive(Case {
        id: "ts690",
        hamlib_model: "2005",
        levels: &[],
        lacks: &["TO;", "PS;"],
        ..TS450
    });
}

fn drive(case: Case) {
    if !has_rigctl(case.id) {
        return;
    }
    let mut sim = Simulator::start(&case);
    let [split, split_on, split_off] = case.split;
    let (mut sets, mut reads) = (String::new(), String::new());
    for [level, value, ..] in case.levels {
        sets += &format!("L {level} {value} ");
        reads += &format!("l {level} ");
    }

    let said = sim.rigctl(&format!("F 7123450 M CW 0 {sets} S 1 VFOB I 7130000"));
    assert_eq!(said, [""; 0]);
    let state = sim.state();
    let (vfo_a, vfo_b) = (text(&state, "/tuning/VFO A"), text(&state, "/tuning/VFO B"));
    assert!(
        vfo_a.starts_with("7123450 Hz") && vfo_a.contains(case.cw),
        "{vfo_a}"
    );
    assert!(vfo_b.starts_with("7130000 Hz"), "{vfo_b}");
    assert_eq!(text(&state, split), split_on);
    for [level, _, setting, code] in case.levels {
        assert_eq!(state["settings"][setting], *code, "{level}");
    }
    assert_eq!(state["times_keyed"], 0);

    let said = sim.rigctl(&format!("f m s i t l STRENGTH {reads} T 1"));
    let [
        frequency,
        mode,
        _width,
        is_split,
        _vfo,
        transmit_frequency,
        ptt,
        strength,
        levels @ ..,
    ] = &said[..]
    else {
        panic!("{said:?}");
    };
    assert_eq!(
        [frequency, mode, is_split, transmit_frequency, ptt],
        ["7123450", "CW", "1", "7130000", "0"]
    );
    // The simulated band's noise is about S2; -54 would be a meter at rest.
    assert!(
        (-50..-35).contains(&strength.parse::<i32>().unwrap()),
        "{strength}"
    );
    assert_eq!(
        levels,
        case.levels.iter().map(|level| level[1]).collect::<Vec<_>>()
    );
    assert_eq!(sim.state()["transmitting"], true);

    assert_eq!(sim.rigctl("t T 0 S 0 VFOA"), ["1"]);
    let state = sim.state();
    assert_eq!(state["transmitting"], false);
    assert_eq!(text(&state, split), split_off);
    assert_eq!(state["memory_writes"], 0);
    for complaint in state["complaints"].as_array().unwrap() {
        let (frame, _reason) = complaint.as_str().unwrap().split_once(": ").unwrap();
        assert!(case.lacks.contains(&frame), "{complaint}");
    }
}

fn has_rigctl(id: &str) -> bool {
    let is_there = Command::new("rigctl").arg("--version").output().is_ok();
    if !is_there {
        assert!(
            std::env::var_os("CI").is_none(),
            "CI needs Hamlib's rigctl on the PATH"
        );
        // Not `eprintln!`, whose output a passing test hides.
        writeln!(
            io::stderr(),
            "skipped {id}: Hamlib's rigctl is not on the PATH"
        )
        .ok();
    }
    is_there
}

fn text<'a>(state: &'a Value, pointer: &str) -> &'a str {
    state
        .pointer(pointer)
        .and_then(Value::as_str)
        .expect(pointer)
}

struct Simulator {
    process: Child,
    output: Lines<BufReader<ChildStdout>>,
    terminal: String,
    hamlib_model: &'static str,
}

impl Simulator {
    fn start(case: &Case) -> Self {
        let mut process = Command::new(env!("CARGO_BIN_EXE_rigtab"))
            .args(["sim", "--console", "--radio", case.id])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let mut output = BufReader::new(process.stdout.take().unwrap()).lines();
        let terminal = output
            .next()
            .expect("rigtab sim names its terminal")
            .unwrap();
        Self {
            process,
            output,
            terminal,
            hamlib_model: case.hamlib_model,
        }
    }

    fn state(&mut self) -> Value {
        writeln!(self.process.stdin.as_ref().unwrap(), "state").unwrap();
        serde_json::from_str(&self.output.next().unwrap().unwrap()).unwrap()
    }

    /// The lines that it prints, errors among them.
    fn rigctl(&self, commands: &str) -> Vec<String> {
        let output = Command::new("rigctl")
            .args(["--model", self.hamlib_model, "--rig-file", &self.terminal])
            .args(commands.split_whitespace())
            .output()
            .unwrap();
        assert!(output.status.success(), "{commands}: {output:?}");
        String::from_utf8_lossy(&output.stdout)
            .lines()
            .map(String::from)
            .collect()
    }
}

impl Drop for Simulator {
    fn drop(&mut self) {
        self.process.kill().ok();
        self.process.wait().ok();
    }
}
