//! Connecting, polling, push messages, jobs and a radio that goes away.

use std::rc::Rc;
use std::time::Duration;

use rigtab_engine::channel::{Duplex, Mode};
use rigtab_engine::link::traffic::{Direction, Traffic};
use rigtab_engine::link::{Disconnected, LocalBoxFuture, Port};
use rigtab_engine::memories::{self, ReadOptions};
use rigtab_engine::panel::vfo::read_vfo;
use rigtab_engine::radio::Radio;
use rigtab_engine::session::{Consent, SessionError};
use rigtab_engine::table::Tables;
use rigtab_engine::table::Value;
use rigtab_sim::Contents;
use rigtab_sim::faults::{Damage, Faults, Outage, Rate};
use rigtab_sim::port::SimPort;

use crate::session::desk::{Desk, ids, seconds};
use crate::support::evidence;
use crate::support::{MemoryHost, model};

#[test]
fn connecting_and_polling_everything_changes_and_keys_nothing() {
    for id in ids() {
        let mut desk = Desk::unstarted(id);
        let state = |desk: &Desk| {
            let radio = desk.port.radio();
            (
                radio.memories(),
                radio.tuning(),
                radio.settings(),
                radio.times_keyed(),
                radio.memory_writes(),
            )
        };
        let before = state(&desk);
        desk.subscription.watch(
            desk.tables()
                .distinct_controls()
                .map(|control| control.name)
                .collect(),
        );
        desk.pass(seconds(20));
        let sent = desk.sent(0);
        desk.disconnect().unwrap();

        assert_eq!(state(&desk), before, "{id}");
        assert!(sent.len() > 100, "{id}");
        assert_eq!(desk.told(), [""; 0], "{id}");
        assert_eq!(
            desk.ending
                .as_ref()
                .map(|ending| (ending.is_lost, ending.warning.is_some())),
            Some((false, false))
        );
    }
}

#[test]
fn frequency_and_mode_are_read_first() {
    for id in ids() {
        let mut desk = Desk::unstarted(id);
        let mark = desk.mark();
        desk.subscription.watch(desk.front());
        desk.until(seconds(1), |desk| {
            !desk.shown("frequency").is_empty() && !desk.shown("mode").is_empty()
        });
        let first: &[&str] = desk.by_maker([&["FA;", "MD0;"], &["03", "04"], &["IF;"]]);
        let sent = desk.sent(mark);
        // Where MAIN is the VFO in front, the radio must also say which that is.
        let frequency = Tables::of(desk.session.model())
            .control("frequency")
            .unwrap();
        let needs_vfo = first[0] == "FA;" && frequency.conditions().next().is_some();
        let first = [&["VS;"][..needs_vfo.into()], first].concat();
        assert_eq!(sent[..first.len()], *first, "{id}");
    }
}

#[test]
fn everything_on_the_front_gets_a_value_or_a_reason() {
    for id in ids() {
        let desk = Desk::new(id);
        for shown in desk
            .front()
            .into_iter()
            .filter_map(|name| desk.session.shown(name))
        {
            let is_expected = shown.holds && shown.control.is_swept() && !shown.is_refused;
            assert_eq!(
                shown.value.is_some_and(|value| !value.is_unknown()),
                is_expected,
                "{id} {}",
                shown.control.name
            );
        }
    }
}

#[test]
fn only_what_is_on_screen_is_polled() {
    let mut desk = Desk::new("ic7100");
    desk.subscription.watch(vec!["af-gain"]);
    desk.pass(seconds(1));
    let mark = desk.mark();
    desk.pass(seconds(20));
    let mut sent = desk.sent(mark);
    sent.sort();
    sent.dedup();
    assert_eq!(sent, ["03", "04", "14 01", "1A 05 00 95", "1C 00"]);
}

