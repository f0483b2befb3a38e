//! Makes runs on one executor: gives the solver its instance, measures it, and has it judged.
//!
//! What becomes of a run is the caller's affair.

mod scratch;

use std::collections::HashMap;
use std::fs;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use anyhow::ensure;
use solver::{Formula, ReadError, Strictness};

use crate::executor::{Executor, Exit, Job};
use crate::plan::Turn;
use crate::sets::{Instance, Set};
use crate::store::{self, LeftOut, Run, Status};
use crate::verdict::{self, Evidence};
use scratch::Scratch;

/// An instance in memory.
pub struct Problem<'plan> {
    set: &'plan Set,
    instance: &'plan Instance,
    formula: Formula,
    pub sha256: String,
}

impl<'plan> Problem<'plan> {
    pub fn read(set: &'plan Set, instance: &'plan Instance) -> Result<Self, LeftOut> {
        let read = || {
            Ok(Problem {
                set,
                instance,
                formula: solver::read_file(&instance.path, Strictness::Strict)?.formula,
                sha256: store::content_hash(&instance.path).map_err(ReadError::Io)?,
            })
        };
        read().map_err(|error: ReadError| LeftOut {
            set: set.name.clone(),
            instance: instance.name.clone(),
            reason: error.to_string(),
        })
    }
}

pub struct Runner {
    executor: Box<dyn Executor>,
    scratch: Scratch,
    /// The hash of the instance that the scratch folder holds, and how its copy was left.
    copy: Option<(String, Stamp)>,
    programs: HashMap<PathBuf, Stamp>,
}

impl Runner {
    pub fn new(executor: Box<dyn Executor>) -> anyhow::Result<Runner> {
        Ok(Runner {
            executor,
            scratch: Scratch::new()?,
            copy: None,
            programs: HashMap::new(),
        })
    }

    pub fn run(&mut self, problem: &Problem, turn: Turn) -> anyhow::Result<Run> {
        self.provide(problem)?;
        let Scratch {
            instance, model, ..
        } = &self.scratch;
        let command = turn.solver.command(instance, model, turn.repeat);
        self.check_unchanged(command[0].as_ref())?;
        let measurement = self.executor.run(&Job {
            command,
            stdout: self.scratch.stdout.clone(),
            stderr: self.scratch.stderr.clone(),
            result_file: Some(self.scratch.model.clone()),
            wanted: verdict::wanted_lines(problem.formula.variable_count()),
        })?;
        let expected = problem.set.expected;
        let verdict = verdict::judge(&measurement, self.output(), &problem.formula, expected);
        if matches!(verdict.status, Status::Error | Status::Wrong) {
            self.scratch.check_free_space()?;
        }
        Ok(Run {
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
        })
    }

    /// What the last run wrote.
    pub fn output(&self) -> Evidence<'_> {
        Evidence {
            stdout: &self.scratch.stdout,
            stderr: &self.scratch.stderr,
            model: &self.scratch.model,
        }
    }

    /// A way to remove the temporary files from another thread, when no destructor will run.
    pub fn remover(&self) -> impl FnOnce() + Send + use<> {
        self.scratch.remover()
    }

    /// Copies the instance unless it is there already, as no solver has meddled with it.
    fn provide(&mut self, problem: &Problem) -> anyhow::Result<()> {
        let state = || Some((problem.sha256.clone(), Stamp::of(&self.scratch.instance)));
        if self.copy != state() {
            self.scratch.put_instance(&problem.formula)?;
            self.copy = state();
        }
        self.scratch.clear_output()
    }

    /// A solver that is rebuilt in mid-experiment must not add to its older self's runs.
    fn check_unchanged(&mut self, program: &Path) -> anyhow::Result<()> {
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

/// Differs once a file has been written, replaced or removed.
#[derive(Clone, Copy, PartialEq)]
struct Stamp(Option<(u64, u64, i64, i64)>);

impl Stamp {
    fn of(path: &Path) -> Stamp {
        let file = fs::metadata(path).ok();
        Stamp(file.map(|file| (file.ino(), file.len(), file.mtime(), file.mtime_nsec())))
    }
}
