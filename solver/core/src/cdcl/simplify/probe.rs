//! A round of the techniques that work by propagation.

use crate::cdcl::solver::Solver;
use crate::numbers::{count, stretched};
use crate::trusted::{Sink, StopRequest};

/// Before the search, failed literals get a tick for so many words of the store.
const WORDS_PER_TICK: u64 = 8;
/// If congruence merges more than one in so many variables, fraiging waits for a short search.
const COLLAPSED_SHARE: u64 = 3;

impl Solver {
    /// Before the first conflict, as what is learned of one half of a miter makes it unlike the other, and
    /// elimination removes the gates at which they meet.
    pub(crate) fn preprocess(&mut self, stop: &StopRequest, sink: &Sink) {
        self.backtrack(0);
        let known = self.statistics.merged;
        if self.options.congruence {
            self.merge_congruent_gates(u64::MAX, stop, sink);
        }
        if self.options.substitute {
            self.substitute(stop, sink);
        }
        if self.options.failed {
            self.find_failed_literals(2, self.store.words() / WORDS_PER_TICK, stop, sink);
        }
        // A miter of which one half has gone may need only a few conflicts more.
        let merged = self.statistics.merged.saturating_sub(known);
        let has_collapsed = merged > self.variables.count as u64 / COLLAPSED_SHARE;
        let delay = u64::from(has_collapsed) * self.store.words();
        self.schedule.fraig = self.schedule.search_ticks.saturating_add(delay);
    }

    pub(crate) fn end_preprocessing(&mut self, stop: &StopRequest, sink: &Sink) {
        self.schedule.fraig = u64::MAX;
        if self.options.fraig {
            self.backtrack(0);
            let has_found = self.fraig(stop, sink);
            if has_found && self.options.substitute {
                self.substitute(stop, sink);
            }
        }
        self.postpone_simplifying();
    }

    pub(crate) fn probe(&mut self, stop: &StopRequest, sink: &Sink) {
        self.backtrack(0);
        count(&mut self.statistics.probings);
        let since = self.schedule.probed_at;
        self.schedule.probed_at = self.schedule.search_ticks;
        if self.options.congruence {
            self.merge_congruent_gates(
                self.effort(since, self.options.congruence_effort),
                stop,
                sink,
            );
        }
        if self.options.substitute {
            self.substitute(stop, sink);
        }
        if self.options.sweep {
            let has_found = self.sweep(self.effort(since, self.options.sweep_effort), stop, sink);
            if has_found && self.options.substitute {
                self.substitute(stop, sink);
            }
        }
        if self.options.failed {
            self.find_failed_literals(
                1,
                self.effort(since, self.options.failed_effort),
                stop,
                sink,
            );
        }
        if self.options.vivify {
            self.vivify(self.effort(since, self.options.vivify_effort), stop, sink);
        }
        if self.options.factor > 0 && self.schedule.is_one_shot {
            self.schedule_factoring(self.effort(since, self.options.factor_effort));
        }
        let interval = stretched(self.options.probe_interval, self.statistics.probings, 3);
        self.schedule.probe = self.conflicts_from_now(interval.max(1));
    }
}
