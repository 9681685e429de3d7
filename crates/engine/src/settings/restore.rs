//! The review of a restore, as a value: what differs, what is ticked and what is left. Pure.

use std::collections::BTreeSet;

use super::band::OTHER_BAND;
use super::coverage::not_restored;
use super::shifts::band_of;
use super::{Gap, Item, Scope, Snapshot, shift_size, shift_warning, title};
use crate::channel::{Duplex, Location, ShiftSizes};
use crate::memories::{self, Content, Plan, Wanted};
use crate::table::{Control, Flag};
use crate::text::{Message, Text, Words};
use crate::{message, text};

/// What a restore never sends.
const NEVER_SENT: [(Flag, Text); 5] = [
    (
        Flag::Resets,
        text!("it resets the radio", "無線機をリセットします"),
    ),
    (
        Flag::Transmits,
        text!("it keys the radio", "無線機が送信します"),
    ),
    (
        Flag::CutsLink,
        text!("it can cut the link", "通信が切れることがあります"),
    ),
    (
        Flag::Clock,
        text!("it would set the clock back", "時計が戻ってしまいます"),
    ),
    (
        Flag::ReadOnly,
        text!("it cannot be set over the wire", "通信では設定できません"),
    ),
];
/// What it sends only when ticked singly.
const GUARDED: [Flag; 3] = [Flag::Arms, Flag::Calibration, Flag::Moves];

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Change {
    pub old: Item,
    /// On the radio's own control, whatever the backup's edition, and with the code to send.
    pub new: Item,
    /// Why it must be ticked singly.
    pub guard: Option<Text>,
    pub is_ticked: bool,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Restore {
    /// The radio as it was read. Applying keeps it true.
    pub present: Snapshot,
    pub(super) changes: Vec<Change>,
    wanted: Wanted,
    unticked_slots: BTreeSet<Location>,
    /// Settings that differ, or may, and are left for the operator.
    pub left: Vec<Message>,
    /// What in the backup cannot be used, and is left out.
    pub bad: Vec<Message>,
    /// What the backup lacks or the scope leaves out, so that the radio may differ there unseen.
    pub not_covered: Vec<Message>,
    /// The settings that the backup has a value for.
    pub(super) saved: Vec<&'static Control>,
}

impl Change {
    pub fn control(&self) -> &'static Control {
        self.new.control
    }
}

impl Restore {
    /// All that differs is ticked, but for what is guarded.
    pub fn plan(backup: &Snapshot, present: Snapshot, scope: Scope) -> Result<Self, Message> {
        if backup.model() != present.model() {
            return Err(text!(
                "the backup is of another model",
                "別の機種のバックアップです"
            )
            .into());
        }
        let mut restore = Self {
            present,
            changes: Vec::new(),
            wanted: Wanted::new(),
            unticked_slots: BTreeSet::new(),
            left: Vec::new(),
            bad: Vec::new(),
            not_covered: not_restored(backup, scope),
            saved: Vec::new(),
        };
        if scope != Scope::Memories {
            let stranger = |name: &String| {
                message!(
                    "“{name}” is not a setting of this radio's backups",
                    "「{name}」はこの無線機のバックアップの項目ではありません",
                    name = shortened(name)
                )
            };
            restore.bad.extend(backup.strangers.iter().map(stranger));
            let band = &backup.settings.band;
            let is_same_band = band.is_some() && *band == restore.present.settings.band;
            for saved in &backup.settings.items {
                restore.consider(saved, is_same_band);
            }
        }
        if scope != Scope::Settings {
            restore.consider_slots(backup);
        }
        Ok(restore)
    }

