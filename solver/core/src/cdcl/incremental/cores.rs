//! Shrinks a core of failed assumptions as far as propagation alone can. In core-guided MaxSAT, each
//! needless one makes all later cores larger.

use crate::base::{Keyed, Lit, sort};
use crate::cdcl::solver::Solver;
use crate::cdcl::store::Role;
use crate::numbers::{ENDLESS, narrow};
use crate::trusted::StopRequest;

/// A smaller core seldom has a needless literal.
const SMALLEST_SHRUNK: usize = 3;

impl Solver {
    /// After they were refuted. It may take half of the ticks that the call has since `start`. The last
    /// go first, as callers put their own assumptions before those that earlier cores have made.
    pub(crate) fn shrink_core(&mut self, start: u64, stop: &StopRequest) {
        if !self.options.shrink_core || self.store.seen.len() < SMALLEST_SHRUNK {
            return;
        }
        let mut core = self.core();
        let is_most = core.len() > self.assumptions.literals.len() / 2;
        if core.len() < SMALLEST_SHRUNK || is_most {
            return;
        }
        let limit = self.ticks_from_now(self.statistics.ticks.saturating_sub(start) / 2);
        let all = std::mem::take(&mut self.assumptions.literals);
        self.backtrack(0);
        let mut needed: usize = 0;
        for _ in 0..ENDLESS {
            if self.must_end(limit, stop) || needed >= core.len() {
                break;
            }
            self.assumptions.literals = core.to_vec();
            remove(&mut self.assumptions.literals, core.len() - 1 - needed);
            self.assume_afresh(stop);
            if self.assumptions.are_refuted {
                core = self.core();
            } else {
                needed += 1;
            }
        }
        if !self.assumptions.are_refuted {
            self.assumptions.literals = core;
            self.assume_afresh(stop);
        }
        self.trail.retract(0);
        self.assumptions.literals = all;
    }

    /// The assumptions that the resolvent negates, in the caller's order.
    fn core(&self) -> Vec<Lit> {
        let mut entries: Vec<Keyed> = Vec::new();
        for &literal in &self.store.seen {
            if self.store.role(literal) == Role::Open {
                entries.push(Keyed {
                    key: narrow(self.assumptions.place_of(literal.negated())),
                    item: literal.negated().code,
                });
            }
        }
        sort(&mut entries);
        let mut core: Vec<Lit> = Vec::new();
        for entry in &entries {
            core.push(Lit { code: entry.item });
        }
        core
    }

    fn assume_afresh(&mut self, stop: &StopRequest) {
        self.store.abandon();
        self.trail.retract(0);
        self.assumptions.are_refuted = false;
        self.assume(false, stop);
    }
}

/// The others keep their order.
fn remove(literals: &mut Vec<Lit>, place: usize) {
    for later in place.saturating_add(1)..literals.len() {
        literals[later - 1] = literals[later];
    }
    literals.pop();
}
