//! Several clients on one session.

use std::cell::RefCell;
use std::rc::Rc;

use rigtab_engine::controls::ControlError;
use rigtab_engine::link::LinkError;
use rigtab_engine::session::{Consent, Event, Pending, SessionError, Subscription};
use rigtab_engine::table::Value;
use rigtab_sim::faults::Outage;

use super::desk::{Desk, ids, seconds};

fn start(desk: &Desk, name: &str, value: Value) -> Pending {
    desk.session.set(name, value, Consent::NotAsked).unwrap()
}

fn tune(desk: &Desk, hertz: u64) -> Pending {
    start(desk, "frequency", Value::from_whole(desk.within(hertz)))
}

/// A client that notes each frequency that it hears of.
fn follower(desk: &Desk) -> (Subscription, Rc<RefCell<Vec<i64>>>) {
    let heard = Rc::<RefCell<Vec<i64>>>::default();
    let noted = heard.clone();
    let subscription = desk.session.subscribe(move |event| {
        if let Event::Control(shown) = event
            && shown.control.name == "frequency"
        {
            noted.borrow_mut().extend(shown.value.unwrap().whole());
        }
    });
    (subscription, heard)
}

#[test]
fn every_subscriber_hears_a_change_until_it_leaves() {
    for id in ids() {
        let mut desk = Desk::new(id);
        let ((first, heard_first), (_second, heard_second)) = (follower(&desk), follower(&desk));
        desk.finish(tune(&desk, 14_074_000)).unwrap();
        drop(first);
        desk.finish(tune(&desk, 14_075_000)).unwrap();
        assert_eq!(
            heard_first.borrow().last(),
            Some(&desk.within(14_074_000)),
            "{id}"
        );
        assert_eq!(
            heard_second.borrow().last(),
            Some(&desk.within(14_075_000)),
            "{id}"
        );
    }
}

#[test]
fn watch_lists_are_merged_and_a_shared_control_costs_no_more() {
    let polls = |desk: &mut Desk, frame: &str| {
        desk.pass(seconds(2));
        let mark = desk.mark();
        desk.pass(seconds(30));
        let sent = desk.sent(mark);
        sent.iter().filter(|sent| *sent == frame).count()
    };
    let mut desk = Desk::unstarted("ftdx5000");
    desk.subscription.watch(vec!["s-meter"]);
    let alone = polls(&mut desk, "SM0;");
    assert_eq!(polls(&mut desk, "AG0;"), 0);

    let (other, _) = follower(&desk);
    other.watch(vec!["s-meter", "af-gain"]);
    assert!(polls(&mut desk, "AG0;") > 0);
    assert!((alone * 9 / 10..=alone + 1).contains(&polls(&mut desk, "SM0;")));

    drop(other);
    assert_eq!(polls(&mut desk, "AG0;"), 0);
    assert!(polls(&mut desk, "SM0;") >= alone * 9 / 10);
}

#[test]
fn a_set_that_never_left_is_no_success() {
    let mut desk = Desk::new("ts450");
    let (first, second) = (tune(&desk, 14_074_000), tune(&desk, 14_075_000));
    assert_eq!(desk.finish(first), Err(SessionError::Superseded));
    assert_eq!(desk.finish(second), Ok(()));

    let mut desk = Desk::enabled("ts450");
    let key = start(&desk, "ptt", Value::ON);
    desk.session.release();
    assert_eq!(desk.finish(key), Err(SessionError::Withdrawn));
    assert!(!desk.is_on_air());
}

#[test]
fn a_failure_goes_to_the_client_that_waits_with_its_kind() {
    for id in ids() {
        let mut desk = Desk::new(id);
        desk.port.line().start_outage(Outage::Unplugged);
        let lost = SessionError::Control(ControlError::Link(LinkError::Disconnected));
        assert_eq!(desk.finish(tune(&desk, 14_074_000)), Err(lost), "{id}");
        assert_eq!(desk.told(), [""; 0], "{id}");
    }
}

#[test]
fn ptt_off_resolves_when_the_radio_receives() {
    for id in ids() {
        let mut desk = Desk::keyed(id, "ptt", "on");
        assert_eq!(desk.finish(start(&desk, "ptt", Value::OFF)), Ok(()), "{id}");
        assert!(!desk.is_on_air(), "{id}");
    }
}
