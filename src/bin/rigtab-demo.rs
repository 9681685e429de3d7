//! The demo's simulated radios, as a module that the page loads on first use. Times are seconds.

use std::time::Duration;

use rigtab_sim::Contents;
use rigtab_sim::line::Line;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct DemoLine(Line);

#[wasm_bindgen]
pub fn open_line(id: &str) -> Option<DemoLine> {
    let mut line = Line::usual(id, Contents::Demo)?;
    line.set_wiring(line.wiring().unpaced());
    Some(DemoLine(line))
}

#[wasm_bindgen]
impl DemoLine {
    pub fn write(&mut self, now: f64, bytes: &[u8]) {
        self.0.write(Duration::from_secs_f64(now), bytes);
    }

    pub fn read(&mut self, now: f64) -> Vec<u8> {
        self.0.read(Duration::from_secs_f64(now))
    }

    pub fn next_event(&self) -> f64 {
        self.0.next_event().as_secs_f64()
    }
}

fn main() {}
