//! The channel record that `IF`, `MR` and `MW` share on every Yaesu.

use super::{code_of, echoing, look_up, require_answer};
use crate::channel::{CTCSS_TONES, Channel, Clarifier, Duplex, Mode, ToneMode};
use crate::link::{Link, LinkError};
use crate::protocol::ascii::{flag, number};

/// The FTDX models have the first twelve. `0` is printed as unused, but is what a broadcast FM
/// channel reads as on an FTX-1, and can be written back (report: ew1abz).
pub const MODES: [Mode; 18] = [
    Mode::Lsb,
    Mode::Usb,
    Mode::Cw,
    Mode::Fm,
    Mode::Am,
    Mode::Rtty,
    Mode::Cwr,
    Mode::DataLsb,
    Mode::Rttyr,
    Mode::DataFm,
    Mode::Nfm,
    Mode::DataUsb,
    Mode::Nam,
    Mode::Psk,
    Mode::DataNfm,
    Mode::Dn,
    Mode::Vw,
    Mode::Wfm,
];
const MODE_CODES: &[u8] = b"123456789ABCDEFHI0";

const TONE_MODES: [ToneMode; 6] = [
    ToneMode::None,
    ToneMode::Tsql,
    ToneMode::Tone,
    ToneMode::Dtcs,
    ToneMode::Pilot,
    ToneMode::TsqlReverse,
];
const SHIFTS: [Duplex; 3] = [Duplex::Simplex, Duplex::Plus, Duplex::Minus];
const DIGITS: &[u8] = b"012345";

/// The widths that differ between the families.
#[derive(Debug, Clone, Copy)]
pub struct Layout {
    pub channel: usize,
    pub frequency: usize,
    /// What `MW` wants where `MR` tells the source.
    pub write_source: u8,
}

/// A record's fields as they stand on the wire.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Fields<'a> {
    pub channel: &'a [u8],
    pub frequency: u64,
    pub clarifier: Clarifier,
    pub mode: u8,
    pub source: u8,
    pub tone_mode: u8,
    pub tone: usize,
    pub shift: u8,
}

impl Layout {
    pub const fn length(self) -> usize {
        15 + self.channel + self.frequency
    }

    pub fn parse(self, body: &[u8]) -> Option<Fields<'_>> {
        let at = 2 + self.channel + self.frequency;
        let &[sign, .., mode, source, tone_mode, _, _, shift] = body.get(at..)? else {
            return None;
        };
        let sign = look_up(b"+-", &[1, -1], sign).filter(|_| body.len() == self.length())?;
        Some(Fields {
            channel: &body[2..2 + self.channel],
            frequency: number(body, 2 + self.channel..at)?,
            clarifier: Clarifier {
                hertz: sign * number(body, at + 1..at + 5)? as i16,
                receive: flag(body, at + 5)?,
                transmit: flag(body, at + 6)?,
            },
            mode,
            source,
            tone_mode,
            tone: number(body, at + 10..at + 12)? as usize,
            shift,
        })
    }

    /// The record as `MR` would answer it. The tone's number is for the FTDX models alone.
    pub fn encode(self, address: &str, channel: &Channel, tone: usize) -> Vec<u8> {
        let clarifier = channel.clarifier.unwrap_or_default();
        let body = format!(
            "MR{address}{:0width$}{:+05}{}{}{}1{}{tone:02}{}",
            channel.frequency,
            clarifier.hertz,
            u8::from(clarifier.receive),
            u8::from(clarifier.transmit),
            char::from(code_of(MODE_CODES, &MODES, &channel.mode)),
            char::from(code_of(DIGITS, &TONE_MODES, &channel.tones.mode)),
            char::from(code_of(DIGITS, &SHIFTS, &channel.duplex)),
            width = self.frequency,
        );
        body.into_bytes()
    }

    /// The `MW` that stores what this `MR` answer tells.
    pub fn write_command(self, record: &[u8]) -> Vec<u8> {
        let mut command = record.to_vec();
        command[1] = b'W';
        command[self.length() - 5] = self.write_source;
        command
    }

    /// Whether two records store the same. Zero has either sign, and the source is not stored.
    pub fn same(self, one: &[u8], other: &[u8]) -> bool {
        let stored = |body| {
            self.parse(body).map(|fields| Fields {
                source: 0,
                ..fields
            })
        };
        stored(one) == stored(other)
    }

    /// Accepts a well-formed answer to this read of a record.
    pub fn answering(self, request: &[u8]) -> impl Fn(&[u8]) -> bool {
        move |body| body.starts_with(request) && self.parse(body).is_some()
    }
}

