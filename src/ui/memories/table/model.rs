//! What a table shows, and what the operator has asked of it.

use leptos::prelude::*;
use rigtab_engine::sheet::{Heading, Query, ReviewTable, SharedRemark, Tabular};

use crate::ui::app::language;
use crate::ui::memories::state::State;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Subject {
    /// Its rows can be ticked.
    Preview,
    Review,
}

impl Subject {
    /// Something of the rows, or the default once their dialog has closed. Tracked.
    pub fn with<T: Default>(self, state: State, read: impl FnOnce(&dyn Tabular) -> T) -> T {
        let (preview, review) = (state.preview.read(), state.review.read());
        let changes = review.as_ref().map(|review| ReviewTable {
            plan: &review.plan,
            wanted: &review.wanted,
        });
        let rows = match self {
            Self::Preview => preview.as_ref().map(|it| it as &dyn Tabular),
            Self::Review => changes.as_ref().map(|it| it as &dyn Tabular),
        };
        rows.map(read).unwrap_or_default()
    }
}

#[derive(Clone, Copy)]
pub struct TableState {
    pub state: State,
    pub subject: Subject,
    pub query: RwSignal<Query>,
    pub headings: Memo<Vec<Heading>>,
    pub shown: Memo<Vec<usize>>,
    pub shared: Memo<Vec<SharedRemark>>,
}

impl TableState {
    pub fn new(state: State, subject: Subject) -> Self {
        let query = RwSignal::<Query>::default();
        Self {
            state,
            subject,
            query,
            headings: Memo::new(move |_| subject.with(state, |rows| rows.headings())),
            shown: Memo::new(move |_| {
                subject.with(state, |it| it.shown(&query.read(), language()))
            }),
            shared: Memo::new(move |_| subject.with(state, |rows| rows.shared_remarks())),
        }
    }

    pub fn has_ticks(self) -> bool {
        self.subject == Subject::Preview
    }

    /// `None` for a row that cannot be ticked. Tracked.
    pub fn is_ticked(self, index: usize) -> Option<bool> {
        (self.state).with_preview(|preview| preview.rows.get(index)?.is_ticked())
    }

    pub fn tick(self, indices: &[usize], is_on: bool) {
        (self.state).change_preview(|preview, sheet| preview.choose_rows(indices, is_on, sheet));
    }
}
