//! An operator at the radio, who acts at a chosen point of a job.

use std::time::Duration;

use super::port::SimPort;
use rigtab_engine::link::{Disconnected, LocalBoxFuture, Port};

type Act = Box<dyn FnMut(&SimPort, &[u8])>;

/// A port that lets the operator act just before each request goes out, knowing its bytes.
pub struct Attended {
    port: SimPort,
    act: Act,
}

impl Attended {
    pub fn new(port: SimPort, act: impl FnMut(&SimPort, &[u8]) + 'static) -> Self {
        Self {
            port,
            act: Box::new(act),
        }
    }
}

impl Port for Attended {
    fn now(&self) -> Duration {
        self.port.now()
    }

    fn write<'a>(&'a mut self, bytes: &'a [u8]) -> LocalBoxFuture<'a, Result<(), Disconnected>> {
        (self.act)(&self.port, bytes);
        self.port.write(bytes)
    }

    fn read(&mut self, deadline: Duration) -> LocalBoxFuture<'_, Result<Vec<u8>, Disconnected>> {
        self.port.read(deadline)
    }
}

impl SimPort {
    /// Puts another radio on the line, as a reset or a moved cable does. Panics on an unknown id.
    pub fn swap_radio(&self, id: &str, contents: super::Contents) {
        self.line().radio = super::radio(id, contents).expect("a simulator's id");
    }
}
