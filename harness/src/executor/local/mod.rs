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

use super::{Job, Limits, Measurement};
pub use serve::serve_if_asked;

/// The harness's handle on a supervisor. Dropping it ends the supervisor.
pub struct Supervisor {
    process: Child,
    replies: BufReader<ChildStdout>,
    warnings: Vec<String>,
}

impl Supervisor {
    /// Starts a supervisor, which picks the core for all its runs.
    pub fn start(limits: Limits) -> Result<Supervisor> {
        let program = std::env::current_exe().context("cannot find the harness's own program")?;
        let mut process = Command::new(&program)
            .args([protocol::MODE, &serde_json::to_string(&limits)?])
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
        };
        supervisor.warnings = protocol::read_reply(&mut supervisor.replies)?;
        Ok(supervisor)
    }

    /// Makes one run. Whatever the solver does is a measurement; an error is the harness's own.
    pub fn run(&mut self, job: &Job) -> Result<Measurement> {
        let requests = self.process.stdin.as_mut();
        protocol::write_job(requests.ok_or_else(|| anyhow!(protocol::GONE))?, job)?;
        protocol::read_reply(&mut self.replies)
    }

    /// What cannot be enforced or measured here, a sentence each.
    pub fn warnings(&self) -> Vec<String> {
        self.warnings.clone()
    }
}

impl Drop for Supervisor {
    fn drop(&mut self) {
        // `wait` first closes the supervisor's input, which tells it to end.
        let _ = self.process.wait();
    }
}
