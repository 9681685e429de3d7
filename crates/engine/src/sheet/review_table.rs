//! A plan's changes as a table.

use std::sync::LazyLock;

use super::{Heading, Remark, Severity, TableCell, Tabular};
use crate::channel::{Channel, Field, Mode};
use crate::memories::{Change, Plan, Wanted};
use crate::text::{Language, Message, Text};
use crate::{message, text};

pub struct ReviewTable<'a> {
    pub plan: &'a Plan,
    /// For the names that only the list keeps.
    pub wanted: &'a Wanted,
}

static NO_NAMES: LazyLock<Message> = LazyLock::new(|| {
    let words = text!(
        "the radio stores no names; the list keeps this one",
        "無線機は名前を保存できません。名前はリストに残ります"
    );
    words.into()
});

impl Change {
    pub fn action(&self) -> Text {
        match (&self.old, &self.new) {
            (None, _) => text!("Add", "追加"),
            (_, None) => text!("Erase", "消去"),
            _ => text!("Change", "変更"),
        }
    }

    /// `Name: Hill → Dale; Tone: 88.5 → 94.8`, or nothing for an added or erased channel.
    pub fn detail(&self) -> Message {
        let [old, new] = [&self.old, &self.new].map(|it| it.as_ref().map(Channel::summary));
        let shown = |text: String| if text.is_empty() { "—".into() } else { text };
        let differences = (self.differences().into_iter())
            .filter(|difference| difference.field != Field::AlsoStored || old == new)
            .map(|difference| {
                message!(
                    "{field}: {old} → {new}",
                    "{field}: {old} → {new}",
                    field = difference.field.label(),
                    old = shown(difference.old),
                    new = shown(difference.new)
                )
            });
        Message::join(differences, text!("; ", "、"))
    }

    /// What fitting loses, each with how grave it is.
    pub fn remarks(&self, stores_names: bool) -> impl Iterator<Item = (Severity, &Message)> {
        self.losses.iter().map(move |loss| match loss.field {
            Field::Name if !stores_names => (Severity::Loss, &*NO_NAMES),
            _ if loss.affects_transmit => (Severity::Transmit, &loss.message),
            _ => (Severity::Loss, &loss.message),
        })
    }
}

impl ReviewTable<'_> {
    fn stores_names(&self) -> bool {
        self.plan.model.limits.stores(Field::Name)
    }
}

impl Tabular for ReviewTable<'_> {
    fn indices(&self) -> Vec<usize> {
        (0..self.plan.changes.len()).collect()
    }

    fn headings(&self) -> Vec<Heading> {
        let mut headings = Heading::CHANNEL.to_vec();
        let changes = self.plan.changes.iter();
        let mut channels = changes.flat_map(|change| change.old.iter().chain(&change.new));
        if channels.any(|channel| channel.mode == Mode::Dv) {
            headings.extend(Heading::ROUTE);
        }
        headings.extend([Heading::Slot, Heading::Action]);
        headings
    }

    fn channel(&self, index: usize) -> Option<&Channel> {
        let change = self.plan.changes.get(index)?;
        change.new.as_ref().or(change.old.as_ref())
    }

    fn cell(&self, index: usize, heading: Heading, language: Language) -> TableCell {
        let Some(change) = self.plan.changes.get(index) else {
            return TableCell::default();
        };
        let text = |it: &Option<Channel>| Some(heading.text(it.as_ref()?, language));
        match heading {
            Heading::Slot => TableCell::plain(&change.slot.label),
            Heading::Action => TableCell::plain(change.action().get(language)),
            Heading::Name if !self.stores_names() => {
                let wanted = self.wanted.get(&change.slot.location);
                TableCell::plain(wanted.and_then(text).unwrap_or_default())
            }
            _ => match text(&change.new) {
                Some(new) => TableCell::changed(text(&change.old), new),
                None => TableCell::plain(text(&change.old).unwrap_or_default()),
            },
        }
    }

    /// What concerns transmitting stands in a warning of its own.
    fn remarks(&self, index: usize) -> Vec<(Severity, &Message)> {
        let change = self.plan.changes.get(index).into_iter();
        let remarks = change.flat_map(|change| change.remarks(self.stores_names()));
        remarks.filter(|it| it.0 != Severity::Transmit).collect()
    }

    fn details(&self, index: usize) -> Vec<Remark> {
        let mut details = Vec::new();
        let Some(change) = self.plan.changes.get(index) else {
            return details;
        };
        if change.losses.iter().any(|loss| loss.affects_transmit) {
            let words = text!("see the warning", "上の警告を参照");
            details.push(Remark::new(Some(Severity::Transmit), words.into()));
        }
        let detail = Some(change.detail()).filter(|it| *it != Message::default());
        details.extend(detail.map(|detail| Remark::new(None, detail)));
        details
    }
}
