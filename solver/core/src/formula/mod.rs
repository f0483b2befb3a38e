//! Literals, clauses and formulas.

mod clauses;
mod cnf;
mod literal;
mod starts;

pub(crate) use clauses::Clauses;
pub use cnf::{Formula, FormulaError, MAX_CLAUSES, MAX_LITERALS};
pub use literal::{Literal, MAX_VARIABLES};
