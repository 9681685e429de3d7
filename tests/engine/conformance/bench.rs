//! A radio connected to its simulator.

use std::rc::Rc;

use futures::executor::block_on;
use rigtab_engine::controls::{self, ControlError, SetOutcome, Transmit};
use rigtab_engine::link::LocalBoxFuture;
use rigtab_engine::link::traffic::Direction;
use rigtab_engine::radio::{Host, Radio};
use rigtab_engine::radios::{MODELS, Model};
use rigtab_engine::table::Tables;
use rigtab_engine::text::Message;
use rigtab_sim::Contents;
use rigtab_sim::port::SimPort;

/// Runs a check on every model, and fails with all that it found.
pub fn for_every_model(check: impl Fn(&'static Model, &mut Vec<String>)) {
    let mut all = Vec::new();
    for model in MODELS {
        let mut faults = Vec::new();
        check(model, &mut faults);
        all.extend(faults.iter().map(|fault| format!("{}: {fault}", model.id)));
    }
    assert!(all.is_empty(), "{} faults:\n{}", all.len(), all.join("\n"));
}

pub struct Bench {
    pub port: SimPort,
    pub radio: Radio,
    pub tables: &'static Tables,
}

impl Bench {
    pub fn new(simulator: &str) -> Self {
        Self::holding(simulator, Contents::Empty)
    }

    pub fn holding(simulator: &str, contents: Contents) -> Self {
        let model = rigtab_engine::radios::model(simulator.split('-').next().unwrap()).unwrap();
        let port = SimPort::new(simulator, contents);
        let connecting = Radio::connect(
            Box::new(port.clone()),
            model,
            model.line,
            Rc::new(NoStorage),
        );
        Self {
            port,
            radio: block_on(connecting).unwrap(),
            tables: Tables::of(model),
        }
    }

    pub fn get(&mut self, name: &str) -> Result<String, ControlError> {
        let reading = block_on(controls::get_named(&mut self.radio, name))?;
        Ok(reading.control.plain(&reading.value))
    }

    pub fn set(&mut self, name: &str, typed: &str) -> Result<SetOutcome, ControlError> {
        block_on(controls::set_named(
            &mut self.radio,
            name,
            typed,
            Transmit::Forbidden,
        ))
    }

    pub fn key(&mut self, name: &str, typed: &str) -> Result<SetOutcome, ControlError> {
        block_on(controls::set_named(
            &mut self.radio,
            name,
            typed,
            Transmit::Allowed,
        ))
    }

    pub fn unkey(&mut self) -> Result<(), ControlError> {
        block_on(controls::Unkey::default().finish(&mut self.radio))
    }

    /// Every frame sent so far, whole.
    pub fn sent(&self) -> Vec<Vec<u8>> {
        let entries = self.radio.link.traffic().after(0).into_iter();
        entries
            .filter(|entry| entry.direction == Direction::ToRadio)
            .map(|entry| entry.bytes)
            .collect()
    }

    pub fn times_sent(&self, frame: &str) -> usize {
        let whole = self.radio.link.framing().wrap(&self.tables.body(frame));
        self.sent().iter().filter(|sent| **sent == whole).count()
    }

    pub fn complaints(&self) -> Vec<String> {
        self.port.radio().complaints().to_vec()
    }
}

struct NoStorage;

impl Host for NoStorage {
    fn time(&self) -> String {
        unreachable!("controls keep no time")
    }

    fn store_backup<'a>(
        &'a self,
        _: &'a str,
        _: &'a str,
        _: &'a str,
    ) -> LocalBoxFuture<'a, Result<Message, Message>> {
        unreachable!("controls store no backup")
    }

    fn note(&self, _: &str) -> Option<String> {
        None
    }

    fn set_note(&self, _: &str, _: Option<&str>) {}
}
