//! The solvers that can be timed: how each is started, and what results record of it.

mod bundled;
mod custom;
mod file;
mod presets;
mod program;
mod selection;
#[cfg(test)]
mod tests;
mod word;

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use serde::{Deserialize, Serialize};

use crate::store::SolverRecord;
use word::Word;

pub use bundled::run_bundled_if_asked;
pub use selection::Selection;

const MINISAT: &str = "minisat";

/// A solver that was found on this machine. It can be started from any working directory.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Solver {
    /// Where the first word of the recorded command is on this machine.
    #[serde(with = "crate::stored_path")]
    program: PathBuf,
    arguments: Vec<Word>,
    /// The files that count in its SHA-256 beside the program.
    parts: Vec<Part>,
    record: SolverRecord,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Part(#[serde(with = "crate::stored_path")] PathBuf);

impl Solver {
    /// Runs `program` with the recorded arguments, of which none names a file of the user's.
    fn new(program: PathBuf, record: SolverRecord) -> Solver {
        let arguments = record.command[1..].iter().cloned().map(Word::Text);
        Solver {
            program,
            arguments: arguments.collect(),
            parts: Vec::new(),
            record,
        }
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
        let parts: Vec<_> = self.parts.iter().map(|part| part.0.clone()).collect();
        let name = &self.record.name;
        let sha256 = program::check_startable(&self.program)
            .and_then(|()| program::sha256(&self.program, &parts))
            .with_context(|| format!("the solver {name} must be at the same path on every node"))?;
        ensure!(
            sha256 == self.record.sha256,
            "the solver {name} ({}) is not the one that the experiment records; restore it, or \
             the same command starts afresh",
            self.program.display()
        );
        Ok(())
    }

    /// The command that solves `cnf`. A solver that writes a result file writes it to `model`, and
    /// one that takes a seed gets `repeat`, which counts from 1.
    pub fn command(&self, cnf: &Path, model: &Path, repeat: u32) -> Vec<OsString> {
        let seed = repeat.to_string();
        let values = [
            (word::CNF, cnf.as_os_str()),
            (word::MODEL, model.as_os_str()),
            (word::SEED, seed.as_ref()),
        ];
        let mut command = vec![self.program.clone().into_os_string()];
        command.extend(self.arguments.iter().map(|word| word.fill_in(&values)));
        command
    }
}
