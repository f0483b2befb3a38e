//! Turns an interrupt or the time limit into `s UNKNOWN`, or in a check into `s NOT VERIFIED`.

#![allow(unsafe_code)]

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use super::output::{CLEAR_LINE, NOT_VERIFIED, UNFINISHED};
use crate::StopRequest;

static STOP: StopRequest = StopRequest::new();
static INPUT_IS_READ: AtomicBool = AtomicBool::new(false);
static PROGRESS_IS_SHOWN: AtomicBool = AtomicBool::new(false);

/// Some systems refuse longer timers; this is about three years.
const LONGEST_TIMER: Duration = Duration::from_secs(100_000_000);

extern "C" fn on_signal(_: libc::c_int) {
    if INPUT_IS_READ.load(Ordering::Relaxed) {
        STOP.request();
        return;
    }
    // Reading may block for ever and looks at no flag.
    exit_with(&["s UNKNOWN\n"], 0);
}

extern "C" fn on_signal_in_check(signal: libc::c_int) {
    let cause = match signal {
        libc::SIGALRM | libc::SIGXCPU => "the time limit passed; allow more time",
        // This is how Rust ends a program when an allocation fails.
        libc::SIGABRT => "out of memory; free some or use a larger machine",
        _ => "interrupted",
    };
    if PROGRESS_IS_SHOWN.load(Ordering::Relaxed) {
        write_raw(libc::STDERR_FILENO, CLEAR_LINE);
    }
    exit_with(&[UNFINISHED, cause, "\n", NOT_VERIFIED], 1);
}

fn write_raw(file: libc::c_int, text: &str) {
    // SAFETY: the call is async-signal-safe, and the buffer is valid for its length.
    unsafe { libc::write(file, text.as_ptr().cast(), text.len()) };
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

/// From now on a signal, or the end of the time limit, ends the program with `s UNKNOWN`.
pub(super) fn listen(time_limit: Option<Duration>) {
    handle(&INTERRUPTS, on_signal as *const () as libc::sighandler_t);
    start_timer(time_limit);
}

/// From now on those, and lack of memory, end the program with `s NOT VERIFIED`.
pub(super) fn listen_in_check(time_limit: Option<Duration>, shows_progress: bool) {
    PROGRESS_IS_SHOWN.store(shows_progress, Ordering::Relaxed);
    let handler = on_signal_in_check as *const () as libc::sighandler_t;
    handle(&INTERRUPTS, handler);
    handle(&[libc::SIGABRT], handler);
    start_timer(time_limit);
}

/// Once a check has its result, a late signal must not print a second one.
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

/// From now on signals go through the stop request, so that statistics are still printed.
pub(super) fn stop_request() -> &'static StopRequest {
    INPUT_IS_READ.store(true, Ordering::Relaxed);
    &STOP
}
