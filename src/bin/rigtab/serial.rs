//! The operating system's serial port.

use std::io::ErrorKind;
use std::time::{Duration, Instant};

use async_io::Timer;
use rigtab_engine::link::{Disconnected, LineSettings, LocalBoxFuture, Port};
use serialport::{ClearBuffer, FlowControl, SerialPort, StopBits};

/// A write waits only while flow control holds the line.
const WRITE_TIMEOUT: Duration = Duration::from_secs(1);
const BETWEEN_LOOKS: Duration = Duration::from_millis(2);

pub struct Serial {
    port: Box<dyn SerialPort>,
    opened: Instant,
}

impl Serial {
    pub fn open(path: &str, line: LineSettings) -> serialport::Result<Self> {
        let mut port = serialport::new(path, line.baud)
            .stop_bits(if line.stop_bits == 2 {
                StopBits::Two
            } else {
                StopBits::One
            })
            .flow_control(if line.hardware_flow_control {
                FlowControl::Hardware
            } else {
                FlowControl::None
            })
            .preserve_dtr_on_open()
            .open()?;
        // Opening has raised both lines, so this comes first.
        let is_rts_stuck = !line.hardware_flow_control
            && port.write_request_to_send(line.rts).is_err()
            && !line.rts;
        let is_dtr_stuck = port.write_data_terminal_ready(line.dtr).is_err() && !line.dtr;
        if (is_rts_stuck || is_dtr_stuck) && !is_pseudo_terminal(path) {
            crate::terminal::warn(format!(
                "{path} would not lower RTS and DTR. If your interface keys on either, unplug it now"
            ));
        }
        port.clear(ClearBuffer::Input).ok();
        Ok(Self {
            port,
            opened: Instant::now(),
        })
    }

    fn read_by(&mut self, deadline: Duration) -> Result<Vec<u8>, Disconnected> {
        let mut bytes = [0; 512];
        loop {
            self.port
                .set_timeout(deadline.saturating_sub(self.now()))
                .map_err(|_| Disconnected)?;
            return match self.port.read(&mut bytes) {
                Ok(count @ 1..) => Ok(bytes[..count].to_vec()),
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                Err(error) if error.kind() == ErrorKind::TimedOut => Ok(Vec::new()),
                _ => Err(Disconnected),
            };
        }
    }
}

/// It has neither RTS nor DTR. These are its names on Linux and on macOS.
fn is_pseudo_terminal(path: &str) -> bool {
    std::fs::canonicalize(path).is_ok_and(|path| {
        let path = path.to_string_lossy();
        path.starts_with("/dev/pts/") || path.starts_with("/dev/ttys")
    })
}

impl Port for Serial {
    fn now(&self) -> Duration {
        self.opened.elapsed()
    }

    fn write<'a>(&'a mut self, bytes: &'a [u8]) -> LocalBoxFuture<'a, Result<(), Disconnected>> {
        Box::pin(async move {
            self.port
                .set_timeout(WRITE_TIMEOUT)
                .map_err(|_| Disconnected)?;
            match self.port.write_all(bytes) {
                Err(error) if error.kind() != ErrorKind::TimedOut => Err(Disconnected),
                _ => Ok(()),
            }
        })
    }

    fn read(&mut self, deadline: Duration) -> LocalBoxFuture<'_, Result<Vec<u8>, Disconnected>> {
        Box::pin(async move { self.read_by(deadline) })
    }
}

/// A port that lets other tasks run while it waits. It looks again and again, because on Windows
/// a thread that waits in a read would hold up every write.
pub struct Yielding(pub Serial);

impl Port for Yielding {
    fn now(&self) -> Duration {
        self.0.now()
    }

    fn write<'a>(&'a mut self, bytes: &'a [u8]) -> LocalBoxFuture<'a, Result<(), Disconnected>> {
        self.0.write(bytes)
    }

    fn read(&mut self, deadline: Duration) -> LocalBoxFuture<'_, Result<Vec<u8>, Disconnected>> {
        Box::pin(async move {
            while self.0.port.bytes_to_read().map_err(|_| Disconnected)? == 0 {
                if self.now() >= deadline {
                    return Ok(Vec::new());
                }
                Timer::after(BETWEEN_LOOKS).await;
            }
            self.0.read_by(self.now() + BETWEEN_LOOKS)
        })
    }
}

impl Drop for Serial {
    /// Closing would otherwise wait half a minute for bytes that flow control holds back.
    fn drop(&mut self) {
        if self
            .port
            .flow_control()
            .is_ok_and(|control| control == FlowControl::Hardware)
        {
            self.port.clear(ClearBuffer::Output).ok();
        }
    }
}
