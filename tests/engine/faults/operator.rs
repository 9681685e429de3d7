//! Read, import, write and verify with an operator at the radio, who runs a stopped job again.

use std::cell::Cell;
use std::rc::Rc;

use futures::executor::block_on;
use rigtab_engine::channel::place::Placement;
use rigtab_engine::memories::{self, ReadOptions, Unfinished, arrange_after};
use rigtab_engine::radio::Radio;
use rigtab_engine::text::Message;
use rigtab_sim::Contents;
use rigtab_sim::faults::{Faults, Outage};
use rigtab_sim::operator::Attended;
use rigtab_sim::port::SimPort;

use super::habits::{LIST, all_at_once, rows_for};
use crate::support::{MemoryHost, evidence, model};

#[derive(Debug, Clone, Copy, PartialEq)]
enum Act {
    TurnsAKnob,
    Keys,
    StoresAChannel,
    PullsTheCable,
    Resets,
}

impl Act {
    fn perform(self, id: &str, port: &SimPort) {
        let operator = evidence::facts(id).operator;
        match self {
            Self::TurnsAKnob => operate(id, port, &operator.turns_a_knob),
            Self::Keys => operate(id, port, &[operator.keys]),
            Self::StoresAChannel => operate(id, port, &operator.stores_a_channel),
            Self::PullsTheCable => port.line().start_outage(Outage::Silent),
            Self::Resets => port.swap_radio(id, Contents::Empty),
        }
    }

    fn let_go(self, id: &str, port: &SimPort) {
        match self {
            Self::Keys => operate(id, port, &[evidence::facts(id).operator.unkeys]),
            _ => port.mend(),
        }
    }
}

fn operate(id: &str, port: &SimPort, frames: &[String]) {
    for frame in frames {
        port.operate(&model(id).framing.parse_shown(frame).unwrap());
    }
}

/// A demo radio, and a computer that keeps its notes from one job to the next.
struct Station {
    id: &'static str,
    port: SimPort,
    host: Rc<MemoryHost>,
    requests: Rc<Cell<usize>>,
    /// How many requests had gone when the last read ended.
    read: Cell<usize>,
}

impl Station {
    fn new(id: &'static str) -> Self {
        Self {
            id,
            port: SimPort::new(id, Contents::Demo),
            host: Rc::default(),
            requests: Rc::default(),
            read: Cell::default(),
        }
    }

    /// The operator acts just before the request with that number.
    async fn job(&self, act: Option<(Act, usize)>) -> Result<(), Message> {
        let (id, model, requests) = (self.id, model(self.id), self.requests.clone());
        let line = Attended::new(self.port.clone(), move |port, _| {
            let request = requests.replace(requests.get() + 1);
            if let Some((act, _)) = act.filter(|&(_, point)| point == request) {
                act.perform(id, port);
            }
        });
        let radio = Radio::connect(Box::new(line), model, model.line, self.host.clone());
        let mut radio = radio.await.unwrap();
        let reading = memories::read(&mut radio, ReadOptions::default(), &()).await;
        reading.failure.map_or(Ok(()), Err)?;
        self.read.set(self.requests.get());

        // A row with no number must not be added twice.
        let list = format!("{LIST},Dale,29.660000,-,0.100000,Tone,103.5,FM\n");
        let rows = rows_for(id, &list);
        let (mut memories, unfinished) = (reading.memories, Unfinished::load(&*self.host, model));
        let plan = arrange_after(&unfinished, &memories, &rows, Placement::OwnNumbers, false).plan;
        assert_eq!(plan.changes.len() + plan.unchanged.len(), 4);
        let outcome = memories::apply(&mut radio, &mut memories, &plan, &()).await;
        outcome.failure.map_or(Ok(()), Err)
    }
}

/// The radio must end as if the operator had acted before the job, on a clean line.
pub fn run_under_each(id: &'static str) {
    for act in [
        Act::TurnsAKnob,
        Act::Keys,
        Act::StoresAChannel,
        Act::PullsTheCable,
        Act::Resets,
    ] {
        let before = Station::new(id);
        act.perform(id, &before.port);
        act.let_go(id, &before.port);
        block_on(before.job(None)).unwrap();
        let right = before.port.radio().memories();

        for faults in [Faults::default(), all_at_once()] {
            let alone = Station::new(id);
            alone.port.set_faults(faults);
            block_on(alone.job(None)).unwrap();
            let (read, write) = (alone.read.get(), alone.requests.get() - alone.read.get());
            let is_lasting = alone.port.radio().memories() != right;
            assert_eq!(is_lasting, matches!(act, Act::StoresAChannel | Act::Resets));

            let in_write = (0..5).map(|step| read + write * step / 5);
            let points = match act {
                Act::Resets => vec![read / 4, read],
                _ => in_write.chain([read / 4]).collect(),
            };
            for point in points {
                let station = Station::new(id);
                station.port.set_faults(faults);
                let first = block_on(station.job(Some((act, point))));
                let context = format!("{act:?} at {point} of {read}+{write}: {first:?} {faults:?}");
                act.let_go(id, &station.port);
                if first.is_err() {
                    assert_eq!(block_on(station.job(None)), Ok(()), "{context}");
                }
                let radio = station.port.radio();
                assert_eq!(radio.memories(), right, "{context}");
                assert_eq!(
                    radio.times_keyed(),
                    before.port.radio().times_keyed(),
                    "{context}"
                );
            }
        }
    }
}
