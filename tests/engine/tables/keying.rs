//! Which raw frames count as keying the radio.

use rigtab_engine::protocol::Framing;
use rigtab_engine::table::Flag;

use crate::support::evidence;
use crate::tables::{for_every_model, keying_frames, set_frames, values};

#[test]
fn the_manuals_keying_commands_count_as_keying() {
    for_every_model(|model, tables, faults| {
        let frames = evidence::facts(model.id).keying_frames;
        assert!(!frames.is_empty(), "{}", model.id);
        faults.extend(
            frames
                .into_iter()
                .filter(|frame| !tables.may_key(&tables.body(frame))),
        );
    });
}

#[test]
fn a_keying_frame_counts_in_any_case_and_with_extra_characters() {
    for_every_model(|model, tables, faults| {
        for frame in keying_frames(tables) {
            let (first, rest) = frame.split_at(1);
            let variants = match model.framing {
                Framing::Ascii => [
                    frame.to_lowercase(),
                    format!(" {frame} "),
                    format!("{frame}0"),
                    format!("{first}\r\n{rest}"),
                    format!("ID;{frame};ID;"),
                    format!("9{frame}"),
                ]
                .map(Vec::from)
                .to_vec(),
                Framing::Civ { .. } => [format!("{frame}00"), format!("03FDFEFE88E0{frame}")]
                    .map(|frame| hex::decode(&frame).unwrap())
                    .to_vec(),
            };
            let missed = variants.iter().filter(|variant| !tables.may_key(variant));
            faults.extend(missed.map(|variant| model.framing.show(variant)));
        }
    });
}

#[test]
fn reads_and_other_sets_do_not_count_as_keying() {
    for_every_model(|_, tables, faults| {
        for control in tables.rows() {
            let harmless = values(control)
                .into_iter()
                .filter(|value| !control.applies(Flag::Transmits, value));
            let sets = harmless.flat_map(|value| set_frames(control, &value));
            let frames = sets.chain(control.read_frame().map(String::from));
            faults.extend(frames.filter(|frame| tables.may_key(&tables.body(frame))));
        }
    });
}
