//! In the review of an undo: the slots that have changed again since, which stay unless ticked.

use super::parts::{checkbox, group, notice, paragraph};
use super::radio;
use super::review::Review;
use super::state::State;
use crate::t;
use crate::ui::prelude::*;
use crate::ui::widgets::Kind;
use rigtab_engine::channel::Location;
use rigtab_engine::memories::{Content, Memories, Undoing};
use rigtab_engine::sheet::Sheet;

#[derive(Clone)]
pub struct LaterWork {
    undoing: Undoing,
    /// Each with the summary of its channel, if it is not empty.
    slots: Vec<(Location, Option<String>)>,
    ticked: Vec<Location>,
}

impl LaterWork {
    fn review(self, sheet: &Sheet, memories: &Memories) -> Review {
        let mut wanted = self.undoing.wanted.clone();
        for (location, _) in self.slots.iter().filter(|it| !self.ticked.contains(&it.0)) {
            wanted.remove(location);
        }
        let mut review = Review::new(sheet, memories, Some(wanted));
        review.later_work = (!self.slots.is_empty()).then_some(self);
        review
    }
}

pub fn review_undo(state: State, undoing: Undoing) {
    radio::review_with(state, move |sheet, memories| {
        let held = |location| match memories.content(location) {
            Content::Used(channel) => (location, Some(channel.summary())),
            _ => (location, None),
        };
        let later = LaterWork {
            slots: undoing.later_work(memories).into_iter().map(held).collect(),
            undoing,
            ticked: Vec::new(),
        };
        later.review(sheet, memories)
    });
}

fn tick(state: State, locations: &[Location], is_on: bool) {
    let later = (state.review.read_untracked().as_ref()).and_then(|it| it.later_work.clone());
    if let Some((mut later, memories)) = later.zip(radio::on_radio()) {
        later.ticked.retain(|ticked| !locations.contains(ticked));
        later.ticked.extend(locations.iter().filter(|_| is_on));
        let review = later.review(&state.sheet.read_untracked(), &memories);
        state.review.set(Some(review));
    }
}

pub fn section(state: State, later: Option<&LaterWork>) -> AnyView {
    let Some(later) = later else {
        return nothing();
    };
    let heading = t!(
        "{n} {n:slot holds|slots hold} later work, not what this write left. Tick {n:it|those} to undo as well:",
        "{n} 件のチャンネルは、この書き込みの後に変更されています。あわせて元に戻すものを選択してください:",
        n = later.slots.len(),
    );
    let mut parts = vec![paragraph("strong", &heading)];
    if later.slots.len() > 1 {
        let all: Vec<_> = later.slots.iter().map(|(location, _)| *location).collect();
        let is_ticked = Some(later.ticked.len() == all.len());
        let label = t!("All of them", "すべて").into();
        parts.push(checkbox("check", label, is_ticked, move |is_on| {
            tick(state, &all, is_on)
        }));
    }
    for &(location, ref held) in &later.slots {
        let label = t!(
            "{slot}: {held}",
            "{slot}: {held}",
            slot = state.sheet.read_untracked().labels(&[location]),
            held = held
                .as_deref()
                .unwrap_or(t!("erased since", "その後に消去")),
        );
        let is_ticked = Some(later.ticked.contains(&location));
        parts.push(checkbox("check", label, is_ticked, move |is_on| {
            tick(state, &[location], is_on)
        }));
    }
    notice(Kind::Warning, vec![group("later-work", parts)])
}
