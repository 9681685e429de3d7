use std::cell::Cell;

use futures::executor::block_on;
use rigtab_engine::backup::Backup;
use rigtab_engine::channel::{Duplex, Location};
use rigtab_engine::memories::{self, Content, ReadOptions, Wanted, plan};
use rigtab_engine::radio::{ConnectError, Progress, Radio, Watcher};
use rigtab_engine::radios::MODELS;
use rigtab_sim::Contents;
use rigtab_sim::faults::{Damage, Faults, Outage};
use rigtab_sim::port::SimPort;

use crate::memories::channel;
use crate::support::{MemoryHost, Rig, all_of, model, moved_for};

const REPEATER: &str = "Frequency=29.62 Duplex=- Offset=0.1 Tone=Tone rToneFreq=123 Name=Hill";

fn wanted(channels: &[(Location, &str)]) -> Wanted {
    channels
        .iter()
        .map(|&(location, cells)| (location, Some(channel(cells))))
        .collect()
}

fn write(rig: &mut Rig, wanted: &Wanted) -> memories::WriteReport {
    let mut memories = rig.read();
    let plan = plan(&memories, wanted);
    assert_eq!(plan.refused, []);
    rig.apply(&mut memories, &plan)
}

#[test]
fn a_full_radio_is_copied_to_an_empty_one_and_a_second_write_sends_nothing() {
    for (seed, id) in MODELS
        .iter()
        .map(|model| model.id)
        .chain(["ts450-zeroing"])
        .enumerate()
    {
        let mut source = Rig::new(id, Contents::Full(seed as u64));
        let original = source.read();
        assert_eq!(
            original.channels().count(),
            model(id).limits.slots().count(),
            "{id}"
        );

        let mut copy = Rig::new(id, Contents::Empty);
        assert_eq!(write(&mut copy, &all_of(&original)).failure, None, "{id}");
        assert_eq!(
            copy.port.radio().memories(),
            source.port.radio().memories(),
            "{id}"
        );

        let writes = copy.port.radio().memory_writes();
        assert_eq!(
            write(&mut copy, &all_of(&original)).verified,
            [0; 0],
            "{id}"
        );
        assert_eq!(copy.port.radio().memory_writes(), writes, "{id}");
        for rig in [source, copy] {
            assert_eq!(rig.port.radio().complaints(), [""; 0], "{id}");
            assert_eq!(rig.port.radio().times_keyed(), 0, "{id}");
        }
    }
}

#[test]
fn one_full_radio_is_written_over_another() {
    for model in MODELS {
        let mut source = Rig::new(model.id, Contents::Full(11));
        let mut target = Rig::new(model.id, Contents::Full(12));
        assert_eq!(
            write(&mut target, &all_of(&source.read())).failure,
            None,
            "{model:?}"
        );
        assert_eq!(
            target.port.radio().memories(),
            source.port.radio().memories(),
            "{model:?}"
        );
        assert_eq!(target.port.radio().complaints(), [""; 0], "{model:?}");
    }
}

#[test]
fn the_radio_is_left_as_the_operator_had_it() {
    let setups: [(&str, &[&str]); 9] = [
        (
            "ftx1",
            &[
                "MD02;",
                "FA014228000;",
                "CF001-0120;",
                "CF00010000;",
                "MC100002;",
                "VM100;",
            ],
        ),
        (
            "ftx1",
            &[
                "MD04;",
                "FA145600000;",
                "OS02;",
                "CT01;",
                "CN00021;",
                "MC000003;",
                "MC100002;",
            ],
        ),
        (
            "ftx1",
            &["MC000003;", "VM000;", "MD04;", "CT03;", "CN01050;", "MD0B;"],
        ),
        ("ftdx5000", &["MC002;", "VM;", "FA07050000;"]),
        ("ftdx5000", &["MC003;"]),
        ("ftdx9000", &["MC003;"]),
        ("ftdx9000", &[]),
        ("ts690", &["MC 03;", "FR2;"]),
        ("ic7100", &[]),
    ];
    for (id, frames) in setups {
        let mut rig = Rig::new(id, Contents::Demo);
        frames
            .iter()
            .for_each(|frame| rig.port.operate(frame.as_bytes()));
        let tuning = rig.port.radio().tuning();
        let settings = rig.port.radio().settings();
        let outcome = write(
            &mut rig,
            &wanted(&[(70, REPEATER), (71, "Frequency=7.1 Mode=LSB")]),
        );
        assert_eq!(
            (outcome.verified, outcome.notes),
            (vec![70, 71], vec![]),
            "{id} {frames:?}"
        );
        assert_eq!(rig.port.radio().tuning(), tuning, "{id} {frames:?}");
        assert_eq!(rig.port.radio().settings(), settings, "{id} {frames:?}");
    }
}

