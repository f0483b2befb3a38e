//! Unit propagation.

use super::state::State;
use crate::proved::index::Index;
use crate::proved::literal::Literal;

impl State {
    /// Makes an unset literal true and propagates units. Returns false on a conflict.
    pub(super) fn set_literal(&mut self, index: &Index, literal: Literal) -> bool {
        let start = self.trace.len();
        self.set_variable(index, literal);
        self.propagate(index, start)
    }

    /// Propagates the formula's own unit clauses. Returns false on a conflict.
    pub(super) fn set_initial_units(&mut self, index: &Index) -> bool {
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
    fn propagate(&mut self, index: &Index, start: usize) -> bool {
        let mut next = start;
        while next < self.trace.len() {
            let falsified = self.trace[next].negated();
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
    fn is_forcing(&self, clause: usize) -> bool {
        (self.true_counts[clause] == 0) & (self.size(clause) <= 1)
    }

    /// Sets the one literal that can still satisfy the clause. Returns false if there is none.
    fn force(&mut self, index: &Index, clause: usize) -> bool {
        for &literal in &index.clauses[clause] {
            if !self.truth[literal.negated().index()] {
                self.set_variable(index, literal);
                return true;
            }
        }
        false
    }
}
