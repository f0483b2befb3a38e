//! The solvers that the paper's tables and claims are about.

use crate::summary::{SetSummary, SolverSummary};

/// A solver, by the names that it may have been given.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Role(&'static [&'static str]);

pub const PAPER: Role = Role(&["paper"]);
pub const MOMS: Role = Role(&["moms"]);
pub const LOOKAHEAD: Role = Role(&["lookahead"]);
pub const CDCL: Role = Role(&["cdcl"]);
pub const MINISAT: Role = Role(&["minisat"]);
pub const DAFNY: Role = Role(&["dafny"]);
pub const CSHARP: Role = Role(&["csharp", "c#", "cs"]);
pub const CPP: Role = Role(&["cpp", "c++"]);

/// In the order of the paper's columns.
pub const PAPERS_FOUR: [Role; 4] = [DAFNY, CSHARP, CPP, MINISAT];

/// Statistics: the wall-clock seconds that the authors' solvers report for two of their phases.
pub const READING: &str = "read_s";
pub const SEARCH: &str = "solve_s";

impl Role {
    /// Which of the authors' solvers has this name.
    pub fn of_authors(name: &str) -> Option<Role> {
        [DAFNY, CSHARP, CPP].into_iter().find(|role| role.has(name))
    }

    pub fn name(self) -> &'static str {
        self.0[0]
    }

    /// Each statistic of this solver that a claim needs, with its pattern.
    pub fn statistics(self) -> Vec<(&'static str, &'static str)> {
        let reading = (READING, r"^Time to read: ([0-9.]+)s");
        match self {
            DAFNY => vec![reading, (SEARCH, r"^Time to solve: ([0-9.]+)s")],
            CSHARP => vec![reading],
            _ => Vec::new(),
        }
    }

    pub(super) fn on<'s>(self, set: &'s SetSummary<'s>) -> Option<&'s SolverSummary<'s>> {
        (set.entrants()).find(|solver| solver.instances > 0 && self.has(solver.name))
    }

    fn has(self, name: &str) -> bool {
        self.0.contains(&name.to_lowercase().as_str())
    }
}
