//! Choosing a slot for each row of a list.

use std::borrow::Borrow;
use std::collections::BTreeMap;

use super::frequency::short_megahertz;
use super::{Duplex, Hertz, Limits, Location, Row, Slot, SlotKind, Span};
use crate::message;
use crate::text::Message;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Placement {
    /// A row with a number goes to that slot, and the others take the first free slots.
    OwnNumbers,
    FirstFree,
    /// In order from this slot, over whatever is there.
    From(Location),
    /// The free slots of a bank or range.
    Within(Span),
}

/// A slot for each row, or why it has none. Scan edges and call channels go only to slots of their
/// own kind. `is_free` is false for a slot that is used or has not been read.
pub fn place(
    rows: &[impl Borrow<Row>],
    placement: Placement,
    limits: &Limits,
    is_free: &dyn Fn(Location) -> bool,
) -> Vec<Result<Location, Message>> {
    let slots: Vec<Slot> = limits.slots().collect();
    let mut claims = BTreeMap::new();
    let numbered: Vec<_> = (rows.iter().map(Borrow::borrow))
        .map(|row| {
            let location = own_slot(row, placement, &slots, limits)?;
            Some(location.and_then(|location| claim(&mut claims, location, row)))
        })
        .collect();

    let first = match placement {
        Placement::From(location) => location,
        _ => limits.first_location(),
    };
    let mut open: Vec<&Slot> = (slots.iter())
        .filter(|slot| !claims.contains_key(&slot.location))
        .filter(|slot| match (placement, slot.kind) {
            (Placement::From(_), SlotKind::Regular) => slot.location >= first,
            (Placement::From(_), _) => true,
            (Placement::Within(span), _) => span.contains(slot.location) && is_free(slot.location),
            _ => is_free(slot.location),
        })
        .collect();
    // A long list has thousands of rows too many, and all get the same words.
    let mut exhausted: Vec<(SlotKind, Message)> = Vec::new();
    let mut next_open = |row: &Row| {
        let kind = row.kind();
        if let Some((_, reason)) = exhausted.iter().find(|(full, _)| *full == kind) {
            return Err(reason.clone());
        }
        if let Some(index) = open.iter().position(|slot| takes(slot, row)) {
            return Ok(open.remove(index).location);
        }
        // Where slots are tied to bands, another band may still have room.
        let has_others = open.iter().any(|slot| slot.kind == kind);
        let frequency = has_others.then_some(row.channel.frequency);
        let reason = no_free_slot(kind, frequency, placement, limits);
        exhausted.extend((!has_others).then(|| (kind, reason.clone())));
        Err(reason)
    };
    let rows = rows.iter().zip(numbered);
    rows.map(|(row, own)| own.unwrap_or_else(|| next_open(row.borrow())))
        .collect()
}

/// `frequency` is the row's, where only its band is full.
fn no_free_slot(
    kind: SlotKind,
    frequency: Option<Hertz>,
    placement: Placement,
    limits: &Limits,
) -> Message {
    let kind = kind.label();
    match (placement, frequency) {
        (Placement::Within(span), _) => message!(
            "{slots} has no free slot for it",
            "{slots} に登録できる空きがありません",
            slots = limits.name_span(span)
        ),
        (_, Some(hertz)) => message!(
            "the radio has no free slot for a {kind} on {frequency} MHz",
            "{frequency} MHz を登録できる{kind}の空きがありません",
            kind,
            frequency = short_megahertz(hertz),
        ),
        (_, None) => message!(
            "the radio has no free slot for a {kind}",
            "{kind}の空きがありません",
            kind
        ),
    }
}

/// Gives its label back to a scan edge or call channel that lost it in a plain CHIRP file. The
/// number alone is no proof, since a longer list has regular channels there; the slot must still
/// hold the row's frequency.
pub fn label_if_special(
    row: &mut Row,
    limits: &Limits,
    frequency_in: &dyn Fn(Location) -> Option<Hertz>,
) {
    let slot = row
        .location
        .filter(|_| row.label.is_empty())
        .and_then(|location| limits.slot(location));
    let is_its_own = |slot: &Slot| {
        slot.kind != SlotKind::Regular && frequency_in(slot.location) == Some(row.channel.frequency)
    };
    if let Some(slot) = slot.filter(is_its_own) {
        row.label = slot.label;
    }
}

fn takes(slot: &Slot, row: &Row) -> bool {
    slot.kind == row.kind() && slot.takes(row.channel.frequency)
}

/// The slot that a row asks for, if it asks for one and is to be heard.
fn own_slot(
    row: &Row,
    placement: Placement,
    slots: &[Slot],
    limits: &Limits,
) -> Option<Result<Location, Message>> {
    if placement != Placement::OwnNumbers {
        return None;
    }
    if row.kind() != SlotKind::Regular {
        // Each model numbers these differently, so it is the pair's number that carries over.
        let number = |label: &str| -> Option<u32> {
            // `P1` and `P2` are the two edges of one pair.
            if label.eq_ignore_ascii_case("P2") {
                return Some(1);
            }
            label
                .chars()
                .filter(char::is_ascii_digit)
                .collect::<String>()
                .parse()
                .ok()
        };
        let same = |slot: &&Slot| match row.kind() {
            SlotKind::Range => Some(slot.location) == row.location,
            _ => number(&slot.label) == number(&row.label),
        };
        let mut candidates = slots.iter().filter(|slot| slot.kind == row.kind());
        return candidates.find(same).map(|slot| Ok(slot.location));
    }
    let location = row.location?;
    let slot = match limits.require_slot(location) {
        Ok(slot) => slot,
        Err(reason) => return Some(Err(reason)),
    };
    // A range whose edges are equal is a plain channel.
    let fits_a_range = matches!(row.channel.duplex, Duplex::Simplex | Duplex::Off);
    Some(match slot.kind {
        SlotKind::Regular => Ok(location),
        SlotKind::Range if fits_a_range => Ok(location),
        SlotKind::Range => Err(message!(
            "slot {location} holds a scan range on this radio, and cannot take a repeater or a split",
            "チャンネル {location} はこの無線機では区間指定用のため、レピーターやスプリットは登録できません",
            location,
        )),
        kind => Err(message!(
            "slot {location} is a {kind} on this radio; if that is meant, put {label} in the Slot column",
            "チャンネル {location} はこの無線機では{kind}です。意図どおりなら Slot 列に {label} と書いてください",
            location,
            kind = kind.label(),
            label = slot.label,
        )),
    })
}

fn claim(
    claims: &mut BTreeMap<Location, usize>,
    location: Location,
    row: &Row,
) -> Result<Location, Message> {
    if let Some(line) = claims.get(&location) {
        return Err(message!(
            "slot {location} is already taken by line {line}",
            "チャンネル {location} は {line} 行目ですでに使われています",
            location,
            line,
        ));
    }
    claims.insert(location, row.line);
    Ok(location)
}
