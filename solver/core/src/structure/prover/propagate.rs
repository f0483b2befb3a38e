//! Unit propagation by occurrence lists, and the hints that it leaves.

use super::Prover;
use super::clauses::NO_CLAUSE;
use crate::base::{Bytes, Lit, Numbers};
use crate::numbers::ENDLESS;
use crate::trusted::StopRequest;

pub(crate) struct Trail {
    /// The true literals. Those before `root` have unit clauses for reasons.
    pub(crate) literals: Vec<Lit>,
    pub(crate) root: usize,
    /// How many have been propagated.
    head: usize,
    /// By literal.
    truth: Bytes,
    /// By variable. An assumption has `NO_CLAUSE`.
    pub(super) reasons: Numbers,
}

impl Trail {
    pub(super) fn new(variable_count: usize) -> Trail {
        Trail {
            literals: Vec::new(),
            root: 0,
            head: 0,
            truth: Bytes::new(variable_count.saturating_mul(2)),
            reasons: Numbers::new(variable_count),
        }
    }

    pub(super) fn grow(&mut self, variable_count: usize) {
        self.truth.resize(variable_count.saturating_mul(2));
        self.reasons.resize(variable_count);
    }

    #[inline(always)]
    pub(crate) fn is_true(&self, literal: Lit) -> bool {
        self.truth.get(literal.index()) != 0
    }

    #[inline(always)]
    pub(crate) fn is_set(&self, literal: Lit) -> bool {
        self.is_true(literal) || self.is_true(literal.negated())
    }

    #[inline(always)]
    pub(crate) fn assign(&mut self, literal: Lit, reason: u32) {
        self.truth.set(literal.index(), 1);
        self.reasons.set(literal.variable(), reason);
        self.literals.push(literal);
    }

    /// Back to the root.
    pub(crate) fn undo(&mut self) {
        for position in self.root..self.literals.len() {
            self.truth.set(self.literals[position].index(), 0);
        }
        self.literals.truncate(self.root);
        self.head = self.root;
    }

    /// Assigns the clause's last open literal. False if it has none, and no true one.
    #[inline(always)]
    pub(super) fn visit(&mut self, clause: u32, literals: &[Lit]) -> bool {
        let mut open: Option<Lit> = None;
        for &literal in literals {
            if !self.is_true(literal.negated()) {
                if open.is_some() || self.is_true(literal) {
                    return true;
                }
                open = Some(literal);
            }
        }
        let Some(unit) = open else {
            return false;
        };
        self.assign(unit, clause);
        true
    }
}

impl Prover {
    /// Along the attached clauses. Returns a false one, or `NO_CLAUSE`, also when the budget is spent.
    pub(crate) fn propagate(&mut self, stop: &StopRequest) -> u32 {
        for _ in 0..ENDLESS {
            let is_spent = self.budget.is_spent(stop);
            if is_spent || self.trail.head >= self.trail.literals.len() {
                break;
            }
            let falsified = self.trail.literals[self.trail.head].negated();
            self.trail.head = self.trail.head.saturating_add(1);
            for &clause in self.clauses.holding(falsified) {
                self.budget.spend(1);
                if self.clauses.is_live(clause) {
                    let literals = self.clauses.get(clause);
                    self.budget.spend(literals.len() / 2);
                    let is_open = self.trail.visit(clause, literals);
                    if !is_open {
                        return clause;
                    }
                }
            }
        }
        NO_CLAUSE
    }

    /// The hints that lead to the conflict. Leaves the true literals that it rests on marked.
    pub(super) fn analyze(&mut self, conflict: u32) -> Vec<u32> {
        let mut reversed: Vec<u32> = vec![conflict; 1];
        self.mark_causes(conflict);
        for position in (self.trail.root..self.trail.literals.len()).rev() {
            let literal = self.trail.literals[position];
            let reason = self.trail.reasons.get(literal.variable());
            if reason != NO_CLAUSE && self.marks.has(literal.index()) {
                reversed.push(reason);
                self.mark_causes(reason);
            }
        }
        let mut hints: Vec<u32> = Vec::new();
        for position in (0..reversed.len()).rev() {
            hints.push(reversed[position]);
        }
        hints
    }

    fn mark_causes(&mut self, clause: u32) {
        for &literal in self.clauses.get(clause) {
            self.marks.insert(literal.negated().index());
        }
    }
}
