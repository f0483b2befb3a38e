//! What a session asks of the engine between its searches, in the formula's own literals.

use super::base::Lit;
use super::solver::Solver;
use super::trail::{FALSE, TRUE};
use crate::formula::{Clauses, Literal};
use crate::numbers::count;
use crate::trusted::StopRequest;

impl Solver {
    /// Takes in the clauses from `first` on. Gives how far it got, which after a stop request may not
    /// be the end.
    //@ requires IsFlat(clauses) && self.store.given == clauses.all
    pub(crate) fn catch_up(
        &mut self,
        clauses: &Clauses,
        first: usize,
        variable_count: usize,
        stop: &StopRequest,
    ) -> usize {
        if variable_count > self.variables.count {
            self.grow(variable_count);
            self.queue.grow(variable_count);
        }
        let mut copy: Vec<Lit> = Vec::new();
        for position in first..clauses.len() {
            if stop.is_requested() {
                return position;
            }
            self.add_later(clauses.get(position), &mut copy);
        }
        clauses.len()
    }

    #[inline(always)]
    pub(crate) fn is_true(&self, literal: Literal) -> bool {
        self.trail.value(Lit { code: literal.code }) == TRUE
    }

    #[inline(always)]
    pub(crate) fn is_false(&self, literal: Literal) -> bool {
        self.trail.value(Lit { code: literal.code }) == FALSE
    }

    /// Does nothing, and says so, if the variable has a value or is removed.
    pub(crate) fn try_to_decide(&mut self, literal: Literal) -> bool {
        if !self.is_free(literal.variable()) {
            return false;
        }
        count(&mut self.statistics.decisions);
        self.trail.decide(Lit { code: literal.code });
        true
    }

    pub(crate) fn undo_decisions(&mut self) {
        self.backtrack(self.assumptions.level());
    }
}
