//! What a session asks of the engine between its searches, in the formula's own literals.

use super::base::{Lit, Random};
use super::solver::Solver;
use super::trail::{FALSE, NO_CLAUSE, TRUE, UNSET};
use crate::formula::{Clauses, Literal};
use crate::journal::RENAMED;
use crate::limits::is_stopped_at;
use crate::numbers::{ENDLESS, add, count, narrow};
use crate::options::Options;
use crate::trusted::{Sink, StopRequest};

/// How many variables are taken in between two looks at the stop request.
const VARIABLES_PER_STEP: usize = 4096;
/// From so many new clauses on, and more than the store has, it pays to make all watches anew.
const MANY_CLAUSES: usize = 10_000;
/// Added clauses are subsumed once they are so many, and one for so many cells of the store, and the
/// calls have earned it with so many ticks a cell.
const MIN_ADDED: u64 = 100;
const CELLS_PER_ADDED: u64 = 20;
const TICKS_PER_CELL: u64 = 100;

impl Solver {
    /// Adds a variable for each of the caller's new `names`. False if a stop request came first.
    pub(crate) fn add_variables(&mut self, names: &[usize], stop: &StopRequest) -> bool {
        for _ in 0..ENDLESS {
            let known = self.variables.count;
            let end = known.saturating_add(VARIABLES_PER_STEP).min(names.len());
            self.grow_to(names, end);
            if end == names.len() {
                break;
            }
            if stop.is_requested() {
                break;
            }
        }
        self.variables.count >= names.len()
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

    /// Takes in the clauses from `first` on. Gives how far it got, which after a stop request may not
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
        let are_many = new >= MANY_CLAUSES.max(self.store.end() as usize / 4);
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
        let size = u64::from(self.store.end());
        let spent = self
            .statistics
            .ticks
            .saturating_sub(self.schedule.subsumed_at);
        if !self.options.simplify
            || !self.options.forward
            || self.schedule.added < MIN_ADDED.max(size / CELLS_PER_ADDED)
            || spent < size * TICKS_PER_CELL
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

    pub(crate) fn watches_all(&self) -> bool {
        self.watches.unwatched == NO_CLAUSE
    }

    #[inline(always)]
    pub(crate) fn is_true(&self, literal: Literal) -> bool {
        self.trail.value(Lit { code: literal.code }) == TRUE
    }

    #[inline(always)]
    pub(crate) fn is_false(&self, literal: Literal) -> bool {
        self.trail.value(Lit { code: literal.code }) == FALSE
    }

    /// Does nothing, and says so, if the variable has a value or is removed.
    pub(crate) fn try_to_decide(&mut self, literal: Literal) -> bool {
        if !self.is_free(literal.variable()) {
            return false;
        }
        count(&mut self.statistics.decisions);
        self.trail.decide(Lit { code: literal.code });
        true
    }

    /// Decisions give the variable this value from now on, so it stays in the search.
    pub(crate) fn set_phase(&mut self, variable: usize, value: Option<bool>) {
        let phase = match value {
            Some(is_true) => {
                if is_true {
                    TRUE
                } else {
                    FALSE
                }
            }
            None => UNSET,
        };
        let is_new = self.phases.force(variable, phase);
        if is_new && phase != UNSET {
            self.restore(variable);
            self.variables.protect(variable);
            self.undo_decisions();
        }
    }

    pub(crate) fn has_set_phases(&self) -> bool {
        self.phases.forced_count > 0
    }

    /// A new seed or first interval takes effect as it would have at the start.
    pub(crate) fn set_options(&mut self, options: &Options) {
        if options.seed != self.options.seed {
            self.random = Random::new(options.seed);
        }
        self.schedule.adjust(&self.options, options);
        self.options = *options;
        self.schedule.is_opening &= options.stable == 1;
        if options.stable != 1 && self.is_stable != (options.stable == 2) {
            self.switch_mode();
        }
        self.undo_decisions();
    }

    /// Without decisions, propagates what is waiting. With any, nothing can be.
    pub(crate) fn propagate_units(&mut self, stop: &StopRequest) {
        if self.trail.level() == 0 {
            self.settle(stop);
        }
    }

    /// Undoes all assumptions and decisions, and saves their phases or not.
    pub(crate) fn return_to_root(&mut self, saves_phases: bool) {
        if saves_phases {
            self.backtrack(0);
        } else {
            self.trail.retract(0);
        }
    }

    pub(crate) fn undo_decisions(&mut self) {
        self.backtrack(self.assumptions.level());
    }
}
