//! An open Web Serial port as the engine's [`Port`].

use std::cell::{Cell, RefCell};
use std::future::poll_fn;
use std::rc::Rc;
use std::task::{Poll, Waker};
use std::time::Duration;

use futures::future::{Either, select};
use js_sys::{Promise, Uint8Array};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{ReadableStreamDefaultReader, ReadableStreamReadResult, WritableStreamDefaultWriter};

use super::{bindings, clock, error};
use rigtab_engine::link::{Disconnected, LineSettings, LocalBoxFuture, Port};

/// How long a write or a step of closing may stall, as under flow control with no CTS wire.
const STALL: Duration = Duration::from_secs(2);
const MOST_UNREAD: usize = 1 << 16;

/// Clones share the port: the engine gets one, and whoever opened it keeps one to close it.
#[derive(Clone)]
pub struct SerialPort(Rc<Shared>);

struct Shared {
    port: bindings::SerialPort,
    line: LineSettings,
    opened: Duration,
    has_line_stuck_high: bool,
    reader: RefCell<Option<ReadableStreamDefaultReader>>,
    writer: RefCell<Option<WritableStreamDefaultWriter>>,
    unread: RefCell<Vec<u8>>,
    waiting: Cell<Option<Waker>>,
    has_ended: Cell<bool>,
    has_had_bad_bytes: Cell<bool>,
}

impl SerialPort {
    pub(super) fn start(
        port: bindings::SerialPort,
        line: LineSettings,
        has_line_stuck_high: bool,
    ) -> Self {
        let shared = Rc::new(Shared {
            port,
            line,
            opened: clock::now(),
            has_line_stuck_high,
            reader: RefCell::default(),
            writer: RefCell::default(),
            unread: RefCell::default(),
            waiting: Cell::default(),
            has_ended: Cell::default(),
            has_had_bad_bytes: Cell::default(),
        });
        let pump = shared.clone();
        spawn_local(async move { pump.pump().await });
        Self(shared)
    }

    /// RTS or DTR should be low, and the port would not lower it.
    pub fn has_line_stuck_high(&self) -> bool {
        self.0.has_line_stuck_high
    }

    /// There has been a framing, parity, break or overrun error, as a wrong baud rate gives.
    pub fn has_had_bad_bytes(&self) -> bool {
        self.0.has_had_bad_bytes.get()
    }

    /// Unsent bytes are discarded, so wait for the answer to a last command first. Any step can
    /// fail on a port that is gone, and the rest are still needed.
    pub async fn close(&self) {
        let shared = &self.0;
        shared.end();
        if let Some(reader) = shared.reader.take() {
            within(STALL, reader.cancel()).await;
            reader.release_lock();
        }
        shared.drop_writer().await;
        within(STALL, shared.port.close()).await;
    }
}

impl Shared {
    /// The one reader: a read of Web Serial's cannot be given up without losing its bytes.
    async fn pump(&self) {
        // After an error that the port survives there is a fresh stream. After any other, none.
        while !self.has_ended.get() {
            let stream = self.port.readable();
            let Some(Ok(reader)) = stream.as_ref().map(ReadableStreamDefaultReader::new) else {
                break;
            };
            self.reader.replace(Some(reader.clone()));
            let can_go_on = self.read_stream(&reader).await;
            reader.release_lock();
            if !can_go_on {
                break;
            }
            self.has_had_bad_bytes.set(true);
            // Errors without end must not hold up the page.
            clock::sleep(Duration::from_millis(1)).await;
        }
        self.end();
    }

    async fn read_stream(&self, reader: &ReadableStreamDefaultReader) -> bool {
        loop {
            let chunk = match JsFuture::from(reader.read()).await {
                Ok(result) => result
                    .unchecked_ref::<ReadableStreamReadResult>()
                    .get_value(),
                Err(error) => return !error::is_named(&error, "NetworkError"),
            };
            let Some(bytes) = chunk.dyn_ref::<Uint8Array>() else {
                return false;
            };
            if self.unread.borrow().len() < MOST_UNREAD {
                self.unread.borrow_mut().extend(bytes.to_vec());
            }
            self.wake();
        }
    }

    async fn send(&self, bytes: &[u8]) -> Result<(), Disconnected> {
        if self.has_ended.get() {
            return Err(Disconnected);
        }
        let held = self.writer.take();
        let Some(writer) = held.or_else(|| self.port.writable()?.get_writer().ok()) else {
            self.end();
            return Err(Disconnected);
        };
        let queued = writer.write_with_chunk(&Uint8Array::from(bytes));
        self.writer.replace(Some(writer));
        if !within(self.line.time_of(bytes.len()) + STALL, queued).await {
            // A command that left minutes late could do harm. If the port is gone, the pump says so.
            self.drop_writer().await;
        }
        Ok(())
    }

    async fn drop_writer(&self) {
        if let Some(writer) = self.writer.take() {
            let aborted = writer.abort();
            // At once, in case the caller is cancelled while it waits.
            writer.release_lock();
            within(STALL, aborted).await;
        }
    }

    fn end(&self) {
        self.has_ended.set(true);
        self.wake();
    }

    fn wake(&self) {
        if let Some(waker) = self.waiting.take() {
            waker.wake();
        }
    }
}

/// Whether the promise was kept in time.
async fn within(time: Duration, promise: Promise) -> bool {
    matches!(
        select(JsFuture::from(promise), clock::sleep(time)).await,
        Either::Left((Ok(_), _))
    )
}

impl Port for SerialPort {
    fn now(&self) -> Duration {
        clock::now() - self.0.opened
    }

    fn write<'a>(&'a mut self, bytes: &'a [u8]) -> LocalBoxFuture<'a, Result<(), Disconnected>> {
        Box::pin(self.0.send(bytes))
    }

    fn read(&mut self, deadline: Duration) -> LocalBoxFuture<'_, Result<Vec<u8>, Disconnected>> {
        let shared = &self.0;
        let mut timeout = clock::sleep_until(shared.opened.saturating_add(deadline));
        Box::pin(poll_fn(move |context| {
            let bytes = shared.unread.take();
            if !bytes.is_empty() {
                return Poll::Ready(Ok(bytes));
            }
            if shared.has_ended.get() {
                return Poll::Ready(Err(Disconnected));
            }
            shared.waiting.set(Some(context.waker().clone()));
            std::pin::Pin::new(&mut timeout)
                .poll(context)
                .map(|()| Ok(bytes))
        }))
    }
}
