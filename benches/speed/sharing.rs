//! `rigtab share` beside Hamlib's `rigctld`, each on the same paced pseudo-terminal.

use std::net::{TcpListener, TcpStream};
use std::process::{Command, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

use rigtab_engine::radios::{MODELS, Model};

use crate::harness::{Folder, Sim};
use crate::jobs::paced;
use crate::share::{Client, Running, Share, eventually};
use crate::support::evidence;

/// WSJT-X's polls, each with the lines of its answer.
const POLLS: [(&str, usize); 5] = [("v", 1), ("s", 2), ("f", 1), ("m", 2), ("t", 1)];
const BETWEEN_ROUNDS: Duration = Duration::from_millis(170);
const ROUNDS: usize = 40;
const KEYINGS: usize = 9;

/// Of each poll, in milliseconds.
fn poll(address: &str, rounds: usize) -> Vec<f64> {
    let (mut client, mut times) = (Client::of(address), Vec::new());
    for _ in 0..rounds {
        for (line, count) in POLLS {
            let start = Instant::now();
            if !client.ask(line).starts_with("RPRT") {
                (1..count).for_each(|_| _ = client.line());
            }
            times.push(start.elapsed().as_secs_f64() * 1000.0);
        }
        sleep(BETWEEN_ROUNDS);
    }
    times
}

fn percentile(times: &mut [f64], percent: usize) -> f64 {
    times.sort_by(f64::total_cmp);
    times[(times.len() * percent).div_ceil(100) - 1]
}

/// The times of all their polls, and the line's bytes a second.
fn load(sim: &mut Sim, address: &str, clients: usize) -> (Vec<f64>, f64) {
    let mut bytes =
        || ["bytes_to_radio", "bytes_from_radio"].map(|way| sim.state(way).as_f64().unwrap());
    let (before, start) = (bytes(), Instant::now());
    let times = std::thread::scope(|scope| {
        let threads: Vec<_> = (0..clients)
            .map(|_| scope.spawn(|| poll(address, ROUNDS)))
            .collect();
        threads
            .into_iter()
            .flat_map(|thread| thread.join().unwrap())
            .collect()
    });
    let sent = bytes().iter().sum::<f64>() - before.iter().sum::<f64>();
    (times, sent / start.elapsed().as_secs_f64())
}

/// From the command until the simulator says that it transmits, which it tells within 10 ms.
fn key_down(sim: &mut Sim, address: &str) -> Vec<f64> {
    let mut client = Client::of(address);
    let keying = |round: usize| {
        poll(address, 1);
        sleep(Duration::from_millis(37 * round as u64));
        let start = Instant::now();
        client.send("T 1");
        while sim.state("transmitting") == false {
            assert!(start.elapsed().as_secs() < 20, "{} was not keyed", sim.id);
        }
        let time = start.elapsed().as_secs_f64() * 1000.0;
        client.line();
        client.ask("T 0");
        time
    };
    (0..KEYINGS).map(keying).collect()
}

fn measure(name: &str, sim: &mut Sim, address: &str) {
    // It stays, as a program would, so that no measurement starts with an idle server.
    let _present = Client::of(address);
    poll(address, 5);
    let (mut times, one) = load(sim, address, 1);
    let (_, three) = load(sim, address, 3);
    let mut keyings = key_down(sim, address);
    println!(
        "{:9} {name:8}{:7.1}{:7.1}{one:8.0}{:7.2}{:9.0}{:7.0}",
        sim.id,
        percentile(&mut times, 50),
        percentile(&mut times, 99),
        three / one,
        percentile(&mut keyings, 50),
        percentile(&mut keyings, 100),
    );
}

fn rigctld(model: &Model, number: &str, sim: &Sim) -> (Running, String) {
    let address = TcpListener::bind("127.0.0.1:0")
        .unwrap()
        .local_addr()
        .unwrap();
    let mut command = Command::new("rigctld");
    command.args([
        "-m",
        number,
        "-r",
        &sim.port,
        "-s",
        &model.line.baud.to_string(),
    ]);
    command.args([
        "-C",
        "serial_handshake=None",
        "-T",
        "127.0.0.1",
        "-t",
        &address.port().to_string(),
    ]);
    let running = Running(command.stderr(Stdio::null()).spawn().unwrap());
    eventually("rigctld listens", || TcpStream::connect(address).is_ok());
    (running, address.to_string())
}

/// The first model of each maker that Hamlib knows, at its factory rate.
pub fn against_rigctld() {
    println!(
        "\nSharing, turnaround 2 ms: a poll's median and 99th percentile in ms; serial bytes a second"
    );
    println!("for one client, and the ratio for three; key-down's median and longest in ms");
    let mut makers = Vec::new();
    for model in MODELS {
        let Some(hamlib) = evidence::facts(model.id)
            .hamlib
            .filter(|_| !makers.contains(&model.maker))
        else {
            continue;
        };
        makers.push(model.maker);
        let (mut sim, folder) = (paced(model, "--demo", "2"), Folder::new());
        let share = Share::start(&folder, &format!("{} --transmit", sim.link()));
        measure("rigtab", &mut sim, &share.address);
        let mut sim = paced(model, "--demo", "2");
        drop(share);
        let (_rigctld, address) = rigctld(model, &hamlib.model, &sim);
        measure("rigctld", &mut sim, &address);
    }
}
