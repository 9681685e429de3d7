//! Habits of a radio that leave every frame whole.

use super::*;

const MOMENT: Duration = Duration::from_millis(20);

#[test]
fn a_spell_refuses_everything_until_its_time_is_up() {
    let refusal = b"\xFE\xFE\xE0\x88\xFA\xFD";
    for (id, request, answer, refused) in [
        ("ts450", &b"ID;"[..], b"ID010;".to_vec(), b"?;".to_vec()),
        (
            "ic7100",
            ASK_ID,
            [ASK_ID, ID].concat(),
            [ASK_ID, refusal].concat(),
        ),
    ] {
        let mut port = faulty(
            id,
            Faults {
                spell: Rate::After(1),
                spell_lasts: SECOND * 3 / 2,
                ..Faults::default()
            },
        );
        // Each of these takes a second.
        for expected in [&answer, &refused, &refused, &answer] {
            assert_eq!(&ask(&mut port, request), expected);
        }
    }
}

#[test]
fn a_deaf_radio_misses_what_follows_a_set() {
    let store = b"MW0 0500014250000200   ;ID;";
    let mut port = faulty(
        "ts450",
        Faults {
            deaf_after_store: MOMENT,
            ..Faults::default()
        },
    );
    assert_eq!(ask(&mut port, store), b"");
    assert_eq!(port.radio().memories().len(), 1);
    assert_eq!(ask(&mut port, b"MD2;ID;"), b"ID010;");
    port.set_faults(Faults {
        deaf_after_set: MOMENT,
        ..Faults::default()
    });
    assert_eq!(ask(&mut port, b"MD2;ID;"), b"");
    assert_eq!(ask(&mut port, b"ID;ID;"), b"ID010;ID010;");
}

#[test]
fn a_radio_whose_answers_are_lost_still_obeys() {
    let mut port = SimPort::new("ts450", Contents::Empty);
    port.line().start_outage(Outage::AnswersLost);
    assert_eq!(ask(&mut port, b"TX;ID;"), b"");
    assert!(port.radio().is_transmitting());
}

#[test]
fn one_digit_changes_once() {
    let mut port = faulty(
        "ts450",
        Faults {
            changed_digit: Rate::After(0),
            ..Faults::default()
        },
    );
    let changed = ask(&mut port, b"ID;");
    assert!(
        [b"ID110;", b"ID000;", b"ID011;"]
            .iter()
            .any(|one| changed == *one)
    );
    port.line().change_digit(b"ID", 4);
    assert_eq!(ask(&mut port, b"LK;ID;ID;"), b"LK0;ID011;ID010;");
}
