//! The FTX-1. `MR` and `MW` carry only a part of a channel: the name and the split have commands
//! of their own, and the tone is reached only through a receiver.
//!
//! A record is `MR`, `MT`, `MZ` and, if the tone mode uses one, `CN`.

mod receivers;
mod vfo;

pub(super) use receivers::{looks_borrowed, source};

use super::yaesu::{self, Layout, ask};
use super::{Driver, DriverContext, Record, Step, echoing, require_answer, require_receiving};
use crate::channel::{Channel, Code, DCS_CODES, Duplex, Location, Slot, SlotKind};
use crate::link::{Link, LinkError};
use crate::protocol::ascii::{flag, number};
use crate::text::Message;

/// `MW` wants source 1, and refuses 0 (report: mapoby).
pub const LAYOUT: Layout = Layout {
    channel: 5,
    frequency: 9,
    write_source: b'1',
};
const NAME_LENGTH: usize = 19;
const SPLIT_LENGTH: usize = 17;
/// A command and its channel.
const HEAD: usize = 7;
/// What `MW` leaves in a channel: 100.0 Hz (report: ew1abz).
const TONE_AFTER_WRITE: &[u8] = b"CN10012";
/// In `also_stored`: the direction that a split channel keeps unused.
const UNUSED_SHIFT: &str = "shift";

fn address(slot: &Slot) -> String {
    match slot.kind {
        SlotKind::Regular => format!("{:05}", slot.location),
        _ => slot.label.clone(),
    }
}

/// The read, on the SUB side, for the tone or DCS code that this record's tone mode uses.
fn code_request(record: &[u8]) -> Option<&'static [u8]> {
    match LAYOUT.parse(record)?.tone_mode {
        b'1' | b'2' | b'5' => Some(b"CN10"),
        b'3' => Some(b"CN11"),
        _ => None,
    }
}

pub struct Ftx1;

impl Driver for Ftx1 {
    fn decode(&self, slot: &Slot, record: &Record) -> Option<Channel> {
        let [main, name, split, code @ ..] = &record[..] else {
            return None;
        };
        let address = address(slot);
        let is_ours = |body: &[u8], command: &str| {
            body.starts_with((command.to_owned() + &address).as_bytes())
        };
        if !(is_ours(main, "MR") && is_ours(name, "MT") && is_ours(split, "MZ")) {
            return None;
        }
        let mut channel = LAYOUT.parse(main)?.channel()?;
        channel.name = String::from_utf8_lossy(&name[HEAD..]).trim_end().into();
        if flag(split, HEAD)? {
            if let Some(sign) = [(Duplex::Plus, "+"), (Duplex::Minus, "-")]
                .iter()
                .find(|(shift, _)| *shift == channel.duplex)
            {
                channel
                    .also_stored
                    .insert(UNUSED_SHIFT.into(), sign.1.into());
            }
            channel.set_split(number(split, HEAD + 1..SPLIT_LENGTH)?);
        }
        if let Some(request) = code_request(main) {
            let index =
                number(code.first().filter(|code| code.starts_with(request))?, 4..7)? as usize;
            match request {
                b"CN10" => yaesu::set_tone(&mut channel, index)?,
                _ => channel.tones.dcs = *DCS_CODES.get(index)?,
            }
        }
        Some(channel)
    }

    fn encode(&self, slot: &Slot, channel: &Channel, _old: &Record) -> Record {
        let address = address(slot);
        let mut main = channel.clone();
        let split = match channel.duplex {
            Duplex::Split(transmit) => {
                main.duplex = match channel.also_stored.get(UNUSED_SHIFT).map(String::as_str) {
                    Some("+") => Duplex::Plus,
                    Some("-") => Duplex::Minus,
                    _ => Duplex::Simplex,
                };
                format!("MZ{address}1{transmit:09}")
            }
            // With the split off, the receive frequency fills the field (report: ew1abz).
            _ => format!("MZ{address}0{:09}", channel.frequency),
        };
        let code = channel
            .tones
            .sent()
            .or(channel.tones.needed())
            .map(|code| match code {
                Code::Ctcss(_) => format!("CN10{:03}", yaesu::tone_index(channel)),
                Code::Dcs(dcs) => format!(
                    "CN11{:03}",
                    DCS_CODES
                        .iter()
                        .position(|&known| known == dcs)
                        .unwrap_or(0)
                ),
            });
        let rest = [format!("MT{address}{:12}", channel.name), split]
            .into_iter()
            .chain(code);
        [LAYOUT.encode(&address, &main, 0)]
            .into_iter()
            .chain(rest.map(String::into_bytes))
            .collect()
    }

