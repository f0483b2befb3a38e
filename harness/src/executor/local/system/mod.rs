//! What the supervisor needs from the operating system beyond POSIX.

#[cfg(target_os = "linux")]
mod linux;
mod portable;

use std::process::Command;
use std::time::Duration;

use crate::executor::Limits;
use crate::executor::cores::Placement;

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

pub trait System {
    /// What cannot be enforced or measured, a sentence each.
    fn warnings(&self) -> Vec<String>;

    /// Arranges what the child does to itself before `exec`.
    fn confine(&self, command: &mut Command, limits: Limits);

    /// What the processes that the supervisor has not reaped use now, as far as can be seen.
    fn sample(&mut self, limits: Limits) -> Usage;

    /// Kills what has left the run's process group, as far as it can be found.
    fn kill_descendants(&mut self);

    /// Called when a run is over.
    fn rest(&mut self);
}

/// The best that works here, unless `HARNESS_PORTABLE` asks for the fallback.
#[cfg_attr(not(target_os = "linux"), expect(unused_variables))]
pub fn open(placement: Option<Placement>) -> Box<dyn System> {
    #[cfg(target_os = "linux")]
    if std::env::var_os("HARNESS_PORTABLE").is_none_or(|value| value.is_empty() || value == "0")
        && let Some(linux) = linux::Linux::open(placement)
    {
        return Box::new(linux);
    }
    Box::new(portable::Portable)
}
