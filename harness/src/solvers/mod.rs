//! The solvers that can be timed: how each is started, and what results record of it.

mod bundled;

use std::ffi::OsString;
use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use sha2::{Digest, Sha256};
use solver::Engine;

use crate::store::SolverRecord;

pub use bundled::run_bundled_if_asked;

/// The solvers that run when none is named.
pub const DEFAULT: &[&str] = &["lookahead", "moms", MINISAT];

const MINISAT: &str = "minisat";

/// In a recorded command, these words stand for the files of one run.
const CNF: &str = "{cnf}";
const MODEL: &str = "{model}";

/// A solver that was found on this machine.
#[derive(Clone, Debug)]
pub struct Solver {
    /// Where the first word of the recorded command is on this machine.
    program: PathBuf,
    record: SolverRecord,
}

impl Solver {
    pub fn record(&self) -> &SolverRecord {
        &self.record
    }

    /// The command that solves `cnf`. A solver that writes a result file writes it to `model`.
    pub fn command(&self, cnf: &Path, model: &Path) -> Vec<OsString> {
        let mut command = vec![self.program.clone().into_os_string()];
        command.extend(self.record.command[1..].iter().map(|word| match &**word {
            CNF => cnf.into(),
            MODEL => model.into(),
            word => OsString::from(word),
        }));
        command
    }
}

/// Finds the solver with this name.
pub fn resolve(name: &str) -> Result<Solver> {
    if let Some(engine) = engine_named(name) {
        return bundled::engine(engine);
    }
    if name != MINISAT {
        let engines: Vec<_> = Engine::ALL.iter().map(|engine| engine.name()).collect();
        bail!(
            "there is no solver named {name:?}; choose from {}, {MINISAT}",
            engines.join(", ")
        );
    }
    match which::which(MINISAT) {
        Ok(program) => installed_minisat(program),
        Err(_) => bundled::minisat(),
    }
}

fn engine_named(name: &str) -> Option<Engine> {
    let mut engines = Engine::ALL.iter().copied();
    engines.find(|engine| engine.name() == name)
}

fn installed_minisat(program: PathBuf) -> Result<Solver> {
    let record = SolverRecord {
        name: MINISAT.into(),
        command: [MINISAT, CNF, MODEL].map(String::from).into(),
        // MiniSat has no way to tell its version.
        version: format!("MiniSat on PATH ({})", program.display()),
        sha256: sha256(&program)?,
    };
    Ok(Solver { program, record })
}

fn sha256(program: &Path) -> Result<String> {
    let mut hasher = Sha256::new();
    File::open(program)
        .and_then(|mut file| io::copy(&mut file, &mut hasher))
        .with_context(|| format!("cannot read {} to record its SHA-256", program.display()))?;
    Ok(format!("{:x}", hasher.finalize()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_unknown_name_lists_the_known_ones() {
        let message = resolve("mom").unwrap_err().to_string();
        for name in ["\"mom\"", "lookahead", "paper", "moms", "minisat"] {
            assert!(message.contains(name), "{message}");
        }
    }

    #[test]
    fn an_engine_runs_this_program_but_records_no_path() {
        let solver = resolve("paper").unwrap();
        let recorded = ["harness", "--bundled-solver", "paper", "{cnf}"];
        assert_eq!(solver.record().command, recorded);
        let command = solver.command(Path::new("a b.cnf"), Path::new("model"));
        assert_eq!(command[0], std::env::current_exe().unwrap());
        assert_eq!(command[1..], ["--bundled-solver", "paper", "a b.cnf"]);
    }

    #[test]
    fn an_installed_minisat_is_recorded_by_place_and_content() {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, "abc").unwrap();
        let solver = installed_minisat(file.path().into()).unwrap();
        assert!(solver.record().version.contains("on PATH"));
        assert_eq!(
            solver.record().sha256,
            "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"
        );
        let command = solver.command(Path::new("{model}"), Path::new("result"));
        assert_eq!(command[1..], ["{model}", "result"]);
    }
}
