//! Turns a command into a measurement. Nothing here knows of SAT.

pub mod cores;
pub mod local;

use std::ffi::OsString;
use std::path::PathBuf;

use anyhow::Result;
use serde::{Deserialize, Serialize};

/// Makes runs, one at a time, under the limits that it was started with.
pub trait Executor: Send {
    /// Whatever the solver does is a measurement; an error is the harness's own.
    fn run(&mut self, job: &Job) -> Result<Measurement>;

    /// What cannot be enforced or measured here, a sentence each.
    fn warnings(&self) -> Vec<String>;
}

/// What one run may use.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Limits {
    pub cpu_s: f64,
    pub wall_s: f64,
    pub memory_bytes: u64,
}

/// One command to measure.
#[derive(Clone, Debug)]
pub struct Job {
    /// The program and its arguments; no shell sees them.
    pub command: Vec<OsString>,
    pub stdout: PathBuf,
    pub stderr: PathBuf,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Measurement {
    pub cpu_s: f64,
    pub wall_s: f64,
    pub peak_rss_bytes: u64,
    pub exit: Exit,
    /// Kept apart from `exit`: a run can pass a limit and still exit by itself.
    pub exceeded: Option<Limit>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Exit {
    Code(i32),
    Signal(i32),
    /// The program could not be started, for this reason.
    NotStarted(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Limit {
    Cpu,
    Wall,
    Memory,
}
