//! Takes in the given clauses.

use super::base::Lit;
use super::solver::Solver;
use super::trail::{NO_CLAUSE, TRUE, UNSET};
use crate::formula::Literal;

impl Solver {
    /// Without decisions. Gives what remains of the clause to be watched, or `NO_CLAUSE`. `copy` is
    /// room to work in.
    //@ requires literals in self.store.given
    pub(super) fn add_given(&mut self, literals: &[Literal], copy: &mut Vec<Lit>) -> u32 {
        let Some(clause) = self.store.add_given(literals, copy) else {
            self.has_failed = true;
            return NO_CLAUSE;
        };
        let mut is_satisfied = self.store.is_refuted;
        let mut is_plain = copy.len() >= 2;
        for &literal in copy.iter() {
            let value = self.trail.value(literal);
            is_satisfied |= (value == TRUE) | self.flags.has(literal.negated().index());
            is_plain &= (value == UNSET) & !self.flags.has(literal.index());
            self.flags.insert(literal.index());
        }
        self.flags.clear();
        if is_satisfied {
            self.discard(clause);
            return NO_CLAUSE;
        }
        if is_plain {
            return clause;
        }
        self.strip(clause)
    }
}