#[test]
fn a_yaesu_says_when_it_cannot_select_the_empty_channel_again() {
    for id in ["ftx1", "ftdx5000"] {
        let outcome = write(
            &mut Rig::new(id, Contents::Empty),
            &wanted(&[(70, REPEATER)]),
        );
        assert_eq!(outcome.failure, None);
        assert!(
            outcome.notes[0]
                .to_string()
                .starts_with("Channel 1 was selected"),
            "{:?}",
            outcome.notes
        );
    }
}

#[test]
fn only_the_slots_that_differ_are_written_and_the_backup_is_from_before() {
    for model in MODELS {
        let mut rig = Rig::new(model.id, Contents::Demo);
        let before = rig.read();
        let mut wanted = all_of(&before);
        wanted.extend(moved_for(
            model.id,
            self::wanted(&[(2, "Frequency=7.1 Mode=LSB")]),
        ));
        assert_eq!(write(&mut rig, &wanted).verified, [2], "{model:?}");

        let backups = rig.host.backups.borrow();
        let backup = Backup::parse(backups[0].as_bytes()).unwrap();
        assert_eq!((backups.len(), &backup.about_to_write[..]), (1, &[2][..]));
        assert_eq!(backup.memories().unwrap(), before, "{model:?}");
    }
}

#[test]
fn nothing_is_written_without_a_backup() {
    for model in MODELS {
        let mut rig = Rig::new(model.id, Contents::Demo);
        rig.host.is_full.set(true);
        let outcome = write(&mut rig, &moved_for(model.id, wanted(&[(70, REPEATER)])));
        assert!(
            outcome
                .failure
                .unwrap()
                .to_string()
                .contains("the disk is full")
        );
        assert_eq!(
            (outcome.untouched, rig.port.radio().memory_writes()),
            (vec![70], 0)
        );
    }
}

#[test]
fn a_slot_changed_on_the_radio_since_the_review_stops_the_write() {
    let mut rig = Rig::new("ts450", Contents::Empty);
    let mut memories = rig.read();
    let plan = plan(&memories, &wanted(&[(3, "Frequency=7.1 Mode=LSB")]));
    rig.port.operate(b"MW0 0300029610000401   ;");
    let stored = rig.port.radio().memories();

    let failure = rig.apply(&mut memories, &plan).failure.unwrap().to_string();
    assert!(
        failure.contains("changed on the radio since it was read: 03"),
        "{failure}"
    );
    assert_eq!(rig.port.radio().memories(), stored);
    assert!(matches!(memories.content(3), Content::Used(_)));
}

#[test]
fn a_shift_is_as_large_as_the_menu_says() {
    let mut ftx1 = Rig::new("ftx1", Contents::Empty);
    ftx1.port.operate(b"EX0103190152;");
    let rows = wanted(&[
        (1, "Frequency=439.1 Duplex=- Offset=7.6"),
        (2, "Frequency=439.1 Duplex=- Offset=5"),
    ]);
    assert_eq!(write(&mut ftx1, &rows).failure, None);
    let stored: Vec<_> = ftx1
        .read()
        .channels()
        .map(|(_, channel)| (channel.duplex, channel.transmit_frequency()))
        .collect();
    assert_eq!(
        stored,
        [
            (Duplex::Minus, Some(431_500_000)),
            (Duplex::Split(434_100_000), Some(434_100_000))
        ]
    );

    let mut ftdx = Rig::new("ftdx5000", Contents::Empty);
    ftdx.port.operate(b"EX0810200;");
    let refused = plan(&ftdx.read(), &wanted(&[(1, REPEATER)])).refused;
    assert!(
        refused[0]
            .reason
            .to_string()
            .contains("shift on this band is 0.2 MHz (menu 081)"),
        "{refused:?}"
    );
}

#[test]
fn a_shift_changed_in_the_menu_since_the_review_stops_the_write() {
    let mut rig = Rig::new("ftdx9000", Contents::Empty);
    let mut memories = rig.read();
    let plan = plan(&memories, &wanted(&[(1, REPEATER)]));
    rig.port.operate(b"EX0680200;");
    assert!(
        rig.apply(&mut memories, &plan)
            .failure
            .unwrap()
            .to_string()
            .contains("repeater shifts")
    );
    assert_eq!(rig.port.radio().memory_writes(), 0);
}

#[test]
fn a_slot_is_erased_where_the_radio_can_and_listed_where_it_cannot() {
    for model in MODELS {
        let mut rig = Rig::new(model.id, Contents::Full(3));
        let mut memories = rig.read();
        let plan = plan(&memories, &[(5, None)].into());
        assert_eq!(rig.apply(&mut memories, &plan).failure, None);
        let is_yaesu = model.maker == "Yaesu";
        assert_eq!(plan.clear_by_hand.len(), usize::from(is_yaesu), "{model:?}");
        assert_eq!(
            rig.read().content(5) == Content::Empty,
            !is_yaesu,
            "{model:?}"
        );
    }
}

#[test]
fn an_unread_slot_is_never_overwritten() {
    let mut memories = Rig::new("ic7100", Contents::Empty).read();
    memories.forget(7);
    let plan = plan(&memories, &wanted(&[(7, REPEATER)]));
    assert_eq!((plan.changes.len(), plan.refused[0].location), (0, 7));
}

