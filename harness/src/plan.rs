//! Which runs an experiment makes, and in what order.

use crate::sets::{Instance, Set};
use crate::solvers::Solver;

/// Solvers take turns on each instance, so that a machine's drift in speed hits them all alike.
pub struct Plan {
    pub sets: Vec<Set>,
    pub solvers: Vec<Solver>,
}

/// The runs that share one instance, in order.
pub struct Round<'plan> {
    pub set: &'plan Set,
    pub instance: &'plan Instance,
    pub solvers: &'plan [Solver],
}

impl Plan {
    pub fn rounds(&self) -> impl Iterator<Item = Round<'_>> {
        self.sets.iter().flat_map(|set| {
            set.instances.iter().map(|instance| Round {
                set,
                instance,
                solvers: &self.solvers,
            })
        })
    }

    pub fn run_count(&self) -> usize {
        self.rounds().map(|round| round.solvers.len()).sum()
    }
}
