//! Turns an interrupt or the time limit into `s UNKNOWN`.

#![allow(unsafe_code)]

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use crate::StopRequest;

static STOP: StopRequest = StopRequest::new();
static INPUT_IS_READ: AtomicBool = AtomicBool::new(false);

/// Some systems refuse longer timers; this is about three years.
const LONGEST_TIMER: Duration = Duration::from_secs(100_000_000);

extern "C" fn on_signal(_: libc::c_int) {
    if INPUT_IS_READ.load(Ordering::Relaxed) {
        STOP.request();
        return;
    }
    // Reading may block for ever and looks at no flag.
    let line = b"s UNKNOWN\n";
    // SAFETY: both calls are async-signal-safe, and the buffer is valid for its length.
    unsafe {
        libc::write(libc::STDOUT_FILENO, line.as_ptr().cast(), line.len());
        libc::_exit(0);
    }
}

/// From now on a signal, or the end of the time limit, ends the program with `s UNKNOWN`.
pub(super) fn listen(time_limit: Option<Duration>) {
    for signal in [libc::SIGINT, libc::SIGTERM, libc::SIGALRM, libc::SIGXCPU] {
        // SAFETY: the handler only uses atomics and async-signal-safe calls.
        unsafe { libc::signal(signal, on_signal as *const () as libc::sighandler_t) };
    }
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
