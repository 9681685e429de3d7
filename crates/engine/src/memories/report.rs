//! How a write ended, slot by slot, and the words for what went wrong.

use super::{Change, Content, Refusal, Wanted};
use crate::backup::Backup;
use crate::channel::frequency::short_megahertz;
use crate::channel::{Channel, Limits, Location, Slot, differences};
use crate::text::Message;
use crate::{message, text};

#[derive(Debug, Clone, PartialEq, Eq, Default)]
pub struct WriteReport {
    /// Written, and read back right.
    pub verified: Vec<Location>,
    /// Planned, and still as they were.
    pub untouched: Vec<Location>,
    /// Written to, and not seen to be right.
    pub unknown: Vec<Location>,
    /// Those of `untouched` and `unknown` that the radio would not take. The job went on.
    pub refused: Vec<Refusal>,
    /// Other slots found changed while the job ran.
    pub strays: Vec<Stray>,
    /// A write went wrong and the other slots could not all be checked, so any may have changed.
    pub others_unchecked: bool,
    /// The radio is not as it was read. Nothing was written, and every slot counts as unread.
    pub is_stale: bool,
    /// `None` only if every change is verified and nothing else changed.
    pub failure: Option<Message>,
    pub notes: Vec<Message>,
    /// The backup from before the first write, and where it is stored.
    pub backup: Option<(Backup, Message)>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Stray {
    pub slot: Slot,
    pub was: Content,
    pub now: Content,
    /// It holds something that this job sent. Any other change may be the operator's own.
    pub is_ours: bool,
}

impl WriteReport {
    /// Whether every slot that the radio would take has been written.
    pub fn is_through(&self) -> bool {
        [&self.untouched, &self.unknown]
            .iter()
            .all(|slots| self.not_refused(slots).is_empty())
    }

    /// What would put the strays back, to be planned and reviewed like any other write.
    pub fn mend(&self) -> Wanted {
        let wanted = self.strays.iter().filter_map(|stray| match &stray.was {
            Content::Unread => None,
            Content::Empty => Some((stray.slot.location, None)),
            Content::Used(channel) => Some((stray.slot.location, Some(channel.clone()))),
        });
        wanted.collect()
    }

    /// Those of `locations` that writing again can finish.
    pub fn not_refused(&self, locations: &[Location]) -> Vec<Location> {
        let mut locations = locations.to_vec();
        locations.retain(|&location| self.refused.iter().all(|it| it.location != location));
        locations
    }

