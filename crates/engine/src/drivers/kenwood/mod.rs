//! Kenwoods that keep a channel in two halves. A record is the answers to `MR0` and `MR1`: the
//! receive and transmit halves, or in a range its lower and upper edges.

mod half;

use half::{HEAD, Half, LENGTH, half_of, request, write_command};

use super::codes::{code_of, look_up};
use super::driver::{Driver, DriverContext, Record, Step};
use super::memory_frame::{MemoryFrame, RecordPart, SlotContent};
use super::requests::{echoing, require_answer};
use crate::channel::fit::PITCH_UNKNOWN;
use crate::channel::{Channel, Duplex, Hertz, Limits, Mode, Skip, Slot, SlotKind, ToneMode};
use crate::link::{Link, LinkError};

pub struct Kenwood {
    pub modes: &'static [Mode],
    /// In the order of `modes`.
    pub mode_codes: &'static [u8],
}

/// Of the answer to `IF`.
const STATUS_LENGTH: usize = 37;
/// In `also_stored`.
const UPPER_EDGE_MODE: &str = "upper edge mode";

/// The record that starts with this answer.
async fn with_second_half(
    link: &mut Link,
    slot: &Slot,
    first: Vec<u8>,
) -> Result<Record, LinkError> {
    if Half::parse(&first, &request(0, slot)) == Some(Half::default()) {
        return Ok(Record::new());
    }
    Ok(vec![first, exchange(link, 1, slot, None).await?])
}

/// Reads a half, after writing it if asked to.
async fn exchange(
    link: &mut Link,
    half: usize,
    slot: &Slot,
    write: Option<Half>,
) -> Result<Vec<u8>, LinkError> {
    let request = request(half, slot);
    let set = write.map(|write| write_command(half, slot, write));
    // One that names this half is taken even if it makes no sense, and is then left alone.
    let is_named = |body: &[u8]| {
        body.len() == LENGTH && body[..3] == request[..3] && body[4..6] == request[4..6]
    };
    require_answer(link, set.as_deref(), &request, &|body| {
        is_named(body) || Half::parse(body, &request).is_some()
    })
    .await
}

/// The slot and the half that a frame names.
fn named(limits: &Limits, body: &[u8]) -> Option<MemoryFrame> {
    let part = match body.get(2)? {
        b'0' => RecordPart::Main,
        b'1' => RecordPart::SecondHalf,
        _ => return None,
    };
    let slot = limits.slot(half::location(body)?)?;
    Some(MemoryFrame {
        slot,
        part,
        content: None,
    })
}

impl Kenwood {
    /// A frame that carries a half.
    fn carried(&self, limits: &Limits, body: &[u8]) -> Option<MemoryFrame> {
        let frame = named(limits, body)?;
        let content = match half::frequency(body)? {
            0 => SlotContent::Empty,
            _ => {
                // Given as both halves, a half reads as a simplex channel.
                let both = [0, 1].map(|half| [&request(half, &frame.slot), &body[HEAD..]].concat());
                self.decode(&frame.slot, &both.into())?.into()
            }
        };
        Some(MemoryFrame {
            content: Some(content),
            ..frame
        })
    }
}

impl Driver for Kenwood {
    fn decode(&self, slot: &Slot, record: &Record) -> Option<Channel> {
        let (first, second) = (half_of(record, 0, slot)?, half_of(record, 1, slot)?);
        let mut channel = Channel::new(
            first.frequency,
            look_up(self.mode_codes, self.modes, first.mode)?,
        );
        channel.skip = if first.locked_out {
            Skip::Skip
        } else {
            Skip::No
        };
        if first.tone {
            channel.tones.mode = ToneMode::Tone;
            channel
                .also_stored
                .insert(PITCH_UNKNOWN.0.into(), PITCH_UNKNOWN.1.into());
        }
        // Guess: a zero second half is simplex too.
        if second.frequency != 0 && second.frequency != first.frequency {
            let other_mode = Some(look_up(self.mode_codes, self.modes, second.mode)?)
                .filter(|&mode| mode != channel.mode);
            if slot.kind == SlotKind::Range {
                channel.upper_edge = Some(second.frequency);
                channel
                    .also_stored
                    .extend(other_mode.map(|mode| (UPPER_EDGE_MODE.into(), mode.name().into())));
            } else {
                channel.set_split(second.frequency);
                channel.transmit_mode = other_mode;
            }
        }
        Some(channel)
    }