    fn consider(&mut self, saved: &Item, is_same_band: bool) {
        let Ok(code) = &saved.code else { return };
        self.saved.push(saved.control);
        let unavailable = Item {
            control: saved.control,
            code: Err(Gap::Unavailable),
        };
        let old = self
            .present
            .settings
            .find(saved.control)
            .unwrap_or(&unavailable)
            .clone();
        if old.setting() == saved.setting() {
            return;
        }
        let control = old.control;
        if saved.control.normalise(code).is_none() {
            return self.bad.push(message!(
                "{item}: “{code}” is not one of its codes. It takes {allowed}",
                "{item}: 「{code}」は無効なコードです。設定できる値は {allowed} です",
                item = title(saved.control),
                code = shortened(code),
                allowed = saved.control.allowed()
            ));
        }
        match sendable(&old, code) {
            Ok(code) => {
                let value = control.decode_sent(&code);
                let is_guarded = GUARDED.iter().any(|flag| control.applies(*flag, &value));
                let other_band = (control.has(Flag::ByBand) && !is_same_band).then_some(OTHER_BAND);
                let guard = control
                    .warning(&value)
                    .filter(|_| is_guarded)
                    .or(other_band);
                self.changes.push(Change {
                    old,
                    new: Item {
                        control,
                        code: Ok(code),
                    },
                    guard,
                    is_ticked: !is_guarded && guard.is_none(),
                });
            }
            Err(reason) => self.left.push(left_line(saved, &old, reason)),
        }
    }

    fn consider_slots(&mut self, backup: &Snapshot) {
        for slot in backup.model().limits.slots() {
            let location = slot.location;
            let record = backup.memories.record(location);
            match backup.memories.content(location) {
                Content::Empty => _ = self.wanted.insert(location, None),
                Content::Used(channel) => _ = self.wanted.insert(location, Some(channel)),
                Content::Unread
                    if record.is_none() || record == self.present.memories.record(location) => {}
                Content::Unread => self.bad.push(message!(
                    "slot {slot}: its record makes no sense",
                    "チャンネル {slot}: 内容を解釈できません",
                    slot = slot.label
                )),
            }
        }
    }

    /// The settings that differ and can be restored, in the order of the radio's menu.
    pub fn changes(&self) -> &[Change] {
        &self.changes
    }

    pub fn tick(&mut self, control: &Control, is_ticked: bool) {
        for change in self
            .changes
            .iter_mut()
            .filter(|change| change.control() == control)
        {
            change.is_ticked = is_ticked;
        }
    }

    pub fn tick_slot(&mut self, location: Location, is_ticked: bool) {
        match is_ticked {
            true => self.unticked_slots.remove(&location),
            false => self.unticked_slots.insert(location),
        };
    }

    pub fn is_slot_ticked(&self, location: Location) -> bool {
        !self.unticked_slots.contains(&location)
    }

    /// Never ticks what is guarded.
    pub fn tick_all(&mut self, is_ticked: bool) {
        for change in &mut self.changes {
            change.is_ticked = is_ticked && (change.is_ticked || change.guard.is_none());
        }
        self.unticked_slots = self.wanted.keys().copied().filter(|_| !is_ticked).collect();
    }

    pub fn ticked(&self) -> impl Iterator<Item = &Change> {
        self.changes.iter().filter(|change| change.is_ticked)
    }

    /// The shifts that will be in force once the ticked settings are written.
    pub fn shift_sizes(&self) -> ShiftSizes {
        let mut sizes = self.present.memories.shift_sizes.clone();
        sizes.extend(
            self.ticked()
                .flat_map(|change| shift_size(self.present.model(), &change.new)),
        );
        sizes
    }

    fn plan_slots(&self, wanted: &Wanted) -> Plan {
        let mut memories = self.present.memories.clone();
        memories.shift_sizes = self.shift_sizes();
        memories::plan(&memories, wanted)
    }

    /// The slots that there are to tick. It changes only with [`Restore::shift_sizes`].
    pub fn all_slots(&self) -> Plan {
        self.plan_slots(&self.wanted)
    }

    /// What will be written to the memories, after the settings.
    pub fn ticked_slots(&self) -> Plan {
        let mut wanted = self.wanted.clone();
        wanted.retain(|&location, _| self.is_slot_ticked(location));
        self.plan_slots(&wanted)
    }

