//! `rigtab sim`: a simulated radio on a pseudo-terminal.

use std::time::Duration;

use rigtab_engine::message;
use rigtab_engine::text::Message;
use rigtab_sim::Contents;
use rigtab_sim::line::{Line, Wiring};

#[derive(clap::Args)]
pub struct Args {
    /// The model, as `rigtab radios` lists it
    #[arg(long, value_name = "ID")]
    radio: String,
    /// Start with every memory slot used
    #[arg(long, conflicts_with = "demo")]
    fill: bool,
    /// Start with the demo radio's channels
    #[arg(long)]
    demo: bool,
    /// Pace the bytes at this speed
    #[arg(long, hide = true, value_parser = clap::value_parser!(u32).range(1..))]
    baud: Option<u32>,
    /// Wait this many milliseconds before each answer
    #[arg(long, hide = true, default_value_t = 0)]
    turnaround: u32,
    /// Take commands on standard input, and end with it
    #[arg(long, hide = true)]
    console: bool,
}

pub fn run(args: Args) -> Result<(), Message> {
    let contents = match args {
        Args { fill: true, .. } => Contents::Full(1),
        Args { demo: true, .. } => Contents::Demo,
        _ => Contents::Empty,
    };
    let mut line = Line::usual(&args.radio, contents).unwrap_or_else(|| {
        crate::terminal::wrong_usage(format!(
            "there is no radio called {}; `rigtab radios` lists them",
            args.radio
        ))
    });
    line.set_wiring(Wiring {
        baud: args.baud,
        turnaround: Duration::from_millis(args.turnaround.into()),
        ..line.wiring()
    });
    serve(line, args.console).map_err(|error| {
        message!(
            "The simulator cannot serve a pseudo-terminal: {error}",
            "シミュレーターが疑似端末を使用できません: {error}",
            error = error.to_string()
        )
    })
}

#[cfg(not(unix))]
fn serve(_line: Line, _has_console: bool) -> std::io::Result<()> {
    Err(std::io::Error::other(
        "this system has none. Use Linux, macOS or the page's demo radio",
    ))
}

#[cfg(unix)]
use pty::serve;

#[cfg(unix)]
mod pty {
    use std::io::{self, ErrorKind, Read, Write};
    use std::sync::mpsc::{self, Receiver, TryRecvError};
    use std::time::{Duration, Instant};

    use rigtab_sim::faults::{Faults, Outage, Rate};
    use rigtab_sim::line::Line;
    use rigtab_sim::menu::{Wire, from_hex};
    use serde_json::{Value, json};
    use serialport::{SerialPort, TTYPort};

    const CONSOLE_LATENCY: Duration = Duration::from_millis(10);
    /// A sleep can end this late, which would lengthen every turnaround, so the end of a wait is
    /// spent awake.
    const OVERSLEEP: Duration = Duration::from_micros(400);

    pub fn serve(mut line: Line, has_console: bool) -> io::Result<()> {
        // Holding the other end open keeps the terminal alive between clients.
        let (mut radio_end, client_end) = TTYPort::pair()?;
        say(&client_end
            .name()
            .ok_or(ErrorKind::NotFound)
            .map_err(io::Error::from)?)?;
        let console = has_console.then(console_lines);
        let longest_wait = if has_console {
            CONSOLE_LATENCY
        } else {
            Duration::MAX
        };
        let start = Instant::now();
        let mut complaints_shown = 0;
        let mut buffer = [0; 4096];
        loop {
            let due = line.next_event().saturating_sub(OVERSLEEP);
            let wait = due.saturating_sub(start.elapsed());
            radio_end.set_timeout(wait.min(longest_wait))?;
            if let Some(length) = unless_idle(radio_end.read(&mut buffer))? {
                line.write(start.elapsed(), &buffer[..length]);
            }
            // What nobody reads is dropped, as on a real line.
            let answers = line.read(start.elapsed());
            if !answers.is_empty() {
                radio_end.set_timeout(Duration::ZERO)?;
                unless_idle(radio_end.write_all(&answers))?;
            }
            #[cfg(target_os = "linux")]
            unlock(&client_end);
            for complaint in &line.radio.complaints()[complaints_shown..] {
                // A closed standard error must not stop the radio.
                writeln!(io::stderr(), "refused {complaint}").ok();
                complaints_shown += 1;
            }
            match console.as_ref().map(Receiver::try_recv) {
                Some(Ok(command)) => say(&obey(&mut line, start.elapsed(), &command))?,
                Some(Err(TryRecvError::Disconnected)) => return Ok(()),
                _ => {}
            }
        }
    }

