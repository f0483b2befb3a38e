//! Sleeps until something happens: a child ends, a signal says to stop, or the harness goes away.

use std::io::{self, Read};
use std::os::fd::{AsFd, IntoRawFd};
use std::os::unix::net::UnixStream;
use std::sync::atomic::{AtomicBool, AtomicI32, Ordering::SeqCst};
use std::time::Duration;

use anyhow::{Result, ensure};
use nix::errno::Errno;
use nix::poll::{PollFd, PollFlags, PollTimeout, poll};
use nix::sys::signal::{SaFlags, SigAction, SigHandler, SigSet, Signal, sigaction};

/// The handler writes here, so that a signal just before `poll` still wakes it.
static WAKER: AtomicI32 = AtomicI32::new(-1);
static TOLD_TO_STOP: AtomicBool = AtomicBool::new(false);

extern "C" fn on_signal(signal: libc::c_int) {
    let errno = Errno::last_raw();
    TOLD_TO_STOP.fetch_or(signal != libc::SIGCHLD, SeqCst);
    // SAFETY: the descriptor is never closed, and the buffer holds one byte.
    unsafe { libc::write(WAKER.load(SeqCst), b"!".as_ptr().cast(), 1) };
    Errno::set_raw(errno);
}

pub struct Events {
    signals: UnixStream,
}

impl Events {
    pub fn listen() -> Result<Events> {
        use Signal::{SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM};
        let (signals, waker) = UnixStream::pair()?;
        signals.set_nonblocking(true)?;
        waker.set_nonblocking(true)?;
        WAKER.store(waker.into_raw_fd(), SeqCst);
        let flags = SaFlags::SA_RESTART | SaFlags::SA_NOCLDSTOP;
        let action = SigAction::new(SigHandler::Handler(on_signal), flags, SigSet::empty());
        for signal in [SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM] {
            // SAFETY: the handler uses only atomics and `write`.
            unsafe { sigaction(signal, &action) }?;
        }
        SigSet::empty().thread_set_mask()?;
        Ok(Events { signals })
    }

    /// Returns when the supervisor's input can be read.
    pub fn wait_for_job(&self) -> Result<()> {
        while !self.wait(PollTimeout::NONE)? {}
        Ok(())
    }

    /// Returns when a child ends, at the latest after `timeout`. Fails if the run must be given up.
    pub fn wait_for_child(&self, timeout: Duration) -> Result<()> {
        let milliseconds = u16::try_from(timeout.as_micros().div_ceil(1000)).unwrap_or(u16::MAX);
        // The harness says nothing during a run, so its end can only have been closed.
        ensure!(!self.wait(milliseconds.into())?, "the harness has ended");
        Ok(())
    }

    /// Says whether the input can be read.
    fn wait(&self, timeout: PollTimeout) -> Result<bool> {
        let input = io::stdin();
        let mut watched =
            [input.as_fd(), self.signals.as_fd()].map(|end| PollFd::new(end, PollFlags::POLLIN));
        match poll(&mut watched, timeout) {
            Ok(_) | Err(Errno::EINTR) => {}
            Err(error) => return Err(error.into()),
        }
        // Only the waking matters, and there may be nothing to read.
        let _ = (&self.signals).read(&mut [0; 64]);
        ensure!(
            !TOLD_TO_STOP.load(SeqCst),
            "a signal stopped the process that supervises the runs; run the command again"
        );
        Ok(watched[0].any().unwrap_or(true))
    }
}
