//! The literals that propagation has found to hold, each checked before a caller gets it.

use crate::base::Lit;
use crate::cdcl::solver::Solver;
use crate::formula::Literal;

impl Solver {
    /// The assumptions' level of the trail, in its order.
    //@ ensures HoldUnder(self.store.given, assumed, result)
    pub(crate) fn implied_literals(&self, assumed: &[Literal]) -> Vec<Lit> {
        let mut implied: Vec<Lit> = Vec::new();
        let first = self.trail.end_of(0);
        //@ invariant HoldUnder(self.store.given, assumed, implied)
        for position in first..self.trail.end_of(1) {
            let literal = self.trail.at(position);
            let place = self.assumptions.place_of(literal);
            let is_assumed = place < assumed.len() && assumed[place].code == literal.code;
            let is_forced = self.store.is_forced(literal, &implied, first, &self.trail);
            if !is_assumed && !is_forced {
                break;
            }
            //@ OneMoreHolds(self.store.given, assumed, implied, literal, place);
            implied.push(literal);
        }
        implied
    }

    //@ ensures HoldUnder(self.store.given, [], result)
    pub(crate) fn fixed_literals(&self) -> Vec<Lit> {
        let mut fixed: Vec<Lit> = Vec::new();
        //@ invariant HoldUnder(self.store.given, [], fixed)
        for position in 0..self.trail.end_of(0) {
            let literal = self.trail.at(position);
            let is_unit = self.store.is_unit(literal);
            if is_unit {
                //@ UnitIsForced(self.store.given, fixed, literal);
                //@ OneMoreHolds(self.store.given, [], fixed, literal, 0);
                fixed.push(literal);
            }
        }
        fixed
    }
}
