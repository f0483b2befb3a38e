//! Which runs an experiment makes, and in what order.

use std::collections::HashSet;

use crate::sets::{Instance, Set};
use crate::solvers::Solver;
use crate::store::{LeftOut, Run};

pub struct Plan {
    pub sets: Vec<Set>,
    pub solvers: Vec<Solver>,
    /// How often each solver runs on each instance.
    pub repeats: u32,
}

/// The runs that share one instance, in order.
pub struct Round<'plan> {
    pub set: &'plan Set,
    pub instance: &'plan Instance,
    pub turns: Vec<Turn<'plan>>,
}

/// One run of a round.
#[derive(Clone, Copy)]
pub struct Turn<'plan> {
    pub solver: &'plan Solver,
    /// Counts from 1.
    pub repeat: u32,
}

impl Plan {
    pub fn instances(&self) -> impl Iterator<Item = (&Set, &Instance)> {
        (self.sets.iter()).flat_map(|set| set.instances.iter().map(move |instance| (set, instance)))
    }

    pub fn runs_per_instance(&self) -> usize {
        self.solvers.len().saturating_mul(self.repeats as usize)
    }

    /// The runs that are not among those `made`, on the instances that are not `left_out`.
    pub fn remaining(&self, made: &[Run], left_out: &[LeftOut]) -> Vec<Round<'_>> {
        let made: HashSet<_> = (made.iter())
            .map(|run| (&run.set, &run.instance, &run.solver, run.repeat))
            .collect();
        let left_out: HashSet<_> = (left_out.iter())
            .map(|record| (&record.set, &record.instance))
            .collect();
        self.instances()
            .filter(|(set, instance)| !left_out.contains(&(&set.name, &instance.name)))
            .map(|(set, instance)| {
                let turns = self.turns().filter(|turn| {
                    let solver = &turn.solver.record().name;
                    !made.contains(&(&set.name, &instance.name, solver, turn.repeat))
                });
                Round {
                    set,
                    instance,
                    turns: turns.collect(),
                }
            })
            .filter(|round| !round.turns.is_empty())
            .collect()
    }

    /// Solvers alternate, in repeats too, so that a machine's drift in speed hits them all alike.
    fn turns(&self) -> impl Iterator<Item = Turn<'_>> {
        (1..=self.repeats)
            .flat_map(|repeat| (self.solvers.iter()).map(move |solver| Turn { solver, repeat }))
    }
}
