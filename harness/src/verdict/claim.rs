//! What one run claims, by its own evidence: its end, its output, and its model against the formula.

use solver::Formula;

use super::model::Model;
use super::output::{Answers, Output};
use super::{Outputs, Verdict, failure, verdict};
use crate::executor::{Exit, Limit, Measurement};
use crate::records::Status;

/// The exit codes of the SAT Competition.
const EXIT_SAT: i32 = 10;
const EXIT_UNSAT: i32 = 20;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Claim {
    /// SAT, with a model that satisfies the formula.
    Model,
    /// SAT, with a model that is false for this reason.
    FalseModel(String),
    /// SAT, without a model.
    Sat,
    Unsat,
    /// No answer, or one that is wrong whatever else is known.
    Failed(Verdict),
}

pub fn read(measurement: &Measurement, outputs: Outputs, formula: &Formula) -> Claim {
    let exit_code = match (measurement.exceeded, &measurement.exit) {
        (Some(Limit::Cpu), _) => return failed(Status::Timeout, "passed the CPU time limit"),
        (Some(Limit::Wall), _) => return failed(Status::Timeout, "passed the wall time limit"),
        (Some(Limit::Memory), _) => return failed(Status::Memout, "passed the memory limit"),
        (None, Exit::NotStarted(reason)) => {
            return failed(Status::Error, &format!("could not be started: {reason}"));
        }
        (None, Exit::Aborted(reason)) => return failed(Status::Error, reason),
        (None, Exit::Signal(signal)) => {
            return failed(Status::Error, &failure::killed(*signal, outputs));
        }
        (None, Exit::Code(code)) => *code,
    };
    if outputs.model.is_dir() {
        return failed(Status::Error, "made {model} a folder, not a result file");
    }
    match Output::read(outputs, formula) {
        Ok(output) => weigh(output, exit_code, formula)
            .unwrap_or_else(|| failed(Status::Error, &failure::no_answer(exit_code, outputs))),
        Err(error) => failed(Status::Error, &format!("cannot read its output: {error}")),
    }
}

/// `None` if the solver said nothing.
fn weigh(output: Output, exit_code: i32, formula: &Formula) -> Option<Claim> {
    let wrong = |detail: &str| failed(Status::Wrong, detail);
    let said = answers(&output, exit_code);
    // A solver that enumerates models ends on finding no further one.
    let is_enumeration = output.ran_out_of_models && exit_code == EXIT_UNSAT;
    Some(match (said.satisfiable, said.unsatisfiable, output.model) {
        (false, false, _) if said.unknown => failed(Status::Unknown, "gave up without an answer"),
        (false, false, _) => return None,
        (true, true, _) if !is_enumeration => wrong("answered both SAT and UNSAT"),
        (true, _, Model::True) => Claim::Model,
        (true, _, Model::False(reason)) => Claim::FalseModel(reason),
        (true, _, Model::Absent) if exit_code == EXIT_UNSAT && !output.counted_models => {
            wrong("answered SAT, but exit code 20 means UNSAT")
        }
        // The empty model is as good as any.
        (true, _, Model::Absent) if formula.is_satisfied_by(&[]) => Claim::Model,
        (true, _, Model::Absent) => Claim::Sat,
        (false, true, _) if exit_code == EXIT_SAT => {
            wrong("answered UNSAT, but exit code 10 means SAT")
        }
        (false, true, Model::True) => wrong("answered UNSAT, but its model satisfies the formula"),
        (false, true, _) => Claim::Unsat,
    })
}

/// The standard answer lines count, else the loosely worded ones, else the exit code.
fn answers(output: &Output, exit_code: i32) -> Answers {
    if output.standard != Answers::default() {
        return output.standard;
    }
    if output.loose.satisfiable || output.loose.unsatisfiable {
        return output.loose;
    }
    let has_model = output.model == Model::True;
    Answers {
        satisfiable: exit_code == EXIT_SAT || (exit_code == EXIT_UNSAT && has_model),
        unsatisfiable: exit_code == EXIT_UNSAT && !has_model,
        // A local search says so after each try, and may still fail later.
        unknown: output.loose.unknown && exit_code == 0,
    }
}

fn failed(status: Status, detail: &str) -> Claim {
    Claim::Failed(verdict(status, detail))
}
