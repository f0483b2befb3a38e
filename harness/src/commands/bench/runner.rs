//! Carries out a plan: measures each run, has its answer judged, and stores it.

use solver::{Formula, Strictness};

use super::interrupt::Interrupt;
use super::progress::Progress;
use super::scratch::Scratch;
use crate::executor::{Executor, Exit, Job};
use crate::plan::{Plan, Round};
use crate::solvers::Solver;
use crate::store::{Run, Status, Store};
use crate::verdict::{self, Evidence};

pub struct Runner<'a> {
    pub supervisor: Box<dyn Executor>,
    pub store: &'a mut Store,
    pub scratch: Scratch,
    pub interrupt: &'a Interrupt,
    pub progress: Progress,
}

impl Runner<'_> {
    /// Returns how many instances were left out because they could not be read.
    pub fn carry_out(mut self, plan: &Plan) -> anyhow::Result<usize> {
        let mut left_out = 0;
        for round in plan.rounds() {
            match solver::read_file(&round.instance.path, Strictness::Strict) {
                Ok(input) => self.play(&round, &input.formula)?,
                Err(error) => {
                    left_out += 1;
                    self.leave_out(&round, &error.to_string())?;
                }
            }
        }
        Ok(left_out)
    }

    fn play(&mut self, round: &Round, formula: &Formula) -> anyhow::Result<()> {
        self.scratch.put_instance(formula)?;
        for solver in round.solvers {
            let description = format!("{} on {}", solver.record().name, name_of(round));
            self.progress.start_run(&description);
            let run = self.make_run(round, solver, formula)?;
            self.interrupt.halt_if_arrived();
            self.store.add_run(&run)?;
            self.progress.advance(1);
            let failure = match run.status {
                Status::Wrong => "WRONG ANSWER",
                Status::Error => "failed run",
                _ => continue,
            };
            self.progress
                .say(&format!("{failure}: {description}: {}", run.detail));
        }
        Ok(())
    }

    fn make_run(
        &mut self,
        round: &Round,
        solver: &Solver,
        formula: &Formula,
    ) -> anyhow::Result<Run> {
        let scratch = &self.scratch;
        scratch.clear_output()?;
        let measurement = self.supervisor.run(&Job {
            command: solver.command(&scratch.instance, &scratch.model, 1),
            stdout: scratch.stdout.clone(),
            stderr: scratch.stderr.clone(),
        })?;
        let evidence = Evidence {
            stdout: &scratch.stdout,
            stderr: &scratch.stderr,
            model: &scratch.model,
        };
        let verdict = verdict::judge(&measurement, evidence, formula, round.set.expected);
        Ok(Run {
            set: round.set.name.clone(),
            instance: round.instance.name.clone(),
            solver: solver.record().name.clone(),
            repeat: 1,
            status: verdict.status,
            cpu_s: measurement.cpu_s,
            wall_s: measurement.wall_s,
            peak_rss_bytes: measurement.peak_rss_bytes,
            exit_code: match measurement.exit {
                Exit::Code(code) => Some(code),
                Exit::Signal(_) | Exit::NotStarted(_) => None,
            },
            detail: verdict.detail,
        })
    }

    fn leave_out(&mut self, round: &Round, reason: &str) -> anyhow::Result<()> {
        let warning = format!("{} is left out: {reason}", name_of(round));
        self.progress.say(&format!("warning: {warning}"));
        self.progress.advance(round.solvers.len());
        self.store.add_warning(warning)
    }
}

fn name_of(round: &Round) -> String {
    format!("{}/{}", round.set.name, round.instance.name)
}
