//! Making decisions, and undoing them.

use crate::cdcl::solver::Solver;
use crate::cdcl::state::{NO_VARIABLE, VARIABLES_PER_STEP, phase_of};
use crate::numbers::{ENDLESS, count, narrow};

/// So many decisions without a conflict are a long time.
const COASTING_DECISIONS: u64 = 30;
/// How many variables one search for a free one passes over.
const MOST_SKIPPED: usize = 0x4000;

impl Solver {
    /// False if it has only got nearer to a free variable.
    pub(crate) fn decide(&mut self) -> bool {
        let mut variable = usize::MAX;
        if self.is_deciding_at_random() {
            variable = self.random_variable();
        }
        if variable == usize::MAX {
            variable = self.next_variable();
        }
        if variable >= self.variables.count {
            self.has_failed = true;
        }
        if variable >= self.variables.count || !self.is_free(variable) {
            return false;
        }
        count(&mut self.statistics.decisions);
        self.trail.decide(self.phased(variable));
        true
    }

    /// The free variable that the mode's order puts first, or a number above all variables. So as not
    /// to delay a stop, it may return one that is not free, and is then to be asked again.
    #[inline(always)]
    pub(crate) fn next_variable(&mut self) -> usize {
        if self.is_stable && !self.is_coasting() {
            for popped in 0..ENDLESS as usize {
                let Some(top) = self.activity.heap.top() else {
                    break;
                };
                if self.is_free(top) || popped == MOST_SKIPPED {
                    return top;
                }
                self.activity.heap.pop();
            }
            return usize::MAX;
        }
        let mut variable = self.queue.cursor;
        for _ in 0..MOST_SKIPPED {
            if variable == NO_VARIABLE || self.is_free(variable as usize) {
                break;
            }
            variable = self.queue.link(variable).previous;
        }
        self.queue.point_at(variable);
        variable as usize
    }

    /// Once an opening goes long without a conflict, the order hardly matters, and the queue's is cheaper.
    #[inline(always)]
    fn is_coasting(&self) -> bool {
        self.schedule.is_opening
            && self
                .statistics
                .decisions
                .saturating_sub(self.restarts.decisions)
                > COASTING_DECISIONS
    }

    /// Undoes all above the level, saving the phases and returning the variables to the order.
    pub(crate) fn backtrack(&mut self, level: u32) {
        let start = self.trail.end_of(level);
        let undone = self.trail.literals.len().saturating_sub(start);
        let are_many = undone > VARIABLES_PER_STEP.max(self.variables.count / 8);
        if are_many {
            self.queue.rewind();
        }
        if are_many && self.is_stable {
            self.activity.unlist_all();
        }
        for position in start..self.trail.literals.len() {
            let literal = self.trail.literals[position];
            self.phases.saved.set(literal.variable(), phase_of(literal));
            if self.is_stable && !are_many {
                self.activity.heap.push(literal.variable());
            }
            if !self.seeks_model() && !are_many {
                self.queue.note_unset(narrow(literal.variable()));
            }
        }
        self.trail.retract(level);
    }
}
