//! Turns a command into a measurement. Nothing here knows of SAT.

pub mod benchexec;
pub mod colour;
pub mod cores;
mod leftovers;
pub mod local;
mod sink;

use std::path::PathBuf;
use std::time::{Duration, SystemTime};

use serde::{Deserialize, Serialize};

pub use crate::records::Limits;
use crate::stored_path::{self, StoredPath};

pub use leftovers::remove_leftover;
pub use local::Executor;
pub use sink::whole_copy_of;

/// How long a run may go on after its signal at a time limit, to print its statistics.
const GRACE: Duration = Duration::from_secs(1);

const LEAST_WAIT_S: f64 = 0.5;
const LEAST_WAITING_SHARE: f64 = 0.25;

/// The values of `--executor`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Kind {
    /// On this machine, with the harness's own measuring
    Local,
    /// On this machine, through BenchExec's runexec, which needs cgroups
    Benchexec,
    /// On a Slurm cluster, in job arrays, with the harness's own measuring
    Slurm,
}

impl Kind {
    /// As the flag and `experiment.json` spell it.
    pub fn name(self) -> &'static str {
        match self {
            Kind::Local => "local",
            Kind::Benchexec => "benchexec",
            Kind::Slurm => "slurm",
        }
    }
}

/// One command to measure.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Job {
    /// The program and its arguments; no shell sees them.
    pub command: Vec<StoredPath>,
    #[serde(with = "stored_path")]
    pub stdout: PathBuf,
    #[serde(with = "stored_path")]
    pub stderr: PathBuf,
    /// A file that the command may write. If it is flooded, only its wanted lines are left.
    pub result_file: Option<StoredPath>,
    /// A file that the command may write without bound. Each attempt starts without it.
    pub other_file: Option<StoredPath>,
    /// What must survive a flood of standard output or of the result file.
    pub wanted: Vec<Wanted>,
    /// Whether each stream is also stored at its [`whole_copy_of`].
    pub keeps_whole_output: bool,
    /// Whether even the programs that it starts for a moment must be noticed.
    pub reports_each_start: bool,
    /// In place of the executor's.
    pub limits: Option<Limits>,
}

/// A kind of line that matters. Each kind has its own bound, so none can crowd out another.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Wanted {
    /// How such lines start, after any indentation and colours. A space stands for any white space.
    pub starts: Vec<String>,
    /// How much they may take together.
    pub bytes: u64,
}

impl Wanted {
    pub fn new(starts: &[&str], bytes: u64) -> Wanted {
        let starts = starts.iter().map(|&start| start.to_owned()).collect();
        Wanted { starts, bytes }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Measurement {
    pub cpu_s: f64,
    pub wall_s: f64,
    pub peak_rss_bytes: u64,
    pub exit: Exit,
    /// Kept apart from `exit`: a run can pass a limit and still exit by itself.
    pub exceeded: Option<Limit>,
    /// For most of the run, more threads were ready to run than it had cores.
    pub lacked_cores: bool,
    /// How much of the wall time it waited for cores that others had.
    pub waited_s: f64,
    /// Those that it was seen to start, and had not made itself.
    pub programs: Vec<Started>,
}

/// A program's file, as it was when a run started it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Started {
    #[serde(with = "stored_path")]
    pub path: PathBuf,
    pub modified: SystemTime,
}

impl Measurement {
    pub fn not_started(reason: String) -> Measurement {
        Measurement::of_nothing(Exit::NotStarted(reason))
    }

    pub fn of_nothing(exit: Exit) -> Measurement {
        Measurement {
            cpu_s: 0.0,
            wall_s: 0.0,
            peak_rss_bytes: 0,
            exit,
            exceeded: None,
            lacked_cores: false,
            waited_s: 0.0,
            programs: Vec::new(),
        }
    }

    /// Whether it waited for longer than chance, or the grain of the clocks, explains.
    pub fn was_kept_waiting(&self) -> bool {
        self.waited_s > LEAST_WAIT_S.max(LEAST_WAITING_SHARE * self.wall_s)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Exit {
    Code(i32),
    Signal(i32),
    /// The program could not be started, for this reason.
    NotStarted(String),
    /// The executor ended it for this reason, which is none of the limits.
    Aborted(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Limit {
    Cpu,
    Wall,
    Memory,
}