    /// A warning for each ticked shift size. It names the channels that it moves to somewhere
    /// other than where the backup has them.
    pub fn shift_warnings(&self, all_slots: &Plan) -> Vec<Message> {
        let model = self.present.model();
        let written = all_slots
            .changes
            .iter()
            .filter(|change| self.is_slot_ticked(change.slot.location));
        let restored: BTreeSet<_> = written
            .chain(&all_slots.unchanged)
            .map(|change| change.slot.location)
            .collect();
        let warn = |change: &Change| {
            let (band, warning) = (
                band_of(model, change.control())?,
                shift_warning(model, change.control())?,
            );
            let moved = self
                .present
                .memories
                .channels()
                .filter(|(location, channel)| {
                    matches!(channel.duplex, Duplex::Plus | Duplex::Minus)
                        && band.band.contains(&channel.frequency)
                        && !restored.contains(location)
                });
            let labels: Vec<_> = moved
                .map(|(location, _)| model.limits.label(location))
                .collect();
            Some(match labels.is_empty() {
                true => warning,
                false => message!(
                    "{warning} These are not restored, and will move: {slots}.",
                    "{warning}復元されずに送信周波数が変わるチャンネル: {slots}。",
                    warning,
                    slots = Message::list(labels)
                ),
            })
        };
        self.ticked().filter_map(warn).collect()
    }

    /// All that is known to differ still, once what is ticked has been written.
    pub fn left_different(&self) -> Vec<Message> {
        let unticked = text!("not ticked", "選択されていません");
        let mut lines = self.left.clone();
        for change in self.changes.iter().filter(|change| !change.is_ticked) {
            let now = self
                .present
                .settings
                .find(change.control())
                .unwrap_or(&change.old);
            lines.extend(
                (now.setting() != change.new.setting())
                    .then(|| left_line(&change.new, now, unticked)),
            );
        }
        let slots = self.all_slots();
        let changed = slots.changes.iter().map(|change| &change.slot);
        let by_hand = text!(
            "the radio cannot erase it over the wire",
            "通信では消去できません"
        );
        let reasons = (changed.filter(|slot| !self.is_slot_ticked(slot.location)))
            .map(|slot| (&slot.label, &unticked as &dyn Words))
            .chain(
                slots
                    .clear_by_hand
                    .iter()
                    .map(|slot| (&slot.label, &by_hand as _)),
            )
            .chain(
                slots
                    .refused
                    .iter()
                    .map(|slot| (&slot.label, &slot.reason as _)),
            );
        lines.extend(reasons.map(|(slot, reason)| {
            message!(
                "Channel {slot} ({reason})",
                "チャンネル {slot}（{reason}）",
                slot,
                reason
            )
        }));
        lines.extend(self.bad.iter().cloned());
        lines
    }

    /// What the review says before the operator agrees to write settings.
    pub fn note(&self) -> Message {
        message!(
            "Restoring the {name} has been tried on a simulator only, never on a real radio. Its present state is backed up first, and every setting is read back. Keep your hands off its knobs meanwhile.",
            "{name} の復元はシミュレーターでのみ試験しており、実機では未確認です。先に現在の状態をバックアップし、設定はすべて読み戻して確認します。処理中はつまみに触れないでください。",
            name = self.present.model().name
        )
    }
}

fn left_line(saved: &Item, now: &Item, reason: Text) -> Message {
    message!(
        "{item}: {saved} in the backup, {now} on the radio ({reason})",
        "{item}: バックアップでは {saved}、無線機では {now}（{reason}）",
        item = title(now.control),
        saved = saved.words(),
        reason,
        now = if now.code.is_ok() {
            now.words()
        } else {
            text!("unread", "未読み出し").into()
        }
    )
}

/// The code that brings `old` to the backup's, or why a restore leaves it.
fn sendable(old: &Item, saved: &str) -> Result<String, Text> {
    let control = old.control;
    let other_form = text!(
        "this radio takes other values",
        "この無線機では設定できる値が異なります"
    );
    let code = control.normalise(saved).ok_or(other_form)?;
    let value = control.decode_sent(&code);
    if let Some((_, reason)) = NEVER_SENT
        .iter()
        .find(|(flag, _)| control.applies(*flag, &value))
    {
        return Err(*reason);
    }
    match &old.code {
        Err(gap) => Err(gap.reason()),
        Ok(now) if control.width_varies() && now.len() != code.len() => Err(other_form),
        Ok(_) => Ok(code),
    }
}

/// A stranger's file may hold megabytes in one string.
fn shortened(text: &str) -> Message {
    text.chars().take(40).collect::<String>().to_message()
}
