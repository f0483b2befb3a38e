//! Clauses to reason on, and the steps by which each came. Nothing here is trusted: `replay` passes the
//! steps through the checker's kernel.

mod cases;
mod clauses;
mod gates;
mod propagate;
mod root;
mod steps;

pub(super) use cases::Reach;
pub(super) use clauses::{Clauses, NO_CLAUSE};
pub(super) use gates::{Gate, clause_of, falsity, truth};
pub(super) use steps::{Action, Steps};

use super::budget::Budget;
use crate::base::{Flags, Lit};
use crate::formula::Formula;
use crate::trusted::StopRequest;
use propagate::Trail;

pub(super) struct Prover {
    pub(super) clauses: Clauses,
    pub(super) steps: Steps,
    pub(super) trail: Trail,
    pub(super) budget: Budget,
    /// The formula's, and those that have been defined.
    pub(super) variable_count: usize,
    pub(super) is_refuted: bool,
    /// By literal. Empty between calls.
    marks: Flags,
}

impl Prover {
    /// Has no clauses yet.
    pub(super) fn new(variable_count: usize, budget: Budget) -> Prover {
        let literal_count = variable_count.saturating_mul(2);
        Prover {
            clauses: Clauses::new(literal_count),
            steps: Steps::new(),
            trail: Trail::new(variable_count),
            budget,
            variable_count,
            is_refuted: false,
            marks: Flags::new(literal_count),
        }
    }

    /// Gives each clause its position for a number, and propagates the units. False if the budget is spent.
    //@ requires ValidFormula(formula)
    pub(super) fn load(&mut self, formula: &Formula, stop: &StopRequest) -> bool {
        self.clauses.expect(formula.clauses.len());
        let mut units: Vec<u32> = Vec::new();
        let mut literals: Vec<Lit> = Vec::new();
        for position in 0..formula.clauses.len() {
            if self.budget.is_spent(stop) {
                return false;
            }
            literals.clear();
            let mut is_needless = false;
            for &given in formula.clauses.get(position) {
                let literal = Lit { code: given.code };
                is_needless |= self.marks.has(literal.negated().index());
                if !self.marks.has(literal.index()) {
                    self.marks.insert(literal.index());
                    literals.push(literal);
                }
            }
            self.marks.clear();
            self.budget.spend(literals.len().saturating_add(4));
            let twin = self.clauses.find(&literals);
            let clause = self.clauses.push(&literals);
            if is_needless || twin != NO_CLAUSE {
                self.delete(clause);
            } else if literals.len() < 2 {
                units.push(clause);
            } else {
                self.clauses.attach(clause);
            }
        }
        self.settle(&units, stop)
    }

    pub(super) fn literal_count(&self) -> usize {
        self.variable_count.saturating_mul(2)
    }

    /// Does nothing for a clause that is gone, or for none.
    pub(super) fn delete(&mut self, clause: u32) {
        if clause != NO_CLAUSE && self.clauses.is_live(clause) {
            self.clauses.remove(clause);
            self.steps.push(Action::Delete, clause);
        }
    }

    pub(super) fn delete_all(&mut self, clauses: &[u32]) {
        for &clause in clauses {
            self.delete(clause);
        }
    }

    /// The hints are those of `Steps`.
    pub(super) fn add(&mut self, action: Action, literals: &[Lit], hints: &[u32]) -> u32 {
        let clause = self.clauses.push(literals);
        self.steps.hints.push_row(hints);
        self.steps.push(action, clause);
        self.is_refuted |= literals.is_empty();
        // The kernel will take about as long again as finding the step did.
        self.budget
            .spend(hints.len().saturating_mul(4).saturating_add(16));
        clause
    }
}
