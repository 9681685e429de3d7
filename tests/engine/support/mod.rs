//! A connected simulated radio, for the tests of the engine.

#[allow(dead_code, reason = "each test binary reads its own part")]
pub mod evidence;
pub mod skip;

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;

use futures::executor::block_on;
use rigtab_engine::link::LocalBoxFuture;
use rigtab_engine::memories::{self, Memories, Plan, ReadOptions, Wanted, WriteReport};
use rigtab_engine::radio::{Host, Radio};
use rigtab_engine::radios::{self, Model};
use rigtab_engine::text::{Message, Words};
use rigtab_sim::Contents;
use rigtab_sim::port::SimPort;

#[derive(Default)]
pub struct MemoryHost {
    pub backups: RefCell<Vec<String>>,
    pub is_full: Cell<bool>,
    notes: RefCell<BTreeMap<String, String>>,
    pub reads: RefCell<BTreeMap<String, String>>,
}

impl Host for MemoryHost {
    fn time(&self) -> String {
        "2026-01-31T12:00:00Z".into()
    }

    fn store_backup<'a>(
        &'a self,
        _: &'a str,
        _: &'a str,
        json: &'a str,
    ) -> LocalBoxFuture<'a, Result<Message, Message>> {
        Box::pin(async move {
            if self.is_full.get() {
                return Err("the disk is full".to_message());
            }
            self.backups.borrow_mut().push(json.into());
            Ok("memory".to_message())
        })
    }

    fn last_read(&self, key: &str) -> Option<String> {
        self.reads.borrow().get(key).cloned()
    }

    fn keep_read(&self, key: &str, json: &str) {
        self.reads.borrow_mut().insert(key.into(), json.into());
    }

    fn note(&self, key: &str) -> Option<String> {
        self.notes.borrow().get(key).cloned()
    }

    fn set_note(&self, key: &str, value: Option<&str>) {
        match value {
            Some(value) => self.notes.borrow_mut().insert(key.into(), value.into()),
            None => self.notes.borrow_mut().remove(key),
        };
    }
}

pub struct Rig {
    pub port: SimPort,
    pub host: Rc<MemoryHost>,
    pub radio: Radio,
}

/// The model of a simulator, whose id may name a variant, as `ts450-zeroing` does.
pub fn model(id: &str) -> &'static Model {
    radios::model(id.split('-').next().unwrap()).unwrap()
}

impl Rig {
    pub fn new(id: &str, contents: Contents) -> Self {
        Self::connect(model(id), SimPort::new(id, contents), Rc::default())
    }

    pub fn connect(model: &'static Model, port: SimPort, host: Rc<MemoryHost>) -> Self {
        let radio = block_on(Radio::connect(
            Box::new(port.clone()),
            model,
            model.line,
            host.clone(),
        ));
        Self {
            port,
            host,
            radio: radio.unwrap(),
        }
    }

    pub fn read(&mut self) -> Memories {
        let reading = block_on(memories::read(&mut self.radio, ReadOptions::default(), &()));
        assert_eq!(reading.failure, None, "{:?}", self.radio.model);
        reading.memories
    }

    pub fn apply(&mut self, memories: &mut Memories, plan: &Plan) -> WriteReport {
        block_on(memories::apply(&mut self.radio, memories, plan, &()))
    }
}

/// Runs a long check on these radios at once, each in a thread that a failure names.
pub fn side_by_side(ids: impl Iterator<Item = &'static str>, check: fn(&'static str)) {
    std::thread::scope(|scope| {
        for id in ids {
            let thread = std::thread::Builder::new().name(id.into());
            thread.spawn_scoped(scope, move || check(id)).unwrap();
        }
    });
}

/// The same channels, [within](evidence::within) this radio's coverage.
pub fn moved_for(id: &str, mut wanted: Wanted) -> Wanted {
    for channel in wanted.values_mut().flatten() {
        channel.frequency = evidence::within(id, channel.frequency);
    }
    wanted
}

/// Asks for every channel of these memories in its own slot.
pub fn all_of(memories: &Memories) -> Wanted {
    memories
        .channels()
        .map(|(location, channel)| (location, Some(channel)))
        .collect()
}
