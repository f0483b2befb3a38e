//! Takes in the given clauses. `copy` is room to work in.

use crate::base::Lit;
use crate::cdcl::solver::Solver;
use crate::cdcl::state::{TRUE, UNSET};
use crate::cdcl::store::{ClauseRef, Role};
use crate::formula::Literal;

impl Solver {
    /// Before the first search. The clause is not yet watched.
    //@ requires literals in self.store.given
    pub(crate) fn add_given(&mut self, literals: &[Literal], copy: &mut Vec<Lit>) {
        let stored = self.store.add_given(literals, copy);
        self.admit(stored, copy);
    }

    /// Between searches. It undoes no more decisions than it must, so that after a blocking clause the
    /// search goes on from near the last model.
    //@ requires literals in self.store.given || IsConsequence(literals, self.store.given)
    pub(crate) fn add_later(&mut self, literals: &[Literal], copy: &mut Vec<Lit>) {
        for &literal in literals {
            self.restore(literal.variable());
        }
        let stored = self.store.add_given(literals, copy);
        self.watch_later(stored, copy);
    }

    pub(crate) fn watch_later(&mut self, stored: Option<ClauseRef>, copy: &[Lit]) {
        if let Some(clause) = stored {
            let is_watched = self.watch_under_decisions(clause, copy);
            if is_watched {
                return;
            }
        }
        self.backtrack(0);
        self.admit_and_watch(stored, copy);
    }

    /// False if the clause has to be simplified first.
    fn watch_under_decisions(&mut self, clause: ClauseRef, literals: &[Lit]) -> bool {
        if self.trail.level() == 0 || literals.len() < 2 {
            return false;
        }
        let mut has_repeat = false;
        for &literal in literals {
            has_repeat |= self.flags.has(literal.variable());
            self.flags.insert(literal.variable());
            self.variables.is_stale |= self.store.role(literal) == Role::Fixed;
        }
        self.flags.clear();
        self.move_latest_to(clause, 0);
        let level = self.move_latest_to(clause, 1);
        if has_repeat || level == 0 {
            return false;
        }
        let first = self.store.literal(clause, 0);
        let stays_true =
            self.trail.value(first) == TRUE && self.trail.assigned(first).level <= level;
        if !stays_true {
            self.backtrack(level - 1);
        }
        if !self.store.header(clause).is_learned {
            self.variables.note_gain(literals);
        }
        self.watches.add(&self.store, clause);
        true
    }

    /// Without decisions.
    pub(crate) fn admit_and_watch(&mut self, stored: Option<ClauseRef>, literals: &[Lit]) {
        let clause = self.admit(stored, literals);
        self.variables.note_gain(literals);
        self.watches.add(&self.store, clause);
    }

    /// Returns what remains of the clause to be watched, or none.
    #[inline(always)]
    fn admit(&mut self, stored: Option<ClauseRef>, literals: &[Lit]) -> ClauseRef {
        let Some(clause) = stored else {
            self.has_failed = true;
            return ClauseRef::none();
        };
        let mut is_satisfied = self.store.is_refuted;
        let mut is_plain = literals.len() >= 2;
        for &literal in literals {
            let value = self.trail.value(literal);
            is_satisfied |= (value == TRUE) | self.flags.has(literal.negated().index());
            is_plain &= (value == UNSET) & !self.flags.has(literal.index());
            self.flags.insert(literal.index());
        }
        self.flags.clear();
        if is_satisfied {
            self.discard(clause);
            return ClauseRef::none();
        }
        if is_plain {
            return clause;
        }
        self.strip(clause)
    }
}
