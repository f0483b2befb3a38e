//! Runs jobs on this machine, through a small supervisor process.
//!
//! The supervisor is this program started afresh. It is a process of its own because a child's
//! peak memory starts at its parent's size, and because something must outlive a killed harness
//! to end the run.

mod capture;
mod crowding;
mod events;
mod launch;
mod meter;
mod pauses;
mod processes;
mod protocol;
mod serve;
mod system;
mod watch;

use std::io::BufReader;
use std::os::unix::process::CommandExt;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

use anyhow::{Context, Result, anyhow, bail};

use super::cores::{self, Core};
use super::{Executor, Job, Limits, Measurement, remove_leftover};
pub(super) use meter::Meter;
use pauses::Pause;
use protocol::Attempt;
pub(super) use serve::serve;
pub use serve::serve_if_asked;
pub use system::MAXRSS_UNIT_BYTES;
pub(super) use system::System;

/// A run may itself be what stalls the machine, so it is not tried for ever.
const MOST_STALLS: usize = 5;

/// One executor for each job, each on physical cores of its own.
pub fn start(limits: Limits, jobs: usize) -> Result<Vec<Box<dyn Executor>>> {
    let cores = cores::claim(jobs, limits.cores as usize)?.into_iter();
    cores.map(|core| start_on(core, limits)).collect()
}

pub fn start_on(core: Core, limits: Limits) -> Result<Box<dyn Executor>> {
    Ok(Box::new(Supervisor::start(protocol::MODE, limits, core)?))
}

/// The harness's handle on a supervisor. Dropping it ends the supervisor.
pub(super) struct Supervisor {
    process: Child,
    replies: BufReader<ChildStdout>,
    warnings: Vec<String>,
    core: Core,
    /// Set when the harness goes on after a stop, which may be too short for the supervisor to see.
    continued: Arc<AtomicBool>,
}

impl Supervisor {
    /// `mode` is the argument that makes this program a supervisor, and says with which meter.
    pub(super) fn start(mode: &str, limits: Limits, core: Core) -> Result<Supervisor> {
        let program = std::env::current_exe().context("cannot find the harness's own program")?;
        let continued = Arc::default();
        signal_hook::flag::register(libc::SIGCONT, Arc::clone(&continued))?;
        let mut process = Command::new(&program)
            .args([mode, &serde_json::to_string(&limits)?])
            .arg(serde_json::to_string(&core.placement)?)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            // A signal to the harness's whole group must leave the supervisor to clean up.
            .process_group(0)
            .spawn()
            .with_context(|| format!("cannot start {} as a supervisor", program.display()))?;
        let replies = process.stdout.take().context("no pipe to the supervisor")?;
        let mut supervisor = Supervisor {
            process,
            replies: BufReader::new(replies),
            warnings: Vec::new(),
            core,
            continued,
        };
        supervisor.warnings = protocol::read_reply(&mut supervisor.replies)?;
        Ok(supervisor)
    }

    fn attempt(&mut self, job: &Job) -> Result<Attempt> {
        if let Some(path) = &job.other_file {
            remove_leftover(path).with_context(|| format!("cannot remove {}", path.display()))?;
        }
        self.continued.store(false, SeqCst);
        let requests = self.process.stdin.as_mut();
        protocol::write_job(requests.ok_or_else(|| anyhow!(protocol::GONE))?, job)?;
        let attempt = protocol::read_reply(&mut self.replies)?;
        if self.continued.load(SeqCst) {
            return Ok(Attempt::GivenUp(Pause::Stopped));
        }
        Ok(attempt)
    }
}

impl Executor for Supervisor {
    fn run(&mut self, job: &Job) -> Result<Measurement> {
        let mut stalls = 0;
        while stalls < MOST_STALLS {
            match self.attempt(job)? {
                Attempt::Measured(measurement) => return Ok(measurement),
                Attempt::GivenUp(Pause::Stalled) => stalls += 1,
                Attempt::GivenUp(Pause::Stopped | Pause::Suspended) => {}
            }
        }
        bail!(
            "the machine stood still for seconds in each of {MOST_STALLS} attempts at one run; \
             if it is swapping, close other programs or lower --memory-limit or --jobs"
        )
    }

    fn warnings(&self) -> Vec<String> {
        let mut warnings = self.core.warnings();
        // Both may say that runs are not pinned.
        warnings.retain(|warning| !self.warnings.contains(warning));
        warnings.extend_from_slice(&self.warnings);
        warnings
    }
}

impl Drop for Supervisor {
    fn drop(&mut self) {
        // `wait` first closes the supervisor's input, which tells it to end.
        let _ = self.process.wait();
    }
}
