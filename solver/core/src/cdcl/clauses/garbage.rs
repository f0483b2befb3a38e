//! Garbage collection. It runs without decisions, so no clause is a reason that is still needed.
//!
//! A stop request cuts any step short. Then no clause is watched, until `watch_the_rest`.

use crate::cdcl::base::Lit;
use crate::cdcl::solver::Solver;
use crate::cdcl::state::{FALSE, TRUE};
use crate::cdcl::store::ClauseRef;
use crate::limits::is_stopped_at;
use crate::numbers::{ENDLESS, add};
use crate::trusted::{Sink, StopRequest};

impl Solver {
    /// The old clauses before the first garbage keep their places and their watches.
    pub(crate) fn collect(&mut self, stop: &StopRequest, sink: &Sink) {
        self.tidy_all(stop, sink);
        let first = self.store.first_garbage(stop);
        self.watches.remove_from(first, stop);
        self.store.compact(first, stop, sink);
        self.watches.add_from(&self.store, first, stop);
        self.end_collection(stop);
    }

    /// Collects, and makes all watches anew.
    pub(crate) fn reconnect(&mut self, stop: &StopRequest, sink: &Sink) {
        if stop.is_requested() {
            self.watches.clear();
            return;
        }
        self.watches.free();
        self.tidy_all(stop, sink);
        let first = self.store.first_garbage(stop);
        self.store.compact(first, stop, sink);
        self.watches
            .add_all(&self.store, self.variables.count, stop);
        add(&mut self.statistics.ticks, self.store.words() as usize / 2);
        self.end_collection(stop);
    }

    fn end_collection(&mut self, stop: &StopRequest) {
        if stop.is_requested() {
            self.watches.clear();
        } else {
            self.settle(stop);
        }
    }

    pub(crate) fn watches_all(&self) -> bool {
        self.watches.unwatched.is_none()
    }

    /// Mends what a stop has left. It goes on from where it was stopped itself, so that calls with
    /// little time each still get through.
    pub(crate) fn watch_the_rest(&mut self, stop: &StopRequest, sink: &Sink) {
        if self.watches_all() {
            return;
        }
        self.backtrack(0);
        let literal_count = self.variables.count.saturating_mul(2);
        self.watches.spans.grow(literal_count, stop);
        if self.watches.spans.count() < literal_count {
            return;
        }
        for step in 0..ENDLESS as usize {
            let clause = self.watches.unwatched;
            if is_stopped_at(step.saturating_add(1), stop) {
                break;
            }
            if !clause.is_before(self.store.end()) || self.store.is_refuted {
                self.watches.unwatched = ClauseRef::none();
                break;
            }
            self.watches.unwatched = self.store.after(clause);
            if !self.store.header(clause).is_garbage {
                self.tidy(clause, sink);
            }
            if !self.store.header(clause).is_garbage {
                self.watches.add(&self.store, clause);
            }
        }
    }

    /// Rids the clauses of fixed and removed variables.
    pub(crate) fn tidy_all(&mut self, stop: &StopRequest, sink: &Sink) {
        if !self.variables.is_stale {
            return;
        }
        self.variables.is_stale = false;
        let clauses = self.store.live_clauses(stop);
        for step in 0..clauses.len() {
            if is_stopped_at(step, stop) || self.store.is_refuted {
                break;
            }
            let clause = clauses[step];
            self.tidy(clause, sink);
        }
        if stop.is_requested() {
            self.variables.is_stale = true;
        }
    }

    /// What replaces the clause is not yet watched.
    #[inline(always)]
    fn tidy(&mut self, clause: ClauseRef, sink: &Sink) {
        self.store.drain_journal(sink);
        let literals = self.store.literals(clause);
        if self.is_obsolete(literals) {
            self.discard(clause);
        } else if self.has_false(literals) {
            self.strip(clause);
        }
    }

    /// Whether the clause is satisfied, or has a removed variable.
    #[inline(always)]
    pub(crate) fn is_obsolete(&self, clause: &[Lit]) -> bool {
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