#[test]
fn polls_leave_room_on_the_slowest_line_and_keep_the_meter_moving() {
    for id in ["ts450", "ftdx9000"] {
        let mut desk = Desk::new(id);
        let (mark, start) = (desk.mark(), desk.port.now());
        desk.pass(seconds(20));
        let entries = desk.session.traffic().after(mark);
        let busy = desk
            .session
            .model()
            .line
            .time_of(entries.iter().map(|entry| entry.bytes.len()).sum());
        assert!(busy < desk.port.now() - start, "{id}: {busy:?}");
        let meter = desk.by_maker(["SM0", "", "SM"]);
        let readings = entries.iter().filter(|entry| {
            entry.direction == Direction::FromRadio && desk.text_of(entry).starts_with(meter)
        });
        assert!(readings.count() >= 80, "{id}");
    }
}

#[test]
fn a_read_is_put_off_while_the_radio_pushes_its_answer() {
    let mut desk = Desk::new("ftx1");
    let polls = |desk: &Desk, mark| desk.sent(mark).iter().filter(|it| *it == "FA;").count();
    let mark = desk.mark();
    for step in 1..=30 {
        desk.operate(&format!("FA{:09};", 14_074_000 + step * 10));
        desk.pass(Duration::from_millis(50));
    }
    assert!(polls(&desk, mark) <= 2, "{:?}", desk.sent(mark));

    let mark = desk.mark();
    desk.pass(seconds(3));
    assert_eq!(desk.shown("frequency"), "14074300");
    assert!(polls(&desk, mark) >= 8, "{:?}", desk.sent(mark));
}

#[test]
fn a_change_on_the_radio_shows() {
    for id in ids() {
        let mut desk = Desk::new(id);
        desk.operate(desk.frame_for_14_074());
        desk.until(seconds(1), |desk| {
            desk.shown("frequency") == desk.within(14_074_000).to_string()
        });
        desk.operate(desk.by_maker(["LK1;", "16 50 01", "LK1;"]));
        desk.until(seconds(5), |desk| desk.shown("lock") == "on");
    }
}

#[test]
fn a_pushed_change_shows_without_a_poll() {
    let mut desk = Desk::new("ftx1");
    let mark = desk.mark();
    desk.operate("KS033;");
    desk.until(seconds(1), |desk| desk.shown("key-speed") == "33");
    assert!(!desk.sent(mark).contains(&"KS;".into()));
}

#[test]
fn push_messages_that_were_on_already_stay_on() {
    let mut desk = Desk::unstarted("ftx1");
    desk.operate("AI1;");
    desk.pass(seconds(2));
    desk.disconnect().unwrap();
    assert!(!desk.sent(0).contains(&"AI0;".into()));
}

#[test]
fn a_width_is_read_with_the_table_of_the_new_mode() {
    let mut desk = Desk::new("ftx1");
    desk.operate("MD03;");
    desk.operate("SH0002;");
    desk.until(seconds(2), |desk| desk.shown("width") == "100");
}

#[test]
fn a_job_has_a_quiet_line_to_itself() {
    let mut desk = Desk::new("ftdx5000");
    let (session, inner) = (desk.session.clone(), desk.session.clone());
    let job = session.run(async move |radio| {
        let declined = inner.set("lock", Value::ON, Consent::NotAsked);
        (
            memories::read(radio, ReadOptions::default(), &()).await,
            declined,
            radio.link.take_pushes().len(),
        )
    });
    let (reading, declined, pushes) = desk.finish(job).unwrap();
    assert_eq!(reading.failure, None);
    assert!(matches!(declined, Err(SessionError::Busy)));
    assert!(pushes < 10, "{pushes}");

    let mark = desk.mark();
    desk.pass(seconds(1));
    assert!(desk.sent(mark).contains(&"AI1;".into()));
    assert_eq!(desk.shown("lock"), "off");
}

