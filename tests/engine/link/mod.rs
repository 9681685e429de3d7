//! Framing and the link, against scripts typed from the manuals.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;
use std::time::Duration;

use futures::executor::block_on;
use rigtab_engine::link::{Disconnected, Link, LinkError, LocalBoxFuture, Port};
use rigtab_engine::protocol::{Deframer, LONGEST_FRAME};
use rigtab_engine::radios::{MODELS, model};

type Steps = Rc<RefCell<VecDeque<(Vec<u8>, Vec<u8>)>>>;

/// Expects these writes in order, and answers each a byte at a time.
struct Script {
    steps: Steps,
    pending: VecDeque<u8>,
    now: Duration,
}

impl Port for Script {
    fn now(&self) -> Duration {
        self.now
    }

    fn write<'a>(&'a mut self, bytes: &'a [u8]) -> LocalBoxFuture<'a, Result<(), Disconnected>> {
        let (expected, answer) = self
            .steps
            .borrow_mut()
            .pop_front()
            .expect("no further write");
        assert_eq!(
            bytes.escape_ascii().to_string(),
            expected.escape_ascii().to_string()
        );
        self.pending.extend(answer);
        Box::pin(async { Ok(()) })
    }

    fn read(&mut self, deadline: Duration) -> LocalBoxFuture<'_, Result<Vec<u8>, Disconnected>> {
        let byte = self.pending.pop_front();
        self.now = if byte.is_some() {
            self.now
        } else {
            self.now.max(deadline)
        };
        Box::pin(async move { Ok(byte.into_iter().collect()) })
    }
}

/// Runs `job` on a link that follows the script, and checks that all of the script was used.
fn run<T>(id: &str, steps: &[(&str, &str)], job: impl AsyncFnOnce(&mut Link) -> T) -> T {
    let model = model(id).unwrap();
    let bytes = |text| model.framing.parse_shown(text).unwrap();
    let steps = Steps::new(RefCell::new(
        steps
            .iter()
            .map(|(sent, answer)| (bytes(sent), bytes(answer)))
            .collect(),
    ));
    let port = Script {
        steps: steps.clone(),
        pending: VecDeque::new(),
        now: Duration::ZERO,
    };
    let result = block_on(job(&mut Link::new(
        Box::new(port),
        model.framing,
        model.line,
        model.identity.request,
    )));
    assert_eq!(steps.borrow().len(), 0);
    result
}

async fn ask(link: &mut Link, request: &[u8], length: usize) -> Result<String, LinkError> {
    let answer = link
        .ask(request, &|body| {
            body.starts_with(request) && body.len() == length
        })
        .await?;
    Ok(link.framing().show(&answer))
}

#[test]
fn a_lost_answer_is_asked_for_again_after_a_lone_end_mark() {
    let steps = [
        ("MT00035;", ""),
        (";;ID;", "?;?;ID0840;"),
        ("MT00035;", "MT00035Hill        ;"),
    ];
    let name = run("ftx1", &steps, async |link| ask(link, b"MT00035", 19).await);
    assert_eq!(name.unwrap(), "MT00035Hill        ");
}

#[test]
fn a_bare_read_that_may_have_become_a_set_is_spoilt_and_not_completed() {
    let steps = [("TX;", ""), ("~;~;ID;", "?;?;ID0362;"), ("TX;", "TX0;")];
    assert_eq!(
        run("ftdx5000", &steps, async |link| ask(link, b"TX", 3).await).unwrap(),
        "TX0"
    );
}

#[test]
fn a_late_refusal_is_not_taken_for_the_next_answer() {
    let steps = [
        ("AG0;", ""),
        (";;ID;", "?;?;?;ID0362;"),
        ("AG0;", "AG0100;"),
    ];
    assert_eq!(
        run("ftdx5000", &steps, async |link| ask(link, b"AG0", 6).await).unwrap(),
        "AG0100"
    );
}

