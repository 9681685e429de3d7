//! Follows the conversation, so that each frame is read in the light of those before it.

use std::collections::VecDeque;
use std::time::Duration;

use super::meaning::{Meanings, Subject, labelled};
use crate::decimal::fixed_point;
use crate::link::traffic::{Direction, Entry};
use crate::protocol::{Framing, Incoming, civ};
use crate::radios::Model;
use crate::text::{Message, Text};
use crate::{message, text};

/// The frames of one write are logged closer together than this.
const ONE_WRITE: Duration = Duration::from_millis(20);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Read,
    Set,
    /// End marks that clear half a frame out of the radio, and its answers to them.
    Resynchronising,
    Answer,
    Push,
    Refusal,
    Echo,
    OtherStation,
    Damaged,
    Unknown,
}

impl Kind {
    pub fn label(self) -> Text {
        match self {
            Self::Read => text!("read", "読み出し"),
            Self::Set => text!("set", "設定"),
            Self::Resynchronising => text!("resync", "再同期"),
            Self::Answer => text!("answer", "応答"),
            Self::Push => text!("push", "通知"),
            Self::Refusal => text!("refusal", "拒否"),
            Self::Echo => text!("echo", "エコー"),
            Self::OtherStation => text!("other", "他機器"),
            Self::Damaged => text!("damaged", "破損"),
            Self::Unknown => text!("unknown", "不明"),
        }
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Line {
    pub entry: Entry,
    /// The bytes as people read them.
    pub frame: String,
    pub kind: Kind,
    pub words: Message,
    /// A poll, an echo, a meter, or an answer that is the same as the last time.
    pub is_routine: bool,
    /// A command from the operator's box, or the reply to one.
    pub is_typed: bool,
}

impl Line {
    /// Since the port was opened, such as `12.345`.
    pub fn seconds(&self) -> String {
        fixed_point(self.entry.time.as_millis() as u64, 3)
    }
}

/// What a command in the operator's box would do.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Typed {
    /// `None` unless all of it is understood.
    pub words: Option<Message>,
    pub only_reads_memories: bool,
}

struct Request {
    body: Vec<u8>,
    kind: Kind,
    subject: Option<Subject>,
    words: Message,
    is_routine: bool,
    is_typed: bool,
}

pub struct Decoder {
    framing: Framing,
    meanings: Meanings,
    /// The requests of the last write that have had no reply.
    waiting: VecDeque<Request>,
    last_write: Option<Duration>,
    /// The last reply to each of the tables' reads. A refusal is empty.
    replies: Vec<(Vec<u8>, Vec<u8>)>,
    /// Typed commands that have yet to show on the wire.
    typed: Vec<Vec<Vec<u8>>>,
}

/// The kind and the words of a frame, and whether it is routine.
type Sense = (Kind, Message, bool);

impl Decoder {
    pub fn new(model: &'static Model) -> Self {
        Self {
            framing: model.framing,
            meanings: Meanings::new(model),
            waiting: VecDeque::new(),
            last_write: None,
            replies: Vec::new(),
            typed: Vec::new(),
        }
    }

    /// Entries must come in their order.
    pub fn decode(&mut self, entry: Entry) -> Line {
        let ((kind, words, is_routine), is_typed) = match entry.direction {
            Direction::ToRadio => self.sent(&entry),
            Direction::FromRadio => self.heard(&entry.bytes),
        };
        Line {
            frame: self.framing.show(&entry.bytes),
            entry,
            kind,
            words,
            is_routine: is_routine && !is_typed,
            is_typed,
        }
    }

    pub fn explain(&mut self, typed: &str) -> Typed {
        let bodies = self.typed_bodies(typed);
        let requests: Vec<_> = bodies.into_iter().map(|body| self.request(body)).collect();
        let all = |is: fn(&Request) -> bool| !requests.is_empty() && requests.iter().all(is);
        Typed {
            words: all(|it| it.subject.is_some())
                .then(|| Message::list(requests.iter().map(|it| &it.words))),
            only_reads_memories: all(|it| {
                it.kind == Kind::Read && it.subject == Some(Subject::Memory)
            }),
        }
    }

    /// Says that the operator has sent this, so that it is not taken for a poll.
    pub fn expect(&mut self, typed: &str) {
        self.typed.push(self.typed_bodies(typed));
    }

    fn typed_bodies(&self, typed: &str) -> Vec<Vec<u8>> {
        let mut bodies = self.bodies(&self.framing.parse_shown(typed.trim()).unwrap_or_default());
        bodies.retain(|body| !body.is_empty());
        bodies
    }

