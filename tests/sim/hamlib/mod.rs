//! Hamlib's `rigctl`, an outside reading of the manuals, drives `rigtab sim`.
//!
//! Each value is set by one run of `rigctl`, found in the simulator's state, and read by another
//! run, so that Hamlib's cache cannot supply it. Written against Hamlib 4.5.4.
#![cfg(unix)]

use std::io::{BufRead, BufReader, Lines, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::Value;

use crate::evidence::{self, Hamlib};
use crate::skip::skip_outside_ci;

#[test]
fn rigctl_drives_every_radio_that_it_knows() {
    if Command::new("rigctl").arg("--version").output().is_err() {
        return skip_outside_ci("Hamlib's rigctl is not on the PATH");
    }
    std::thread::scope(|scope| {
        for id in evidence::ids() {
            let facts = evidence::facts(id);
            assert_ne!(
                facts.hamlib.is_some(),
                facts.why_no_hamlib.is_some(),
                "{id} needs either [hamlib] or why_no_hamlib"
            );
            if let Some(case) = facts.hamlib {
                let thread = std::thread::Builder::new().name(id.into());
                thread
                    .spawn_scoped(scope, move || drive(id, &case))
                    .unwrap();
            }
        }
    });
}

fn drive(id: &str, case: &Hamlib) {
    let mut sim = Simulator::start(id, case);
    let [split, split_on, split_off] = &case.split;
    let (mut sets, mut reads) = (String::new(), String::new());
    for [level, value, ..] in &case.levels {
        sets += &format!("L {level} {value} ");
        reads += &format!("l {level} ");
    }

    let [a, b] = [7_123_450, 7_130_000].map(|hertz| evidence::within(id, hertz).to_string());
    let said = sim.rigctl(&format!("F {a} M CW 0 {sets} S 1 VFOB I {b}"));
    assert_eq!(said, [""; 0]);
    let state = sim.state();
    let (vfo_a, vfo_b) = (text(&state, "/tuning/VFO A"), text(&state, "/tuning/VFO B"));
    assert!(
        vfo_a.starts_with(&format!("{a} Hz")) && vfo_a.contains(&case.cw),
        "{vfo_a}"
    );
    assert!(vfo_b.starts_with(&format!("{b} Hz")), "{vfo_b}");
    assert_eq!(text(&state, split), split_on);
    for [level, _, setting, code] in &case.levels {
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
        [&*a, "CW", "1", &*b, "0"]
    );
    // The simulated noise is about S2 on HF, and under S1 above; -54 is a meter at rest.
    let noise = if a == "7123450" { -50..-35 } else { -54..-48 };
    assert!(
        noise.contains(&strength.parse::<i32>().unwrap()) || case.misreads_strength,
        "{strength}"
    );
    assert_eq!(
        levels,
        case.levels
            .iter()
            .map(|level| &*level[1])
            .collect::<Vec<_>>()
    );
    assert_eq!(sim.state()["transmitting"], true);

    let vfo = case.split_off_vfo.as_deref().unwrap_or("VFOA");
    assert_eq!(sim.rigctl(&format!("t T 0 S 0 {vfo}")), ["1"]);
    let state = sim.state();
    assert_eq!(state["transmitting"], false);
    assert_eq!(text(&state, split), split_off);
    assert_eq!(state["memory_writes"], 0);
    for complaint in state["complaints"].as_array().unwrap() {
        let (frame, _reason) = complaint.as_str().unwrap().split_once(": ").unwrap();
        assert!(case.lacks.contains(&frame.into()), "{complaint}");
    }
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
    hamlib_model: String,
}

impl Simulator {
    fn start(id: &str, case: &Hamlib) -> Self {
        let mut process = Command::new(env!("CARGO_BIN_EXE_rigtab"))
            .args(["sim", "--console", "--radio", id])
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
            hamlib_model: case.model.clone(),
        }
    }

    fn state(&mut self) -> Value {
        writeln!(self.process.stdin.as_ref().unwrap(), "state").unwrap();
        serde_json::from_str(&self.output.next().unwrap().unwrap()).unwrap()
    }

    /// The lines that it prints, errors among them.
    fn rigctl(&self, commands: &str) -> Vec<String> {
        let output = Command::new("rigctl")
            .args(["--model", &self.hamlib_model, "--rig-file", &self.terminal])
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
