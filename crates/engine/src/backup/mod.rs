//! The backup format, which every later release must open. See `docs/backups.md`.

use std::collections::BTreeMap;
use std::pin::pin;
use std::time::Duration;

use futures::future::{Either, select};
use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};

use crate::channel::{Location, ShiftSizes, frequency};
use crate::memories::{Content, Memories, Wanted};
use crate::protocol::Framing;
use crate::radio::{Radio, Watcher};
use crate::radios::{self, Model};
use crate::text::Message;
use crate::{message, text};

const FORMAT: u32 = 1;
const LARGEST_FILE: usize = 20_000_000;
const CANCEL_PERIOD: Duration = Duration::from_millis(100);
/// The fields that may be left out, and whose loss changes what a restore does.
const PARTS: [&str; 4] = ["slots", "shift_sizes", "menu", "controls"];

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Backup {
    pub format: u32,
    pub radio: String,
    #[serde(default)]
    pub firmware: Option<String>,
    pub time: String,
    /// Every slot that was read. One that is missing is left alone by a restore.
    #[serde(default)]
    pub slots: Vec<SavedSlot>,
    /// In hertz, by menu number: what the direction in a Yaesu's record meant.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub shift_sizes: ShiftSizes,
    /// Which numbering the menu has, where the model's firmware has more than one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub menu_edition: Option<String>,
    /// Each item's code as the radio sent it, by menu number.
    #[serde(default)]
    pub menu: BTreeMap<String, String>,
    /// Each lasting control's code, by name.
    #[serde(default)]
    pub controls: BTreeMap<String, String>,
    /// Where the radio would have transmitted, if some controls follow that: `A 14`, `B 430`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub transmit_band: Option<String>,
    /// Why each of the other menu items and lasting controls is missing.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub not_saved: BTreeMap<String, String>,
    /// In a backup taken for a write, the slots that it was going to change.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub about_to_write: Vec<Location>,
    /// What that write was going to leave in them.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub about_to_hold: Vec<SavedSlot>,
    /// Why a restore took it: [`Backup::BEFORE_RESTORE`] or [`Backup::PARTWAY`].
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub occasion: Option<String>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct SavedSlot {
    pub location: Location,
    pub slot: String,
    /// The radio's answers: ASCII frames, or CI-V bodies in hexadecimal. None for an empty slot.
    pub raw: Vec<String>,
}

impl Backup {
    pub const BEFORE_RESTORE: &str = "before-restore";
    /// Before a restore that follows an unfinished one, and so of a radio that is half restored.
    pub const PARTWAY: &str = "partway";

    pub fn of(memories: &Memories, time: String) -> Self {
        let framing = memories.model.framing;
        let show = |body: &Vec<u8>| match framing {
            Framing::Ascii => framing.show(&framing.wrap(body)),
            Framing::Civ { .. } => framing.show(body),
        };
        let slots = memories.model.limits.slots().filter_map(|slot| {
            let raw = memories.record(slot.location)?.iter().map(show).collect();
            Some(SavedSlot {
                location: slot.location,
                slot: slot.label,
                raw,
            })
        });
        Self {
            format: FORMAT,
            radio: memories.model.id.into(),
            firmware: memories.firmware.clone(),
            time,
            slots: slots.collect(),
            shift_sizes: memories.shift_sizes.clone(),
            menu_edition: None,
            menu: BTreeMap::new(),
            controls: BTreeMap::new(),
            transmit_band: None,
            not_saved: BTreeMap::new(),
            about_to_write: Vec::new(),
            about_to_hold: Vec::new(),
            occasion: None,
        }
    }

    pub fn to_json(&self) -> String {
        // Strings, numbers and maps with string keys always serialise.
        serde_json::to_string_pretty(self).unwrap_or_default() + "\n"
    }

    /// Keeps the backup from before a write, and says where it is. A browser's storage may never
    /// answer, so the operator can cancel meanwhile.
    pub async fn store(
        &self,
        radio: &mut Radio,
        watcher: &dyn Watcher,
    ) -> Result<Message, Message> {
        let (json, host) = (self.to_json(), radio.host.clone());
        let given_up = pin!(async {
            while !watcher.is_cancelled() {
                radio.link.pause(CANCEL_PERIOD).await?;
            }
            Err::<Message, Message>(text!("cancelled", "キャンセルされました").into())
        });
        let storing = host.store_backup(&self.radio, &self.time, &json);
        let (Either::Left((stored, _)) | Either::Right((stored, _))) =
            select(storing, given_up).await;
        stored.map_err(|reason| {
            message!(
                "the backup could not be stored, so nothing was written: {reason}",
                "バックアップを保存できなかったため、何も書き込んでいません: {reason}",
                reason,
            )
        })
    }

    /// Whether a file is meant as a backup and not as a channel list.
    pub fn is_json(bytes: &[u8]) -> bool {
        without_byte_order_mark(bytes)
            .trim_ascii_start()
            .starts_with(b"{")
            && !crate::files::is_sdr_plus_plus(bytes)
    }

    /// Checks the format, the model and the list of slots.
    pub fn parse(bytes: &[u8]) -> Result<Self, Message> {
        #[derive(Deserialize)]
        struct Version {
            format: u32,
        }
        if bytes.len() > LARGEST_FILE {
            return Err(text!(
                "the file is larger than the limit of 20 MB",
                "ファイルが上限の 20 MB を超えています"
            )
            .into());
        }
        crate::files::check_json_strings(bytes)?;
        let bytes = without_byte_order_mark(bytes);
        let damaged = |error: serde_json::Error| match error.is_eof() {
            true => message!(
                "the backup is truncated: it ends at line {line}",
                "バックアップが {line} 行目で途切れています",
                line = error.line()
            ),
            false => message!(
                "this is not a Rigtab backup, or it is damaged: {error}",
                "Rigtab のバックアップではないか、壊れています: {error}",
                error = error.to_string()
            ),
        };
        let Version { format } = serde_json::from_slice(bytes).map_err(damaged)?;
        if format != FORMAT {
            return Err(message!(
                "the backup has format {format}, and this Rigtab reads format {known}: open it with a newer Rigtab",
                "このバックアップは形式 {format} ですが、この Rigtab が読めるのは形式 {known} です。新しい Rigtab で開いてください",
                format,
                known = FORMAT,
            ));
        }
        let backup: Self = serde_json::from_slice(bytes).map_err(damaged)?;
        refuse_misspelt(&serde_json::from_slice(bytes).map_err(damaged)?)?;
        backup.memories()?;
        Ok(backup)
    }

    pub fn model(&self) -> Result<&'static Model, Message> {
        radios::model(&self.radio).ok_or_else(|| {
            message!(
                "the backup is of a radio that this Rigtab does not know: {radio}",
                "この Rigtab が対応していない無線機のバックアップです: {radio}",
                radio = self.radio,
            )
        })
    }

    /// Refuses, by name, a backup of another model.
    pub fn require_model(&self, model: &Model) -> Result<(), Message> {
        let own = self.model()?;
        (own == model).then_some(()).ok_or_else(|| {
            message!(
                "the backup is of a {own} ({own_id}), not of a {other} ({other_id})",
                "これは {other}（{other_id}）ではなく {own}（{own_id}）のバックアップです",
                own = own.full_name(),
                own_id = own.id,
                other = model.full_name(),
                other_id = model.id,
            )
        })
    }

    pub fn memories(&self) -> Result<Memories, Message> {
        let model = self.model()?;
        let mut memories = Memories::unread(model);
        memories.firmware.clone_from(&self.firmware);
        memories.shift_sizes.clone_from(&self.shift_sizes);
        memories
            .shift_sizes
            .retain(|_, size| *size <= frequency::HIGHEST);
        for saved in &self.slots {
            let bodies = saved.raw.iter().map(|text| match model.framing {
                Framing::Ascii => model.framing.parse_shown(text.strip_suffix(';')?),
                Framing::Civ { .. } => model.framing.parse_shown(text),
            });
            let is_known = model
                .limits
                .slot(saved.location)
                .is_some_and(|slot| slot.label == saved.slot);
            let record = bodies
                .collect::<Option<_>>()
                .filter(|_| is_known && memories.record(saved.location).is_none());
            memories.set(saved.location, record.ok_or_else(|| message!(
                "the backup is damaged at slot {slot} (location {location}): it is repeated, the radio has no such slot, or its record is not a frame",
                "バックアップのチャンネル {slot}（番号 {location}）が壊れています。重複しているか、存在しない番号か、内容がフレームになっていません",
                slot = saved.slot, location = saved.location,
            ))?);
        }
        Ok(memories)
    }

    /// What restoring the memories asks for, and a message for each slot whose record makes no
    /// sense and is left out.
    pub fn wanted(&self) -> Result<(Wanted, Vec<Message>), Message> {
        let memories = self.memories()?;
        let (mut wanted, mut bad) = (Wanted::new(), Vec::new());
        for saved in &self.slots {
            match memories.content(saved.location) {
                Content::Empty => wanted.extend([(saved.location, None)]),
                Content::Used(channel) => wanted.extend([(saved.location, Some(channel))]),
                Content::Unread => bad.push(message!(
                    "slot {slot}: its record makes no sense: {raw}",
                    "チャンネル {slot}: 内容を解釈できません: {raw}",
                    slot = saved.slot,
                    raw = saved.raw.concat(),
                )),
            }
        }
        Ok((wanted, bad))
    }
}

/// Unknown fields are ignored, but not one that stands where a part is missing and has nearly its letters.
fn refuse_misspelt(fields: &BTreeMap<String, IgnoredAny>) -> Result<(), Message> {
    for part in PARTS.into_iter().filter(|part| !fields.contains_key(*part)) {
        let is_like = |name: &&String| {
            let name = name.to_ascii_lowercase();
            let lacking = part.chars().filter(|&letter| !name.contains(letter));
            name.starts_with(&part[..1])
                && name.len().abs_diff(part.len()) <= 1
                && lacking.count() <= 1
        };
        if let Some(name) = fields.keys().find(is_like) {
            return Err(message!(
                "the backup is damaged: it has “{name}” where “{part}” belongs",
                "バックアップが壊れています。「{part}」のはずの項目名が「{name}」になっています",
                name,
                part,
            ));
        }
    }
    Ok(())
}

fn without_byte_order_mark(bytes: &[u8]) -> &[u8] {
    bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes)
}
