use futures::executor::block_on;
use rigtab_engine::controls::{self, Transmit};
use rigtab_engine::monitor::{Filter, History, Log};
use rigtab_engine::text::Language;
use rigtab_sim::Contents;

use crate::monitor::catch_up;
use crate::support::Rig;

fn watched(id: &str) -> (Rig, History) {
    let rig = Rig::new(id, Contents::Demo);
    let history = History::new(rig.radio.model, rig.radio.link.traffic());
    (rig, history)
}

fn poll(rig: &mut Rig, name: &str) {
    block_on(controls::get_named(&mut rig.radio, name)).unwrap();
}

fn shown(history: &History) -> Vec<&str> {
    (0..history.shown_count())
        .map(|index| &history.shown(index).unwrap().frame[..])
        .collect()
}

fn looking_for(text: &str, language: Language) -> Filter {
    Filter {
        text: text.into(),
        language,
        hides_routine: false,
    }
}

#[test]
fn the_filter_looks_in_the_frame_the_kind_and_the_words() {
    let (mut rig, mut history) = watched("ftx1");
    poll(&mut rig, "key-speed");
    block_on(controls::set_named(
        &mut rig.radio,
        "lock",
        "on",
        Transmit::Forbidden,
    ))
    .unwrap();
    catch_up(&mut history);
    history.set_filter(looking_for(" id0 ", Language::English));
    assert_eq!(shown(&history), ["ID0840;"]);
    history.set_filter(looking_for("LOCK: ON", Language::English));
    assert_eq!(shown(&history), ["LK1;", "LK1;"]);
    history.set_filter(looking_for("設定", Language::Japanese));
    assert_eq!(shown(&history), ["LK1;"]);
}

#[test]
fn a_typed_command_and_its_answer_show_although_they_look_like_a_poll() {
    let (mut rig, mut history) = watched("ftx1");
    history.set_filter(Filter {
        hides_routine: true,
        ..Filter::default()
    });
    poll(&mut rig, "lock");
    history.clear();
    poll(&mut rig, "lock");
    catch_up(&mut history);
    assert_eq!((history.lines().len(), history.shown_count()), (2, 0));

    history.decoder().expect("lk");
    poll(&mut rig, "lock");
    poll(&mut rig, "lock");
    history.collect();
    let replies = history.advance(usize::MAX);
    assert_eq!(shown(&history), ["LK;", "LK0;"]);
    assert_eq!(
        replies.iter().map(ToString::to_string).collect::<Vec<_>>(),
        ["Lock: off"]
    );
}

#[test]
fn the_history_is_bounded_and_stands_still_until_it_is_advanced() {
    let (mut rig, mut history) = watched("ts450");
    history.set_filter(looking_for("ID0", Language::English));
    catch_up(&mut history);
    for _ in 0..History::CAPACITY / 2 + 100 {
        poll(&mut rig, "lock");
        history.collect();
    }
    poll(&mut rig, "id");
    history.collect();
    assert_eq!(
        (history.lines().len(), history.waiting()),
        (2, History::CAPACITY)
    );
    assert_eq!(history.shown(0).unwrap().entry.number, 2);

    catch_up(&mut history);
    assert_eq!(
        (history.lines().len(), history.shown_count()),
        (History::CAPACITY, 1)
    );
    assert_eq!(history.shown(0), history.lines().back());
}

#[test]
fn an_export_holds_what_came_while_the_lines_stood_still_and_does_not_move_them() {
    let (mut rig, mut history) = watched("ts450");
    catch_up(&mut history);
    for exports in 1..=2 {
        for _ in 0..100 {
            poll(&mut rig, "lock");
            history.collect();
        }
        let log = Log::parse(&history.export()).unwrap();
        let numbers: Vec<_> = log.entries.iter().map(|entry| entry.number).collect();
        assert_eq!(numbers, Vec::from_iter(1..=2 + 200 * exports));
    }
    assert_eq!((history.lines().len(), history.waiting()), (2, 400));
    let exported = history.export();
    catch_up(&mut history);
    assert_eq!((history.lines().len(), history.export()), (402, exported));
}
