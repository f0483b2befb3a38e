//! What an experiment stores. Reports are computed from this alone.

use serde::{Deserialize, Serialize};

use crate::executor::Limits;
use crate::sets::{Expected, Origin};

/// The content of `experiment.json`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Experiment {
    pub format_version: u32,
    /// On a cluster, the node that made the first run.
    pub machine: Machine,
    pub limits: Limits,
    pub executor: String,
    /// The name and version of the program that measured, unless that was the harness.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub executor_version: Option<String>,
    /// What the executor could not enforce or measure, a sentence each.
    pub warnings: Vec<String>,
    pub left_out: Vec<LeftOut>,
    pub solvers: Vec<SolverRecord>,
    pub sets: Vec<SetRecord>,
}

impl Experiment {
    /// `local`, `benchexec (runexec 3.35)`
    pub fn executor_with_version(&self) -> String {
        match &self.executor_version {
            Some(version) => format!("{} ({version})", self.executor),
            None => self.executor.clone(),
        }
    }
}

/// An instance that could not be read, and so has no runs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LeftOut {
    pub set: String,
    pub instance: String,
    pub reason: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Machine {
    pub cpu_model: String,
    pub logical_cpus: usize,
    pub memory_bytes: u64,
    pub operating_system: String,
}

/// One of a cluster's machines.
#[derive(Clone, Serialize, Deserialize)]
pub struct Node {
    pub host: String,
    pub machine: Machine,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SolverRecord {
    pub name: String,
    pub command: Vec<String>,
    /// For MiniSat this also says whether it was the built-in one or the one on PATH.
    pub version: String,
    pub sha256: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SetRecord {
    pub name: String,
    pub origin: Origin,
    pub expected: Option<Expected>,
    /// How many instances the whole set has, however many were run.
    pub size: usize,
}

/// A row of `runs.csv`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Run {
    pub set: String,
    pub instance: String,
    pub solver: String,
    /// Counts from 1.
    pub repeat: u32,
    pub status: Status,
    pub cpu_s: f64,
    pub wall_s: f64,
    pub peak_rss_bytes: u64,
    pub exit_code: Option<i32>,
    pub detail: String,
}

/// How the detail of a `sat` run starts if there was no model to check.
pub const UNCHECKED: &str = "unchecked";

/// The names of a run's set, instance and solver, and its repeat.
pub type RunKey = (String, String, String, u32);

impl Run {
    pub fn key(&self) -> RunKey {
        let [set, instance, solver] = [&self.set, &self.instance, &self.solver].map(String::clone);
        (set, instance, solver, self.repeat)
    }

    pub fn is_unchecked(&self) -> bool {
        self.status == Status::Sat && self.detail.starts_with(UNCHECKED)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    Sat,
    Unsat,
    Timeout,
    Memout,
    Unknown,
    Error,
    Wrong,
}

impl Status {
    pub fn is_solved(self) -> bool {
        matches!(self, Status::Sat | Status::Unsat)
    }
}
