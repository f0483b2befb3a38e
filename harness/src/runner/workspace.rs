//! An executor and its temporary folder: hands a solver a formula, and keeps what it leaves.

use std::collections::HashMap;
use std::ffi::OsString;
use std::fs;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use solver::Formula;

use super::scratch::{Outputs, Scratch};
use crate::executor::{Executor, Job, Limits, Measurement};
use crate::solvers::{Files, Solver};
use crate::verdict::{self, Evidence};

/// A formula, and a text that no other formula of the workspace has, such as its hash.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    pub formula: &'a Formula,
    pub id: &'a str,
}

pub struct Workspace {
    executor: Box<dyn Executor>,
    scratch: Scratch,
    /// The id of the formula that the scratch folder holds, and how its copy was left.
    copy: Option<(String, Stamp)>,
    programs: HashMap<PathBuf, Stamp>,
    warnings: Vec<String>,
}

impl Workspace {
    pub fn new(executor: Box<dyn Executor>) -> Result<Workspace> {
        Ok(Workspace {
            executor,
            scratch: Scratch::new()?,
            copy: None,
            programs: HashMap::new(),
            warnings: Vec::new(),
        })
    }

    /// Runs `solver` under the executor's limits. What the run before it left is removed.
    pub fn solve(&mut self, solver: &Solver, input: Input, seed: u32) -> Result<Measurement> {
        self.solve_within(solver, input, seed, None)
    }

    /// The same under other `limits`, if there are any.
    pub fn solve_within(
        &mut self,
        solver: &Solver,
        input: Input,
        seed: u32,
        limits: Option<Limits>,
    ) -> Result<Measurement> {
        self.scratch.clear()?;
        if let Some(cause) = solver.absence() {
            return Ok(Measurement::not_started(cause.into()));
        }
        self.provide(input)?;
        let command = solver.command(files(&self.scratch, &self.scratch.first), seed);
        self.check_unchanged(command[0].as_ref())?;
        let job = Job {
            keeps_whole_output: solver.needs_whole_output(),
            ..job(command, &self.scratch.first, input, limits)
        };
        let measurement = self.executor.run(&job)?;
        self.scratch.restore()?;
        if measurement.lacked_cores {
            self.warnings.push(solver.lack_of_cores());
        }
        Ok(measurement)
    }

    /// What was noticed of the runs since the last call, a sentence each.
    pub fn take_warnings(&mut self) -> Vec<String> {
        std::mem::take(&mut self.warnings)
    }

    /// What the last solver wrote.
    pub fn output(&self) -> Evidence<'_> {
        self.scratch.first.evidence()
    }

    /// The file that the last solver wrote at `{proof}`. It lasts until the next one starts.
    pub fn proof(&self) -> Option<&Path> {
        Some(self.scratch.first.proof.as_path()).filter(|path| path.is_file())
    }

    /// Runs a job such as a proof checker under `limits` of its own, and leaves the solver's
    /// output and proof as they are. `command` is given a copy of the formula that no solver has
    /// meddled with, and places for files of its own.
    pub fn second_job(
        &mut self,
        input: Input,
        limits: Limits,
        command: impl FnOnce(Files) -> Vec<OsString>,
    ) -> Result<(Measurement, Evidence<'_>)> {
        self.provide(input)?;
        let outputs = &self.scratch.second;
        outputs.clear()?;
        let command = command(files(&self.scratch, outputs));
        let job = job(command, outputs, input, Some(limits));
        Ok((self.executor.run(&job)?, outputs.evidence()))
    }

    /// Fails if the disk is full, which cuts output and proofs short through no fault of a solver's.
    pub fn check_free_space(&self) -> Result<()> {
        self.scratch.check_free_space()
    }

    /// A way to remove the temporary files from another thread, when no destructor will run.
    pub fn remover(&self) -> impl FnOnce() + Send + use<> {
        self.scratch.remover()
    }

    /// Copies the formula unless it is there already, as no solver has meddled with it.
    fn provide(&mut self, input: Input) -> Result<()> {
        let state = || Some((input.id.to_owned(), Stamp::of(&self.scratch.instance)));
        if self.copy != state() {
            self.scratch.put_instance(input.formula)?;
            self.copy = state();
        }
        Ok(())
    }

    /// A solver that is rebuilt in mid-experiment must not add to its older self's runs.
    fn check_unchanged(&mut self, program: &Path) -> Result<()> {
        let stamp = Stamp::of(program);
        ensure!(
            *self.programs.entry(program.to_owned()).or_insert(stamp) == stamp,
            "{} changed during the experiment; give the same command again, which goes on if its \
             content is as before and otherwise starts afresh",
            program.display()
        );
        Ok(())
    }
}

fn files<'a>(scratch: &'a Scratch, outputs: &'a Outputs) -> Files<'a> {
    Files {
        cnf: &scratch.instance,
        model: &outputs.model,
        proof: &outputs.proof,
    }
}

fn job(command: Vec<OsString>, outputs: &Outputs, input: Input, limits: Option<Limits>) -> Job {
    Job {
        command,
        stdout: outputs.stdout.clone(),
        stderr: outputs.stderr.clone(),
        result_file: Some(outputs.model.clone()),
        other_file: Some(outputs.proof.clone()),
        wanted: verdict::wanted_lines(input.formula.variable_count()),
        keeps_whole_output: false,
        limits,
    }
}

/// Differs once a file has been written, replaced or removed.
#[derive(Clone, Copy, PartialEq)]
struct Stamp(Option<(u64, u64, i64, i64)>);

impl Stamp {
    fn of(path: &Path) -> Stamp {
        let file = fs::metadata(path).ok();
        Stamp(file.map(|file| (file.ino(), file.len(), file.mtime(), file.mtime_nsec())))
    }
}
