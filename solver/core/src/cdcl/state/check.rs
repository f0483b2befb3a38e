//! What must hold of the trail and the watches before a decision. The tests switch this check on.

use super::trail::FALSE;
use crate::base::Lit;
use crate::cdcl::solver::Solver;
use crate::cdcl::store::{ClauseRef, Role};
use crate::numbers::count;

impl Solver {
    #[cold]
    pub(crate) fn check_state(&self) {
        debug_assert!(self.is_trail_sound());
        debug_assert!(self.are_watches_sound());
    }

    /// The variables with a value are those on the trail, and each reason forces its literal.
    fn is_trail_sound(&self) -> bool {
        let mut unseen = self.trail.literals.len();
        for variable in 0..self.variables.count {
            if self.trail.is_unset(variable) {
                continue;
            }
            let positive = Lit::positive(variable);
            let literal = positive.negated_if(self.trail.value(positive) == FALSE);
            let is_forced = self.is_forced_by_reason(literal);
            let position = self.trail.assigned(literal).position as usize;
            if !is_forced
                || self.trail.at(position) != literal
                || self.variables.is_removed(variable)
            {
                return false;
            }
            unseen = unseen.saturating_sub(1);
        }
        unseen == 0
    }

    /// A fixed literal's reason may have been collected.
    fn is_forced_by_reason(&self, literal: Lit) -> bool {
        let own = self.trail.assigned(literal);
        if own.level == 0 {
            return self.store.role(literal.negated()) == Role::Fixed;
        }
        if own.reason.is_none() {
            return own.level <= self.trail.level();
        }
        let mut is_member = false;
        for &other in self.store.literals(own.reason) {
            let earlier = self.trail.assigned(other);
            if other == literal {
                is_member = true;
            } else if self.trail.value(other) != FALSE
                || earlier.position > own.position
                || earlier.level > own.level
            {
                return false;
            }
        }
        is_member
    }

    /// Each clause is watched by its first two literals, and has a true one if either is false.
    fn are_watches_sound(&self) -> bool {
        let mut clause = ClauseRef::at(0);
        //@ decreases u32::MAX - clause.start
        while clause.is_before(self.store.end()) {
            if !self.store.header(clause).is_garbage {
                let is_first_sound = self.is_watched_soundly(clause, 0);
                let is_second_sound = self.is_watched_soundly(clause, 1);
                if !is_first_sound || !is_second_sound {
                    return false;
                }
            }
            clause = self.store.after(clause);
        }
        true
    }

    fn is_watched_soundly(&self, clause: ClauseRef, place: usize) -> bool {
        let literals = self.store.literals(clause);
        let own = self.store.literal(clause, place);
        let mut watch_count: u64 = 0;
        for &watch in self.watches.of(own) {
            if watch.clause() == clause && watch.is_binary() == (literals.len() == 2) {
                count(&mut watch_count);
            }
        }
        let is_satisfied = self.is_obsolete(literals);
        watch_count == 1 && (is_satisfied || self.trail.value(own) != FALSE)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Literal, Options};

    /// With the clause (a, b, c), and a decided false.
    fn solver() -> Solver {
        let mut solver = Solver::new(&Options::default(), false);
        solver.grow(3);
        let clause = [0, 1, 2].map(|variable| Literal::of(variable, true));
        solver.add_later(&clause, &mut Vec::new());
        solver.trail.decide(Lit::positive(0).negated());
        solver
    }

    #[test]
    fn a_watch_that_propagation_has_not_moved_is_found() {
        let mut solver = solver();
        assert!(!solver.are_watches_sound());
        solver.propagate(&crate::StopRequest(&|| false));
        assert!(solver.are_watches_sound());
        solver.watches.add(&solver.store, ClauseRef::at(0));
        assert!(!solver.are_watches_sound());
    }

    #[test]
    fn a_reason_that_forces_nothing_is_found() {
        let mut solver = solver();
        assert!(solver.is_trail_sound());
        solver.trail.assign(Lit::positive(1), ClauseRef::at(0));
        assert!(!solver.is_trail_sound());
    }
}