#[test]
fn an_answer_that_lost_a_byte_is_not_believed() {
    let steps = [
        ("AG0;", "AG010;"),
        (";;ID;", "?;?;ID0362;"),
        ("AG0;", "AG0100;"),
    ];
    let result = run("ftdx5000", &steps, async |link| {
        (ask(link, b"AG0", 6).await.unwrap(), link.errors())
    });
    assert_eq!(result, ("AG0100".into(), 1));
}

#[test]
fn a_refusal_before_the_fence_belongs_to_the_set() {
    let result = run("ftdx5000", &[("KS099;ID;", "?;ID0362;")], async |link| {
        link.tell(b"KS099").await
    });
    assert_eq!(
        result,
        Err(LinkError::Refused {
            request: "KS099;".into()
        })
    );
}

#[test]
fn a_busy_radio_is_waited_for_and_asked_again() {
    let steps = [
        ("AG0;", "?;"),
        ("ID;", "?;"),
        ("ID;", "ID0362;"),
        ("AG0;", "AG0100;"),
    ];
    let result = run("ftdx5000", &steps, async |link| {
        (
            ask(link, b"AG0", 6).await.unwrap(),
            link.spells(),
            link.errors(),
        )
    });
    assert_eq!(result, ("AG0100".into(), 1, 0));
}

#[test]
fn after_an_overrun_each_set_goes_apart_from_its_fence() {
    let steps = [
        ("MD2;ID;", "O;"),
        (";;", ""),
        ("ID;", "ID010;"),
        ("MD2;", ""),
        ("ID;", "ID010;"),
        ("MD1;", ""),
        ("ID;", "ID010;"),
    ];
    let pause = run("ts450", &steps, async |link| {
        link.tell(b"MD2").await.unwrap();
        let start = link.now();
        link.tell(b"MD1").await.unwrap();
        link.now() - start
    });
    assert!(pause > Duration::from_millis(30));
}

#[test]
fn a_step_is_never_sent_twice() {
    let result = run("ftdx5000", &[("UP;ID;", "")], async |link| {
        link.tell_once(b"UP").await
    });
    assert_eq!(
        result,
        Err(LinkError::NoAnswer {
            request: "UP;".into(),
            attempts: 1
        })
    );
}

#[test]
fn text_cannot_become_a_second_command() {
    for (id, body) in [
        ("ftx1", &b"KM1A;TX1"[..]),
        ("ftx1", b"KM1A\nTX1"),
        ("ic7100", b"\x17A\xFD\xFE\xFE"),
    ] {
        let result = run(id, &[], async |link| link.tell(body).await);
        assert!(matches!(result, Err(LinkError::NotOneFrame { .. })));
    }
}

#[test]
fn push_messages_are_kept_apart_from_the_answer() {
    let pushes = run("ftdx5000", &[("KS;", "FA14250000;KS025;")], async |link| {
        assert_eq!(ask(link, b"KS", 5).await.unwrap(), "KS025");
        link.take_pushes()
    });
    assert_eq!(pushes, [b"FA14250000"]);
}

#[test]
fn echoes_other_stations_and_jammed_frames_are_dropped() {
    let bus = "FE FE 88 E0 03 FD  FE FE E1 88 03 55 40 07 14 00 FD  FE FE E1 88 03 00 15 09 28 00 FC \
               FE FE FE E0 88 03 00 00 50 45 01 FD";
    let answer = run("ic7100", &[("FE FE 88 E0 03 FD", bus)], async |link| {
        ask(link, &[3], 6).await
    });
    assert_eq!(answer.unwrap(), "03 00 00 50 45 01");
}

#[test]
fn an_endless_frame_does_not_grow_a_buffer() {
    for (model, byte) in MODELS
        .iter()
        .flat_map(|model| [b'A', 0xFE].map(|byte| (model, byte)))
    {
        let mut deframer = Deframer::new(model.framing);
        let cut: usize = (0..100_000)
            .filter_map(|_| deframer.push(byte))
            .map(|scrap| scrap.len())
            .sum();
        assert!(100_000 - cut < LONGEST_FRAME);
    }
}
