use rigtab_engine::monitor::Decoder;
use rigtab_engine::session::{Consent, Session, SessionError};
use rigtab_sim::Contents;

use crate::support::{Rig, model};

fn offer(id: &str, typed: &str) -> Result<(), SessionError> {
    let (session, _running) = Session::start(Rig::new(id, Contents::Demo).radio);
    session.send_raw(typed, Consent::NotAsked).map(drop)
}

#[test]
fn memory_writes_and_frames_that_must_never_be_sent_ask_first() {
    let hazards = [
        ("ftx1", "VM;"),
        ("ftx1", "BM"),
        ("ftx1", "AM;"),
        ("ftx1", "EX050201;"),
        ("ftx1", "ID;ex0506011;"),
        ("ftx1", "MW00003439362500+000000412002;"),
        ("ftx1", "MT00003DM0FG;"),
        ("ftx1", "MT000014;"),
        ("ftx1", "MZ000191431400000;"),
        ("ftx1", "MR00001;VM;"),
        ("ftdx5000", "MW01229620000+000000402082;"),
        ("ts450", "MW0 0300000000000000   ;"),
        ("ic7100", "1A 00 02 00 10 FF"),
        ("ic7100", "FE FE 88 E0 1A 00 02 00 10 FF FD"),
        ("ic7100", "09"),
        ("ic7100", "0B"),
    ];
    for (id, typed) in hazards {
        assert!(
            !Decoder::new(model(id)).explain(typed).only_reads_memories,
            "{typed}"
        );
        assert!(
            matches!(offer(id, typed), Err(SessionError::AskFirst(_))),
            "{typed}"
        );
    }
}

#[test]
fn plain_reads_need_no_question() {
    assert_eq!(offer("ftx1", "FA;EX010107;"), Ok(()));
    for (id, typed) in [
        ("ftx1", "mr00005;MT00005"),
        ("ts450", "MR1 17;"),
        ("ic7100", "1a 00 01 00 01"),
    ] {
        assert!(
            Decoder::new(model(id)).explain(typed).only_reads_memories,
            "{typed}"
        );
    }
}