    /// The bodies in bytes for the radio, with or without their framing.
    fn bodies(&self, bytes: &[u8]) -> Vec<Vec<u8>> {
        if self.framing != Framing::Ascii {
            return vec![addressed(bytes).map_or(bytes, |(_, _, body)| body).to_vec()];
        }
        let frames = bytes
            .strip_suffix(b";")
            .unwrap_or(bytes)
            .split(|&byte| byte == b';');
        let bodies = frames.map(|frame| {
            let mut body = frame.trim_ascii_start().to_vec();
            // Radios take a command in either case.
            body.iter_mut().take(2).for_each(u8::make_ascii_uppercase);
            body
        });
        bodies.collect()
    }

    fn request(&mut self, body: Vec<u8>) -> Request {
        let (kind, subject, words) = match self.meanings.request(&body) {
            _ if self.framing == Framing::Ascii && matches!(&body[..], b"" | b"~") => (
                Kind::Resynchronising,
                None,
                text!(
                    "Ends any half-received command",
                    "途中まで届いたコマンドを終了させます"
                )
                .into(),
            ),
            Some(meaning) if meaning.is_read => (Kind::Read, Some(meaning.subject), meaning.words),
            Some(meaning) => (Kind::Set, Some(meaning.subject), meaning.words),
            None => (Kind::Unknown, None, not_in_tables()),
        };
        let is_poll =
            kind == Kind::Read && matches!(subject, Some(Subject::Meter | Subject::Control));
        let is_routine = is_poll || kind == Kind::Resynchronising;
        Request {
            body,
            kind,
            subject,
            words,
            is_routine,
            is_typed: false,
        }
    }

    fn sent(&mut self, entry: &Entry) -> (Sense, bool) {
        let last_write = self.last_write.replace(entry.time);
        if last_write.is_none_or(|last| entry.time.saturating_sub(last) > ONE_WRITE) {
            self.waiting.clear();
        }
        // The owner may have changed the radio's address.
        if let (Framing::Civ { address }, Some((to, ..))) =
            (&mut self.framing, addressed(&entry.bytes))
        {
            *address = to;
        }
        let bodies = self.bodies(&entry.bytes);
        let typed = self.typed.iter().position(|typed| *typed == bodies);
        let is_typed = typed.map(|index| self.typed.remove(index)).is_some();
        let (mut kind, mut words, mut is_routine) = (Kind::Read, Vec::new(), true);
        for body in bodies {
            let request = Request {
                is_typed,
                ..self.request(body)
            };
            if kind != Kind::Unknown && request.kind != Kind::Read {
                kind = request.kind;
            }
            if words.last() != Some(&request.words) {
                words.push(request.words.clone());
            }
            is_routine &= request.is_routine;
            self.waiting.push_back(request);
        }
        ((kind, Message::list(words), is_routine), is_typed)
    }

    fn heard(&mut self, bytes: &[u8]) -> (Sense, bool) {
        self.last_write = None;
        let sense = match self.framing.classify(bytes) {
            Incoming::Body(body) => return self.body(body, true),
            Incoming::Broadcast(body) => return self.body(body, false),
            Incoming::Done => return self.done(),
            Incoming::Refused => return self.refused(),
            Incoming::Echo(body) => match self.waiting.iter().find(|it| it.body == body) {
                Some(request) => (Kind::Echo, labelled(&text!("Echo", "エコー"), &request.words), true),
                None => (
                    Kind::Damaged,
                    text!(
                        "An echo of something that was not sent: a collision, or another program at our address",
                        "送っていない内容のエコーです。衝突か、同じアドレスを使う別のソフトが原因です"
                    )
                    .into(),
                    false,
                ),
            },
            Incoming::Foreign => {
                let (to, from, _) = addressed(bytes).unwrap_or_default();
                let [from, to] = [from, to].map(|address| self.framing.show(&[address]));
                let words = message!("From station {from} to {to}, not for us", "{from} から {to} への通信（こちら宛てではありません）", from, to);
                (Kind::OtherStation, words, false)
            }
            Incoming::Damaged => (Kind::Damaged, self.damage(bytes).into(), false),
        };
        (sense, false)
    }

