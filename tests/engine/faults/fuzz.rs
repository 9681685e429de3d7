//! Mutated frames and records must never panic the engine.

use fastrand::Rng;
use rigtab_engine::memories::{Content, Memories, plan};
use rigtab_engine::protocol::{Deframer, LONGEST_FRAME};
use rigtab_engine::radios::MODELS;
use rigtab_engine::table::Tables;
use rigtab_sim::Contents;

use crate::faults::runs;
use crate::support::Rig;
use crate::support::evidence;

fn mutate(rng: &mut Rng, bytes: &mut Vec<u8>) {
    for _ in 0..rng.usize(1..4) {
        let at = rng.usize(..=bytes.len());
        let byte = if rng.bool() {
            rng.u8(..)
        } else {
            rng.choice(*b"0123456789;-\x00\x01\x17\xFD\xFE\xFF")
                .unwrap()
        };
        match rng.u8(..8) {
            0 => bytes.insert(at, byte),
            1 => bytes.truncate(at),
            _ => bytes.get_mut(at).into_iter().for_each(|old| *old = byte),
        }
    }
}

#[test]
fn a_damaged_record_is_unread_or_a_channel_that_can_be_planned_with() {
    let mut rng = Rng::with_seed(1);
    for model in MODELS {
        let full = Rig::new(model.id, Contents::Full(4)).read();
        let (mut understood, total) = (0, runs(3000));
        for _ in 0..total {
            let location = rng
                .choice(model.limits.locations().collect::<Vec<_>>())
                .unwrap();
            let mut record = full.record(location).unwrap().clone();
            let frame = rng.usize(..record.len());
            mutate(&mut rng, &mut record[frame]);
            let mut damaged = Memories::unread(model);
            damaged.set(location, record);
            assert_ne!(damaged.content(location), Content::Empty);
            if let Content::Used(channel) = damaged.content(location) {
                understood += 1;
                let wanted = [(location, Some(channel))].into();
                assert_eq!(plan(&damaged, &wanted).changes, []);
                let moved = plan(&full, &wanted);
                assert_eq!(
                    moved.changes.len() + moved.unchanged.len() + moved.refused.len(),
                    1
                );
            }
        }
        assert!(0 < understood && understood < total);
    }
}

#[test]
fn any_bytes_from_a_port_make_bounded_frames_that_can_be_shown_and_decoded() {
    let mut rng = Rng::with_seed(2);
    for model in MODELS {
        let (framing, tables) = (model.framing, Tables::of(model));
        let vectors = evidence::vectors(model.id).into_iter();
        let seeds: Vec<_> = vectors
            .map(|vector| framing.parse_shown(&vector.frame).unwrap())
            .collect();
        let mut deframer = Deframer::new(framing);
        for _ in 0..runs(2000) {
            let mut bytes = rng.choice(&seeds).unwrap().clone();
            mutate(&mut rng, &mut bytes);
            for frame in bytes.into_iter().filter_map(|byte| deframer.push(byte)) {
                assert!(frame.len() <= LONGEST_FRAME);
                assert_eq!(
                    framing.parse_shown(&framing.show(&frame)).as_ref(),
                    Some(&frame)
                );
                if let rigtab_engine::protocol::Incoming::Body(body)
                | rigtab_engine::protocol::Incoming::Echo(body) = framing.classify(&frame)
                {
                    tables.decode_answer(&tables.frame(&body));
                    tables.decode_request(&tables.frame(&body));
                    tables.may_key(&body);
                }
            }
        }
    }
}
