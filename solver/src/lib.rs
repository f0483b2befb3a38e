//! A DPLL SAT solver.
//!
//! ```
//! use solver::{Answer, Engine, StopRequest, Strictness};
//!
//! let text = "p cnf 2 2\n1 2 0\n-1 0\n";
//! let input = solver::read(text.as_bytes(), Strictness::Strict)?;
//! let outcome = solver::solve(&input.formula, Engine::default(), &StopRequest::new());
//! assert_eq!(outcome.answer, Answer::Satisfiable(vec![false, true]));
//! # Ok::<(), solver::ReadError>(())
//! ```
//!
//! `proved` decides every answer, `trusted` holds the primitives that it builds on, and `shell`
//! deals with files, flags, signals and printing.

#![deny(unsafe_code)]

mod proved;
mod shell;
mod trusted;

pub use proved::{
    Answer, Engine, Formula, FormulaError, Literal, MAX_CLAUSES, MAX_VARIABLES, Outcome,
    Strictness, solve,
};
pub use shell::{Input, MAX_INPUT_BYTES, ReadError, read, read_file};
#[doc(hidden)]
pub use shell::{answer_if_asked, main};
pub use trusted::StopRequest;
