//! Restarts: in focused mode when glue rises, as in Glucose, and in stable mode by Knuth's reluctant
//! doubling.

use crate::base::Average;
use crate::cdcl::solver::Solver;
use crate::numbers::{count, log10_in_hundredths, narrow, quotient};

/// In conflicts.
const FAST_WINDOW: u64 = 33;
const SLOW_WINDOW: u64 = 100_000;
/// Reluctant doubling starts over after a run this many intervals long.
const LONGEST_RUN: u64 = 1024;
/// The interval in an opening, as in MiniSat.
const OPENING_RUN: u64 = 100;

#[derive(Clone)]
pub(crate) struct Restarts {
    fast_glue: Average,
    slow_glue: Average,
    /// The other mode's, as the two learn different clauses.
    other_slow_glue: Average,
    /// Decisions a conflict.
    pub(crate) decision_rate: Average,
    /// Their count at the last conflict, or when an opening began.
    pub(super) decisions: u64,
    /// The count of conflicts before which there is no restart.
    earliest: u64,
    /// Knuth's pair (u, v).
    round: u64,
    run: u64,
}

impl Restarts {
    pub(crate) fn new() -> Restarts {
        Restarts {
            fast_glue: Average::new(),
            slow_glue: Average::new(),
            other_slow_glue: Average::new(),
            decision_rate: Average::new(),
            decisions: 0,
            earliest: 0,
            round: 1,
            run: 1,
        }
    }

    pub(crate) fn note_conflict(&mut self, glue: u32, decisions: u64) {
        self.fast_glue.update(glue, FAST_WINDOW);
        self.slow_glue.update(glue, SLOW_WINDOW);
        let made = narrow(decisions.saturating_sub(self.decisions) as usize);
        self.decision_rate.update(made, SLOW_WINDOW);
        self.decisions = decisions;
    }

    pub(super) fn note_switch(&mut self, earliest: u64) {
        let other = self.other_slow_glue;
        self.other_slow_glue = self.slow_glue;
        self.slow_glue = other;
        self.fast_glue = Average::new();
        self.begin_runs(earliest);
    }

    pub(super) fn begin_runs(&mut self, earliest: u64) {
        self.earliest = earliest;
        self.round = 1;
        self.run = 1;
    }

    fn double_reluctantly(&mut self) {
        if self.run >= LONGEST_RUN {
            self.round = 1;
            self.run = 1;
        } else if quotient(self.round, self.run) & 1 == 1 {
            count(&mut self.round);
            self.run = 1;
        } else {
            self.run *= 2;
        }
    }
}

impl Solver {
    #[inline(always)]
    pub(crate) fn is_time_to_restart(&self) -> bool {
        let margin = self.options.restart_margin.saturating_add(100);
        self.statistics.conflicts >= self.restarts.earliest
            && self.trail.level() > self.assumptions.level()
            && self.options.restart
            && (if self.is_stable {
                self.options.reluctant
            } else {
                self.restarts.fast_glue.scaled.saturating_mul(100)
                    >= self.restarts.slow_glue.scaled.saturating_mul(margin)
            })
    }

    pub(crate) fn restart(&mut self) {
        count(&mut self.statistics.restarts);
        let mut interval = self.options.restart_interval;
        if self.is_stable {
            self.restarts.double_reluctantly();
            interval = self.shortest_run().saturating_mul(self.restarts.run);
        } else {
            let growth = log10_in_hundredths(self.statistics.restarts.saturating_add(9)) / 100;
            interval = interval.saturating_add(growth.saturating_sub(1));
        }
        let level = self.reusable_level();
        self.backtrack(level);
        self.restarts.earliest = self.conflicts_from_now(interval.max(1));
    }

    pub(super) fn shortest_run(&self) -> u64 {
        if self.schedule.is_opening {
            OPENING_RUN
        } else {
            self.options.reluctant_interval
        }
    }

    /// Decisions that would be made again at once need not be undone.
    fn reusable_level(&mut self) -> u32 {
        if !self.options.reuse_trail || self.schedule.is_opening {
            return self.assumptions.level();
        }
        let next = self.next_variable();
        if next >= self.variables.count {
            return self.assumptions.level();
        }
        let bar = self.priority(next);
        for level in self.assumptions.level()..self.trail.level() {
            if self.priority(self.trail.decision_above(level).variable()) <= bar {
                return level;
            }
        }
        self.trail.level()
    }

    #[inline(always)]
    fn priority(&self, variable: usize) -> u64 {
        if self.is_stable {
            self.activity.heap.score(variable)
        } else {
            u64::from(self.queue.link(narrow(variable)).stamp)
        }
    }
}
