//! Garbage collection. It runs without decisions, so no clause is a reason that is still needed.

use super::base::Lit;
use super::solver::Solver;
use super::trail::{FALSE, TRUE};
use crate::numbers::add;
use crate::trusted::Sink;

impl Solver {
    /// The old clauses before the first garbage keep their places and their watches.
    pub(super) fn collect(&mut self, sink: &Sink) {
        self.tidy_all(sink);
        let first = self.store.first_garbage();
        self.watches.remove_from(first);
        self.store.compact(first, sink);
        self.watches.add_from(&self.store, first);
        self.settle();
    }

    /// Collects, and makes all watches anew.
    pub(super) fn reconnect(&mut self, sink: &Sink) {
        self.watches.free();
        self.tidy_all(sink);
        let first = self.store.first_garbage();
        self.store.compact(first, sink);
        self.watches.add_all(&self.store, self.variables.count);
        add(&mut self.statistics.ticks, self.store.end() as usize / 2);
        self.settle();
    }

    /// Rids the clauses of fixed and removed variables. What replaces one is not yet watched.
    pub(super) fn tidy_all(&mut self, sink: &Sink) {
        if !self.variables.is_stale {
            return;
        }
        self.variables.is_stale = false;
        let clauses = self.store.live_clauses(0);
        for &clause in &clauses {
            if self.store.is_refuted {
                break;
            }
            self.store.drain_journal(sink);
            let literals = self.store.literals(clause);
            if self.is_obsolete(literals) {
                self.discard(clause);
            } else if self.has_false(literals) {
                self.strip(clause);
            }
        }
    }

    /// Whether the clause is satisfied, or has a removed variable.
    #[inline(always)]
    pub(super) fn is_obsolete(&self, clause: &[Lit]) -> bool {
        for &literal in clause {
            if self.trail.value(literal) == TRUE || self.variables.is_removed(literal.variable()) {
                return true;
            }
        }
        false
    }

    #[inline(always)]
    pub(super) fn has_false(&self, clause: &[Lit]) -> bool {
        for &literal in clause {
            if self.trail.value(literal) == FALSE {
                return true;
            }
        }
        false
    }
}
