//! The FT8 and FT4 decoder, in a worker. Its module is fetched when the first one starts.

use gloo_events::EventListener;
use js_sys::{Array, Float32Array};
use rigtab_dsp::Mode;
use rigtab_dsp::receiver::Report;
use wasm_bindgen::JsCast;
use web_sys::{Event, MessageEvent, Worker, WorkerOptions, WorkerType};

/// Dropping it ends the worker.
pub struct DecoderWorker {
    worker: Worker,
    _listeners: [EventListener; 2],
}

impl DecoderWorker {
    /// `on_report` is given `None` if the decoder could not be fetched or has stopped.
    pub fn start(mode: Mode, on_report: impl Fn(Option<Report>) + Copy + 'static) -> Option<Self> {
        let options = WorkerOptions::new();
        options.set_type(WorkerType::Module);
        options.set_name(mode.name());
        let worker = Worker::new_with_options("decoder.js", &options).ok()?;
        let report = |event: &Event| {
            serde_json::from_str(&event.dyn_ref::<MessageEvent>()?.data().as_string()?).ok()
        };
        let listen =
            |name| EventListener::new(&worker, name, move |event| on_report(report(event)));
        Some(Self {
            _listeners: ["message", "error"].map(listen),
            worker,
        })
    }

    /// `time` is now, in seconds since 1970.
    pub fn hear(&self, audio: &[f32], time: f64, own_call: &str) {
        let message = Array::of3(&Float32Array::from(audio), &time.into(), &own_call.into());
        self.worker.post_message(&message).ok();
    }
}

impl Drop for DecoderWorker {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}
