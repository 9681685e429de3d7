//! What a backup, a comparison or a restore does not cover, and why.

use super::{Scope, Settings, Snapshot, kept_controls, title};
use crate::table::{Control, Flag};
use crate::text::{Message, Text};
use crate::{message, text};

pub(super) const NOT_COMPARED: Text = text!("Not compared", "比較していない項目");
const NOT_RESTORED: Text = text!("Not compared or restored", "比較も復元もしない項目");
const ABSENT: Text = text!("not in the backup", "バックアップに入っていません");

impl Settings {
    /// What a backup of these settings lacks: a line for each reason.
    pub fn not_saved(&self) -> Vec<Message> {
        self.lacking(text!("Not saved", "保存されない項目"), None)
    }

    /// What comparing these settings with `other` leaves out: a line for each reason.
    pub fn not_compared(&self, other: &Self) -> Vec<Message> {
        self.lacking(NOT_COMPARED, Some(other))
    }

    fn lacking(&self, heading: Text, other: Option<&Self>) -> Vec<Message> {
        let mut groups: Vec<(Text, Vec<Message>)> = Vec::new();
        for control in kept_controls(self.model, self.edition).filter(|_| !self.items.is_empty()) {
            let Some(reason) = self.why_lacking(control, other) else {
                continue;
            };
            match groups.iter_mut().find(|(own, _)| *own == reason) {
                Some((_, titles)) => titles.push(title(control)),
                None => groups.push((reason, vec![title(control)])),
            }
        }
        if let Some((numbers, label)) = self.never_read() {
            let reason = text!(
                "never read, since a read could start it",
                "読み出すだけで実行されるおそれがあるため読み出しません"
            );
            let what = message!("{numbers} {label}", "{numbers} {label}", numbers, label);
            groups.push((reason, vec![what]));
        }
        let lines = groups.into_iter();
        lines
            .map(|(reason, titles)| line(heading, reason, Message::list(titles)))
            .collect()
    }

    fn why_lacking(&self, control: &Control, other: Option<&Self>) -> Option<Text> {
        if control.has(Flag::Live) {
            return Some(text!(
                "part of the present tuning, and no lasting setting",
                "現在の VFO の状態であり、保存される設定ではありません"
            ));
        }
        let items = [
            self.find(control),
            other.and_then(|other| other.find(control)),
        ];
        let mut gaps = items
            .iter()
            .flatten()
            .filter_map(|item| item.code.as_ref().err());
        match gaps.next() {
            Some(gap) => Some(gap.reason()),
            None if items[0].is_none() => Some(ABSENT),
            None => (other.is_some() && control.has(Flag::Clock))
                .then_some(text!("a clock moves by itself", "時計は常に進みます")),
        }
    }
}

/// Names the slots that none of the backups holds.
pub(super) fn lacking_slots(heading: Text, backups: &[&Snapshot]) -> Option<Message> {
    let slots = backups.first()?.model().limits.slots();
    let labels: Vec<_> = slots
        .filter(|slot| {
            backups
                .iter()
                .all(|backup| backup.memories.record(slot.location).is_none())
        })
        .map(|slot| slot.label)
        .collect();
    let n = labels.len();
    let what = message!(
        "{n:slot|slots} {labels}",
        "チャンネル {labels}（{n} 件）",
        n,
        labels = Message::list(labels)
    );
    (n > 0).then(|| line(heading, ABSENT, what))
}

pub(super) fn not_restored(backup: &Snapshot, scope: Scope) -> Vec<Message> {
    let (has_memories, has_settings) = (backup.has_memories(), !backup.settings.items.is_empty());
    let mut lines = Vec::from_iter(match has_memories && scope != Scope::Settings {
        true => lacking_slots(NOT_RESTORED, &[backup]),
        false => Some(lacking_part(
            NOT_RESTORED,
            text!("all memories", "すべてのメモリー"),
            has_memories,
        )),
    });
    lines.extend(match has_settings && scope != Scope::Memories {
        true => backup.settings.lacking(NOT_RESTORED, None),
        false => vec![lacking_part(
            NOT_RESTORED,
            text!("all settings", "すべての設定"),
            has_settings,
        )],
    });
    lines
}

/// For the memories or the settings as a whole.
fn lacking_part(heading: Text, part: Text, is_held: bool) -> Message {
    let reason = match is_held {
        true => text!("left out by choice", "対象から外されています"),
        false => ABSENT,
    };
    line(heading, reason, part.into())
}

fn line(heading: Text, reason: Text, what: Message) -> Message {
    message!(
        "{heading} ({reason}): {what}",
        "{heading}（{reason}）: {what}",
        heading,
        reason,
        what
    )
}
