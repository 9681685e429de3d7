//! The line to a radio: one request in flight, with timeouts and retries.

mod error;
mod port;
pub mod traffic;

use std::collections::VecDeque;
use std::time::Duration;

pub use error::LinkError;
pub use port::{Disconnected, LineSettings, LocalBoxFuture, Port};
use traffic::{Direction, Traffic};

use crate::protocol::{Deframer, Framing, Incoming};

/// How long a radio may think, beyond the time that the bytes take. Hamlib allows 0.7 to 1 s.
const PATIENCE: Duration = Duration::from_secs(1);
/// The IC-7100's memory record, rounded up.
const LONGEST_ANSWER: usize = 130;
/// A radio that answers not even the fence is given up on sooner than a noisy line.
const SILENT_ATTEMPTS: u8 = 2;
const ATTEMPTS: u8 = 8;
const LONGEST_FENCE: usize = 24;
const SETTLING: Duration = Duration::from_millis(50);
const PUSHES_KEPT: usize = 256;

/// Says whether a body is the whole, well-formed answer that is being waited for.
pub type Accept<'a> = &'a dyn Fn(&[u8]) -> bool;

pub struct Link {
    port: Box<dyn Port>,
    framing: Framing,
    line: LineSettings,
    /// A harmless read that every state of the radio answers.
    fence: &'static [u8],
    deframer: Deframer,
    arrived: VecDeque<Incoming>,
    pushes: VecDeque<Vec<u8>>,
    traffic: Traffic,
    errors: u32,
    silences: u32,
    writes: u32,
    /// An answer may still be on its way, or the radio may hold half a frame.
    out_of_step: bool,
    /// Ends the half of a frame that an ASCII radio may hold. It is sent twice: if it were lost,
    /// the fence would become a part of that frame.
    terminator: &'static [u8],
}

/// What came of one try.
enum Reply {
    Answer(Vec<u8>),
    Refused,
    Garbled(Vec<u8>),
    Silence,
}

impl Link {
    pub fn new(
        port: Box<dyn Port>,
        framing: Framing,
        line: LineSettings,
        fence: &'static [u8],
    ) -> Self {
        let framing = match (framing, line.civ_address) {
            (Framing::Civ { .. }, Some(address)) => Framing::Civ { address },
            _ => framing,
        };
        Self {
            port,
            framing,
            line,
            fence,
            deframer: Deframer::new(framing),
            arrived: VecDeque::new(),
            pushes: VecDeque::new(),
            traffic: Traffic::default(),
            errors: 0,
            silences: 0,
            writes: 0,
            out_of_step: false,
            terminator: b";;",
        }
    }

    pub fn now(&self) -> Duration {
        self.port.now()
    }

    pub fn framing(&self) -> Framing {
        self.framing
    }

    pub fn line(&self) -> LineSettings {
        self.line
    }

    pub fn traffic(&self) -> Traffic {
        self.traffic.clone()
    }

    /// How often the line has lost or damaged something.
    pub fn errors(&self) -> u32 {
        self.errors
    }

    /// How often a request has met silence, as it does if damage has turned it into a set.
    pub fn silences(&self) -> u32 {
        self.silences
    }

    /// Changes whenever anything is sent.
    pub fn writes(&self) -> u32 {
        self.writes
    }

    /// Counts an error that only the caller could see, such as two reads that disagree.
    pub fn note_error(&mut self) {
        self.errors = self.errors.saturating_add(1);
    }

    /// Forgets the errors so far: the first exchanges on a port meet whatever was left in it.
    pub fn forget_errors(&mut self) {
        self.errors = 0;
    }

    /// Sends a read and waits for its answer, asking again after silence or damage. A refusal is
    /// not asked again.
    pub async fn ask(&mut self, request: &[u8], accept: Accept<'_>) -> Result<Vec<u8>, LinkError> {
        self.retry(None, request, Some(accept), ATTEMPTS).await
    }

    /// [`Link::ask`] with one attempt, for polls and for reads that may get no answer.
    pub async fn ask_once(
        &mut self,
        request: &[u8],
        accept: Accept<'_>,
    ) -> Result<Vec<u8>, LinkError> {
        self.retry(None, request, Some(accept), 1).await
    }

    /// Sends a set that does no harm if repeated, and waits until the radio has taken it. That is
    /// no proof that it had any effect: read it back.
    pub async fn tell(&mut self, set: &[u8]) -> Result<(), LinkError> {
        self.deliver(set, ATTEMPTS).await
    }

