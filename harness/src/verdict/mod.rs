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
mod words;

use std::path::Path;

use solver::Formula;

use crate::executor::Measurement;
use crate::records::{Status, UNCHECKED};
use crate::sets::Expected;
use claim::Claim;
pub use cross_check::{CrossCheck, Revisions};
pub use proof::ProofVerdict;
pub use repeats::{UNSOLVED, joint_status};
pub use wanted::wanted_lines;

/// The files that a run left.
#[derive(Clone, Copy, Debug)]
pub struct Evidence<'a> {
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
}

impl Verdict {
    /// For a solver that must back SAT with a model.
    pub fn demanding_model(self) -> Verdict {
        if self.status == Status::Sat && self.detail.starts_with(UNCHECKED) {
            return verdict(Status::Error, "answered SAT, but gave no model");
        }
        self
    }
}

pub fn judge(
    measurement: &Measurement,
    evidence: Evidence,
    formula: &Formula,
    expected: Option<Expected>,
) -> Verdict {
    let (status, detail) = match (claim::read(measurement, evidence, formula), expected) {
        (Claim::Failed(verdict), _) => return verdict,
        (Claim::FalseModel(reason), _) => return verdict(Status::Wrong, &reason),
        (Claim::Model, Some(Expected::Unsat)) => (
            Status::Wrong,
            "the model satisfies the formula, but the set should be unsatisfiable; \
             check whether the instance's file was changed",
        ),
        (Claim::Sat, Some(Expected::Unsat)) => {
            (Status::Wrong, "answered SAT, but the set is unsatisfiable")
        }
        (Claim::Unsat, Some(Expected::Sat)) => {
            (Status::Wrong, "answered UNSAT, but the set is satisfiable")
        }
        (Claim::Model, _) => (Status::Sat, ""),
        (Claim::Sat, _) => return verdict(Status::Sat, &format!("{UNCHECKED}: gave no model")),
        (Claim::Unsat, _) => (Status::Unsat, ""),
    };
    verdict(status, detail)
}

fn verdict(status: Status, detail: &str) -> Verdict {
    // A solver's own words must not break a line or steer the terminal.
    let detail = detail.replace(char::is_control, " ");
    Verdict { status, detail }
}
