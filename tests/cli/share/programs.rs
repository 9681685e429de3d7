//! Debian's WSJT-X and fldigi, on a screen of their own and a network with only loopback.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::process::{Command, Stdio};
use std::sync::mpsc;

use super::support::{Client, Running, Share, eventually};
use crate::harness::{Folder, Sim};
use crate::skip::skip_outside_ci;

const INSIDE: &str = "RIGTAB_TEST_IN_NAMESPACE";

/// Runs the calling test again in namespaces of its own, whose end also ends what it started.
/// True in that second run.
fn is_isolated(program: &str) -> bool {
    if std::env::var_os(INSIDE).is_some() {
        return true;
    }
    let isolated = |script: &str| {
        let mut command = Command::new("unshare");
        command.args([
            "--map-root-user",
            "--net",
            "--pid",
            "--kill-child",
            "--mount-proc",
            "--ipc",
            "sh",
            "-c",
        ]);
        command.arg(format!("PATH=$PATH:/sbin; ip link set lo up && {script}"));
        command
    };
    let probe = isolated(&format!(
        "command -v {program} && command -v Xvfb && command -v xdotool"
    ))
    .output();
    if !probe.is_ok_and(|probe| probe.status.success()) {
        skip_outside_ci(&format!(
            "it needs {program}, Xvfb, xdotool, ip and user namespaces"
        ));
        return false;
    }
    let mut again = isolated("\"$0\" --exact \"$1\"");
    again
        .arg(std::env::current_exe().unwrap())
        .arg(std::thread::current().name().unwrap());
    let output = again.env(INSIDE, "1").output().unwrap();
    let said = String::from_utf8_lossy(&output.stdout);
    assert!(
        output.status.success() && said.contains("1 passed"),
        "{said}"
    );
    false
}

struct Station {
    _program: Running,
    _screen: Running,
    share: Share,
    sim: Sim,
    display: String,
    xmlrpc_port: u16,
    _folder: Folder,
}

impl Station {
    fn start(program: &str, radio: &'static str) -> Self {
        let (sim, folder) = (Sim::start(radio, &[]), Folder::new());
        let share = Share::start(&folder, &format!("{} --transmit", sim.link()));
        let mut screen = Command::new("Xvfb");
        // With no socket in /tmp, which other screens share.
        screen.args([
            "-displayfd",
            "1",
            "-nolisten",
            "unix",
            "-screen",
            "0",
            "1024x768x24",
        ]);
        let mut screen = Running(
            screen
                .stdout(Stdio::piped())
                .stderr(Stdio::null())
                .spawn()
                .unwrap(),
        );
        let mut lines = BufReader::new(screen.0.stdout.take().unwrap()).lines();
        let display = format!(":{}", lines.next().unwrap().unwrap());
        let xmlrpc_port = TcpListener::bind("127.0.0.1:0")
            .unwrap()
            .local_addr()
            .unwrap()
            .port();
        let mut command = Command::new(concat!(
            env!("CARGO_MANIFEST_DIR"),
            "/tests/cli/share/start-program"
        ));
        command
            .args([program, &share.address])
            .env("HOME", folder.path(""))
            .env("DISPLAY", &display);
        command
            .env("XMLRPC_PORT", xmlrpc_port.to_string())
            .stdout(Stdio::null())
            .stderr(Stdio::null());
        Self {
            _program: Running(command.spawn().unwrap()),
            _screen: screen,
            share,
            sim,
            display,
            xmlrpc_port,
            _folder: folder,
        }
    }

    fn is_tuned(&mut self, vfo: &str, hertz: u64) -> bool {
        let tuning = self.sim.state("tuning");
        tuning[vfo]
            .as_str()
            .unwrap()
            .starts_with(&format!("{hertz} Hz"))
    }

    fn wait_for_transmit(&mut self, is_on: bool) {
        eventually(&format!("transmit is {is_on}"), || {
            self.sim.state("transmitting") == is_on
        });
    }

    fn xdotool(&self, commands: &str) -> bool {
        let mut xdotool = Command::new("xdotool");
        let output = xdotool
            .args(commands.split(' '))
            .env("DISPLAY", &self.display)
            .output();
        output.unwrap().status.success()
    }