    /// The failures that did not stop the job.
    pub(super) fn troubles(&self) -> Vec<Message> {
        let slots = |is_ours| {
            let strays = self.strays.iter().filter(|stray| stray.is_ours == is_ours);
            let labels: Vec<_> = strays.map(|stray| &stray.slot.label).collect();
            (!labels.is_empty()).then(|| Message::list(labels))
        };
        let refused = (!self.refused.is_empty()).then(|| {
            message!(
                "the radio would not take {n:the channel|the channels} for {slots}",
                "無線機が {slots}（{n} 件）を受け付けませんでした",
                n = self.refused.len(),
                slots = Message::list(self.refused.iter().map(|refusal| &refusal.label)),
            )
        });
        let ours = slots(true).map(|slots| {
            message!(
                "a damaged write changed other slots: {slots}",
                "壊れた書き込みにより他のチャンネルが変わりました: {slots}",
                slots,
            )
        });
        let others = slots(false).map(|slots| {
            message!(
                "these slots changed during the write, at the radio or through a damaged frame, and are left as they are: {slots}",
                "書き込み中に、無線機の操作か壊れたフレームにより次のチャンネルが変わりました。そのままにしてあります: {slots}",
                slots,
            )
        });
        [refused, ours, others].into_iter().flatten().collect()
    }
}

impl Stray {
    pub fn describe(&self) -> Message {
        let shown = |content: &Content| match content {
            Content::Used(channel) => crate::text::Words::to_message(&channel.summary()),
            Content::Empty => text!("empty", "空き").into(),
            Content::Unread => text!("unreadable", "読み取り不能").into(),
        };
        message!(
            "{slot} was {was}, and is now {now}",
            "{slot} は「{was}」から「{now}」に変わりました",
            slot = self.slot.label,
            was = shown(&self.was),
            now = shown(&self.now)
        )
    }
}

/// Whether a slot could have come from `was` to `now` by a frame of `sent` that went astray.
pub(super) fn is_echo(sent: &Change, was: &Content, now: &Content) -> bool {
    let (Some(sent), Content::Used(now)) = (&sent.new, now) else {
        return sent.new.is_none() && *now == Content::Empty;
    };
    let ends = |channel: &Channel| [Some(channel.frequency), channel.transmit_frequency()];
    let Content::Used(was) = was else {
        return ends(sent).contains(&Some(now.frequency))
            && [Some(sent.mode), sent.transmit_mode].contains(&Some(now.mode))
            && (now.name.is_empty() || now.name == sent.name);
    };
    let is_new_and_sent = |(now, was)| now != was && ends(sent).contains(&now);
    match ends(now) == ends(was) {
        true => now.name != was.name && now.name == sent.name,
        false => ends(now).into_iter().zip(ends(was)).any(is_new_and_sent),
    }
}

/// A radio never says why it refuses.
pub(super) fn likely_cause(limits: &Limits, change: &Change) -> Message {
    let Some(channel) = &change.new else {
        return text!(
            "it may be locked, scanning or showing a menu",
            "ロック中、スキャン中、またはメニュー表示中かもしれません"
        )
        .into();
    };
    let is_outside = |hertz: &u64| !limits.coverage.iter().any(|range| range.contains(hertz));
    let ends = [Some(channel.frequency), channel.transmit_frequency()];
    match ends.into_iter().flatten().find(is_outside) {
        Some(hertz) => message!(
            "{frequency} MHz is probably outside what this radio covers",
            "{frequency} MHz はこの無線機の範囲外と思われます",
            frequency = short_megahertz(hertz),
        ),
        None => message!(
            "it may not allow {channel} in this slot, or be locked, scanning or showing a menu",
            "このチャンネルに {channel} を登録できないか、ロック中、スキャン中、またはメニュー表示中かもしれません",
            channel = channel.summary(),
        ),
    }
}

pub(super) fn mismatch(held: Content, change: &Change) -> Message {
    let details = match (held, &change.new) {
        (Content::Used(held), Some(wanted)) => {
            Message::list(differences(&held, wanted).into_iter().map(|difference| {
                message!(
                    "{field} reads “{held}”, not “{wanted}”",
                    "{field}が「{wanted}」ではなく「{held}」",
                    field = difference.field.label(),
                    held = difference.old,
                    wanted = difference.new,
                )
            }))
        }
        (Content::Used(held), None) => message!(
            "it still holds {held}",
            "{held} が残っています",
            held = held.summary()
        ),
        (Content::Empty, _) => text!("it is empty", "空のままです").into(),
        (Content::Unread, _) => text!("its record makes no sense", "内容を解釈できません").into(),
    };
    message!(
        "it did not verify: {details}",
        "読み戻した内容が一致しません: {details}",
        details
    )
}

/// What a verified slot still lacks, because the wire can neither write nor prove it.
pub(super) fn left_to_do(held: Content, change: &Change) -> Vec<Message> {
    let (Content::Used(held), Some(new)) = (held, &change.new) else {
        return Vec::new();
    };
    let (slot, mut notes) = (&change.slot.label, Vec::new());
    if let (Some(has), Some(wanted)) = (held.tones.sent(), new.tones.sent())
        && has != wanted
    {
        notes.push(message!(
            "Slot {slot} has the tone {has} Hz: set {wanted} Hz on the radio.",
            "チャンネル {slot} のトーンは {has} Hz です。無線機で {wanted} Hz に設定してください。",
            slot,
            has = has.digits(),
            wanted = wanted.digits(),
        ));
    }
    if held.name != new.name {
        notes.push(message!(
            "The name of slot {slot} was sent, but the radio does not read names back: check it there.",
            "チャンネル {slot} の名前は送信しましたが、無線機から読み戻せません。無線機で確認してください。",
            slot,
        ));
    }
    notes
}
