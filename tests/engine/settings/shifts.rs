use rigtab_engine::backup::Backup;
use rigtab_engine::channel::{Channel, Duplex, Mode};
use rigtab_engine::memories::{self, Content};
use rigtab_engine::settings::{Options, Scope};
use rigtab_sim::Contents;

use crate::settings::{EVERYTHING, text};
use crate::support::Rig;

const TWO_METRES: &str = "010318";

/// An FTX-1 with one repeater channel, whose shift is `steps` of 50 kHz.
fn radio(location: u32, steps: u64) -> Rig {
    let mut rig = Rig::new("ftx1", Contents::Empty);
    let width = rig.setting("menu 010318").len();
    rig.port
        .operate(format!("EX{TWO_METRES}{steps:0width$};").as_bytes());
    let channel = Channel {
        duplex: Duplex::Minus,
        offset: Some(steps * 50_000),
        ..Channel::new(146_940_000, Mode::Fm)
    };
    let mut memories = rig.read();
    let plan = memories::plan(&memories, &[(location, Some(channel))].into());
    assert_eq!(rig.apply(&mut memories, &plan).failure, None);
    rig
}

fn backup() -> Backup {
    radio(1, 20).back_up(EVERYTHING)
}

fn first_channel(rig: &mut Rig) -> (Duplex, Option<u64>) {
    let Content::Used(channel) = rig.read().content(1) else {
        panic!("empty")
    };
    (channel.duplex, channel.transmit_frequency())
}

#[test]
fn channels_are_fitted_to_the_restored_shift_and_the_others_are_warned_of() {
    let mut rig = radio(7, 12);
    let restore = rig.review(&backup(), EVERYTHING);
    let warning = text(&restore.shift_warnings(&restore.all_slots()));
    assert!(
        warning.contains(TWO_METRES)
            && warning.contains(&format!("will move: {}.", rig.radio.model.limits.label(7))),
        "{warning}"
    );
    rig.restore(restore);
    assert_eq!(first_channel(&mut rig), (Duplex::Minus, Some(145_940_000)));
}

#[test]
fn without_its_shift_a_channel_still_transmits_where_it_did() {
    for scope in [Scope::Everything, Scope::Memories] {
        let mut rig = radio(1, 12);
        let mut restore = rig.review(
            &backup(),
            Options {
                scope,
                ..EVERYTHING
            },
        );
        if let Some(shift) = restore.changes().first() {
            restore.tick(shift.control(), false);
        }
        assert_eq!(restore.shift_warnings(&restore.all_slots()), []);
        assert_eq!(rig.restore(restore), 1);
        assert_eq!(
            first_channel(&mut rig),
            (Duplex::Split(145_940_000), Some(145_940_000))
        );
    }
}
