//! A SAT solver with clause learning and lookahead, and a checker of certificates.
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
//! The crate `solver-core` decides every answer, and is proved. Here `api` wraps its types, and
//! `shell` deals with files, flags, signals and printing.

#![deny(unsafe_code)]

mod api;
mod certify;
mod check;
mod digits;
mod shell;

pub use api::statistics::counters;
pub use api::{
    Engine, Formula, FormulaError, Literal, OptionError, Options, solve, solve_with,
    solve_with_proof,
};
pub use check::{CheckError, Position, ProofFormat, Verified, check};
pub use shell::{Input, MAX_INPUT_BYTES, ReadError, read, read_file};
#[doc(hidden)]
pub use shell::{answer_if_asked, decompressed, main};
pub use solver_core::{
    Answer, MAX_CLAUSES, MAX_VARIABLES, Outcome, Statistics, StopRequest, Strictness,
};