    /// Chromium leaves the terminal locked when it closes, which would keep the next client out.
    /// `TTYPort::set_exclusive` would clear that lock, but takes an `flock` that keeps ours out.
    #[cfg(target_os = "linux")]
    fn unlock(client_end: &TTYPort) {
        use std::ffi::{c_int, c_ulong};
        use std::os::fd::AsRawFd;

        const TIOCNXCL: c_ulong = 0x540D;
        unsafe extern "C" {
            fn ioctl(descriptor: c_int, request: c_ulong, ...) -> c_int;
        }
        // SAFETY: the descriptor is open, and this request takes no argument.
        unsafe { ioctl(client_end.as_raw_fd(), TIOCNXCL) };
    }

    fn unless_idle<T>(result: io::Result<T>) -> io::Result<Option<T>> {
        match result {
            Err(error) if matches!(error.kind(), ErrorKind::TimedOut | ErrorKind::Interrupted) => {
                Ok(None)
            }
            other => other.map(Some),
        }
    }

    fn say(line: &dyn std::fmt::Display) -> io::Result<()> {
        writeln!(io::stdout(), "{line}")?;
        io::stdout().flush()
    }

    fn console_lines() -> Receiver<String> {
        let (sender, lines) = mpsc::channel();
        std::thread::spawn(move || {
            io::stdin()
                .lines()
                .map_while(Result::ok)
                .try_for_each(|line| sender.send(line))
        });
        lines
    }

    fn obey(line: &mut Line, now: Duration, command: &str) -> Value {
        match command.split_once(' ').unwrap_or((command, "")) {
            ("state", "") => return state(line),
            ("operate", frame) if line.radio.wire() == Wire::Civ => match from_hex(frame) {
                Some(bytes) => line.operate(now, &bytes),
                None => return json!({ "error": format!("not hexadecimal: {frame}") }),
            },
            ("operate", frame) => {
                line.operate(now, format!("{};", frame.trim_end_matches(';')).as_bytes());
            }
            ("scramble", seed) => match seed.parse() {
                Ok(seed) => line.radio.scramble_settings(seed),
                Err(_) => return json!({ "error": format!("not a seed: {seed}") }),
            },
            ("off", "") => line.start_outage(Outage::RadioOff),
            ("silent", "") => line.start_outage(Outage::Silent),
            ("answers-lost", "") => line.start_outage(Outage::AnswersLost),
            ("on", "") => line.mend(),
            (habit @ ("busy" | "deaf" | "digit"), rest) => {
                if take_up(line, now, habit, rest).is_none() {
                    return json!({ "error": format!("cannot read: {command}") });
                }
            }
            _ => return json!({ "error": format!("no such command: {command}") }),
        }
        json!({ "ok": true })
    }

    fn take_up(line: &mut Line, now: Duration, habit: &str, rest: &str) -> Option<()> {
        let (number, rest) = rest.split_once(' ').unwrap_or((rest, ""));
        let number: u32 = number.parse().ok()?;
        let (time, faults) = (Duration::from_millis(number.into()), line.faults());
        match (habit, rest) {
            ("busy", "") => line.be_busy_until(now + time),
            ("busy", requests) => line.set_faults(Faults {
                spell: Rate::After(requests.parse().ok()?),
                spell_lasts: time,
                ..faults
            }),
            ("deaf", "") => line.set_faults(Faults {
                deaf_after_store: time,
                ..faults
            }),
            ("digit", head) if line.radio.wire() == Wire::Civ => {
                line.change_digit(&from_hex(head)?, number as usize)
            }
            ("digit", head) => line.change_digit(head.as_bytes(), number as usize),
            _ => return None,
        }
        Some(())
    }

    fn state(line: &Line) -> Value {
        let (radio, counters) = (&line.radio, line.counters());
        json!({
            "memories": radio.memories(),
            "tuning": radio.tuning(),
            "settings": radio.settings(),
            "complaints": radio.complaints(),
            "transmitting": radio.is_transmitting(),
            "times_keyed": radio.times_keyed(),
            "memory_writes": radio.memory_writes(),
            "bytes_to_radio": counters.bytes_to_radio,
            "bytes_from_radio": counters.bytes_from_radio,
            "answers": counters.answers,
        })
    }
}
