//! How the radio was before a job moved it.

use std::collections::BTreeMap;

/// The radio's answers from before the job changed what they tell, by request.
pub type Answers = BTreeMap<String, String>;

type Keep = Box<dyn Fn(&Answers)>;

/// Each answer is handed to `keep` before the radio is moved, so that it outlives a pulled cable
/// or a closed page.
pub struct Loan {
    answers: Answers,
    keep: Keep,
}

impl Loan {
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

    pub(super) fn note(&mut self, answers: impl IntoIterator<Item = (String, String)>) {
        self.answers.extend(answers);
        (self.keep)(&self.answers);
    }

    pub fn close(&mut self) {
        if self.is_open() {
            self.answers.clear();
            (self.keep)(&self.answers);
        }
    }
}
