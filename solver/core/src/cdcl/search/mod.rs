//! The search loop: propagate, learn from a conflict, do what is due, or decide.

mod decide;
mod lucky;
mod mode;
mod propagate;
mod randec;
mod reduce;
mod reorder;
mod rephase;
mod restart;
mod visit;
mod walk;

pub(crate) use restart::Restarts;

use crate::cdcl::solver::Solver;
use crate::numbers::{ENDLESS, count};
use crate::trusted::{Sink, StopRequest};

/// After so many conflicts without a decision the search restarts. They could go on level by level down a
/// long trail, with no turn for a limit or for simplifying.
const LONGEST_STREAK: u64 = 50;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Progress {
    Paused,
    /// Every variable that is not removed has a value.
    Assigned,
    Refuted,
    /// The assumptions cannot all hold.
    Contradicted,
    Failed,
}

impl Solver {
    /// Searches until about `limit` ticks have been counted, one of `limits` is reached, a stop is
    /// requested, a clause waits to be exported, or factoring is due.
    //@ ensures result == Progress::Refuted ==> self.store.is_refuted
    pub(crate) fn search(&mut self, limit: u64, stop: &StopRequest, sink: &Sink) -> Progress {
        self.watch_the_rest(stop, sink);
        if !self.watches_all() {
            return Progress::Paused;
        }
        let mut streak: u64 = 0;
        for _ in 0..ENDLESS {
            if self.store.is_refuted {
                return Progress::Refuted;
            }
            if self.has_failed {
                break;
            }
            if self.assumptions.are_refuted {
                return Progress::Contradicted;
            }
            self.store.drain_journal(sink);
            if self.propagate_and_learn(stop) {
                count(&mut streak);
                if streak % LONGEST_STREAK == 0 {
                    self.backtrack(self.assumptions.level());
                }
                continue;
            }
            streak = 0;
            if !self.trail.is_propagated() {
                return Progress::Paused;
            }
            if self.must_assume() {
                self.assume(true, stop);
                continue;
            }
            if self.options.check {
                self.check_state();
            }
            if self.is_complete() {
                return Progress::Assigned;
            }
            let is_at_limit = self.is_at_limit();
            if self.statistics.ticks > limit
                || is_at_limit
                || self.exports.are_waiting()
                || self.schedule.is_factoring_due
            {
                return Progress::Paused;
            }
            let was_due = self.do_what_is_due(stop, sink);
            if !was_due {
                let is_decided = self.decide();
                if is_decided {
                    continue;
                }
            }
            if stop.is_requested() {
                return Progress::Paused;
            }
        }
        Progress::Failed
    }

    /// True if there was a conflict.
    #[inline(always)]
    pub(super) fn propagate_and_learn(&mut self, stop: &StopRequest) -> bool {
        let before = self.statistics.ticks;
        let conflict = self.propagate(stop);
        if self.trail.level() == 0 {
            self.fix_units(conflict);
        } else if conflict.is_some() && self.trail.level() == self.assumptions.level() {
            self.refute_assumptions(conflict);
        } else if conflict.is_some() {
            self.learn_from(conflict);
        }
        let spent = self.statistics.ticks.saturating_sub(before);
        self.schedule.search_ticks = self.schedule.search_ticks.saturating_add(spent);
        conflict.is_some()
    }

    /// Lucky phases are tried first, as they count neither.
    #[inline(always)]
    pub(crate) fn is_at_limit(&self) -> bool {
        let counted = &self.statistics;
        let are_reached = self
            .limits
            .are_reached(counted.conflicts, counted.decisions);
        are_reached && self.schedule.has_begun
    }

    pub(super) fn is_complete(&self) -> bool {
        self.trail
            .literals
            .len()
            .saturating_add(self.variables.removed_count)
            >= self.variables.count
    }

    /// False if nothing is.
    #[inline(always)]
    fn do_what_is_due(&mut self, stop: &StopRequest, sink: &Sink) -> bool {
        let conflicts = self.statistics.conflicts;
        if !self.schedule.has_begun {
            self.schedule.has_begun = true;
            self.try_lucky_phases(stop, sink);
            if !self.is_complete() && !self.store.is_refuted {
                self.queue.grow(self.variables.count);
                if self.options.reverse {
                    self.queue.reverse();
                }
                if self.options.preprocess && self.options.simplify && !self.schedule.is_opening {
                    self.preprocess(stop, sink);
                }
            }
            self.postpone_simplifying();
        } else if self.schedule.search_ticks >= self.schedule.fraig {
            self.end_preprocessing(stop, sink);
        } else if self.activity.has_unlisted() {
            self.list_variables();
        } else if conflicts >= self.schedule.reduce && self.options.reduce {
            self.reduce(stop, sink);
        } else if self.is_time_to_switch() {
            self.switch_mode();
        } else if self.is_time_to_restart() {
            self.restart();
        } else if self.schedule.is_opening {
            return false;
        } else if self.is_stable && conflicts >= self.schedule.rephase && self.options.rephase {
            self.rephase(stop, sink);
        } else if self.schedule.search_ticks > self.schedule.simplify
            && conflicts > self.schedule.simplified_at
        {
            self.schedule.probe = conflicts;
            self.schedule.eliminate = conflicts;
            self.schedule.simplify = u64::MAX;
        } else if self.options.reorder && conflicts >= self.schedule.reorder {
            self.reorder(stop);
        } else if conflicts >= self.schedule.probe && self.options.probe && self.options.simplify {
            self.probe(stop, sink);
        } else if conflicts >= self.schedule.eliminate
            && self.options.eliminate
            && self.options.simplify
        {
            self.eliminate(stop, sink);
        } else {
            return false;
        }
        true
    }
}