impl Fields<'_> {
    /// With the tone mode, but neither the tone nor the shift's size.
    pub fn channel(&self) -> Option<Channel> {
        let mut channel = Channel::new(self.frequency, look_up(MODE_CODES, &MODES, self.mode)?);
        channel.clarifier = Some(self.clarifier);
        channel.tones.mode = look_up(DIGITS, &TONE_MODES, self.tone_mode)?;
        channel.duplex = look_up(DIGITS, &SHIFTS, self.shift)?;
        channel.offset = (channel.duplex == Duplex::Simplex).then_some(0);
        (self.frequency > 0).then_some(channel)
    }
}

pub(super) fn set_tone(channel: &mut Channel, index: usize) -> Option<()> {
    let tone = *CTCSS_TONES.get(index)?;
    (channel.tones.repeater_tone, channel.tones.squelch_tone) = (tone, tone);
    Some(())
}

pub(super) fn tone_index(channel: &Channel) -> usize {
    CTCSS_TONES
        .iter()
        .position(|&tone| tone == channel.tones.repeater_tone)
        .unwrap_or(0)
}

/// Reads a fixed-width answer as text.
pub(super) async fn ask(
    link: &mut Link,
    request: &str,
    length: usize,
) -> Result<String, LinkError> {
    let request = request.as_bytes();
    let accept = |body: &[u8]| echoing(request, length)(body) && body.is_ascii();
    Ok(String::from_utf8_lossy(&require_answer(link, None, request, &accept).await?).into())
}

/// Reads an answer of any length as text.
pub(super) async fn ask_any(link: &mut Link, request: &str) -> Result<String, LinkError> {
    let request = request.as_bytes();
    let accept = |body: &[u8]| body.len() > request.len() && body.starts_with(request);
    Ok(String::from_utf8_lossy(&require_answer(link, None, request, &accept).await?).into())
}

/// Reads until two answers in a row agree.
pub(super) async fn read_confirmed(
    link: &mut Link,
    request: &str,
    length: usize,
) -> Result<String, LinkError> {
    let mut last = ask(link, request, length).await?;
    for _ in 0..4 {
        let next = ask(link, request, length).await?;
        if next == last {
            break;
        }
        link.note_error();
        last = next;
    }
    Ok(last)
}

/// Sends a set with the read that shows it, until the radio reports `wanted`. False if it will not.
pub(super) async fn set_until(
    link: &mut Link,
    set: &str,
    request: &str,
    wanted: &str,
) -> Result<bool, LinkError> {
    let request = request.as_bytes();
    for _ in 0..3 {
        match super::try_request(
            link,
            Some(set.as_bytes()),
            request,
            &echoing(request, wanted.len()),
        )
        .await?
        {
            Some(answer) if answer == wanted.as_bytes() => return Ok(true),
            Some(_) => link.note_error(),
            None => break,
        }
    }
    Ok(false)
}

/// `MC` cannot select an empty channel, so one that was selected cannot be put back.
pub(super) fn empty_channel_note(channel: &str) -> crate::text::Message {
    crate::message!(
        "Channel {channel} was selected on the radio, but it is empty and a Yaesu cannot select an empty channel by CAT. Another channel is selected now.",
        "無線機ではチャンネル {channel} が選ばれていましたが、八重洲の無線機は空きチャンネルを CAT で選べません。現在は別のチャンネルが選ばれています。",
        channel = channel.trim_start_matches('0'),
    )
}

pub(super) fn not_put_back_note() -> crate::text::Message {
    crate::text!(
        "The radio could not be put back exactly as it was (memory tune, QMB or a scan cannot be resumed). Check its display before you transmit.",
        "無線機を完全には元の状態に戻せませんでした（メモリーチューン、QMB、スキャンは再開できません）。送信する前に表示を確認してください。",
    )
    .into()
}
