//! Runs jobs on this machine, through a small supervisor process.
//!
//! The supervisor is this program started afresh. It is a process of its own because a child's
//! peak memory starts at its parent's size, and because something must outlive a killed harness
//! to end the run.

mod capture;
mod demand;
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
use std::os::unix::fs::MetadataExt;
use std::os::unix::process::CommandExt;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Arc, Mutex};

use anyhow::{Context, Result, ensure};
use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;

use super::cores::{self, Core};
use super::{Job, Limits, Measurement, Started, remove_leftover};
use crate::records::Warning;
use crate::stored_path::StoredPath;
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
pub fn start(limits: Limits, jobs: usize) -> Result<Vec<Executor>> {
    let cores = cores::claim(jobs, limits.cores as usize)?.into_iter();
    cores.map(|core| start_on(core, limits)).collect()
}

pub fn start_on(core: Core, limits: Limits) -> Result<Executor> {
    Executor::start(protocol::MODE, limits, core)
}

/// Has a supervisor make runs, one at a time, under its limits or a job's own. Dropping it ends that.
pub struct Executor {
    /// What starts it.
    command: Command,
    process: Process,
    /// Its id, for other threads.
    supervisor: Arc<Mutex<Pid>>,
    core: Core,
    /// Set when the harness goes on after a stop, which may be too short for the supervisor to see.
    continued: Arc<AtomicBool>,
    /// Whether a run has started a set-user-ID program, which a report of each start would disarm.
    needs_privileges: bool,
    /// Of the program that measures, unless that is the supervisor.
    pub version: Option<String>,
    pub meters_warning: Option<Warning>,
}

struct Process {
    child: Child,
    replies: BufReader<ChildStdout>,
    warnings: Vec<Warning>,
}

impl Executor {
    /// `mode` is the argument that makes this program a supervisor, and says with which meter.
    pub(super) fn start(mode: &str, limits: Limits, core: Core) -> Result<Executor> {
        let program = std::env::current_exe().context("cannot find the harness's own program")?;
        let continued = Arc::default();
        signal_hook::flag::register(libc::SIGCONT, Arc::clone(&continued))?;
        let mut command = Command::new(&program);
        command
            .args([mode, &serde_json::to_string(&limits)?])
            .arg(serde_json::to_string(&core.placement)?)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            // A signal to the harness's whole group must leave the supervisor to clean up.
            .process_group(0);
        let process = Process::start(&mut command)?;
        Ok(Executor {
            supervisor: Arc::new(Mutex::new(process.id())),
            process,
            command,
            core,
            continued,
            needs_privileges: false,
            version: None,
            meters_warning: None,
        })
    }

    fn attempt(&mut self, job: &Job) -> Result<Attempt> {
        if let Some(StoredPath(path)) = &job.other_file {
            remove_leftover(path).with_context(|| format!("cannot remove {}", path.display()))?;
        }
        self.continued.store(false, SeqCst);
        let job = Job {
            reports_each_start: job.reports_each_start && !self.needs_privileges,
            ..job.clone()
        };
        let requests = self.process.child.stdin.as_mut();
        protocol::write(requests.context(protocol::GONE)?, &job)?;
        let attempt = protocol::read_reply(&mut self.process.replies)?;
        if self.continued.load(SeqCst) {
            return Ok(Attempt::GivenUp(Pause::Stopped));
        }
        Ok(attempt)
    }

    /// Whatever the solver does is a measurement; an error is the harness's own.
    pub fn run(&mut self, job: &Job) -> Result<Measurement> {
        let mut stalls = 0;
        loop {
            let (cause, remedy) = match self.attempt(job)? {
                Attempt::Measured(run)
                    if !self.needs_privileges && run.programs.iter().any(is_privileged) =>
                {
                    self.needs_privileges = true;
                    let successor = Process::start(&mut self.command)?;
                    *self.supervisor.lock().expect("no holder panics") = successor.id();
                    self.process = successor;
                    continue;
                }
                Attempt::Measured(measurement) => return Ok(measurement),
                Attempt::GivenUp(Pause::Stopped | Pause::Suspended) => continue,
                Attempt::GivenUp(Pause::Stalled) => (
                    "the machine stood still for seconds",
                    "if it is swapping, close other programs or lower --memory-limit or --jobs",
                ),
                Attempt::GivenUp(Pause::Starved) => (
                    "other programs held the core until the wall limit",
                    "stop them (`top` shows them) or raise --wall-limit",
                ),
            };
            stalls += 1;
            ensure!(
                stalls < MOST_STALLS,
                "{cause} in each of {MOST_STALLS} attempts at one run; {remedy}"
            );
        }
    }

    /// A way to make the run that is under way fail at once, and all later ones. Use it only while the executor lives.
    pub fn stopper(&self) -> impl Fn() + Sync + use<> {
        let supervisor = Arc::clone(&self.supervisor);
        move || {
            let id = supervisor.lock().expect("no holder panics");
            let _ = kill(*id, Signal::SIGTERM);
        }
    }

    /// What cannot be enforced or measured here.
    pub fn warnings(&self) -> Vec<Warning> {
        let own = [self.core.warnings(), self.process.warnings.clone()].concat();
        own.into_iter().chain(self.meters_warning.clone()).collect()
    }
}

fn is_privileged(program: &Started) -> bool {
    const SET_USER_OR_GROUP_ID: u32 = 0o6000;
    (program.path.metadata()).is_ok_and(|file| file.mode() & SET_USER_OR_GROUP_ID != 0)
}

impl Process {
    fn id(&self) -> Pid {
        Pid::from_raw(self.child.id().cast_signed())
    }

    fn start(command: &mut Command) -> Result<Process> {
        let mut child = command
            .spawn()
            .context("cannot start the harness as a supervisor")?;
        let mut process = Process {
            replies: BufReader::new(child.stdout.take().context("no pipe to the supervisor")?),
            child,
            warnings: Vec::new(),
        };
        process.warnings = protocol::read_reply(&mut process.replies)?;
        Ok(process)
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // `wait` first closes the supervisor's input, which tells it to end.
        let _ = self.child.wait();
    }
}
