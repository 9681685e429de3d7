//! Carrying out a restore: look again, back up, write, read back, and account for every item.

use super::read::{believe, read_again};
use super::shifts::is_shift;
use super::{Change, Gap, Item, Options, Restore, Settings, Unfinished, shift_size, title};
use crate::backup::Backup;
use crate::controls::{ControlError, Transmit, set_code};
use crate::memories::{self, Plan, Stage};
use crate::radio::{Radio, Watcher};
use crate::table::Flag;
use crate::text::{Message, Text};
use crate::{message, text};

/// Each try is itself repeated once by [`set_code`].
const TRIES: usize = 2;
const TRIES_ON_A_BAD_LINE: usize = 4;

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Fate {
    /// Written, and read back right.
    Verified,
    /// Not sent.
    Untouched,
    /// Written, and the radio holds this instead.
    Refused(Item),
    /// Written to, and not seen to be right.
    Unknown,
}

#[derive(Debug, Clone, PartialEq, Eq, Default)]
pub struct RestoreReport {
    /// Each ticked setting.
    pub items: Vec<(Change, Fate)>,
    /// Other settings that changed meanwhile, as they were and as they are.
    pub strays: Vec<(Item, Item)>,
    /// Something was written, and the other settings could not be checked afterwards.
    pub others_unchecked: bool,
    /// All that the radio held before the first write, and where that is stored.
    pub backup: Option<(Backup, Message)>,
    /// An earlier restore did not finish, so `backup` undoes only the rest.
    pub follows: Option<Unfinished>,
    /// Of the radio's tuning, which a look at its slots may borrow.
    pub notes: Vec<Message>,
    /// See [`Restore::left_different`].
    pub left: Vec<Message>,
    /// See [`Restore::not_covered`].
    pub not_covered: Vec<Message>,
    /// `None` only if every ticked setting is verified and no other changed.
    pub failure: Option<Message>,
    /// The ticked slots, if they may now be written with [`memories::apply`].
    pub slots: Option<Plan>,
}

impl RestoreReport {
    pub fn verified(&self) -> usize {
        self.items
            .iter()
            .filter(|(_, fate)| *fate == Fate::Verified)
            .count()
    }

    /// A line for each setting that is not as the review promised.
    pub fn troubles(&self) -> Vec<Message> {
        let mut lines = Vec::new();
        for (change, fate) in &self.items {
            if let Fate::Refused(held) = fate {
                lines.push(message!(
                    "Not taken: {item} is {held}, not {wanted}",
                    "受け付けられませんでした: {item} は {wanted} ではなく {held} です",
                    item = title(change.control()),
                    held = held.words_beside(&change.new),
                    wanted = change.new.words_beside(held)
                ));
            }
        }
        let states: [(Fate, Text); 2] = [
            (Fate::Unknown, text!("Unknown", "状態不明")),
            (Fate::Untouched, text!("Untouched", "未変更")),
        ];
        for (fate, state) in states {
            let items = self.items.iter().filter(|(_, own)| *own == fate);
            let titles: Vec<_> = items.map(|(change, _)| title(change.control())).collect();
            if !titles.is_empty() {
                lines.push(message!(
                    "{state}: {items}",
                    "{state}: {items}",
                    state,
                    items = Message::list(titles)
                ));
            }
        }
        lines.extend(self.strays.iter().map(|(was, now)| {
            message!(
                "Changed meanwhile: {item} was {was}, and is {now}",
                "復元中に変わりました: {item} は {was} から {now} になりました",
                item = title(now.control),
                was = was.words(),
                now = now.words()
            )
        }));
        lines.extend(self.others_unchecked.then(|| {
            text!(
                "The other settings could not be checked afterwards. A damaged write can land in another item, so restore again or compare.",
                "書き込み後に他の設定を確認できませんでした。壊れた書き込みは別の項目に入ることがあるため、もう一度復元するか比較してください。"
            )
            .into()
        }));
        lines
    }
}

