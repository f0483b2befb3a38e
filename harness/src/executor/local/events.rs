//! Sleeps until something happens: a child ends or writes, a signal comes, or the harness goes away.

use std::io::{self, Read};
use std::os::fd::{AsFd, BorrowedFd};
use std::os::unix::net::UnixStream;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::time::Duration;

use anyhow::{Result, ensure};
use libc::{SIGCHLD, SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM};
use nix::errno::Errno;
use nix::poll::{PollFd, PollFlags, PollTimeout, poll};
use nix::sys::signal::SigSet;
use signal_hook::{flag, low_level::pipe};

pub struct Events {
    /// Each signal writes here, so that one just before `poll` still wakes it.
    signals: UnixStream,
    told_to_stop: Arc<AtomicBool>,
    continued: Arc<AtomicBool>,
}

impl Events {
    pub fn listen() -> Result<Events> {
        let (signals, waker) = UnixStream::pair()?;
        signals.set_nonblocking(true)?;
        let (told_to_stop, continued) = (Arc::default(), Arc::default());
        for signal in [SIGCHLD, SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM] {
            let raised = match signal {
                SIGCHLD => Arc::default(),
                SIGCONT => Arc::clone(&continued),
                _ => Arc::clone(&told_to_stop),
            };
            flag::register(signal, raised)?;
            pipe::register(signal, waker.try_clone()?)?;
        }
        SigSet::empty().thread_set_mask()?;
        Ok(Events {
            signals,
            told_to_stop,
            continued,
        })
    }

    /// Returns when the supervisor's input can be read.
    pub fn wait_for_job(&self) -> Result<()> {
        while !self.wait(PollTimeout::NONE, &[])? {}
        self.continued.store(false, SeqCst);
        Ok(())
    }

    /// Whether the supervisor was stopped and continued since the job came.
    pub fn was_stopped(&self) -> bool {
        self.continued.load(SeqCst)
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
            !self.told_to_stop.load(SeqCst),
            "a signal stopped the process that supervises the runs; run the command again"
        );
        Ok(watched[0].any().unwrap_or(true))
    }
}
