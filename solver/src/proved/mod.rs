//! The core: everything that decides an answer, in a plain subset of safe Rust.
//!
//! Comments that start with `@` are contracts and proof steps, which `scripts/verify` checks.

#![forbid(unsafe_code)]

mod answer;
mod dimacs;
mod dpll;
mod formula;
mod index;
mod literal;
mod lookahead;
mod solve;

pub use answer::{Answer, Outcome};
pub use dimacs::Strictness;
pub(crate) use dimacs::{Fault, Parsed, parse};
pub use formula::{Formula, FormulaError, MAX_CLAUSES};
pub use literal::{Literal, MAX_VARIABLES};
pub use solve::{Engine, solve};
