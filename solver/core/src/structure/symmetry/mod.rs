//! Breaks symmetries one orbit at a time, with units and binary clauses, and simplifies in between, after
//! Anders, Codel and Heule.

mod breaker;
mod choice;
mod cuts;
mod graph;
mod orbit;
mod partition;
mod permutation;
mod search;

use super::prover::Prover;
use crate::trusted::StopRequest;
use breaker::Breaker;

pub(super) struct Symmetry {
    /// At most one. Unlike an `Option`, a vector can give its item up in the proved subset.
    breaker: Vec<Breaker>,
    /// How many variables were fixed when its graph was made.
    fixed: usize,
    /// The ticks that it may spend after the last wide orbit.
    free_ticks: u64,
    pub(super) cuts: u64,
    pub(super) wide_cuts: u64,
}

impl Symmetry {
    pub(super) fn new(free_ticks: u64) -> Symmetry {
        Symmetry {
            breaker: Vec::new(),
            fixed: 0,
            free_ticks,
            cuts: 0,
            wide_cuts: 0,
        }
    }

    /// Breaks one orbit. False if none is left, or the budget is spent.
    pub(super) fn advance(&mut self, prover: &mut Prover, stop: &StopRequest) -> bool {
        let mut current = self.breaker.pop();
        if current.is_none() {
            self.fixed = prover.trail.root;
            current = Breaker::new(prover, stop);
        }
        let Some(mut breaker) = current else {
            return false;
        };
        let next = breaker.break_next(prover, stop);
        let is_spent = prover.budget.is_spent(stop);
        let Some(broken) = next else {
            return !is_spent && self.wide_cuts > 0 && prover.trail.root > self.fixed;
        };
        self.breaker.push(breaker);
        self.cuts = self.cuts.saturating_add(broken.cuts);
        if broken.is_wide {
            self.wide_cuts = self.wide_cuts.saturating_add(broken.cuts);
            prover.budget.allow(self.free_ticks);
        }
        !is_spent
    }
}