impl Restore {
    /// The first half of a restore. The memories come second, because the menu gives their shifts
    /// a size: write [`RestoreReport::slots`] to `self.present.memories`. If both halves end well, call
    /// [`Unfinished::forget`].
    pub async fn write_settings(
        &mut self,
        radio: &mut Radio,
        watcher: &dyn Watcher,
    ) -> RestoreReport {
        let items = self
            .ticked()
            .map(|change| (change.clone(), Fate::Untouched))
            .collect();
        let mut outcome = RestoreReport {
            items,
            not_covered: self.not_covered.clone(),
            ..RestoreReport::default()
        };
        let slots = self.ticked_slots();
        let mut result = Ok(());
        if outcome.items.len() + slots.changes.len() > 0 {
            result = self.back_up(radio, &mut outcome, watcher).await;
        }
        if result.is_ok() && !outcome.items.is_empty() {
            result = self.write_all(radio, &mut outcome, watcher).await;
        }
        outcome.left = self.left_different();
        if let Err(reason) = result {
            outcome.failure = Some(reason);
            return outcome;
        }
        let refused = outcome.items.len() - outcome.verified();
        outcome.failure = if refused > 0 {
            Some(message!(
                "{refused} {refused:setting|settings} did not verify",
                "{refused} 項目の設定を確認できませんでした",
                refused
            ))
        } else if !outcome.strays.is_empty() {
            Some(text!(
                    "other settings changed during the restore, by a knob or a damaged write; restore again to put them back",
                    "つまみの操作か壊れた書き込みにより、復元中に他の設定が変わりました。もう一度復元すると元に戻ります"
                ).into())
        } else {
            None
        };
        // Channels fitted to a shift that the radio does not have would transmit elsewhere.
        let is_shift = |item: &Item| is_shift(radio.model, item.control);
        let has_wrong_shift = outcome
            .items
            .iter()
            .any(|(change, fate)| is_shift(&change.new) && *fate != Fate::Verified)
            || outcome.strays.iter().any(|(_, now)| is_shift(now));
        outcome.slots = (!has_wrong_shift).then_some(slots);
        outcome
    }

    async fn write_all(
        &mut self,
        radio: &mut Radio,
        outcome: &mut RestoreReport,
        watcher: &dyn Watcher,
    ) -> Result<(), Message> {
        let mut stage = Stage::new(
            text!("Writing settings", "設定を書き込み中"),
            outcome.items.len(),
            radio,
            watcher,
        );
        // What can make the radio transmit goes last, once its power and gains are right.
        let (plain, guarded): (Vec<_>, Vec<_>) = outcome
            .items
            .iter_mut()
            .partition(|(change, _)| change.guard.is_none());
        for (change, fate) in plain.into_iter().chain(guarded) {
            stage.next(radio)?;
            radio.refuse_if_transmitting().await?;
            (*fate, outcome.others_unchecked) = (Fate::Unknown, true);
            let held = write(radio, change).await?;
            *fate = judge(radio, change, &held);
            self.present
                .memories
                .shift_sizes
                .extend(shift_size(radio.model, &held));
            self.present.settings.keep(held);
        }

        // An ASCII set is not acknowledged, so one that a bad line sent to another item can pass
        // with no sign of an error. Only a look at all of them shows it.
        let now = self
            .look_again(
                radio,
                text!("Checking the other settings", "他の設定を確認中"),
                watcher,
            )
            .await?;
        for item in &now.items {
            let was = self.present.settings.find(item.control);
            if let Some((change, fate)) = outcome
                .items
                .iter_mut()
                .find(|(change, _)| change.control() == item.control)
            {
                if item.code.is_ok() {
                    *fate = judge(radio, change, item);
                }
            } else if let Some(was) = was.filter(|was| was.differs_from(item)) {
                outcome.strays.push((was.clone(), item.clone()));
            }
        }
        (self.present.settings, outcome.others_unchecked) = (now, false);
        self.present.memories.shift_sizes = memories::read_shift_sizes(radio).await?;
        Ok(())
    }

    async fn look_again(
        &self,
        radio: &mut Radio,
        stage: Text,
        watcher: &dyn Watcher,
    ) -> Result<Settings, Message> {
        let known = &self.present.settings;
        let risk_hang = known
            .items
            .iter()
            .any(|item| item.control.has(Flag::Hangs) && item.code != Err(Gap::Hangs));
        read_again(
            radio,
            known,
            Options {
                risk_hang,
                ..Options::default()
            },
            stage,
            watcher,
        )
        .await
    }

