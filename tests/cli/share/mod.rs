//! `rigtab share`, through real sockets. The protocol itself is tested with the engine.

#[cfg(target_os = "linux")]
mod programs;
mod relay;
mod support;

use std::process::Command;

use rigtab_engine::radios::MODELS;

use self::support::{Client, Share, eventually};
use crate::harness::{Folder, Sim};
use crate::skip::skip_outside_ci;

/// What it prints, errors among it.
fn rigctl(share: &Share, commands: &str) -> Vec<String> {
    let mut rigctl = Command::new("rigctl");
    rigctl
        .args(["-m", "2", "-r", &share.address])
        .args(commands.split(' '));
    let output = rigctl.output().unwrap();
    assert!(output.status.success(), "{commands}: {output:?}");
    let text = String::from_utf8(output.stdout).unwrap();
    text.lines().map(String::from).collect()
}

/// Each run of `rigctl` starts with an empty cache.
fn drive(id: &'static str) {
    let (mut sim, folder) = (Sim::start(id, &[]), Folder::new());
    let share = Share::start(&folder, &format!("{} --transmit", sim.link()));
    let home = rigctl(&share, "f")[0].parse::<u64>().unwrap() / 10_000 * 10_000;
    let (receive, transmit) = (home + 1230, home + 4560);
    let said = rigctl(
        &share,
        &format!("M LSB 0 F {receive} S 1 VFOB I {transmit} X LSB 0 J 30 U LOCK 1"),
    );
    let has_rit = Client::of(&share.address).ask("j") == "30";
    assert!(said.is_empty() || !has_rit, "{said:?}");
    let tuning = sim.state("tuning").to_string();
    for hertz in [receive, transmit] {
        assert!(tuning.contains(&format!("{hertz} Hz")), "{tuning}");
    }
    assert_eq!(rigctl(&share, "i"), [transmit.to_string()]);
    let said = rigctl(&share, "f v s t u LOCK l STRENGTH m");
    assert_eq!(
        said[..6],
        [&receive.to_string(), "VFOA", "1", "VFOB", "0", "1"]
    );
    assert!(
        said[6].parse::<i32>().is_ok() && said[7] == "LSB",
        "{said:?}"
    );
    assert_eq!(sim.state("times_keyed"), 0);
    assert_eq!(rigctl(&share, "T 1"), [""; 0]);
    assert_eq!(sim.state("times_keyed"), 1);
    eventually("rigctl's going unkeys", || {
        sim.state("transmitting") == false
    });
    assert_eq!(sim.state("complaints").to_string(), "[]");
}

#[test]
fn rigctl_drives_every_radio() {
    if Command::new("rigctl").arg("--version").output().is_err() {
        return skip_outside_ci("Hamlib's rigctl is not on the PATH");
    }
    std::thread::scope(|scope| {
        for model in MODELS {
            let thread = std::thread::Builder::new().name(model.id.into());
            thread.spawn_scoped(scope, || drive(model.id)).unwrap();
        }
    });
}

#[test]
fn nothing_keys_without_the_flag() {
    let (mut sim, folder) = (Sim::start("ic7100", &[]), Folder::new());
    let share = Share::start(&folder, &sim.link());
    assert_eq!(Client::of(&share.address).ask("T 1"), "RPRT -9");
    assert_eq!(sim.state("times_keyed"), 0);
}

#[test]
fn every_signal_that_can_be_caught_unkeys() {
    let (mut sim, folder) = (Sim::start("ic7100", &[]), Folder::new());
    let names =
        "INT TERM HUP QUIT TSTP TTIN TTOU USR1 USR2 ALRM VTALRM PROF XCPU XFSZ ABRT SYS TRAP IO";
    for name in names.split(' ') {
        let mut share = Share::start(&folder, &format!("{} --transmit", sim.link()));
        let mut client = Client::of(&share.address);
        assert_eq!(client.ask("T 1"), "RPRT 0");
        share.signal(name);
        assert!(share.program.0.wait().unwrap().success(), "{name}");
        assert_eq!(sim.state("transmitting"), false, "{name}");
    }
}

#[test]
fn a_client_outlasts_a_port_that_goes_and_comes_back() {
    let (sim, folder) = (Sim::start("ts450", &[]), Folder::new());
    let plug = |sim: &Sim| std::os::unix::fs::symlink(&sim.port, folder.path("port")).unwrap();
    plug(&sim);
    let share = Share::start(&folder, "--radio ts450 --port ./port --transmit");
    let mut client = Client::of(&share.address);
    assert_eq!(client.ask("F 7074000"), "RPRT 0");
    // First, since the terminal's number may go to someone else next.
    std::fs::remove_file(folder.path("port")).unwrap();
    drop(sim);
    eventually("polls fail", || client.ask("f") == "RPRT -6");
    let mut sim = Sim::start("ts450", &[]);
    sim.ask("operate FA00021074000");
    plug(&sim);
    eventually("polls work again", || client.ask("f") == "21074000");
    assert_eq!(sim.state("times_keyed"), 0);
    assert_eq!(client.ask("T 1"), "RPRT 0");
}

#[test]
fn a_client_that_reads_nothing_holds_up_no_other() {
    let (sim, folder) = (Sim::start("ic7100", &[]), Folder::new());
    let share = Share::start(&folder, &sim.link());
    let mut deaf = Client::of(&share.address);
    (0..8).for_each(|_| deaf.send(&"1".repeat(500)));
    assert_eq!(Client::of(&share.address).ask("F 7074000"), "RPRT 0");
}
