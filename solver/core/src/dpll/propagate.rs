//! Unit propagation.

use super::state::State;
use crate::formula::Literal;
use crate::index::Index;

impl State {
    /// Makes an unset literal true and propagates units. Returns false on a conflict.
    //@ requires Valid(index, self) && IsFree(index, self.trail, literal)
    //@ ensures Valid(index, self)
    //@ ensures Propagated(index, old(self).trail + [literal], self.trail, result)
    pub(super) fn set_literal(&mut self, index: &Index, literal: Literal) -> bool {
        self.units.count = 0;
        self.set_variable(index, literal);
        if self.units.conflict {
            return false;
        }
        self.propagate(index)
    }

    /// Propagates the formula's own unit clauses. Returns false on a conflict.
    //@ requires Valid(index, self)
    //@ ensures Valid(index, self) && Propagated(index, old(self).trail, self.trail, result)
    pub(crate) fn set_initial_units(&mut self, index: &Index) -> bool {
        self.units.count = 0;
        //@ invariant Valid(index, self) && Propagated(index, old(self).trail, self.trail, true)
        for clause in 0..index.clauses.len() {
            if self.is_forcing(clause) {
                let consistent = self.force(index, clause);
                if !consistent {
                    return false;
                }
            }
        }
        self.propagate(index)
    }

    /// Works through the queue of units, so no chain of implications deepens the stack.
    //@ requires Valid(index, self)
    //@ ensures Valid(index, self) && Propagated(index, old(self).trail, self.trail, result)
    fn propagate(&mut self, index: &Index) -> bool {
        let mut next: usize = 0;
        //@ invariant Valid(index, self) && Propagated(index, old(self).trail, self.trail, true)
        //@ decreases |index.clauses.all| - next
        while next < self.units.count {
            let clause = self.units.clauses[next] as usize;
            if self.is_forcing(clause) {
                let consistent = self.force(index, clause);
                if !consistent {
                    return false;
                }
            }
            next += 1;
        }
        true
    }

    /// Whether the clause has no true literal and at most one that is unset.
    //@ requires clause < |self.true_counts| == |self.false_counts| == |self.lengths|
    //@ requires self.false_counts[clause] <= self.lengths[clause]
    fn is_forcing(&self, clause: usize) -> bool {
        (self.true_counts[clause] == 0) & (self.size(clause) <= 1)
    }

    /// Sets the one literal that can still satisfy the clause. Returns false on a conflict.
    //@ requires Valid(index, self) && clause < |index.clauses.all|
    //@ requires IsForcing(index.clauses.all[clause], self.trail)
    //@ ensures Valid(index, self) && Propagated(index, old(self).trail, self.trail, result)
    fn force(&mut self, index: &Index, clause: usize) -> bool {
        let literals = index.clauses.get(clause);
        let length = literals.len();
        let mut found = length;
        // Reads the whole clause, as the place to stop would be mispredicted.
        //@ invariant found <= length
        //@ invariant if found < length then Negated(literals[found]) !in self.trail
        //@   else forall k :: 0 <= k < position ==> Negated(literals[k]) in self.trail
        for (position, &literal) in literals.iter().enumerate() {
            //@ assert literal in literals;
            if !self.truth[literal.negated().index()] {
                found = position;
            }
        }
        if found == length {
            //@ FalseClauseRefutes(index, self.trail, clause);
            return false;
        }
        //@ assert literals[found] in literals; UnitClauseForces(index, self.trail, clause, literals[found]);
        self.set_variable(index, literals[found]);
        !self.units.conflict
    }
}
