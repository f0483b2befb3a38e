//! The solvers that can be timed: how each is started, and what results record of it.

mod bundled;
mod capture;
mod custom;
mod environment;
mod file;
mod placeholders;
mod presets;
mod program;
mod programs;
mod selection;
#[cfg(test)]
mod tests;
mod threads;
mod vary;
mod version;
mod word;

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use serde::{Deserialize, Serialize};

use crate::records::{SolverRecord, Warning};
use crate::stored_path::StoredPath;
use word::Word;

pub use bundled::{checker, is_bundled, is_counted, is_proved, referee, run_bundled_if_asked};
pub use capture::Capture;
pub use programs::{changed_meanwhile, is_of_system};
pub use selection::{Selection, proving};

const MINISAT: &str = "minisat";

/// A solver that can be started on this machine from any working directory, unless it is missing.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Solver {
    /// Where the first word of the recorded command is on this machine.
    #[serde(with = "crate::stored_path")]
    program: PathBuf,
    arguments: Vec<Word>,
    /// The files that count in its SHA-256 beside the program.
    parts: Vec<StoredPath>,
    record: SolverRecord,
    /// Why it cannot be started, which is then the error of each of its runs.
    pub absence: Option<String>,
    /// Whether it may be a wrapper.
    pub may_start_others: bool,
    pub keeps_logs: bool,
    /// Even those that the checker does not reject.
    pub keeps_proofs: bool,
    /// Its runs are stored as answers, and their times count nowhere.
    pub is_referee: bool,
    /// Those that choose it alone, as it is.
    #[serde(skip)]
    pub flags: Vec<OsString>,
}

/// What the placeholders for files stand for in one run.
#[derive(Clone, Copy)]
pub struct Files<'a> {
    pub cnf: &'a Path,
    pub model: &'a Path,
    pub proof: &'a Path,
}

impl Solver {
    /// Runs `program` with the recorded arguments, of which none names a file of the user's.
    fn new(program: PathBuf, record: SolverRecord) -> Solver {
        let arguments = record.command[1..].iter().cloned().map(Word::Text);
        Solver {
            program,
            arguments: arguments.collect(),
            record,
            ..Solver::default()
        }
    }

    fn missing(name: &str, command: Vec<String>, cause: &anyhow::Error) -> Solver {
        let record = SolverRecord {
            name: name.into(),
            command,
            version: "missing".into(),

            ..SolverRecord::default()
        };
        Solver {
            absence: Some(format!("{cause:#}")),
            ..Solver::new(PathBuf::new(), record)
        }
    }

    pub fn mark_as_slow(&mut self) {
        self.record.is_slow = true;
    }

    /// Has a statistic read from its output, unless it has a pattern for that already.
    pub fn capture(&mut self, name: String, pattern: String) {
        self.record.statistics.entry(name).or_insert(pattern);
    }

    /// Its program, and the other files that its command names.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        std::iter::once(&*self.program).chain(self.parts.iter().map(|part| &*part.0))
    }

    /// Of those, the ones that no run has reason to write to.
    pub fn code(&self) -> impl Iterator<Item = &Path> {
        self.files()
            .filter(|&file| file == self.program || custom::is_code(file))
    }

    /// Whether no line may be dropped from the middle of a long output.
    pub fn needs_whole_output(&self) -> bool {
        self.keeps_logs || !self.record.statistics.is_empty()
    }

    /// A warning, if its command asks for more threads than a run has `cores`.
    pub fn thread_warning(&self, cores: u32) -> Option<Warning> {
        (threads::asked_for(&self.record.command)? > cores).then(|| self.lack_of_cores())
    }

    pub fn lack_of_cores(&self) -> Warning {
        let solver = self.record.name.clone();
        Warning::Crowded { solver }
    }

    pub fn record(&self) -> &SolverRecord {
        &self.record
    }

    /// If its program is `from`, runs the copy `to` instead.
    pub fn move_program(&mut self, from: &Path, to: &Path) {
        if self.program == from {
            self.program = to.to_owned();
        }
    }

    /// Fails unless this machine has the solver as it was recorded.
    pub fn check_content(&self) -> anyhow::Result<()> {
        if self.absence.is_some() {
            return Ok(());
        }
        let parts: Vec<_> = self.parts.iter().map(|part| part.0.clone()).collect();
        let name = &self.record.name;
        let sha256 = program::check_startable(&self.program)
            .and_then(|_| program::sha256(&self.program, &parts))
            .with_context(|| format!("the solver {name} must be at the same path on every node"))?;
        ensure!(
            sha256 == self.record.sha256,
            "the solver {name} ({}) is not the one that the experiment records; restore it, or \
             the same command starts afresh",
            self.program.display()
        );
        for variable in self.record.environment.keys() {
            ensure!(
                std::env::var_os(variable).is_some(),
                "the solver {name} is recorded with {variable} set, which it is not on this node; have Slurm export it"
            );
        }
        Ok(())
    }

    /// Whether its command has `{proof}`, so that each of its UNSAT answers is to be checked.
    pub fn writes_proof(&self) -> bool {
        placeholders::has(&self.record.command, placeholders::PROOF)
    }

    /// The command that solves `files.cnf`. One that takes a seed gets `repeat`, which counts from 1.
    pub fn command(&self, files: Files, repeat: u32) -> Vec<OsString> {
        let seed = repeat.to_string();
        let values = [
            (placeholders::CNF, files.cnf.as_os_str()),
            (placeholders::MODEL, files.model.as_os_str()),
            (placeholders::PROOF, files.proof.as_os_str()),
            (placeholders::SEED, seed.as_ref()),
        ];
        let mut command = vec![self.program.clone().into_os_string()];
        command.extend(self.arguments.iter().map(|word| word.fill_in(&values)));
        command
    }
}
