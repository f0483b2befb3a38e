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

use serde::{Deserialize, Serialize};
use solver::Engine;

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
    record: SolverRecord,
}

impl Solver {
    /// Runs `program` with the recorded arguments, of which none names a file of the user's.
    fn new(program: PathBuf, record: SolverRecord) -> Solver {
        let arguments = record.command[1..].iter().cloned().map(Word::Text);
        Solver {
            program,
            arguments: arguments.collect(),
            record,
        }
    }

    pub fn record(&self) -> &SolverRecord {
        &self.record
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

fn engine_named(name: &str) -> Option<Engine> {
    let mut engines = Engine::ALL.iter().copied();
    engines.find(|engine| engine.name() == name)
}
