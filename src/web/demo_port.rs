//! A simulated radio on the browser's clock.

use std::time::Duration;

use super::clock;
use rigtab_engine::link::{Disconnected, LocalBoxFuture, Port};
use rigtab_engine::radios::Model;
use rigtab_sim::Contents;
use rigtab_sim::line::Line;

/// Bytes take no time on this line. Instead it rests after every few requests, which lets the page
/// draw, and lets a visitor see the list fill: timers are too coarse to pace each exchange.
const REQUESTS_BETWEEN_RESTS: u8 = 12;
const REST: Duration = Duration::from_millis(6);

pub struct DemoPort {
    line: Line,
    opened: Duration,
    requests: u8,
}

impl DemoPort {
    /// `None` for a model that has no simulator.
    pub fn open(model: &Model) -> Option<Self> {
        let mut line = Line::usual(model.id, Contents::Demo)?;
        line.set_wiring(line.wiring().unpaced());
        Some(Self {
            line,
            opened: clock::now(),
            requests: 0,
        })
    }
}

impl Port for DemoPort {
    fn now(&self) -> Duration {
        clock::now() - self.opened
    }

    fn write<'a>(&'a mut self, bytes: &'a [u8]) -> LocalBoxFuture<'a, Result<(), Disconnected>> {
        Box::pin(async move {
            self.line.write(self.now(), bytes);
            self.requests = (self.requests + 1) % REQUESTS_BETWEEN_RESTS;
            if self.requests == 0 {
                clock::sleep(REST).await;
            }
            Ok(())
        })
    }

    fn read(&mut self, deadline: Duration) -> LocalBoxFuture<'_, Result<Vec<u8>, Disconnected>> {
        Box::pin(async move {
            loop {
                let now = self.now();
                let bytes = self.line.read(now);
                if !bytes.is_empty() || now >= deadline {
                    return Ok(bytes);
                }
                clock::sleep_until(self.opened + self.line.next_event().min(deadline)).await;
            }
        })
    }
}
