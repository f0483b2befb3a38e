//! What the supervisor needs from the operating system beyond POSIX.

#[cfg(target_os = "linux")]
mod linux;
mod portable;

use std::process::Command;
use std::time::Duration;

use nix::sys::signal::Signal;

use crate::executor::cores::Placement;
use crate::executor::{Job, Limits, Started};
use crate::records::Warning;

/// What `ru_maxrss` counts in.
pub const MAXRSS_UNIT_BYTES: u64 = if cfg!(target_vendor = "apple") {
    1
} else {
    1024
};

#[derive(Clone, Copy, Default)]
pub struct Usage {
    pub cpu: Duration,
    pub memory_bytes: u64,
}

/// The defaults are for a system that shows nothing of a run's processes.
pub trait System {
    /// What cannot be enforced or measured.
    fn warnings(&self) -> Vec<Warning>;

    /// Called just before a run starts.
    fn prepare(&mut self, _job: &Job) -> anyhow::Result<()> {
        Ok(())
    }

    /// The programs that the run was seen to start.
    fn take_programs(&mut self) -> Vec<Started> {
        Vec::new()
    }

    /// Arranges what the child does to itself before `exec`.
    fn confine(&self, command: &mut Command, limits: Limits);

    /// What the processes that the supervisor has not reaped use now, as far as can be seen.
    fn sample(&mut self, _limits: Limits) -> Usage {
        Usage::default()
    }

    /// Reaches what has left the run's process group, as far as it can be found.
    fn signal_descendants(&mut self, _signal: Signal) {}

    /// Gives each process a signal to end on. Does nothing, and returns false, unless all are found.
    fn ask_descendants_to_end(&mut self) -> bool {
        false
    }

    /// How many of the run's threads are running or waiting for a CPU, as far as can be seen.
    fn ready_threads(&mut self) -> usize {
        0
    }

    /// Whether Ctrl-Z or `SIGSTOP` holds the harness now. Asked at each sample.
    fn harness_is_stopped(&mut self) -> bool;

    /// Called when a run proves long or talkative, so that watching it should not use its core.
    fn step_aside(&mut self) {}

    /// Called when a run is over.
    fn rest(&mut self);
}

/// Whether `HARNESS_PORTABLE` asks for the fallback.
#[cfg(target_os = "linux")]
fn fallback_is_asked_for() -> bool {
    std::env::var_os("HARNESS_PORTABLE").is_some_and(|value| !value.is_empty() && value != "0")
}

/// The best that works here.
#[cfg_attr(not(target_os = "linux"), expect(unused_variables))]
pub fn open(placement: Option<Placement>) -> Box<dyn System> {
    #[cfg(target_os = "linux")]
    if !fallback_is_asked_for()
        && let Some(linux) = linux::Linux::open(placement)
    {
        return Box::new(linux);
    }
    Box::new(portable::Portable::default())
}
