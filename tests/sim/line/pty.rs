use std::io::{BufRead, BufReader, Lines, Read, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::Duration;

use serde_json::Value;

struct Served {
    child: Child,
    lines: Lines<BufReader<ChildStdout>>,
    path: String,
}

fn rigtab_sim(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_rigtab"));
    command.arg("sim").args(arguments.split(' '));
    command
}

impl Served {
    fn new(arguments: &str, stdin: Stdio) -> Self {
        let mut command = rigtab_sim(arguments);
        command
            .stdin(stdin)
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
        let path = lines.next().unwrap().unwrap();
        Self { child, lines, path }
    }

    /// Opens the terminal afresh. A baud rate of 0 lets macOS open a pseudo-terminal.
    fn exchange(&self, request: &[u8], answer: &[u8]) {
        let mut port = serialport::new(&self.path, 0)
            .timeout(Duration::from_secs(20))
            .open()
            .unwrap();
        port.write_all(request).unwrap();
        let mut got = vec![0; answer.len()];
        port.read_exact(&mut got).unwrap();
        assert_eq!(got, answer);
    }

    fn tell(&mut self, command: &str) -> Value {
        writeln!(self.child.stdin.as_ref().unwrap(), "{command}").unwrap();
        serde_json::from_str(&self.lines.next().unwrap().unwrap()).unwrap()
    }
}

impl Drop for Served {
    fn drop(&mut self) {
        self.child.kill().ok();
        self.child.wait().ok();
    }
}

#[test]
fn it_serves_one_client_after_another_and_reports_wrong_frames() {
    let mut served = Served::new("--radio ts690", Stdio::null());
    served.exchange(b"FA00050125000;MD;", b"?;");
    served.exchange(b"FA;", b"FA00050125000;");
    let mut errors = BufReader::new(served.child.stderr.take().unwrap()).lines();
    assert_eq!(
        errors.next().unwrap().unwrap(),
        "refused MD;: wrong length or value"
    );
}

#[test]
fn the_console_works_the_radio_and_ends_with_its_input() {
    let mut served = Served::new("--radio ts450 --fill --console", Stdio::piped());
    assert_eq!(served.tell("operate FA00007074000")["ok"], true);
    served.exchange(b"TX;FA;", b"FA00007074000;");
    let state = served.tell("state");
    assert_eq!(state["memories"].as_object().unwrap().len(), 100);
    assert_eq!(
        (&state["transmitting"], &state["bytes_to_radio"]),
        (&true.into(), &6.into())
    );
    for command in ["scramble 1", "off", "on"] {
        assert_eq!(served.tell(command)["ok"], true);
    }
    let later = served.tell("state");
    assert_eq!(later["transmitting"], false);
    assert_ne!(later["settings"], state["settings"]);
    assert_eq!(served.tell("dance")["error"], "no such command: dance");
    assert!(served.child.wait().unwrap().success());
}

#[test]
fn an_unknown_model_is_named() {
    let output = rigtab_sim("--radio ts999").output().unwrap();
    assert!(!output.status.success());
    assert!(String::from_utf8_lossy(&output.stderr).contains("ts999"));
}
