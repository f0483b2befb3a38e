//! Now and then stable mode starts from other phases: the best, a local search's, all false, the
//! best, a local search's, all true, and so on.

use crate::cdcl::solver::Solver;
use crate::cdcl::state::{FALSE, TRUE, UNSET};
use crate::numbers::{count, stretched};
use crate::trusted::{Sink, StopRequest};

impl Solver {
    pub(crate) fn rephase(&mut self, stop: &StopRequest, sink: &Sink) {
        self.backtrack(0);
        let turn = self.statistics.rephases % 6;
        count(&mut self.statistics.rephases);
        if turn == 0 || turn == 3 {
            self.take_up_best_phases();
        } else if turn == 2 || turn == 5 {
            let phase = if (turn == 5) == self.options.phase {
                TRUE
            } else {
                FALSE
            };
            for variable in 0..self.variables.count {
                self.phases.saved.set(variable, phase);
            }
        } else if self.options.walk {
            self.walk(stop, sink);
        }
        for variable in 0..self.variables.count {
            self.phases
                .target
                .set(variable, self.phases.saved.get(variable));
        }
        self.phases.target_length = 0;
        let interval = stretched(self.options.rephase_interval, self.statistics.rephases, 3);
        self.schedule.rephase = self.conflicts_from_now(interval.max(1));
    }

    fn take_up_best_phases(&mut self) {
        for variable in 0..self.variables.count {
            let best = self.phases.best.get(variable);
            if best != UNSET {
                self.phases.saved.set(variable, best);
            }
        }
        self.phases.best_length = 0;
    }
}
