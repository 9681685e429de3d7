//! The ways of ending or stopping the program. During a job each of them cancels the job instead,
//! so that the radio is unkeyed and put back.

use std::sync::Once;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use async_io::Timer;

use crate::terminal::{tell, warn};

static IS_JOB_RUNNING: AtomicBool = AtomicBool::new(false);
static IS_CANCELLED: AtomicBool = AtomicBool::new(false);
static IS_SERVING: AtomicBool = AtomicBool::new(false);

/// For a command that runs until it is stopped: resolves on any signal that would have ended or
/// suspended the program. They are caught from this call on.
pub fn until_stopped() -> impl Future<Output = ()> {
    IS_SERVING.store(true, Ordering::SeqCst);
    start_job();
    async {
        while !is_cancelled() {
            Timer::after(Duration::from_millis(25)).await;
        }
    }
}

pub fn start_job() {
    static HANDLER: Once = Once::new();
    HANDLER.call_once(|| {
        if let Err(error) = listen() {
            warn(format!("Ctrl-C will not put the radio back: {error}"));
        }
    });
    IS_JOB_RUNNING.store(true, Ordering::SeqCst);
}

pub fn end_job() {
    IS_JOB_RUNNING.store(false, Ordering::SeqCst);
}

pub fn is_cancelled() -> bool {
    IS_CANCELLED.load(Ordering::SeqCst)
}

/// False if there is no job to cancel.
fn cancel_job() -> bool {
    let is_running = IS_JOB_RUNNING.load(Ordering::SeqCst);
    if is_running {
        IS_CANCELLED.store(true, Ordering::SeqCst);
        if !IS_SERVING.load(Ordering::SeqCst) {
            tell("\nStopping, and putting the radio back as it was.");
        }
    }
    is_running
}

/// The other signals that end or suspend a program, but for those of a fault in the program.
#[cfg(unix)]
fn rare_signals() -> Vec<libc::c_int> {
    use libc::*;

    let everywhere = [
        SIGABRT, SIGALRM, SIGIO, SIGPROF, SIGSYS, SIGTRAP, SIGTTIN, SIGTTOU, SIGUSR1, SIGUSR2,
        SIGVTALRM, SIGXCPU, SIGXFSZ,
    ];
    #[cfg(target_os = "linux")]
    let own = (SIGRTMIN()..=SIGRTMAX()).chain([SIGPWR, SIGSTKFLT]);
    #[cfg(not(target_os = "linux"))]
    let own = [];
    everywhere.into_iter().chain(own).collect()
}

#[cfg(unix)]
fn listen() -> std::io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};

    let mut caught = vec![SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGTSTP];
    if IS_SERVING.load(Ordering::SeqCst) {
        caught.extend(rare_signals());
    }
    let mut signals = signal_hook::iterator::Signals::new(caught)?;
    std::thread::spawn(move || {
        for signal in signals.forever() {
            match signal {
                _ if cancel_job() => {}
                SIGTSTP => _ = signal_hook::low_level::emulate_default_handler(signal),
                _ => std::process::exit(1),
            }
        }
    });
    Ok(())
}

#[cfg(windows)]
fn listen() -> std::io::Result<()> {
    #[link(name = "kernel32")]
    unsafe extern "system" {
        fn SetConsoleCtrlHandler(handler: extern "system" fn(u32) -> i32, add: i32) -> i32;
    }

    /// Runs on a thread of its own. When the console closes, Windows ends the process as soon as
    /// this returns, or else after five seconds, so it waits for the job.
    extern "system" fn on_event(_: u32) -> i32 {
        if !cancel_job() {
            std::process::exit(1);
        }
        while IS_JOB_RUNNING.load(Ordering::SeqCst) {
            std::thread::sleep(Duration::from_millis(20));
        }
        1
    }

    // SAFETY: the handler has the signature that Windows calls, and lasts as long as the process.
    match unsafe { SetConsoleCtrlHandler(on_event, 1) } {
        0 => Err(std::io::Error::last_os_error()),
        _ => Ok(()),
    }
}