    /// [`Link::tell`] with one attempt, for steps, toggles and anything that keys the radio.
    pub async fn tell_once(&mut self, set: &[u8]) -> Result<(), LinkError> {
        self.deliver(set, 1).await
    }

    /// [`Link::tell`], then [`Link::ask`]. In ASCII the read is the set's fence.
    pub async fn tell_and_ask(
        &mut self,
        set: &[u8],
        request: &[u8],
        accept: Accept<'_>,
    ) -> Result<Vec<u8>, LinkError> {
        if self.framing == Framing::Ascii {
            return self.retry(Some(set), request, Some(accept), ATTEMPTS).await;
        }
        self.tell(set).await?;
        self.ask(request, accept).await
    }

    /// Sends bytes as they are, at once, and waits for nothing: a wake-up, or a raw command.
    pub async fn send_unanswered(&mut self, bytes: &[u8]) -> Result<(), LinkError> {
        self.out_of_step = true;
        Ok(self.write(&[bytes.to_vec()]).await?)
    }

    /// Waits until a push message has come, or the deadline. Safe to cancel.
    pub async fn listen(&mut self, deadline: Duration) -> Result<(), LinkError> {
        while self.pushes.is_empty() {
            let Some(incoming) = self.next(deadline).await? else {
                break;
            };
            self.set_aside(incoming);
        }
        Ok(())
    }

    /// Lets time pass, keeping the push messages that come meanwhile.
    pub async fn pause(&mut self, time: Duration) -> Result<(), LinkError> {
        Ok(self.drain(self.now() + time).await?)
    }

    async fn drain(&mut self, deadline: Duration) -> Result<(), Disconnected> {
        while let Some(incoming) = self.next(deadline).await? {
            self.set_aside(incoming);
        }
        Ok(())
    }

    /// The bodies that came unasked or too late, oldest first.
    pub fn take_pushes(&mut self) -> Vec<Vec<u8>> {
        self.pushes.drain(..).collect()
    }

    async fn deliver(&mut self, set: &[u8], attempts: u8) -> Result<(), LinkError> {
        let fence = self.fence;
        let answers_fence = |body: &[u8]| body.starts_with(fence);
        match self.framing {
            Framing::Ascii => {
                self.retry(Some(set), fence, Some(&answers_fence), attempts)
                    .await?
            }
            Framing::Civ { .. } => self.retry(None, set, None, attempts).await?,
        };
        Ok(())
    }

    /// Without `accept`, the answer is CI-V's "done".
    async fn retry(
        &mut self,
        set: Option<&[u8]>,
        request: &[u8],
        accept: Option<Accept<'_>>,
        most: u8,
    ) -> Result<Vec<u8>, LinkError> {
        let framing = self.framing;
        let shown = || match framing {
            Framing::Ascii => framing.show(&framing.wrap(set.unwrap_or(request))),
            Framing::Civ { .. } => framing.show(request),
        };
        if !set
            .into_iter()
            .chain([request])
            .all(|body| framing.is_one_frame(body))
        {
            return Err(LinkError::NotOneFrame { request: shown() });
        }
        let (mut attempts, mut silences) = (0, 0);
        loop {
            attempts += 1;
            let in_step = !self.out_of_step || self.get_in_step().await?;
            // Ask even so: a caller with one attempt may be unkeying.
            let reply = self.exchange(set, request, accept).await?;
            let error = match reply {
                Reply::Answer(body) => return Ok(body),
                Reply::Refused => return Err(LinkError::Refused { request: shown() }),
                Reply::Garbled(answer) => LinkError::Garbled {
                    request: shown(),
                    answer: framing.show(&answer),
                },
                Reply::Silence => {
                    self.silences = self.silences.wrapping_add(1);
                    silences = if in_step { 0 } else { silences + 1 };
                    LinkError::NoAnswer {
                        request: shown(),
                        attempts,
                    }
                }
            };
            self.note_error();
            self.out_of_step = true;
            if attempts >= most || silences >= SILENT_ATTEMPTS {
                return Err(error);
            }
        }
    }

    /// A radio answers in order, so once the fence is answered nothing older can follow.
    async fn get_in_step(&mut self) -> Result<bool, Disconnected> {
        let mut frames = vec![self.framing.wrap(self.fence)];
        if self.framing == Framing::Ascii {
            frames.insert(0, self.terminator.to_vec());
        }
        self.discard_scrap();
        self.write(&frames).await?;
        let deadline = self.deadline(&frames);
        while let Some(incoming) = self.next(deadline).await? {
            if matches!(&incoming, Incoming::Body(body) if body.starts_with(self.fence)) {
                // That may have been a late answer to an earlier fence, with ours still to come.
                self.drain(self.now() + self.line.time_of(LONGEST_FENCE) + SETTLING)
                    .await?;
                self.out_of_step = false;
                return Ok(true);
            }
            self.set_aside(incoming);
        }
        Ok(false)
    }