struct CancelAfter(Cell<usize>);

impl Watcher for CancelAfter {
    fn progress(&self, progress: Progress) {
        if progress.stage.en != "Checking the radio" {
            self.0.set(self.0.get() - 1);
        }
    }

    fn is_cancelled(&self) -> bool {
        self.0.get() == 0
    }
}

#[test]
fn a_cancelled_job_puts_the_radio_back() {
    let mut rig = Rig::new("ftx1", Contents::Demo);
    let before = rig.port.radio().tuning();
    let reading = block_on(memories::read(
        &mut rig.radio,
        ReadOptions::default(),
        &CancelAfter(30.into()),
    ));
    assert_eq!(reading.failure.unwrap().to_string(), "cancelled");
    assert_eq!(reading.memories.content(31), Content::Unread);
    assert_eq!(rig.port.radio().tuning(), before);

    let mut memories = rig.read();
    let plan = plan(&memories, &wanted(&[(70, REPEATER), (71, REPEATER)]));
    let outcome = block_on(memories::apply(
        &mut rig.radio,
        &mut memories,
        &plan,
        &CancelAfter(3.into()),
    ));
    assert_eq!((outcome.verified, outcome.untouched), (vec![70], vec![71]));
    assert_eq!(rig.port.radio().tuning(), before);
}

struct KeysAt<'a>(&'a SimPort, &'static str);

impl Watcher for KeysAt<'_> {
    fn progress(&self, progress: Progress) {
        if (progress.stage.en, progress.done) == (self.1, 1) {
            self.0.operate(b"TX1;");
        }
    }
}

#[test]
fn a_yaesu_is_not_retuned_once_the_operator_transmits() {
    for id in ["ftx1", "ftdx5000"] {
        let mut rig = Rig::new(id, Contents::Demo);
        let before = rig.port.radio().tuning();
        let mut memories = rig.read();
        let plan = plan(
            &memories,
            &wanted(&[(70, REPEATER), (71, REPEATER), (72, REPEATER)]),
        );
        let outcome = block_on(memories::apply(
            &mut rig.radio,
            &mut memories,
            &plan,
            &KeysAt(&rig.port, "Writing"),
        ));
        assert!(
            outcome
                .failure
                .unwrap()
                .to_string()
                .contains("transmitting"),
            "{id}"
        );
        assert_eq!(outcome.verified, [70], "{id}");

        rig.port.operate(b"TX0;");
        block_on(rig.radio.finish_interrupted_job());
        assert_eq!(rig.port.radio().tuning(), before, "{id}");
    }
}

fn connect(id: &str, port: SimPort) -> Option<ConnectError> {
    let host = std::rc::Rc::new(MemoryHost::default());
    block_on(Radio::connect(
        Box::new(port),
        model(id),
        model(id).line,
        host,
    ))
    .err()
}

#[test]
fn the_wrong_model_is_named() {
    let error = connect("ts450", SimPort::new("ts690", Contents::Demo)).unwrap();
    assert_eq!(
        error.to_string(),
        "wrong model: this radio is a Kenwood TS-690S, not a Kenwood TS-450S (it answered ID011)"
    );
    for (picked, attached) in MODELS
        .iter()
        .flat_map(|picked| MODELS.iter().map(move |attached| (picked, attached)))
    {
        let port = SimPort::new(attached.id, Contents::Demo);
        let before = port.radio().memories();
        assert_eq!(
            connect(picked.id, port.clone()).is_none(),
            picked == attached,
            "{picked:?} {attached:?}"
        );
        assert_eq!(port.radio().memories(), before);
        assert_eq!(port.radio().times_keyed(), 0, "{picked:?} {attached:?}");
    }
}

#[test]
fn a_silent_radio_is_reported_as_silent() {
    for model in MODELS {
        let port = SimPort::new(model.id, Contents::Demo);
        let to_radio = Damage {
            outage_after: Some((0, Outage::RadioOff)),
            ..Damage::default()
        };
        port.set_faults(Faults {
            to_radio,
            ..Faults::default()
        });
        assert_eq!(
            connect(model.id, port),
            Some(ConnectError::NoAnswer {
                model,
                baud: model.line.baud
            })
        );
    }
}

#[test]
fn a_memory_is_recalled() {
    for model in MODELS {
        let mut rig = Rig::new(model.id, Contents::Full(5));
        let frequency = rig
            .read()
            .channels()
            .find(|(location, _)| *location == 42)
            .unwrap()
            .1
            .frequency;
        block_on(rig.radio.recall(42)).unwrap();
        let shown = block_on(rigtab_engine::controls::get_named(
            &mut rig.radio,
            "frequency",
        ))
        .unwrap();
        assert_eq!(
            shown.control.plain(&shown.value),
            frequency.to_string(),
            "{model:?}"
        );
        assert_eq!(rig.port.radio().complaints(), [""; 0], "{model:?}");
    }
}
