//! Runs a solver on one formula, and says whether it failed.

use std::fs::File;
use std::io;
use std::time::Duration;

use anyhow::Result;
use solver::{CheckError, Formula};

use super::{Cnf, Failure, Kind, referee};
use crate::executor::{Exit, Limit, Measurement, local};
use crate::interrupt::Interrupt;
use crate::records::{Limits, Status};
use crate::runner::{Input, Workspace};
use crate::solvers::Solver;
use crate::text::escape::printable;
use crate::verdict::claim::{self, Claim};

/// What `{seed}` stands for, as in a first repeat of `bench`.
const SEED: u32 = 1;
/// The proved solver and the proof checker get this, or the solver's wall limit if that is more.
const LEAST_JUDGING_S: f64 = 60.0;

#[derive(Debug, PartialEq)]
pub enum Outcome {
    /// With a checked model or proof, or as the proved solver answers.
    Right {
        is_satisfiable: bool,
    },
    /// SAT without a model, which is right.
    RightWithoutModel,
    GaveUp,
    /// Judging its answer took too long.
    Undecided,
    Failed(Failure),
}

const RIGHT_UNSAT: Outcome = Outcome::Right {
    is_satisfiable: false,
};

pub struct Tester {
    workspace: Workspace,
    interrupt: Interrupt,
    pub limits: Limits,
    pub runs: usize,
}

impl Tester {
    pub fn start(limits: Limits, interrupt: Interrupt) -> Result<Tester> {
        let workspace = Workspace::new(local::start(limits, 1)?.remove(0))?;
        interrupt.first_call(workspace.scratch.remover());
        Ok(Tester {
            workspace,
            interrupt,
            limits,
            runs: 0,
        })
    }

    pub fn test(&mut self, solver: &Solver, cnf: &Cnf) -> Result<Outcome> {
        self.test_within(solver, cnf, self.limits)
    }

    pub fn test_within(&mut self, solver: &Solver, cnf: &Cnf, limits: Limits) -> Result<Outcome> {
        self.runs += 1;
        let input = Input {
            formula: &cnf.formula(),
            id: &self.runs.to_string(),
        };
        let measurement = self.workspace.solve(solver, input, SEED, Some(limits));
        let outcome = measurement.and_then(|it| self.judge(solver, input.formula, &it));
        self.interrupt.halt_if_arrived();
        if let Ok(Outcome::Failed(_)) = outcome {
            self.workspace.scratch.check_free_space()?;
        }
        outcome
    }

    fn judge(&self, solver: &Solver, formula: &Formula, run: &Measurement) -> Result<Outcome> {
        Ok(match claim::read(run, self.workspace.output(), formula) {
            Claim::Model => Outcome::Right {
                is_satisfiable: true,
            },
            Claim::FalseModel(reason) => failed(Kind::BadModel, reason),
            Claim::Sat => match self.is_satisfiable(formula) {
                Some(false) => failed(Kind::WrongSat, "answered SAT, but it is unsatisfiable"),
                _ if solver.record().must_give_model => {
                    failed(Kind::MissingModel, "answered SAT, but gave no model")
                }
                Some(true) => Outcome::RightWithoutModel,
                None => Outcome::Undecided,
            },
            Claim::Unsat => self.judge_unsat(solver, formula)?,
            Claim::Failed(verdict) => match verdict.status {
                Status::Unknown => Outcome::GaveUp,
                Status::Wrong => failed(Kind::Contradiction, verdict.detail),
                _ => failed(kind_of_end(run), verdict.detail),
            },
        })
    }

    /// A good proof spares the proved solver a formula that may be too hard for it.
    fn judge_unsat(&self, solver: &Solver, formula: &Formula) -> Result<Outcome> {
        // With a proof that cannot be checked, the answer is judged as one without.
        let is_checkable = self.proof().and_then(solver::unsupported_format).is_none();
        let by_proof = (solver.writes_proof() && is_checkable)
            .then(|| self.check_proof(formula))
            .transpose()?;
        if by_proof == Some(RIGHT_UNSAT) {
            return Ok(RIGHT_UNSAT);
        }
        Ok(match (self.is_satisfiable(formula), by_proof) {
            (Some(true), _) => failed(Kind::WrongUnsat, "answered UNSAT, but it is satisfiable"),
            (_, Some(outcome)) => outcome,
            (Some(false), None) => RIGHT_UNSAT,
            (None, None) => Outcome::Undecided,
        })
    }

    fn check_proof(&self, formula: &Formula) -> Result<Outcome> {
        let proof = self.proof();
        let checked = match &proof {
            Some(file) => referee::check(formula, file, self.patience()),
            // A formula with the empty clause needs none.
            None => referee::check(formula, io::empty(), self.patience()),
        };
        Ok(match checked {
            Ok(()) => RIGHT_UNSAT,
            Err(CheckError::Rejected { .. }) if proof.is_none() => {
                failed(Kind::BadProof, "answered UNSAT, but wrote no proof")
            }
            Err(fault @ (CheckError::Rejected { .. } | CheckError::NotAProof(_))) => {
                failed(Kind::BadProof, printable(&fault.to_string()))
            }
            Err(error @ CheckError::Io(_)) => return Err(error.into()),
            Err(_) => Outcome::Undecided,
        })
    }

    fn proof(&self) -> Option<File> {
        File::open(self.workspace.proof()?).ok()
    }

    fn is_satisfiable(&self, formula: &Formula) -> Option<bool> {
        referee::is_satisfiable(formula, self.patience())
    }

    /// How long judging an answer may take.
    pub fn patience(&self) -> Duration {
        Duration::from_secs_f64(self.limits.wall_s.max(LEAST_JUDGING_S))
    }
}

/// For a run that gave no answer.
fn kind_of_end(run: &Measurement) -> Kind {
    match (run.exceeded, &run.exit) {
        (Some(Limit::Cpu | Limit::Wall), _) => Kind::Hang,
        (Some(Limit::Memory), _) => Kind::Memout,
        (None, Exit::Signal(signal)) => Kind::Signal(*signal),
        (None, Exit::Code(code)) => Kind::NoAnswer(*code),
        (None, Exit::NotStarted(_) | Exit::Aborted(_)) => Kind::NotStarted,
    }
}

fn failed(kind: Kind, detail: impl Into<String>) -> Outcome {
    let detail = detail.into();
    Outcome::Failed(Failure { kind, detail })
}
