//! Transmit safety.

use std::time::Duration;

use rigtab_engine::session::Consent;
use rigtab_engine::table::Flag;
use rigtab_sim::faults::{Damage, Faults, Outage, Rate};

use crate::session::desk::{Desk, ids, seconds};

fn raw_key(desk: &Desk) -> &'static str {
    desk.by_maker(["tx1;", "1C 00 01", "TX"])
}

#[test]
fn nothing_keys_until_transmit_is_enabled() {
    for id in ids() {
        let mut desk = Desk::new(id);
        for control in desk
            .tables()
            .controls
            .iter()
            .filter(|control| control.has(Flag::Transmits))
        {
            let keying = control
                .examples()
                .into_iter()
                .find(|value| control.applies(Flag::Transmits, value));
            assert!(
                desk.session
                    .set(control.name, keying.unwrap(), Consent::Given)
                    .is_err(),
                "{id} {}",
                control.name
            );
        }
        assert!(
            desk.session
                .send_raw(raw_key(&desk), Consent::Given)
                .is_err(),
            "{id}"
        );
        desk.pass(seconds(2));
        assert_eq!(desk.port.radio().times_keyed(), 0, "{id}");
    }
}

#[test]
fn unkey_goes_ahead_of_everything_queued() {
    for id in ids() {
        let mut desk = Desk::keyed(id, "ptt", "on");
        let mark = desk.mark();
        desk.set("lock", "on").unwrap();
        desk.set("ptt", "on").unwrap();
        desk.session.release();
        desk.step();
        assert_eq!(
            desk.sent(mark),
            [desk.by_maker(["TX0;", "1C 00 00", "RX;"])],
            "{id}"
        );

        desk.pass(seconds(2));
        assert_eq!(
            (desk.is_on_air(), desk.port.radio().times_keyed()),
            (false, 1),
            "{id}"
        );
        assert_eq!(
            (desk.session.status().is_keyed, desk.shown("lock").as_str()),
            (false, "on"),
            "{id}"
        );
        assert_eq!(desk.told(), [""; 0], "{id}");
    }
}

#[test]
fn a_press_let_go_at_any_moment_leaves_the_radio_receiving() {
    for id in ids() {
        let mut desk = Desk::enabled(id);
        for steps in 0..12 {
            desk.set("ptt", "on").unwrap();
            (0..steps).for_each(|_| desk.step());
            desk.session.release();
            desk.pass(seconds(1));
            assert!(
                !desk.is_on_air() && desk.shown("ptt") == "off",
                "{id} after {steps}"
            );
        }
        assert!(desk.port.radio().times_keyed() > 5, "{id}");
    }
}

#[test]
fn every_way_of_keying_that_has_a_stop_is_stopped() {
    let ways = [
        ("ftx1", "mox", "on"),
        ("ftx1", "tune", "on"),
        ("ftx1", "keyer-play-2", ""),
        ("ftx1", "message-play-1", ""),
        ("ftx1", "voice-play-1", ""),
        ("ftdx5000", "tune", "on"),
        ("ftdx9000", "voice-play-3", ""),
        ("ic7100", "tune", "on"),
    ];
    for (id, name, typed) in ways {
        let mut desk = Desk::keyed(id, name, typed);
        desk.session.release();
        desk.until(Duration::from_millis(200), |desk| !desk.is_on_air());
    }
}

#[test]
fn a_raw_command_that_keys_is_unkeyed_like_any_other() {
    for id in ids() {
        let mut desk = Desk::enabled(id);
        desk.session
            .send_raw(raw_key(&desk), Consent::NotAsked)
            .unwrap();
        desk.until(seconds(1), Desk::is_on_air);
        desk.session.disable_transmit();
        desk.until(seconds(1), |desk| !desk.is_on_air());
    }
}

#[test]
fn the_time_limit_unkeys_and_pressing_again_does_not_extend_it() {
    for id in ids() {
        let mut desk = Desk::keyed(id, "ptt", "on");
        assert_eq!(desk.session.status().time_limit, seconds(180));
        desk.session.set_time_limit(seconds(20));
        desk.pass(seconds(17));
        desk.set("ptt", "on").unwrap();
        desk.pass(seconds(1));
        assert!(desk.is_on_air(), "{id}");
        desk.until(seconds(2), |desk| !desk.is_on_air());
        assert_eq!(
            desk.told(),
            ["The transmit time limit was reached."],
            "{id}"
        );
    }
}