    async fn exchange(
        &mut self,
        set: Option<&[u8]>,
        request: &[u8],
        accept: Option<Accept<'_>>,
    ) -> Result<Reply, Disconnected> {
        while let Some(stale) = self.arrived.pop_front() {
            self.set_aside(stale);
        }
        let frames: Vec<_> = set
            .into_iter()
            .chain([request])
            .map(|body| self.framing.wrap(body))
            .collect();
        // One damaged byte can leave `TX1` of `TX;`, which a lone `;` would complete. A longer read
        // must not be spoilt like this: `MT00035~;` might rename a channel.
        let is_bare = request.len() == 2 && request != self.fence;
        self.terminator = if is_bare { b"~;~;" } else { b";;" };
        // Stays set if this future is dropped before the answer.
        let was_out_of_step = std::mem::replace(&mut self.out_of_step, true);
        self.write(&frames).await?;
        let deadline = self.deadline(&frames);
        let (mut refusals, mut garbled) = (0, None);
        let reply = loop {
            match (self.next(deadline).await?, accept) {
                (Some(Incoming::Body(body)), Some(accept)) if accept(&body) => {
                    break if refusals == 0 {
                        Reply::Answer(body)
                    } else {
                        Reply::Refused
                    };
                }
                (Some(Incoming::Done), None) => break Reply::Answer(Vec::new()),
                // After a refused set its fence is still to be answered, or refused too.
                (Some(Incoming::Refused), _) if refusals + 1 < frames.len() => refusals += 1,
                (Some(Incoming::Refused), _) => break Reply::Refused,
                (Some(Incoming::Body(body)), _) if body.starts_with(request) => {
                    return Ok(Reply::Garbled(body));
                }
                (Some(Incoming::Echo(echo)), _) if echo != request => self.note_error(),
                (Some(other), _) => {
                    if other == Incoming::Damaged {
                        garbled = self.traffic.last_bytes();
                    }
                    self.set_aside(other);
                }
                (None, _) if refusals > 0 => {
                    self.note_error();
                    return Ok(Reply::Refused);
                }
                (None, _) => {
                    return Ok(self
                        .discard_scrap()
                        .or(garbled)
                        .map_or(Reply::Silence, Reply::Garbled));
                }
            }
        };
        self.out_of_step = was_out_of_step;
        Ok(reply)
    }

    fn deadline(&self, frames: &[Vec<u8>]) -> Duration {
        let sent: usize = frames.iter().map(Vec::len).sum();
        self.now() + self.line.time_of(sent + LONGEST_ANSWER) + PATIENCE
    }

    async fn write(&mut self, frames: &[Vec<u8>]) -> Result<(), Disconnected> {
        for frame in frames {
            self.traffic
                .record(self.now(), Direction::ToRadio, frame.clone());
        }
        self.writes = self.writes.wrapping_add(1);
        self.port.write(&frames.concat()).await
    }

    async fn next(&mut self, deadline: Duration) -> Result<Option<Incoming>, Disconnected> {
        let mut is_last_look = false;
        while self.arrived.is_empty() && !is_last_look {
            // A line that never falls quiet must not hold a request past its deadline.
            if self.now() > deadline + PATIENCE {
                break;
            }
            let bytes = self.port.read(deadline).await?;
            is_last_look = bytes.is_empty();
            for byte in bytes {
                if let Some(frame) = self.deframer.push(byte) {
                    self.arrived.push_back(self.framing.classify(&frame));
                    self.traffic.record(self.now(), Direction::FromRadio, frame);
                }
            }
        }
        Ok(self.arrived.pop_front())
    }

    fn discard_scrap(&mut self) -> Option<Vec<u8>> {
        let scrap = Some(self.deframer.take_scrap()).filter(|scrap| !scrap.is_empty())?;
        self.traffic
            .record(self.now(), Direction::FromRadio, scrap.clone());
        Some(scrap)
    }

    fn set_aside(&mut self, incoming: Incoming) {
        match incoming {
            Incoming::Body(body) | Incoming::Broadcast(body) => {
                if self.pushes.len() == PUSHES_KEPT {
                    self.pushes.pop_front();
                }
                self.pushes.push_back(body);
            }
            Incoming::Damaged => self.note_error(),
            Incoming::Done | Incoming::Refused | Incoming::Echo(_) | Incoming::Foreign => {}
        }
    }
}
