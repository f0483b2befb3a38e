//! An executor and its temporary folder: hands a solver a formula, and keeps what it leaves.

use std::collections::HashMap;
use std::ffi::OsString;
use std::fs;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use solver::Formula;

use super::checked::{CheckedRun, Fragment};
use super::scratch::{Places, Scratch};
use crate::executor::{Executor, Job, Limits, Measurement, Started};
use crate::records::{Program, Warning};
use crate::solvers::{Files, Solver, changed_meanwhile, is_bundled};
use crate::stored_path::StoredPath;
use crate::verdict::{self, Outputs};

/// A formula, and a text that no other formula of the workspace has, such as its hash.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    pub formula: &'a Formula,
    pub id: &'a str,
}

pub struct Workspace {
    pub executor: Executor,
    pub scratch: Scratch,
    /// The id of the formula that the scratch folder holds, and how its copy was left.
    copy: Option<(String, Stamp)>,
    /// How each file of a solver was when it was first used.
    stamps: HashMap<PathBuf, Stamp>,
    /// By solver and program, the files that were reported, and how they were then.
    reported: HashMap<(String, PathBuf), (Vec<PathBuf>, Vec<Stamp>)>,
    /// What was noticed of the runs, until it is taken.
    pub warnings: Vec<Warning>,
}

impl Workspace {
    pub fn new(executor: Executor) -> Result<Workspace> {
        Ok(Workspace {
            executor,
            scratch: Scratch::new()?,
            copy: None,
            stamps: HashMap::new(),
            reported: HashMap::new(),
            warnings: Vec::new(),
        })
    }

    /// Runs `solver` under `limits`, or else the executor's. What the run before it left is removed.
    pub fn solve(
        &mut self,
        solver: &Solver,
        input: Input,
        seed: u32,
        limits: Option<Limits>,
    ) -> Result<Measurement> {
        self.solve_through(solver, input, seed, limits, Ok)
    }

    /// Runs `solver` on a cube of so many literals, and checks its proof as it is written. If the solver keeps proofs,
    /// the cube's fragment is left at [`Self::cube_evidence`].
    pub fn solve_cube(
        &mut self,
        solver: &Solver,
        input: Input,
        seed: u32,
        unit_count: usize,
    ) -> Result<(Measurement, CheckedRun)> {
        let path = self.cube_evidence().to_owned();
        let run = CheckedRun {
            cnf: self.scratch.instance.clone(),
            proof: self.scratch.first.proof.clone(),
            report: self.scratch.second.stdout.clone(),
            fragment: (solver.keeps_proofs).then_some(Fragment { path, unit_count }),
        };
        let measurement = self.solve_through(solver, input, seed, None, |it| run.command(it))?;
        // They are about timing, and a cube's two processes always share a core.
        self.warnings.clear();
        Ok((measurement, run))
    }

    /// The place for what the last cube leaves to be kept.
    pub fn cube_evidence(&self) -> &Path {
        &self.scratch.second.proof
    }

    fn solve_through(
        &mut self,
        solver: &Solver,
        input: Input,
        seed: u32,
        limits: Option<Limits>,
        wrap: impl FnOnce(Vec<OsString>) -> Result<Vec<OsString>>,
    ) -> Result<Measurement> {
        self.scratch.clear()?;
        if let Some(cause) = &solver.absence {
            return Ok(Measurement::not_started(cause.into()));
        }
        self.provide(input)?;
        let command = wrap(solver.command(files(&self.scratch, &self.scratch.first), seed))?;
        solver
            .code()
            .try_for_each(|file| self.check_unchanged(file))?;
        let job = Job {
            keeps_whole_output: solver.needs_whole_output(),
            reports_each_start: solver.may_start_others,
            ..job(command, &self.scratch.first, input, limits)
        };
        let measurement = self.executor.run(&job)?;
        self.scratch.restore()?;
        self.warnings
            .extend(measurement.lacked_cores.then(|| solver.lack_of_cores()));
        let was_disturbed = measurement.was_kept_waiting() && !solver.is_referee;
        self.warnings
            .extend(was_disturbed.then_some(Warning::KeptWaiting));
        Ok(measurement)
    }

    /// The programs and libraries behind a run of `solver` that no earlier call has told of.
    pub fn new_programs(&mut self, solver: &Solver, run: &Measurement) -> Result<Vec<Program>> {
        if is_bundled(solver.record()) || solver.absence.is_some() {
            return Ok(Vec::new());
        }
        let mut started = Vec::from_iter(solver.files().take(1));
        for Started { path, modified } in &run.programs {
            // One that is gone was a temporary copy.
            if let Ok(file) = path.metadata() {
                ensure!(file.modified()? == *modified, changed_meanwhile(path));
                started.push(path);
            }
        }
        let mut programs = Vec::new();
        for path in started {
            let key = (solver.record().name.clone(), path.to_owned());
            let stamp_all =
                |files: &[PathBuf]| Vec::from_iter(files.iter().map(|file| Stamp::of(file)));
            // A file that was touched is looked at again, and its content decides.
            if (self.reported.get(&key)).is_none_or(|(files, stamps)| stamp_all(files) != *stamps) {
                let found = solver.programs_behind(path);
                let files = Vec::from_iter(found.iter().map(|program| program.path.clone()));
                let stamps = stamp_all(&files);
                self.reported.insert(key, (files, stamps));
                programs.extend(found);
            }
        }
        Ok(programs)
    }

    /// What the last solver wrote.
    pub fn output(&self) -> Outputs<'_> {
        self.scratch.first.outputs()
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
    ) -> Result<(Measurement, Outputs<'_>)> {
        self.provide(input)?;
        let places = &self.scratch.second;
        places.clear()?;
        let command = command(files(&self.scratch, places));
        let job = job(command, places, input, Some(limits));
        Ok((self.executor.run(&job)?, places.outputs()))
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
        let first = self.stamps.entry(program.to_owned()).or_insert(stamp);
        ensure!(*first == stamp, changed_meanwhile(program));
        Ok(())
    }
}

fn files<'a>(scratch: &'a Scratch, places: &'a Places) -> Files<'a> {
    Files {
        cnf: &scratch.instance,
        model: &places.model,
        proof: &places.proof,
    }
}

fn job(command: Vec<OsString>, places: &Places, input: Input, limits: Option<Limits>) -> Job {
    Job {
        command: command
            .into_iter()
            .map(|word| StoredPath(word.into()))
            .collect(),
        stdout: places.stdout.clone(),
        stderr: places.stderr.clone(),
        result_file: Some(StoredPath(places.model.clone())),
        other_file: Some(StoredPath(places.proof.clone())),
        wanted: verdict::wanted_lines(input.formula.variable_count()),
        limits,
        ..Job::default()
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