    fn encode(&self, slot: &Slot, channel: &Channel, _old: &Record) -> Record {
        let upper_mode = channel
            .also_stored
            .get(UPPER_EDGE_MODE)
            .and_then(|name| Mode::parse(name));
        let second = match (channel.duplex, channel.upper_edge) {
            (Duplex::Split(transmit), _) => (transmit, channel.transmit_mode),
            (_, Some(upper)) => (upper, upper_mode.filter(|mode| self.modes.contains(mode))),
            _ => (channel.frequency, None),
        };
        // Whether the radio keeps the lockout and the tone per half is unknown, so both get them.
        let halves = [(channel.frequency, None), second].into_iter().enumerate();
        let frames = halves.map(|(half, (frequency, mode))| {
            let mode = code_of(self.mode_codes, self.modes, &mode.unwrap_or(channel.mode));
            let (locked_out, tone) = (
                channel.skip == Skip::Skip,
                channel.tones.mode == ToneMode::Tone,
            );
            Half {
                frequency,
                mode,
                locked_out,
                tone,
            }
            .frame(&request(half, slot))
        });
        frames.collect()
    }

    fn read<'a>(&'a self, context: DriverContext<'a>, slot: &'a Slot) -> Step<'a, Record> {
        Box::pin(async move {
            let (request, mut first) = (
                request(0, slot),
                exchange(context.link, 0, slot, None).await?,
            );
            // A vacancy that does not name its channel may be the answer to a damaged request.
            let vacant = Half::default();
            if Half::parse(&first, &request) == Some(vacant)
                && first[..20] != vacant.frame(&request)[..20]
            {
                first = exchange(context.link, 0, slot, None).await?;
            }
            with_second_half(context.link, slot, first).await
        })
    }

    /// The receive half goes first: the radio copies the first write to a vacant channel into both
    /// halves (manual, MW), so an interruption leaves simplex on the right frequency. On a used
    /// channel the old transmit half may stay, so each half that differs is written, and both are read.
    fn write<'a>(
        &'a self,
        context: DriverContext<'a>,
        slot: &'a Slot,
        old: &'a Record,
        new: &'a Record,
    ) -> Step<'a, Record> {
        Box::pin(async move {
            let link = context.link;
            let wanted = [0, 1].map(|half| half_of(new, half, slot).unwrap_or_default());
            if new.is_empty() {
                let first = exchange(link, 0, slot, Some(wanted[0])).await?;
                return with_second_half(link, slot, first).await;
            }
            let has_second = |record: &Record| {
                let second = half_of(record, 1, slot).unwrap_or_default();
                second == wanted[1] || (second.frequency == 0 && wanted[0] == wanted[1])
            };
            if half_of(old, 0, slot) != Some(wanted[0]) {
                if has_second(old) {
                    let first = exchange(link, 0, slot, Some(wanted[0])).await?;
                    let held = with_second_half(link, slot, first).await?;
                    if has_second(&held) || half_of(&held, 0, slot) != Some(wanted[0]) {
                        return Ok(held);
                    }
                } else {
                    link.tell(&write_command(0, slot, wanted[0])).await?;
                }
            }
            let second = exchange(link, 1, slot, Some(wanted[1])).await?;
            Ok(vec![exchange(link, 0, slot, None).await?, second])
        })
    }

    fn is_transmitting<'a>(&'a self, link: &'a mut Link) -> Step<'a, bool> {
        Box::pin(async move {
            Ok(
                require_answer(link, None, b"IF", &echoing(b"IF", STATUS_LENGTH)).await?[28]
                    == b'1',
            )
        })
    }

    fn memory_request(&self, limits: &Limits, body: &[u8]) -> Option<MemoryFrame> {
        match body.get(..2)? {
            b"MR" if body.len() == HEAD => named(limits, body),
            b"MW" => self.carried(limits, body),
            _ => None,
        }
    }

    fn memory_answer(&self, limits: &Limits, body: &[u8], asked: &[u8]) -> Option<MemoryFrame> {
        body.starts_with(b"MR").then_some(())?;
        let frame = self.carried(limits, body)?;
        // A vacant channel may not name itself.
        let is_unnamed = frame.slot.location == 0 && half::frequency(body) == Some(0);
        Some(
            match self.memory_request(limits, asked).filter(|_| is_unnamed) {
                Some(asked) => MemoryFrame {
                    content: frame.content,
                    ..asked
                },
                None => frame,
            },
        )
    }

    fn split_read(&self) -> Option<&'static str> {
        Some("MR1 ")
    }

    /// A range has its upper edge there. Guess: zero means simplex.
    fn split_frequency(&self, limits: &Limits, answer: &[u8]) -> Option<Hertz> {
        let is_range = limits.slot(half::location(answer)?)?.kind == SlotKind::Range;
        half::frequency(answer).filter(|&hertz| hertz != 0 && !is_range)
    }

    fn recall<'a>(&'a self, link: &'a mut Link, slot: &'a Slot) -> Step<'a, ()> {
        Box::pin(async move {
            let select = format!("MC {:02}", slot.location);
            link.tell(select.as_bytes()).await?;
            link.tell(b"FR2").await?;
            // Or it could go on transmitting on a VFO.
            let status =
                require_answer(link, Some(b"FT2"), b"IF", &echoing(b"IF", STATUS_LENGTH)).await?;
            let done = status[26..28] == select.as_bytes()[3..] && status[30] == b'2';
            done.then_some(())
                .ok_or(LinkError::Refused { request: select })
        })
    }
}