    fn read<'a>(&'a self, mut context: DriverContext<'a>, slot: &'a Slot) -> Step<'a, Record> {
        Box::pin(async move {
            let address = address(slot);
            let request = |command: &str| (command.to_owned() + &address).into_bytes();
            let main = request("MR");
            let Some(main) = context
                .link
                .glance(&main, &echoing(&main, LAYOUT.length()))
                .await?
            else {
                return Ok(Record::new());
            };
            let name = exchange(context.again(), slot, None, &request("MT")).await?;
            let split = exchange(context.again(), slot, None, &request("MZ")).await?;
            let code = read_code(context.again(), &main).await?;
            Ok([main, name, split].into_iter().chain(code).collect())
        })
    }

    fn write<'a>(
        &'a self,
        mut context: DriverContext<'a>,
        slot: &'a Slot,
        old: &'a Record,
        new: &'a Record,
    ) -> Step<'a, Record> {
        Box::pin(async move {
            let [main, name, split, code @ ..] = &new[..] else {
                return self.read(context, slot).await;
            };
            let request = &main[..HEAD];
            let (mut held_main, mut held_code) = (
                old.first().cloned().unwrap_or_default(),
                old.get(3).cloned(),
            );
            let differs = !LAYOUT.same(&held_main, main);
            // `MW` resets the tone, so a used slot that needs another goes through the VFO alone.
            let loses_tone = code.first().is_some_and(|code| code != TONE_AFTER_WRITE);
            let rewrite = differs && (old.is_empty() || !loses_tone);
            if rewrite {
                if !old.is_empty() {
                    receivers::step_off(context.again(), &main[2..HEAD]).await?;
                }
                require_receiving(self, context.link).await?;
                let set = LAYOUT.write_command(main);
                held_main = require_answer(
                    context.link,
                    Some(&set),
                    request,
                    &LAYOUT.answering(request),
                )
                .await?;
                if !LAYOUT.same(&held_main, main) {
                    return self.read(context, slot).await;
                }
                // `MW` may have been enough. Only a read can tell, and it is worth one only then.
                held_code = match code.first() {
                    Some(code) if code == TONE_AFTER_WRITE => {
                        read_code(context.again(), main).await?
                    }
                    _ => None,
                };
            }
            let through_vfo = code
                .first()
                .filter(|&code| (differs && !rewrite) || held_code.as_ref() != Some(code));
            if let Some(code) = through_vfo {
                held_main = vfo::store(context.again(), main, code).await?;
                held_code = read_code(context.again(), &held_main).await?;
            }
            // Last, since nobody reports whether `MW` and `AM` keep these or clear them. One that
            // either could have left right is looked at first.
            let mut held = vec![held_main];
            for (index, wanted) in [(1, name), (2, split)] {
                let mut body = old.get(index).cloned().unwrap_or_default();
                let is_in_doubt = rewrite || through_vfo.is_some();
                if is_in_doubt && (is_cleared(wanted) || body == *wanted) {
                    body = exchange(context.again(), slot, None, &wanted[..HEAD]).await?;
                }
                if body != *wanted && !(is_cleared(&body) && is_cleared(wanted)) {
                    // A split moves the transmitter of a radio that is on this channel.
                    require_receiving(self, context.link).await?;
                    body = exchange(context.again(), slot, Some(wanted), &wanted[..HEAD]).await?;
                }
                held.push(body);
            }
            held.extend(held_code);
            Ok(held)
        })
    }

    /// `TX;` comes second because one damaged byte could turn it into `TX1`.
    fn is_transmitting<'a>(&'a self, link: &'a mut Link) -> Step<'a, bool> {
        Box::pin(async move {
            match ask(link, "RI0", 10).await {
                Err(LinkError::Refused { .. }) => Ok(ask(link, "TX", 3).await? != "TX0"),
                answer => Ok(answer?.as_bytes()[5] == b'1'),
            }
        })
    }

    fn recall<'a>(&'a self, link: &'a mut Link, slot: &'a Slot) -> Step<'a, ()> {
        Box::pin(async move { receivers::recall(link, &address(slot)).await })
    }

    /// The name is the digit that was pushed out of the address, or an end mark with a wrong bit.
    fn looks_overwritten(&self, record: &Record) -> bool {
        let name = record
            .get(1)
            .and_then(|name| name.get(HEAD..))
            .unwrap_or_default();
        matches!(name.trim_ascii_end(), [only] if only.is_ascii_digit() || (only ^ b';').is_power_of_two())
    }

    fn borrows_receivers(&self) -> bool {
        true
    }

    fn put_back<'a>(&'a self, context: DriverContext<'a>) -> Step<'a, Vec<Message>> {
        Box::pin(receivers::put_back(context))
    }
}

/// A blank name, or a split that is off, whose frequency then means nothing.
fn is_cleared(body: &[u8]) -> bool {
    match body.starts_with(b"MZ") {
        true => flag(body, HEAD) == Some(false),
        false => body.trim_ascii_end().len() == HEAD,
    }
}

/// Reads, and first sets if asked to, a name or a split.
async fn exchange(
    context: DriverContext<'_>,
    slot: &Slot,
    set: Option<&[u8]>,
    request: &[u8],
) -> Result<Vec<u8>, LinkError> {
    if !request.starts_with(b"MT") {
        return require_answer(context.link, set, request, &echoing(request, SPLIT_LENGTH)).await;
    }
    let silences = context.link.silences();
    let answer = require_answer(context.link, set, request, &echoing(request, NAME_LENGTH)).await;
    if context.link.silences() != silences {
        context.suspects.extend(within_reach(slot));
    }
    answer
}

/// With one byte too many, the read of a name is a set: `MT000014;`, from `MT00014;`, names
/// channel 1 "4" (guess: the radio takes a name that is not padded). These are the slots at risk.
fn within_reach(slot: &Slot) -> Vec<Location> {
    let address = address(slot);
    let doubled = (1..=address.len()).filter_map(|end| {
        [&address[..end], &address[end - 1..]].concat()[..5]
            .parse()
            .ok()
    });
    doubled
        .filter(|location| (1..1000).contains(location))
        .chain([slot.location])
        .collect()
}

async fn read_code(context: DriverContext<'_>, main: &[u8]) -> Result<Option<Vec<u8>>, LinkError> {
    let Some(request) = code_request(main) else {
        return Ok(None);
    };
    let answer = receivers::read_on_channel(context, &main[2..HEAD], request).await;
    answer.map(Some)
}
