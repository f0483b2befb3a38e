//! What an experiment stores. Reports are computed from this alone.

#[cfg(test)]
pub mod fixtures;
pub mod migration;
mod run;
mod warning;

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::fmt;
use std::path::PathBuf;

use clap::ValueEnum;
use serde::{Deserialize, Serialize};

pub use run::*;
pub use warning::Warning;

/// Goes up whenever an older harness would misread the files.
pub const FORMAT_VERSION: u32 = 3;

/// All that reports need of an experiment.
#[derive(Clone)]
pub struct Results {
    pub experiment: Experiment,
    pub runs: Vec<Run>,
    /// Any may be missing, as the user can delete `instances.csv`.
    pub instances: HashMap<InstanceKey, InstanceFacts>,
}

#[derive(Clone)]
pub struct InstanceFacts {
    pub family: String,
    pub variables: Option<usize>,
    pub sha256: String,
}

/// An instance's first subfolder, else its set.
pub fn default_family<'a>(set: &'a str, instance: &'a str) -> &'a str {
    instance.split_once('/').map_or(set, |(folder, _)| folder)
}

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
    /// Each value of `--jobs` under which it made runs on one machine.
    #[serde(default, skip_serializing_if = "BTreeSet::is_empty")]
    pub jobs: BTreeSet<u32>,
    pub warnings: Vec<Warning>,
    pub left_out: Vec<LeftOut>,
    pub solvers: Vec<SolverRecord>,
    pub sets: Vec<SetRecord>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub unsettled: Vec<Unsettled>,
    /// If its instances are the cubes of one formula, the SHA-256 of that.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cubes_of: Option<String>,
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

/// What one run may use.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Limits {
    pub cpu_s: f64,
    pub wall_s: f64,
    pub memory_bytes: u64,
    /// Physical cores. The CPU time of all of them counts.
    #[serde(default = "one_core")]
    pub cores: u32,
}

impl Limits {
    /// Parallel solvers are ranked by wall time, as CPU time would punish them for their cores.
    pub fn ranks_by_wall_time(self) -> bool {
        self.cores > 1
    }

    /// What reports call the time that ranks solvers.
    pub fn clock(self) -> &'static str {
        match self.ranks_by_wall_time() {
            true => "wall time",
            false => "CPU time",
        }
    }

    /// The same, to start a sentence with.
    pub fn capitalised_clock(self) -> String {
        let (initial, rest) = self.clock().split_at(1);
        initial.to_uppercase() + rest
    }

    /// The limit on that time.
    pub fn time_s(self) -> f64 {
        match self.ranks_by_wall_time() {
            true => self.wall_s,
            false => self.cpu_s,
        }
    }

    /// That time, of one run.
    pub fn time_of(self, run: &Run) -> f64 {
        match self.ranks_by_wall_time() {
            true => run.wall_s,
            false => run.cpu_s,
        }
    }
}

impl fmt::Display for Limits {
    fn fmt(&self, text: &mut fmt::Formatter) -> fmt::Result {
        let (cpu_s, wall_s, megabytes) = (self.cpu_s, self.wall_s, self.memory_bytes as f64 / 1e6);
        write!(text, "{cpu_s} s CPU, {wall_s} s wall clock, {megabytes} MB")?;
        match self.cores {
            1 => Ok(()),
            cores => write!(text, ", {cores} cores"),
        }
    }
}

fn one_core() -> u32 {
    1
}

/// An instance that could not be read, and so has no runs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LeftOut {
    pub set: String,
    pub instance: String,
    pub reason: String,
}

/// An instance that the referee could not decide within these limits.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Unsettled {
    pub instance: InstanceKey,
    pub limits: Limits,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Machine {
    pub cpu_model: String,
    pub logical_cpus: usize,
    pub memory_bytes: u64,
    pub operating_system: String,
}

impl Machine {
    /// The memory that a kernel reports moves by a few pages from boot to boot.
    pub fn is_like(&self, other: &Machine) -> bool {
        self.cpu_model == other.cpu_model
            && self.logical_cpus == other.logical_cpus
            && self.operating_system == other.operating_system
            && self.memory_bytes.abs_diff(other.memory_bytes) <= self.memory_bytes / 100
    }
}

impl fmt::Display for Machine {
    fn fmt(&self, text: &mut fmt::Formatter) -> fmt::Result {
        let (model, cpus, system) = (&self.cpu_model, self.logical_cpus, &self.operating_system);
        let gigabytes = self.memory_bytes as f64 / 1e9;
        write!(
            text,
            "{model}, {cpus} logical CPUs, {gigabytes:.0} GB, {system}"
        )
    }
}

/// One of a cluster's machines.
#[derive(Clone, Serialize, Deserialize)]
pub struct Node {
    pub host: String,
    pub machine: Machine,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct SolverRecord {
    pub name: String,
    pub command: Vec<String>,
    /// For MiniSat this also says whether it was the built-in one or the one on PATH.
    pub version: String,
    pub sha256: String,
    /// The variables of its environment that can change how it runs.
    pub environment: BTreeMap<String, String>,
    /// The further programs that its runs started, and the libraries that those load.
    pub programs: Vec<Program>,
    /// Its SAT answers without a model are errors.
    pub must_give_model: bool,
    /// It is meant to run on only part of a set, so what it lacks narrows no other solver's figures.
    pub is_slow: bool,
    /// The regular expression of each statistic that the user asked for.
    pub statistics: BTreeMap<String, String>,
}

impl SolverRecord {
    /// Whether nothing that either knows of the program and of how it is run tells them apart.
    pub fn is_like(&self, other: &SolverRecord) -> bool {
        let is_rebuilt =
            |program: &Program| other.programs.iter().any(|it| it.is_rebuilt_as(program));
        (&self.sha256, &self.command, &self.environment)
            == (&other.sha256, &other.command, &other.environment)
            && !self.programs.iter().any(is_rebuilt)
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Program {
    #[serde(with = "crate::stored_path")]
    pub path: PathBuf,
    pub sha256: String,
}

impl Program {
    pub fn is_rebuilt_as(&self, other: &Program) -> bool {
        self.path == other.path && self.sha256 != other.sha256
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SetRecord {
    pub name: String,
    pub origin: Origin,
    pub expected: Option<Expected>,
    /// How many instances the whole set has, however many were run.
    pub size: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Origin {
    Satlib,
    Generated,
    /// The user's own files.
    Local,
}

/// One of the two answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Expected {
    Sat,
    Unsat,
}

impl Expected {
    /// `SAT` or `UNSAT`, as messages have it.
    pub fn in_capitals(self) -> &'static str {
        match self {
            Expected::Sat => "SAT",
            Expected::Unsat => "UNSAT",
        }
    }
}

/// A row of `answers.csv`: what is known of an instance apart from its runs.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct KnownAnswer {
    pub instance: InstanceKey,
    pub answer: Expected,
    /// `Expected` if the user gave it, and `Proved` if the referee did. With reused runs comes the
    /// ground that their experiment had.
    pub ground: Check,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct FormulaSize {
    pub variables: usize,
    pub clauses: usize,
}
