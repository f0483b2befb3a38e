//! Alternates between focused mode, which suits refuting, and stable mode, which suits finding
//! models. By default, each stable phase gets as many ticks as the focused one before it took.
//!
//! An incremental call first has an opening, which searches as MiniSat does: by stable mode's scores,
//! with saved phases, frequent restarts and no simplifying. Most calls end there. Scores remember the
//! earlier calls better than the queue, and a later call would undo much of what was eliminated.

use crate::cdcl::solver::Solver;
use crate::numbers::{count, stretched};

/// More assumptions than this make an opening no longer.
const MOST_SHARES: u64 = 1000;

impl Solver {
    #[inline(always)]
    pub(crate) fn is_time_to_switch(&self) -> bool {
        let clock = if self.seeks_model() {
            self.schedule.search_ticks
        } else {
            self.statistics.conflicts
        };
        clock >= self.schedule.switch && self.options.stable == 1
    }

    /// How many stable phases this call has had.
    #[inline(always)]
    pub(crate) fn stable_phases(&self) -> u64 {
        self.statistics
            .switches
            .saturating_sub(self.schedule.earlier_switches)
            / 2
    }

    /// Many assumptions make learned clauses long, and focused mode needs more of them. So the opening
    /// grows with their number.
    pub(crate) fn begin_call(&mut self, assumption_count: usize) {
        if self.options.stable != 1 {
            return;
        }
        let shares = (assumption_count as u64).min(MOST_SHARES) + 1;
        let opening = self.options.opening.saturating_mul(shares);
        let has_opening = opening > 0;
        if self.is_stable != has_opening {
            self.switch_mode();
        }
        self.schedule.is_opening = has_opening;
        self.schedule.earlier_switches = self
            .statistics
            .switches
            .saturating_add(u64::from(has_opening));
        self.schedule.switched_at = self.schedule.search_ticks;
        self.schedule.switch = self.conflicts_from_now(if has_opening {
            opening
        } else {
            self.options.mode_init
        });
        if has_opening {
            self.restarts.decisions = self.statistics.decisions;
            self.restarts
                .begin_runs(self.conflicts_from_now(self.shortest_run()));
        }
    }

    pub(crate) fn switch_mode(&mut self) {
        self.backtrack(0);
        count(&mut self.statistics.switches);
        self.is_stable = !self.is_stable;
        self.schedule.is_opening = false;
        let now = self.schedule.search_ticks;
        if self.is_stable {
            let focused = now.saturating_sub(self.schedule.switched_at);
            let ticks = focused.saturating_mul(self.options.stable_effort) / 1000;
            self.schedule.switch = now.saturating_add(ticks.max(1));
            self.restarts
                .note_switch(self.conflicts_from_now(self.options.reluctant_interval));
            self.activity.grow(self.variables.count);
            self.activity.unlist_all();
        } else {
            let phases = self.stable_phases().saturating_add(1);
            let interval = stretched(self.options.mode_interval, phases, 4);
            self.schedule.switch = self.conflicts_from_now(interval.max(1));
            self.restarts.note_switch(self.statistics.conflicts);
            self.queue.rewind();
        }
        self.schedule.switched_at = now;
    }
}
