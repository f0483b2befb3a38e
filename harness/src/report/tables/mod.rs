//! The summary in each text format.

pub mod csv;
pub mod latex;
pub mod markdown;
pub mod terminal;
#[cfg(test)]
mod tests;

use super::number::seconds;
use super::summary::{SetSummary, SolverSummary};

const CAPTION: &str =
    "CPU time in seconds: average, sample standard deviation and sum over each set.";

/// The columns that each solver has: the paper's three, after `solved` if that tells anything.
#[derive(Clone, Copy)]
struct Columns {
    has_solved: bool,
}

impl Columns {
    fn for_sets(sets: &[SetSummary]) -> Self {
        Self {
            has_solved: !sets.iter().all(SetSummary::is_all_solved),
        }
    }

    fn headings(self) -> &'static [&'static str] {
        if self.has_solved {
            &["solved", "avg", "sd", "sum"]
        } else {
            &["avg", "sd", "sum"]
        }
    }

    fn cells(self, set: &SetSummary, solver: &SolverSummary) -> Vec<String> {
        let solved = self
            .has_solved
            .then(|| format!("{}/{}", solver.solved(), set.compared));
        solved
            .into_iter()
            .chain(solver.times.columns().map(seconds))
            .collect()
    }
}
