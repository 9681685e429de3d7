//! The operator's sets, steps and raw commands.

use std::time::Duration;

use rigtab_engine::link::Port;
use rigtab_engine::session::{Consent, SessionError};
use rigtab_engine::table::Value;
use rigtab_sim::faults::{Damage, Faults, Rate};

use crate::session::desk::{Desk, ids, seconds};

#[test]
fn a_dial_turn_leaves_as_soon_as_the_exchange_in_flight_has_ended() {
    for id in ids() {
        let mut desk = Desk::new(id);
        for turn in 0..40 {
            desk.pass(Duration::from_millis(400 + turn * 7));
            let mark = desk.mark();
            desk.tune(desk.within(14_074_000) + (turn as i64 % 2) * 100);
            desk.until(seconds(1), |desk| !desk.sent(mark).is_empty());
            let first = desk.sent(mark).remove(0);
            assert!(
                first.starts_with(desk.by_maker(["FA", "05", "FA"])) && first.len() > 8,
                "{id}: {first}"
            );
        }
    }
}

#[test]
fn dragging_sends_the_latest_value_and_shows_it_throughout() {
    for id in ids() {
        let mut desk = Desk::new(id);
        let mark = desk.mark();
        for hertz in (desk.within(14_054_000)..=desk.within(14_074_000)).step_by(100) {
            desk.tune(hertz);
            desk.step();
            assert_eq!(desk.shown("frequency"), hertz.to_string(), "{id}");
        }
        let let_go = desk.port.now();
        desk.pass(seconds(2));

        let start = &desk.frame_for_14_074()[..2];
        let mut sets = desk.sent_entries(mark);
        sets.retain(|entry| {
            desk.text_of(entry).starts_with(start) && desk.text_of(entry).len() > 8
        });
        assert_eq!(
            desk.text_of(sets.last().unwrap()),
            desk.frame_for_14_074(),
            "{id}"
        );
        assert!(
            sets.iter().filter(|entry| entry.time > let_go).count() <= 1,
            "{id}"
        );
        assert_eq!(
            (desk.shown("frequency"), desk.told().len()),
            (desk.within(14_074_000).to_string(), 0),
            "{id}"
        );
    }
}

#[test]
fn a_set_is_not_merged_across_a_change_of_vfo() {
    for (id, name, typed) in [("ts450", "vfo", "B"), ("ftx1", "swap-vfos", "")] {
        let mut desk = Desk::new(id);
        desk.tune(7_010_000);
        desk.set(name, typed).unwrap();
        desk.tune(21_010_000);
        desk.pass(seconds(3));
        assert_eq!(
            [desk.shown("frequency"), desk.shown("sub-frequency")],
            ["21010000", "7010000"],
            "{id}"
        );
    }
}

#[test]
fn every_step_is_sent_once_even_when_its_answer_is_lost() {
    let mut desk = Desk::new("ts450");
    desk.subscription.watch(Vec::new());
    let mark = desk.mark();
    desk.set("rit-up", "").unwrap();
    desk.set("rit-up", "").unwrap();
    desk.pass(seconds(1));
    desk.set("rit-up", "").unwrap();
    desk.until(seconds(1), |desk| {
        desk.sent(mark)
            .iter()
            .filter(|frame| *frame == "RU;")
            .count()
            == 3
    });
    desk.port.set_faults(Faults {
        from_radio: Damage {
            lost: Rate::OneIn(1),
            ..Damage::default()
        },
        ..Faults::default()
    });
    desk.pass(seconds(1));
    desk.port.mend();
    desk.pass(seconds(5));
    assert_eq!(
        desk.sent(mark)
            .iter()
            .filter(|frame| *frame == "RU;")
            .count(),
        3
    );
    assert_eq!(desk.told().len(), 1);
}

#[test]
fn steps_that_come_faster_than_the_line_are_refused_and_do_not_pile_up() {
    let desk = Desk::new("ts450");
    assert_eq!(
        (0..100).filter(|_| desk.set("rit-up", "").is_ok()).count(),
        16
    );
}

#[test]
fn after_a_refusal_the_real_value_shows_and_is_told() {
    let mut desk = Desk::new("ftx1");
    desk.set("mode", "USB").unwrap();
    desk.pass(seconds(2));
    let before = desk.shown("repeater-shift");
    desk.set("repeater-shift", "plus").unwrap();
    assert_eq!(desk.shown("repeater-shift"), "plus");
    desk.pass(seconds(1));
    assert_eq!(desk.shown("repeater-shift"), before);
    assert_eq!(
        desk.told(),
        [format!(
            "the radio did not take plus for Repeater shift, which is now {before}"
        )]
    );
}

#[test]
fn what_overwrites_or_moves_waits_for_consent() {
    let mut desk = Desk::new("ftdx5000");
    for (name, typed) in [
        ("memory-store", ""),
        ("rotator", "left"),
        ("keyer-memory-1", "CQ"),
    ] {
        assert!(
            matches!(desk.set(name, typed), Err(SessionError::AskFirst(_))),
            "{name}"
        );
    }
    assert!(matches!(
        desk.session.send_raw("am", Consent::NotAsked),
        Err(SessionError::AskFirst(_))
    ));
    desk.pass(seconds(2));
    assert_eq!(
        (
            desk.port.radio().memory_writes(),
            desk.shown("rotator").as_str()
        ),
        (0, "stop")
    );

    desk.session
        .set("rotator", Value::Choice("left"), Consent::Given)
        .unwrap();
    desk.pass(seconds(1));
    assert_eq!(desk.shown("rotator"), "left");
}

#[test]
fn text_cannot_become_a_second_command() {
    let mut desk = Desk::enabled("ftx1");
    for text in ["CQ;TX1", "CQ\nTX1"] {
        assert!(
            desk.session
                .set("keyer-memory-1", Value::Text(text.into()), Consent::Given)
                .is_err()
        );
    }
    desk.pass(seconds(1));
    assert_eq!(desk.port.radio().times_keyed(), 0);
}

#[test]
fn a_raw_command_is_sent_whole_and_its_effect_shows() {
    for id in ids() {
        let mut desk = Desk::new(id);
        let mark = desk.mark();
        desk.session
            .send_raw(
                desk.frame_for_14_074().trim_end_matches(';'),
                Consent::NotAsked,
            )
            .unwrap();
        desk.until(seconds(2), |desk| {
            desk.shown("frequency") == desk.within(14_074_000).to_string()
        });
        assert_eq!(desk.sent(mark)[0], desk.frame_for_14_074(), "{id}");
        for typed in ["", "\u{3042}", "03 FD 1C"]
            .into_iter()
            .take(desk.by_maker([2, 3, 2]))
        {
            assert!(
                desk.session.send_raw(typed, Consent::Given).is_err(),
                "{id} {typed}"
            );
        }
    }
}
