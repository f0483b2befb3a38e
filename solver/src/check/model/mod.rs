//! Checks the model in any solver's output.
//!
//! Only `Formula::is_satisfied_by`, which is proved, accepts one. All else finds the literals.

mod assignment;
mod words;

use std::io::{self, Read};

use self::assignment::Assignments;
use self::words::{Word, Words};
use super::decode::as_text;
use crate::Formula;

/// What is known of an output whose models were accepted.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct VerifiedModel {
    /// More than one if the solver enumerated them.
    pub models: u64,
    /// How many variables have a value in the last.
    pub assigned: usize,
}

/// Why an output was not accepted. All but `Io` say that it is bad.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ModelError {
    /// The clause's number counts from 1. The text shows its first literals.
    #[error(
        "the model makes no literal of clause {clause} true ({text}); check that the output is whole, \
         and for this formula"
    )]
    Unsatisfied { clause: usize, text: String },
    #[error("line {line}: the model has both {variable} and -{variable}; the solver is at fault")]
    Contradictory { line: u64, variable: u64 },
    #[error(
        "line {line}: `{word}` is no literal of the formula's {variables} variables; check that the \
         output is for this formula"
    )]
    NoLiteral {
        line: u64,
        word: String,
        variables: usize,
    },
    #[error("the solver says UNSATISFIABLE; have it write a proof, and check that with `--check`")]
    SaysUnsatisfiable,
    #[error(
        "there is no model; check that the solver finished and was not told to leave it out, and for \
         MiniSat name its result file"
    )]
    Absent,
    #[error("cannot read the output: {0}; check the path, and that the file is whole")]
    Io(#[from] io::Error),
}

/// Checks that the model in a solver's output satisfies the formula.
///
/// The output may be in the SAT Competition's format, MiniSat's result file or a bare list of
/// literals, plain or compressed. A model may leave out variables that it does not need.
///
/// ```
/// let formula = solver::Formula::from_clauses([[1, 2], [-1, 3]])?;
/// assert!(solver::check_model(&formula, &b"s SATISFIABLE\nv 1 3 0\n"[..]).is_ok());
/// assert!(solver::check_model(&formula, &b"SAT\n1 2 -3 0\n"[..]).is_err());
/// # Ok::<(), solver::FormulaError>(())
/// ```
pub fn check_model(formula: &Formula, output: impl Read) -> Result<VerifiedModel, ModelError> {
    let mut words = Words::new(as_text(output)?);
    // Lines of bare numbers may be statistics or a proof, so they count only if nothing better comes.
    let [mut marked, mut bare] = [(); 2].map(|()| Assignments::new(formula));
    let (mut says_satisfiable, mut says_unsatisfiable) = (false, false);
    while words.next_line()? {
        let mut first = words.next()?;
        if first == Some(Word::StatusMark) {
            first = words.next()?;
        }
        match first {
            Some(Word::ValueMark) => marked.take(&mut words)?,
            Some(Word::Number(literal)) if marked.is_empty() => {
                bare.take_if_numbers(literal, &mut words)?;
            }
            Some(Word::Satisfiable) => {
                if !says_satisfiable && marked.is_empty() {
                    bare = Assignments::new(formula);
                }
                says_satisfiable = true;
                if let Some(Word::Number(literal)) = words.next()? {
                    bare.take_if_numbers(literal, &mut words)?;
                }
            }
            Some(Word::Unsatisfiable) => says_unsatisfiable = true,
            _ => {}
        }
    }
    // A solver that enumerates models says so when there is no further one.
    if says_unsatisfiable && !says_satisfiable {
        return Err(ModelError::SaysUnsatisfiable);
    }
    let found = if marked.is_empty() { bare } else { marked };
    if found.is_empty() {
        let needs_none = says_satisfiable.then(|| found.finish().ok()).flatten();
        return needs_none.ok_or(ModelError::Absent);
    }
    found.finish()
}
