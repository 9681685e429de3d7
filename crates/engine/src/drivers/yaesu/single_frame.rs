//! Yaesus on which `MR` and `MW` carry a whole channel.

use super::notes::{empty_channel_note, not_put_back_note};
use super::record::{Fields, Layout, set_tone, tone_index};
use super::requests::{ask, ask_any, read_confirmed, set_until, wake};
use crate::channel::{Channel, Limits, Slot};
use crate::drivers::driver::{Driver, DriverContext, Record, Step, require_receiving};
use crate::drivers::memory_frame::MemoryFrame;
use crate::drivers::requests::{echoing, require_answer, try_request};
use crate::link::{Link, LinkError};
use crate::text::Message;

pub struct SingleFrame {
    pub layout: Layout,
}

fn channel_with_tone(fields: &Fields<'_>) -> Option<Channel> {
    let mut channel = fields.channel()?;
    set_tone(&mut channel, fields.tone)?;
    Some(channel)
}

impl Driver for SingleFrame {
    fn decode(&self, slot: &Slot, record: &Record) -> Option<Channel> {
        let [body] = &record[..] else { return None };
        let fields = self
            .layout
            .parse(body)
            .filter(|fields| fields.channel == self.layout.address(slot).as_bytes())?;
        channel_with_tone(&fields)
    }

    fn encode(&self, slot: &Slot, channel: &Channel, _old: &Record) -> Record {
        vec![
            self.layout
                .encode(&self.layout.address(slot), channel, tone_index(channel)),
        ]
    }

    fn read<'a>(&'a self, context: DriverContext<'a>, slot: &'a Slot) -> Step<'a, Record> {
        Box::pin(async move {
            let request = format!("MR{}", self.layout.address(slot)).into_bytes();
            let answer = context
                .link
                .glance(&request, &echoing(&request, self.layout.length()))
                .await?;
            Ok(answer.into_iter().collect())
        })
    }

    fn write<'a>(
        &'a self,
        context: DriverContext<'a>,
        slot: &'a Slot,
        _old: &'a Record,
        new: &'a Record,
    ) -> Step<'a, Record> {
        Box::pin(async move {
            let Some(record) = new.first() else {
                return self.read(context, slot).await;
            };
            let (link, saved_state) = (context.link, context.saved_state);
            if !saved_state.is_open() {
                let status = read_confirmed(link, "IF", self.layout.length()).await?;
                let selected = read_confirmed(link, "MC", self.layout.head()).await?;
                saved_state.has_left("IF", &status[..self.tuned()]);
                saved_state.note([("IF".into(), status), ("MC".into(), selected)]);
            }
            // Guess: `MW` recalls the channel, since Hamlib returns to the VFO after it.
            let recalled = format!("IF{}", String::from_utf8_lossy(&record[2..self.tuned()]));
            saved_state.may_leave("IF", &recalled);
            require_receiving(self, link).await?;
            let (set, request) = (
                self.layout.write_command(record),
                &record[..self.layout.head()],
            );
            let held =
                require_answer(link, Some(&set), request, &self.layout.answering(request)).await?;
            if self.layout.same(&held, record) {
                saved_state.has_left("IF", &recalled);
            }
            Ok(vec![held])
        })
    }

    fn is_transmitting<'a>(&'a self, link: &'a mut Link) -> Step<'a, bool> {
        Box::pin(async move { Ok(ask(link, "TX", 3).await? != "TX0") })
    }

    fn wake<'a>(&'a self, link: &'a mut Link, call: &'a [u8]) -> Step<'a, ()> {
        Box::pin(wake(link, call))
    }

    fn tuned_to(&self, body: &[u8]) -> Option<Channel> {
        self.layout.tuned_to(body)
    }

    fn memory_request(&self, limits: &Limits, body: &[u8]) -> Option<MemoryFrame> {
        let is_read = body.starts_with(b"MR") && body.len() == self.layout.head();
        (is_read || body.starts_with(b"MW")).then_some(())?;
        self.layout.memory_frame(limits, body, channel_with_tone)
    }

    fn memory_answer(&self, limits: &Limits, body: &[u8], _asked: &[u8]) -> Option<MemoryFrame> {
        (body.starts_with(b"MR") && body.len() > self.layout.head()).then_some(())?;
        self.layout.memory_frame(limits, body, channel_with_tone)
    }

    fn recall<'a>(&'a self, link: &'a mut Link, slot: &'a Slot) -> Step<'a, ()> {
        Box::pin(async move {
            let select = format!("MC{}", self.layout.address(slot));
            let done = set_until(link, &select, "MC", &select).await?
                && self.set_source(link, true).await?;
            done.then_some(())
                .ok_or(LinkError::Refused { request: select })
        })
    }

    fn looks_as_left<'a>(&'a self, context: DriverContext<'a>) -> Step<'a, bool> {
        Box::pin(async move {
            // Such a note does not say what its job left, but a write leaves the radio on a memory.
            if context.saved_state.is_of_first_release() {
                let status = ask(context.link, "IF", self.layout.length()).await?;
                return Ok(self.source(&status) == "1");
            }
            for (request, mut starts) in context.saved_state.left() {
                let answer = ask_any(context.link, request).await?;
                if !starts.any(|start| answer.starts_with(start)) {
                    return Ok(false);
                }
            }
            Ok(true)
        })
    }

    fn put_back<'a>(&'a self, context: DriverContext<'a>) -> Step<'a, Vec<Message>> {
        Box::pin(async move {
            let (Some(status), Some(selected)) =
                (context.saved_state.get("IF"), context.saved_state.get("MC"))
            else {
                return Ok(Vec::new());
            };
            let (link, mut notes) = (context.link, Vec::new());
            // On the way back the radio shows that channel, and then what it showed at first.
            let request = selected.replacen("MC", "MR", 1).into_bytes();
            let stored =
                try_request(link, None, &request, &self.layout.answering(&request)).await?;
            for body in [stored.as_deref(), Some(status.as_bytes())] {
                if let Some(shown) = body.and_then(|body| body.get(2..self.tuned())) {
                    let start = format!("IF{}", String::from_utf8_lossy(shown));
                    context.saved_state.may_leave("IF", &start);
                }
            }
            if !set_until(link, &selected, "MC", &selected).await?
                && ask(link, "MC", self.layout.head()).await? != selected
            {
                notes.push(empty_channel_note(selected.trim_start_matches("MC")));
            }
            let source = self.source(&status);
            if !self.set_source(link, source != "0").await? || source > "1" {
                notes.push(not_put_back_note());
            }
            Ok(notes)
        })
    }
}

impl SingleFrame {
    /// The length of a record's command, channel and frequency.
    fn tuned(&self) -> usize {
        self.layout.head() + self.layout.frequency
    }

    fn source<'a>(&self, status: &'a str) -> &'a str {
        let column = self.layout.source();
        status.get(column..=column).unwrap_or("0")
    }

    /// `VM` toggles between the VFO and memory, so it is sent only after a look, and never repeated
    /// without another.
    async fn set_source(&self, link: &mut Link, memory: bool) -> Result<bool, LinkError> {
        for _ in 0..4 {
            let status = read_confirmed(link, "IF", self.layout.length()).await?;
            if (self.source(&status) != "0") == memory {
                return Ok(true);
            }
            require_receiving(self, link).await?;
            if link.tell_once(b"VM").await == Err(LinkError::Disconnected) {
                return Err(LinkError::Disconnected);
            }
        }
        Ok(false)
    }
}
