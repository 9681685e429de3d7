//! Which rows are shown, and in what order. None of this changes the list.

use super::duplicates::signal;
use super::{Feedback, Place, Position, Selection, Sheet, Status};
use crate::channel::{Field, Location, Row};
use crate::decimal::parse_fixed_point;
use crate::text::Text;
use crate::{message, text};

const IN_SLOT_ORDER: Text = text!("Shown in slot order.", "チャンネル番号順に表示しています。");

#[derive(Debug, Clone, PartialEq, Eq, Default)]
pub struct View {
    pub show: Show,
    /// Words that must all stand somewhere in a row.
    pub find: String,
    /// A bank or a range of slots, as typed. Text that names neither hides nothing.
    pub slots: String,
    pub sort: Option<Sort>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Sort {
    pub field: Field,
    pub is_descending: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Show {
    #[default]
    AllSlots,
    Channels,
    Changes,
    Problems,
    Duplicates,
}

impl Show {
    pub const ALL: [Self; 5] = [
        Self::AllSlots,
        Self::Channels,
        Self::Changes,
        Self::Problems,
        Self::Duplicates,
    ];

    pub fn label(self) -> Text {
        match self {
            Self::AllSlots => text!("All slots", "すべて"),
            Self::Channels => text!("Used slots", "使用中のみ"),
            Self::Changes => text!("Changes", "変更のみ"),
            Self::Problems => text!("Problems", "問題のある行"),
            Self::Duplicates => text!("Duplicates", "重複"),
        }
    }
}

/// The indices of `keys` in the order of the keys; equal keys keep their order.
pub(super) fn order(keys: &[String], is_descending: bool) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..keys.len()).collect();
    indices.sort_unstable_by(|&one, &other| {
        let by_key = keys[one].cmp(&keys[other]);
        let by_key = if is_descending {
            by_key.reverse()
        } else {
            by_key
        };
        // Blanks go last either way.
        (keys[one].is_empty().cmp(&keys[other].is_empty()))
            .then(by_key)
            .then(one.cmp(&other))
    });
    indices
}

/// Sorts numbers by their value, also within names: `CH 9` comes before `CH 10`.
pub(super) fn sort_key(text: &str) -> String {
    if let Some(number) = parse_fixed_point(text, 6) {
        return format!("{number:020}");
    }
    let lower = text.to_ascii_lowercase();
    let stem = lower.trim_end_matches(|last: char| last.is_ascii_digit());
    match &lower[stem.len()..] {
        "" => lower,
        digits => format!("{stem}{digits:0>9}"),
    }
}

impl Sheet {
    pub fn view(&self) -> &View {
        &self.view
    }

    pub fn set_view(&mut self, view: View) -> Feedback {
        self.view = view;
        self.refresh();
        Feedback::Done(message!(
            "{n} {n:row|rows} shown.",
            "{n} 行を表示しています。",
            n = self.shown.len()
        ))
    }

    /// Ascending, then descending, then back to slot order.
    pub fn cycle_sort(&mut self, field: Field) -> Feedback {
        self.view.sort = match self.view.sort.filter(|sort| sort.field == field) {
            None => Some(Sort {
                field,
                is_descending: false,
            }),
            Some(sort) => (!sort.is_descending).then_some(Sort {
                field,
                is_descending: true,
            }),
        };
        self.refresh();
        let column = self
            .columns
            .iter()
            .position(|&known| known == field)
            .unwrap_or(0);
        self.go_to(Position { row: 0, column }, false);
        let field = field.label();
        Feedback::Done(match self.view.sort {
            None => IN_SLOT_ORDER.into(),
            Some(sort) if sort.is_descending => message!(
                "Shown by {field}, descending.",
                "{field}の降順で表示しています。",
                field
            ),
            Some(_) => message!(
                "Shown by {field}. The slots are unchanged.",
                "{field}の昇順で表示しています。チャンネル番号は変わりません。",
                field
            ),
        })
    }

    pub fn sort_by_slot(&mut self) -> Feedback {
        self.view.sort = None;
        self.refresh();
        Feedback::Done(IN_SLOT_ORDER.into())
    }

    /// The channels that are shown, in the view's order.
    pub fn shown_rows(&self) -> Vec<Row> {
        (self.shown.iter().zip(1..))
            .filter_map(|(&location, line)| self.place(location).row(line))
            .collect()
    }

    pub fn shown(&self) -> &[Location] {
        &self.shown
    }

    pub(super) fn location_at(&self, row: usize) -> Option<Location> {
        self.shown.get(row).copied()
    }

    /// Not called for typing, so that a row does not jump away while it is being edited.
    pub(super) fn refresh(&mut self) {
        let find = self.view.find.to_ascii_lowercase();
        let mut shown = match self.view.show {
            Show::AllSlots => self.locations(&|_| true),
            Show::Channels => {
                self.locations(&|place| !place.is_vacant() || place.verdict.status.is_pending())
            }
            Show::Changes => self.locations(&|place| place.verdict.status.is_pending()),
            Show::Problems => self.locations(&|place| {
                !place.verdict.marks.is_empty() || place.verdict.status == Status::ClearOnRadio
            }),
            Show::Duplicates => self.duplicates(),
        };
        if !self.view.slots.is_empty()
            && let Ok(span) = self.limits().find_span(&self.view.slots)
        {
            shown.retain(|&location| span.contains(location));
        }
        if !find.trim().is_empty() {
            shown.retain(|&location| self.matches(self.place(location), &find));
        }
        if let Some(sort) = self.view.sort {
            shown = self.sorted(&shown, sort);
        }
        if shown != self.shown {
            let cursor = self.cursor_location();
            self.shown = shown;
            self.selection = Selection::at(Position {
                row: 0,
                ..self.selection.cursor
            });
            self.go_to_slot(cursor);
        }
    }

    fn matches(&self, place: &Place, find: &str) -> bool {
        let mut row = place.slot.label.clone();
        for &field in &self.fields {
            row.push(' ');
            row.push_str(&self.text_of(place, field));
        }
        row.make_ascii_lowercase();
        find.split_whitespace().all(|word| row.contains(word))
    }

    pub(super) fn sorted(&self, locations: &[Location], sort: Sort) -> Vec<Location> {
        let keys: Vec<_> = locations
            .iter()
            .map(|&location| sort_key(&self.text(location, sort.field)))
            .collect();
        let mut sorted: Vec<_> = order(&keys, sort.is_descending)
            .into_iter()
            .map(|index| locations[index])
            .collect();
        let vacant: Vec<_> = sorted
            .extract_if(.., |location| self.place(*location).is_vacant())
            .collect();
        sorted.extend(vacant);
        sorted
    }

    /// The channels that work like another, each next to its like.
    fn duplicates(&self) -> Vec<Location> {
        let (locations, signals): (Vec<_>, Vec<_>) = self
            .channels()
            .map(|(slot, channel)| {
                (
                    slot.location,
                    format!("{:013} {}", channel.frequency, signal(channel)),
                )
            })
            .unzip();
        let order = order(&signals, false);
        let groups = order.chunk_by(|&one, &other| signals[one] == signals[other]);
        groups
            .filter(|group| group.len() > 1)
            .flatten()
            .map(|&index| locations[index])
            .collect()
    }
}
