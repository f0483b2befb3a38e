//! Makes runs on one executor: gives the solver its instance, measures it, and has it judged.
//!
//! What becomes of a run is the caller's affair.

mod checked;
mod cube;
mod problem;
mod proof;
mod reading;
mod scratch;
mod statistics;
mod whole;
mod whole_log;
mod workspace;

use std::collections::BTreeMap;
use std::mem::take;
use std::path::{Path, PathBuf};

use anyhow::Context;

use crate::executor::{Executor, Exit, Measurement, whole_copy_of};
use crate::files::cannot_write_temporary;
use crate::plan::Turn;
use crate::records::{Limits, Program, Run, Status, Warning};
use crate::solvers::{Solver, is_counted};
use crate::verdict::{self, Outputs, ProofVerdict, Verdict};
pub use checked::check_run_if_asked;
pub use problem::{Problem, sha256_of};
use proof::check_proof;
pub use reading::{TRIAL_COMMAND, Trial, read_within_memory};
use statistics::Statistics;
pub use whole::Whole;
pub use workspace::{Input, Workspace};

pub struct Runner {
    workspace: Workspace,
    proof_to_keep: Option<PathBuf>,
    whole_log: Option<PathBuf>,
}

/// A run, by its own evidence.
struct Judged {
    measurement: Measurement,
    verdict: Verdict,
    check_cpu_s: Option<f64>,
    programs: Vec<Program>,
}

impl Runner {
    pub fn new(executor: Executor) -> anyhow::Result<Runner> {
        let workspace = Workspace::new(executor)?;
        Ok(Runner {
            workspace,
            proof_to_keep: None,
            whole_log: None,
        })
    }

    /// Cross-checking gives the run its `check`. With it come the programs that it was the first to start.
    pub fn run(
        &mut self,
        problem: &Problem,
        turn: Turn,
        check_limits: Limits,
    ) -> anyhow::Result<(Run, Vec<Program>)> {
        self.proof_to_keep = None;
        let Judged {
            measurement,
            verdict,
            check_cpu_s,
            programs,
        } = match &problem.instance.cube {
            Some(cube) => self.run_cube(problem, turn, cube.len())?,
            None => self.run_whole(problem, turn, check_limits)?,
        };
        let statistics = self.take_in_output(turn.solver)?;
        let run = Run {
            set: problem.set.name.clone(),
            instance: problem.instance.name.clone(),
            solver: turn.solver.record().name.clone(),
            repeat: turn.repeat,
            status: verdict.status,
            cpu_s: measurement.cpu_s,
            wall_s: measurement.wall_s,
            peak_rss_bytes: measurement.peak_rss_bytes,
            exit_code: match measurement.exit {
                Exit::Code(code) => Some(code),
                Exit::Signal(_) | Exit::NotStarted(_) | Exit::Aborted(_) => None,
            },
            detail: verdict.detail,
            check: None,
            check_cpu_s,
            reused_from: None,
            claimed: verdict.status.answer(),
            evidence: verdict.evidence,
            statistics,
        };
        Ok((run, programs))
    }

    fn run_whole(
        &mut self,
        problem: &Problem,
        turn: Turn,
        check_limits: Limits,
    ) -> anyhow::Result<Judged> {
        let measurement =
            (self.workspace).solve(turn.solver, problem.input(), turn.repeat, None)?;
        let programs = self.workspace.new_programs(turn.solver, &measurement)?;
        let mut verdict = verdict::judge(&measurement, self.output(), &problem.formula);
        if turn.solver.record().must_give_model {
            verdict = verdict.demanding_model();
        }
        if matches!(verdict.status, Status::Error | Status::Wrong) {
            self.workspace.scratch.check_free_space()?;
        }
        let mut check_cpu_s = None;
        if verdict.status == Status::Unsat && turn.solver.writes_proof() {
            let (found, cpu_s) = check_proof(&mut self.workspace, problem.input(), check_limits)?;
            verdict = found.on_run();
            check_cpu_s = cpu_s;
            let is_kept = turn.solver.keeps_proofs || matches!(found, ProofVerdict::Bad(_));
            self.proof_to_keep = (self.workspace.proof().filter(|_| is_kept)).map(Path::to_owned);
        }
        Ok(Judged {
            measurement,
            verdict,
            check_cpu_s,
            programs,
        })
    }

    /// Reads the last run's statistics, and compresses its log if that is to be kept.
    fn take_in_output(&mut self, solver: &Solver) -> anyhow::Result<BTreeMap<String, f64>> {
        let Outputs { stdout, stderr, .. } = self.workspace.output();
        let streams = [stdout, stderr].map(|path| match solver.needs_whole_output() {
            true => whole_copy_of(path),
            false => path.to_owned(),
        });
        self.whole_log = solver.keeps_logs.then(|| stdout.with_added_extension("gz"));
        if let Some(log) = &self.whole_log {
            whole_log::compress(&streams, log).with_context(|| cannot_write_temporary(log))?;
        }
        let mut statistics = Statistics::new(&solver.record().statistics)?;
        // Standard output has the last word.
        (streams.iter().rev()).for_each(|stream| statistics.read_file(stream));
        let mut values = statistics.into_values();
        values.retain(|name, _| is_counted(solver.record(), name));
        Ok(values)
    }

    /// All that the last run printed, compressed, if its solver keeps logs.
    pub fn whole_log(&self) -> Option<&Path> {
        self.whole_log.as_deref()
    }

    /// What was noticed of `problem`, and of the runs since the last call.
    pub fn take_warnings(&mut self, problem: &Problem) -> Vec<Warning> {
        [problem.warnings.clone(), take(&mut self.workspace.warnings)].concat()
    }

    /// What the last run wrote.
    pub fn output(&self) -> Outputs<'_> {
        self.workspace.output()
    }

    /// The last run's proof, or a cube's fragment or model, if it is to be kept. Any is removed with the next run.
    pub fn proof_to_keep(&self) -> Option<&Path> {
        self.proof_to_keep.as_deref()
    }

    /// A way to end its run from another thread. It can make none afterwards.
    pub fn stopper(&self) -> impl Fn() + Sync + use<> {
        self.workspace.executor.stopper()
    }

    /// A way to remove the temporary files from another thread, when no destructor will run.
    pub fn remover(&self) -> impl FnOnce() + Send + use<> {
        self.workspace.scratch.remover()
    }
}
