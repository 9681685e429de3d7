use std::time::Duration;

use rigtab_engine::rigctld::{LONGEST_LINE, MOST_CLIENTS};
use rigtab_sim::faults::Outage;

use super::Shack;
use crate::session::desk::{ids, seconds};

#[track_caller]
fn is_unkeyed_within_a_second(shack: &mut Shack) {
    let end = shack.now() + seconds(1);
    // A keying frame may still be on its way.
    shack.pass(Duration::from_millis(500));
    while shack.desk.is_on_air() {
        assert!(shack.now() < end, "{}", shack.desk.id);
        shack.step();
    }
    shack.pass(seconds(3));
    assert!(!shack.desk.is_on_air(), "{}", shack.desk.id);
}

#[test]
fn nothing_keys_or_arms_without_leave() {
    for id in ids() {
        let mut shack = Shack::new(id);
        for line in [
            "T 1",
            "T 3",
            "\\set_ptt 2",
            "b CQ",
            "U VOX 1",
            "U SBKIN 1",
            "G TUNE",
            "w TX;",
        ] {
            assert!(shack.ask(line).starts_with("RPRT -"), "{id} {line}");
        }
        shack.set("T 0");
        assert_eq!(shack.desk.port.radio().times_keyed(), 0, "{id}");
    }
}

#[test]
fn a_client_that_goes_is_unkeyed_however_and_whenever_it_goes() {
    let ways: [fn(&mut Shack); 4] = [
        |shack| shack.clients[0].input.close_channel(),
        |shack| shack.clients[0].task = None,
        |shack| shack.write(0, [0]),
        |shack| shack.server.attach(None),
    ];
    for id in ids() {
        for go in ways {
            for steps in [0, 1, 3, 60] {
                let mut shack = Shack::enabled(id);
                shack.write(0, "T 1\nf\nT 1\n");
                (0..steps).for_each(|_| shack.step());
                go(&mut shack);
                shack.run_clients();
                is_unkeyed_within_a_second(&mut shack);
            }
        }
    }
}

#[test]
fn another_client_neither_takes_nor_by_leaving_ends_a_transmission_but_can_stop_it() {
    for id in ids() {
        let mut shack = Shack::keyed(id);
        let [second, third] = [shack.connect(), shack.connect()];
        assert_eq!(shack.ask_as(second, "T 1"), "RPRT -9\n");
        assert_eq!(shack.ask_as(second, "q"), "RPRT 0\n");
        shack.pass(seconds(2));
        shack.expect("t", "1");
        assert_eq!(shack.ask_as(third, "T 0"), "RPRT 0\n");
        assert!(!shack.desk.is_on_air(), "{id}");
        shack.expect("t", "0");
        assert_eq!(shack.ask_as(third, "T 1"), "RPRT 0\n");
    }
}

#[test]
fn keying_again_does_not_put_off_the_time_limit() {
    for id in ids() {
        let mut shack = Shack::keyed(id);
        shack.desk.session.set_time_limit(seconds(10));
        shack.pass(seconds(7));
        shack.set("T 1");
        shack.pass(seconds(4));
        assert!(!shack.desk.is_on_air(), "{id}");
        shack.expect("t", "0");
    }
}

#[test]
fn what_a_web_page_can_send_is_closed_before_any_of_it_runs() {
    let long = format!("POST /{} HTTP/1.1\r\n\r\nT 1\n", "a".repeat(LONGEST_LINE));
    for request in [
        "POST / HTTP/1.1\r\nHost: a\r\n\r\nT 1\n",
        "T 1 HTTP/1.1\r\n\r\nT 1\n",
        "\x16\x03\x01\nT 1\n",
        &long,
    ] {
        for piece in [1, 4096] {
            let mut shack = Shack::enabled("ts450");
            request
                .as_bytes()
                .chunks(piece)
                .for_each(|bytes| shack.write(0, bytes));
            shack.pass(seconds(1));
            assert!(shack.clients[0].task.is_none());
            assert_eq!(*shack.clients[0].output.borrow(), "");
            assert_eq!(shack.desk.port.radio().times_keyed(), 0);
        }
    }
}

#[test]
fn floods_half_lines_and_one_client_too_many_harm_no_other() {
    let mut shack = Shack::new("ts450");
    let before = shack.ask("f");
    let others: Vec<_> = (0..MOST_CLIENTS).map(|_| shack.connect()).collect();
    shack.write(others[0], "\\dump_caps\n".repeat(100_000));
    shack.write(others[1], "F 1407400");
    shack.clients[others[1]].input.close_channel();
    shack.pass(seconds(1));
    let is_open = |index: usize| shack.clients[others[index]].task.is_some();
    assert_eq!(
        [0, 1, 2, MOST_CLIENTS - 1].map(is_open),
        [false, false, true, false]
    );
    shack.expect("f", &before);
}

#[test]
fn with_the_cable_out_clients_get_errors_and_then_work_again() {
    for id in ids() {
        let mut shack = Shack::new(id);
        let before = shack.ask("f");
        shack.desk.port.line().start_outage(Outage::Silent);
        shack.desk.port.wait(Duration::from_millis(500));
        let asked = shack.now();
        shack.expect("f", "RPRT -5");
        assert!(shack.now() - asked < seconds(5), "{id}");
        for line in ["m", "t", "v", "s", &format!("F {before}")] {
            assert!(shack.ask(line).starts_with("RPRT -"), "{id} {line}");
        }
        shack.desk.port.mend();
        shack.pass(seconds(6));
        shack.expect("f", &before);
        shack.desk.port.line().start_outage(Outage::Unplugged);
        shack.pass(seconds(1));
        shack.expect("f", "RPRT -6");
    }
}

#[test]
fn random_lines_get_answers_and_key_nothing() {
    const WORDS: &str = "F f M m V v S s I i X x K k T t J j Z R O C D L l U u b _ 1 + ; \\ ? # \
        \\get_vfo_info \\set_ctcss_sql \\stop_morse \\wait_morse \\dump_state 0 1 -1 3 0.5 50 1e11 \
        -9e11 1e999 nan 7074000 99999999999999999999 USB PKTUSB VFOA VFOB TX AF ATT AGC VOX \u{e9}";
    let words: Vec<_> = WORDS.split(' ').collect();
    for (seed, id) in (0..).zip(ids()) {
        let (mut shack, mut random) = (Shack::new(id), fastrand::Rng::with_seed(seed));
        for _ in 0..1000 {
            let line: Vec<_> = (0..random.usize(0..4))
                .map(|_| words[random.usize(..words.len())])
                .collect();
            let answer = shack.ask_as(0, &format!("\\chk_vfo {}", line.join(" ")));
            assert!(answer.ends_with('\n'), "{id}: {line:?}");
        }
        for _ in 0..200 {
            let client = shack.connect();
            let bytes: Vec<_> = (0..random.usize(..64)).map(|_| random.u8(9..)).collect();
            shack.write(client, bytes);
            shack.clients.pop();
        }
        assert_eq!(shack.desk.port.radio().times_keyed(), 0, "{id}");
    }
}