#[test]
fn a_job_asks_once_whether_the_radio_transmits_unless_time_has_passed() {
    for (pause, checks) in [(Duration::ZERO, 1), (seconds(1), 2)] {
        let mut desk = Desk::new("ftdx5000");
        let (session, mark) = (desk.session.clone(), desk.mark());
        let job = session.run(async move |radio| {
            radio.link.pause(pause).await.unwrap();
            radio.refuse_if_transmitting().await.unwrap();
            radio.link.tell(b"LK0").await.unwrap();
            radio.refuse_if_transmitting().await.unwrap();
            radio.link.tell(b"LK1").await.unwrap();
        });
        desk.finish(job).unwrap();
        let expected = "TX;".repeat(checks) + "LK0;ID;TX;LK1;";
        let sent = desk.sent(mark).concat();
        assert!(sent.contains(&format!("AI0;AI;{expected}")), "{sent}");
    }
}

#[test]
fn after_a_job_push_messages_wait_until_a_control_is_on_screen() {
    let mut desk = Desk::new("ftdx5000");
    let session = desk.session.clone();
    desk.subscription.watch(Vec::new());
    desk.finish(session.run(async |_| ())).unwrap();
    let mark = desk.mark();
    desk.pass(seconds(3));
    assert!(!desk.sent(mark).contains(&"AI1;".into()));
    desk.subscription.watch(desk.front());
    desk.pass(seconds(1));
    assert!(desk.sent(mark).contains(&"AI1;".into()));
}

#[test]
fn a_radio_that_is_switched_off_and_on_is_followed() {
    for id in ids() {
        let mut desk = Desk::new(id);
        desk.port.line().start_outage(Outage::RadioOff);
        desk.until(seconds(15), |desk| desk.session.status().is_silent);
        assert_eq!(desk.shown("frequency"), "", "{id}");
        assert!(desk.set("lock", "on").is_err(), "{id}");

        desk.port.mend();
        let mark = desk.mark();
        desk.until(seconds(10), |desk| {
            !desk.shown("frequency").is_empty() && desk.shown("lock") == "off"
        });
        assert_eq!(
            desk.sent(mark).contains(&"AI1;".into()),
            evidence::facts(id).pushes_on_request,
            "{id}"
        );
    }
}

#[test]
fn the_power_switch_asks_first_and_works_both_ways() {
    for id in evidence::ids().filter(|id| evidence::facts(id).wakes_over_cat) {
        let mut desk = Desk::new(id);
        assert!(
            matches!(
                desk.set("power-switch", "off"),
                Err(SessionError::AskFirst(_))
            ),
            "{id}"
        );
        desk.session
            .set("power-switch", Value::OFF, Consent::Given)
            .unwrap();
        desk.until(seconds(20), |desk| desk.session.status().is_silent);
        desk.set("power-switch", "on").unwrap();
        desk.until(seconds(20), |desk| {
            !desk.session.status().is_silent && !desk.shown("mode").is_empty()
        });
        assert_eq!(desk.told(), [""; 0], "{id}");
    }
}

#[test]
fn a_pulled_cable_ends_the_session_and_whatever_waits_on_it() {
    for id in ids() {
        let mut desk = Desk::new(id);
        desk.port.line().start_outage(Outage::Unplugged);
        let session = desk.session.clone();
        assert!(desk.finish(session.run(async |_| ())).is_err(), "{id}");
        desk.until(seconds(2), |desk| {
            desk.ending.as_ref().is_some_and(|ending| ending.is_lost)
        });
        assert!(desk.finish(session.run(async |_| ())).is_err(), "{id}");
        assert_eq!(desk.disconnect(), Ok(()));
    }
}

#[test]
fn lost_answers_never_show_as_another_frequency() {
    for id in ids() {
        let mut desk = Desk::new(id);
        let frequency = desk.shown("frequency");
        let from_radio = Damage {
            lost: Rate::OneIn(300),
            ..Damage::default()
        };
        desk.port.set_faults(Faults {
            seed: 7,
            from_radio,
            ..Faults::default()
        });
        let end = desk.port.now() + seconds(60);
        while desk.port.now() < end {
            desk.step();
            assert_eq!(desk.shown("frequency"), frequency, "{id}");
        }
        assert!(desk.port.counters().faults > 10, "{id}");
    }
}

