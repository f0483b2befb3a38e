//! Takes in the variables and clauses that a session has got since its last search.

use crate::base::Lit;
use crate::cdcl::solver::Solver;
use crate::formula::Clauses;
use crate::journal::RENAMED;
use crate::limits::is_stopped_at;
use crate::numbers::{ENDLESS, add, narrow};
use crate::trusted::{Sink, StopRequest};

/// How many variables are taken in between two looks at the stop request.
const VARIABLES_PER_STEP: usize = 4096;
/// From so many new clauses on, and more than the store has, it pays to make all watches anew.
const MANY_CLAUSES: usize = 10_000;
/// Added clauses are subsumed once they are so many, and one for so many words of the store, and the
/// calls have earned it with so many ticks a word.
const MIN_ADDED: u64 = 100;
const WORDS_PER_ADDED: u64 = 20;
const TICKS_PER_WORD: u64 = 100;

impl Solver {
    /// Adds a variable for each of the caller's new `names`. False if a stop request came first.
    pub(crate) fn add_variables(&mut self, names: &[usize], stop: &StopRequest) -> bool {
        for _ in 0..ENDLESS {
            let known = self.variables.count;
            let end = known.saturating_add(VARIABLES_PER_STEP).min(names.len());
            if end <= known {
                break;
            }
            let has_room = self.make_room(end, stop);
            if !has_room {
                break;
            }
            self.grow_to(names, end);
        }
        self.variables.count >= names.len()
    }

    /// All tables double at the same count, and copying them at once would delay a stop. One that is
    /// too long does no harm.
    fn make_room(&mut self, count: usize, stop: &StopRequest) -> bool {
        for table in 0..4usize {
            if table == 0 {
                self.store.grow(count);
            } else if table == 1 {
                self.trail.grow(count);
            } else if table == 2 {
                self.watches.grow(count);
            } else {
                self.grow_heuristics(count);
            }
            if stop.is_requested() {
                return false;
            }
        }
        true
    }

    //@ requires end <= |names|
    pub(crate) fn grow_to(&mut self, names: &[usize], end: usize) {
        if end <= self.variables.count {
            return;
        }
        for number in self.variables.count..end {
            self.store.note(RENAMED, narrow(names[number]), 0);
        }
        self.grow(end);
        self.queue.grow(end);
    }

    /// Takes in the clauses from `first` on. Returns how far it got, which after a stop request may not
    /// be the end.
    //@ requires IsFlat(clauses) && self.store.given == clauses.all
    pub(crate) fn catch_up(
        &mut self,
        clauses: &Clauses,
        first: usize,
        stop: &StopRequest,
        sink: &Sink,
    ) -> usize {
        let new = clauses.len().saturating_sub(first);
        if first > 0 {
            add(&mut self.schedule.added, new);
        }
        if new > 0 && self.schedule.has_begun {
            self.schedule.is_recalled = true;
            self.schedule.growth = 0;
        }
        let are_many = new >= MANY_CLAUSES.max(self.store.words() as usize / 4);
        if are_many {
            self.backtrack(0);
            self.watches.free();
        }
        let mut copy: Vec<Lit> = Vec::new();
        for position in first..clauses.len() {
            if is_stopped_at(position - first + 1, stop) {
                return position;
            }
            self.store.drain_journal(sink);
            self.add_later(clauses.get(position), &mut copy);
        }
        if are_many {
            self.reconnect(stop, sink);
        }
        self.watch_the_rest(stop, sink);
        clauses.len()
    }

    /// Callers add the same clauses again, or weaker ones. Calls without a conflict would never get to
    /// drop those, and ever slower.
    pub(crate) fn subsume_added(&mut self, stop: &StopRequest, sink: &Sink) {
        let size = self.store.words();
        let spent = self
            .statistics
            .ticks
            .saturating_sub(self.schedule.subsumed_at);
        if !self.options.simplify
            || !self.options.forward
            || self.schedule.added < MIN_ADDED.max(size / WORDS_PER_ADDED)
            || spent < size * TICKS_PER_WORD
        {
            return;
        }
        self.backtrack(0);
        self.watches.free();
        self.tidy_all(stop, sink);
        self.subsume(spent / 10, stop, sink);
        self.reconnect(stop, sink);
        self.schedule.added = 0;
        self.schedule.subsumed_at = self.statistics.ticks;
    }
}
