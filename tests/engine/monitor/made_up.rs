//! `docs/dev/adding-a-radio.md` promises that a model is only data. These are made outside the crate.

use std::rc::Rc;

use rigtab_engine::channel::{Limits, SlotRange};
use rigtab_engine::radios::Model;
use rigtab_sim::Contents;
use rigtab_sim::port::SimPort;

use crate::monitor::Recorder;
use crate::support::evidence;
use crate::support::{Rig, model};

#[test]
fn a_made_up_sibling_of_each_model_reads_its_simulator() {
    for id in evidence::ids() {
        let relative = model(id);
        let limits = Box::leak(Box::new(Limits {
            slot_ranges: Box::leak(Box::new([SlotRange {
                locations: 1..=20,
                ..SlotRange::PLAIN
            }])),
            ..*relative.limits
        }));
        let identity = rigtab_engine::radios::Identity {
            ..relative.identity
        };
        let made_up = Box::leak(Box::new(Model {
            id: format!("made-up-{id}").leak(),
            identity,
            limits,
            ..*relative
        }));
        let mut rig = Rig::connect(made_up, SimPort::new(id, Contents::Full(1)), Rc::default());
        let recorder = Recorder::new(&rig.radio);
        let memories = recorder.read(&mut rig.radio);
        assert_eq!(memories.channels().count(), 20, "{id}");
        let (_, last) = memories.channels().last().unwrap();
        let frequency = rigtab_engine::channel::frequency::megahertz(last.frequency);
        assert!(recorder.finish().export().contains(&frequency), "{id}");
        assert!(rigtab_sim::radio(made_up.id, Contents::Demo).is_none());
    }
}