#[test]
fn the_traffic_log_stops_growing() {
    let mut desk = Desk::new("ic7100");
    desk.pass(Duration::from_secs(90));
    assert!(desk.mark() > Traffic::CAPACITY as u64);
    assert_eq!(desk.session.traffic().after(0).len(), Traffic::CAPACITY);
}

#[test]
fn the_vfo_is_read_as_a_channel_with_its_shift_and_tone() {
    for (id, tone_on) in [
        ("ftx1", ("tone-mode", "tone")),
        ("ic7100", ("repeater-tone", "on")),
    ] {
        let mut desk = Desk::new(id);
        for (name, typed) in [
            ("frequency", "145600000"),
            ("mode", "FM"),
            ("repeater-shift", "minus"),
            ("tone", "123.0"),
            tone_on,
        ] {
            desk.set(name, typed).unwrap();
        }
        let session = desk.session.clone();
        let (channel, notes) = desk.finish(session.run(read_vfo)).unwrap().unwrap();
        assert_eq!(
            (channel.frequency, channel.mode, channel.duplex),
            (145_600_000, Mode::Fm, Duplex::Minus),
            "{id}"
        );
        assert_eq!(
            (channel.tones.summary().as_str(), notes.len()),
            ("Tone 123.0", 0),
            "{id}"
        );
    }
}

/// A Yaesu with a preamp setting that its manual lacks.
struct LaterFirmware(SimPort);

impl Port for LaterFirmware {
    fn now(&self) -> Duration {
        self.0.now()
    }

    fn write<'a>(&'a mut self, bytes: &'a [u8]) -> LocalBoxFuture<'a, Result<(), Disconnected>> {
        self.0.write(bytes)
    }

    fn read(&mut self, deadline: Duration) -> LocalBoxFuture<'_, Result<Vec<u8>, Disconnected>> {
        Box::pin(async move {
            let bytes = self.0.read(deadline).await?;
            Ok(String::from_utf8(bytes)
                .unwrap()
                .replace("PA01;", "PA07;")
                .into_bytes())
        })
    }
}

#[test]
fn a_code_that_the_manual_lacks_shows_as_unknown_and_the_rest_goes_on() {
    let (port, model) = (SimPort::new("ftx1", Contents::Empty), model("ftx1"));
    port.rewire(|wiring| *wiring = wiring.unpaced());
    let radio = Radio::unchecked(
        Box::new(LaterFirmware(port.clone())),
        model,
        model.line,
        Rc::<MemoryHost>::default(),
    );
    let mut desk = Desk::around("ftx1", port, radio);
    desk.subscription.watch(desk.front());
    desk.pass(seconds(2));
    assert_eq!(
        [desk.shown("preamp"), desk.shown("attenuator")],
        ["unknown (7)", "off"]
    );

    desk.set("preamp", "IPO").unwrap();
    desk.pass(seconds(1));
    assert_eq!(desk.shown("preamp"), "IPO");
}

#[test]
fn an_ft991a_is_never_asked_for_narrow_which_hangs_it_in_c4fm() {
    let mut desk = Desk::new("ft991a");
    desk.pass(seconds(5));
    for width in ["400", "2900"] {
        desk.set("width", width).unwrap();
        desk.pass(seconds(5));
        assert_eq!(desk.shown("width"), width);
    }
    desk.set("narrow", "on").unwrap();
    desk.operate("MD0E;");
    desk.pass(seconds(15));
    assert_eq!(desk.shown("mode"), "DN");
    assert!(!desk.sent(0).iter().any(|frame| frame == "NA0;"));
    let mut rows = desk.tables().rows();
    assert!(!rows.any(|row| row.read_frame() == Some("NA0")));
}
