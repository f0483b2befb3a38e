//! Reads an instance into memory, or says why it is left out.

use solver::{Formula, ReadError};

use super::{Input, read_within_memory};
use crate::files::content_hash;
use crate::records::{FormulaSize, LeftOut, Warning};
use crate::sets::{Instance, Origin, Set};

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
                sha256: content_hash(&instance.path).map_err(ReadError::Io)?,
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
