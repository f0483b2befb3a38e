//! Some solvers on the instances of one set that they all ran on: what a ratio of their times covers.

use std::collections::HashSet;

use super::{Outcome, SetSummary, SolverSummary, Times};

pub struct Meeting<'s, const N: usize> {
    pub set: &'s SetSummary<'s>,
    pub solvers: [&'s SolverSummary<'s>; N],
    /// Each solver's, on the same instances and in the set's order; never empty.
    pub outcomes: [Vec<&'s Outcome<'s>>; N],
}

impl<'s, const N: usize> Meeting<'s, N> {
    /// None if they share no instance.
    pub fn of(set: &'s SetSummary<'s>, solvers: [&'s SolverSummary<'s>; N]) -> Option<Self> {
        let instances = solvers.map(|solver| {
            HashSet::<_>::from_iter(solver.compared().map(|outcome| outcome.instance))
        });
        let is_shared =
            |outcome: &&Outcome| instances.iter().all(|own| own.contains(outcome.instance));
        let meeting = Meeting {
            set,
            solvers,
            outcomes: solvers.map(|solver| solver.compared().filter(is_shared).collect()),
        };
        (meeting.instances() > 0).then_some(meeting)
    }

    pub fn instances(&self) -> usize {
        self.outcomes[0].len()
    }

    pub fn is_on_whole_set(&self) -> bool {
        self.instances() == self.set.record.size
    }

    pub fn times(&self) -> [Times; N] {
        self.outcomes.each_ref().map(|outcomes| {
            let times = outcomes.iter().map(|outcome| outcome.solved_s());
            Times::of(times, outcomes[0].limits.time_s())
        })
    }

    /// None unless all are ranked and solved everything: a ratio would then only be a bound.
    pub fn totals(&self) -> Option<[f64; N]> {
        let mut totals = [0.0; N];
        for (total, outcomes) in totals.iter_mut().zip(&self.outcomes) {
            let times = outcomes.iter().map(|outcome| outcome.solved_s());
            *total = times.sum::<Option<f64>>().filter(|&sum| sum > 0.0)?;
        }
        (self.solvers.iter().all(|solver| solver.is_ranked)).then_some(totals)
    }
}
