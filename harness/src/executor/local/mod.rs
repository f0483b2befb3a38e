//! Runs jobs on this machine, through a small supervisor process.
//!
//! The supervisor is this program started afresh. It is a process of its own because a child's
//! peak memory starts at its parent's size, and because something must outlive a killed harness
//! to end the run.

mod events;
mod launch;
mod protocol;
mod serve;
mod system;
mod watch;

use std::io::BufReader;
use std::os::unix::process::CommandExt;
use std::process::{Child, ChildStdout, Command, Stdio};

use anyhow::{Context, Result, anyhow};

use super::cores::{self, Core};
use super::{Executor, Job, Limits, Measurement};
pub use serve::serve_if_asked;

/// One executor for each job, each on a physical core of its own.
pub fn start(limits: Limits, jobs: usize) -> Result<Vec<Box<dyn Executor>>> {
    let cores = cores::claim(jobs)?.into_iter();
    cores
        .map(|core| Ok(Box::new(Supervisor::start(limits, core)?) as _))
        .collect()
}

/// The harness's handle on a supervisor. Dropping it ends the supervisor.
struct Supervisor {
    process: Child,
    replies: BufReader<ChildStdout>,
    warnings: Vec<String>,
    core: Core,
}

impl Supervisor {
    fn start(limits: Limits, core: Core) -> Result<Supervisor> {
        let program = std::env::current_exe().context("cannot find the harness's own program")?;
        let mut process = Command::new(&program)
            .args([protocol::MODE, &serde_json::to_string(&limits)?])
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
        };
        supervisor.warnings = protocol::read_reply(&mut supervisor.replies)?;
        Ok(supervisor)
    }
}

impl Executor for Supervisor {
    fn run(&mut self, job: &Job) -> Result<Measurement> {
        let requests = self.process.stdin.as_mut();
        protocol::write_job(requests.ok_or_else(|| anyhow!(protocol::GONE))?, job)?;
        protocol::read_reply(&mut self.replies)
    }

    fn warnings(&self) -> Vec<String> {
        self.core
            .warning()
            .into_iter()
            .chain(self.warnings.clone())
            .collect()
    }
}

impl Drop for Supervisor {
    fn drop(&mut self) {
        // `wait` first closes the supervisor's input, which tells it to end.
        let _ = self.process.wait();
    }
}
