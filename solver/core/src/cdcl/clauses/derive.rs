//! The ways in which the techniques have the store derive a clause, and drop one.

use crate::base::Lit;
use crate::cdcl::solver::Solver;
use crate::cdcl::state::{FALSE, UNSET};
use crate::cdcl::store::{ClauseRef, Conclusion, Header, Role};
use crate::numbers::{ENDLESS, add};
use crate::trusted::StopRequest;

impl Solver {
    /// Concludes the derivation, and undoes all decisions. Returns the clause, not yet watched, or
    /// none if it is a unit, which is assigned.
    pub(crate) fn keep(&mut self, header: Header) -> ClauseRef {
        self.trail.retract(0);
        let conclusion = self.store.conclude(header);
        if let Conclusion::Clause(clause) = conclusion {
            if !header.is_learned {
                self.variables.note_gain(self.store.literals(clause));
            }
            return clause;
        }
        if let Conclusion::Unit(unit) = conclusion {
            self.assign_unit(unit);
        }
        ClauseRef::none()
    }

    pub(crate) fn assign_unit(&mut self, unit: Lit) {
        if self.trail.value(unit) == UNSET {
            self.trail.assign(unit, ClauseRef::none());
            self.variables.is_stale = true;
        }
    }

    /// Makes the clause garbage.
    pub(crate) fn discard(&mut self, clause: ClauseRef) {
        let mut header = self.store.header(clause);
        if !header.is_learned {
            self.variables.note_loss(self.store.literals(clause));
        }
        header.is_garbage = true;
        self.store.set_header(clause, header);
        self.store.note_garbage(clause);
    }

    /// Keeps the resolvent in place of a clause that it subsumes.
    pub(crate) fn replace(&mut self, clause: ClauseRef) -> ClauseRef {
        let shorter = self.keep(self.store.header(clause));
        self.discard(clause);
        shorter
    }

    /// Replaces the clause by one without fixed and repeated literals.
    pub(crate) fn strip(&mut self, clause: ClauseRef) -> ClauseRef {
        self.store.begin(clause, &self.trail);
        self.replace(clause)
    }

    /// Makes the resolvent that of a clause with `pivot` and one with its negation.
    pub(crate) fn resolve_pair(&mut self, first: ClauseRef, pivot: Lit, second: ClauseRef) {
        self.store.open_pivot(pivot);
        self.store.begin(first, &self.trail);
        self.store.resolve(pivot, second, &self.trail);
    }

    /// Begins with the clause, and resolves away every false literal that has a reason. Returns how
    /// many literals remain.
    pub(crate) fn resolve_to_decisions(&mut self, clause: ClauseRef) -> usize {
        self.store.begin(clause, &self.trail);
        self.resolve_implied()
    }

    /// Likewise for a derivation that has begun.
    pub(crate) fn resolve_implied(&mut self) -> usize {
        let mut remaining: usize = 0;
        //@ invariant remaining <= next
        for next in 0..ENDLESS as usize {
            if next >= self.store.seen.len() {
                break;
            }
            let literal = self.store.seen[next];
            let reason = self.trail.assigned(literal).reason;
            if reason.is_some() && self.trail.value(literal) == FALSE {
                self.store.resolve(literal, reason, &self.trail);
            }
            remaining += usize::from(self.store.role(literal) == Role::Open);
        }
        add(&mut self.statistics.ticks, self.store.seen.len());
        remaining
    }

    /// Without decisions: propagates, and fixes what follows.
    pub(crate) fn settle(&mut self, stop: &StopRequest) {
        if !self.store.is_refuted {
            let conflict = self.propagate(stop);
            self.fix_units(conflict);
        }
    }

    /// Derives each literal that was propagated without a decision, and then from a conflict, if there
    /// is one, the empty clause.
    pub(crate) fn fix_units(&mut self, conflict: ClauseRef) {
        for position in self.variables.fixed_count..self.trail.literals.len() {
            let reason = self.trail.assigned(self.trail.at(position)).reason;
            if reason.is_some() {
                self.store.begin(reason, &self.trail);
                self.store.conclude(Header::irredundant());
            }
            self.variables.is_stale = true;
        }
        self.variables.fixed_count = self.trail.literals.len();
        if conflict.is_some() {
            self.store.begin(conflict, &self.trail);
            self.store.conclude(Header::irredundant());
            self.has_failed |= !self.store.is_refuted;
        }
    }
}
