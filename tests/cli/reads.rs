//! What one run of `read` leaves for the next.

use crate::harness::{Folder, Sim};

#[test]
fn only_a_first_read_or_read_twice_asks_everything_twice() {
    let (mut sim, folder) = (Sim::start("ts450", &["--fill"]), Folder::new());
    let mut total = 0;
    let answers = [("first", ""), ("again", ""), ("twice", "--read-twice")].map(|(name, flag)| {
        sim.ask("digit 12 MR0 05");
        folder.succeed(&format!("read {} {flag} {name}.csv", sim.link()));
        assert_eq!(folder.get(&format!("{name}.csv")), folder.get("first.csv"));
        let before = std::mem::replace(&mut total, sim.state("answers").as_u64().unwrap());
        // Two halves for each of 100 channels.
        (total - before) / 200
    });
    assert_eq!(answers, [2, 1, 2]);
}
