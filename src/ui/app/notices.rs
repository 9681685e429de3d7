//! What the page has to tell the operator, or to ask.

use futures::channel::oneshot;
use rigtab_engine::text::Message;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum NoticeKind {
    Info,
    Warning,
    Error,
}

/// A notice above the tab. No two have the same words.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct PostedNotice {
    pub kind: NoticeKind,
    pub message: Message,
}

/// Dropping it answers no.
pub struct Question {
    pub title: Message,
    pub body: Message,
    pub button: Message,
    pub answer: oneshot::Sender<bool>,
}
