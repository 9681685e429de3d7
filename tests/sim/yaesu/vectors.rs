//! Every vector: those to the radio are sent, and those from it are provoked.

use rigtab_sim::Contents;

use crate::evidence::{self, Vector};
use crate::yaesu::{Bench, yaesus};

#[test]
fn every_vector_is_obeyed_or_sent() {
    for id in yaesus() {
        let (vectors, exchanges) = (evidence::vectors(id), evidence::rows(id, "exchanges.tsv"));
        assert_eq!(vectors.len(), exchanges.len(), "{id}");
        for (vector, exchange) in vectors.iter().zip(exchanges) {
            check(id, vector, exchange);
        }
    }
}

fn check(id: &str, vector: &Vector, [frame, variant, first, after, answer]: [String; 5]) {
    assert_eq!(
        frame, vector.frame,
        "{id}: exchanges.tsv follows the order of vectors.tsv"
    );
    let simulator = format!("{id}-{variant}");
    let contents = match vector.meaning.contains("empty") {
        true => Contents::Empty,
        false => Contents::Demo,
    };
    let mut bench = Bench::new(simulator.trim_end_matches('-'), contents);
    if vector.to_radio {
        let is_malformed = vector.meaning.starts_with("Refused") && !frame.starts_with("EX");
        bench.check(&first, "");
        bench.check_complaints(&(frame + &after), &answer, is_malformed.into());
    } else if frame.starts_with("RM") {
        // A meter's reading depends on the imaginary signals, so only its form is compared.
        let answer = bench.ask(&first);
        assert!(answer.starts_with(first.trim_end_matches(';')), "{answer}");
        assert_eq!(answer.len(), frame.len());
    } else {
        bench.check(&first, &frame);
    }
}
