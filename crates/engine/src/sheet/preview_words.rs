//! What the import preview says of the whole list.

use super::{Class, Fate, Preview};
use crate::message;
use crate::text::Message;

impl Preview {
    /// `150 fit, 12 duplicates, 9 digital only`. Every row is counted once.
    pub fn summary(&self) -> Message {
        let mut parts = vec![message!(
            "{n} {n:fits|fit}",
            "適合 {n} 件",
            n = self.count(Class::Fits)
        )];
        let mut count =
            |n: usize, words: fn(usize) -> Message| parts.extend((n > 0).then(|| words(n)));
        count(self.count(Class::Duplicate), |n| {
            message!("{n} {n:duplicate|duplicates}", "重複 {n} 件", n)
        });
        count(self.count(Class::DigitalOnly), |n| {
            message!("{n} digital only", "デジタル専用 {n} 件", n)
        });
        count(self.count(Class::Unfit), |n| {
            message!("{n} cannot go", "登録不可 {n} 件", n)
        });
        count(self.count(Class::TooFar), |n| {
            message!("{n} too far away", "距離外 {n} 件", n)
        });
        count(
            self.imports().map(|import| import.problems.len()).sum(),
            |n| message!("{n} unreadable", "読み取り不能 {n} 件", n),
        );
        Message::list(parts)
    }

    /// What adding would do to the list, as a sentence.
    pub fn effect(&self) -> Message {
        let replaced = self.replaced();
        let (n, count) = (self.going(), replaced.len());
        match replaced[..] {
            [] => message!("{n} {n:row|rows} will be added.", "{n} 行を追加します。", n),
            [old] if n == 1 => message!(
                "1 row will replace {old}.",
                "1 行で {old} を上書きします。",
                old
            ),
            [old] => message!(
                "{n} rows will be added, and 1 of them replaces {old}.",
                "{n} 行を追加し、うち 1 行は {old} を上書きします。",
                n,
                old
            ),
            _ => message!(
                "{n} rows will be added, and {count} of them replace channels in the list.",
                "{n} 行を追加し、うち {count} 行はリストのチャンネルを上書きします。",
                n,
                count
            ),
        }
    }

    pub(super) fn replaced(&self) -> Vec<&str> {
        let replaced = self.rows.iter().filter_map(|row| match &row.fate {
            Fate::Goes { replaces, .. } => replaces.as_deref(),
            _ => None,
        });
        replaced.collect()
    }
}
