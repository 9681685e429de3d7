//! The one way in which edits are made, and so can be taken back.

use super::verdict::fingerprint;
use super::{Edit, Entry, Feedback, Place, Sheet, Status};
use crate::channel::Location;
use crate::text::Text;
use crate::{message, text};

/// The edits that an action replaced. Swapping them back in gives the step that redoes it.
#[derive(Debug, Clone)]
pub(super) struct Step {
    action: Text,
    edits: Vec<(Location, Option<Edit>)>,
}

/// A step that cannot be taken back also bars the steps behind it in its other slots.
fn steps_clear_of(steps: &[Step], mut barred: Vec<Location>) -> Vec<Step> {
    let mut kept = Vec::new();
    for step in steps.iter().rev() {
        let locations = || step.edits.iter().map(|(location, _)| *location);
        if locations().any(|location| barred.contains(&location)) {
            barred.extend(locations());
        } else {
            kept.push(step.clone());
        }
    }
    kept.reverse();
    kept
}

impl Place {
    /// Storage does not keep the order of the drafts.
    fn holds_the_same(&self, other: &Self) -> bool {
        let (drafts, others) = (self.drafts(), other.drafts());
        self.on_radio == other.on_radio
            && self.channel() == other.channel()
            && drafts.len() == others.len()
            && drafts.iter().all(|draft| others.contains(draft))
    }
}

impl Sheet {
    /// Puts each entry in its slot, as one step.
    pub(super) fn change(&mut self, action: Text, entries: Vec<(Location, Entry)>) -> Feedback {
        if (entries.iter()).any(|(location, _)| self.place(*location).shows_unconfirmed()) {
            return Feedback::Warning(message!(
                "Nothing was changed: the read has yet to confirm these channels. Try again when it ends.",
                "変更していません。読み込み中のチャンネルはまだ未確認です。読み込みが終わってからやり直してください。",
            ));
        }
        let edits = entries
            .into_iter()
            .map(|(location, entry)| (location, self.edit_for(location, entry)));
        let edits = edits.collect();
        self.replace_edits(action, edits)
    }

    pub(super) fn edit_for(&self, location: Location, entry: Entry) -> Option<Edit> {
        let place = self.place(location);
        let is_as_on_radio = entry.drafts.is_empty() && entry.channel == place.on_radio;
        // Removing a row must not erase a channel that the row was hiding from the operator.
        let uncovers = entry.is_blank() && !place.is_vacant() && place.verdict.hides_unseen;
        if is_as_on_radio || uncovers {
            return None;
        }
        let basis = match &place.edit {
            Some(edit) if place.verdict.status != Status::Same => edit.basis,
            _ => fingerprint(place.on_radio.as_ref(), self.limits()),
        };
        Some(Edit { entry, basis })
    }

    pub(super) fn replace_edits(
        &mut self,
        action: Text,
        mut edits: Vec<(Location, Option<Edit>)>,
    ) -> Feedback {
        edits.retain(|(location, edit)| self.place(*location).edit != *edit);
        if edits.is_empty() {
            return Feedback::Quiet;
        }
        let step = self.swap(Step { action, edits });
        let locations = step.edits.iter().map(|(location, _)| *location);
        let stuck: Vec<_> = locations
            .filter(|&location| self.status(location) == Status::ClearOnRadio)
            .collect();
        self.undo.push(step);
        self.redo.clear();
        if stuck.is_empty() {
            return Feedback::Quiet;
        }
        Feedback::Warning(message!(
            "The {radio} cannot erase {slots} over the cable. Clear {n:it|them} on the radio, or put another channel there.",
            "{radio} はケーブル経由で {slots} を消去できません（{n} 件）。無線機で消去するか、別のチャンネルで上書きしてください。",
            radio = self.model.name,
            slots = self.labels(&stuck),
            n = stuck.len(),
        ))
    }

    fn swap(&mut self, mut step: Step) -> Step {
        for (location, edit) in &mut step.edits {
            std::mem::swap(&mut self.place_mut(*location).edit, edit);
            self.judge(*location);
        }
        step.edits.reverse();
        self.revision.edits += 1;
        step
    }

    /// For a list that another tab has saved: carries on with the view of the `earlier` one, and
    /// with each step of its undo and redo whose rows the other tab left alone.
    pub fn carry_on_from(&mut self, earlier: &Self) {
        if earlier.model != self.model {
            return;
        }
        let changed =
            self.locations(&|place| !place.holds_the_same(earlier.place(place.slot.location)));
        self.undo = steps_clear_of(&earlier.undo, changed.clone());
        self.redo = steps_clear_of(&earlier.redo, changed);
        self.set_layout(earlier.layout.clone());
        self.view = earlier.view.clone();
        self.shown.clone_from(&earlier.shown);
        self.selection = earlier.selection.clone();
        self.refresh();
    }

    pub fn can_undo(&self) -> bool {
        !self.undo.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.redo.is_empty()
    }

    pub fn undo(&mut self) -> Feedback {
        let Some(step) = self.undo.pop() else {
            return Feedback::Done(text!("Nothing to undo.", "元に戻す操作はありません。").into());
        };
        let (action, step) = (step.action, self.replay(step));
        self.redo.push(step);
        Feedback::Done(message!(
            "Undone: {action}.",
            "元に戻しました: {action}",
            action
        ))
    }

    pub fn redo(&mut self) -> Feedback {
        let Some(step) = self.redo.pop() else {
            return Feedback::Done(text!("Nothing to redo.", "やり直す操作はありません。").into());
        };
        let (action, step) = (step.action, self.replay(step));
        self.undo.push(step);
        Feedback::Done(message!(
            "Redone: {action}.",
            "やり直しました: {action}",
            action
        ))
    }

    fn replay(&mut self, step: Step) -> Step {
        let step = self.swap(step);
        self.refresh();
        let touched = || step.edits.iter().map(|(location, _)| *location);
        if !touched().any(|location| Some(location) == self.cursor_location()) {
            self.go_to_slot(touched().min());
        }
        step
    }
}
