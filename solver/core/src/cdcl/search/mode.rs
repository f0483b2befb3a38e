//! Alternates between focused mode, which suits refuting, and stable mode, which suits finding
//! models. Each stable spell gets as many ticks as the focused one before it took.

use crate::cdcl::solver::Solver;
use crate::numbers::{count, stretched};

impl Solver {
    #[inline(always)]
    pub(crate) fn is_time_to_switch(&self) -> bool {
        let clock = if self.is_stable {
            self.schedule.search_ticks
        } else {
            self.statistics.conflicts
        };
        clock >= self.schedule.switch && self.options.stable == 1
    }

    /// How many stable spells this call has had.
    #[inline(always)]
    pub(super) fn spell(&self) -> u64 {
        self.statistics
            .switches
            .saturating_sub(self.schedule.earlier_switches)
            / 2
    }

    /// Most calls are short, and focused mode suits those.
    pub(crate) fn begin_spells(&mut self) {
        if self.is_stable && self.options.stable == 1 {
            self.switch_mode();
        }
        self.schedule.earlier_switches = self.statistics.switches;
        self.schedule.switched_at = self.schedule.search_ticks;
        self.schedule.switch = self.conflicts_from_now(self.options.mode_init);
    }

    pub(crate) fn switch_mode(&mut self) {
        self.backtrack(0);
        count(&mut self.statistics.switches);
        self.is_stable = !self.is_stable;
        let now = self.schedule.search_ticks;
        if self.is_stable {
            self.schedule.switch =
                now.saturating_add(now.saturating_sub(self.schedule.switched_at).max(1));
            self.restarts
                .note_switch(self.conflicts_from_now(self.options.reluctant_interval));
            self.activity.grow(self.variables.count);
            for variable in 0..self.variables.count {
                if self.is_free(variable) {
                    self.activity.heap.push(variable);
                }
            }
        } else {
            let spells = self.spell().saturating_add(1);
            let interval = stretched(self.options.mode_interval, spells, 4);
            self.schedule.switch = self.conflicts_from_now(interval.max(1));
            self.restarts.note_switch(self.statistics.conflicts);
            self.queue.rewind();
        }
        self.schedule.switched_at = now;
    }
}
