//! The page's second WebAssembly module, which `style/assets/decoder.js` runs in a worker.

use js_sys::Function;
use rigtab_dsp::Mode;
use rigtab_dsp::receiver::Receiver;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct Listener(Receiver);

#[wasm_bindgen]
impl Listener {
    #[wasm_bindgen(constructor)]
    pub fn new(mode: &str) -> Result<Listener, JsError> {
        let mode = Mode::parse(mode).ok_or_else(|| JsError::new("no such mode"))?;
        Ok(Self(Receiver::new(mode)))
    }

    /// `report` is called with JSON. Others may send `own_call` as a hash before it is ever heard.
    pub fn hear(&mut self, audio: &[f32], time: f64, own_call: &str, report: &Function) {
        self.0.decoder.calls.add(own_call);
        self.0.hear(audio, time, &mut |found| {
            if let Ok(json) = serde_json::to_string(&found) {
                report.call1(&JsValue::NULL, &json.into()).ok();
            }
        });
    }
}

fn main() {}
