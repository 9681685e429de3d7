//! A port to a simulated radio on virtual time, so that tests never sleep.

use std::cell::{Cell, RefCell, RefMut};
use std::future::poll_fn;
use std::rc::Rc;
use std::task::Poll;
use std::time::Duration;

use crate::faults::{Faults, Outage};
use crate::line::{Counters, Line, Wiring};
use crate::{Contents, SimulatedRadio};
use rigtab_engine::link::{Disconnected, LocalBoxFuture, Port};

/// Clones share the line and the clock: give one to the engine, and keep one to look through.
#[derive(Clone)]
pub struct SimPort(Rc<Shared>);

struct Shared {
    line: RefCell<Line>,
    now: Cell<Duration>,
}

impl SimPort {
    /// A model's simulator on [`Wiring::usual`]. Panics if no simulator has this id.
    pub fn new(id: &str, contents: Contents) -> Self {
        let Some(line) = Line::usual(id, contents) else {
            panic!("{id} has no simulator, which this test needs: see docs/dev/adding-a-radio.md");
        };
        Self::on(line)
    }

    pub fn on(line: Line) -> Self {
        Self(Rc::new(Shared {
            line: RefCell::new(line),
            now: Cell::default(),
        }))
    }

    /// Do not hold this, or [`radio`](Self::radio), across another call to the port.
    pub fn line(&self) -> RefMut<'_, Line> {
        self.0.line.borrow_mut()
    }

    pub fn radio(&self) -> RefMut<'_, dyn SimulatedRadio + 'static> {
        RefMut::map(self.line(), |line| &mut *line.radio)
    }

    pub fn counters(&self) -> Counters {
        self.line().counters()
    }

    pub fn set_faults(&self, faults: Faults) {
        self.line().set_faults(faults);
    }

    /// The radio refuses every request for this long from now.
    pub fn be_busy(&self, time: Duration) {
        self.line().be_busy_until(self.now() + time);
    }

    /// Clears the faults, and ends any outage.
    pub fn mend(&self) {
        self.set_faults(Faults::default());
        self.line().mend();
    }

    pub fn rewire(&self, change: impl FnOnce(&mut Wiring)) {
        let mut wiring = self.line().wiring();
        change(&mut wiring);
        self.line().set_wiring(wiring);
    }

    /// Does on the radio's front panel what this frame would do.
    pub fn operate(&self, frame: &[u8]) {
        self.line().operate(self.now(), frame);
    }

    /// Lets time pass, as for bytes that were written to reach the radio.
    pub fn wait(&self, time: Duration) {
        self.0.now.set(self.now() + time);
        self.line().advance(self.now());
    }

    fn plugged_in(&self) -> Result<(), Disconnected> {
        match self.line().outage() {
            Some(Outage::Unplugged) => Err(Disconnected),
            _ => Ok(()),
        }
    }

    fn read_by(&self, deadline: Duration) -> Result<Vec<u8>, Disconnected> {
        loop {
            let bytes = self.line().read(self.now());
            if !bytes.is_empty() {
                return Ok(bytes);
            }
            self.plugged_in()?;
            if self.now() >= deadline {
                return Ok(bytes);
            }
            self.0
                .now
                .set(self.line().next_event().clamp(self.now(), deadline));
        }
    }
}

impl Port for SimPort {
    fn now(&self) -> Duration {
        self.0.now.get()
    }

    fn write<'a>(&'a mut self, bytes: &'a [u8]) -> LocalBoxFuture<'a, Result<(), Disconnected>> {
        Box::pin(async move {
            self.plugged_in()?;
            self.line().write(self.now(), bytes);
            Ok(())
        })
    }

    /// Yields once before the clock jumps, so that a test joined with the engine gets its turns.
    fn read(&mut self, deadline: Duration) -> LocalBoxFuture<'_, Result<Vec<u8>, Disconnected>> {
        let mut has_yielded = deadline <= self.now();
        Box::pin(poll_fn(move |context| {
            if std::mem::replace(&mut has_yielded, true) {
                return Poll::Ready(self.read_by(deadline));
            }
            context.waker().wake_by_ref();
            Poll::Pending
        }))
    }
}
