//! Making decisions, and undoing them.

use super::phases::phase_of;
use crate::cdcl::solver::Solver;
use crate::numbers::{ENDLESS, count, narrow};

impl Solver {
    pub(crate) fn decide(&mut self) {
        let mut variable = usize::MAX;
        if self.is_wandering() {
            variable = self.wander();
        }
        if variable == usize::MAX {
            variable = self.next_variable();
        }
        if variable >= self.variables.count {
            self.has_failed = true;
            return;
        }
        count(&mut self.statistics.decisions);
        self.trail.decide(self.phased(variable));
    }

    /// The free variable that the mode's order puts first, or a number above all variables.
    #[inline(always)]
    pub(crate) fn next_variable(&mut self) -> usize {
        if self.is_stable {
            for _ in 0..ENDLESS {
                let Some(top) = self.activity.heap.top() else {
                    break;
                };
                if self.is_free(top) {
                    return top;
                }
                self.activity.heap.pop();
            }
            return usize::MAX;
        }
        let mut variable = self.queue.cursor;
        for _ in 0..ENDLESS {
            if self.is_free(variable as usize) {
                break;
            }
            variable = self.queue.link(variable).previous;
        }
        self.queue.point_at(variable);
        variable as usize
    }

    /// Undoes all above the level, saving the phases and returning the variables to the order.
    pub(crate) fn backtrack(&mut self, level: u32) {
        for position in self.trail.end_of(level)..self.trail.literals.len() {
            let literal = self.trail.literals[position];
            self.phases.saved.set(literal.variable(), phase_of(literal));
            if self.is_stable {
                self.activity.heap.push(literal.variable());
            } else {
                self.queue.note_unset(narrow(literal.variable()));
            }
        }
        self.trail.retract(level);
    }
}
