//! How the radio was before a job moved it, and where the job has left it.

use std::collections::BTreeMap;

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

    /// Each request whose answer a job may have changed, and how that answer may start.
    pub(super) fn left(&self) -> impl Iterator<Item = (&str, impl Iterator<Item = &str>)> {
        let answers = self.answers.iter();
        answers.filter_map(|(key, starts)| Some((key.strip_prefix(LEFT)?, starts.split(' '))))
    }

    /// The first release noted nothing of what a job left.
    pub(super) fn is_of_first_release(&self) -> bool {
        self.is_open() && self.left().next().is_none()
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
