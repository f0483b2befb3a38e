//! The formula that cubes are cases of. A process reads it once.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use anyhow::{Context, Result};
use sha2::{Digest, Sha256};
use solver::cubes::Cube;
use solver::{Formula, Literal};

use super::read_within_memory;

pub struct Whole {
    path: PathBuf,
    pub formula: Formula,
    /// Of its plainest DIMACS, so it stays the same however the file is saved.
    pub sha256: String,
    pub warnings: Vec<String>,
}

impl Whole {
    pub fn at(path: &Path) -> Result<Arc<Whole>> {
        static LAST: Mutex<Option<Arc<Whole>>> = Mutex::new(None);

        let mut last = LAST.lock().expect("no reader panics");
        if let Some(known) = last.as_ref().filter(|it| it.path == path) {
            return Ok(Arc::clone(known));
        }
        let (input, mut hasher) = (read_within_memory(path)?, Sha256::new());
        input.formula.write_dimacs(&mut hasher)?;
        Ok(Arc::clone(last.insert(Arc::new(Whole {
            path: path.into(),
            formula: input.formula,
            sha256: format!("{:x}", hasher.finalize()),
            warnings: input.warnings,
        }))))
    }

    pub fn case(&self, cube: &[i32]) -> Result<Formula> {
        let literals = cube.iter().map(|&it| Literal::try_from(it));
        let cube = Cube::new(literals.collect::<Result<Vec<_>, _>>()?);
        Ok((cube.context("the cube contradicts itself")?).restrict(&self.formula)?)
    }

    /// No other case or file has it.
    pub fn sha256_of(&self, cube: &[i32]) -> String {
        format!("{:x}", Sha256::digest(format!("{} {cube:?}", self.sha256)))
    }
}
