//! The decoder, and what it has found.

use leptos::prelude::*;
use rigtab_dsp::Mode;
use rigtab_dsp::receiver::Report;

use crate::web::decoder::DecoderWorker;
use crate::web::local;

const MODE_KEY: &str = "listen.decode";
const SLOTS_KEPT: usize = 20;

#[derive(Clone, PartialEq)]
pub struct HeardSlot {
    /// Differs for each report.
    pub number: u64,
    pub report: Report,
    /// The radio frequency of 0 Hz when it was heard.
    pub carrier: Option<i64>,
}

#[derive(Clone, Copy)]
pub struct Decoding {
    pub mode: RwSignal<Option<Mode>>,
    /// The newest first.
    pub slots: RwSignal<Vec<HeardSlot>>,
    pub has_failed: RwSignal<bool>,
    worker: StoredValue<Option<DecoderWorker>, LocalStorage>,
    carrier: StoredValue<Option<i64>>,
}

impl Decoding {
    pub fn new() -> Self {
        Self {
            mode: RwSignal::new(
                local::get(MODE_KEY).map_or(Some(Mode::Ft8), |name| Mode::parse(&name)),
            ),
            slots: RwSignal::default(),
            has_failed: RwSignal::default(),
            worker: StoredValue::new_local(None),
            carrier: StoredValue::default(),
        }
    }

    pub fn choose(self, mode: Option<Mode>) {
        if mode != self.mode.get_untracked() || self.has_failed.get_untracked() {
            local::set(MODE_KEY, mode.map_or("off", Mode::name));
            self.mode.set(mode);
            self.slots.set(Vec::new());
            self.stop();
        }
    }

    pub fn stop(self) {
        self.worker.set_value(None);
        self.has_failed.set(false);
    }

    /// Starts the worker if need be.
    pub fn hear(self, audio: &[f32], time: f64, carrier: Option<i64>, own_call: &str) {
        let Some(mode) = self
            .mode
            .get_untracked()
            .filter(|_| !self.has_failed.get_untracked())
        else {
            return;
        };
        self.carrier.set_value(carrier);
        let mut worker = self.worker.write_value();
        if worker.is_none() {
            *worker = DecoderWorker::start(mode, move |report| self.take(report));
        }
        match &*worker {
            Some(worker) => worker.hear(audio, time, own_call),
            None => self.has_failed.set(true),
        }
    }

    fn take(self, report: Option<Report>) {
        let Some(report) = report else {
            return self.has_failed.set(true);
        };
        let mut slots = self.slots.write();
        let number = slots.first().map_or(0, |last| last.number + 1);
        let earlier = slots
            .iter()
            .position(|slot| slot.report.slot == report.slot);
        let carrier = earlier.map_or(self.carrier.get_value(), |index| {
            slots.remove(index).carrier
        });
        slots.insert(
            0,
            HeardSlot {
                number,
                report,
                carrier,
            },
        );
        slots.truncate(SLOTS_KEPT);
    }
}
