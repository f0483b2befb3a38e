//! Keeps fixed variables out of all clauses but their units. So no hint needs a unit, and a symmetry of
//! what is left is one of all clauses.

use super::Prover;
use super::clauses::NO_CLAUSE;
use super::steps::Action;
use crate::base::Lit;
use crate::trusted::StopRequest;

impl Prover {
    /// Takes in clauses of at most one literal, and what follows from them. False if the budget is spent
    /// first: then the steps still hold, but no more may follow.
    pub(crate) fn settle(&mut self, units: &[u32], stop: &StopRequest) -> bool {
        let start = self.trail.root;
        let mut conflict = NO_CLAUSE;
        for &unit in units {
            let is_open = self.trail.visit(unit, self.clauses.get(unit));
            if !is_open {
                conflict = unit;
            }
        }
        if conflict == NO_CLAUSE {
            conflict = self.propagate(stop);
        }
        let fixed = self.trail.literals.to_vec();
        self.trail.root = fixed.len();
        for position in start..fixed.len() {
            let variable = fixed[position].variable();
            let reason = self.trail.reasons.get(variable);
            if self.clauses.length(reason) > 1 {
                let unit = self.strip(reason);
                self.trail.reasons.set(variable, unit);
            }
        }
        if conflict != NO_CLAUSE {
            self.strip(conflict);
            return true;
        }
        for position in start..fixed.len() {
            let satisfied = self.clauses.holding(fixed[position]).to_vec();
            self.delete_all(&satisfied);
        }
        for position in start..fixed.len() {
            if self.budget.is_spent(stop) {
                return false;
            }
            let shortened = self.clauses.holding(fixed[position].negated()).to_vec();
            for &clause in &shortened {
                if self.clauses.is_live(clause) {
                    self.shorten(clause);
                }
            }
        }
        let is_spent = self.budget.is_spent(stop);
        !is_spent
    }

    fn shorten(&mut self, clause: u32) {
        let shorter = self.strip(clause);
        self.delete(clause);
        let literals = self.clauses.get(shorter).to_vec();
        let twin = self.clauses.find(&literals);
        if twin == NO_CLAUSE {
            self.clauses.attach(shorter);
        } else {
            self.delete(shorter);
        }
    }

    /// Derives the clause without its false literals.
    fn strip(&mut self, clause: u32) -> u32 {
        let mut rest: Vec<Lit> = Vec::new();
        let mut hints: Vec<u32> = Vec::new();
        for &literal in self.clauses.get(clause) {
            if self.trail.is_true(literal.negated()) {
                hints.push(self.trail.reasons.get(literal.variable()));
            } else {
                rest.push(literal);
            }
        }
        hints.push(clause);
        self.add(Action::Imply, &rest, &hints)
    }
}
