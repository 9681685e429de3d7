//! A simulated radio on the browser's clock: the page's side of `src/bin/rigtab-demo.rs`.

use std::time::Duration;

use rigtab_engine::link::{Disconnected, LocalBoxFuture, Port};
use rigtab_engine::radios::Model;
use rigtab_engine::text::Message;
use wasm_bindgen::prelude::*;

use super::{clock, modules};

#[wasm_bindgen]
extern "C" {
    type Module;
    #[wasm_bindgen(method)]
    fn open_line(this: &Module, id: &str) -> Line;

    type Line;
    #[wasm_bindgen(method)]
    fn write(this: &Line, now: f64, bytes: &[u8]);
    #[wasm_bindgen(method)]
    fn read(this: &Line, now: f64) -> Vec<u8>;
    #[wasm_bindgen(method)]
    fn next_event(this: &Line) -> f64;
}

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
    pub async fn open(model: &Model) -> Result<Self, Message> {
        let module: Module = modules::load("rigtab-demo").await?;
        Ok(Self {
            line: module.open_line(model.id),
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
            self.line.write(self.now().as_secs_f64(), bytes);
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
                let bytes = self.line.read(now.as_secs_f64());
                if !bytes.is_empty() || now >= deadline {
                    return Ok(bytes);
                }
                let next = Duration::try_from_secs_f64(self.line.next_event()).unwrap_or(deadline);
                clock::sleep_until(self.opened + next.min(deadline)).await;
            }
        })
    }
}
