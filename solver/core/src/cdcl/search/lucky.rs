//! Some formulas are satisfied by deciding all variables the same way, in the order of their numbers.

use crate::base::Lit;
use crate::cdcl::solver::Solver;
use crate::numbers::count;
use crate::trusted::{Sink, StopRequest};

impl Solver {
    /// On success the trail is left complete.
    pub(crate) fn try_lucky_phases(&mut self, stop: &StopRequest, sink: &Sink) {
        if !self.options.lucky {
            return;
        }
        for attempt in 0..4usize {
            if self.store.is_refuted {
                return;
            }
            if self.decide_in_order(attempt & 1 == 1, attempt >= 2, stop, sink) {
                count(&mut self.statistics.lucky);
                return;
            }
            self.trail.retract(0);
        }
    }

    /// A decision that fails is made the other way, once. On the first level it gives a unit.
    fn decide_in_order(
        &mut self,
        is_negative: bool,
        is_backward: bool,
        stop: &StopRequest,
        sink: &Sink,
    ) -> bool {
        let end = self.variables.count;
        // Failed decisions could make this quadratic.
        let limit = self.ticks_from_now(
            self.options
                .least_ticks()
                .saturating_add(4 * self.store.words()),
        );
        for step in 0..end {
            let variable = if is_backward { end - 1 - step } else { step };
            if !self.is_free(variable) {
                continue;
            }
            if self.statistics.ticks > limit {
                return false;
            }
            let level = self.trail.level();
            let literal = Lit::positive(variable).negated_if(is_negative);
            self.trail.decide(literal);
            let mut conflict = self.propagate(stop);
            if conflict.is_some() {
                if level == 0 && self.options.failed {
                    self.learn_failed_literal(conflict, stop);
                    self.store.drain_journal(sink);
                }
                self.trail.retract(level);
                if self.store.is_refuted || !self.trail.is_propagated() {
                    return false;
                }
                if !self.is_free(variable) {
                    continue;
                }
                self.trail.decide(literal.negated());
                conflict = self.propagate(stop);
            }
            if conflict.is_some() || !self.trail.is_propagated() {
                return false;
            }
        }
        true
    }
}
