//! Runs `rigtab` in a folder of its own, beside a simulator.

use std::io::{BufRead, BufReader, Write};
use std::path::PathBuf;
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

const RIGTAB: &str = env!("CARGO_BIN_EXE_rigtab");

pub struct Sim {
    pub id: &'static str,
    pub port: String,
    child: Child,
    output: BufReader<ChildStdout>,
}

impl Sim {
    pub fn start(id: &'static str, flags: &[&str]) -> Self {
        let mut command = Command::new(RIGTAB);
        command
            .args(["sim", "--radio", id, "--console"])
            .args(flags);
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let mut output = BufReader::new(child.stdout.take().unwrap());
        let mut port = String::new();
        output.read_line(&mut port).unwrap();
        Self {
            id,
            port: port.trim().into(),
            child,
            output,
        }
    }

    /// A line for the simulator's console: `state`, `operate FRAME`, `off`.
    pub fn ask(&mut self, line: &str) -> Value {
        writeln!(self.child.stdin.as_mut().unwrap(), "{line}").unwrap();
        let mut answer = String::new();
        self.output.read_line(&mut answer).unwrap();
        serde_json::from_str(&answer).unwrap()
    }

    pub fn state(&mut self, part: &str) -> Value {
        self.ask("state").get(part).unwrap().clone()
    }

    pub fn link(&self) -> String {
        format!("--radio {} --port {}", self.id, self.port)
    }
}

impl Drop for Sim {
    fn drop(&mut self) {
        self.child.kill().unwrap();
        self.child.wait().unwrap();
    }
}

#[derive(Debug)]
pub struct Ran {
    pub status: i32,
    pub out: String,
    pub err: String,
}

/// The working folder, and the home folder too, so that no test leaves a backup elsewhere.
pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn put(&self, name: &str, text: &str) {
        std::fs::write(self.path(name), text).unwrap();
    }

    pub fn get(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn spawn(&self, arguments: &str) -> Child {
        self.command(arguments).spawn().unwrap()
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(RIGTAB);
        command
            .args(arguments.split_whitespace())
            .current_dir(self.0.path());
        command
            .env("HOME", self.0.path())
            .env_remove("XDG_DATA_HOME");
        for name in ["RIGTAB_RADIO", "RIGTAB_PORT", "RIGTAB_BAUD"] {
            command.env_remove(name);
        }
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    pub fn run(&self, arguments: &str) -> Ran {
        finish(self.spawn(arguments))
    }

    pub fn succeed(&self, arguments: &str) -> Ran {
        let ran = self.run(arguments);
        assert_eq!(ran.status, 0, "{arguments}: {ran:?}");
        ran
    }

    /// Gives what it said on standard error.
    pub fn fail(&self, arguments: &str) -> String {
        let ran = self.run(arguments);
        assert_eq!(ran.status, 1, "{arguments}: {ran:?}");
        ran.err
    }
}

pub fn finish(child: Child) -> Ran {
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Ran {
        status: output.status.code().unwrap(),
        out: text(output.stdout),
        err: text(output.stderr),
    }
}
