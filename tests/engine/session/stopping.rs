//! Stopping a tuner, a voice memory, and what an earlier session left keyed. Noticing silence.

use std::rc::Rc;
use std::time::Duration;

use rigtab_engine::link::LinkError;
use rigtab_sim::Contents;
use rigtab_sim::faults::Outage;

use crate::session::desk::{Desk, ids, seconds};
use crate::support::evidence;
use crate::support::{Rig, model};

fn tuners() -> impl Iterator<Item = &'static str> {
    evidence::ids().filter(|id| evidence::facts(id).has_tuner)
}

#[test]
fn stopping_a_tuner_bypasses_it_and_says_so() {
    for id in tuners() {
        let mut desk = Desk::keyed(id, "tune", "on");
        desk.session.release();
        desk.until(Duration::from_millis(200), |desk| !desk.is_on_air());
        desk.pass(seconds(3));
        assert_eq!(desk.shown("tuner"), "off", "{id}");
        assert!(
            matches!(&desk.told()[..], [note] if note.contains("bypasses")),
            "{id}"
        );
    }
}

#[test]
fn a_tuner_that_has_finished_stays_in_and_ptt_leaves_it_alone() {
    for id in tuners() {
        let mut desk = Desk::keyed(id, "tune", "on");
        desk.until(seconds(6), |desk| {
            !desk.is_on_air() && !desk.session.status().is_transmitting
        });
        desk.session.release();
        desk.pass(seconds(2));
        desk.set("ptt", "on").unwrap();
        desk.until(seconds(1), Desk::is_on_air);
        desk.session.release();
        desk.pass(seconds(3));
        assert_eq!(
            (&*desk.shown("tuner"), desk.told().len()),
            ("on", 0),
            "{id}"
        );
    }
}

#[test]
fn a_carrier_of_unknown_cause_gets_the_tuners_stop_whatever_the_tuner_reads() {
    let mut desk = Desk::new("ftx1");
    desk.operate("TX1;");
    let mark = desk.mark();
    desk.session.stop();
    desk.pass(seconds(3));
    for frame in ["AC100;", "AC000;"] {
        assert!(desk.sent(mark).contains(&frame.into()), "{frame}");
    }
}

#[test]
fn the_voice_stop_goes_only_to_a_voice_memory_that_plays() {
    let mut desk = Desk::keyed("ftx1", "ptt", "on");
    desk.session.release();
    desk.pass(seconds(1));
    assert!(!desk.sent(0).contains(&"PB00;".into()));
    desk.operate("PB01;");
    desk.session.stop();
    desk.until(seconds(1), |desk| !desk.is_on_air());
}

#[test]
fn a_transmission_that_a_pulled_cable_left_is_ended_on_reconnecting_and_only_then() {
    for id in ids() {
        let Rig { port, host, radio } = Rig::new(id, Contents::Demo);
        let mut desk = Desk::around(id, port.clone(), radio);
        let session = desk.session.clone();
        session.enable_transmit(desk.finish(session.review_transmit()));
        desk.set("ptt", "on").unwrap();
        desk.until(seconds(1), Desk::is_on_air);
        port.line().start_outage(Outage::Unplugged);
        desk.until(seconds(2), |desk| desk.ending.is_some());
        port.mend();

        let reconnect = || {
            let radio = Rig::connect(model(id), port.clone(), Rc::clone(&host)).radio;
            assert!(port.radio().is_transmitting(), "{id}");
            let mut desk = Desk::around(id, port.clone(), radio);
            desk.pass(seconds(2));
            desk.disconnect().unwrap();
            desk.is_on_air()
        };
        assert!(!reconnect(), "{id}");
        desk.operate(desk.by_maker(["TX1;", "1C 00 01", "TX;"]));
        assert!(reconnect(), "{id}");
    }
}

#[test]
fn a_job_that_meets_silence_says_what_to_check_and_the_status_follows() {
    for id in ids() {
        let mut desk = Desk::unstarted(id);
        desk.pass(seconds(1));
        desk.port.line().start_outage(Outage::Silent);
        let session = desk.session.clone();
        let error = desk.finish(session.run(async |_| ())).unwrap_err();
        assert!(
            error.to_string().contains("cable is in at both ends"),
            "{error}"
        );
        assert!(LinkError::is_outage_in(&error.into()));
        desk.until(seconds(4), |desk| desk.session.status().is_silent);
        desk.port.mend();
        desk.until(seconds(5), |desk| !desk.session.status().is_silent);
    }
}
