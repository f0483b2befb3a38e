//! One run: what was measured, and how it was judged.

use std::collections::BTreeMap;

use clap::ValueEnum;
use serde::{Deserialize, Serialize};

use super::Expected;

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
    /// The ground of a `sat` or `unsat`, once it has been cross-checked.
    pub check: Option<Check>,
    /// What checking its proof took.
    pub check_cpu_s: Option<f64>,
    /// The experiment that made it, if that is another.
    pub reused_from: Option<String>,
    /// Its answer, whatever else is known of the instance. It has none if its own output refutes it.
    pub claimed: Option<Expected>,
    /// What this run itself brought for that answer, and had accepted.
    pub evidence: Option<Evidence>,
    /// What the solver printed, by name. The store keeps these in `statistics.csv`.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub statistics: BTreeMap<String, f64>,
}

/// The columns of `runs.csv` that reports can show as they do a statistic.
pub const MEASURED_COLUMNS: [&str; 3] = ["cpu_s", "wall_s", "peak_rss_bytes"];

/// The names of a set and of an instance in it.
pub type InstanceKey = (String, String);

/// The names of a run's set, instance and solver, and its repeat.
pub type RunKey = (String, String, String, u32);

impl Run {
    pub fn key(&self) -> RunKey {
        let [set, instance, solver] = [&self.set, &self.instance, &self.solver].map(String::clone);
        (set, instance, solver, self.repeat)
    }

    pub fn instance_key(&self) -> InstanceKey {
        (self.set.clone(), self.instance.clone())
    }

    /// A statistic, or one of the [`MEASURED_COLUMNS`].
    pub fn figure(&self, name: &str) -> Option<f64> {
        let measured = [self.cpu_s, self.wall_s, self.peak_rss_bytes as f64];
        match MEASURED_COLUMNS.iter().position(|column| *column == name) {
            Some(place) => Some(measured[place]),
            None => self.statistics.get(name).copied(),
        }
    }

    pub fn has_no_model(&self) -> bool {
        self.status == Status::Sat && self.evidence.is_none()
    }

    /// Whether its `check` is a model or a proof that another run gave.
    pub fn borrows_ground(&self) -> bool {
        matches!(self.check, Some(Check::Model | Check::Proof)) && self.evidence.is_none()
    }

    /// Whether its proof went to the checker, which neither accepted nor rejected it.
    pub fn has_unchecked_proof(&self) -> bool {
        self.claimed.is_some() && self.check_cpu_s.is_some() && self.evidence.is_none()
    }

    /// Why it has its standing.
    pub fn reason(&self) -> &str {
        match (self.check, self.status) {
            (Some(Check::Disputed), Status::Sat) => "answered SAT, and another run UNSAT",
            (Some(Check::Disputed), _) => "answered UNSAT, and another run SAT",
            _ => &self.detail,
        }
    }

    /// How it counts: by its status, unless its answer is disputed.
    pub fn standing(&self) -> Status {
        match self.check {
            Some(Check::Disputed) => Status::Disputed,
            _ => self.status,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    Sat,
    Unsat,
    Timeout,
    Memout,
    Unknown,
    Error,
    Wrong,
    /// Only as a [`Run::standing`]: the row keeps its answer, so that it can still be settled.
    #[value(skip)]
    Disputed,
}

impl Status {
    pub fn answer(self) -> Option<Expected> {
        match self {
            Status::Sat => Some(Expected::Sat),
            Status::Unsat => Some(Expected::Unsat),
            _ => None,
        }
    }

    pub fn is_solved(self) -> bool {
        self.answer().is_some()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Evidence {
    Model,
    Proof,
}

impl Evidence {
    pub fn answer(self) -> Expected {
        match self {
            Evidence::Model => Expected::Sat,
            Evidence::Proof => Expected::Unsat,
        }
    }
}

/// The ground of an answer, from the best to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Check {
    /// A model was checked against the formula.
    Model,
    /// The proved checker accepted a proof.
    Proof,
    /// A proved engine gave the answer.
    Proved,
    Expected,
    None,
    /// It has no ground, and nor has the opposite answer that another run gave.
    Disputed,
}

impl Check {
    /// Whether the answer is certain, and rests on nobody's word.
    pub fn is_conclusive(self) -> bool {
        self < Check::Expected
    }
}
