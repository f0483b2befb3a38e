//! Turns an interrupt or the time limit into `s UNKNOWN`, or in a check into `s NOT VERIFIED`.

#![allow(unsafe_code)]

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use super::output::{CLEAR_LINE, NOT_VERIFIED, UNFINISHED, UNKNOWN};
use crate::StopRequest;

static STOP: StopRequest = StopRequest::new();
static INPUT_IS_READ: AtomicBool = AtomicBool::new(false);
static IS_ANSWERING: AtomicBool = AtomicBool::new(false);
static PROGRESS_IS_SHOWN: AtomicBool = AtomicBool::new(false);

/// What `SIGABRT` means, as it is how Rust ends a program when an allocation fails.
const OUT_OF_MEMORY: &str = "out of memory; free some or use a larger machine";

/// Some systems refuse longer timers; this is about three years.
const LONGEST_TIMER: Duration = Duration::from_secs(100_000_000);

/// How long a search may take to stop by itself, and then its answer to be printed. Together they
/// leave time to end within 0.3 s.
const GRACE: Duration = Duration::from_millis(170);
const GRACE_FOR_ANSWER: Duration = Duration::from_millis(60);

extern "C" fn on_signal(signal: libc::c_int) {
    let is_answering = IS_ANSWERING.load(Ordering::Relaxed);
    if signal == libc::SIGABRT {
        write_raw(libc::STDERR_FILENO, "error: ");
        write_raw(libc::STDERR_FILENO, OUT_OF_MEMORY);
        write_raw(libc::STDERR_FILENO, "\n");
        exit_with(&[], 1);
    }
    // Reading may block for ever and looks at no flag, so it gets no grace.
    if is_answering || INPUT_IS_READ.load(Ordering::Relaxed) {
        if !STOP.is_requested() {
            STOP.request();
            return start_timer(Some(GRACE));
        } else if signal != libc::SIGALRM {
            return;
        }
    }
    if is_answering {
        let message = "error: stopped while the answer was printed, so it is incomplete; \
                       allow more time, or leave out the model with -n\n";
        write_raw(libc::STDERR_FILENO, message);
        exit_with(&[], 1);
    }
    exit_with(&[UNKNOWN], 0);
}

extern "C" fn on_signal_in_check(signal: libc::c_int) {
    let cause = match signal {
        libc::SIGALRM | libc::SIGXCPU => "the time limit passed; allow more time",
        libc::SIGABRT => OUT_OF_MEMORY,
        _ => "interrupted",
    };
    if PROGRESS_IS_SHOWN.load(Ordering::Relaxed) {
        write_raw(libc::STDERR_FILENO, CLEAR_LINE);
    }
    exit_with(&[UNFINISHED, cause, "\n", NOT_VERIFIED], 1);
}

/// Drops the text rather than wait for a pipe that nobody reads.
fn write_raw(file: libc::c_int, text: &str) {
    let mut wanted = libc::pollfd {
        fd: file,
        events: libc::POLLOUT,
        revents: 0,
    };
    // SAFETY: the calls are async-signal-safe, and each pointer is valid for its length.
    unsafe {
        if libc::poll(&mut wanted, 1, 0) != 0 {
            libc::write(file, text.as_ptr().cast(), text.len());
        }
    }
}

fn exit_with(texts: &[&str], code: libc::c_int) -> ! {
    for text in texts {
        write_raw(libc::STDOUT_FILENO, text);
    }
    // SAFETY: the call is async-signal-safe.
    unsafe { libc::_exit(code) }
}

const INTERRUPTS: [libc::c_int; 4] = [libc::SIGINT, libc::SIGTERM, libc::SIGALRM, libc::SIGXCPU];

fn handle(signals: &[libc::c_int], handler: libc::sighandler_t) {
    for &signal in signals {
        // SAFETY: the handlers only use atomics and async-signal-safe calls.
        unsafe { libc::signal(signal, handler) };
    }
}

/// From now on a signal, or the end of the time limit, ends the program with `s UNKNOWN`, and
/// lack of memory with an error.
pub(super) fn listen(time_limit: Option<Duration>) {
    let handler = on_signal as *const () as libc::sighandler_t;
    handle(&INTERRUPTS, handler);
    report_lack_of_memory();
    survive_file_size_limit();
    start_timer(time_limit);
}

pub(super) fn report_lack_of_memory() {
    let handler = on_signal as *const () as libc::sighandler_t;
    handle(&[libc::SIGABRT], handler);
}

/// From now on a file past the limit on size is a failed write, and not a silent death.
pub(super) fn survive_file_size_limit() {
    handle(&[libc::SIGXFSZ], libc::SIG_IGN);
}

/// From now on those, and lack of memory, end the program with `s NOT VERIFIED`.
pub(super) fn listen_in_check(time_limit: Option<Duration>, shows_progress: bool) {
    PROGRESS_IS_SHOWN.store(shows_progress, Ordering::Relaxed);
    let handler = on_signal_in_check as *const () as libc::sighandler_t;
    handle(&INTERRUPTS, handler);
    handle(&[libc::SIGABRT], handler);
    start_timer(time_limit);
}

/// Once the result is there, a late signal must not print a second one.
pub(super) fn ignore() {
    handle(&INTERRUPTS, libc::SIG_IGN);
}

fn start_timer(time_limit: Option<Duration>) {
    if let Some(limit) = time_limit {
        // A zero timer would be switched off.
        let limit = limit.clamp(Duration::from_micros(1), LONGEST_TIMER);
        let timeval = |time: Duration| libc::timeval {
            tv_sec: time.as_secs() as _,
            tv_usec: time.subsec_micros() as _,
        };
        let timer = libc::itimerval {
            it_interval: timeval(Duration::ZERO),
            it_value: timeval(limit),
        };
        // SAFETY: the timer is valid, and the old one is not asked for.
        unsafe { libc::setitimer(libc::ITIMER_REAL, &timer, std::ptr::null_mut()) };
    }
}

/// From now on signals go through the stop request, so that statistics are still printed. If it
/// is not heeded in time, the program ends without them.
pub(super) fn stop_request() -> &'static StopRequest {
    INPUT_IS_READ.store(true, Ordering::Relaxed);
    &STOP
}

/// From now on `s UNKNOWN` would be a second answer, so a stop that cannot wait is an error.
pub(super) fn begin_answer() {
    if STOP.is_requested() {
        start_timer(Some(GRACE_FOR_ANSWER));
    }
    IS_ANSWERING.store(true, Ordering::Relaxed);
}

/// More answers are to come, and `s UNKNOWN` may stand for the next.
pub(super) fn end_answer() {
    IS_ANSWERING.store(false, Ordering::Relaxed);
}
