//! Unit propagation.

use super::state::State;
use crate::proved::index::Index;
use crate::proved::literal::Literal;

impl State {
    /// Makes an unset literal true and propagates units. Returns false on a conflict.
    //@ requires Valid(index, self) && IsFree(index, self.trace, literal)
    //@ ensures Valid(index, self)
    //@ ensures Propagated(index, old(self).trace + [literal], self.trace, result)
    pub(super) fn set_literal(&mut self, index: &Index, literal: Literal) -> bool {
        let start = self.trace.len();
        self.set_variable(index, literal);
        self.propagate(index, start)
    }

    /// Propagates the formula's own unit clauses. Returns false on a conflict.
    //@ requires Valid(index, self)
    //@ ensures Valid(index, self) && Propagated(index, old(self).trace, self.trace, result)
    pub(super) fn set_initial_units(&mut self, index: &Index) -> bool {
        //@ invariant Valid(index, self) && Propagated(index, old(self).trace, self.trace, true)
        for clause in 0..index.clauses.len() {
            if self.is_forcing(clause) {
                let consistent = self.force(index, clause);
                if !consistent {
                    return false;
                }
            }
        }
        self.propagate(index, 0)
    }

    /// The trace from `start` on is the queue, so no chain of implications deepens the stack.
    //@ requires Valid(index, self)
    //@ ensures Valid(index, self) && Propagated(index, old(self).trace, self.trace, result)
    fn propagate(&mut self, index: &Index, start: usize) -> bool {
        let mut next = start;
        //@ invariant Valid(index, self) && Propagated(index, old(self).trace, self.trace, true)
        //@ decreases index.variable_count - next
        while next < self.trace.len() {
            let falsified = self.trace[next].negated();
            //@ assert self.trace[next] in self.trace; OccurrencesOf(index, falsified);
            //@ invariant Valid(index, self) && Propagated(index, old(self).trace, self.trace, true)
            for &clause in &index.occurrences[falsified.index()] {
                if self.is_forcing(clause as usize) {
                    let consistent = self.force(index, clause as usize);
                    if !consistent {
                        return false;
                    }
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

    /// Sets the one literal that can still satisfy the clause. Returns false if there is none.
    //@ requires Valid(index, self) && clause < |index.clauses|
    //@ requires IsForcing(index.clauses[clause], self.trace)
    //@ ensures Valid(index, self) && Propagated(index, old(self).trace, self.trace, result)
    fn force(&mut self, index: &Index, clause: usize) -> bool {
        //@ ghost literals := index.clauses[clause]
        //@ invariant self == old(self)
        //@ invariant forall k :: 0 <= k < #literal ==> Negated(literals[k]) in self.trace
        for &literal in &index.clauses[clause] {
            //@ assert literal in literals;
            if !self.truth[literal.negated().index()] {
                //@ UnitClauseForces(index, self.trace, clause, literal);
                self.set_variable(index, literal);
                return true;
            }
        }
        //@ FalseClauseRefutes(index, self.trace, clause);
        false
    }
}
