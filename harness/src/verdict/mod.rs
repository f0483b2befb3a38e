//! Decides a run's status from how it ended, what the solver claimed, and whether that is true.

pub mod claim;
mod cross_check;
mod failure;
mod ground;
mod model;
mod output;
mod proof;
mod repeats;
#[cfg(test)]
mod tests;
mod wanted;
mod wording;

use std::path::Path;

use solver::Formula;

use crate::executor::Measurement;
use crate::records::{Evidence, Status};
use claim::Claim;
pub use cross_check::{CrossCheck, Revisions};
pub use proof::ProofVerdict;
pub use repeats::{UNSOLVED, joint_status};
pub use wanted::wanted_lines;

/// The files that a run left.
#[derive(Clone, Copy, Debug)]
pub struct Outputs<'a> {
    pub stdout: &'a Path,
    pub stderr: &'a Path,
    /// MiniSat's result file. It need not exist, and must not be left from another run.
    pub model: &'a Path,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verdict {
    pub status: Status,
    /// One line; empty for an answer with nothing to remark.
    pub detail: String,
    pub evidence: Option<Evidence>,
}

const NO_MODEL: &str = "unchecked: gave no model";

impl Verdict {
    /// For a solver that must back SAT with a model.
    pub fn demanding_model(self) -> Verdict {
        match (self.status, self.evidence) {
            (Status::Sat, None) => verdict(Status::Error, "answered SAT, but gave no model"),
            _ => self,
        }
    }
}

/// By the run's own output alone. [`CrossCheck`] then weighs its answer against all else.
pub fn judge(measurement: &Measurement, outputs: Outputs, formula: &Formula) -> Verdict {
    match claim::read(measurement, outputs, formula) {
        Claim::Failed(verdict) => verdict,
        Claim::FalseModel(reason) => verdict(Status::Wrong, &reason),
        Claim::Model => Verdict {
            evidence: Some(Evidence::Model),
            ..verdict(Status::Sat, "")
        },
        Claim::Sat => verdict(Status::Sat, NO_MODEL),
        Claim::Unsat => verdict(Status::Unsat, ""),
    }
}

/// By variable, for a run that was judged to have a model. It may leave variables out.
pub fn true_model(outputs: Outputs, formula: &Formula) -> Vec<Option<bool>> {
    output::Output::read(outputs, formula).map_or(Vec::new(), |it| it.values)
}

fn verdict(status: Status, detail: &str) -> Verdict {
    Verdict {
        status,
        // A solver's own words must not break a line or steer the terminal.
        detail: detail.replace(char::is_control, " "),
        evidence: None,
    }
}