    /// Makes sure that the radio is as the review showed it, then stores the backup.
    async fn back_up(
        &mut self,
        radio: &mut Radio,
        outcome: &mut RestoreReport,
        watcher: &dyn Watcher,
    ) -> Result<(), Message> {
        if radio.model != self.present.model() {
            return Err(text!(
                "the review was for another model",
                "別の機種に対する確認内容です"
            )
            .into());
        }
        radio.refuse_if_transmitting().await?;
        // The backup must not claim channels that this radio never had.
        if self.present.has_memories()
            && !memories::check_radio(radio, &self.present.memories, watcher, &mut outcome.notes)
                .await?
        {
            return Err(memories::not_as_read());
        }
        if !self.present.settings.items.is_empty() {
            let now = self
                .look_again(radio, text!("Backing up", "バックアップ中"), watcher)
                .await?;
            let moved = self.moved(&now);
            if !moved.is_empty() {
                return Err(message!(
                    "these have changed on the radio since the review, so nothing was written: {items}",
                    "確認後に無線機側で次の項目が変わったため、何も書き込んでいません: {items}",
                    items = Message::list(moved)
                ));
            }
            self.present.settings = now;
        }

        outcome.follows = Unfinished::find(&*radio.host, radio.model);
        let mut backup = self.present.to_backup(radio.host.time());
        let occasion = match outcome.follows {
            Some(_) => Backup::PARTWAY,
            None => Backup::BEFORE_RESTORE,
        };
        backup.occasion = Some(occasion.into());
        let place = backup.store(radio, watcher).await?;
        if outcome.follows.is_none() {
            let (time, place) = (backup.time.clone(), place.to_string());
            Unfinished { time, place }.keep(&*radio.host, radio.model);
        }
        outcome.backup = Some((backup, place));
        Ok(())
    }

    /// The settings on which the review is no longer true: those that are to be written, and those
    /// that it passed over because they were as in the backup.
    fn moved(&self, now: &Settings) -> Vec<Message> {
        let is_other_band = now.band != self.present.settings.band;
        let has_moved = |was: &Item| {
            let item = now.find(was.control);
            match self
                .changes
                .iter()
                .find(|change| change.control() == was.control)
            {
                Some(change) if !change.is_ticked => false,
                Some(_) if is_other_band && was.control.has(Flag::ByBand) => true,
                Some(_) => item
                    .is_none_or(|item| item.control != was.control || item.value() != was.value()),
                None => item.is_some_and(|item| item.differs_from(was)),
            }
        };
        let covered = (self.saved.iter()).filter_map(|control| self.present.settings.find(control));
        covered
            .filter(|was| has_moved(was))
            .map(|was| title(was.control))
            .collect()
    }
}

/// Gives what the radio holds afterwards. The error means that it has gone, or is transmitting.
async fn write(radio: &mut Radio, change: &Change) -> Result<Item, Message> {
    let (control, code) = (
        change.control(),
        change.new.code.as_deref().unwrap_or_default(),
    );
    let mut tries = 0;
    loop {
        tries += 1;
        // This compares shown values, which are coarser than codes, so our own read decides.
        let is_hopeless = matches!(
            set_code(radio, control, code, Transmit::Forbidden).await,
            Err(ControlError::Invalid(_) | ControlError::NeedsTransmit(_))
        );
        let held = believe(radio, control, Some(code)).await?;
        let most = if radio.link.errors() == 0 {
            TRIES
        } else {
            TRIES_ON_A_BAD_LINE
        };
        if held.setting() == change.new.setting()
            || tries >= most
            || (is_hopeless && radio.link.errors() == 0)
        {
            return Ok(held);
        }
        radio.refuse_if_transmitting().await?;
    }
}

fn judge(radio: &Radio, change: &Change, held: &Item) -> Fate {
    // A radio may keep a level in fewer steps than the wire has.
    let is_rounded = radio.link.errors() == 0 && held.value() == change.new.value();
    match held.code {
        Err(_) => Fate::Unknown,
        Ok(_) if is_rounded || held.setting() == change.new.setting() => Fate::Verified,
        Ok(_) => Fate::Refused(held.clone()),
    }
}
