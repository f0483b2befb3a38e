//! Finds the clauses by which a clause follows from unit propagation.

use super::arena::Clause;
use super::propagation::Propagator;
use super::trail::NO_REASON;
use crate::check::code::{Code, variable};

/// Why a clause follows.
#[derive(Clone, Default)]
pub(super) struct Argument {
    /// Literals that hold without assumptions.
    pub(super) units: Vec<Code>,
    /// The conflict, then the reasons that led to it, the latest first.
    pub(super) clauses: Vec<Clause>,
}

pub(super) struct Analyser {
    /// By variable: assumed, or met in the argument.
    is_seen: Vec<bool>,
    /// The last one found.
    pub(super) argument: Argument,
}

impl Analyser {
    pub(super) fn new(variable_count: usize) -> Analyser {
        Analyser {
            is_seen: vec![false; variable_count],
            argument: Argument::default(),
        }
    }

    /// Whether propagation refutes the negation of the literals.
    pub(super) fn is_implied(&mut self, literals: &[Code], propagator: &mut Propagator) -> bool {
        self.argument.units.clear();
        self.argument.clauses.clear();
        for &literal in literals {
            if propagator.trail.is_true(literal) {
                // If it was assumed, the clause is a tautology.
                if propagator.trail.is_at_root(literal) {
                    self.argument.units.push(literal);
                }
                propagator.trail.backtrack();
                return true;
            }
            if !propagator.trail.is_false(literal) {
                propagator.trail.assign(literal ^ 1, NO_REASON);
            }
        }
        let conflict = propagator.propagate();
        if let Some(conflict) = conflict {
            self.trace(conflict, literals, propagator);
        }
        propagator.trail.backtrack();
        conflict.is_some()
    }

    fn trace(&mut self, conflict: Clause, assumed: &[Code], propagator: &Propagator) {
        for &literal in assumed {
            self.is_seen[variable(literal)] = true;
        }
        self.include(conflict, propagator);
        for &literal in propagator.trail.literals()[propagator.trail.root()..]
            .iter()
            .rev()
        {
            if self.is_seen[variable(literal)] {
                let reason = propagator.trail.reason(literal);
                if reason == NO_REASON {
                    break;
                }
                self.include(reason, propagator);
                self.is_seen[variable(literal)] = false;
            }
        }
        for &literal in assumed.iter().chain(&self.argument.units) {
            self.is_seen[variable(literal)] = false;
        }
    }

    #[inline]
    fn include(&mut self, clause: Clause, propagator: &Propagator) {
        self.argument.clauses.push(clause);
        for &literal in propagator.arena.literals(clause) {
            let was_seen = std::mem::replace(&mut self.is_seen[variable(literal)], true);
            if propagator.trail.is_at_root(literal) && !was_seen {
                self.argument.units.push(literal ^ 1);
            }
        }
    }
}
