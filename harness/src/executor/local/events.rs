//! Sleeps until something happens: a child ends or writes, a signal comes, or the harness goes away.

use std::io::{self, Read};
use std::os::fd::{AsFd, BorrowedFd, IntoRawFd};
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
static CONTINUED: AtomicBool = AtomicBool::new(false);

extern "C" fn on_signal(signal: libc::c_int) {
    let errno = Errno::last_raw();
    match signal {
        libc::SIGCHLD => {}
        libc::SIGCONT => CONTINUED.store(true, SeqCst),
        _ => TOLD_TO_STOP.store(true, SeqCst),
    }
    // SAFETY: the descriptor is never closed, and the buffer holds one byte.
    unsafe { libc::write(WAKER.load(SeqCst), b"!".as_ptr().cast(), 1) };
    Errno::set_raw(errno);
}

pub struct Events {
    signals: UnixStream,
}

impl Events {
    pub fn listen() -> Result<Events> {
        use Signal::{SIGCHLD, SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM};
        let (signals, waker) = UnixStream::pair()?;
        signals.set_nonblocking(true)?;
        waker.set_nonblocking(true)?;
        WAKER.store(waker.into_raw_fd(), SeqCst);
        let flags = SaFlags::SA_RESTART | SaFlags::SA_NOCLDSTOP;
        let action = SigAction::new(SigHandler::Handler(on_signal), flags, SigSet::empty());
        for signal in [SIGCHLD, SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM] {
            // SAFETY: the handler uses only atomics and `write`.
            unsafe { sigaction(signal, &action) }?;
        }
        SigSet::empty().thread_set_mask()?;
        Ok(Events { signals })
    }

    /// Returns when the supervisor's input can be read.
    pub fn wait_for_job(&self) -> Result<()> {
        while !self.wait(PollTimeout::NONE, &[])? {}
        CONTINUED.store(false, SeqCst);
        Ok(())
    }

    /// Whether the supervisor was stopped and continued since the job came.
    pub fn was_stopped(&self) -> bool {
        CONTINUED.load(SeqCst)
    }

    /// Returns when a child ends or a pipe can be read, at the latest after `timeout`.
    /// Fails if the supervisor must end.
    pub fn wait_for_run(&self, timeout: Duration, pipes: &[BorrowedFd]) -> Result<()> {
        let milliseconds = u16::try_from(timeout.as_micros().div_ceil(1000)).unwrap_or(u16::MAX);
        // The harness says nothing during a run, so its end can only have been closed.
        ensure!(
            !self.wait(milliseconds.into(), pipes)?,
            "the harness has ended"
        );
        Ok(())
    }

    /// Says whether the input can be read.
    fn wait(&self, timeout: PollTimeout, pipes: &[BorrowedFd]) -> Result<bool> {
        let input = io::stdin();
        let own = [input.as_fd(), self.signals.as_fd()];
        let ends = own.iter().chain(pipes);
        let mut watched: Vec<_> = ends
            .map(|&end| PollFd::new(end, PollFlags::POLLIN))
            .collect();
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
