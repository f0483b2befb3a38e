//! The summary in each text format.

pub mod csv;
mod grid;
pub mod latex;
pub mod markdown;
pub mod terminal;
#[cfg(test)]
mod tests;

use crate::records::Status;
use crate::summary::{SetSummary, SolverSummary};

/// `98/100`, flagged if the solver gave a wrong answer on the set.
fn solved(set: &SetSummary, solver: &SolverSummary) -> String {
    let is_wrong = solver.with_status(Status::Wrong).next().is_some();
    let flag = if is_wrong { "WRONG " } else { "" };
    format!("{flag}{}/{}", solver.solved(), set.compared)
}
