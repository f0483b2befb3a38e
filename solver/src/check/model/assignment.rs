//! Gathers literals into models, and checks each.

use std::io;

use solver_core::Literal;

use super::words::{Word, Words};
use super::{ModelError, VerifiedModel};
use crate::Formula;
use crate::check::code::is_tautology;

/// How many literals of a clause a message shows.
const SHOWN: usize = 10;

/// After a 0, a variable that has a value already starts the next model. Any other goes on with this
/// one, as some solvers end each line in 0.
pub(super) struct Assignments<'a> {
    formula: &'a Formula,
    /// By variable, up to the largest that was named.
    values: Vec<Option<bool>>,
    is_after_zero: bool,
    is_empty: bool,
    checked: u64,
    /// Kept for the end, since these lines may turn out not to count.
    fault: Option<ModelError>,
}

impl<'a> Assignments<'a> {
    pub(super) fn new(formula: &'a Formula) -> Assignments<'a> {
        Assignments {
            formula,
            values: Vec::new(),
            is_after_zero: false,
            is_empty: true,
            checked: 0,
            fault: None,
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.is_empty
    }

    /// Takes the rest of the line.
    pub(super) fn take(&mut self, words: &mut Words) -> io::Result<()> {
        self.is_empty = false;
        while let Some(word) = words.next()? {
            match word {
                Word::Number(literal) => self.add(literal, words.line()),
                _ => self.refuse(words.text(), words.line()),
            }
        }
        Ok(())
    }

    /// Takes `first` and the rest of the line, unless that has anything but numbers.
    pub(super) fn take_if_numbers(&mut self, first: i64, words: &mut Words) -> io::Result<()> {
        let mut literals = vec![first];
        while let Some(word) = words.next()? {
            let Word::Number(literal) = word else {
                return Ok(());
            };
            literals.push(literal);
        }
        self.is_empty = false;
        literals
            .into_iter()
            .for_each(|it| self.add(it, words.line()));
        Ok(())
    }

    pub(super) fn finish(mut self) -> Result<VerifiedModel, ModelError> {
        let assigned = self.values.iter().flatten().count();
        self.check();
        let models = self.checked;
        self.fault
            .map_or(Ok(VerifiedModel { models, assigned }), Err)
    }

    fn add(&mut self, literal: i64, line: u64) {
        let is_after_zero = std::mem::replace(&mut self.is_after_zero, literal == 0);
        let variable = literal.unsigned_abs();
        if literal == 0 || self.fault.is_some() {
            return;
        } else if variable > self.formula.variable_count() as u64 {
            return self.refuse(literal.to_string(), line);
        }
        let index = variable as usize - 1;
        if is_after_zero && matches!(self.values.get(index), Some(Some(_))) {
            self.check();
        }
        if index >= self.values.len() {
            self.values.resize(index + 1, None);
        }
        if self.values[index].replace(literal > 0) == Some(literal < 0) {
            self.fault = Some(ModelError::Contradictory { line, variable });
        }
    }

    fn refuse(&mut self, word: String, line: u64) {
        let variables = self.formula.variable_count();
        (self.fault).get_or_insert(ModelError::NoLiteral {
            line,
            word,
            variables,
        });
    }

    /// Checks the present model, and starts the next.
    fn check(&mut self) {
        let mut values = std::mem::take(&mut self.values);
        self.checked += 1;
        if self.fault.is_some() || self.formula.is_satisfied_by(&values) {
            return;
        }
        let is_true = |it: &Literal| values.get(it.variable()) == Some(&Some(it.is_positive()));
        let mut clauses = self.formula.core_clauses();
        let position = clauses.position(|it| !it.iter().any(is_true) && !is_tautology(it));
        // A tautology holds whatever values its variables get.
        if position.is_none() {
            values.resize(self.formula.core.variables_in_use(), None);
            values.iter_mut().for_each(|it| *it = it.or(Some(false)));
            if self.formula.is_satisfied_by(&values) {
                return;
            }
        }
        self.fault = Some(self.unsatisfied(position.unwrap_or(0)));
    }

    fn unsatisfied(&self, position: usize) -> ModelError {
        let clause = self.formula.core.clause(position).unwrap_or_default();
        let shown = clause.iter().take(SHOWN);
        let mut text: String = shown
            .map(|&it| format!("{} ", crate::Literal(it).to_dimacs()))
            .collect();
        text += if clause.len() > SHOWN { "..." } else { "0" };
        ModelError::Unsatisfied {
            clause: position + 1,
            text,
        }
    }
}