#[test]
fn a_transmission_that_we_did_not_start_is_left_alone() {
    for id in ids() {
        let mut desk = Desk::enabled(id);
        desk.session.set_time_limit(seconds(10));
        desk.operate(desk.by_maker(["TX1;", "1C 00 01", "TX;"]));
        desk.until(seconds(1), |desk| desk.session.status().is_transmitting);
        desk.session.release();
        desk.pass(seconds(12));
        let session = desk.session.clone();
        assert!(desk.finish(session.run(async |_| ())).is_err(), "{id}");
        desk.disconnect().unwrap();
        assert!(desk.is_on_air(), "{id}");
    }
}

#[test]
fn a_message_that_has_ended_by_itself_no_longer_counts() {
    let mut desk = Desk::keyed("ftdx5000", "keyer-play-1", "");
    let session = desk.session.clone();
    assert!(desk.finish(session.run(async |_| ())).is_err());
    desk.until(seconds(12), |desk| !desk.session.status().is_keyed);
    assert_eq!(desk.finish(session.run(async |_| 7)), Ok(7));
}

#[test]
fn disconnect_unkeys_first() {
    for id in ids() {
        let mut desk = Desk::keyed(id, "ptt", "on");
        desk.disconnect().unwrap();
        assert!(!desk.is_on_air(), "{id}");
        assert_eq!(desk.ending.as_ref().unwrap().warning, None, "{id}");
    }
}

#[test]
fn disconnect_stays_connected_until_the_unkey_is_confirmed_or_the_operator_insists() {
    let mut desk = Desk::keyed("ftx1", "ptt", "on");
    // The microphone's switch holds a Yaesu whatever we send.
    desk.operate("TX1;");
    assert!(
        desk.disconnect()
            .unwrap_err()
            .starts_with("Still connected")
    );
    desk.pass(seconds(5));
    assert_eq!((desk.ending.is_some(), desk.told().len()), (false, 1));
    desk.disconnect().unwrap();
    assert!(desk.ending.as_ref().unwrap().warning.is_some());
}

#[test]
fn an_unkey_is_repeated_until_it_gets_through() {
    for id in ids() {
        let mut desk = Desk::keyed(id, "ptt", "on");
        desk.port.line().start_outage(Outage::Silent);
        desk.session.release();
        desk.until(seconds(40), |desk| {
            desk.told()
                .iter()
                .any(|told| told.starts_with("The unkey was not confirmed"))
        });
        desk.pass(seconds(20));
        assert!(desk.is_on_air() && desk.session.status().is_keyed, "{id}");
        desk.port.mend();
        desk.until(seconds(10), |desk| {
            !desk.is_on_air() && !desk.session.status().is_keyed
        });
    }
}

#[test]
fn a_radio_that_can_no_longer_be_heard_is_unkeyed() {
    for id in ids() {
        let mut desk = Desk::keyed(id, "ptt", "on");
        let from_radio = Damage {
            lost: Rate::OneIn(1),
            ..Damage::default()
        };
        desk.port.set_faults(Faults {
            from_radio,
            ..Faults::default()
        });
        desk.until(seconds(15), |desk| !desk.is_on_air());
    }
}

#[test]
fn a_cable_pulled_during_transmit_gives_a_warning() {
    let mut desk = Desk::keyed("ts450", "ptt", "on");
    desk.port.line().start_outage(Outage::Unplugged);
    desk.until(seconds(2), |desk| {
        desk.ending
            .as_ref()
            .is_some_and(|ending| ending.is_lost && ending.warning.is_some())
    });
}

#[test]
fn the_review_warns_of_a_time_out_that_is_off_and_names_what_cannot_be_stopped() {
    let review = |id, menu: &str| {
        let mut desk = Desk::new(id);
        desk.operate(menu);
        let session = desk.session.clone();
        let review = desk.finish(session.review_transmit());
        review
            .warnings()
            .iter()
            .map(ToString::to_string)
            .collect::<Vec<_>>()
            .join("\n")
    };
    assert!(review("ftx1", "EX03011200;").contains("time-out is off"));
    assert!(review("ic7100", "1A 05 00 13 00").contains("time-out is off"));
    assert!(review("ts450", "").contains("could not be read"));
    let safe = review("ftx1", "EX03011205;");
    assert!(
        !safe.contains("time-out") && !safe.contains("Keyer"),
        "{safe}"
    );
    assert!(review("ftdx5000", "").contains("Keyer: this radio has no command that stops"));
}