    /// Gives fldigi's answer, or nothing while it is not listening.
    fn call(&self, method: &str, value: Option<f64>) -> String {
        let value =
            value.map(|value| format!("<param><value><double>{value}</double></value></param>"));
        let body = format!(
            "<?xml version=\"1.0\"?><methodCall><methodName>{method}</methodName><params>{}</params></methodCall>",
            value.unwrap_or_default()
        );
        let mut answer = String::new();
        if let Ok(mut socket) = TcpStream::connect(("127.0.0.1", self.xmlrpc_port)) {
            let request = format!(
                "POST /RPC2 HTTP/1.0\r\nContent-length: {}\r\n\r\n{body}",
                body.len()
            );
            socket.write_all(request.as_bytes()).ok();
            socket.read_to_string(&mut answer).ok();
        }
        answer
    }

    /// No set was refused, and the program itself ended its one transmission.
    fn finish(mut self) {
        assert_eq!(self.sim.state("times_keyed"), 1);
        assert_eq!(self.sim.state("complaints").to_string(), "[]");
        let output = BufReader::new(self.share.program.0.stderr.take().unwrap());
        let (sender, lines) = mpsc::channel();
        std::thread::spawn(move || {
            output
                .lines()
                .try_for_each(|line| sender.send(line.unwrap() + "\n"))
        });
        // The radio stops a moment before the server has proof of it.
        let mut remarks = String::new();
        eventually("the server sees the stop", || {
            remarks.extend(lines.try_iter());
            remarks.contains("stopped transmitting")
        });
        self.share.signal("TERM");
        remarks.extend(lines);
        let keying = remarks
            .lines()
            .find_map(|line| line.strip_suffix(" is transmitting"))
            .unwrap();
        assert!(
            remarks.contains(&format!("{keying} stopped transmitting")),
            "{remarks}"
        );
        assert!(!remarks.contains(&format!("{keying}: ")), "{remarks}");
    }
}

#[test]
fn wsjtx_tunes_sets_split_transmits_and_stops() {
    if !is_isolated("wsjtx") {
        return;
    }
    let mut station = Station::start("wsjtx", "ftdx5000");
    station.sim.ask("operate FA14074000");
    station.sim.ask("operate FB07000000");
    let press = |station: &Station, window, key| {
        station.xdotool(&format!(
            "search --onlyvisible --name {window} windowfocus %1 sleep 0.5 key {key} sleep 1"
        ))
    };
    let (main, complaint) = ("^WSJT-X.*K1JT", "^WSJT-X$");
    let dial = |station: &mut Station| {
        let tuning = station.sim.state("tuning");
        tuning["VFO A"].as_str().unwrap()[..8]
            .parse::<u64>()
            .unwrap()
    };
    // Until WSJT-X has polled for a while, it would move the dial up from 0 Hz.
    eventually("WSJT-X opens", || press(&station, main, "shift"));
    let enough = station.sim.state("answers").as_u64().unwrap() + 60;
    eventually("WSJT-X polls", || {
        station.sim.state("answers").as_u64().unwrap() > enough
    });
    eventually("WSJT-X tunes", || {
        press(&station, main, "ctrl+shift+F12") && dial(&mut station) >= 14_075_000
    });
    assert!(press(&station, main, "alt+t"));
    station.wait_for_transmit(true);
    let hertz = dial(&mut station);
    assert!(
        station.is_tuned("VFO B", hertz),
        "{}",
        station.sim.state("tuning")
    );
    assert_eq!(Client::of(&station.share.address).ask("s"), "1");
    // It complains that it has no sound card.
    eventually("WSJT-X stops", || {
        press(&station, complaint, "Escape");
        press(&station, main, "Escape");
        station.sim.state("transmitting") == false
    });
    station.finish();
}

#[test]
fn fldigi_tunes_transmits_and_stops() {
    if !is_isolated("fldigi") {
        return;
    }
    let mut station = Station::start("fldigi", "ts450");
    station.sim.ask("operate FA00007035000");
    eventually("fldigi follows the dial", || {
        station.call("main.get_frequency", None).contains("7035000")
    });
    station.call("main.set_frequency", Some(14_070_000.0));
    eventually("fldigi tunes", || station.is_tuned("VFO A", 14_070_000));
    station.call("main.tx", None);
    station.wait_for_transmit(true);
    station.call("main.abort", None);
    station.wait_for_transmit(false);
    station.finish();
}
