//! Filling in the D-STAR routes of the selected rows.

use super::{Feedback, Sheet};
use crate::channel::Mode;
use crate::channel::dstar::{repeater_of, routed};
use crate::{message, text};

impl Sheet {
    /// Sets R1 and R2 of each selected DV channel from its call sign and its band.
    pub fn fill_routes(&mut self) -> Feedback {
        let (mut entries, mut failures) = (Vec::new(), Vec::new());
        for location in self.selected_locations() {
            let mut entry = self.place(location).entry();
            let Some(channel) = entry.channel.as_mut().filter(|it| it.mode == Mode::Dv) else {
                continue;
            };
            let no_call = text!(
                "there is no call sign in R1, the name or the comment",
                "R1、名前、コメントのいずれにもコールサインがありません"
            );
            let repeater = repeater_of(channel).ok_or(no_call.into());
            match repeater.and_then(|repeater| routed(channel, &repeater)) {
                Ok(routed) => {
                    *channel = routed;
                    entries.push((location, entry));
                }
                Err(reason) => failures.push((location, reason)),
            }
        }
        let n = entries.len();
        let feedback = self.change(text!("filling in R1 and R2", "R1・R2 の入力"), entries);
        let slots: Vec<_> = failures.iter().map(|(location, _)| *location).collect();
        match failures.first() {
            Some((_, reason)) => Feedback::Warning(message!(
                "Not filled in for {slots}: {reason}.",
                "{slots} は入力していません: {reason}。",
                slots = self.labels(&slots),
                reason
            )),
            None if n == 0 => Feedback::warning(text!(
                "First select rows whose mode is DV.",
                "先にモードが DV の行を選択してください。"
            )),
            None => feedback.or_done(message!(
                "Filled in R1 and R2 of {n} {n:row|rows}.",
                "{n} 行の R1・R2 を入力しました。",
                n
            )),
        }
    }
}
