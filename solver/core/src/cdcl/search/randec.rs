//! Now and then focused mode decides at random for a few conflicts, which leads it to other parts of
//! the formula.

use crate::cdcl::solver::Solver;
use crate::numbers::{count, narrow, stretched};

/// How many conflicts a phase lasts.
const LENGTH: u64 = 10;
/// How often a variable is drawn, to find a free one.
const DRAWS: usize = 32;

impl Solver {
    #[inline(always)]
    pub(super) fn is_deciding_at_random(&self) -> bool {
        self.statistics.conflicts >= self.schedule.randec && !self.is_stable && self.options.randec
    }

    /// A free variable, or a number above all variables.
    pub(super) fn random_variable(&mut self) -> usize {
        let conflicts = self.statistics.conflicts;
        if self.schedule.randec_end <= self.schedule.randec {
            if self.trail.level() > self.assumptions.level() {
                return usize::MAX;
            }
            count(&mut self.statistics.random_sequences);
            self.schedule.randec_end = conflicts.saturating_add(LENGTH);
        }
        if conflicts >= self.schedule.randec_end {
            let interval = stretched(
                self.options.randec_interval,
                self.statistics.random_sequences,
                1,
            );
            self.schedule.randec = self.conflicts_from_now(interval.max(1));
            return usize::MAX;
        }
        for _ in 0..DRAWS {
            let drawn = self.random.below(narrow(self.variables.count));
            if self.is_free(drawn as usize) {
                return drawn as usize;
            }
        }
        usize::MAX
    }
}
