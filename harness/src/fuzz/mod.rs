//! Finds the formulas on which a solver fails, and makes them small.
//!
//! [`generate`] makes formulas, a [`Tester`] judges a solver on each against the proved solver, and
//! [`shrink`] takes a formula apart for as long as the failure stays.

mod cnf;
mod failure;
mod generate;
mod reductions;
mod referee;
mod shrink;
mod tester;

pub use cnf::Cnf;
pub use failure::{Failure, Kind};
pub use generate::{FEWEST_VARIABLES, MOST_VARIABLES, generate};
pub use shrink::{Ending, Shrunk, shrink};
pub use tester::{Outcome, Tester};
