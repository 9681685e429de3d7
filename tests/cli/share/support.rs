//! `rigtab share` on a free port, and a client for it.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpStream;
use std::process::{Child, Command};
use std::time::{Duration, Instant};

use crate::harness::Folder;

/// A program that is ended when this is dropped.
pub struct Running(pub Child);

impl Drop for Running {
    fn drop(&mut self) {
        self.0.kill().ok();
        self.0.wait().ok();
    }
}

pub struct Share {
    pub address: String,
    pub program: Running,
}

impl Share {
    pub fn start(folder: &Folder, flags: &str) -> Self {
        let mut program = Running(folder.spawn(&format!("share --listen 0 {flags}")));
        let mut address = String::new();
        let mut output = BufReader::new(program.0.stdout.take().unwrap());
        output.read_line(&mut address).unwrap();
        assert!(address.starts_with("127.0.0.1:"), "{flags}: {address}");
        Self {
            address: address.trim().into(),
            program,
        }
    }

    pub fn signal(&self, name: &str) {
        let id = self.program.0.id().to_string();
        let sent = Command::new("sh")
            .args(["-c", "kill -s $0 $1", name, &id])
            .status();
        assert!(sent.unwrap().success());
    }
}

pub struct Client(pub BufReader<TcpStream>);

impl Client {
    pub fn of(address: &str) -> Self {
        let socket = TcpStream::connect(address).unwrap();
        socket.set_nodelay(true).unwrap();
        socket
            .set_read_timeout(Some(Duration::from_secs(60)))
            .unwrap();
        Self(BufReader::new(socket))
    }

    pub fn send(&mut self, line: &str) {
        self.0
            .get_mut()
            .write_all(format!("{line}\n").as_bytes())
            .unwrap();
    }

    /// Empty once the connection is closed.
    pub fn line(&mut self) -> String {
        let mut answer = String::new();
        self.0.read_line(&mut answer).ok();
        answer.trim().into()
    }

    pub fn ask(&mut self, line: &str) -> String {
        self.send(line);
        self.line()
    }
}

/// The limit only ends a test that has failed.
#[track_caller]
pub fn eventually(what: &str, mut is_met: impl FnMut() -> bool) {
    let end = Instant::now() + Duration::from_secs(90);
    while !is_met() {
        assert!(Instant::now() < end, "it never came about that {what}");
        std::thread::sleep(Duration::from_millis(20));
    }
}
