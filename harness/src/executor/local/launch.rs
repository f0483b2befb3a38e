//! Starts a run's first process.

use std::io::{self, Read, Write};
use std::os::unix::process::CommandExt;
use std::process::{Command, Stdio};
use std::time::Duration;

use anyhow::{Context, Result};
use nix::sys::resource::{Resource, setrlimit};
use nix::time::{ClockId, clock_gettime};
use nix::unistd::Pid;

pub struct Started {
    /// Also the id of the run's process group.
    pub process: Pid,
    /// The time by `now` just before `exec`.
    pub at: Duration,
    /// CPU time that the process spent before `exec`: ours, not the solver's.
    pub setup_cpu: Duration,
}

/// A steady clock that all processes share.
pub fn now() -> io::Result<Duration> {
    Ok(clock_gettime(ClockId::CLOCK_MONOTONIC)?.into())
}

/// The inner error is the reason why the program could not be started.
pub fn launch(mut command: Command) -> Result<Result<Started, String>> {
    let program = command.get_program().to_owned();
    let (mut clocks, mut clocks_writer) = io::pipe()?;
    command.stdin(Stdio::null()).process_group(0);
    let start_clocks = move || {
        // Dumping core would fill the disk and count as the solver's time.
        setrlimit(Resource::RLIMIT_CORE, 0, 0)?;
        let cpu = clock_gettime(ClockId::CLOCK_PROCESS_CPUTIME_ID)?.into();
        let readings = [cpu, now()?].map(|time| (time.as_nanos() as u64).to_ne_bytes());
        clocks_writer.write_all(readings.as_flattened())
    };
    // With `pre_exec` the child is forked, and its peak memory starts at the few pages that the
    // supervisor has written to. After `vfork` it would start at all that the supervisor has read.
    // SAFETY: the closure makes only system calls, so it waits for no lock.
    let spawned = unsafe { command.pre_exec(start_clocks) }.spawn();
    drop(command);
    let process = match spawned {
        Ok(child) => Pid::from_raw(child.id().cast_signed()),
        Err(error) => return Ok(Err(format!("{}: {error}", program.display()))),
    };
    let mut readings = [[0; 8]; 2];
    clocks
        .read_exact(readings.as_flattened_mut())
        .context("a run was killed as it started")?;
    let [setup_cpu, at] = readings.map(|bytes| Duration::from_nanos(u64::from_ne_bytes(bytes)));
    Ok(Ok(Started {
        process,
        at,
        setup_cpu,
    }))
}
