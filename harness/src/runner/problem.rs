//! Reads an instance into memory, or says why it is left out.

use solver::{Formula, ReadError};

use super::{Input, Whole, read_within_memory};
use crate::files::content_hash;
use crate::records::{FormulaSize, LeftOut, Warning};
use crate::sets::{Instance, Origin, Set};

/// What tells the instance's content from any other.
pub fn sha256_of(instance: &Instance) -> anyhow::Result<String> {
    Ok(match &instance.cube {
        Some(cube) => Whole::at(&instance.path)?.sha256_of(cube),
        None => content_hash(&instance.path).map_err(ReadError::Io)?,
    })
}

/// An instance in memory.
pub struct Problem<'plan> {
    pub set: &'plan Set,
    pub instance: &'plan Instance,
    pub formula: Formula,
    pub sha256: String,
    pub warnings: Vec<Warning>,
}

impl<'plan> Problem<'plan> {
    pub fn read(set: &'plan Set, instance: &'plan Instance) -> Result<Self, LeftOut> {
        let read = || {
            if let Some(cube) = &instance.cube {
                let whole = Whole::at(&instance.path)?;
                return Ok(Problem {
                    set,
                    instance,
                    formula: whole.case(cube)?,
                    sha256: whole.sha256_of(cube),
                    warnings: Vec::new(),
                });
            }
            let mut input = read_within_memory(&instance.path)?;
            // Their sums show that they are whole.
            input.warnings.retain(|_| set.origin != Origin::Satlib);
            let about_it = |what| Warning::Irregular {
                what,
                instances: vec![format!("{}/{}", set.name, instance.name)],
            };
            Ok(Problem {
                set,
                instance,
                formula: input.formula,
                warnings: input.warnings.into_iter().map(about_it).collect(),
                sha256: sha256_of(instance)?,
            })
        };
        read().map_err(|error: anyhow::Error| LeftOut {
            set: set.name.clone(),
            instance: instance.name.clone(),
            reason: format!("{error:#}"),
        })
    }

    pub fn size(&self) -> FormulaSize {
        FormulaSize {
            variables: self.formula.variable_count(),
            clauses: self.formula.clause_count(),
        }
    }

    pub fn input(&self) -> Input<'_> {
        Input {
            formula: &self.formula,
            id: &self.sha256,
        }
    }
}
