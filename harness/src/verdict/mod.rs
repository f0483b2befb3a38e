//! Decides a run's status from how it ended, what the solver claimed, and whether that is true.

mod failure;
mod model;
mod output;
#[cfg(test)]
mod tests;
mod wanted;
mod words;

use std::path::Path;

use solver::Formula;

use crate::executor::{Exit, Limit, Measurement};
use crate::sets::Expected;
use crate::store::{Status, UNCHECKED};
use model::Model;
use output::Claims;
pub use wanted::wanted_lines;

/// The exit codes of the SAT Competition.
const EXIT_SAT: i32 = 10;
const EXIT_UNSAT: i32 = 20;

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

pub fn judge(
    measurement: &Measurement,
    evidence: Evidence,
    formula: &Formula,
    expected: Option<Expected>,
) -> Verdict {
    let exit_code = match (measurement.exceeded, &measurement.exit) {
        (Some(Limit::Cpu), _) => return verdict(Status::Timeout, "passed the CPU time limit"),
        (Some(Limit::Wall), _) => return verdict(Status::Timeout, "passed the wall time limit"),
        (Some(Limit::Memory), _) => return verdict(Status::Memout, "passed the memory limit"),
        (None, Exit::NotStarted(reason)) => {
            return verdict(Status::Error, &format!("could not be started: {reason}"));
        }
        (None, Exit::Aborted(reason)) => return verdict(Status::Error, reason),
        (None, Exit::Signal(signal)) => {
            return verdict(Status::Error, &failure::killed(*signal, evidence));
        }
        (None, Exit::Code(code)) => *code,
    };
    let claims = match Claims::read(evidence, formula.variable_count()) {
        Ok(claims) => claims,
        Err(error) => return verdict(Status::Error, &format!("cannot read its output: {error}")),
    };
    let printed = (claims.satisfiable, claims.unsatisfiable);
    let answer = match printed {
        (false, false) if !claims.unknown => (exit_code == EXIT_SAT, exit_code == EXIT_UNSAT),
        _ => printed,
    };
    match answer {
        (true, true) => verdict(Status::Wrong, "answered both SAT and UNSAT"),
        (true, false) if exit_code == EXIT_UNSAT => {
            verdict(Status::Wrong, "answered SAT, but exit code 20 means UNSAT")
        }
        (false, true) if exit_code == EXIT_SAT => {
            verdict(Status::Wrong, "answered UNSAT, but exit code 10 means SAT")
        }
        (true, false) => check_satisfiable(&claims.model, formula, expected),
        (false, true) if expected == Some(Expected::Sat) => {
            verdict(Status::Wrong, "answered UNSAT, but the set is satisfiable")
        }
        (false, true) => verdict(Status::Unsat, ""),
        (false, false) if claims.unknown => verdict(Status::Unknown, "gave up without an answer"),
        (false, false) => verdict(Status::Error, &failure::no_answer(exit_code, evidence)),
    }
}

fn check_satisfiable(model: &Model, formula: &Formula, expected: Option<Expected>) -> Verdict {
    const AGAINST_THE_SET: &str = "answered SAT, but the set is unsatisfiable";
    let (status, detail) = match model {
        Model::Values(values) if !formula.is_satisfied_by(values) => {
            (Status::Wrong, "the model does not satisfy the formula")
        }
        Model::Values(_) if expected == Some(Expected::Unsat) => (
            Status::Wrong,
            "the model satisfies the formula, but the set should be unsatisfiable; \
             check whether the instance's file was changed",
        ),
        _ if expected == Some(Expected::Unsat) => (Status::Wrong, AGAINST_THE_SET),
        Model::Values(_) => (Status::Sat, ""),
        Model::Absent => return verdict(Status::Sat, &format!("{UNCHECKED}: gave no model")),
        Model::Invalid(reason) => (Status::Wrong, reason.as_str()),
    };
    verdict(status, detail)
}

fn verdict(status: Status, detail: &str) -> Verdict {
    // A solver's own words must not break a line or steer the terminal.
    let detail = detail.replace(char::is_control, " ");
    Verdict { status, detail }
}