    fn body(&mut self, body: Vec<u8>, is_for_us: bool) -> (Sense, bool) {
        let asked = self.waiting.iter().find(|it| it.kind == Kind::Read);
        let meaning = self.meanings.answer(&body, asked.map(|it| &it.body[..]));
        let read = meaning.as_ref().and_then(|meaning| meaning.read);
        let read = read.map(|read| self.meanings.tables.body(read));
        let subject = meaning.as_ref().map(|meaning| meaning.subject);
        let is_answered = |it: &Request| match it.kind {
            Kind::Read if it.subject == Some(Subject::Memory) && subject == it.subject => true,
            Kind::Read | Kind::Unknown => {
                body.starts_with(&it.body) || read.as_ref() == Some(&it.body)
            }
            _ => false,
        };
        // A radio answers in order, so whatever was sent earlier has been taken.
        let answered = self
            .waiting
            .iter()
            .position(is_answered)
            .filter(|_| is_for_us);
        let request = answered.and_then(|index| self.waiting.drain(..=index).next_back());
        let is_typed = request.as_ref().is_some_and(|it| it.is_typed);
        let Some(meaning) = meaning else {
            return ((Kind::Unknown, not_in_tables(), false), is_typed);
        };
        let is_routine = match meaning.subject {
            Subject::Meter => true,
            Subject::Control => read.is_some_and(|read| self.is_as_before(read, body)),
            Subject::Menu | Subject::Memory => false,
        };
        let kind = if request.is_some() {
            Kind::Answer
        } else {
            Kind::Push
        };
        ((kind, meaning.words, is_routine), is_typed)
    }

    fn done(&mut self) -> (Sense, bool) {
        let request = self.waiting.pop_front();
        let words = about(text!("Accepted", "受理"), request.as_ref());
        (
            (Kind::Answer, words, false),
            request.is_some_and(|it| it.is_typed),
        )
    }

    fn refused(&mut self) -> (Sense, bool) {
        let request = self.waiting.pop_front();
        let mut words = about(text!("Refused", "拒否"), request.as_ref());
        let Some(request) = request else {
            return ((Kind::Refusal, words, false), false);
        };
        match request.kind {
            Kind::Resynchronising => {
                let words = text!(
                    "The usual answer to an empty command",
                    "空のコマンドへの通常の応答です"
                );
                return ((Kind::Resynchronising, words.into(), true), false);
            }
            // ASCII radios say nothing to a set that they take.
            Kind::Set if !self.waiting.is_empty() => {
                words = message!(
                    "{words}, or the command after it",
                    "{words}（またはその次のコマンド）",
                    words
                );
            }
            Kind::Read
                if request.subject == Some(Subject::Memory) && self.framing == Framing::Ascii =>
            {
                words = message!(
                    "{words} (it is empty, or the radio is busy)",
                    "{words}（空きチャンネルか、無線機が処理中です）",
                    words
                );
            }
            _ => {}
        }
        let is_routine = request.is_routine && self.is_as_before(request.body, Vec::new());
        ((Kind::Refusal, words, is_routine), request.is_typed)
    }

    fn is_as_before(&mut self, read: Vec<u8>, reply: Vec<u8>) -> bool {
        let Some((_, last)) = self.replies.iter_mut().find(|(own, _)| *own == read) else {
            self.replies.push((read, reply));
            return false;
        };
        std::mem::replace(last, reply) == *last
    }

    fn damage(&self, bytes: &[u8]) -> Text {
        match (self.framing, bytes) {
            (Framing::Ascii, b"E;") => text!(
                "The radio reports a line error: check the baud rate",
                "無線機が通信エラーを報告しました。通信速度を確認してください"
            ),
            (Framing::Ascii, b"O;") => text!(
                "The radio reports that commands came too fast",
                "コマンドが速すぎると無線機が報告しました"
            ),
            (Framing::Civ { .. }, [.., civ::JAM]) => {
                text!("A collision on the bus", "バス上で衝突がありました")
            }
            _ => text!("Not a whole frame", "完全なフレームではありません"),
        }
    }
}

fn not_in_tables() -> Message {
    text!("Not in Rigtab's tables", "Rigtab のコマンド表にありません").into()
}

fn about(verdict: Text, request: Option<&Request>) -> Message {
    match request.filter(|request| request.subject.is_some()) {
        Some(request) => labelled(&verdict, &request.words),
        None => verdict.into(),
    }
}

/// Whom a CI-V frame is for, whom it is from, and its body.
pub(super) fn addressed(frame: &[u8]) -> Option<(u8, u8, &[u8])> {
    let preamble = frame
        .iter()
        .take_while(|&&byte| byte == civ::PREAMBLE)
        .count();
    match &frame[preamble..] {
        [to, from, body @ .., civ::END] if preamble >= 2 => Some((*to, *from, body)),
        _ => None,
    }
}
