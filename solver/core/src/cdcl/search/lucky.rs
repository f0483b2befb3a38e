//! Some formulas are satisfied by deciding all variables the same way, in the order of their numbers.

use crate::base::Lit;
use crate::cdcl::solver::Solver;
use crate::numbers::count;
use crate::trusted::StopRequest;

impl Solver {
    /// On success the trail is left complete.
    pub(crate) fn try_lucky_phases(&mut self, stop: &StopRequest) {
        if !self.options.lucky {
            return;
        }
        for attempt in 0..4usize {
            if self.decide_in_order(attempt & 1 == 1, attempt >= 2, stop) {
                count(&mut self.statistics.lucky);
                return;
            }
            self.trail.retract(0);
        }
    }

    /// A decision that fails is made the other way, once.
    fn decide_in_order(
        &mut self,
        is_negative: bool,
        is_backward: bool,
        stop: &StopRequest,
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
                self.trail.retract(level);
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
