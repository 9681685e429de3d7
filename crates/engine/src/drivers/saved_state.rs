//! How the radio was before a job moved it, and where the job has left it.

use std::collections::BTreeMap;

use super::ftx1;
use super::yaesu::ask_any;
use crate::link::{Link, LinkError};

/// The radio's answers from before the job changed what they tell, by request. Under
/// `left REQUEST`, the starts of the answers that the job may have left, with spaces between.
pub type Answers = BTreeMap<String, String>;

type Keep = Box<dyn Fn(&Answers)>;

const LEFT: &str = "left ";

/// Each answer is handed to `keep` before the radio is moved, so that it outlives a pulled cable
/// or a closed page.
pub struct SavedState {
    answers: Answers,
    keep: Keep,
}

impl SavedState {
    pub fn new(answers: Answers, keep: impl Fn(&Answers) + 'static) -> Self {
        Self {
            answers,
            keep: Box::new(keep),
        }
    }

    pub fn is_open(&self) -> bool {
        !self.answers.is_empty()
    }

    pub(super) fn get(&self, request: &str) -> Option<String> {
        self.answers.get(request).cloned()
    }

    /// These are kept with the next [`SavedState::may_leave`].
    pub(super) fn note(&mut self, answers: impl IntoIterator<Item = (String, String)>) {
        self.answers.extend(answers);
    }

    /// Call before a set: from here on `request` is answered as it was, or with `start`.
    pub(super) fn may_leave(&mut self, request: &str, start: &str) {
        let starts = self.answers.entry([LEFT, request].concat()).or_default();
        if starts.is_empty() {
            starts.push_str(start);
        } else if !starts.split(' ').any(|known| known == start) {
            starts.extend([" ", start]);
        }
        self.save();
    }

    /// Call once the radio has been seen to answer so.
    pub(super) fn has_left(&mut self, request: &str, start: &str) {
        self.answers.insert([LEFT, request].concat(), start.into());
    }

    /// Whether a job has changed, or tried to change, what this request tells.
    pub(super) fn has_moved(&self, request: &str) -> bool {
        self.answers.contains_key(&[LEFT, request].concat())
    }

    fn left(&self) -> impl Iterator<Item = (&str, &str)> {
        let answers = self.answers.iter();
        answers.filter_map(|(key, starts)| Some((key.strip_prefix(LEFT)?, starts.as_str())))
    }

    /// The first release noted nothing of what a job left.
    pub(super) fn is_of_first_release(&self) -> bool {
        self.is_open() && self.left().next().is_none()
    }

    /// False if the operator has tuned since, or if this is another radio.
    pub async fn is_as_left(&self, link: &mut Link) -> Result<bool, LinkError> {
        // One damaged digit must not cost the operator their frequency.
        Ok(self.looks_as_left(link).await? || self.looks_as_left(link).await?)
    }

    async fn looks_as_left(&self, link: &mut Link) -> Result<bool, LinkError> {
        if self.is_of_first_release() {
            return match self.get("VM0") {
                Some(_) => ftx1::looks_borrowed(self, link).await,
                None => super::ftdx::looks_borrowed(link).await,
            };
        }
        for (request, starts) in self.left() {
            // On a memory these tell of the channel, and the VFO behind it cannot be seen.
            if matches!(request, "FA" | "MD0") && ftx1::source(link, '0').await? != "VM000" {
                continue;
            }
            let answer = match request {
                "VM0" => ftx1::source(link, '0').await?,
                "VM1" => ftx1::source(link, '1').await?,
                _ => ask_any(link, request).await?,
            };
            if !starts.split(' ').any(|start| answer.starts_with(start)) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub fn save(&self) {
        (self.keep)(&self.answers);
    }

    pub fn close(&mut self) {
        if self.is_open() {
            self.answers.clear();
            self.save();
        }
    }
}
