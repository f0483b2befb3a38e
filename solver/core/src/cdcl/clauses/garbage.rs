//! Garbage collection.
//!
//! A stop request cuts any step short. Then no clause is watched, until `watch_the_rest`.

use crate::base::Lit;
use crate::cdcl::solver::Solver;
use crate::cdcl::state::{FALSE, TRUE};
use crate::cdcl::store::ClauseRef;
use crate::limits::is_stopped_at;
use crate::numbers::{ENDLESS, add};
use crate::trusted::{Sink, StopRequest};

impl Solver {
    /// The old clauses before the first garbage keep their places and their watches. The trail stays,
    /// unless there are clauses to tidy.
    pub(crate) fn collect(&mut self, stop: &StopRequest, sink: &Sink) {
        if self.variables.is_stale {
            self.backtrack(0);
            self.tidy_all(stop, sink);
        }
        let first = self.store.first_garbage();
        if first.is_some() {
            self.move_reasons(stop);
            self.watches.remove_from(first, stop);
            self.compact(stop, sink);
            self.watches.add_from(&self.store, first, stop);
        }
        self.end_collection(stop);
    }

    fn compact(&mut self, stop: &StopRequest, sink: &Sink) {
        if !stop.is_requested() {
            self.store.compact(sink);
        }
    }

    /// Gives each reason the reference that it will have. One that is garbage stays for now, as a learned
    /// clause.
    fn move_reasons(&mut self, stop: &StopRequest) {
        let mut clause = self.store.first_garbage();
        let mut target = clause.index();
        if self.trail.level() == 0 {
            return;
        }
        for step in 0..ENDLESS as usize {
            if is_stopped_at(step, stop) || !clause.is_before(self.store.end()) {
                break;
            }
            let mut header = self.store.header(clause);
            if let Some(forced) = self.forced_by(clause) {
                self.trail.set_reason(forced, ClauseRef::at(target));
                header.is_learned |= header.is_garbage;
                header.is_garbage = false;
                self.store.set_header(clause, header);
            }
            if !header.is_garbage {
                target = target
                    .saturating_add(self.store.size(clause))
                    .saturating_add(2);
            }
            clause = self.store.after(clause);
        }
    }

    /// The literal whose reason the clause is, after a decision. It is always watched.
    #[inline(always)]
    pub(crate) fn forced_by(&self, clause: ClauseRef) -> Option<Lit> {
        let literals = self.store.literals(clause);
        for &literal in &literals[..literals.len().min(2)] {
            let assigned = self.trail.assigned(literal);
            if self.trail.value(literal) == TRUE && assigned.reason == clause && assigned.level > 0
            {
                return Some(literal);
            }
        }
        None
    }

    /// Without decisions: collects, and makes all watches anew.
    pub(crate) fn reconnect(&mut self, stop: &StopRequest, sink: &Sink) {
        if stop.is_requested() {
            self.watches.clear();
            return;
        }
        self.watches.free();
        self.tidy_all(stop, sink);
        self.compact(stop, sink);
        self.store.release();
        self.watches
            .add_all(&self.store, self.variables.count, stop);
        add(&mut self.statistics.ticks, self.store.words() as usize / 2);
        self.end_collection(stop);
    }

    fn end_collection(&mut self, stop: &StopRequest) {
        self.analysis.recent.clear();
        if stop.is_requested() {
            self.backtrack(0);
            self.watches.clear();
        } else if self.trail.level() == 0 {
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
